#include "plot/firing-charts.h"

#include <glib/gi18n-lib.h>

enum { LAW_POINTS = 60 };

static const char *name_of(const BlComparison *comparison) {
  return bl_part_text(bl_comparison_firing(comparison), "name");
}

static void add_measured(BlPlot *plot, const BlPart *firing, double offset, BlSignal signal,
                         BlSeries series) {
  const double *pairs = bl_part_table(firing, bl_signal_output(signal)->name, &series.count);
  g_autofree double *times = g_new(double, series.count), *values = g_new(double, series.count);
  for (size_t i = 0; i < series.count; i++) {
    times[i] = pairs[2 * i] + offset;
    values[i] = pairs[2 * i + 1];
  }
  series.x = times;
  series.y = values;
  bl_plot_add_series(plot, &series);
}

static void start_panel(BlPlot *plot, BlSignal signal, bool first, const BlUnitSet *units) {
  const BlOutput *output = bl_signal_output(signal);
  if (!first)
    bl_plot_add_panel(plot);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Time"), units->of[BL_QUANTITY_TIME]);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, bl_translate(output->label), units->of[output->quantity]);
  bl_plot_include(plot, BL_AXIS_LEFT, 0, NAN);
}

BlPlot *bl_chart_firing(const BlPart *firing, const BlUnitSet *units) {
  BlPlot *plot = bl_plot_new(bl_part_text(firing, "name"));
  for (BlSignal signal = 0, panels = 0; signal < BL_SIGNAL_COUNT; signal++)
    if (bl_part_has(firing, bl_signal_output(signal)->name)) {
      start_panel(plot, signal, panels++ == 0, units);
      add_measured(plot, firing, 0, signal, (BlSeries){_("Measured"), .colour = 2});
    }
  return plot;
}

static void add_predicted(BlPlot *plot, const BlComparison *comparison, BlSignal signal, BlSeries series) {
  const BlResults *results = bl_comparison_results(comparison);
  series.x = bl_results_channel(results, BL_CHANNEL_TIME);
  series.y = bl_results_channel(results, bl_comparison_channel(comparison, signal));
  series.count = bl_results_sample_count(results);
  bl_plot_add_series(plot, &series);
}

static bool has_signal(const BlComparison *comparison, BlSignal signal) {
  return bl_part_has(bl_comparison_firing(comparison), bl_signal_output(signal)->name);
}

/* Several firings have a colour each, with the prediction dashed. */
static void add_signal(BlPlot *plot, const BlComparison *const *comparisons, BlSignal signal) {
  bool several = comparisons[1] != NULL;
  for (int i = 0; comparisons[i]; i++) {
    if (!has_signal(comparisons[i], signal))
      continue;
    add_predicted(plot, comparisons[i], signal,
                  several ? (BlSeries){i ? NULL : _("Predicted"), .style = BL_SERIES_PINNED, .colour = i + 1}
                          : (BlSeries){_("Predicted"), .colour = 1});
    add_measured(
        plot, bl_comparison_firing(comparisons[i]), bl_comparison_offset(comparisons[i]), signal,
        (BlSeries){several ? name_of(comparisons[i]) : _("Measured"), .colour = several ? i + 1 : 2});
  }
}

BlPlot *bl_chart_comparisons(const BlComparison *const *comparisons, const BlUnitSet *units) {
  BlPlot *plot = bl_plot_new(comparisons[1] ? NULL : name_of(comparisons[0]));
  for (BlSignal signal = 0, panels = 0; signal < BL_SIGNAL_COUNT; signal++) {
    const BlComparison *const *with = comparisons;
    while (*with && !has_signal(*with, signal))
      with++;
    if (!*with)
      continue;
    start_panel(plot, signal, panels++ == 0, units);
    add_signal(plot, comparisons, signal);
  }
  return plot;
}

static void add_columns(BlPlot *plot, const BlReconstruction *reconstruction, BlReconstructedColumn across,
                        BlReconstructedColumn column, BlSeriesStyle style, const BlUnitSet *units) {
  const BlOutput *x = bl_reconstructed_output(across), *y = bl_reconstructed_output(column);
  bl_plot_set_axis(plot, BL_AXIS_X, bl_translate(x->label), units->of[x->quantity]);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, bl_translate(y->label), units->of[y->quantity]);
  for (size_t i = 0; i < bl_reconstruction_count(reconstruction); i++) {
    const BlReconstructed *found = bl_reconstruction_firing(reconstruction, i);
    bl_plot_add_series(plot,
                       &(BlSeries){name_of(found->replay), found->columns[across], found->columns[column],
                                   .count = BL_RECONSTRUCTION_STEPS, .style = style, .colour = (int)i + 1});
  }
}

BlPlot *bl_chart_reconstruction(const BlReconstruction *reconstruction, const BlUnitSet *units) {
  bool nozzle = false;
  for (size_t i = 0; i < bl_reconstruction_count(reconstruction); i++)
    nozzle |= !isnan(bl_reconstruction_firing(reconstruction, i)->nozzle_efficiency);
  BlPlot *plot = bl_plot_new(NULL);
  add_columns(plot, reconstruction, BL_RECONSTRUCTED_WEB, BL_RECONSTRUCTED_HUMP, BL_SERIES_LINE, units);
  bl_plot_include(plot, BL_AXIS_LEFT, 0.9, 1.1);
  bl_plot_add_panel(plot);
  add_columns(plot, reconstruction, BL_RECONSTRUCTED_WEB, BL_RECONSTRUCTED_THROAT, BL_SERIES_LINE, units);
  if (nozzle) {
    bl_plot_add_panel(plot);
    add_columns(plot, reconstruction, BL_RECONSTRUCTED_WEB, BL_RECONSTRUCTED_NOZZLE_EFFICIENCY,
                BL_SERIES_LINE, units);
    bl_plot_include(plot, BL_AXIS_LEFT, 0.9, 1);
  }
  return plot;
}

BlPlot *bl_chart_found_rates(const BlReconstruction *reconstruction, const BlUnitSet *units) {
  BlFoundLaw law = bl_reconstruction_law(reconstruction);
  double pressures[LAW_POINTS], rates[LAW_POINTS];
  for (int i = 0; i < LAW_POINTS; i++) {
    pressures[i] =
        0.8 * law.low_pressure + (1.15 * law.high_pressure - 0.8 * law.low_pressure) * i / (LAW_POINTS - 1);
    rates[i] = law.rate * pow(pressures[i] / law.at, law.exponent);
  }
  BlPlot *plot = bl_plot_new(NULL);
  add_columns(plot, reconstruction, BL_RECONSTRUCTED_PRESSURE, BL_RECONSTRUCTED_BURN_RATE, BL_SERIES_POINTS,
              units);
  bl_plot_add_series(plot, &(BlSeries){_("The law found"), pressures, rates, .count = LAW_POINTS});
  return plot;
}
