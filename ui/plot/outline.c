/* Drawing a shape's outline. */
#include "plot/palette.h"
#include "plot/section.h"

/* Adds the loops of the solid that loop `first` belongs to, and returns the first loop of the next. */
static size_t solid_path(const BlOutline *outline, size_t first, cairo_t *cr, BlSectionFrame frame) {
  size_t end = first;
  for (; end < outline->count && outline->loops[end].solid == outline->loops[first].solid; end++) {
    const BlLoop *loop = &outline->loops[end];
    cairo_new_sub_path(cr);
    for (size_t i = 0; i < loop->count; i++)
      cairo_line_to(cr, frame.x + frame.scale * loop->points[i].u, frame.y - frame.scale * loop->points[i].v);
    cairo_close_path(cr);
  }
  return end;
}

/* Every cut is edged first and cleared afterwards, which leaves only the edge of their union. */
void bl_section_draw_outline(const BlOutline *outline, bool dark, cairo_t *cr, BlSectionFrame frame) {
  const BlTheme *theme = bl_theme(dark);
  cairo_save(cr);
  cairo_new_path(cr);
  cairo_push_group(cr);
  size_t first_cut = solid_path(outline, 0, cr, frame);
  bl_set_colour(cr, theme->propellant, 1);
  cairo_fill(cr);
  cairo_set_operator(cr, CAIRO_OPERATOR_ATOP);
  bl_set_colour(cr, theme->flame, 1);
  cairo_set_line_width(cr, 2.4);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  for (size_t i = first_cut; i < outline->count; cairo_stroke(cr))
    i = solid_path(outline, i, cr, frame);
  cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
  for (size_t i = first_cut; i < outline->count; cairo_fill(cr))
    i = solid_path(outline, i, cr, frame);
  cairo_pop_group_to_source(cr);
  cairo_paint(cr);
  cairo_restore(cr);
}
