#include "motor-options.h"
#include "output-options.h"

#include <burnline/acoustics.h>
#include <burnline/csv.h>

static gboolean forcing;
static int cells;
static char *web_text, *time_text, *amplitude_text, *frequency_text, *duration_text, *trace_path,
    *spectrum_path;

static const GOptionEntry options[] = {
    {"csv", 0, 0, G_OPTION_ARG_FILENAME, &trace_path, N_("Write the head-end pressure against time"),
     N_("FILE")},
    {"spectrum", 0, 0, G_OPTION_ARG_FILENAME, &spectrum_path, N_("Write its spectrum as CSV"), N_("FILE")},
    {"force", 0, 0, G_OPTION_ARG_NONE, &forcing, N_("Send a sine wave throughout, instead of one pulse")},
    {"frequency", 0, 0, G_OPTION_ARG_FILENAME, &frequency_text,
     N_("Of that wave, instead of the first mode's"), "HZ"},
    {"amplitude", 0, 0, G_OPTION_ARG_FILENAME, &amplitude_text,
     N_("As a share of the mean pressure, usually 0.01"), N_("SHARE")},
    {"duration", 0, 0, G_OPTION_ARG_FILENAME, &duration_text, N_("Instead of 40 periods of the first mode"),
     N_("TIME")},
    {"cells", 0, 0, G_OPTION_ARG_INT, &cells, N_("Along the motor, usually 400"), "N"},
    {"time", 't', 0, G_OPTION_ARG_FILENAME, &time_text, N_("The moment of the firing, instead of ignition"),
     N_("TIME")},
    {"web", 0, 0, G_OPTION_ARG_FILENAME, &web_text, N_("Or the depth burnt, as in 5mm"), N_("LENGTH")},
    {NULL},
};

static bool write_curve(CliCall *call, const char *path, const CliColumn *columns, const double *x,
                        const double *y, size_t count) {
  BlCsv *csv = path ? cli_table_open(call, path, columns) : NULL;
  for (size_t i = 0; csv && i < count; i++)
    cli_table_row(csv, columns, (double[]){x[i], y[i]});
  return !path || (csv && bl_csv_commit(csv, &call->error));
}

static void print_figures(const BlPulse *pulse) {
  size_t strongest = pulse->line_count > 1;
  for (size_t i = 1; i < pulse->line_count; i++)
    strongest = pulse->amplitudes[i] > pulse->amplitudes[strongest] ? i : strongest;
  cli_print_value(_("Mean pressure"), pulse->mean_pressure, BL_QUANTITY_PRESSURE);
  cli_print_value(_("Strongest frequency"), pulse->frequencies[strongest], BL_QUANTITY_FREQUENCY);
  cli_print_value(_("Its amplitude"), pulse->amplitudes[strongest], BL_QUANTITY_PRESSURE);
}

static bool analyse(CliCall *call, const BlExport *what, const BlPulseOptions *wanted, bool printed) {
  static const CliColumn trace[] = {
      {"time_s", BL_QUANTITY_TIME}, {"pressure_change_pa", BL_QUANTITY_PRESSURE}, {NULL}};
  static const CliColumn spectrum[] = {
      {"frequency_hz", BL_QUANTITY_FREQUENCY}, {"amplitude_pa", BL_QUANTITY_PRESSURE}, {NULL}};
  BlPulse *pulse = bl_pulse_new(what->motor, what->burnback, wanted, call->job, &call->error);
  if (!pulse)
    return false;
  bl_alerts_add(call->notes, BL_ALERT_NOTE, "acoustics", "", "%s", bl_acoustics_caveat());
  bool done =
      write_curve(call, trace_path, trace, pulse->times, pulse->pressures, pulse->sample_count) &&
      write_curve(call, spectrum_path, spectrum, pulse->frequencies, pulse->amplitudes, pulse->line_count);
  if (done && !printed)
    print_figures(pulse);
  bl_pulse_free(pulse);
  return done;
}

static bool run(CliCall *call) {
  BlPulseOptions wanted = bl_pulse_options();
  BlExport what = bl_export_defaults(NULL, NULL, NULL);
  bool printed = false;
  wanted.forcing = forcing || frequency_text;
  wanted.cells = cells ? (size_t)MAX(cells, 0) : wanted.cells;
  bool done =
      cli_check_outputs(call, false, (const char *[]){trace_path, spectrum_path}, 2, &printed) &&
      cli_option_value(call, "--amplitude", amplitude_text, BL_QUANTITY_NONE, &wanted.amplitude) &&
      cli_option_value(call, "--frequency", frequency_text, BL_QUANTITY_FREQUENCY, &wanted.frequency) &&
      cli_option_value(call, "--duration", duration_text, BL_QUANTITY_TIME, &wanted.duration) &&
      cli_compute_moment(call, time_text, web_text, &what, &wanted.web, &wanted.throat_diameter) &&
      analyse(call, &what, &wanted, printed);
  cli_release(&what);
  return done;
}

const CliCommand cli_pulse = {"pulse",
                              N_("MOTOR"),
                              1,
                              1,
                              N_("Pulse or force the flow at the head end, and follow the waves"),
                              NULL,
                              options,
                              CLI_MOTOR_OPTIONS | CLI_UNIT_OPTIONS | CLI_TABLE_OPTIONS,
                              run};
