/* Building a plot. */
#include "plot/plot-private.h"

#include <math.h>

static void clear_trace(void *data) {
  BlTrace *trace = data;
  g_free(trace->label);
  g_free(trace->x);
  g_free(trace->y);
  g_free(trace->y_high);
}

static void clear_limit(void *data) {
  g_free(((BlLimit *)data)->label);
}

static void clear_map(BlMap *map) {
  g_free(map->x);
  g_free(map->y);
  g_free(map->values);
}

BlPlot *bl_plot_new(const char *title) {
  BlPlot *plot = g_new0(BlPlot, 1);
  plot->title = g_strdup(title);
  plot->x_axis.included = plot->x_range = bl_range_empty();
  bl_plot_add_panel(plot);
  return plot;
}

void bl_plot_free(BlPlot *plot) {
  if (!plot)
    return;
  for (BlPanel *panel = plot->panels; panel < plot->panels + plot->panel_count; panel++) {
    for (int axis = 0; axis < BL_PANEL_AXES; axis++)
      g_free(panel->axes[axis].label);
    g_array_unref(panel->traces);
    g_array_unref(panel->limits);
    clear_map(&panel->map);
  }
  g_free(plot->x_axis.label);
  g_free(plot->title);
  g_free(plot);
}

void bl_plot_set_title(BlPlot *plot, const char *title) {
  g_free(plot->title);
  plot->title = g_strdup(title);
}

void bl_plot_add_panel(BlPlot *plot) {
  g_return_if_fail(plot->panel_count < BL_MAX_PANELS);
  BlPanel *panel = &plot->panels[plot->panel_count++];
  for (int axis = 0; axis < BL_PANEL_AXES; axis++)
    panel->axes[axis].included = bl_range_empty();
  panel->traces = g_array_new(FALSE, FALSE, sizeof(BlTrace));
  g_array_set_clear_func(panel->traces, clear_trace);
  panel->limits = g_array_new(FALSE, FALSE, sizeof(BlLimit));
  g_array_set_clear_func(panel->limits, clear_limit);
}

static BlPanel *last_panel(BlPlot *plot) {
  return &plot->panels[plot->panel_count - 1];
}

static BlPlotAxis *axis_of(BlPlot *plot, BlAxis axis) {
  return axis == BL_AXIS_X ? &plot->x_axis : &last_panel(plot)->axes[axis];
}

void bl_plot_set_axis(BlPlot *plot, BlAxis axis, const char *label, const BlUnit *unit) {
  BlPlotAxis *target = axis_of(plot, axis);
  g_free(target->label);
  target->label = g_strdup(label ? label : "");
  target->unit = unit;
}

void bl_plot_include(BlPlot *plot, BlAxis axis, double low, double high) {
  BlPlotAxis *target = axis_of(plot, axis);
  target->included = bl_range_with(bl_range_with(target->included, low), high);
}

void bl_plot_set_logarithmic(BlPlot *plot, BlAxis axis) {
  axis_of(plot, axis)->logarithmic = true;
}

static double *copy_values(const double *values, size_t count) {
  return values ? g_memdup2(values, count * sizeof *values) : NULL;
}

void bl_plot_add_series(BlPlot *plot, const BlSeries *series) {
  g_return_if_fail(series->axis == BL_AXIS_LEFT || series->axis == BL_AXIS_RIGHT);
  g_return_if_fail(series->style != BL_SERIES_BAND || series->y_high);
  g_return_if_fail(series->count == 0 || (series->x && series->y));
  BlTrace trace = {.label = g_strdup(series->label),
                   .x = copy_values(series->x, series->count),
                   .y = copy_values(series->y, series->count),
                   .y_high = copy_values(series->y_high, series->count),
                   .count = series->count,
                   .axis = series->axis,
                   .style = series->style,
                   .colour = series->colour > 0 ? series->colour - 1 : plot->colours_used,
                   .sorted = true,
                   .range = bl_range_empty()};
  for (size_t i = 0; i < trace.count; i++) {
    trace.sorted = trace.sorted && isfinite(trace.x[i]) && (i == 0 || trace.x[i] >= trace.x[i - 1]);
    plot->x_range = bl_range_with(plot->x_range, trace.x[i]);
    trace.range = bl_range_with(bl_range_with(trace.range, trace.y[i]), trace.y_high ? trace.y_high[i] : NAN);
  }
  plot->colours_used = MAX(plot->colours_used, trace.colour + 1);
  g_array_append_val(last_panel(plot)->traces, trace);
}

void bl_plot_add_limit(BlPlot *plot, BlAxis axis, double value, const char *label) {
  g_return_if_fail(axis == BL_AXIS_LEFT || axis == BL_AXIS_RIGHT);
  BlLimit limit = {axis, value, g_strdup(label)};
  g_array_append_val(last_panel(plot)->limits, limit);
}

void bl_plot_set_map(BlPlot *plot, const double *x, size_t columns, const double *y, size_t rows,
                     const double *values) {
  g_return_if_fail(columns > 0 && rows > 0);
  BlMap *map = &last_panel(plot)->map;
  clear_map(map);
  *map = (BlMap){copy_values(x, columns), copy_values(y, rows), copy_values(values, columns * rows), columns,
                 rows};
  plot->x_range = bl_range_with(bl_range_with(plot->x_range, x[0]), x[columns - 1]);
}

size_t bl_lower_bound(const double *values, size_t count, double x) {
  size_t low = 0, high = count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (values[middle] < x)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

size_t bl_nearest_index(const double *values, size_t count, double x) {
  size_t above = MIN(bl_lower_bound(values, count, x), count - 1);
  return above > 0 && x - values[above - 1] < values[above] - x ? above - 1 : above;
}

size_t bl_trace_window(const BlTrace *trace, BlRange shown, size_t *first) {
  *first = 0;
  if (!trace->sorted)
    return trace->count;
  *first = MAX(bl_lower_bound(trace->x, trace->count, shown.low), 1) - 1;
  return MIN(bl_lower_bound(trace->x, trace->count, nextafter(shown.high, INFINITY)) + 1, trace->count);
}
