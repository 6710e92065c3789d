#include "analysis/summary.h"

#include "ballistics/firing.h"

static const double standard_gravity = 9.80665;

size_t bl_results_peak_sample(const BlResults *results, BlChannel channel) {
  const double *values = bl_results_channel(results, channel);
  size_t best = 0;
  for (size_t i = 1; i < bl_results_sample_count(results); i++)
    best = values[i] > values[best] ? i : best;
  return best;
}

static double peak(const BlResults *results, BlChannel channel) {
  return bl_results_channel(results, channel)[bl_results_peak_sample(results, channel)];
}

static double last(const BlResults *results, BlChannel channel) {
  return bl_results_channel(results, channel)[bl_results_sample_count(results) - 1];
}

static double ratio(double above, double below) {
  return below > 0 ? above / below : 0;
}

/* The first moment, or the last, at which a channel has a share of its peak. */
static double crossing(const BlResults *results, BlChannel channel, double share, bool from_end) {
  const double *values = bl_results_channel(results, channel),
               *times = bl_results_channel(results, BL_CHANNEL_TIME);
  double level = share * peak(results, channel);
  size_t outer = from_end ? bl_results_sample_count(results) - 1 : 0, inner = outer;
  while (values[inner] < level) {
    outer = inner;
    inner = from_end ? inner - 1 : inner + 1;
  }
  return times[outer] +
         (times[inner] - times[outer]) * ratio(level - values[outer], values[inner] - values[outer]);
}

/* Over the burn time, of a channel, or of that times the throat's area. */
static double integral(const BlSummary *summary, const BlResults *results, BlChannel channel,
                       bool over_throat) {
  const double *values = bl_results_channel(results, channel),
               *times = bl_results_channel(results, BL_CHANNEL_TIME);
  const double *throats = bl_results_channel(results, BL_CHANNEL_THROAT_DIAMETER);
  double sum = 0;
  for (size_t i = 1; i < bl_results_sample_count(results); i++) {
    double from = fmax(times[i - 1], summary->burn_start), to = fmin(times[i], summary->burn_end);
    double share = ((from + to) / 2 - times[i - 1]) / (times[i] - times[i - 1]);
    if (to > from)
      sum += (to - from) * (values[i - 1] + share * (values[i] - values[i - 1])) *
             (over_throat ? bl_circle_area((throats[i - 1] + throats[i]) / 2) : 1);
  }
  return sum;
}

/* The peak of a channel once the chamber has filled; or, if it never does, its value at the greatest flow. */
static size_t filled_peak(const BlResults *results, BlChannel channel) {
  const double *values = bl_results_channel(results, channel);
  const double *made = bl_results_channel(results, BL_CHANNEL_GAS_GENERATION);
  const double *igniter = bl_results_channel(results, BL_CHANNEL_IGNITER_FLOW);
  const double *expelled = bl_results_channel(results, BL_CHANNEL_MASS_FLOW);
  double least = 0.05 * peak(results, BL_CHANNEL_GAS_GENERATION), highest = -1;
  size_t best = bl_results_peak_sample(results, BL_CHANNEL_MASS_FLOW);
  for (size_t i = 0; i < bl_results_sample_count(results); i++)
    if (made[i] > least && bl_chamber_filled(made[i], igniter[i], expelled[i]) && values[i] > highest) {
      best = i;
      highest = values[i];
    }
  return best;
}

static void find_curve_figures(BlSummary *summary, const BlResults *results) {
  double *figures = summary->figures;
  double impulse = last(results, BL_CHANNEL_IMPULSE),
         mass = bl_results_channel(results, BL_CHANNEL_PROPELLANT_MASS)[0];
  summary->burn_start = crossing(results, BL_CHANNEL_THRUST, 0.05, false);
  summary->burn_end = crossing(results, BL_CHANNEL_THRUST, 0.05, true);
  double time = figures[BL_FIGURE_BURN_TIME] = summary->burn_end - summary->burn_start;
  figures[BL_FIGURE_PEAK_PRESSURE] =
      fmax(peak(results, BL_CHANNEL_HEAD_PRESSURE), peak(results, BL_CHANNEL_NOZZLE_PRESSURE));
  figures[BL_FIGURE_MEAN_PRESSURE] = ratio(integral(summary, results, BL_CHANNEL_HEAD_PRESSURE, false), time);
  figures[BL_FIGURE_PEAK_THRUST] = peak(results, BL_CHANNEL_THRUST);
  figures[BL_FIGURE_MEAN_THRUST] = ratio(impulse, time);
  figures[BL_FIGURE_TOTAL_IMPULSE] = impulse;
  figures[BL_FIGURE_SPECIFIC_IMPULSE] = ratio(impulse, mass * standard_gravity);
  figures[BL_FIGURE_PROPELLANT_MASS] = mass;
  figures[BL_FIGURE_EXPELLED_MASS] = last(results, BL_CHANNEL_EXPELLED_MASS);
  figures[BL_FIGURE_PEAK_KN] = peak(results, BL_CHANNEL_KN);
  const double *times = bl_results_channel(results, BL_CHANNEL_TIME);
  summary->densest_time = times[filled_peak(results, BL_CHANNEL_MASS_FLUX)];
  summary->fastest_time = times[filled_peak(results, BL_CHANNEL_PORT_MACH)];
  figures[BL_FIGURE_PEAK_MASS_FLUX] = bl_results_at(results, BL_CHANNEL_MASS_FLUX, summary->densest_time);
  figures[BL_FIGURE_PEAK_MACH] = bl_results_at(results, BL_CHANNEL_PORT_MACH, summary->fastest_time);
  figures[BL_FIGURE_IDEAL_IMPULSE] = results->impulse_before[0];
  figures[BL_FIGURE_THRUST_COEFFICIENT] = ratio(integral(summary, results, BL_CHANNEL_THRUST, false),
                                                integral(summary, results, BL_CHANNEL_NOZZLE_PRESSURE, true));
  figures[BL_FIGURE_IDEAL_THRUST_COEFFICIENT] =
      figures[BL_FIGURE_THRUST_COEFFICIENT] * ratio(results->impulse_before[BL_LOSS_DIVERGENCE], impulse);
  figures[BL_FIGURE_IGNITION_DELAY] = crossing(results, BL_CHANNEL_GAS_GENERATION, 0.1, false);
}

typedef struct {
  double area, position, peak_flux;
} Tightest;

/* The duct that carries most burning area for its size, between two positions. Without a duct there, as
 * behind an end burner, the gas has the whole chamber. */
static Tightest tightest_port(const BlGrainState *grain, const BlResults *results, double from, double to) {
  Tightest tightest = {bl_circle_area(2 * bl_assembly_radius(bl_burnback_assembly(grain->burnback))), to, 0};
  double upstream = 0, worst = 0;
  for (size_t i = 0; i < grain->station_count; i++) {
    double middle = (grain->edges[i] + grain->edges[i + 1]) / 2, duct = grain->duct_areas[i];
    for (size_t k = grain->first_of[i]; k < grain->first_of[i + 1]; k++)
      upstream += grain->patch_states[grain->by_station[k]].area;
    if (middle < from || middle > to || duct <= 0)
      continue;
    tightest.peak_flux = fmax(tightest.peak_flux, results->peak_fluxes[i]);
    if (upstream / duct > worst) {
      worst = upstream / duct;
      tightest.area = duct;
      tightest.position = middle;
    }
  }
  return tightest;
}

static void find_grain_figures(BlSummary *summary, const BlResults *results) {
  const BlAssembly *assembly = bl_burnback_assembly(results->burnback);
  BlGrainState *grain = bl_grain_state_new(results->motor, results->burnback, 0);
  double throat = bl_circle_area(bl_results_channel(results, BL_CHANNEL_THROAT_DIAMETER)[0]);
  Tightest whole = tightest_port(grain, results, 0, bl_assembly_length(assembly));
  summary->tightest_position = whole.position;
  summary->figures[BL_FIGURE_PORT_THROAT_RATIO] = whole.area / throat;
  summary->figures[BL_FIGURE_INITIAL_KN] = grain->area / throat;
  summary->figures[BL_FIGURE_VOLUME_LOADING] =
      fmin(ratio(grain->volume, bl_assembly_chamber_volume(assembly)), 1);
  double head = INFINITY, aft = -INFINITY;
  summary->grains = g_new(BlGrainFlow, bl_assembly_grain_count(assembly));
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++) {
    BlGrainFigures extent = bl_assembly_grain(assembly, i);
    Tightest own = tightest_port(grain, results, extent.z_head, extent.z_aft);
    head = fmin(head, extent.z_head);
    aft = fmax(aft, extent.z_aft);
    summary->grains[i] = (BlGrainFlow){own.area / throat, own.peak_flux};
  }
  summary->figures[BL_FIGURE_PROPELLANT_LENGTH] = aft - head;
  bl_grain_state_free(grain);
}

/* Lamé's stress at the bore of a cylinder, which holds for thin walls and thick. */
static void find_hoop_figures(BlSummary *summary, const BlResults *results) {
  const BlMotor *motor = results->motor;
  double inner = bl_assembly_radius(bl_burnback_assembly(results->burnback));
  double outer = inner + bl_part_child_number(motor, "limits", "wall-thickness");
  double load = summary->figures[BL_FIGURE_PEAK_PRESSURE] -
                bl_part_child_number(motor, "conditions", "ambient-pressure");
  double stress = fmax(load, 1) * (outer * outer + inner * inner) / (outer * outer - inner * inner);
  summary->figures[BL_FIGURE_HOOP_STRESS] = stress;
  summary->figures[BL_FIGURE_HOOP_MARGIN] =
      bl_part_child_number(motor, "limits", "yield-strength") /
          (stress * bl_part_child_number(motor, "limits", "safety-factor")) -
      1;
}

static void find_losses(BlSummary *summary, const BlResults *results) {
  for (size_t i = 0; i < BL_LOSS_COUNT; i++) {
    double before = results->impulse_before[i];
    double after =
        i + 1 < BL_LOSS_COUNT ? results->impulse_before[i + 1] : summary->figures[BL_FIGURE_TOTAL_IMPULSE];
    summary->losses[i] =
        (BlLoss){bl_loss_output((BlLossKind)i), before > 0 ? after / before : 1, before - after};
  }
}

/* Class A ends at 2.5 N s, and each class is twice the last. After Z come AA, AB and so on. */
static void name_class(BlSummary *summary) {
  static const char *const fractions[] = {"1/8A", "1/4A", "1/2A"};
  double impulse = summary->figures[BL_FIGURE_TOTAL_IMPULSE];
  int step = (int)ceil(log2(fmax(impulse, 0.3) / 2.5));
  char *name = summary->impulse_class;
  if (step < 0)
    g_strlcpy(name, fractions[step + 3], sizeof summary->impulse_class);
  else if (step < 26)
    g_snprintf(name, sizeof summary->impulse_class, "%c", 'A' + step);
  else
    g_snprintf(name, sizeof summary->impulse_class, "%c%c", 'A' + step / 26 - 1, 'A' + step % 26);
  g_snprintf(summary->designation, sizeof summary->designation, "%s%.0f", name,
             summary->figures[BL_FIGURE_MEAN_THRUST]);
}

BlSummary *bl_summary_new(const BlResults *results) {
  BlSummary *summary = g_new0(BlSummary, 1);
  find_curve_figures(summary, results);
  find_grain_figures(summary, results);
  find_hoop_figures(summary, results);
  find_losses(summary, results);
  name_class(summary);
  summary->alerts = bl_alerts_new();
  bl_summary_check_limits(summary, results);
  bl_alerts_append(summary->alerts, results->alerts);
  bl_alerts_append(summary->alerts, bl_burnback_alerts(results->burnback));
  return summary;
}

void bl_summary_free(BlSummary *summary) {
  if (!summary)
    return;
  bl_alerts_free(summary->alerts);
  g_free(summary->grains);
  g_free(summary);
}

bool bl_summary_has(const BlSummary *summary, BlFigure figure) {
  return isfinite(summary->figures[figure]);
}

double bl_summary_figure(const BlSummary *summary, BlFigure figure) {
  return bl_summary_has(summary, figure) ? summary->figures[figure] : 0;
}

BlGrainFlow bl_summary_grain(const BlSummary *summary, size_t grain) {
  return summary->grains[grain];
}

const char *bl_summary_class(const BlSummary *summary) {
  return summary->impulse_class;
}

const char *bl_summary_designation(const BlSummary *summary) {
  return summary->designation;
}

const BlLoss *bl_summary_losses(const BlSummary *summary, size_t *count) {
  *count = BL_LOSS_COUNT;
  return summary->losses;
}

const BlAlerts *bl_summary_alerts(const BlSummary *summary) {
  return summary->alerts;
}
