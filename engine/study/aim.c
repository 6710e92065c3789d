#include "study/aim.h"

#include "core/i18n.h"
#include "search/curve.h"

/* The last residuals of a curve are for thrust that goes on after the target has ended. */
enum { LATE_BINS = 40, TARGET_BINS = BL_AIM_RESIDUALS - LATE_BINS, MERIT_SAMPLES = 8000 };
/* A limit's cost starts a little inside it, and rises so steeply that the best design stays inside. */
static const double margin = 0.002, steepness = 30;
/* The shares of the impulse that belong to start-up and to tail-off, and not to the level part. */
static const double start_share = 0.02, tail_share = 0.15;
static const double no_thrust = 10; /* the unevenness of a motor that has none */

const BlOutput *bl_aim_output(BlAim aim) {
  static const BlOutput outputs[] = {
      [BL_AIM_CURVE] = {"rms_error", BL_QUANTITY_NONE, N_("RMS error"),
                        N_("Of thrust against the target, as a share of the target's peak.")},
      [BL_AIM_IMPULSE] = {"impulse_n_s", BL_QUANTITY_IMPULSE, N_("Total impulse"),
                          N_("From ignition to the end of blow-down.")},
      [BL_AIM_NEUTRAL] = {"unevenness", BL_QUANTITY_NONE, N_("Unevenness"),
                          N_("The RMS of thrust about its mean, as a share of that mean.")},
  };
  return &outputs[aim];
}

/* Scaled so that their squares sum to the integral of the square over `span`, times `scale` squared. */
static void fill_bins(const BlCurve *thrust, const BlCurve *target, double level, BlSpan span, int bins,
                      double scale, double *residuals) {
  double width = (span.to - span.from) / bins;
  for (int i = 0; i < bins; i++) {
    double from = span.from + i * width, to = from + width;
    residuals[i] = (bl_curve_mean(thrust, from, to) - (target ? bl_curve_mean(target, from, to) : level)) *
                   scale * sqrt(width);
  }
}

/* Means over bins change smoothly with the design, but hide a miss within a bin, so the merit looks closer.
 */
static double miss_curve(const BlGoal *goal, const BlCurve *thrust, double *residuals) {
  g_auto(BlCurve) target = bl_curve_from_pairs(goal->curve, goal->curve_rows);
  double end = target.times[target.count - 1], burn = bl_curve_burn(&target, 0).to;
  double scale = 1 / (target.peak * sqrt(burn > 0 ? burn : end)), sum = 0;
  double last = fmax(thrust->times[thrust->count - 1], 1.25 * end);
  fill_bins(thrust, &target, 0, (BlSpan){0, end}, TARGET_BINS, scale, residuals);
  fill_bins(thrust, NULL, 0, (BlSpan){end, last}, LATE_BINS, scale, residuals + TARGET_BINS);
  for (int i = 0; i < MERIT_SAMPLES; i++) {
    double time = last * (i + 0.5) / MERIT_SAMPLES;
    sum += pow(bl_curve_at(thrust, time) - (time < end ? bl_curve_at(&target, time) : 0), 2);
  }
  return scale * sqrt(sum * last / MERIT_SAMPLES);
}

static double miss_level(const BlCurve *thrust, double *residuals) {
  double impulse = thrust->areas[thrust->count - 1], merit = 0;
  BlSpan span = {bl_curve_time_of_area(thrust, start_share * impulse),
                 bl_curve_time_of_area(thrust, (1 - tail_share) * impulse)};
  double level = bl_curve_mean(thrust, span.from, span.to);
  if (level > 0 && span.to > span.from)
    fill_bins(thrust, NULL, level, span, BL_AIM_RESIDUALS, 1 / (level * sqrt(span.to - span.from)),
              residuals);
  else
    residuals[0] = no_thrust;
  for (int i = 0; i < BL_AIM_RESIDUALS; i++)
    merit = hypot(merit, residuals[i]);
  return merit;
}

static void measure_limits(const BlStudy *study, const BlResults *results, BlStudyRow *row, double *outputs) {
  const BlGoal *goal = &study->goal;
  const BlAssembly *assembly = bl_burnback_assembly(bl_results_burnback(results));
  double radius = 0;
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++)
    radius = fmax(radius, bl_assembly_grain(assembly, i).radius);
  const double pairs[BL_AIM_LIMITS][2] = {
      {row->figures[BL_FIGURE_PEAK_PRESSURE], study->pressure_limit},
      {row->figures[BL_FIGURE_PEAK_MASS_FLUX], bl_part_child_number(study->motor, "limits", "mass-flux")},
      {row->figures[BL_FIGURE_PROPELLANT_LENGTH], goal->most_length},
      {2 * radius, goal->most_diameter},
      {row->figures[BL_FIGURE_PROPELLANT_MASS], goal->most_mass},
      {goal->least_impulse, fmax(row->figures[BL_FIGURE_TOTAL_IMPULSE], 1e-9)}};
  for (int i = 0; i < BL_AIM_LIMITS; i++) {
    bool set = pairs[i][0] > 0 && pairs[i][1] > 0;
    double over = set ? log(pairs[i][0] / pairs[i][1]) : -1;
    /* A size may equal its limit exactly, and has no noise to keep away from. */
    bool size = i == 2 || i == 3;
    outputs[i] = steepness * (over + (size ? margin / 2 : margin));
    row->excess = fmax(row->excess, over > (size ? 1e-4 : 0) ? expm1(over) : 0);
  }
}

void bl_aim_measure(const BlStudy *study, const BlResults *results, double impulse, BlStudyRow *row,
                    double *outputs) {
  g_auto(BlCurve) thrust = bl_curve_from_results(results, BL_CHANNEL_THRUST, 0);
  memset(outputs, 0, BL_AIM_RESIDUALS * sizeof(double));
  if (study->goal.aim == BL_AIM_CURVE) {
    row->merit = miss_curve(&study->goal, &thrust, outputs);
  } else if (study->goal.aim == BL_AIM_NEUTRAL) {
    row->merit = miss_level(&thrust, outputs);
  } else {
    row->merit = row->figures[BL_FIGURE_TOTAL_IMPULSE];
    outputs[0] = sqrt(impulse / fmax(row->merit, 1e-6 * impulse));
  }
  measure_limits(study, results, row, outputs + BL_AIM_RESIDUALS);
}
