#include "plot/flow-picture.h"

#include "plot/flow-contour.h"
#include "plot/flow-key.h"
#include "plot/flow-solid.h"
#include "plot/image.h"

enum { MARGIN = 14, LEGEND_HEIGHT = BL_FLOW_LEGEND_HEIGHT };

/* A strip of the picture. The point (x, r) lies at (left + scale (x - from), axis - scale r). */
typedef struct {
  double left, axis, scale, from, to;
} View;

typedef struct {
  const BlFlowField *field;
  const BlFlowLook *look;
  double length, radius;
  BlFlowKey key;
  cairo_t *cr;
} Picture;

BlFlowLook bl_flow_look(void) {
  return (BlFlowLook){BL_FLOW_MACH, true,       .focus = NAN, bl_unit_set(BL_UNITS_METRIC),
                      .cut = 0.6,   .yaw = 0.6, 0.3};
}

static Picture picture_of(const BlFlowField *field) {
  BlVec extent = bl_flow_extent(field);
  return (Picture){field, .length = extent.x, extent.y};
}

static View whole_view(const Picture *picture, double width, double height) {
  double room = fmax(height - LEGEND_HEIGHT - 2 * MARGIN, 1);
  double scale = fmin(fmax(width - 2 * MARGIN, 1) / picture->length, 0.36 * room / (2 * picture->radius));
  return (View){(width - scale * picture->length) / 2, MARGIN + scale * picture->radius, scale, 0,
                picture->length};
}

/* Only the half above the axis, so that it can be twice as large. */
static View close_view(const Picture *picture, View whole, double width, double height) {
  double top = whole.axis + whole.scale * picture->radius + MARGIN,
         room = fmax(height - LEGEND_HEIGHT - top, 1);
  double across = fmax(width - 2 * MARGIN, 1), scale = fmin(room, across / 4.5) / picture->radius;
  double span = fmin(across / scale, picture->length), focus = picture->look->focus;
  double from = isnan(focus) ? picture->length - span : CLAMP(focus - span / 2, 0, picture->length - span);
  return (View){(width - scale * span) / 2, top + (room + scale * picture->radius) / 2, scale, from,
                from + span};
}

static void add_point(const Picture *picture, View view, double side, const double *point) {
  cairo_line_to(picture->cr, view.left + view.scale * (point[0] - view.from),
                view.axis - side * view.scale * point[1]);
}

static void add_contour(const Picture *picture, View view, double side) {
  cairo_new_sub_path(picture->cr);
  add_point(picture, view, side, (double[]){0, 0});
  for (size_t i = 0; i < bl_flow_field_rows(picture->field, BL_FLOW_CONTOUR); i++)
    add_point(picture, view, side, bl_flow_field_row(picture->field, BL_FLOW_CONTOUR, i));
}

/* Smoothed edges would leave seams between the cells. */
static void fill_cells(const Picture *picture, View view, double side) {
  cairo_set_antialias(picture->cr, CAIRO_ANTIALIAS_NONE);
  for (size_t c = 0; c < bl_flow_field_rows(picture->field, BL_FLOW_CELLS); c++) {
    const double *outline = bl_flow_field_row(picture->field, BL_FLOW_OUTLINES, c);
    if (outline[0] < view.from - picture->length / 8 || outline[0] > view.to + picture->length / 8)
      continue;
    for (size_t i = 0; i < BL_FLOW_CORNERS; i++)
      add_point(picture, view, side, outline + 2 * i);
    double value = bl_flow_field_row(picture->field, BL_FLOW_CELLS, c)[picture->look->value];
    bl_set_colour(picture->cr, bl_flow_key_colour(&picture->key, value), 1);
    cairo_fill(picture->cr);
  }
  cairo_set_antialias(picture->cr, CAIRO_ANTIALIAS_DEFAULT);
}

static void stroke_pieces(const Picture *picture, View view, double side, BlFlowTable table,
                          BlColour colour) {
  for (size_t i = 0; i < bl_flow_field_rows(picture->field, table); i++) {
    cairo_new_sub_path(picture->cr);
    add_point(picture, view, side, bl_flow_field_row(picture->field, table, i));
    add_point(picture, view, side, bl_flow_field_row(picture->field, table, i) + 3);
  }
  cairo_set_line_width(picture->cr, view.scale * picture->radius > 90 ? 0.9 : 0.5);
  bl_set_colour(picture->cr, colour, 0.65);
  cairo_stroke(picture->cr);
}

/* Whatever the gas leaves of the inside is propellant. */
static void draw_half(const Picture *picture, View view, double side) {
  const BlTheme *theme = bl_theme(picture->look->dark);
  cairo_t *cr = picture->cr;
  cairo_save(cr);
  cairo_rectangle(cr, view.left - 1, view.axis, view.scale * (view.to - view.from) + 2,
                  -side * (view.scale * picture->radius + 2));
  cairo_clip(cr);
  add_contour(picture, view, side);
  add_point(picture, view, side, (double[]){picture->length, 0});
  bl_set_colour(cr, theme->propellant, 1);
  cairo_fill(cr);
  fill_cells(picture, view, side);
  if (picture->look->blocks)
    stroke_pieces(picture, view, side, BL_FLOW_BLOCKS, (BlColour){0.2, 0.8, 0.85});
  if (picture->look->streamlines)
    stroke_pieces(picture, view, side, BL_FLOW_STREAMLINES, (BlColour){1, 1, 1});
  add_contour(picture, view, side);
  cairo_set_line_width(cr, 2);
  bl_set_colour(cr, theme->ink, 1);
  cairo_stroke(cr);
  cairo_restore(cr);
}

static void mark_close_view(const Picture *picture, View whole, View close) {
  double top = whole.axis - whole.scale * picture->radius - 4;
  cairo_rectangle(picture->cr, whole.left + whole.scale * close.from, top,
                  whole.scale * (close.to - close.from), whole.axis - top);
  cairo_set_line_width(picture->cr, 1);
  bl_set_colour(picture->cr, bl_theme(picture->look->dark)->faint_ink, 1);
  cairo_stroke(picture->cr);
}

static void draw_flat(const BlFlowField *field, const BlFlowLook *look, cairo_t *cr, double width,
                      double height) {
  Picture picture = picture_of(field);
  picture.look = look;
  picture.key = bl_flow_gas_key(field, look);
  picture.cr = cr;
  View whole = whole_view(&picture, width, height), close = close_view(&picture, whole, width, height);
  whole.axis = round(whole.axis);
  draw_half(&picture, whole, 1);
  draw_half(&picture, whole, -1);
  draw_half(&picture, close, 1);
  mark_close_view(&picture, whole, close);
  bl_flow_keys_draw(&picture.key, 1, look->dark, cr, width, height);
}

void bl_flow_picture_draw(const BlFlowField *field, const BlFlowLook *look, cairo_t *cr, double width,
                          double height) {
  (bl_flow_field_is_3d(field) ? bl_flow_solid_draw : draw_flat)(field, look, cr, width, height);
}

double bl_flow_picture_x(const BlFlowField *field, double width, double height, double position) {
  Picture picture = picture_of(field);
  View whole = whole_view(&picture, width, height);
  return (position - whole.left) / whole.scale;
}

static void paint(cairo_t *cr, double width, double height, const void *data) {
  const Picture *picture = data;
  bl_set_colour(cr, bl_theme(false)->background, 1);
  cairo_paint(cr);
  bl_flow_picture_draw(picture->field, picture->look, cr, width, height);
}

bool bl_flow_picture_save(const BlFlowField *field, const BlFlowLook *look, const char *path,
                          BlError *error) {
  BlFlowLook light = *look;
  light.dark = false;
  return bl_image_save(path, 900, 460, 2, paint, &(Picture){field, &light}, error);
}
