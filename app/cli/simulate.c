#include "motor-options.h"
#include "output-options.h"

#include <burnline/summary.h>
#include <burnline/text.h>

#include <stdio.h>

static gboolean as_json;
static char *csv_path, *plot_path, *summary_path, *profiles_path;

static const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the summary as JSON, in SI")},
    {"csv", 0, 0, G_OPTION_ARG_FILENAME, &csv_path, N_("Write the time history"), N_("FILE")},
    {"summary", 0, 0, G_OPTION_ARG_FILENAME, &summary_path, N_("Write the summary as CSV"), N_("FILE")},
    {"profiles", 0, 0, G_OPTION_ARG_FILENAME, &profiles_path, N_("Write the flow along the port as CSV"),
     N_("FILE")},
    {"plot", 0, 0, G_OPTION_ARG_FILENAME, &plot_path, N_("Plot pressure and thrust as PNG, SVG or PDF"),
     N_("FILE")},
    {NULL},
};

static void print_losses(const BlSummary *summary) {
  size_t count = 0, shown = 0;
  const BlLoss *losses = bl_summary_losses(summary, &count);
  for (size_t i = 0; i < count; i++) {
    if (fabs(losses[i].factor - 1) < 5e-5)
      continue;
    if (shown++ == 0)
      printf("\n%s\n", _("Losses, as factors on the ideal impulse"));
    cli_print_row(bl_translate(losses[i].output->label), bl_number_fixed(losses[i].factor, 4).text);
  }
}

static void print_summary(const BlExport *what) {
  BlSummary *summary = bl_summary_new(what->results);
  if (bl_part_text(what->motor, "name")[0])
    cli_print_row(_("Name"), bl_part_text(what->motor, "name"));
  cli_print_row(_("Designation"), bl_summary_designation(summary));
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++) {
    const BlOutput *output = bl_figure_output(figure);
    if (bl_summary_has(summary, figure))
      cli_print_value(bl_translate(output->label), bl_summary_figure(summary, figure), output->quantity);
  }
  print_losses(summary);
  bl_summary_free(summary);
}

static bool print_json(CliCall *call, const BlExport *what) {
  BlJson *json = bl_json_new();
  bl_export_summary_json(json, what->results, call->notes);
  return bl_json_commit(json, "-", &call->error);
}

/* --channels names channels here, so the profiles are always written whole. */
static bool write_profiles(CliCall *call, const BlExport *what) {
  BlExport styled = cli_styled(what, BL_UNITS_SI);
  styled.columns = NULL;
  return !profiles_path ||
         bl_export(bl_export_format_named("profiles"), &styled, profiles_path, &call->error);
}

static bool run(CliCall *call) {
  const char *const paths[] = {csv_path, plot_path, summary_path, profiles_path};
  bool printed = false;
  if (!cli_check_outputs(call, as_json, paths, G_N_ELEMENTS(paths), &printed))
    return false;
  BlExport what = bl_export_defaults(NULL, NULL, NULL);
  bool done = cli_compute(call, BL_NEEDS_RESULTS, &what) && cli_write(call, &what, "history", csv_path) &&
              cli_write(call, &what, "summary", summary_path) && write_profiles(call, &what) &&
              cli_write(call, &what, "plot-svg", plot_path) && (!as_json || print_json(call, &what));
  if (done && !printed)
    print_summary(&what);
  cli_release(&what);
  return done;
}

const CliCommand cli_simulate = {
    "simulate",
    N_("MOTOR"),
    1,
    1,
    N_("Fire a motor, and give its pressure, thrust and headline figures"),
    N_("Example:\n"
       "  burnline-cli simulate motor.burn --set solver.model=steady-0d --csv run.csv --plot run.png"),
    options,
    CLI_MOTOR_OPTIONS | CLI_UNIT_OPTIONS | CLI_TABLE_OPTIONS | CLI_CHANNEL_OPTIONS,
    run};
