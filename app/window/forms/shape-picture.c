#include "forms/shape-picture.h"

#include "widgets/bl-autoptr.h"

#include <adwaita.h>

typedef struct {
  BlOutline *outline;
  double middle, extent;
} Picture;

void bl_trace_outline(cairo_t *cr, const BlOutline *outline, BlSectionFrame frame) {
  for (const BlLoop *loop = outline->loops; loop < outline->loops + outline->count; loop++) {
    cairo_new_sub_path(cr);
    for (size_t i = 0; i < loop->count; i++)
      cairo_line_to(cr, frame.x + frame.scale * loop->points[i].u, frame.y - frame.scale * loop->points[i].v);
    cairo_close_path(cr);
  }
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height, gpointer data) {
  const Picture *picture = data;
  const BlOutline *outline = picture->outline;
  double scale = (MIN(width, height) - 2) / picture->extent;
  BlSectionFrame frame = {width / 2.0 - scale * picture->middle, height / 2.0, scale};
  if (outline)
    bl_section_draw_outline(outline, adw_style_manager_get_dark(adw_style_manager_get_default()), cr, frame);
}

static void picture_free(gpointer data) {
  g_clear_pointer(&((Picture *)data)->outline, bl_outline_free);
  g_free(data);
}

/* The shapes that a loft's section can take are told apart across the grain, and the rest from the side. */
static bool is_cross_section(const char *shape) {
  const BlPartSpec *grain = bl_spec_child(bl_motor_spec(), "grain")->spec;
  return bl_spec_child(bl_spec_child(bl_spec_child(grain, "loft")->spec, "section")->spec, shape) != NULL;
}

GtkWidget *bl_shape_picture_new(const char *shape, int size) {
  g_autoptr(BlMotor) motor = bl_motor_new();
  BlPart *grain = bl_part_child(motor, "grain", 0);
  double diameter = bl_part_number(grain, "diameter"), length = 1.25 * diameter;
  bool across = is_cross_section(shape);
  bl_part_set_number(grain, "length", length, NULL);
  Picture picture = {NULL, across ? 0 : length / 2, across ? diameter : length};
  if (bl_grain_set_shape(grain, shape, NULL))
    picture.outline = bl_grain_outline(grain, across ? BL_PLANE_ACROSS : BL_PLANE_SIDE,
                                       bl_grain_handle_z(grain, NAN), NULL);
  GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", size, "content-height", size,
                                 "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, g_memdup2(&picture, sizeof picture),
                                 picture_free);
  return area;
}
