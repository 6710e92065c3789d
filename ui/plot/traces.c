/* Drawing a plot's data: lines, bands, points and heat maps. */
#include "plot/plot-private.h"

#include <math.h>
#include <stdint.h>

/* Columns, and heat-map pixels, to a unit of the drawing: enough for a screen at 200%. */
#define DETAIL 2.0
/* cairo's fixed-point coordinates overflow not far beyond this. */
#define FAR 1e6

typedef struct {
  double x, y;
} Point;

/* Thins a line to the first, lowest, highest and last point of each column, which draws the same. */
typedef struct {
  cairo_t *cr;
  double column;
  Point first, last;
  double low, high;
  size_t held;
} Pen;

static void pen_flush(Pen *pen) {
  if (pen->held > 0)
    cairo_line_to(pen->cr, pen->first.x, pen->first.y);
  if (pen->held > 2) {
    bool rising = pen->last.y > pen->first.y;
    cairo_line_to(pen->cr, pen->first.x, rising ? pen->low : pen->high);
    cairo_line_to(pen->cr, pen->last.x, rising ? pen->high : pen->low);
  }
  if (pen->held > 1)
    cairo_line_to(pen->cr, pen->last.x, pen->last.y);
  pen->held = 0;
}

static void pen_add(Pen *pen, Point point) {
  double column = floor(point.x * DETAIL);
  if (pen->held > 0 && column != pen->column)
    pen_flush(pen);
  if (pen->held == 0)
    *pen = (Pen){pen->cr, column, point, point, point.y, point.y};
  pen->last = point;
  pen->low = MIN(pen->low, point.y);
  pen->high = MAX(pen->high, point.y);
  pen->held++;
}

static bool place(const BlLayout *layout, const BlPane *pane, BlAxis axis, double x, double y, Point *point) {
  Point exact = {bl_layout_x(layout, x), bl_pane_y(pane, axis, y)};
  *point = (Point){CLAMP(exact.x, -FAR, FAR), CLAMP(exact.y, -FAR, FAR)};
  return isfinite(exact.x) && isfinite(exact.y);
}

static void line_path(const BlLayout *layout, const BlPane *pane, const BlTrace *trace, cairo_t *cr) {
  Pen pen = {cr};
  size_t first, end = bl_trace_window(trace, layout->shown, &first);
  for (size_t i = first; i < end; i++) {
    Point point;
    if (place(layout, pane, trace->axis, trace->x[i], trace->y[i], &point)) {
      pen_add(&pen, point);
    } else {
      pen_flush(&pen);
      cairo_new_sub_path(cr);
    }
  }
  pen_flush(&pen);
}

static void band_path(const BlLayout *layout, const BlPane *pane, const BlTrace *trace, cairo_t *cr) {
  Pen pen = {cr};
  Point point;
  size_t first, end = bl_trace_window(trace, layout->shown, &first);
  for (size_t i = first; i < end; i++)
    if (place(layout, pane, trace->axis, trace->x[i], trace->y[i], &point))
      pen_add(&pen, point);
  pen_flush(&pen);
  for (size_t i = end; i-- > first;)
    if (place(layout, pane, trace->axis, trace->x[i], trace->y_high[i], &point))
      pen_add(&pen, point);
  pen_flush(&pen);
}

/* Each colour has a shape of its own, which tells series apart in grey. */
static void marker_path(cairo_t *cr, int colour, Point at, double radius) {
  static const struct {
    int corners;
    double turn, size;
  } shapes[] = {{20, 0, 1}, {4, 0.5, 1.25}, {3, 0, 1.4}, {4, 0, 1.3}, {3, 0.5, 1.4}, {5, 0, 1.2}};
  size_t kind = (size_t)colour % G_N_ELEMENTS(shapes);
  cairo_new_sub_path(cr);
  for (int i = 0; i < shapes[kind].corners; i++) {
    double angle = 2 * G_PI * (i + shapes[kind].turn) / shapes[kind].corners;
    double reach = radius * shapes[kind].size;
    cairo_line_to(cr, at.x + reach * sin(angle), at.y - reach * cos(angle));
  }
  cairo_close_path(cr);
}

/* Leaves out a marker that lies within `spacing` of the last, which for the first is `offset` to the left. */
static void draw_markers(const BlLayout *layout, const BlPane *pane, const BlTrace *trace, cairo_t *cr,
                         double spacing, double offset) {
  Point point, last = {layout->left - offset, NAN};
  size_t first, end = bl_trace_window(trace, layout->shown, &first);
  for (size_t i = first; i < end; i++) {
    if (!place(layout, pane, trace->axis, trace->x[i], trace->y[i], &point))
      continue;
    bool apart = trace->style == BL_SERIES_POINTS && !(fabs(point.y - last.y) < spacing);
    if (!apart && fabs(point.x - last.x) < spacing)
      continue;
    marker_path(cr, trace->colour, point, 0.24 * layout->look.font_size);
    cairo_fill(cr);
    last = point;
  }
}

/* Two lines are told apart by lightness alone, and a family of many by its order. */
static bool has_markers(const BlPane *pane, const BlTrace *trace) {
  size_t lines = 0;
  for (size_t i = 0; i < pane->panel->traces->len; i++) {
    const BlTrace *other = &g_array_index(pane->panel->traces, BlTrace, i);
    lines += other->style == BL_SERIES_LINE && other->label;
  }
  return trace->style == BL_SERIES_POINTS || (trace->style == BL_SERIES_LINE && trace->label && lines > 2);
}

static void set_style(const BlLayout *layout, const BlTrace *trace, cairo_t *cr) {
  static const double opacity[] = {
      [BL_SERIES_LINE] = 1, [BL_SERIES_PINNED] = 0.75, [BL_SERIES_POINTS] = 0.9, [BL_SERIES_BAND] = 0.22};
  double em = layout->look.font_size;
  bool pinned = trace->style == BL_SERIES_PINNED;
  bl_set_colour(cr, bl_series_colour(trace->colour, layout->look.dark), opacity[trace->style]);
  cairo_set_line_width(cr, em / (pinned ? 8 : 6));
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash(cr, (const double[]){0.5 * em, 0.3 * em}, pinned ? 2 : 0, 0);
}

static void draw_trace(const BlLayout *layout, const BlPane *pane, const BlTrace *trace, cairo_t *cr) {
  double pitch = 7 * layout->look.font_size;
  set_style(layout, trace, cr);
  if (trace->style == BL_SERIES_BAND) {
    band_path(layout, pane, trace, cr);
    cairo_fill(cr);
  } else if (trace->style == BL_SERIES_POINTS) {
    draw_markers(layout, pane, trace, cr, 1.5, 0);
  } else {
    line_path(layout, pane, trace, cr);
    cairo_stroke(cr);
    if (has_markers(pane, trace))
      draw_markers(layout, pane, trace, cr, pitch, pitch * fmod(0.3 + 0.38 * trace->colour, 1));
  }
}

void bl_draw_traces(const BlLayout *layout, const BlPane *pane, cairo_t *cr) {
  static const BlSeriesStyle back_to_front[] = {BL_SERIES_BAND, BL_SERIES_PINNED, BL_SERIES_POINTS,
                                                BL_SERIES_LINE};
  cairo_save(cr);
  cairo_rectangle(cr, layout->left - 1, pane->top - 2, layout->right - layout->left + 2,
                  pane->bottom - pane->top + 4);
  cairo_clip(cr);
  for (size_t layer = 0; layer < G_N_ELEMENTS(back_to_front); layer++)
    for (size_t i = pane->panel->traces->len; i-- > 0;) {
      const BlTrace *trace = &g_array_index(pane->panel->traces, BlTrace, i);
      if (trace->style == back_to_front[layer])
        draw_trace(layout, pane, trace, cr);
    }
  cairo_restore(cr);
}

void bl_draw_swatch(const BlLayout *layout, const BlPane *pane, const BlTrace *trace, cairo_t *cr, double x,
                    double y, double width) {
  double em = layout->look.font_size;
  cairo_save(cr);
  set_style(layout, trace, cr);
  if (trace->style == BL_SERIES_BAND) {
    cairo_rectangle(cr, x, y - 0.4 * em, width, 0.8 * em);
  } else if (trace->style != BL_SERIES_POINTS) {
    cairo_move_to(cr, x, y);
    cairo_line_to(cr, x + width, y);
    cairo_stroke(cr);
  }
  if (has_markers(pane, trace))
    marker_path(cr, trace->colour, (Point){x + width / 2, y}, 0.24 * em);
  cairo_fill(cr);
  cairo_restore(cr);
}

static uint32_t map_pixel(const BlPane *pane, double value) {
  double share = bl_scale_share(&pane->scales[BL_AXIS_COLOUR], value);
  if (!isfinite(share))
    return 0;
  BlColour colour = bl_ramp_colour(BL_RAMP_HEAT, share);
  return 0xff000000U | (uint32_t)(colour.red * 255) << 16 | (uint32_t)(colour.green * 255) << 8 |
         (uint32_t)(colour.blue * 255);
}

/* Each pixel takes its nearest cell, so the picture shows no value that the data lack. */
static void fill_map_row(const BlPane *pane, const size_t *columns, size_t row, uint32_t *pixels, int width) {
  const BlMap *map = &pane->panel->map;
  for (int i = 0; i < width; i++)
    pixels[i] = i > 0 && columns[i] == columns[i - 1]
                    ? pixels[i - 1]
                    : map_pixel(pane, map->values[row * map->columns + columns[i]]);
}

static cairo_surface_t *map_image(const BlLayout *layout, const BlPane *pane, int width, int height) {
  const BlMap *map = &pane->panel->map;
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  unsigned char *data = cairo_image_surface_get_data(image);
  g_autofree size_t *columns = g_new(size_t, width);
  for (int i = 0; i < width; i++)
    columns[i] = bl_nearest_index(map->x, map->columns, bl_scale_value(&layout->x_scale, (i + 0.5) / width));
  for (int j = 0; data && j < height; j++) {
    double y = bl_scale_value(&pane->scales[BL_AXIS_LEFT], 1 - (j + 0.5) / height);
    fill_map_row(pane, columns, bl_nearest_index(map->y, map->rows, y),
                 (uint32_t *)(data + (size_t)j * cairo_image_surface_get_stride(image)), width);
  }
  cairo_surface_mark_dirty(image);
  return image;
}

void bl_draw_map(const BlLayout *layout, const BlPane *pane, cairo_t *cr) {
  if (!pane->panel->map.values)
    return;
  cairo_surface_t *image = map_image(layout, pane, (int)((layout->right - layout->left) * DETAIL),
                                     (int)(fmax(pane->bottom - pane->top, 1) * DETAIL));
  cairo_save(cr);
  cairo_translate(cr, layout->left, pane->top);
  cairo_scale(cr, 1 / DETAIL, 1 / DETAIL);
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_paint(cr);
  cairo_restore(cr);
  cairo_surface_destroy(image);
}
