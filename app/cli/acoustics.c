#include "motor-options.h"
#include "output-options.h"

#include <burnline/acoustics.h>
#include <burnline/csv.h>

#include <stdio.h>

enum { SWEEP_STEPS = 21 };

static gboolean as_json, slip;
static int mode_count;
static char *web_text, *time_text, *shapes_path, *sweep_path;

static const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the modes as JSON, in SI")},
    {"slip", 0, 0, G_OPTION_ARG_NONE, &slip,
     N_("Let gas enter with the wave's velocity, so there is no flow turning")},
    {"modes", 0, 0, G_OPTION_ARG_INT, &mode_count, N_("How many to find: 1 to 20, usually 5"), "N"},
    {"time", 't', 0, G_OPTION_ARG_FILENAME, &time_text, N_("The moment of the firing, instead of ignition"),
     N_("TIME")},
    {"web", 0, 0, G_OPTION_ARG_FILENAME, &web_text, N_("Or the depth burnt, as in 5mm"), N_("LENGTH")},
    {"shapes", 0, 0, G_OPTION_ARG_FILENAME, &shapes_path, N_("Write each mode's shape as CSV"), N_("FILE")},
    {"sweep", 0, 0, G_OPTION_ARG_FILENAME, &sweep_path, N_("Write the modes through the whole burn as CSV"),
     N_("FILE")},
    {NULL},
};

static bool write_shapes(CliCall *call, const BlAcoustics *acoustics) {
  static const CliColumn columns[] = {
      {"mode"}, {"position_m", BL_QUANTITY_LENGTH}, {"pressure"}, {"velocity"}, {NULL}};
  BlCsv *csv = cli_table_open(call, shapes_path, columns);
  for (size_t i = 0; csv && i < acoustics->mode_count; i++)
    for (size_t at = 0; at < acoustics->point_count; at++)
      cli_table_row(csv, columns,
                    (double[]){i + 1.0, acoustics->positions[at], acoustics->modes[i].pressure[at],
                               acoustics->modes[i].velocity[at]});
  return csv && bl_csv_commit(csv, &call->error);
}

static bool write_sweep(CliCall *call, const BlExport *what, const BlAcousticsOptions *wanted) {
  static const CliColumn columns[] = {{"web_m", BL_QUANTITY_LENGTH},
                                      {"mean_pressure_pa", BL_QUANTITY_PRESSURE},
                                      {"mode"},
                                      {"frequency_hz", BL_QUANTITY_FREQUENCY},
                                      {"decay_per_s"},
                                      {"nozzle_decay_per_s"},
                                      {"turning_decay_per_s"},
                                      {NULL}};
  BlAcousticsSweep *sweep =
      bl_acoustics_sweep(what->motor, what->burnback, wanted, SWEEP_STEPS, call->job, &call->error);
  if (!sweep)
    return false;
  BlCsv *csv = cli_table_open(call, sweep_path, columns);
  for (size_t step = 0; csv && step < sweep->count; step++) {
    const BlAcoustics *moment = sweep->moments[step];
    for (const BlMode *mode = moment->modes; mode < moment->modes + moment->mode_count; mode++)
      cli_table_row(csv, columns,
                    (double[]){moment->web, moment->mean_pressure, mode - moment->modes + 1.0,
                               mode->frequency, mode->decay, mode->nozzle_decay, mode->turning_decay});
  }
  bl_acoustics_sweep_free(sweep);
  return csv && bl_csv_commit(csv, &call->error);
}

/* To `json`, or for people if that is NULL. */
static void report_mode(BlJson *json, const BlMode *mode, size_t number) {
  if (json)
    bl_json_open_object(json, NULL);
  else
    printf(_("\nMode %zu\n"), number);
  cli_report_value(json, "frequency_hz", _("Frequency"), mode->frequency, BL_QUANTITY_FREQUENCY);
  cli_report_value(json, "decay_per_s", _("Decay rate (1/s)"), mode->decay, BL_QUANTITY_NONE);
  cli_report_value(json, "nozzle_decay_per_s", _("The nozzle's share"), mode->nozzle_decay, BL_QUANTITY_NONE);
  cli_report_value(json, "turning_decay_per_s", _("Flow turning's share"), mode->turning_decay,
                   BL_QUANTITY_NONE);
  if (json)
    bl_json_close(json);
}

static bool report(CliCall *call, const BlAcoustics *acoustics) {
  BlJson *json = as_json ? bl_json_new() : NULL;
  cli_report_value(json, "web_m", _("Web burnt"), acoustics->web, BL_QUANTITY_LENGTH);
  cli_report_value(json, "mean_pressure_pa", _("Mean pressure"), acoustics->mean_pressure,
                   BL_QUANTITY_PRESSURE);
  if (json) {
    bl_json_alerts(json, "alerts", call->notes);
    bl_json_open_list(json, "modes");
  }
  for (size_t i = 0; i < acoustics->mode_count; i++)
    report_mode(json, &acoustics->modes[i], i + 1);
  return !json || bl_json_commit(json, "-", &call->error);
}

static bool analyse(CliCall *call, const BlExport *what, const BlAcousticsOptions *wanted, bool printed) {
  BlAcoustics *acoustics = bl_acoustics_new(what->motor, what->burnback, wanted, &call->error);
  if (!acoustics)
    return false;
  bl_alerts_add(call->notes, BL_ALERT_NOTE, "acoustics", "", "%s", bl_acoustics_caveat());
  bool done = (!shapes_path || write_shapes(call, acoustics)) &&
              (!sweep_path || write_sweep(call, what, wanted)) &&
              ((printed && !as_json) || report(call, acoustics));
  bl_acoustics_free(acoustics);
  return done;
}

static bool run(CliCall *call) {
  BlAcousticsOptions wanted = bl_acoustics_options();
  BlExport what = bl_export_defaults(NULL, NULL, NULL);
  bool printed = false;
  if (mode_count < 0 || mode_count > BL_MOST_MODES)
    return cli_misuse(call, _("--modes takes 1 to %d"), BL_MOST_MODES);
  wanted.modes = mode_count ? (size_t)mode_count : wanted.modes;
  wanted.slip = slip;
  bool done = cli_check_outputs(call, as_json, (const char *[]){shapes_path, sweep_path}, 2, &printed) &&
              cli_compute_moment(call, time_text, web_text, &what, &wanted.web, &wanted.throat_diameter) &&
              analyse(call, &what, &wanted, printed);
  cli_release(&what);
  return done;
}

const CliCommand cli_acoustics = {"acoustics",
                                  N_("MOTOR"),
                                  1,
                                  1,
                                  N_("Find the axial acoustic modes and their damping"),
                                  NULL,
                                  options,
                                  CLI_MOTOR_OPTIONS | CLI_UNIT_OPTIONS | CLI_TABLE_OPTIONS,
                                  run};
