#include "drawing.h"
#include "firing-options.h"
#include "output-options.h"

#include <burnline/findings.h>
#include <burnline/library.h>

static gboolean as_json;
static char *form_name, *steps_path, *steps_plot_path, *rates_plot_path, *propellant_name;

static const GOptionEntry options[] = {
    {"as", 0, 0, G_OPTION_ARG_FILENAME, &form_name, N_("Save the burn rate as a hump, a law or a table"),
     "hump|law|table"},
    {"save-propellant", 0, 0, G_OPTION_ARG_FILENAME, &propellant_name,
     N_("Add the propellant found to the library"), N_("NAME")},
    {"steps", 0, 0, G_OPTION_ARG_FILENAME, &steps_path, N_("Write what was found against web as CSV"),
     N_("FILE")},
    {"plot-steps", 0, 0, G_OPTION_ARG_FILENAME, &steps_plot_path, N_("Plot that"), N_("FILE")},
    {"plot-rates", 0, 0, G_OPTION_ARG_FILENAME, &rates_plot_path, N_("Plot burn rate against pressure"),
     N_("FILE")},
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the findings as JSON, in SI")},
    {NULL},
};

/* A propellant cannot hold a hump, which belongs to the grain. */
static bool read_form(CliCall *call, BlRateForm *form) {
  static const char *const names[] = {
      [BL_RATE_AS_HUMP] = "hump", [BL_RATE_AS_LAW] = "law", [BL_RATE_AS_TABLE] = "table"};
  const char *name = form_name ? form_name : propellant_name ? "law" : "hump";
  for (*form = propellant_name ? BL_RATE_AS_LAW : 0; *form < G_N_ELEMENTS(names); ++*form)
    if (g_str_equal(name, names[*form]))
      return true;
  return cli_misuse(call, _("%s takes one of: %s"), "--as",
                    propellant_name ? "law, table" : "hump, law, table");
}

static void add_firing(BlJson *json, const BlReconstructed *found) {
  bl_json_open_object(json, NULL);
  bl_json_text(json, "name", bl_part_text(bl_comparison_firing(found->replay), "name"));
  bl_json_number(json, "combustion_efficiency", found->combustion_efficiency);
  bl_json_number(json, "nozzle_efficiency", found->nozzle_efficiency);
  bl_json_number(json, "scale_factor", found->scale_factor);
  bl_json_number(json, "first_throat_m", found->first_throat);
  bl_json_number(json, "last_throat_m", found->last_throat);
  bl_json_number(json, "rms_error", found->rms_error);
  bl_json_open_object(json, "steps");
  for (int column = 0; column < BL_RECONSTRUCTED_COUNT; column++)
    bl_json_numbers(json, bl_reconstructed_output(column)->name, found->columns[column],
                    BL_RECONSTRUCTION_STEPS);
  bl_json_close(json);
  bl_json_close(json);
}

static bool print_json(CliCall *call, const BlReconstruction *reconstruction) {
  BlJson *json = bl_json_new();
  BlFoundLaw law = bl_reconstruction_law(reconstruction);
  bl_json_open_list(json, "firings");
  for (size_t i = 0; i < bl_reconstruction_count(reconstruction); i++)
    add_firing(json, bl_reconstruction_firing(reconstruction, i));
  bl_json_close(json);
  bl_json_number(json, "rate_m_s", law.rate);
  bl_json_number(json, "at_pa", law.at);
  bl_json_number(json, "exponent", law.exponent);
  bl_json_switch(json, "exponent_found", law.exponent_found);
  bl_json_number(json, "scatter", law.scatter);
  bl_json_alerts(json, "alerts", call->notes);
  return bl_json_commit(json, "-", &call->error);
}

static bool write_steps(CliCall *call, const BlReconstruction *reconstruction) {
  CliColumn columns[BL_RECONSTRUCTED_COUNT + 2] = {{"firing", BL_QUANTITY_NONE}};
  for (int i = 0; i < BL_RECONSTRUCTED_COUNT; i++)
    columns[i + 1] = (CliColumn){bl_reconstructed_output(i)->name, bl_reconstructed_output(i)->quantity};
  BlCsv *csv = cli_table_open(call, steps_path, columns);
  for (size_t i = 0; csv && i < bl_reconstruction_count(reconstruction); i++)
    for (int step = 0; step < BL_RECONSTRUCTION_STEPS; step++) {
      double values[BL_RECONSTRUCTED_COUNT + 1] = {(double)i + 1};
      for (int column = 0; column < BL_RECONSTRUCTED_COUNT; column++)
        values[column + 1] = bl_reconstruction_firing(reconstruction, i)->columns[column][step];
      cli_table_row(csv, columns, values);
    }
  return csv && bl_csv_commit(csv, &call->error);
}

static bool write_plots(CliCall *call, const BlReconstruction *reconstruction) {
  const CliDrawing *drawing = cli_drawing(call);
  BlUnitSet units = cli_units(BL_UNITS_METRIC);
  return drawing &&
         (!steps_plot_path || drawing->save_plot(drawing->reconstruction(reconstruction, &units),
                                                 steps_plot_path, &call->error)) &&
         (!rates_plot_path ||
          drawing->save_plot(drawing->found_rates(reconstruction, &units), rates_plot_path, &call->error));
}

static bool save_propellant(CliCall *call, const BlMotor *motor) {
  BlLibrary *library = bl_library_open(NULL, call->notes);
  BlPart *propellant = bl_part_copy(bl_part_child(motor, "propellant", 0));
  bool done = bl_part_parse(propellant, "name", propellant_name, NULL, &call->error) &&
              bl_library_add(library, propellant, &call->error);
  bl_part_free(propellant);
  bl_library_free(library);
  return done;
}

static bool write_all(CliCall *call, const BlReconstruction *reconstruction, BlRateForm form) {
  BlMotor *motor = bl_reconstruction_motor(reconstruction, form, &call->error);
  bool done = motor && cli_write_firings(call, motor, bl_reconstruction_replays(reconstruction)) &&
              (!steps_path || write_steps(call, reconstruction)) &&
              (!(steps_plot_path || rates_plot_path) || write_plots(call, reconstruction)) &&
              (!propellant_name || save_propellant(call, motor));
  bl_part_free(motor);
  return done;
}

static bool run(CliCall *call) {
  bool printed = false;
  BlRateForm form = BL_RATE_AS_HUMP;
  if (!read_form(call, &form) || !cli_check_firing_outputs(call, as_json, steps_path, &printed))
    return false;
  BlCache *cache = bl_cache_new();
  BlMotor *motor = cli_open_fired_motor(call, cache);
  BlReconstruction *reconstruction =
      motor ? bl_reconstruction_new(motor, cache, call->job, &call->error) : NULL;
  if (reconstruction)
    bl_alerts_append(call->notes, bl_reconstruction_alerts(reconstruction));
  bool done = reconstruction && write_all(call, reconstruction, form) &&
              (!as_json || print_json(call, reconstruction));
  BlUnitSet units = cli_units(BL_UNITS_METRIC);
  if (done && !printed)
    cli_print_findings(bl_reconstruction_findings(reconstruction, &units));
  bl_reconstruction_free(reconstruction);
  bl_part_free(motor);
  bl_cache_free(cache);
  return done;
}

const CliCommand cli_reconstruct = {
    "reconstruct",
    N_("MOTOR"),
    1,
    1,
    N_("Find efficiencies, burn rate and throat wear from static fires"),
    N_("Example:\n"
       "  burnline-cli reconstruct motor.burn --data log.csv --set firing.final-throat-diameter=9.4mm"),
    options,
    CLI_MOTOR_OPTIONS | CLI_UNIT_OPTIONS | CLI_TABLE_OPTIONS | CLI_FIRING_OPTIONS,
    run};
