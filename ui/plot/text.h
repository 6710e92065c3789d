/* Single lines of plain text, which measure the same on every kind of surface. */
#pragma once

#include <pango/pangocairo.h>

/* The caller unrefs it. */
PangoLayout *bl_font_new(double size, PangoWeight weight);

double bl_text_width(PangoLayout *font, const char *text);

/* In the current colour, with its middle at height y. `anchor` is 0 to start at x, 0.5 to centre on it and 1
 * to end at it. Text longer than `room` is shortened; INFINITY sets no limit. */
void bl_text_draw(cairo_t *cr, PangoLayout *font, const char *text, double x, double y, double anchor,
                  double room);

/* Adds a rectangle with rounded corners to the path, as a card to write on. */
void bl_card_path(cairo_t *cr, double x, double y, double width, double height, double radius);
