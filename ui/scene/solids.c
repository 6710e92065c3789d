#include "scene/solids.h"

enum { SIDES = 72, HULL_SIDES = 12 };

/* The outline is shaded smoothly across corners whose cosine is above this. */
#define SMOOTH 0.9

typedef struct {
  GArray *vertices;
  const BlStage *stage; /* NULL to leave nothing out */
  double unit;
  int sides;
} Builder;

typedef struct {
  BlVec at, normal;
} Corner;

/* A point of an outline, or a direction in its plane. */
typedef struct {
  double z, r;
} Meridian;

static void add_quad(const Builder *builder, const Corner corners[4], BlFinish finish) {
  static const int orders[2][6] = {{0, 1, 2, 0, 2, 3}, {0, 2, 1, 0, 3, 2}};
  bool hidden = builder->stage && finish != BL_FINISH_CUT;
  for (int i = 0; i < 4; i++)
    hidden = hidden && bl_stage_removes(builder->stage, corners[i].at);
  if (hidden)
    return;
  BlVec area =
      bl_vec_cross(bl_vec_sub(corners[2].at, corners[0].at), bl_vec_sub(corners[3].at, corners[1].at));
  const int *order = orders[bl_vec_dot(area, corners[0].normal) < 0];
  BlSolidVertex vertices[6];
  for (int i = 0; i < 6; i++) {
    BlVec at = bl_vec_scale(corners[order[i]].at, 1 / builder->unit), normal = corners[order[i]].normal;
    vertices[i] = (BlSolidVertex){at.x, at.y, at.z, finish, {normal.x, normal.y, normal.z}};
  }
  g_array_append_vals(builder->vertices, vertices, 6);
}

static BlVec turned(Meridian point, BlVec spoke) {
  return (BlVec){point.r * spoke.x, point.r * spoke.y, point.z};
}

static void add_band(const Builder *builder, Meridian from, Meridian to, Meridian from_normal,
                     Meridian to_normal, BlFinish finish) {
  BlVec last = {1, 0, 0};
  for (int i = 1; i <= builder->sides && (from.r > 0 || to.r > 0); i++) {
    BlVec next = {cos(2 * G_PI * i / builder->sides), sin(2 * G_PI * i / builder->sides), 0};
    add_quad(builder,
             (Corner[]){{turned(from, last), turned(from_normal, last)},
                        {turned(from, next), turned(from_normal, next)},
                        {turned(to, next), turned(to_normal, next)},
                        {turned(to, last), turned(to_normal, last)}},
             finish);
    last = next;
  }
}

static void add_disc(const Builder *builder, BlRing ring, double facing, BlFinish finish) {
  Meridian normal = {facing, 0};
  if (ring.outer > ring.inner)
    add_band(builder, (Meridian){ring.z, ring.inner}, (Meridian){ring.z, ring.outer}, normal, normal, finish);
}

static Meridian point_of(const GArray *rings, size_t index, BlFinish side) {
  BlRing ring = g_array_index(rings, BlRing, index);
  return (Meridian){ring.z, side == BL_FINISH_INSIDE ? ring.inner : ring.outer};
}

/* Of the segment that ends at ring `index`; zero if there is none. */
static Meridian segment_normal(const GArray *rings, size_t index, BlFinish side) {
  if (index == 0 || index >= rings->len)
    return (Meridian){0, 0};
  Meridian from = point_of(rings, index - 1, side), to = point_of(rings, index, side);
  double length = hypot(to.z - from.z, to.r - from.r) * (side == BL_FINISH_INSIDE ? -1 : 1);
  return length != 0 ? (Meridian){(from.r - to.r) / length, (to.z - from.z) / length} : (Meridian){0, 0};
}

static double segment_length(const GArray *rings, size_t index, BlFinish side) {
  Meridian from = point_of(rings, index - 1, side), to = point_of(rings, index, side);
  return hypot(to.z - from.z, to.r - from.r);
}

/* The longer segment has more say, so that a long cylinder stays straight beside a small rounding. */
static Meridian end_normal(const GArray *rings, size_t index, size_t neighbour, BlFinish side) {
  Meridian own = segment_normal(rings, index, side), other = segment_normal(rings, neighbour, side);
  if (own.z * other.z + own.r * other.r < SMOOTH)
    return own;
  double other_length = segment_length(rings, neighbour, side);
  double share = other_length / (other_length + segment_length(rings, index, side));
  return (Meridian){own.z + share * (other.z - own.z), own.r + share * (other.r - own.r)};
}

static void add_side(const Builder *builder, const GArray *rings, BlFinish side) {
  for (size_t i = 1; i < rings->len; i++)
    add_band(builder, point_of(rings, i - 1, side), point_of(rings, i, side),
             end_normal(rings, i, i - 1, side), end_normal(rings, i, i + 1, side), side);
}

/* The face on one half of a plane parallel to the axis, which runs from the plane's middle along `spoke`. */
static void add_cut_strip(const Builder *builder, const GArray *rings, BlHalfSpace plane, BlVec spoke) {
  Corner corners[4] = {0};
  for (size_t i = 0; i < rings->len; i++) {
    BlRing ring = g_array_index(rings, BlRing, i);
    BlVec foot = bl_vec_step((BlVec){0, 0, ring.z}, plane.offset, plane.normal);
    double square = plane.offset * plane.offset;
    corners[0] = corners[3];
    corners[1] = corners[2];
    corners[2] =
        (Corner){bl_vec_step(foot, sqrt(fmax(ring.outer * ring.outer - square, 0)), spoke), plane.normal};
    corners[3] =
        (Corner){bl_vec_step(foot, sqrt(fmax(ring.inner * ring.inner - square, 0)), spoke), plane.normal};
    if (i > 0)
      add_quad(builder, corners, BL_FINISH_CUT);
  }
}

/* A plane off the axis meets a cone in a curve, which needs more rings than the cone itself. */
static GArray *subdivided(const GArray *rings, double step) {
  GArray *fine = g_array_new(FALSE, FALSE, sizeof(BlRing));
  g_array_append_vals(fine, rings->data, 1);
  for (size_t i = 1; i < rings->len; i++) {
    BlRing a = g_array_index(rings, BlRing, i - 1), b = g_array_index(rings, BlRing, i);
    int count = 1 + (int)fmin(fmax(fabs(b.inner - a.inner), fabs(b.outer - a.outer)) / step, 200);
    for (int k = 1; k <= count; k++) {
      double share = (double)k / count;
      BlRing ring = {a.z + share * (b.z - a.z), a.inner + share * (b.inner - a.inner),
                     a.outer + share * (b.outer - a.outer)};
      g_array_append_val(fine, ring);
    }
  }
  return fine;
}

static void add_cut_faces(const Builder *builder, const GArray *rings) {
  const BlHalfSpace *planes = builder->stage->removed;
  BlRing ring;
  if (builder->stage->cut == BL_CUT_ACROSS) {
    if (bl_ring_at(rings, planes[0].offset * planes[0].normal.z, &ring))
      add_disc(builder, ring, planes[0].normal.z, BL_FINISH_CUT);
  } else if (builder->stage->cut != BL_CUT_NONE) {
    g_autoptr(GArray) fine = subdivided(rings, 0.01 * builder->unit);
    add_cut_strip(builder, fine, planes[0], (BlVec){planes[0].normal.y, -planes[0].normal.x, 0});
    add_cut_strip(builder, fine, planes[1], (BlVec){-planes[1].normal.y, planes[1].normal.x, 0});
  }
}

void bl_solid_revolve(GArray *vertices, const BlStage *stage, const GArray *rings, double unit) {
  Builder builder = {vertices, stage, unit, SIDES};
  if (rings->len < 2)
    return;
  add_cut_faces(&builder, rings);
  add_side(&builder, rings, BL_FINISH_OUTSIDE);
  add_side(&builder, rings, BL_FINISH_INSIDE);
  add_disc(&builder, g_array_index(rings, BlRing, 0), -1, BL_FINISH_OUTSIDE);
  add_disc(&builder, g_array_index(rings, BlRing, rings->len - 1), 1, BL_FINISH_OUTSIDE);
}

void bl_solid_hull(GArray *vertices, double z_head, double z_aft, double radius, double unit) {
  Builder builder = {vertices, NULL, unit, HULL_SIDES};
  double reach = radius / cos(G_PI / HULL_SIDES);
  Meridian outward = {0, 1};
  add_band(&builder, (Meridian){z_head, reach}, (Meridian){z_aft, reach}, outward, outward,
           BL_FINISH_OUTSIDE);
  add_disc(&builder, (BlRing){z_head, 0, reach}, -1, BL_FINISH_OUTSIDE);
  add_disc(&builder, (BlRing){z_aft, 0, reach}, 1, BL_FINISH_OUTSIDE);
}

void bl_solid_floor(GArray *vertices, BlBox box, double unit) {
  BlVec up = {0, 1, 0};
  add_quad(&(Builder){vertices, NULL, unit},
           (Corner[]){{box.low, up},
                      {{box.high.x, box.low.y, box.low.z}, up},
                      {{box.high.x, box.low.y, box.high.z}, up},
                      {{box.low.x, box.low.y, box.high.z}, up}},
           BL_FINISH_OUTSIDE);
}
