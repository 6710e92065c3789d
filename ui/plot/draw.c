/* Drawing a plot: its title, grid, axes and limits, round the data. */
#include "plot/image.h"
#include "plot/plot-private.h"

#include <math.h>

static void hairline(cairo_t *cr, double x0, double y0, double x1, double y1) {
  cairo_set_line_width(cr, 1);
  cairo_move_to(cr, floor(x0) + 0.5, floor(y0) + 0.5);
  cairo_line_to(cr, floor(x1) + 0.5, floor(y1) + 0.5);
  cairo_stroke(cr);
}

static char *axis_title(const BlPlotAxis *axis) {
  const char *label = axis->label ? axis->label : "";
  return axis->unit && *axis->unit->label ? g_strdup_printf("%s (%s)", label, axis->unit->label)
                                          : g_strdup(label);
}

static void draw_grid(const BlLayout *layout, const BlPane *pane, cairo_t *cr) {
  BlTick ticks[BL_MAX_TICKS];
  bl_set_colour(cr, layout->theme->ink, 0.09);
  for (size_t i = 0, count = bl_scale_ticks(&layout->x_scale, ticks); i < count; i++) {
    double x = layout->left + ticks[i].share * (layout->right - layout->left);
    hairline(cr, x, pane->top, x, pane->bottom);
  }
  BlAxis axis = pane->used[BL_AXIS_LEFT] ? BL_AXIS_LEFT : BL_AXIS_RIGHT;
  for (size_t i = 0, count = bl_scale_ticks(&pane->scales[axis], ticks); i < count; i++) {
    double y = pane->bottom - ticks[i].share * (pane->bottom - pane->top);
    hairline(cr, layout->left, y, layout->right, y);
  }
  bl_set_colour(cr, layout->theme->ink, 0.45);
  hairline(cr, layout->left, pane->bottom, layout->right, pane->bottom);
}

/* Where a pane has two axes, one that serves a single colour takes on that colour. */
static BlColour axis_colour(const BlLayout *layout, const BlPane *pane, BlAxis axis) {
  int colour = -1;
  for (size_t i = 0; i < pane->panel->traces->len; i++) {
    const BlTrace *trace = &g_array_index(pane->panel->traces, BlTrace, i);
    if (trace->axis != axis || trace->style == BL_SERIES_PINNED)
      continue;
    if (colour >= 0 && colour != trace->colour)
      return layout->theme->ink;
    colour = trace->colour;
  }
  if (colour < 0 || !pane->used[BL_AXIS_LEFT] || !pane->used[BL_AXIS_RIGHT])
    return layout->theme->ink;
  return bl_colour_mix(bl_series_colour(colour, layout->look.dark), layout->theme->ink, 0.25);
}

/* A title too long for the pane gives up its label before its unit. */
static void draw_y_title(const BlLayout *layout, const BlPane *pane, BlAxis axis, cairo_t *cr) {
  const BlPlotAxis *shown = &pane->panel->axes[axis];
  double em = layout->look.font_size, room = pane->bottom - pane->top + 1.2 * em;
  g_autofree char *title = axis_title(shown);
  bool unit_only = bl_text_width(layout->font, title) > room && shown->unit && *shown->unit->label;
  cairo_save(cr);
  cairo_translate(cr, round(axis == BL_AXIS_LEFT ? 1.2 * em : layout->width - 1.2 * em),
                  round((pane->top + pane->bottom) / 2));
  cairo_rotate(cr, -G_PI_2);
  bl_text_draw(cr, layout->font, unit_only ? shown->unit->label : title, 0, 0, 0.5, room);
  cairo_restore(cr);
}

static void draw_y_axis(const BlLayout *layout, const BlPane *pane, BlAxis axis, cairo_t *cr) {
  double em = layout->look.font_size;
  double x = axis == BL_AXIS_LEFT ? layout->left - 0.55 * em : layout->right + 0.55 * em;
  if (axis == BL_AXIS_COLOUR) {
    bl_ramp_fill(cr, BL_RAMP_HEAT, round(x + 0.3 * em), pane->top, em, pane->bottom - pane->top);
    x += 1.8 * em;
  }
  BlColour colour = axis_colour(layout, pane, axis);
  BlTick ticks[BL_MAX_TICKS];
  bl_set_colour(cr, colour, 0.85);
  for (size_t i = 0, count = bl_scale_ticks(&pane->scales[axis], ticks); i < count; i++)
    bl_text_draw(cr, layout->font, ticks[i].text, x,
                 pane->bottom - ticks[i].share * (pane->bottom - pane->top), axis == BL_AXIS_LEFT, INFINITY);
  bl_set_colour(cr, colour, 1);
  draw_y_title(layout, pane, axis, cr);
}

static void draw_x_axis(const BlLayout *layout, cairo_t *cr) {
  double em = layout->look.font_size, bottom = layout->panes[layout->plot->panel_count - 1].bottom;
  BlTick ticks[BL_MAX_TICKS];
  bl_set_colour(cr, layout->theme->ink, 0.85);
  for (size_t i = 0, count = bl_scale_ticks(&layout->x_scale, ticks); i < count; i++)
    bl_text_draw(cr, layout->font, ticks[i].text,
                 layout->left + ticks[i].share * (layout->right - layout->left), bottom + 1.1 * em, 0.5,
                 INFINITY);
  g_autofree char *title = axis_title(&layout->plot->x_axis);
  bl_set_colour(cr, layout->theme->ink, 1);
  bl_text_draw(cr, layout->font, title, (layout->left + layout->right) / 2, bottom + 2.6 * em, 0.5,
               layout->width);
}

static void draw_limit(const BlLayout *layout, const BlPane *pane, const BlLimit *limit, cairo_t *cr) {
  double y = bl_pane_y(pane, limit->axis, limit->value), em = layout->look.font_size;
  if (!(y >= pane->top - 1 && y <= pane->bottom))
    return;
  bl_set_colour(cr, bl_series_colour(4, layout->look.dark), 1);
  cairo_set_dash(cr, (const double[]){2, 3}, 2, 0);
  hairline(cr, layout->left, y, layout->right, y);
  cairo_set_dash(cr, NULL, 0, 0);
  bl_text_draw(cr, layout->font, limit->label, layout->right - em / 2,
               y + (y - pane->top > 1.5 * em ? -0.75 : 0.8) * em, 1, layout->right - layout->left - em);
}

static void draw_pane(const BlLayout *layout, const BlPane *pane, cairo_t *cr) {
  bl_draw_map(layout, pane, cr);
  draw_grid(layout, pane, cr);
  for (size_t i = 0; i < pane->panel->limits->len; i++)
    draw_limit(layout, pane, &g_array_index(pane->panel->limits, BlLimit, i), cr);
  bl_draw_traces(layout, pane, cr);
  for (int axis = 0; axis < BL_PANEL_AXES; axis++)
    if (pane->used[axis])
      draw_y_axis(layout, pane, axis, cr);
}

static void draw_title(const BlLayout *layout, cairo_t *cr) {
  double em = layout->look.font_size;
  PangoLayout *font = bl_font_new(1.15 * em, PANGO_WEIGHT_BOLD);
  bl_set_colour(cr, layout->theme->ink, 1);
  bl_text_draw(cr, font, layout->plot->title, layout->width / 2, 1.6 * em, 0.5, layout->width - 2 * em);
  g_object_unref(font);
}

void bl_plot_draw(const BlPlot *plot, const BlPlotLook *look, cairo_t *cr, double width, double height) {
  BlLayout layout = bl_layout(plot, look, width, height);
  cairo_save(cr);
  cairo_rectangle(cr, 0, 0, width, height);
  cairo_clip(cr);
  if (!layout.look.transparent) {
    bl_set_colour(cr, layout.theme->background, 1);
    cairo_paint(cr);
  }
  if (plot->title)
    draw_title(&layout, cr);
  bl_legend(&layout, cr);
  for (size_t i = 0; i < plot->panel_count; i++)
    draw_pane(&layout, &layout.panes[i], cr);
  draw_x_axis(&layout, cr);
  bl_draw_readout(&layout, cr);
  cairo_restore(cr);
  bl_layout_clear(&layout);
}

double bl_plot_usual_height(const BlPlot *plot) {
  return fmax(540, 100 + 220.0 * plot->panel_count);
}

typedef struct {
  const BlPlot *plot;
  const BlPlotLook *look;
} Subject;

static void paint_plot(cairo_t *cr, double width, double height, const void *data) {
  const Subject *subject = data;
  bl_plot_draw(subject->plot, subject->look, cr, width, height);
}

bool bl_plot_save(const BlPlot *plot, const BlPlotLook *look, const char *path, double width, double height,
                  BlError *error) {
  return bl_image_save(path, width, height, 2, paint_plot, &(Subject){plot, look}, error);
}
