/* The alerts that judge a firing: what is wrong, where, and what to change. */
#include "analysis/summary.h"
#include "core/i18n.h"

static double limit(const BlResults *results, const char *name) {
  return bl_part_child_number(results->motor, "limits", name);
}

static BlValueText number(double value) {
  return bl_value_rounded(value, bl_unit_at(BL_QUANTITY_NONE, 0), 3);
}

static double peak_time(const BlResults *results, BlChannel channel) {
  return bl_results_channel(results, BL_CHANNEL_TIME)[bl_results_peak_sample(results, channel)];
}

/* The grain at a position, or the nearest one. */
static BlPath grain_at(const BlResults *results, double position) {
  const BlAssembly *assembly = bl_burnback_assembly(results->burnback);
  size_t nearest = 0;
  double least = INFINITY;
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++) {
    BlGrainFigures grain = bl_assembly_grain(assembly, i);
    double distance = fmax(grain.z_head - position, position - grain.z_aft);
    nearest = distance < least ? i : nearest;
    least = fmin(least, distance);
  }
  return bl_part_path(bl_part_child(results->motor, "grain", nearest), NULL);
}

static double peak_position(const BlResults *results, BlProfile profile, double time) {
  g_autofree double *values = g_new(double, results->station_count);
  bl_results_profile_at(results, profile, time, values);
  size_t best = 0;
  for (size_t i = 1; i < results->station_count; i++)
    best = fabs(values[i]) > fabs(values[best]) ? i : best;
  const double *edges = bl_burnback_station_edges(results->burnback);
  return (edges[best] + edges[best + 1]) / 2;
}

static void check_pressure(BlSummary *summary, const BlResults *results) {
  const double *figures = summary->figures;
  if (figures[BL_FIGURE_PEAK_PRESSURE] > limit(results, "pressure"))
    bl_alerts_add(
        summary->alerts, BL_ALERT_WARNING, "pressure", "nozzle.throat-diameter",
        _("Pressure reaches %s at %s, above the limit of %s. Widen the throat or lessen the burn area."),
        bl_value_metric(figures[BL_FIGURE_PEAK_PRESSURE], BL_QUANTITY_PRESSURE).text,
        bl_value_metric(peak_time(results, BL_CHANNEL_HEAD_PRESSURE), BL_QUANTITY_TIME).text,
        bl_value_metric(limit(results, "pressure"), BL_QUANTITY_PRESSURE).text);
  if (figures[BL_FIGURE_HOOP_MARGIN] < 0)
    bl_alerts_add(summary->alerts, BL_ALERT_WARNING, "hoop-stress", "limits.wall-thickness",
                  _("The case's hoop stress reaches %s, which with a safety factor of %s is beyond its yield "
                    "strength. Thicken the wall or lower the pressure."),
                  bl_value_metric(figures[BL_FIGURE_HOOP_STRESS], BL_QUANTITY_PRESSURE).text,
                  number(limit(results, "safety-factor")).text);
}

static void check_mass_flux(BlSummary *summary, const BlResults *results) {
  double flux = summary->figures[BL_FIGURE_PEAK_MASS_FLUX];
  if (flux <= limit(results, "mass-flux"))
    return;
  double position = peak_position(results, BL_PROFILE_MASS_FLUX, summary->densest_time);
  bl_alerts_add(
      summary->alerts, BL_ALERT_WARNING, "mass-flux", grain_at(results, position).text,
      _("Mass flux reaches %s at %s, %s from the head, above the limit of %s. Expect erosive burning; "
        "widen the port there."),
      bl_value_metric(flux, BL_QUANTITY_MASS_FLUX).text,
      bl_value_metric(summary->densest_time, BL_QUANTITY_TIME).text,
      bl_value_metric(position, BL_QUANTITY_LENGTH).text,
      bl_value_metric(limit(results, "mass-flux"), BL_QUANTITY_MASS_FLUX).text);
}

static void check_mach(BlSummary *summary, const BlResults *results) {
  double mach = summary->figures[BL_FIGURE_PEAK_MACH];
  double position = peak_position(results, BL_PROFILE_MACH, summary->fastest_time);
  BlValueText place = bl_value_metric(position, BL_QUANTITY_LENGTH);
  if (mach > limit(results, "mach"))
    bl_alerts_add(
        summary->alerts, BL_ALERT_WARNING, "mach", grain_at(results, position).text,
        _("The port's flow reaches Mach %s at %s, %s from the head, above the limit of %s. Widen the "
          "port there."),
        number(mach).text, bl_value_metric(summary->fastest_time, BL_QUANTITY_TIME).text, place.text,
        number(limit(results, "mach")).text);
  if (mach > 0.995)
    bl_alerts_add(summary->alerts, BL_ALERT_WARNING, "port-choked", grain_at(results, position).text,
                  _("The port chokes %s from the head, so it sets the pressure in place of the throat, which "
                    "only the 1D models follow. Make the port wider than the throat."),
                  place.text);
}

static void check_port_ratio(BlSummary *summary, const BlResults *results) {
  double ratio = summary->figures[BL_FIGURE_PORT_THROAT_RATIO];
  if (ratio < limit(results, "port-throat-ratio") * (1 - 1e-3))
    bl_alerts_add(
        summary->alerts, BL_ALERT_WARNING, "port-throat-ratio",
        grain_at(results, summary->tightest_position).text,
        _("The port/throat ratio is %s, %s from the head, below the limit of %s. Widen the port there "
          "or narrow the throat."),
        number(ratio).text, bl_value_metric(summary->tightest_position, BL_QUANTITY_LENGTH).text,
        number(limit(results, "port-throat-ratio")).text);
}

static void check_nozzle(BlSummary *summary, const BlResults *results) {
  const double *times = bl_results_channel(results, BL_CHANNEL_TIME);
  const double *exits = bl_results_channel(results, BL_CHANNEL_EXIT_PRESSURE);
  double ambient = bl_part_child_number(results->motor, "conditions", "ambient-pressure");
  double separating =
      ambient * bl_part_child_number(results->motor, "nozzle", "separation-ratio") * (1 + 1e-9);
  double separated = 0, burn_time = summary->figures[BL_FIGURE_BURN_TIME];
  for (size_t i = 1; i < bl_results_sample_count(results); i++)
    if (exits[i] <= separating)
      separated += fmax(fmin(times[i], summary->burn_end) - fmax(times[i - 1], summary->burn_start), 0);
  if (separated > limit(results, "separation-share") * burn_time)
    bl_alerts_add(
        summary->alerts, BL_ALERT_WARNING, "separation", "nozzle.exit-diameter",
        _("The jet is overexpanded enough to separate for %.0f%% of the burn. Narrow the exit or raise "
          "the pressure."),
        100 * separated / burn_time);
  if (summary->figures[BL_FIGURE_MEAN_PRESSURE] < 1.8 * ambient)
    bl_alerts_add(
        summary->alerts, BL_ALERT_WARNING, "unchoked", "nozzle.throat-diameter",
        _("The mean pressure is too low to choke the nozzle, and a real motor may go out. Narrow the "
          "throat or add burn area."));
}

static void check_residue(BlSummary *summary, const BlResults *results) {
  double left = bl_results_channel(results, BL_CHANNEL_PROPELLANT_MASS)[bl_results_sample_count(results) - 1];
  if (left > 1e-3 * summary->figures[BL_FIGURE_PROPELLANT_MASS])
    bl_alerts_add(
        summary->alerts, BL_ALERT_WARNING, "unburnt", "grain",
        _("%s of propellant never burns, as no flame reaches it. Check which surfaces are inhibited."),
        bl_value_metric(left, BL_QUANTITY_MASS).text);
}

void bl_summary_check_limits(BlSummary *summary, const BlResults *results) {
  check_pressure(summary, results);
  check_mass_flux(summary, results);
  check_mach(summary, results);
  check_port_ratio(summary, results);
  if (results->complete) {
    check_nozzle(summary, results);
    check_residue(summary, results);
  }
}
