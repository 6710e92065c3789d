/* The scene's legend. */
#include <glib/gi18n-lib.h>

#include "plot/text.h"
#include "scene/tint.h"

#define FONT_SIZE 12
#define MARGIN 16
#define BAR_WIDTH 190
#define BAR_HEIGHT 8

static void draw_key(const BlKey *key, BlRamp ramp, const BlTheme *theme, cairo_t *cr, PangoLayout *font,
                     double x, double bottom, double width) {
  const char *unit = key->scale.unit->label;
  g_autofree char *title = *unit ? g_strdup_printf("%s (%s)", key->label, unit) : g_strdup(key->label);
  double top = bottom - BAR_HEIGHT - 1.3 * FONT_SIZE;
  cairo_save(cr);
  bl_card_path(cr, x, round(top), width, BAR_HEIGHT, 2);
  cairo_clip(cr);
  bl_ramp_fill(cr, ramp, x, round(top), width, BAR_HEIGHT);
  cairo_restore(cr);
  bl_set_colour(cr, theme->ink, 1);
  bl_text_draw(cr, font, title, x, top - 0.95 * FONT_SIZE, 0, width + MARGIN);
  BlTick ticks[BL_MAX_TICKS];
  bl_set_colour(cr, theme->faint_ink, 1);
  for (size_t i = 0, count = bl_scale_ticks(&key->scale, ticks); i < count; i++) {
    cairo_rectangle(cr, round(x + ticks[i].share * (width - 1)), round(top) + BAR_HEIGHT, 1, 3);
    cairo_fill(cr);
    bl_text_draw(cr, font, ticks[i].text, x + ticks[i].share * width, bottom - 0.35 * FONT_SIZE, 0.5,
                 INFINITY);
  }
}

static void draw_kinds(const BlTint *tint, cairo_t *cr, PangoLayout *font, double y) {
  static const char *const labels[] = {[BL_SURFACE_BURNING] = N_("Burning"),
                                       [BL_SURFACE_INHIBITED] = N_("Inhibited"),
                                       [BL_SURFACE_VOID] = N_("Void"),
                                       [BL_SURFACE_BOND] = N_("Bonded")};
  double x = MARGIN;
  for (unsigned kind = 0; kind < G_N_ELEMENTS(labels); kind++) {
    if (!(tint->kinds >> kind & 1))
      continue;
    bl_card_path(cr, x, y - FONT_SIZE / 2.0, FONT_SIZE, FONT_SIZE, 3);
    bl_set_colour(cr, bl_surface_colour(kind, tint->dark), 1);
    cairo_fill(cr);
    bl_set_colour(cr, bl_theme(tint->dark)->ink, 1);
    bl_text_draw(cr, font, _(labels[kind]), x + 1.5 * FONT_SIZE, y, 0, INFINITY);
    x += round(bl_text_width(font, _(labels[kind]))) + 3 * FONT_SIZE;
  }
}

static void draw_motor_keys(const BlTint *tint, cairo_t *cr, double width, double height) {
  PangoLayout *font = bl_font_new(FONT_SIZE, PANGO_WEIGHT_NORMAL);
  const BlTheme *theme = bl_theme(tint->dark);
  double bar = fmin(BAR_WIDTH, round(width / 2 - 2 * MARGIN)), bottom = round(height) - MARGIN / 2.0;
  draw_kinds(tint, cr, font, bottom - FONT_SIZE);
  if (tint->surface.label && bar > 5 * FONT_SIZE)
    draw_key(&tint->surface, BL_RAMP_FIRE, theme, cr, font, MARGIN, bottom, bar);
  if (tint->exposure.label && bar > 5 * FONT_SIZE)
    draw_key(&tint->exposure, BL_RAMP_COOL, theme, cr, font, 3 * MARGIN + bar, bottom, bar);
  g_object_unref(font);
}

/* On a veil, as the picture under them may have the very same colours. */
static void draw_flow_keys(const BlTint *tint, cairo_t *cr, double width, double height) {
  BlColour colour = bl_theme(tint->dark)->background;
  double top = height - BL_FLOW_LEGEND_HEIGHT;
  cairo_pattern_t *veil = cairo_pattern_create_linear(0, top - FONT_SIZE / 2.0, 0, top + FONT_SIZE / 2.0);
  for (int end = 0; end < 2; end++)
    cairo_pattern_add_color_stop_rgba(veil, end, colour.red, colour.green, colour.blue, 0.88 * end);
  cairo_set_source(cr, veil);
  cairo_rectangle(cr, 0, top - FONT_SIZE, width, BL_FLOW_LEGEND_HEIGHT + FONT_SIZE);
  cairo_fill(cr);
  cairo_pattern_destroy(veil);
  bl_flow_keys_draw(tint->flow_keys, G_N_ELEMENTS(tint->flow_keys), tint->dark, cr, width, height);
}

void bl_tint_draw_legend(const BlTint *tint, cairo_t *cr, double width, double height) {
  (tint->flow ? draw_flow_keys : draw_motor_keys)(tint, cr, width, height);
}
