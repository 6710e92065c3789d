#include "plot/flow-body.h"

#include "plot/flow-contour.h"
#include "plot/flow-slices.h"

/* In lengths of the motor. */
#define TOLERANCE 1e-7
/* Radians: keeps a slice along a mirror plane inside the cells. */
#define NUDGE 1e-9

struct BlFlowBody {
  BlFlowField *field;
  double length, skin_end; /* along the axis */
  double start, span;      /* of the sector */
  int copies;
  GArray *skins[2]; /* of the sector: BlPolygon with pressures, and with rates */
  BlFlowSlicer *slicer;
};

typedef struct {
  const BlFlowBody *body;
  const BlFlowLook *look;
  BlVec cut;  /* where the slices meet */
  BlVec open; /* from here aft the skin covers nothing on the eye's side */
  BlVec near; /* toward the eye's side */
  BlFlowVisitor *visit;
  void *data;
} Visit;

static BlVec in_motor_frame(const double *point) {
  return (BlVec){point[1], point[2], point[0]};
}

/* Across a mirror plane, a corner's neighbours are images of its own. */
static void smooth_across_mirror(const BlFlowBody *body, BlCorner *corner, double angle) {
  BlVec across = {-sin(angle), cos(angle), 0};
  double lean = bl_vec_dot(corner->normal, across);
  if (fabs(bl_vec_dot(corner->at, across)) < TOLERANCE * body->length && 1 - 2 * lean * lean > BL_CREASE)
    corner->normal = bl_vec_unit(bl_vec_step(corner->normal, -lean, across));
}

static void smooth_skin(const BlFlowBody *body, GArray *skin) {
  bl_polygons_smooth(skin, TOLERANCE * body->length);
  for (guint i = 0; body->copies > 1 && i < skin->len; i++) {
    BlPolygon *facet = &g_array_index(skin, BlPolygon, i);
    for (int k = 0; k < 2 * facet->count; k++)
      smooth_across_mirror(body, &facet->corners[k / 2], body->start + k % 2 * body->span);
  }
}

static GArray *skin_new(const BlFlowBody *body, BlFlowSurfaceValue value) {
  GArray *skin = g_array_new(FALSE, FALSE, sizeof(BlPolygon));
  for (size_t i = 0; i < bl_flow_field_rows(body->field, BL_FLOW_SURFACE); i++) {
    const double *row = bl_flow_field_row(body->field, BL_FLOW_SURFACE, i);
    BlVec points[BL_FLOW_CORNERS];
    for (size_t k = 0; k < BL_FLOW_CORNERS; k++)
      points[k] = in_motor_frame(row + 3 * k);
    BlPolygon facet = bl_polygon(points, BL_FLOW_CORNERS, row[value]);
    if (facet.count > 2)
      g_array_append_val(skin, facet);
  }
  smooth_skin(body, skin);
  return skin;
}

BlFlowBody *bl_flow_body_new(const BlFlowField *field) {
  const double *sector = bl_flow_field_row(field, BL_FLOW_SECTOR, 0);
  BlFlowBody body = {bl_flow_field_ref(field), bl_flow_extent(field).x, .start = sector[0], sector[1],
                     (int)lround(fmin(fmax(2 * G_PI / sector[1], 1), 1000))};
  for (size_t i = 0; i < G_N_ELEMENTS(body.skins); i++)
    body.skins[i] = skin_new(&body, BL_FLOW_SURFACE_PRESSURE + i);
  for (size_t i = 0; i < bl_flow_field_rows(field, BL_FLOW_SURFACE); i++)
    body.skin_end = fmax(body.skin_end, *bl_flow_field_row(field, BL_FLOW_SURFACE, i));
  body.slicer = bl_flow_slicer_new(field, body.skins[0]);
  return g_memdup2(&body, sizeof body);
}

void bl_flow_body_free(BlFlowBody *body) {
  bl_flow_slicer_free(body->slicer);
  for (size_t i = 0; i < G_N_ELEMENTS(body->skins); i++)
    g_array_unref(body->skins[i]);
  bl_flow_field_unref(body->field);
  g_free(body);
}

const BlFlowField *bl_flow_body_field(const BlFlowBody *body) {
  return body->field;
}

/* Every other copy of the sector is a mirror image. */
static BlPolygon copy_of(const Visit *visit, const BlPolygon *polygon, int copy) {
  const BlFlowBody *body = visit->body;
  double roll = G_PI_2 - body->start - visit->look->turn;
  return bl_polygon_turned(polygon, copy % 2,
                           roll + (copy % 2 ? 2 * body->start + (copy + 1) * body->span : copy * body->span));
}

static void offer(const Visit *visit, BlFlowPart part, BlPolygon polygon) {
  if (polygon.count > 1)
    visit->visit(visit->data, part, &polygon);
}

static void visit_skin(const Visit *visit) {
  const GArray *skin = visit->body->skins[visit->look->surface_rate];
  for (guint i = 0; i < skin->len; i++) {
    const BlPolygon *facet = &g_array_index(skin, BlPolygon, i);
    BlPolygon head = bl_polygon_clipped(facet, visit->cut, (BlVec){0, 0, -1});
    BlPolygon aft = bl_polygon_clipped(facet, visit->cut, (BlVec){0, 0, 1});
    for (int copy = 0; head.count > 0 && copy < visit->body->copies; copy++)
      offer(visit, BL_FLOW_SKIN, copy_of(visit, &head, copy));
    for (int copy = 0; aft.count > 0 && copy < visit->body->copies; copy++) {
      BlPolygon placed = copy_of(visit, &aft, copy);
      offer(visit, BL_FLOW_SKIN, bl_polygon_clipped(&placed, visit->cut, bl_vec_scale(visit->near, -1)));
    }
  }
}

static void visit_slice_across(const Visit *visit) {
  g_autoptr(GArray) slice = bl_flow_slice_across(visit->body->slicer, visit->look->value, visit->cut.z);
  for (guint i = 0; i < slice->len; i++)
    for (int copy = 0; copy < visit->body->copies; copy++)
      offer(visit, BL_FLOW_SLICE, copy_of(visit, &g_array_index(slice, BlPolygon, i), copy));
}

/* The angle within the sector of which the one at `turn` from its start is an image. */
static double folded(const BlFlowBody *body, double turn) {
  double period = body->copies > 1 ? 2 * body->span : 2 * G_PI;
  turn -= period * floor(turn / period);
  return body->start + CLAMP(turn <= body->span ? turn : period - turn, NUDGE, body->span - NUDGE);
}

static void visit_slice_along(const Visit *visit) {
  for (int half = 0; half < 2; half++) {
    double angle = folded(visit->body, visit->look->turn + half * G_PI);
    g_autoptr(GArray) slice = bl_flow_slice_along(visit->body->slicer, visit->look->value, angle);
    for (guint i = 0; i < slice->len; i++) {
      BlPolygon seen = bl_polygon_clipped(&g_array_index(slice, BlPolygon, i), visit->open, (BlVec){0, 0, 1});
      offer(visit, BL_FLOW_SLICE, bl_polygon_turned(&seen, false, G_PI_2 + half * G_PI - angle));
    }
  }
}

/* Only where neither the skin nor the slice along covers them. */
static void visit_streamlines(const Visit *visit) {
  const BlFlowBody *body = visit->body;
  for (size_t i = 0; i < bl_flow_field_rows(body->field, BL_FLOW_STREAMLINES); i++) {
    const double *ends = bl_flow_field_row(body->field, BL_FLOW_STREAMLINES, i);
    BlPolygon piece = bl_polygon((BlVec[]){in_motor_frame(ends), in_motor_frame(ends + 3)}, 2, 0);
    piece = bl_polygon_clipped(&piece, visit->open, (BlVec){0, 0, 1});
    for (int copy = 0; piece.count == 2 && copy < body->copies; copy++) {
      BlPolygon placed = copy_of(visit, &piece, copy);
      offer(visit, BL_FLOW_STREAMLINE, bl_polygon_clipped(&placed, visit->open, visit->near));
    }
  }
}

void bl_flow_body_visit(const BlFlowBody *body, const BlFlowLook *look, BlFlowVisitor *visitor, void *data) {
  double cut = CLAMP(look->cut, TOLERANCE, 1 - TOLERANCE) * body->length;
  Visit visit = {body,    look, {.z = cut}, {.z = fmin(cut, body->skin_end)}, {bl_flow_eye_side(look->yaw)},
                 visitor, data};
  visit_slice_across(&visit);
  visit_slice_along(&visit);
  visit_skin(&visit);
  if (look->streamlines)
    visit_streamlines(&visit);
}
