/* DXF's curves as short chords. */
#include <burnline/vector.h>

#include "formats/dxf.h"
#include "formats/source.h"

/* Chords lie within this share of an arc's radius from it. */
#define SAG 1.5e-4
enum {
  MOST_DEGREE = 11,
  MOST_NODES = 20000,
  SPLINE_CHORDS = 400,
  LEAST_SPAN_CHORDS = 4,
  MOST_SPAN_CHORDS = 48
};
enum { CLOSED_FLAG = 1, FRAME_VERTEX_FLAG = 16, MESH_FLAGS = 16 | 64 };

static BlPoint point_of(BlDxfEntity entity, int code) {
  return (BlPoint){bl_dxf_number(entity, code, 0), bl_dxf_number(entity, code + 10, 0)};
}

static int flags_of(BlDxfEntity entity) {
  return (int)fmod(fabs(bl_dxf_number(entity, 70, 0)), 65536);
}

static void add_arc(BlPath2 *path, BlPoint centre, double radius, double from, double to) {
  path->sag = SAG * radius;
  bl_path_arc(path, centre, radius, from, to);
}

/* Anticlockwise; equal ends make a whole turn. */
static double sweep_between(double from, double to) {
  double sweep = fmod(to - from, 2 * G_PI);
  return sweep > 1e-9 ? sweep : sweep + 2 * G_PI;
}

bool bl_dxf_line(BlDxfEntity entity, BlDxfPiece *piece, G_GNUC_UNUSED BlAlerts *notes,
                 G_GNUC_UNUSED BlError *error) {
  bl_path_add(&piece->path, point_of(entity, 10));
  bl_path_add(&piece->path, point_of(entity, 11));
  return true;
}

bool bl_dxf_arc(BlDxfEntity entity, BlDxfPiece *piece, G_GNUC_UNUSED BlAlerts *notes, BlError *error) {
  double radius = bl_dxf_number(entity, 40, 0), from = bl_dxf_number(entity, 50, 0) * G_PI / 180;
  if (radius <= 0)
    return bl_fail_at_line(error, piece->line, _("this %.40s has no radius"), entity.first->value);
  add_arc(&piece->path, point_of(entity, 10), radius, from,
          from + sweep_between(from, bl_dxf_number(entity, 51, 0) * G_PI / 180));
  return true;
}

bool bl_dxf_ellipse(BlDxfEntity entity, BlDxfPiece *piece, G_GNUC_UNUSED BlAlerts *notes,
                    G_GNUC_UNUSED BlError *error) {
  BlPoint centre = point_of(entity, 10), major = point_of(entity, 11);
  double ratio = copysign(bl_dxf_number(entity, 40, 1), bl_dxf_number(entity, 230, 1));
  double from = bl_dxf_number(entity, 41, 0), to = bl_dxf_number(entity, 42, 0);
  /* Writers round the whole turn, up as often as down. */
  bool whole = fabs(remainder(to - from, 2 * G_PI)) < 1e-4;
  add_arc(&piece->path, (BlPoint){0, 0}, 1, from, from + (whole ? 2 * G_PI : sweep_between(from, to)));
  for (size_t i = 0; i < bl_path_count(&piece->path); i++) {
    BlPoint *at = &bl_path_node(&piece->path, i)->at;
    *at = bl_point_step(bl_point_step(centre, at->u, major), ratio * at->v, (BlPoint){-major.v, major.u});
  }
  return true;
}

/* The points whose x has this code. Each one's key is the `extra` group that follows it, or else 0. */
static GArray *listed_points(BlDxfEntity entity, int code, int extra) {
  GArray *nodes = g_array_new(FALSE, TRUE, sizeof(BlNode));
  for (const BlDxfGroup *group = entity.first; group < entity.end; group++) {
    if (group->code == code)
      g_array_set_size(nodes, nodes->len + 1);
    if (nodes->len == 0)
      continue;
    BlNode *node = &g_array_index(nodes, BlNode, nodes->len - 1);
    if (group->code == code || group->code == code + 10 || group->code == extra)
      *(group->code == code    ? &node->at.u
        : group->code == extra ? &node->key
                               : &node->at.v) = bl_dxf_value(group);
  }
  return nodes;
}

/* Narrows an old-style polyline to its head, and lists its vertices, less those that only frame a spline. */
static GArray *vertices_of(BlDxfEntity *entity) {
  GArray *nodes = g_array_new(FALSE, FALSE, sizeof(BlNode));
  BlDxfEntity vertex = {entity->end, entity->end};
  while (--vertex.first > entity->first)
    if (vertex.first->code == 0) {
      BlNode node = {point_of(vertex, 10), bl_dxf_number(vertex, 42, 0)};
      if (!(flags_of(vertex) & FRAME_VERTEX_FLAG) && nodes->len <= MOST_NODES)
        g_array_prepend_val(nodes, node);
      entity->end = vertex.end = vertex.first;
    }
  return nodes;
}

/* A bulge is the tangent of a quarter of the arc's angle, positive anticlockwise. */
static void add_bulge(BlPath2 *path, BlPoint from, BlPoint to, double bulge) {
  BlPoint chord = bl_point_sub(to, from);
  BlPoint centre =
      bl_point_step(bl_point_mix(from, to, 0.5), (1 / bulge - bulge) / 4, (BlPoint){-chord.v, chord.u});
  double start = bl_point_angle(bl_point_sub(from, centre));
  add_arc(path, centre, bl_point_distance(from, centre), start, start + 4 * atan(bulge));
}

static bool check_size(size_t nodes, const BlDxfPiece *piece, BlError *error) {
  return nodes <= MOST_NODES ||
         bl_fail_at_line(error, piece->line, _("a curve may have at most %d points"), MOST_NODES);
}

bool bl_dxf_polyline(BlDxfEntity entity, BlDxfPiece *piece, G_GNUC_UNUSED BlAlerts *notes, BlError *error) {
  g_autoptr(GArray) list =
      bl_dxf_is(entity, "POLYLINE") ? vertices_of(&entity) : listed_points(entity, 10, 42);
  const BlNode *nodes = (const BlNode *)list->data;
  if (flags_of(entity) & MESH_FLAGS)
    return bl_fail_at_line(error, piece->line, _("this is a 3D mesh, and no outline; save a solid as STL"));
  piece->closed = flags_of(entity) & CLOSED_FLAG;
  for (size_t i = 0; i < list->len && bl_path_count(&piece->path) <= MOST_NODES; i++)
    if (fabs(nodes[i].key) > 1e-6 && (piece->closed || i + 1 < list->len))
      add_bulge(&piece->path, nodes[i].at, nodes[(i + 1) % list->len].at, nodes[i].key);
    else
      bl_path_add(&piece->path, nodes[i].at);
  return check_size(bl_path_count(&piece->path), piece, error);
}

static GArray *listed_numbers(BlDxfEntity entity, int code) {
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
  for (const BlDxfGroup *group = entity.first; group < entity.end; group++)
    if (group->code == code)
      g_array_append_vals(numbers, &(double){bl_dxf_value(group)}, 1);
  return numbers;
}

typedef struct {
  size_t degree, count;
  const BlNode *controls;
  const double *knots, *weights; /* the latter may be NULL */
} Spline;

/* De Boor's recursion on (w x, w y, w), for a parameter between knots `span` and `span` + 1. */
static BlPoint spline_at(const Spline *spline, size_t span, double t) {
  BlVec points[MOST_DEGREE + 1];
  size_t first = span - spline->degree;
  for (size_t i = 0; i <= spline->degree; i++) {
    BlPoint at = spline->controls[first + i].at;
    points[i] = bl_vec_scale((BlVec){at.u, at.v, 1}, spline->weights ? spline->weights[first + i] : 1);
  }
  for (size_t level = 1; level <= spline->degree; level++)
    for (size_t i = spline->degree; i >= level; i--) {
      double low = spline->knots[first + i], high = spline->knots[span + 1 + i - level];
      points[i] = bl_vec_mix(points[i - 1], points[i], (t - low) / (high - low));
    }
  BlVec point = points[spline->degree];
  return (BlPoint){point.x / point.z, point.y / point.z};
}

static int chords_a_span(size_t spans) {
  return (int)CLAMP(SPLINE_CHORDS / spans, LEAST_SPAN_CHORDS, MOST_SPAN_CHORDS);
}

static void add_spline(BlPath2 *path, const Spline *spline) {
  int chords = spline->degree == 1 ? 1 : chords_a_span(spline->count - spline->degree);
  for (size_t span = spline->degree; span < spline->count; span++) {
    double low = spline->knots[span], high = spline->knots[span + 1];
    for (int i = bl_path_count(path) > 0; i <= chords && high > low; i++)
      bl_path_add(path, spline_at(spline, span, low + (high - low) * i / chords));
  }
}

static bool is_sound(const Spline *spline, size_t knots, size_t weights) {
  bool sound = spline->degree >= 1 && spline->degree <= MOST_DEGREE && spline->count > spline->degree &&
               knots == spline->count + spline->degree + 1 && (weights == 0 || weights == spline->count);
  for (size_t i = 1; sound && i < knots; i++)
    sound = spline->knots[i] >= spline->knots[i - 1];
  for (size_t i = 0; sound && i < weights; i++)
    sound = spline->weights[i] > 1e-9;
  return sound;
}

/* The direction at a fit point: that of the parabola through it and its neighbours, against chord length. */
static BlPoint fit_tangent(const BlNode *nodes, size_t count, size_t index, bool closed) {
  BlPoint here = nodes[index].at;
  BlPoint in = bl_point_sub(here, index > 0 || closed ? nodes[(index + count - 1) % count].at : here);
  BlPoint out = bl_point_sub(index + 1 < count || closed ? nodes[(index + 1) % count].at : here, here);
  double before = bl_point_length(in), after = bl_point_length(out), total = before + after;
  if (before == 0 || after == 0)
    return bl_point_step((BlPoint){0, 0}, total > 0 ? 1 / total : 0, bl_point_step(in, 1, out));
  return bl_point_step(bl_point_step((BlPoint){0, 0}, after / (before * total), in), before / (after * total),
                       out);
}

/* Cubic Bezier spans through the fit points. */
static void add_fitted(BlPath2 *path, const BlNode *nodes, size_t count, bool closed) {
  static const double knots[] = {0, 0, 0, 0, 1, 1, 1, 1};
  int chords = chords_a_span(count);
  for (size_t i = 0; i + 1 < count + closed; i++) {
    BlPoint from = nodes[i].at, to = nodes[(i + 1) % count].at;
    double third = bl_point_distance(from, to) / 3;
    const BlNode controls[] = {
        {from},
        {bl_point_step(from, third, fit_tangent(nodes, count, i, closed))},
        {bl_point_step(to, -third, fit_tangent(nodes, count, (i + 1) % count, closed))},
        {to}};
    for (int k = i > 0; k <= chords; k++)
      bl_path_add(path, spline_at(&(Spline){3, 4, controls, knots}, 3, (double)k / chords));
  }
}

bool bl_dxf_spline(BlDxfEntity entity, BlDxfPiece *piece, BlAlerts *notes, BlError *error) {
  g_autoptr(GArray) controls = listed_points(entity, 10, -1);
  g_autoptr(GArray) fits = listed_points(entity, 11, -1);
  g_autoptr(GArray) knots = listed_numbers(entity, 40);
  g_autoptr(GArray) weights = listed_numbers(entity, 41);
  piece->closed = flags_of(entity) & CLOSED_FLAG;
  if (!check_size(controls->len + fits->len, piece, error))
    return false;
  if (controls->len == 0 && fits->len >= 2) {
    const BlNode *nodes = (const BlNode *)fits->data;
    bool repeats = piece->closed && bl_point_distance(nodes[0].at, nodes[fits->len - 1].at) == 0;
    add_fitted(&piece->path, nodes, fits->len - repeats, piece->closed);
    bl_alerts_add(
        notes, BL_ALERT_WARNING, "drawing-fit-points", "",
        _("A spline has fit points alone. Between them, its curve may differ a little from the one drawn."));
    return true;
  }
  Spline spline = {(size_t)fabs(bl_dxf_number(entity, 71, 3)), controls->len, (const BlNode *)controls->data,
                   (const double *)knots->data, weights->len > 0 ? (const double *)weights->data : NULL};
  if (!is_sound(&spline, knots->len, weights->len))
    return bl_fail_at_line(error, piece->line,
                           _("this spline's degree, knots, weights and points do not agree"));
  add_spline(&piece->path, &spline);
  return true;
}
