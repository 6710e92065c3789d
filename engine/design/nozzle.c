/* Sizing the throat and the exit. */
#include <burnline/design.h>
#include <burnline/propellant.h>
#include <burnline/run.h>

#include "core/i18n.h"
#include "shapes/edit.h"

enum { WEB_SAMPLES = 500, MOST_RUNS = 30, DIGITS = 5 };

#define PRESSURE_TOLERANCE 5e-4
/* The mean pressure leaves out the time below this share of the peak. */
#define TAIL 0.1

static bool set_nozzle(BlMotor *motor, double throat, double exit, BlError *error) {
  BlPart *nozzle = bl_part_child(motor, "nozzle", 0);
  return bl_part_set_number(nozzle, "throat-diameter", throat, error) &&
         bl_part_set_number(nozzle, "exit-diameter", exit, error) && bl_motor_check(motor, error);
}

static bool commit_nozzle(BlMotor *motor, double throat, double exit, BlError *error) {
  BlMotor *trial = bl_part_copy(motor);
  bool valid = set_nozzle(trial, throat, exit, error);
  bl_part_free(trial);
  return valid && set_nozzle(motor, throat, exit, error);
}

static double exit_for(const BlMotor *motor, double throat) {
  return bl_tidy(throat * bl_part_child_number(motor, "nozzle", "exit-diameter") /
                     bl_part_child_number(motor, "nozzle", "throat-diameter"),
                 DIGITS);
}

static double throat_of_area(double area) {
  return bl_tidy(2 * sqrt(area / G_PI), DIGITS);
}

static bool find_burn_area(const BlMotor *motor, BlKnMoment moment, BlCache *cache, BlJob *job, double *area,
                           BlError *error) {
  BlBurnback *burnback = bl_motor_check(motor, error) ? bl_burnback_new(motor, cache, job, error) : NULL;
  if (!burnback)
    return false;
  *area = 0;
  for (int i = 0; i < (moment == BL_KN_PEAK ? WEB_SAMPLES : 1); i++)
    *area = fmax(*area,
                 bl_burnback_totals(burnback, motor, bl_burnback_web(burnback) * i / WEB_SAMPLES).burn_area);
  bl_burnback_unref(burnback);
  return true;
}

bool bl_design_throat_for_kn(BlMotor *motor, double kn, BlKnMoment moment, BlCache *cache, BlJob *job,
                             BlError *error) {
  double area = 0;
  if (!(kn >= 1 && kn <= 1e5))
    return bl_fail(error, BL_ERROR_INPUT, _("Kn must be from 1 to 100000"));
  if (!find_burn_area(motor, moment, cache, job, &area, error))
    return false;
  double throat = throat_of_area(area / kn);
  return commit_nozzle(motor, throat, exit_for(motor, throat), error);
}

static double peak_of(const BlResults *results, BlChannel channel) {
  double peak = 0;
  for (size_t i = 0; i < bl_results_sample_count(results); i++)
    peak = fmax(peak, bl_results_channel(results, channel)[i]);
  return peak;
}

static bool run_with_throat(const BlMotor *motor, double throat, BlCache *cache, BlJob *job, double *peak,
                            BlError *error) {
  BlMotor *trial = bl_part_copy(motor);
  BlResults *results = set_nozzle(trial, throat, exit_for(motor, throat), error)
                           ? bl_simulate(trial, cache, job, error)
                           : NULL;
  bl_part_free(trial);
  if (!results)
    return false;
  *peak = peak_of(results, BL_CHANNEL_HEAD_PRESSURE);
  bl_results_unref(results);
  return true;
}

/* The throat that balances the peak burn area at this pressure: At = Ab rho r c* / p. */
static bool guess_throat(const BlMotor *motor, double pressure, BlCache *cache, BlJob *job, double *throat,
                         BlError *error) {
  double area = 0;
  if (!find_burn_area(motor, BL_KN_PEAK, cache, job, &area, error))
    return false;
  const BlPart *part = bl_grain_propellant(bl_part_child(motor, "grain", 0));
  BlPropellant *propellant = bl_propellant_new(part, NAN, error);
  if (!propellant)
    return false;
  *throat =
      throat_of_area(area * bl_part_number(part, "density") * bl_propellant_rate(propellant, pressure, NULL) *
                     bl_propellant_gas(propellant, pressure).c_star / pressure);
  bl_propellant_free(propellant);
  return true;
}

/* Secant steps on ln p against ln d, which is nearly straight, kept between throats known to be too narrow
 * and too wide. Once the port is what chokes, a wider throat changes nothing, and the search gives up. */
static bool search_throat(BlMotor *motor, double pressure, BlCache *cache, BlJob *job, BlError *error) {
  double throat = 0, peak = 0, narrow = 0, wide = INFINITY, slope = -3, last_throat = NAN, last_peak = NAN;
  if (!guess_throat(motor, pressure, cache, job, &throat, error))
    return false;
  for (int run = 0; run < MOST_RUNS && throat != last_throat && slope < -0.01; run++) {
    if (!run_with_throat(motor, throat, cache, job, &peak, error))
      return false;
    if (fabs(peak / pressure - 1) < PRESSURE_TOLERANCE)
      return commit_nozzle(motor, throat, exit_for(motor, throat), error);
    *(peak > pressure ? &narrow : &wide) = throat;
    if (run > 0 && fabs(log(throat / last_throat)) > 1e-3)
      slope = log(peak / last_peak) / log(throat / last_throat);
    last_throat = throat;
    last_peak = peak;
    throat *= exp(fmin(fmax(log(pressure / peak) / slope, -0.4), 0.4));
    if (!(throat > narrow && throat < wide))
      throat = sqrt(narrow * wide);
    throat = bl_tidy(throat, DIGITS);
  }
  return bl_fail(error, BL_ERROR_RUN,
                 _("no throat gives a peak of %s; one of %s gives %s. The port may be too narrow"),
                 bl_value_metric(pressure, BL_QUANTITY_PRESSURE).text,
                 bl_value_metric(last_throat, BL_QUANTITY_LENGTH).text,
                 bl_value_metric(peak, BL_QUANTITY_PRESSURE).text);
}

bool bl_design_throat_for_pressure(BlMotor *motor, double peak_pressure, BlCache *cache, BlJob *job,
                                   BlError *error) {
  double least = fmax(2 * bl_part_child_number(motor, "conditions", "ambient-pressure"), 1e4), most = 5e8;
  if (!(peak_pressure >= least && peak_pressure <= most))
    return bl_fail(error, BL_ERROR_INPUT, _("the peak pressure must be from %s to %s"),
                   bl_value_metric(least, BL_QUANTITY_PRESSURE).text,
                   bl_value_metric(most, BL_QUANTITY_PRESSURE).text);
  BlCache *own = cache ? NULL : bl_cache_new();
  bool found = search_throat(motor, peak_pressure, cache ? cache : own, job, error);
  g_clear_pointer(&own, bl_cache_free);
  return found;
}

static double mean_pressure(const BlResults *results) {
  const double *times = bl_results_channel(results, BL_CHANNEL_TIME);
  const double *pressures = bl_results_channel(results, BL_CHANNEL_NOZZLE_PRESSURE);
  double peak = peak_of(results, BL_CHANNEL_NOZZLE_PRESSURE), integral = 0, duration = 0;
  for (size_t i = 1; i < bl_results_sample_count(results); i++) {
    double pressure = (pressures[i - 1] + pressures[i]) / 2, step = times[i] - times[i - 1];
    integral += pressure > TAIL * peak ? pressure * step : 0;
    duration += pressure > TAIL * peak ? step : 0;
  }
  return duration > 0 ? integral / duration : peak;
}

/* Of an isentropic expansion to this share of the total pressure; 1 if that is not supersonic. */
static double area_ratio(double gamma, double pressure_ratio) {
  double stretch = pow(pressure_ratio, (1 - gamma) / gamma),
         mach = sqrt(2 * fmax(stretch - 1, 0) / (gamma - 1));
  return mach > 1 ? pow(2 * stretch / (gamma + 1), (gamma + 1) / (2 * (gamma - 1))) / mach : 1;
}

bool bl_design_exit_for_pressure(BlMotor *motor, double ambient_pressure, BlCache *cache, BlJob *job,
                                 BlError *error) {
  if (!(ambient_pressure > 0))
    return bl_fail(error, BL_ERROR_INPUT, _("no exit expands to a vacuum; give a pressure above zero"));
  BlResults *results = bl_simulate(motor, cache, job, error);
  if (!results)
    return false;
  double pressure = mean_pressure(results);
  bl_results_unref(results);
  BlPropellant *propellant =
      bl_propellant_new(bl_grain_propellant(bl_part_child(motor, "grain", 0)), NAN, error);
  if (!propellant)
    return false;
  double ratio = area_ratio(bl_propellant_gas(propellant, pressure).gamma, ambient_pressure / pressure);
  double throat = bl_part_child_number(motor, "nozzle", "throat-diameter");
  bl_propellant_free(propellant);
  ratio *= bl_part_child_number(motor, "nozzle", "discharge-coefficient");
  return commit_nozzle(motor, throat, fmax(bl_tidy(throat * sqrt(ratio), DIGITS), throat), error);
}
