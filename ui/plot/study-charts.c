#include "plot/study-charts.h"

#include <burnline/scatter.h>
#include <glib/gi18n-lib.h>

/* A larger family is thinned evenly, since no more can be told apart. */
enum { MOST_CURVES = 12, BINS = 30 };

static const BlStudyRow *sound_row(const BlStudy *study, size_t index) {
  const BlStudyRow *row = bl_study_row(study, index);
  return row && !row->failure ? row : NULL;
}

static void set_output_axis(BlPlot *plot, BlAxis axis, const BlOutput *output, const BlUnitSet *units) {
  bl_plot_set_axis(plot, axis, bl_translate(output->label), units->of[output->quantity]);
}

static void set_input_axis(BlPlot *plot, BlAxis axis, const BlInput *input, const BlUnitSet *units) {
  bl_plot_set_axis(plot, axis, input->label, units->of[input->param->quantity]);
}

static void add_row(BlPlot *plot, const BlStudyRow *row, BlChannel channel, BlSeries series) {
  if (!row)
    return;
  series.x = row->times;
  series.y = channel == BL_CHANNEL_THRUST ? row->thrusts : row->pressures;
  series.count = row->sample_count;
  bl_plot_add_series(plot, &series);
}

static void add_family(BlPlot *plot, const BlStudy *study, BlChannel channel, const BlUnitSet *units) {
  size_t rows = bl_study_row_count(study), curves = MIN(rows, MOST_CURVES);
  for (size_t i = 0; i < curves; i++) {
    const BlStudyRow *row = sound_row(study, i * (rows - 1) / MAX(curves - 1, 1));
    g_autoptr(GString) label = g_string_new(NULL);
    for (size_t k = 0; row && k < bl_study_input_count(study); k++)
      g_string_append_printf(
          label, "%s%s", k ? ", " : "",
          bl_value_rounded(row->values[k], units->of[bl_study_input(study, k)->param->quantity], 4).text);
    add_row(plot, row, channel, (BlSeries){label->str, .colour = (int)i + 1});
  }
}

static void add_bands(BlPlot *plot, const BlStudy *study, BlChannel channel) {
  enum { LOWEST, LOW, MEDIAN, HIGH, HIGHEST, LEVELS };
  double times[BL_SCATTER_TIMES], levels[LEVELS][BL_SCATTER_TIMES];
  bl_scatter_times(study, times);
  for (int i = 0; i < BL_SCATTER_TIMES; i++) {
    BlStatistics at = bl_scatter_channel(study, channel, times[i]);
    for (int level = 0; level < LEVELS; level++)
      levels[level][i] = (const double[]){at.lowest, at.low, at.median, at.high, at.highest}[level];
  }
  BlSeries series = {_("Median"), times, levels[MEDIAN], .count = BL_SCATTER_TIMES, .colour = 1};
  bl_plot_add_series(plot, &series);
  /* xgettext: no-c-format */
  bl_plot_add_series(plot, &(BlSeries){_("95% of runs"), times, levels[LOW], levels[HIGH], BL_SCATTER_TIMES,
                                       .style = BL_SERIES_BAND, .colour = 1});
  bl_plot_add_series(plot, &(BlSeries){_("All runs"), times, levels[LOWEST], levels[HIGHEST],
                                       BL_SCATTER_TIMES, .style = BL_SERIES_BAND, .colour = 2});
}

static void add_search(BlPlot *plot, const BlStudy *study, BlChannel channel) {
  const BlGoal *goal = bl_study_goal(study);
  add_row(plot, sound_row(study, bl_study_best(study)), channel, (BlSeries){_("Best"), .colour = 1});
  add_row(plot, sound_row(study, 0), channel,
          (BlSeries){_("Before"), .style = BL_SERIES_PINNED, .colour = 3});
  if (channel != BL_CHANNEL_THRUST || goal->curve_rows == 0)
    return;
  g_autofree double *times = g_new(double, goal->curve_rows), *thrusts = g_new(double, goal->curve_rows);
  for (size_t i = 0; i < goal->curve_rows; i++) {
    times[i] = goal->curve[2 * i];
    thrusts[i] = goal->curve[2 * i + 1];
  }
  bl_plot_add_series(plot, &(BlSeries){_("Target"), times, thrusts, .count = goal->curve_rows, .colour = 2});
}

static void add_channel(BlPlot *plot, const BlStudy *study, BlChannel channel, const BlUnitSet *units) {
  set_output_axis(plot, BL_AXIS_LEFT, bl_channel_output(channel), units);
  bl_plot_include(plot, BL_AXIS_LEFT, 0, NAN);
  if (bl_study_kind(study) == BL_STUDY_SWEEP)
    add_family(plot, study, channel, units);
  else if (bl_study_kind(study) == BL_STUDY_SCATTER)
    add_bands(plot, study, channel);
  else
    add_search(plot, study, channel);
}

BlPlot *bl_chart_study_curves(const BlStudy *study, const BlUnitSet *units) {
  g_autofree char *title = NULL;
  if (bl_study_kind(study) == BL_STUDY_SWEEP)
    title = g_strjoin(", ", bl_study_input(study, 0)->label,
                      bl_study_input_count(study) > 1 ? bl_study_input(study, 1)->label : NULL, NULL);
  BlPlot *plot = bl_plot_new(title);
  set_output_axis(plot, BL_AXIS_X, bl_channel_output(BL_CHANNEL_TIME), units);
  add_channel(plot, study, BL_CHANNEL_HEAD_PRESSURE, units);
  bl_plot_add_limit(plot, BL_AXIS_LEFT, bl_study_pressure_limit(study), _("Pressure limit"));
  bl_plot_add_panel(plot);
  add_channel(plot, study, BL_CHANNEL_THRUST, units);
  return plot;
}

/* ---- One figure ---- */

static double *steps_of(const BlStudy *study, size_t input) {
  double *steps = g_new0(double, bl_study_steps(study, input));
  for (size_t i = 0; i < bl_study_steps(study, input); i++)
    steps[i] = bl_study_step(study, input, i);
  return steps;
}

/* The outer cells of a map reach half a step beyond their values, as the inner ones do. */
static void include_cells(BlPlot *plot, BlAxis axis, const double *steps, size_t count) {
  bl_plot_include(plot, axis, 1.5 * steps[0] - steps[MIN(1, count - 1)] / 2,
                  1.5 * steps[count - 1] - steps[MAX(count, 2) - 2] / 2);
}

static void draw_sweep(BlPlot *plot, const BlStudy *study, const double *values, BlFigure figure,
                       const BlUnitSet *units) {
  g_autofree double *x = steps_of(study, 0);
  size_t columns = bl_study_steps(study, 0);
  set_input_axis(plot, BL_AXIS_X, bl_study_input(study, 0), units);
  if (bl_study_input_count(study) == 1) {
    const char *label = bl_translate(bl_figure_output(figure)->label);
    bl_plot_add_series(plot, &(BlSeries){label, x, values, .count = columns, .colour = 1});
    bl_plot_add_series(
        plot, &(BlSeries){NULL, x, values, .count = columns, .style = BL_SERIES_POINTS, .colour = 1});
    return;
  }
  g_autofree double *y = steps_of(study, 1);
  set_input_axis(plot, BL_AXIS_LEFT, bl_study_input(study, 1), units);
  set_output_axis(plot, BL_AXIS_COLOUR, bl_figure_output(figure), units);
  bl_plot_set_map(plot, x, columns, y, bl_study_steps(study, 1), values);
  include_cells(plot, BL_AXIS_X, x, columns);
  include_cells(plot, BL_AXIS_LEFT, y, bl_study_steps(study, 1));
}

static void draw_histogram(BlPlot *plot, const BlStudy *study, const double *values, BlFigure figure,
                           const BlUnitSet *units) {
  BlStatistics all = bl_scatter_figure(study, figure);
  double width = fmax(all.highest - all.lowest, 1e-6 * fabs(all.mean) + DBL_MIN) / BINS;
  double edges[2 * BINS], heights[2 * BINS] = {0}, zeros[2 * BINS] = {0};
  for (size_t i = 0; i < bl_study_row_count(study); i++)
    if (!isnan(values[i]))
      heights[2 * (size_t)fmin((values[i] - all.lowest) / width, BINS - 1)]++;
  for (size_t bin = 0; bin < BINS; bin++) {
    edges[2 * bin] = all.lowest + width * (double)bin;
    edges[2 * bin + 1] = all.lowest + width * (double)(bin + 1);
    heights[2 * bin + 1] = heights[2 * bin];
  }
  set_output_axis(plot, BL_AXIS_X, bl_figure_output(figure), units);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Runs"), NULL);
  bl_plot_add_series(plot, &(BlSeries){NULL, edges, zeros, heights, G_N_ELEMENTS(edges),
                                       .style = BL_SERIES_BAND, .colour = 1});
  bl_plot_add_series(plot, &(BlSeries){_("Runs"), edges, heights, .count = G_N_ELEMENTS(edges), .colour = 1});
}

static void draw_course(BlPlot *plot, const BlStudy *study, const double *values, const BlUnitSet *units) {
  size_t count = bl_study_row_count(study);
  g_autofree double *runs = g_new(double, count), *within = g_new(double, count),
                    *beyond = g_new(double, count);
  for (size_t i = 0; i < count; i++) {
    const BlStudyRow *row = sound_row(study, i);
    runs[i] = (double)i + 1;
    within[i] = row && row->excess == 0 ? row->merit : NAN;
    beyond[i] = row && row->excess > 0 ? row->merit : NAN;
  }
  bl_plot_set_axis(plot, BL_AXIS_X, C_("noun", "Run"), NULL);
  bl_plot_add_series(plot,
                     &(BlSeries){NULL, runs, values, .count = count, .style = BL_SERIES_POINTS, .colour = 3});
  bl_plot_add_panel(plot);
  set_output_axis(plot, BL_AXIS_LEFT, bl_aim_output(bl_study_goal(study)->aim), units);
  bl_plot_add_series(plot, &(BlSeries){_("Within the limits"), runs, within, .count = count,
                                       .style = BL_SERIES_POINTS, .colour = 1});
  bl_plot_add_series(plot, &(BlSeries){_("Past a limit"), runs, beyond, .count = count,
                                       .style = BL_SERIES_POINTS, .colour = 2});
}

BlPlot *bl_chart_study_figure(const BlStudy *study, BlFigure figure, const BlUnitSet *units) {
  g_autofree double *values = g_new0(double, bl_study_row_count(study) + 1);
  for (size_t i = 0; i < bl_study_row_count(study); i++)
    values[i] = sound_row(study, i) ? sound_row(study, i)->figures[figure] : NAN;
  BlPlot *plot = bl_plot_new(NULL);
  BlStudyKind kind = bl_study_kind(study);
  set_output_axis(plot, BL_AXIS_LEFT, bl_figure_output(figure), units);
  if (figure == BL_FIGURE_PEAK_PRESSURE && kind != BL_STUDY_SCATTER && bl_study_steps(study, 1) == 1)
    bl_plot_add_limit(plot, BL_AXIS_LEFT, bl_study_pressure_limit(study), _("Pressure limit"));
  if (kind == BL_STUDY_SWEEP)
    draw_sweep(plot, study, values, figure, units);
  else if (kind == BL_STUDY_SCATTER)
    draw_histogram(plot, study, values, figure, units);
  else
    draw_course(plot, study, values, units);
  return plot;
}
