/* The cursor, and the card that reads values out under the pointer. */
#include "plot/plot-private.h"

#include <math.h>

enum { MOST_ROWS = 20, DIGITS = 4 };

typedef struct {
  const BlPane *pane;
  const BlTrace *trace; /* NULL for a row with no swatch */
  const char *label;
  char value[140];
} Row;

typedef struct {
  Row rows[MOST_ROWS];
  size_t count;
} Card;

static double interpolate(const BlTrace *trace, const double *values, double x) {
  if (!trace->sorted || trace->count == 0 || x < trace->x[0] || x > trace->x[trace->count - 1])
    return NAN;
  size_t above = bl_lower_bound(trace->x, trace->count, x);
  if (trace->style == BL_SERIES_POINTS || above == 0)
    return values[bl_nearest_index(trace->x, trace->count, x)];
  double share = (x - trace->x[above - 1]) / (trace->x[above] - trace->x[above - 1]);
  return values[above - 1] + share * (values[above] - values[above - 1]);
}

/* A series that doubles back has no one value at x, so it gives its sample nearest the pointer. */
static double nearest_sample(const BlLayout *layout, const BlPane *pane, const BlTrace *trace) {
  double nearest = 2 * layout->look.font_size, value = NAN;
  for (size_t i = 0; i < trace->count; i++) {
    double distance = hypot(bl_layout_x(layout, trace->x[i]) - layout->look.hover_x,
                            bl_pane_y(pane, trace->axis, trace->y[i]) - layout->look.hover_y);
    if (distance < nearest) {
      nearest = distance;
      value = trace->y[i];
    }
  }
  return value;
}

static BlValueText value_text(double si, const BlPlotAxis *axis) {
  return bl_value_rounded(si, axis->unit ? axis->unit : bl_unit_at(BL_QUANTITY_NONE, 0), DIGITS);
}

static Row *add_row(Card *card, const char *label, const BlPlotAxis *axis, double value) {
  if (card->count == MOST_ROWS || !isfinite(value))
    return NULL;
  Row *row = &card->rows[card->count++];
  *row = (Row){.label = label};
  g_strlcpy(row->value, value_text(value, axis).text, sizeof row->value);
  return row;
}

static void add_trace(Card *card, const BlLayout *layout, const BlPane *pane, const BlTrace *trace,
                      double x) {
  const BlPlotAxis *axis = &pane->panel->axes[trace->axis];
  double value = trace->sorted ? interpolate(trace, trace->y, x) : nearest_sample(layout, pane, trace);
  Row *row = trace->label ? add_row(card, trace->label, axis, value) : NULL;
  if (!row)
    return;
  row->pane = pane;
  row->trace = trace;
  if (trace->style == BL_SERIES_BAND && trace->sorted)
    g_snprintf(row->value, sizeof row->value, "%s – %s", value_text(value, axis).text,
               value_text(interpolate(trace, trace->y_high, x), axis).text);
}

static void add_map(Card *card, const BlLayout *layout, const BlPane *pane, double x) {
  const BlMap *map = &pane->panel->map;
  const BlPlotAxis *axes = pane->panel->axes;
  double share = (pane->bottom - layout->look.hover_y) / (pane->bottom - pane->top);
  if (!map->values || !(share >= 0 && share <= 1))
    return;
  size_t row = bl_nearest_index(map->y, map->rows, bl_scale_value(&pane->scales[BL_AXIS_LEFT], share));
  add_row(card, axes[BL_AXIS_LEFT].label, &axes[BL_AXIS_LEFT], map->y[row]);
  add_row(card, axes[BL_AXIS_COLOUR].label, &axes[BL_AXIS_COLOUR],
          map->values[row * map->columns + bl_nearest_index(map->x, map->columns, x)]);
}

static Card read_values(const BlLayout *layout, double x) {
  Card card = {0};
  add_row(&card, layout->plot->x_axis.label, &layout->plot->x_axis, x);
  for (const BlPane *pane = layout->panes; pane < layout->panes + layout->plot->panel_count; pane++) {
    add_map(&card, layout, pane, x);
    for (size_t i = 0; i < pane->panel->traces->len; i++)
      add_trace(&card, layout, pane, &g_array_index(pane->panel->traces, BlTrace, i), x);
  }
  return card;
}

static void draw_row(const BlLayout *layout, const Row *row, cairo_t *cr, double x, double y, double width) {
  double em = layout->look.font_size;
  if (row->trace)
    bl_draw_swatch(layout, row->pane, row->trace, cr, x + 0.7 * em, y, 1.2 * em);
  bl_set_colour(cr, layout->theme->faint_ink, 1);
  bl_text_draw(cr, layout->font, row->label, x + 2.3 * em, y, 0,
               width - bl_text_width(layout->font, row->value) - 3.5 * em);
  bl_set_colour(cr, layout->theme->ink, 1);
  bl_text_draw(cr, layout->font, row->value, x + width - 0.7 * em, y, 1, INFINITY);
}

static void draw_card(const BlLayout *layout, const Card *card, cairo_t *cr) {
  double em = layout->look.font_size, pitch = 1.45 * em, width = 0, height = card->count * pitch + 0.8 * em;
  for (const Row *row = card->rows; row < card->rows + card->count; row++)
    width = fmax(width, bl_text_width(layout->font, row->label) + bl_text_width(layout->font, row->value));
  width = round(fmin(width + 4.5 * em, layout->width - 2));
  double x = layout->look.hover_x + em;
  x = round(x + width < layout->width ? x : fmax(x - width - 2 * em, 1));
  double y = round(fmax(fmin(layout->look.hover_y + em, layout->height - height - 2), 1));
  bl_card_path(cr, x + 0.5, y + 0.5, width, round(height), em / 2);
  bl_set_colour(cr, bl_colour_mix(layout->theme->background, layout->theme->ink, layout->look.dark ? 0.1 : 0),
                0.95);
  cairo_fill_preserve(cr);
  bl_set_colour(cr, layout->theme->ink, 0.25);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
  for (size_t i = 0; i < card->count; i++)
    draw_row(layout, &card->rows[i], cr, x, round(y + 0.4 * em + (i + 0.5) * pitch), width);
}

static void draw_dot(const BlLayout *layout, const BlPane *pane, const BlTrace *trace, cairo_t *cr,
                     double x) {
  double y = bl_pane_y(pane, trace->axis, interpolate(trace, trace->y, x));
  if (trace->style != BL_SERIES_LINE || !trace->label || !(y >= pane->top - 1 && y <= pane->bottom + 1))
    return;
  cairo_arc(cr, bl_layout_x(layout, x), y, 0.36 * layout->look.font_size, 0, 2 * G_PI);
  bl_set_colour(cr, bl_series_colour(trace->colour, layout->look.dark), 1);
  cairo_fill_preserve(cr);
  bl_set_colour(cr, layout->theme->background, 1);
  cairo_set_line_width(cr, 1.5);
  cairo_stroke(cr);
}

/* A line through the panes, with a dot on each series. False if x is not in view. */
static bool draw_rule(const BlLayout *layout, cairo_t *cr, double x, double opacity) {
  double position = bl_layout_x(layout, x);
  if (!(position > layout->left - 0.5 && position < layout->right + 0.5))
    return false;
  for (const BlPane *pane = layout->panes; pane < layout->panes + layout->plot->panel_count; pane++) {
    bl_set_colour(cr, layout->theme->ink, opacity);
    cairo_rectangle(cr, floor(position), pane->top, 1, pane->bottom - pane->top);
    cairo_fill(cr);
    for (size_t i = 0; i < pane->panel->traces->len; i++)
      draw_dot(layout, pane, &g_array_index(pane->panel->traces, BlTrace, i), cr, x);
  }
  return true;
}

void bl_draw_readout(const BlLayout *layout, cairo_t *cr) {
  draw_rule(layout, cr, layout->look.cursor, 0.75);
  double x = bl_scale_value(&layout->x_scale,
                            (layout->look.hover_x - layout->left) / (layout->right - layout->left));
  if (!isfinite(layout->look.hover_y) || !draw_rule(layout, cr, x, 0.3))
    return;
  Card card = read_values(layout, x);
  draw_card(layout, &card, cr);
}
