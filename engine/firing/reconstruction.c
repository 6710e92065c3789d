/* The appendix's budget is 0D and quasi-steady. To rid it of what that leaves out (the fall of pressure along
 * the port, erosive burning, the filling of the chamber), the same budget is made of a simulated trace, whose
 * motor is known. The ratio of the two corrects that motor, and this is repeated until they agree. */
#include "firing/reconstruction.h"

#include <burnline/run.h>

#include "combustion/propellant.h"
#include "core/i18n.h"
#include "core/parallel.h"
#include "firing/comparison.h"
#include "firing/mass-budget.h"
#include "search/statistics.h"

enum { STEPS = BL_RECONSTRUCTION_STEPS, MOST_PASSES = 12 };
static const double tolerance = 5e-4;

const BlOutput *bl_reconstructed_output(BlReconstructedColumn column) {
  static const BlOutput outputs[BL_RECONSTRUCTED_COUNT] = {
      {"time_s", BL_QUANTITY_TIME, N_("Time"), N_("On the firing's clock.")},
      {"web_m", BL_QUANTITY_LENGTH, N_("Web burnt"), N_("From the mass burnt, as if it burnt evenly.")},
      {"pressure_pa", BL_QUANTITY_PRESSURE, N_("Pressure"), N_("The mean over the step.")},
      {"burn_rate_m_s", BL_QUANTITY_BURN_RATE, N_("Burn rate"),
       N_("At the reference temperature, without the erosive burning that the motor models.")},
      {"hump", BL_QUANTITY_NONE, N_("Hump"), N_("The burn rate over that of the motor's law.")},
      {"throat_diameter_m", BL_QUANTITY_LENGTH, N_("Throat diameter"), N_("The mean over the step.")},
      {"nozzle_efficiency", BL_QUANTITY_NONE, N_("Nozzle efficiency"),
       N_("Thrust over what the pressure gives after every other loss.")},
  };
  return &outputs[column];
}

bool bl_motor_set_web_hump(BlMotor *motor, const double *webs, const double *humps, size_t count,
                           BlError *error) {
  g_autofree double *pairs = g_new(double, 2 * count + 1);
  for (size_t i = 0; i < count; i++) {
    pairs[2 * i] = bl_round_digits(webs[i], 5);
    pairs[2 * i + 1] = bl_round_digits(humps[i], 5);
  }
  for (size_t i = 0; i < bl_part_count(motor, "grain"); i++) {
    BlPart *hump = bl_part_ensure(bl_part_child(motor, "grain", i), "hump");
    if (count > 0 && !bl_part_set_table(hump, "web", pairs, count, error))
      return false;
    if (count == 0)
      bl_part_unset(hump, "web");
    if (count == 0 && !bl_part_has(hump, "radial") && !bl_part_has(hump, "axial"))
      bl_part_free(bl_part_detach(hump));
  }
  return true;
}

typedef struct {
  const BlPart *firing;
  BlMotor *motor; /* the next to try */
  double humps[STEPS];
  double change; /* the largest that the last pass made, as a fraction */
} Trial;

static double last_throat(const BlResults *results) {
  return bl_results_at(results, BL_CHANNEL_THROAT_DIAMETER, INFINITY);
}

static bool budgets(const BlComparison *comparison, BlMassBudget *measured, BlMassBudget *simulated) {
  const BlPart *firing = comparison->firing;
  bool pressure = bl_firing_uses(firing, BL_SIGNAL_PRESSURE),
       thrust = bl_firing_uses(firing, BL_SIGNAL_THRUST);
  double given = bl_part_number(firing, "final-throat-diameter"), own = last_throat(comparison->results);
  for (int side = 0; side < 2; side++) {
    const BlCurve *curves = side ? comparison->predicted : comparison->measured;
    const BlCurve *main = &curves[bl_firing_main_signal(firing)];
    if (!bl_mass_budget(comparison->results, pressure ? &curves[BL_SIGNAL_PRESSURE] : NULL,
                        thrust ? &curves[BL_SIGNAL_THRUST] : NULL,
                        (BlSpan){main->times[0], main->times[main->count - 1]},
                        side || isnan(given) ? own : given, side ? simulated : measured))
      return false;
  }
  return true;
}

static bool scale_value(Trial *trial, BlPart *part, const char *name, double factor, BlError *error) {
  const BlParam *param = bl_spec_param(bl_part_spec(part), name);
  double value = bl_round_digits(bl_part_number(part, name) * factor, 5);
  trial->change = fmax(trial->change, fabs(factor - 1));
  return bl_part_set_number(part, name, value, NULL) ||
         bl_fail(error, BL_ERROR_INPUT,
                 _("“%s” would have to be %.3g. Check the units, the throat and the propellant's mass."),
                 bl_translate(param->label), value);
}

/* Erosion or slag, by a law that carries over to other designs, at the rate that ends at the measured throat.
 */
static bool correct_wear(Trial *trial, const BlResults *results, double erosion_time, bool fresh,
                         BlError *error) {
  BlPart *nozzle = bl_part_child(trial->motor, "nozzle", 0);
  double first = bl_part_number(nozzle, "throat-diameter");
  double wanted = bl_part_number(trial->firing, "final-throat-diameter") - first,
         got = last_throat(results) - first;
  const char *name = wanted < 0 ? "slag-rate" : "erosion-rate";
  if (isnan(wanted))
    return true;
  if (!fresh)
    return wanted * got <= 0 ||
           scale_value(trial, bl_part_child(nozzle, "wear", 0), name, wanted / got, error);
  BlPart *wear = bl_part_add(nozzle, "wear");
  bl_part_set_number(wear, "at", BL_TYPICAL_PRESSURE, NULL);
  bl_part_set_number(wear, "exponent", BL_EROSION_EXPONENT, NULL);
  trial->change = INFINITY;
  /* Slag quickens as the pressure falls, so it is approached from below. */
  return bl_part_set_number(wear, name,
                            bl_round_digits(fabs(wanted) / (wanted < 0 ? 8 : 2) / erosion_time, 5), error);
}

static bool has_both(const BlPart *firing) {
  return bl_firing_uses(firing, BL_SIGNAL_PRESSURE) && bl_firing_uses(firing, BL_SIGNAL_THRUST);
}

static bool correct(Trial *trial, const BlResults *results, const BlMassBudget *measured,
                    const BlMassBudget *simulated, int pass, BlError *error) {
  trial->change = 0;
  for (int i = 0; i < STEPS; i++) {
    double ratio = measured->columns[BL_RECONSTRUCTED_HUMP][i] / simulated->columns[BL_RECONSTRUCTED_HUMP][i];
    ratio = isfinite(ratio) ? ratio : 1;
    trial->change = fmax(trial->change, fabs(ratio - 1));
    trial->humps[i] = CLAMP(trial->humps[i] * ratio, 0.1, 10);
  }
  return bl_motor_set_web_hump(trial->motor, measured->columns[BL_RECONSTRUCTED_WEB], trial->humps, STEPS,
                               error) &&
         scale_value(trial, bl_part_child(trial->motor, "propellant", 0), "combustion-efficiency",
                     measured->efficiency / simulated->efficiency, error) &&
         (!has_both(trial->firing) ||
          scale_value(trial, bl_part_child(trial->motor, "nozzle", 0), "efficiency",
                      measured->nozzle_efficiency / simulated->nozzle_efficiency, error)) &&
         correct_wear(trial, results, measured->erosion_time, pass == 0, error);
}

/* Takes the comparison. */
static void keep(BlRebuilt *rebuilt, const Trial *trial, BlComparison *replay, const BlMassBudget *measured,
                 const BlMassBudget *simulated) {
  BlReconstructed *found = &rebuilt->found;
  const BlPart *propellant = bl_part_child(trial->motor, "propellant", 0);
  double nozzle = has_both(trial->firing) ? bl_part_child_number(trial->motor, "nozzle", "efficiency") : NAN;
  bl_comparison_free((BlComparison *)found->replay);
  bl_part_free(rebuilt->motor);
  rebuilt->motor = bl_part_copy(trial->motor);
  rebuilt->throat_measured = bl_part_has(trial->firing, "final-throat-diameter");
  *found = (BlReconstructed){bl_part_number(propellant, "combustion-efficiency"),
                             nozzle,
                             0,
                             bl_results_at(replay->results, BL_CHANNEL_THROAT_DIAMETER, 0),
                             last_throat(replay->results),
                             bl_comparisons_rms_error((const BlComparison *[]){replay, NULL}),
                             replay};
  memcpy(found->columns, measured->columns, sizeof found->columns);
  for (int i = 0; i < STEPS; i++) {
    found->scale_factor += trial->humps[i] / STEPS;
    found->columns[BL_RECONSTRUCTED_HUMP][i] = trial->humps[i];
    found->columns[BL_RECONSTRUCTED_BURN_RATE][i] =
        trial->humps[i] * bl_reference_rate(propellant, found->columns[BL_RECONSTRUCTED_PRESSURE][i]);
    found->columns[BL_RECONSTRUCTED_NOZZLE_EFFICIENCY][i] *=
        nozzle / simulated->columns[BL_RECONSTRUCTED_NOZZLE_EFFICIENCY][i];
  }
}

static BlComparison *replay(const Trial *trial, BlCache *cache, BlJob *job, BlError *error) {
  BlResults *results = bl_simulate(trial->motor, cache, job, error);
  BlComparison *comparison = results ? bl_comparison_of(trial->firing, results, error) : NULL;
  g_clear_pointer(&results, bl_results_unref);
  return comparison;
}

/* A replay is lined up at half the web, since a slow ignition is no part of it. */
static void align(BlComparison *comparison, const BlMassBudget *measured, const BlMassBudget *simulated) {
  double offset = simulated->columns[BL_RECONSTRUCTED_TIME][STEPS / 2] -
                  measured->columns[BL_RECONSTRUCTED_TIME][STEPS / 2];
  bl_part_set_number(comparison->firing, "shift", bl_round_digits(offset - comparison->alignment, 4), NULL);
}

/* Where erosive burning smears the burnout, passes may start to chase what no hump can give; so a pass is
 * kept only while its replay is about as good as the best. */
static bool rebuild(BlRebuilt *rebuilt, Trial *trial, BlCache *cache, BlJob *job, BlAlerts *alerts,
                    BlError *error) {
  double best = INFINITY;
  for (int pass = 0; pass <= MOST_PASSES; pass++) {
    BlMassBudget measured, simulated;
    BlComparison *comparison = replay(trial, cache, job, error);
    if (!comparison)
      return rebuilt->motor && bl_job_check(job, error);
    if (pass == 0)
      bl_comparison_warn(comparison, alerts);
    if (!budgets(comparison, &measured, &simulated)) {
      bl_comparison_free(comparison);
      return bl_fail(error, BL_ERROR_INPUT, _("no gas leaves the motor; check the units"));
    }
    align(comparison, &measured, &simulated);
    double miss = bl_comparisons_rms_error((const BlComparison *[]){comparison, NULL});
    bool kept = pass > 0 && miss < 1.02 * best;
    if (kept) {
      best = fmin(best, miss);
      keep(rebuilt, trial, comparison, &measured, &simulated);
    }
    bool corrected = correct(trial, comparison->results, &measured, &simulated, pass, error);
    if (!kept)
      bl_comparison_free(comparison);
    if (!corrected || (pass > 0 && trial->change < tolerance))
      return rebuilt->motor != NULL;
  }
  return true;
}

static void warn(const BlRebuilt *rebuilt, const BlPart *firing, BlAlerts *alerts) {
  const char *name = bl_part_text(firing, "name");
  const BlReconstructed *found = &rebuilt->found;
  if (!bl_firing_uses(firing, BL_SIGNAL_PRESSURE))
    bl_alerts_add(alerts, BL_ALERT_NOTE, "thrust-only", "",
                  _("For “%s” the pressure was worked out from the thrust, so any error in the nozzle's "
                    "efficiency counts as one of combustion."),
                  name);
  if (!rebuilt->throat_measured)
    bl_alerts_add(alerts, BL_ALERT_NOTE, "throat-unmeasured", "",
                  _("“%s” has no throat measured after the firing, so the predicted one was used."), name);
  bl_warn_of_efficiency(_("Combustion efficiency"), found->combustion_efficiency, alerts);
  bl_warn_of_efficiency(_("Nozzle efficiency"), found->nozzle_efficiency, alerts);
  if (found->rms_error > 0.05)
    bl_alerts_add(alerts, BL_ALERT_WARNING, "poor-replay", "",
                  _("The reconstructed motor still misses “%s” by %.0f%%."), name, 100 * found->rms_error);
}

static bool add_firing(BlReconstruction *reconstruction, const BlPart *firing, BlCache *cache, BlJob *job,
                       BlError *error) {
  BlRebuilt *rebuilt = &reconstruction->firings[reconstruction->count++];
  Trial trial = {firing, bl_motor_as_fired(reconstruction->motor, firing, cache, job, error)};
  for (int i = 0; i < STEPS; i++)
    trial.humps[i] = 1;
  bool done = trial.motor && bl_motor_set_web_hump(trial.motor, NULL, NULL, 0, error) &&
              rebuild(rebuilt, &trial, cache, job, reconstruction->alerts, error);
  bl_part_free(trial.motor);
  if (done)
    warn(rebuilt, firing, reconstruction->alerts);
  return done || bl_error_prefix(error, "%s", bl_part_text(firing, "name"));
}

static bool solve(BlReconstruction *reconstruction, BlCache *cache, BlJob *job, BlError *error) {
  const BlMotor *motor = reconstruction->motor;
  g_autoptr(GPtrArray) firings = bl_motor_check(motor, error) ? bl_firings_in_use(motor, error) : NULL;
  if (!firings)
    return false;
  for (size_t i = 0; i < bl_part_count(motor, "grain"); i++)
    if (bl_part_child(bl_part_child(motor, "grain", i), "propellant", 0))
      return bl_part_fail(bl_part_child(motor, "grain", i), "propellant", error,
                          _("a reconstruction needs one propellant in every grain; use a fit instead"));
  reconstruction->firings = g_new0(BlRebuilt, firings->len);
  reconstruction->replays = g_new0(const BlComparison *, firings->len + 1);
  for (guint i = 0; i < firings->len; i++) {
    BlJob *within = bl_job_new_within(job, bl_job_threads(job));
    bool done = add_firing(reconstruction, firings->pdata[i], cache, within, error);
    bl_job_free(within);
    if (!done)
      return false;
    reconstruction->replays[i] = reconstruction->firings[i].found.replay;
    bl_job_set_progress(job, (i + 1.0) / firings->len);
  }
  bl_reconstruction_find_law(reconstruction);
  return true;
}

BlReconstruction *bl_reconstruction_new(const BlMotor *motor, BlCache *cache, BlJob *job, BlError *error) {
  BlReconstruction *reconstruction = g_new(BlReconstruction, 1);
  *reconstruction = (BlReconstruction){bl_part_copy(motor), .alerts = bl_alerts_new()};
  BlCache *own = cache ? NULL : bl_cache_new();
  if (!solve(reconstruction, cache ? cache : own, job, error))
    g_clear_pointer(&reconstruction, bl_reconstruction_free);
  bl_cache_free(own);
  return reconstruction;
}

void bl_reconstruction_free(BlReconstruction *reconstruction) {
  if (!reconstruction)
    return;
  for (size_t i = 0; i < reconstruction->count; i++) {
    bl_comparison_free((BlComparison *)reconstruction->firings[i].found.replay);
    bl_part_free(reconstruction->firings[i].motor);
  }
  g_free(reconstruction->firings);
  g_free(reconstruction->replays);
  bl_part_free(reconstruction->motor);
  bl_alerts_free(reconstruction->alerts);
  g_free(reconstruction);
}

size_t bl_reconstruction_count(const BlReconstruction *reconstruction) {
  return reconstruction->count;
}

const BlReconstructed *bl_reconstruction_firing(const BlReconstruction *reconstruction, size_t index) {
  return &reconstruction->firings[index].found;
}

const BlComparison *const *bl_reconstruction_replays(const BlReconstruction *reconstruction) {
  return reconstruction->replays;
}

const BlAlerts *bl_reconstruction_alerts(const BlReconstruction *reconstruction) {
  return reconstruction->alerts;
}

BlFoundLaw bl_reconstruction_law(const BlReconstruction *reconstruction) {
  return reconstruction->law;
}
