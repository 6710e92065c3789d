#include "plot/text.h"

#include <math.h>

PangoLayout *bl_font_new(double size, PangoWeight weight) {
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);

  PangoFontDescription *description = pango_font_description_from_string("Cantarell,Sans");
  pango_font_description_set_absolute_size(description, size * PANGO_SCALE);
  pango_font_description_set_weight(description, weight);
  PangoLayout *font = pango_layout_new(context);
  pango_layout_set_font_description(font, description);
  pango_font_description_free(description);
  g_object_unref(context);
  pango_layout_set_single_paragraph_mode(font, TRUE);
  pango_layout_set_ellipsize(font, PANGO_ELLIPSIZE_END);
  return font;
}

static PangoRectangle lay_out(PangoLayout *font, const char *text, double room) {
  g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
  pango_layout_set_width(font, room < 1e5 ? (int)(fmax(room, 0) * PANGO_SCALE) : -1);
  pango_layout_set_text(font, g_strdelimit(valid, "\n\r\t", ' '), -1);
  PangoRectangle extent;
  pango_layout_get_extents(font, NULL, &extent);
  return extent;
}

double bl_text_width(PangoLayout *font, const char *text) {
  return pango_units_to_double(lay_out(font, text, INFINITY).width);
}

void bl_text_draw(cairo_t *cr, PangoLayout *font, const char *text, double x, double y, double anchor,
                  double room) {
  PangoRectangle extent = lay_out(font, text, room);
  cairo_move_to(cr, round(x - pango_units_to_double(extent.x) - anchor * pango_units_to_double(extent.width)),
                round(y - pango_units_to_double(extent.height) / 2));
  pango_cairo_show_layout(cr, font);
  cairo_new_path(cr);
}

void bl_card_path(cairo_t *cr, double x, double y, double width, double height, double radius) {
  cairo_new_sub_path(cr);
  cairo_arc(cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
  cairo_arc(cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
  cairo_arc(cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
  cairo_arc(cr, x + radius, y + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path(cr);
}
