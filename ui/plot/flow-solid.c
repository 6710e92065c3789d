/* A 3D field, cut away: the burning surface up to a slice across the motor, and from there a slice along it.
 * Polygons are painted from the back, which needs no OpenGL and so serves the window and the exports alike.
 */
#include "plot/flow-drawing.h"

typedef struct {
  double depth; /* toward the eye */
  BlColour colour;
  int count; /* two corners make a line */
  double corners[BL_FLOW_CORNERS][2];
} Shape;

typedef struct {
  const BlFlowField *field;
  const BlFlowLook *look;
  BlScale slice_scale, surface_scale;
  BlVec right, up, eye; /* of the picture, in the field's frame */
  double cut, start, span;
  int copies;
  GArray *shapes;
} Solid;

static int compare_depths(const void *a, const void *b) {
  double first = ((const Shape *)a)->depth, second = ((const Shape *)b)->depth;
  return (first > second) - (first < second);
}

static BlVec polar(double x, double radius, double angle) {
  return (BlVec){x, radius * cos(angle), radius * sin(angle)};
}

/* Every other copy of the sector is a mirror image. */
static double copied_angle(const Solid *solid, double angle, int copy) {
  return copy % 2 ? 2 * solid->start - angle + (copy + 1) * solid->span : angle + copy * solid->span;
}

static BlVec copied_point(const Solid *solid, const double *point, int copy) {
  return polar(point[0], hypot(point[1], point[2]), copied_angle(solid, atan2(point[2], point[1]), copy));
}

static void add_shape(Solid *solid, const BlVec *points, int count, BlColour colour) {
  Shape shape = {0, colour, count};
  for (int i = 0; i < count; i++) {
    shape.corners[i][0] = bl_vec_dot(points[i], solid->right);
    shape.corners[i][1] = bl_vec_dot(points[i], solid->up);
    shape.depth += bl_vec_dot(points[i], solid->eye) / count;
  }
  g_array_append_val(solid->shapes, shape);
}

static void add_facet(Solid *solid, const double *row, int copy) {
  BlVec points[BL_FLOW_CORNERS], normal = {0};
  for (size_t i = 0; i < BL_FLOW_CORNERS; i++) {
    points[i] = copied_point(solid, row + 3 * i, copy);
    points[i].x = fmin(points[i].x, solid->cut);
    if (i > 1)
      normal = bl_vec_add(
          normal, bl_vec_cross(bl_vec_sub(points[i - 1], points[0]), bl_vec_sub(points[i], points[0])));
  }
  double facing = fabs(bl_vec_dot(bl_vec_unit(normal), bl_vec_unit(bl_vec_step(solid->eye, 0.5, solid->up))));
  double share =
      bl_scale_share(&solid->surface_scale, row[BL_FLOW_SURFACE_PRESSURE + solid->look->surface_rate]);
  add_shape(solid, points, BL_FLOW_CORNERS,
            bl_colour_mix(bl_ramp_colour(BL_RAMP_COOL, share), (BlColour){0}, 0.4 * (1 - facing)));
}

static void add_surface(Solid *solid) {
  for (size_t i = 0; i < bl_flow_field_rows(solid->field, BL_FLOW_SURFACE); i++) {
    const double *row = bl_flow_field_row(solid->field, BL_FLOW_SURFACE, i);
    double least = INFINITY;
    for (size_t k = 0; k < BL_FLOW_CORNERS; k++)
      least = fmin(least, row[3 * k]);
    for (int copy = 0; least < solid->cut && copy < solid->copies; copy++)
      add_facet(solid, row, copy);
  }
}

static void add_slice_across(Solid *solid, const double *outline, BlColour colour) {
  double share = (solid->cut - outline[0]) / (outline[2] - outline[0]);
  double inner = outline[1] + share * (outline[3] - outline[1]),
         outer = outline[7] + share * (outline[5] - outline[7]);
  for (int copy = 0; share >= 0 && share < 1 && copy < solid->copies; copy++) {
    double from = copied_angle(solid, outline[BL_FLOW_OUTLINE_ANGLES], copy),
           to = copied_angle(solid, outline[BL_FLOW_OUTLINE_ANGLES + 1], copy);
    const BlVec points[] = {polar(solid->cut, inner, from), polar(solid->cut, outer, from),
                            polar(solid->cut, outer, to), polar(solid->cut, inner, to)};
    add_shape(solid, points, 4, colour);
  }
}

static void add_slice_along(Solid *solid, const double *outline, double angle, BlColour colour) {
  double turn = angle - solid->start, period = solid->copies > 1 ? 2 * solid->span : 2 * M_PI;
  turn -= period * floor(turn / period);
  double own = solid->start + fmin(turn <= solid->span ? turn : period - turn, solid->span - 1e-9) + 1e-12;
  if (outline[2] <= solid->cut || own < outline[BL_FLOW_OUTLINE_ANGLES] ||
      own >= outline[BL_FLOW_OUTLINE_ANGLES + 1])
    return;
  BlVec points[4];
  for (size_t i = 0; i < 4; i++)
    points[i] = polar(fmax(outline[2 * i], solid->cut), outline[2 * i + 1], angle);
  add_shape(solid, points, 4, colour);
}

/* Cells are drawn whole, so those that are mostly solid are left out. */
static void add_slices(Solid *solid) {
  for (size_t c = 0; c < bl_flow_field_rows(solid->field, BL_FLOW_CELLS); c++) {
    const double *outline = bl_flow_field_row(solid->field, BL_FLOW_OUTLINES, c);
    if (outline[BL_FLOW_OUTLINE_SHARE] < 0.4 || outline[2] <= solid->cut)
      continue;
    double share = bl_scale_share(&solid->slice_scale,
                                  bl_flow_field_row(solid->field, BL_FLOW_CELLS, c)[solid->look->value]);
    BlColour colour = bl_ramp_colour(BL_RAMP_HEAT, share > 0 ? share : 0);
    add_slice_across(solid, outline, bl_colour_mix(colour, (BlColour){1, 1, 1}, 0.08));
    for (int side = 0; side < 2; side++)
      add_slice_along(solid, outline, solid->start + solid->look->turn + side * M_PI, colour);
  }
}

static void add_streamlines(Solid *solid) {
  for (size_t i = 0; i < bl_flow_field_rows(solid->field, BL_FLOW_STREAMLINES); i++) {
    const double *piece = bl_flow_field_row(solid->field, BL_FLOW_STREAMLINES, i);
    for (int copy = 0; piece[0] >= solid->cut && copy < solid->copies; copy++)
      add_shape(solid, (BlVec[]){copied_point(solid, piece, copy), copied_point(solid, piece + 3, copy)}, 2,
                (BlColour){0.3, 0.8, 0.85});
  }
}

/* The case and nozzle, where the slice along the motor meets them. */
static void add_contour(Solid *solid) {
  for (size_t i = 0; i < 2 * bl_flow_field_rows(solid->field, BL_FLOW_CONTOUR); i++) {
    const double *to = bl_flow_field_row(solid->field, BL_FLOW_CONTOUR, i / 2),
                 *from = i > 1 ? to - 2 : (double[]){0, 0};
    double angle = solid->start + solid->look->turn + (double)(i % 2) * M_PI;
    add_shape(solid, (BlVec[]){polar(from[0], from[1], angle), polar(to[0], to[1], angle)}, 2,
              bl_theme(solid->look->dark)->ink);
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

static void paint_shapes(Solid *solid, cairo_t *cr, double width, double height) {
  BlBox box = bl_box_empty();
  for (size_t i = 0; i < 8 * bl_flow_field_rows(solid->field, BL_FLOW_CONTOUR); i++) {
    const double *at = bl_flow_field_row(solid->field, BL_FLOW_CONTOUR, i / 8);
    BlVec point = polar(at[0], at[1], solid->start + (double)i * M_PI / 4);
    box = bl_box_with(box, (BlVec){bl_vec_dot(point, solid->right), bl_vec_dot(point, solid->up)});
  }
  double scale = fmin(0.94 * width / (box.high.x - box.low.x), 0.92 * height / (box.high.y - box.low.y));
  if (!(scale > 0 && isfinite(scale)))
    return;
  g_array_sort(solid->shapes, compare_depths);
  cairo_save(cr);
  double zoom = fmax(solid->look->zoom, 1);
  BlVec middle = bl_vec_mix((BlVec){solid->cut * solid->right.x, solid->cut * solid->up.x},
                            bl_vec_mix(box.low, box.high, 0.5), 1 / (zoom * zoom));
  scale *= zoom;
  cairo_rectangle(cr, 0, 0, width, height);
  cairo_clip(cr);
  cairo_translate(cr, width / 2 - scale * middle.x, height / 2 + scale * middle.y);
  cairo_set_line_width(cr, 0.8);
  for (guint i = 0; i < solid->shapes->len; i++)
    paint_shape(solid, &g_array_index(solid->shapes, Shape, i), cr, scale);
  cairo_restore(cr);
}

/* The slice along the motor stands upright while it is not turned. */
static void aim(Solid *solid) {
  double yaw = solid->look->yaw, pitch = solid->look->pitch;
  BlVec above = polar(0, 1, solid->start), before = polar(0, 1, solid->start + M_PI / 2);
  BlVec level = bl_vec_step((BlVec){sin(yaw)}, cos(yaw), before);
  solid->eye = bl_vec_step(bl_vec_scale(level, cos(pitch)), sin(pitch), above);
  solid->right = bl_vec_step((BlVec){cos(yaw)}, -sin(yaw), before);
  solid->up = bl_vec_cross(solid->eye, solid->right);
}

void bl_flow_solid_draw(const BlFlowField *field, const BlFlowLook *look, cairo_t *cr, double width,
                        double height) {
  const double *sector = bl_flow_field_row(field, BL_FLOW_SECTOR, 0);
  const BlOutput *on_slices = bl_flow_table_output(BL_FLOW_CELLS, look->value);
  const BlOutput *on_surface = bl_flow_table_output(BL_FLOW_WALL, BL_FLOW_WALL_PRESSURE + look->surface_rate);
  g_autoptr(GArray) shapes = g_array_new(FALSE, FALSE, sizeof(Shape));
  Solid solid = {field,
                 look,
                 bl_flow_scale(field, BL_FLOW_CELLS, look->value, on_slices, &look->units),
                 bl_flow_scale(field, BL_FLOW_SURFACE, BL_FLOW_SURFACE_PRESSURE + look->surface_rate,
                               on_surface, &look->units),
                 .cut = look->cut * bl_flow_extent(field).x,
                 sector[0],
                 sector[1],
                 (int)lround(fmin(2 * M_PI / sector[1], 1000)),
                 shapes};
  aim(&solid);
  add_surface(&solid);
  add_slices(&solid);
  add_contour(&solid);
  if (look->streamlines)
    add_streamlines(&solid);
  paint_shapes(&solid, cr, width, height - BL_FLOW_LEGEND_HEIGHT);
  bl_flow_legend_draw(cr, look, on_surface, &solid.surface_scale, BL_RAMP_COOL, 0, width / 2, height);
  bl_flow_legend_draw(cr, look, on_slices, &solid.slice_scale, BL_RAMP_HEAT, width / 2, width / 2, height);
}
