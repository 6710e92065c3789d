/* The ranges of a plot's axes and the places of its parts. Lengths are in ems of the plot's font. */
#include "plot/plot-private.h"

#include <math.h>

/* A limit joins the range once the data reach this share of it. */
#define LIMIT_NEARNESS 0.8

BlPlotLook bl_plot_look(void) {
  return (BlPlotLook){.font_size = 12, .from = NAN, .to = NAN, .cursor = NAN, .hover_x = NAN, .hover_y = NAN};
}

static bool is_zoomed(const BlPlotLook *look) {
  return look->from < look->to;
}

static BlRange range_union(BlRange a, BlRange b) {
  return bl_range_with(bl_range_with(a, b.low), b.high);
}

static double showable(const BlPlotAxis *axis, double value) {
  return axis->logarithmic && value <= 0 ? NAN : value;
}

static BlRange range_of(const BlPlotAxis *axis, BlRange range, const double *values, size_t first,
                        size_t end) {
  for (size_t i = first; values && i < end; i++)
    range = bl_range_with(range, showable(axis, values[i]));
  return range;
}

static BlRange with_included(const BlPlotAxis *axis, BlRange range) {
  return range_of(axis, range, (const double[]){axis->included.low, axis->included.high}, 0, 2);
}

static BlRange whole_x_range(const BlPlot *plot) {
  BlRange range = plot->x_axis.logarithmic ? bl_range_empty() : plot->x_range;
  for (size_t p = 0; plot->x_axis.logarithmic && p < plot->panel_count; p++) {
    const BlPanel *panel = &plot->panels[p];
    range = range_of(&plot->x_axis, range, panel->map.x, 0, panel->map.columns);
    for (size_t i = 0; i < panel->traces->len; i++) {
      const BlTrace *trace = &g_array_index(panel->traces, BlTrace, i);
      range = range_of(&plot->x_axis, range, trace->x, 0, trace->count);
    }
  }
  return with_included(&plot->x_axis, range);
}

static BlRange trace_range(const BlLayout *layout, const BlPlotAxis *axis, const BlTrace *trace) {
  if (!is_zoomed(&layout->look) && !axis->logarithmic)
    return trace->range;
  size_t first, end = bl_trace_window(trace, layout->shown, &first);
  return range_of(axis, range_of(axis, bl_range_empty(), trace->y, first, end), trace->y_high, first, end);
}

static BlRange data_range(const BlLayout *layout, const BlPanel *panel, BlAxis which) {
  const BlPlotAxis *axis = &panel->axes[which];
  BlRange range = is_zoomed(&layout->look) ? bl_range_empty() : with_included(axis, bl_range_empty());
  if (which == BL_AXIS_COLOUR)
    return range_of(axis, range, panel->map.values, 0, panel->map.columns * panel->map.rows);
  if (which == BL_AXIS_LEFT)
    range = range_of(axis, range, panel->map.y, 0, panel->map.rows);
  for (size_t i = 0; i < panel->traces->len; i++) {
    const BlTrace *trace = &g_array_index(panel->traces, BlTrace, i);
    if (trace->axis == which)
      range = range_union(range, trace_range(layout, axis, trace));
  }
  for (size_t i = 0; i < panel->limits->len && !is_zoomed(&layout->look); i++) {
    const BlLimit *limit = &g_array_index(panel->limits, BlLimit, i);
    if (limit->axis == which && range.high > LIMIT_NEARNESS * limit->value)
      range = bl_range_with(range, limit->value);
  }
  return range;
}

/* Both y axes get the same number of steps, so that one grid serves them. Returns the share of the pane that
 * the worse of them fills. */
static double try_intervals(BlPane *pane, const BlRange *ranges, int intervals) {
  double fill = 1;
  for (BlAxis which = BL_AXIS_LEFT; which <= BL_AXIS_RIGHT; which++) {
    const BlPlotAxis *axis = &pane->panel->axes[which];
    BlScale *scale = &pane->scales[which];
    BlRange range = ranges[which];
    if (pane->panel->map.values) {
      *scale = bl_scale_exact(axis->unit, axis->logarithmic, range, intervals);
      continue;
    }
    range.high += 0.02 * (range.high - range.low);
    *scale = bl_scale_rounded(axis->unit, axis->logarithmic, range, intervals);
    if (range.low < range.high)
      fill = fmin(fill, bl_scale_share(scale, range.high) - bl_scale_share(scale, range.low));
  }
  return fill;
}

static void fit_pane(const BlLayout *layout, BlPane *pane) {
  BlRange ranges[BL_PANEL_AXES];
  for (int axis = 0; axis < BL_PANEL_AXES; axis++) {
    ranges[axis] = data_range(layout, pane->panel, axis);
    pane->used[axis] = pane->panel->axes[axis].label || ranges[axis].low <= ranges[axis].high;
  }
  int most = (int)fmin(fmax((pane->bottom - pane->top) / (2.4 * layout->look.font_size), 2), 9);
  int best = most;
  for (int intervals = most - 1; intervals >= MAX(2, most / 2); intervals--)
    if (try_intervals(pane, ranges, intervals) > try_intervals(pane, ranges, best) - 0.02)
      best = intervals;
  try_intervals(pane, ranges, best);
  const BlPlotAxis *colour = &pane->panel->axes[BL_AXIS_COLOUR];
  pane->scales[BL_AXIS_COLOUR] =
      bl_scale_exact(colour->unit, colour->logarithmic, ranges[BL_AXIS_COLOUR], most);
}

/* The room beside the panes for an axis's ticks and label. */
static double axis_margin(const BlLayout *layout, const BlPane *pane, BlAxis axis) {
  if (!pane->used[axis])
    return 0;
  BlTick ticks[BL_MAX_TICKS];
  double em = layout->look.font_size, widest = 2 * em;
  for (size_t i = 0, count = bl_scale_ticks(&pane->scales[axis], ticks); i < count; i++)
    widest = fmax(widest, bl_text_width(layout->font, ticks[i].text));
  return widest + (axis == BL_AXIS_COLOUR ? 4.8 : 3) * em;
}

static void stack_panes(BlLayout *layout, double top) {
  double em = layout->look.font_size, gap = 1.5 * em, bottom = layout->height - 3.6 * em;
  size_t count = layout->plot->panel_count;
  double pitch = fmax((bottom - top + gap) / count, gap + 1);
  double left = 1.5 * em, right = 1.5 * em;
  for (size_t i = 0; i < count; i++) {
    BlPane *pane = &layout->panes[i];
    *pane = (BlPane){&layout->plot->panels[i], round(top + i * pitch), round(top + (i + 1) * pitch - gap)};
    fit_pane(layout, pane);
    left = fmax(left, axis_margin(layout, pane, BL_AXIS_LEFT));
    right = fmax(right,
                 fmax(axis_margin(layout, pane, BL_AXIS_RIGHT), axis_margin(layout, pane, BL_AXIS_COLOUR)));
  }
  layout->left = round(left);
  layout->right = fmax(round(layout->width - right), layout->left + 1);
}

BlLayout bl_layout(const BlPlot *plot, const BlPlotLook *look, double width, double height) {
  BlLayout layout = {plot, look ? *look : bl_plot_look(), .width = width, .height = height};
  double em = layout.look.font_size;
  layout.theme = bl_theme(layout.look.dark);
  layout.font = bl_font_new(em, PANGO_WEIGHT_NORMAL);
  layout.shown = is_zoomed(&layout.look) ? (BlRange){layout.look.from, layout.look.to} : whole_x_range(plot);
  layout.legend_top = (plot->title ? 2.7 : 0.4) * em;
  stack_panes(&layout, layout.legend_top + bl_legend(&layout, NULL) + 0.7 * em);
  layout.x_scale = bl_scale_exact(plot->x_axis.unit, plot->x_axis.logarithmic, layout.shown,
                                  (int)fmin(fmax((layout.right - layout.left) / (5 * em), 2), 12));
  layout.shown = (BlRange){bl_scale_value(&layout.x_scale, 0), bl_scale_value(&layout.x_scale, 1)};
  return layout;
}

void bl_layout_clear(BlLayout *layout) {
  g_clear_object(&layout->font);
}

double bl_layout_x(const BlLayout *layout, double x) {
  return layout->left + bl_scale_share(&layout->x_scale, x) * (layout->right - layout->left);
}

double bl_pane_y(const BlPane *pane, BlAxis axis, double y) {
  return pane->bottom - bl_scale_share(&pane->scales[axis], y) * (pane->bottom - pane->top);
}

BlPlotSpan bl_plot_span(const BlPlot *plot, const BlPlotLook *look, double width, double height) {
  BlLayout layout = bl_layout(plot, look, width, height);
  bl_layout_clear(&layout);
  return (BlPlotSpan){layout.left, layout.right, layout.shown.low, layout.shown.high,
                      plot->x_axis.logarithmic};
}

BlPlotSpan bl_plot_rise(const BlPlot *plot, const BlPlotLook *look, double width, double height) {
  BlLayout layout = bl_layout(plot, look, width, height);
  const BlScale *scale = &layout.panes[0].scales[BL_AXIS_LEFT];
  bl_layout_clear(&layout);
  return (BlPlotSpan){layout.panes[0].bottom, layout.panes[0].top, bl_scale_value(scale, 0),
                      bl_scale_value(scale, 1), scale->logarithmic};
}

double bl_plot_span_position(BlPlotSpan span, double value) {
  double share = span.logarithmic ? log(value / span.from) / log(span.to / span.from)
                                  : (value - span.from) / (span.to - span.from);
  return span.left + share * (span.right - span.left);
}

double bl_plot_span_value(BlPlotSpan span, double position) {
  double share = (position - span.left) / (span.right - span.left);
  return span.logarithmic ? span.from * pow(span.to / span.from, share)
                          : span.from + share * (span.to - span.from);
}
