/* Polygons are painted from the back, each in one colour. */
#include "plot/flow-solid.h"

#include "plot/flow-body.h"
#include "plot/flow-contour.h"
#include "plot/flow-key.h"

typedef struct {
  int layer;    /* -1 behind the slice along the motor, 0 in it, and 1 before it */
  double depth; /* toward the eye */
  BlColour colour;
  int count; /* two corners make a line */
  double corners[BL_MOST_CORNERS][2];
} Shape;

typedef struct {
  const BlFlowField *field;
  const BlFlowLook *look;
  BlFlowKey keys[2];    /* of the skin and the slices */
  BlVec right, up, eye; /* of the picture, in the motor's frame */
  double length;
  GArray *shapes;
} Solid;

static int compare_depths(const void *a, const void *b) {
  const Shape *first = a, *second = b;
  return first->layer != second->layer ? first->layer - second->layer
                                       : (first->depth > second->depth) - (first->depth < second->depth);
}

static BlVec projected(const Solid *solid, BlVec point) {
  return (BlVec){bl_vec_dot(point, solid->right), bl_vec_dot(point, solid->up)};
}

static void add_shape(Solid *solid, const BlPolygon *polygon, BlColour colour) {
  BlVec middle = bl_polygon_middle(polygon);
  double before = middle.x * bl_flow_eye_side(solid->look->yaw) / solid->length;
  Shape shape = {(before > 1e-9) - (before < -1e-9), bl_vec_dot(middle, solid->eye), colour, polygon->count};
  for (int i = 0; i < polygon->count; i++) {
    BlVec point = projected(solid, polygon->corners[i].at);
    shape.corners[i][0] = point.x;
    shape.corners[i][1] = point.y;
  }
  g_array_append_val(solid->shapes, shape);
}

static BlColour colour_of(const Solid *solid, BlFlowPart part, const BlPolygon *polygon) {
  double value = 0, facing = 0;
  BlVec lamp = bl_vec_unit(bl_vec_step(solid->eye, 0.5, solid->up));
  for (int i = 0; i < polygon->count; i++) {
    value += polygon->corners[i].value / polygon->count;
    facing += fabs(bl_vec_dot(polygon->corners[i].normal, lamp)) / polygon->count;
  }
  return bl_colour_mix(bl_flow_key_colour(&solid->keys[part], value), (BlColour){0},
                       (part == BL_FLOW_SKIN ? 0.4 : 0.12) * (1 - facing));
}

static void add_part(void *solid, BlFlowPart part, const BlPolygon *polygon) {
  add_shape(solid, polygon,
            part == BL_FLOW_STREAMLINE ? (BlColour){0.3, 0.8, 0.85} : colour_of(solid, part, polygon));
}

/* The case and nozzle, where the slice along the motor meets them. */
static void add_contour(Solid *solid) {
  for (size_t i = 0; i < 2 * bl_flow_field_rows(solid->field, BL_FLOW_CONTOUR); i++) {
    const double *to = bl_flow_field_row(solid->field, BL_FLOW_CONTOUR, i / 2),
                 *from = i > 1 ? to - 2 : (double[]){0, 0};
    double side = i % 2 ? -1 : 1;
    BlPolygon line = bl_polygon((BlVec[]){{0, side * from[1], from[0]}, {0, side * to[1], to[0]}}, 2, 0);
    add_shape(solid, &line, bl_theme(solid->look->dark)->ink);
  }
}

/* Smoothed edges would leave seams between the polygons. */
static void paint_shape(const Solid *solid, const Shape *shape, cairo_t *cr, double scale) {
  for (int i = 0; i < shape->count; i++)
    cairo_line_to(cr, scale * shape->corners[i][0], -scale * shape->corners[i][1]);
  bl_set_colour(cr, shape->colour, 1);
  cairo_set_antialias(cr, shape->count > 2 ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_FAST);
  if (shape->count > 2 && !solid->look->blocks) {
    cairo_fill(cr);
    return;
  }
  if (shape->count > 2) {
    cairo_close_path(cr);
    cairo_fill_preserve(cr);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_FAST);
    bl_set_colour(cr, (BlColour){1, 1, 1}, 0.25);
  }
  cairo_stroke(cr);
}

static BlBox picture_bounds(const Solid *solid) {
  BlBox box = bl_box_empty();
  for (size_t i = 0; i < 8 * bl_flow_field_rows(solid->field, BL_FLOW_CONTOUR); i++) {
    const double *at = bl_flow_field_row(solid->field, BL_FLOW_CONTOUR, i / 8);
    double angle = (double)i * G_PI / 4;
    box = bl_box_with(box, projected(solid, (BlVec){at[1] * cos(angle), at[1] * sin(angle), at[0]}));
  }
  return box;
}

static void paint_shapes(Solid *solid, cairo_t *cr, double width, double height) {
  BlBox box = picture_bounds(solid);
  double zoom = fmax(solid->look->zoom, 1);
  double scale =
      zoom * fmin(0.94 * width / (box.high.x - box.low.x), 0.92 * height / (box.high.y - box.low.y));
  if (!(scale > 0 && isfinite(scale)))
    return;
  BlVec middle = bl_vec_mix(projected(solid, (BlVec){0, 0, solid->look->cut * solid->length}),
                            bl_vec_mix(box.low, box.high, 0.5), 1 / (zoom * zoom));
  g_array_sort(solid->shapes, compare_depths);
  cairo_save(cr);
  cairo_rectangle(cr, 0, 0, width, height);
  cairo_clip(cr);
  cairo_translate(cr, width / 2 - scale * middle.x, height / 2 + scale * middle.y);
  cairo_set_line_width(cr, 0.8);
  for (guint i = 0; i < solid->shapes->len; i++)
    paint_shape(solid, &g_array_index(solid->shapes, Shape, i), cr, scale);
  cairo_restore(cr);
}

static void aim(Solid *solid) {
  double yaw = solid->look->yaw, pitch = solid->look->pitch;
  solid->eye = (BlVec){-cos(yaw) * cos(pitch), sin(pitch), sin(yaw) * cos(pitch)};
  solid->right = (BlVec){sin(yaw), 0, cos(yaw)};
  solid->up = bl_vec_cross(solid->eye, solid->right);
}

void bl_flow_solid_draw(const BlFlowField *field, const BlFlowLook *look, cairo_t *cr, double width,
                        double height) {
  g_autoptr(BlFlowBody) body = bl_flow_body_new(field);
  g_autoptr(GArray) shapes = g_array_new(FALSE, FALSE, sizeof(Shape));
  Solid solid = {field,
                 look,
                 {bl_flow_surface_key(field, look), bl_flow_gas_key(field, look)},
                 .length = bl_flow_extent(field).x,
                 shapes};
  aim(&solid);
  bl_flow_body_visit(body, look, add_part, &solid);
  add_contour(&solid);
  paint_shapes(&solid, cr, width, height - BL_FLOW_LEGEND_HEIGHT);
  bl_flow_keys_draw(solid.keys, 2, look->dark, cr, width, height);
}
