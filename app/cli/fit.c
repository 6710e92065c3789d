/* `fit`, and `compare`, which is a fit of nothing. */
#include "firing-options.h"
#include "output-options.h"

#include <burnline/findings.h>

static gboolean as_json;
static GStrv varied;

static const GOptionEntry options[] = {
    {"vary", 'v', 0, G_OPTION_ARG_FILENAME_ARRAY, &varied, N_("Fit this input; repeatable"), N_("INPUT")},
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the findings as JSON, in SI")},
    {NULL},
};

static void print_fit(const BlFit *fit) {
  BlUnitSet units = cli_units(BL_UNITS_METRIC);
  if (bl_fit_count(fit) > 0)
    cli_print_findings(bl_fit_findings(fit, &units));
  for (const BlComparison *const *comparison = bl_fit_comparisons(fit); *comparison; comparison++)
    cli_print_findings(bl_comparison_findings(*comparison, &units));
}

static void add_inputs(BlJson *json, const BlFit *fit) {
  size_t count = bl_fit_count(fit);
  bl_json_open_object(json, "parameters");
  for (size_t i = 0; i < count; i++)
    bl_json_number(json, bl_fit_input(fit, i)->input.path.text, bl_fit_input(fit, i)->value);
  bl_json_close(json);
  bl_json_open_object(json, "intervals");
  for (size_t i = 0; i < count; i++) {
    const BlFitted *found = bl_fit_input(fit, i);
    bl_json_numbers(json, found->input.path.text, (const double[]){found->low, found->high}, 2);
  }
  bl_json_close(json);
  bl_json_open_list(json, "correlations");
  for (size_t i = 0; i < count; i++) {
    double row[BL_FIT_MAX_INPUTS];
    for (size_t j = 0; j < count; j++)
      row[j] = bl_fit_correlation(fit, i, j);
    bl_json_numbers(json, NULL, row, count);
  }
  bl_json_close(json);
}

static bool print_json(CliCall *call, const BlFit *fit) {
  BlJson *json = bl_json_new();
  add_inputs(json, fit);
  bl_json_number(json, "rms_error", bl_fit_rms_error(fit));
  bl_json_number(json, "first_rms_error", bl_fit_first_rms_error(fit));
  bl_json_number(json, "runs", (double)bl_fit_run_count(fit));
  bl_json_open_list(json, "firings");
  for (const BlComparison *const *comparison = bl_fit_comparisons(fit); *comparison; comparison++) {
    bl_json_open_object(json, NULL);
    cli_add_comparison(json, *comparison);
    bl_json_close(json);
  }
  bl_json_close(json);
  bl_json_alerts(json, "alerts", call->notes);
  return bl_json_commit(json, "-", &call->error);
}

static bool run(CliCall *call, bool fitting) {
  bool printed = false;
  BlCache *cache = bl_cache_new();
  BlMotor *motor =
      cli_check_firing_outputs(call, as_json, NULL, &printed) ? cli_open_fired_motor(call, cache) : NULL;
  g_auto(GStrv) usual = motor && fitting ? bl_fit_usual_inputs(motor) : g_new0(char *, 1);
  BlFit *fit = motor ? bl_fit_new(motor, (const char *const *)(varied ? varied : usual), cache, call->job,
                                  &call->error)
                     : NULL;
  if (fit)
    bl_alerts_append(call->notes, bl_fit_alerts(fit));
  bool done = fit && cli_write_firings(call, bl_fit_motor(fit), bl_fit_comparisons(fit)) &&
              (!as_json || print_json(call, fit));
  if (done && !printed)
    print_fit(fit);
  bl_fit_free(fit);
  bl_part_free(motor);
  bl_cache_free(cache);
  return done;
}

static bool run_fit(CliCall *call) {
  return run(call, true);
}

static bool run_compare(CliCall *call) {
  return run(call, false);
}

enum { SHARED = CLI_MOTOR_OPTIONS | CLI_UNIT_OPTIONS | CLI_TABLE_OPTIONS | CLI_FIRING_OPTIONS };

const CliCommand cli_compare = {
    "compare",
    N_("MOTOR"),
    1,
    1,
    N_("Compare a motor's prediction with its static fires"),
    N_("Example:\n"
       "  burnline-cli compare motor.burn --data log.csv --plot overlay.png --save motor.burn"),
    options + 1,
    SHARED,
    run_compare};

const CliCommand cli_fit = {
    "fit",
    N_("MOTOR"),
    1,
    1,
    N_("Fit a motor's inputs to its static fires"),
    N_("An INPUT is a path, or one of: rate, exponent, alpha, beta, efficiency, nozzle-efficiency, erosion,\n"
       "throat, density, temperature. Without any, it fits those that the data should be able to settle.\n\n"
       "Example:\n"
       "  burnline-cli fit motor.burn --data log.csv --vary rate --vary exponent --save fitted.burn"),
    options,
    SHARED,
    run_fit};
