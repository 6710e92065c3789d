/* Joining a mesh's loose triangles at their corners and edges. */
#include "core/hash.h"
#include "geometry/surface.h"

/* An open-addressed table of indices. */
typedef struct {
  uint32_t *slots;
  size_t mask;
} Table;

static Table table_new(size_t entries) {
  size_t size = 16;
  while (size < entries + entries / 3)
    size *= 2;
  return (Table){memset(g_new(uint32_t, size), 0xff, size * sizeof(uint32_t)), size - 1};
}

static uint64_t hash_point(BlVec p) {
  return bl_hash_bytes(0, &p, sizeof p);
}

static uint32_t point_index(BlSurface *surface, Table *table, const float *corner) {
  /* Adding zero turns -0 into 0. */
  BlVec p = {corner[0] + 0.0, corner[1] + 0.0, corner[2] + 0.0};
  size_t slot = hash_point(p) & table->mask;
  for (; table->slots[slot] != BL_NO_INDEX; slot = (slot + 1) & table->mask) {
    BlVec known = bl_surface_point(surface, table->slots[slot]);
    if (known.x == p.x && known.y == p.y && known.z == p.z)
      return table->slots[slot];
  }
  g_array_append_val(surface->points, p);
  return table->slots[slot] = surface->points->len - 1;
}

static void read_faces(BlSurface *surface, const BlMesh *mesh) {
  size_t count = bl_mesh_triangle_count(mesh);
  const float *corners = bl_mesh_corners(mesh);
  Table table = table_new(3 * count);
  g_array_set_size(surface->faces, count);
  for (size_t i = 0; i < 3 * count; i++)
    bl_surface_face(surface, i / 3)->corner[i % 3] = point_index(surface, &table, corners + 3 * i);
  g_free(table.slots);
}

/* A face and its reverse are both kept: they belong to two bodies that touch. */
static void drop_useless_faces(BlSurface *surface) {
  Table table = table_new(surface->faces->len);
  uint32_t kept = 0;
  for (size_t i = 0; i < surface->faces->len; i++) {
    const uint32_t *c = bl_surface_face(surface, i)->corner;
    if (c[0] == c[1] || c[1] == c[2] || c[2] == c[0])
      continue;
    int least = c[0] < c[1] && c[0] < c[2] ? 0 : c[1] < c[2] ? 1 : 2;
    BlFace face = {{c[least], c[(least + 1) % 3], c[(least + 2) % 3]},
                   {BL_NO_INDEX, BL_NO_INDEX, BL_NO_INDEX}};
    size_t slot = bl_hash_word(bl_hash_word(face.corner[0], (uint64_t)face.corner[1] << 32), face.corner[2]);
    for (slot &= table.mask; table.slots[slot] != BL_NO_INDEX; slot = (slot + 1) & table.mask)
      if (memcmp(bl_surface_face(surface, table.slots[slot])->corner, face.corner, sizeof face.corner) == 0)
        break;
    if (table.slots[slot] == BL_NO_INDEX) {
      table.slots[slot] = kept;
      *bl_surface_face(surface, kept++) = face;
    }
  }
  surface->report.dropped += surface->faces->len - kept;
  g_array_set_size(surface->faces, kept);
  g_free(table.slots);
}

/* A half-edge is 3 * face + the corner that it starts from. */
static uint32_t corner_of(const BlSurface *surface, uint32_t edge, uint32_t ahead) {
  return bl_surface_face(surface, edge / 3)->corner[(edge + ahead) % 3];
}

static uint32_t *beside(const BlSurface *surface, uint32_t edge) {
  return &bl_surface_face(surface, edge / 3)->beside[edge % 3];
}

static void join(BlSurface *surface, uint32_t a, uint32_t b) {
  *beside(surface, a) = b / 3;
  *beside(surface, b) = a / 3;
}

/* The angle through the material from one face to another that runs their shared edge the other way. */
static double inner_angle(const BlSurface *surface, uint32_t edge, uint32_t other) {
  BlVec start = bl_surface_point(surface, corner_of(surface, edge, 0));
  BlVec along = bl_vec_unit(bl_vec_sub(bl_surface_point(surface, corner_of(surface, edge, 1)), start));
  BlVec a = bl_vec_cross(along, bl_vec_sub(bl_surface_point(surface, corner_of(surface, edge, 2)), start));
  BlVec b = bl_vec_cross(along, bl_vec_sub(bl_surface_point(surface, corner_of(surface, other, 2)), start));
  double angle = atan2(bl_vec_dot(bl_vec_cross(b, a), along), bl_vec_dot(a, b));
  /* Faces that lie on each other belong to different bodies. */
  return angle < 1e-3 ? angle + 2 * G_PI : angle;
}

/* Where bodies touch, more than two faces share an edge. */
static void join_fan(BlSurface *surface, const uint64_t *edges, size_t count) {
  for (size_t i = 0; i < count; i++) {
    uint32_t edge = (uint32_t)edges[i], best = BL_NO_INDEX;
    if (corner_of(surface, edge, 0) > corner_of(surface, edge, 1))
      continue;
    for (size_t j = 0; j < count; j++) {
      uint32_t other = (uint32_t)edges[j];
      if (corner_of(surface, other, 0) != corner_of(surface, edge, 0) &&
          *beside(surface, other) == BL_NO_INDEX &&
          (best == BL_NO_INDEX || inner_angle(surface, edge, other) < inner_angle(surface, edge, best)))
        best = other;
    }
    if (best != BL_NO_INDEX)
      join(surface, edge, best);
  }
}

static int compare_edges(const void *a, const void *b) {
  return (*(const uint64_t *)a > *(const uint64_t *)b) - (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* Edges with the same lower point; each holds its higher point above its half-edge. */
static void join_at_point(BlSurface *surface, uint64_t *edges, size_t count) {
  enum { MOST_AT_AN_EDGE = 16 };
  qsort(edges, count, sizeof *edges, compare_edges);
  for (size_t i = 0, j = 0; i < count; i = j) {
    while (j < count && edges[j] >> 32 == edges[i] >> 32)
      j++;
    if (j - i == 2)
      join(surface, (uint32_t)edges[i], (uint32_t)edges[i + 1]);
    else if (j - i <= MOST_AT_AN_EDGE)
      join_fan(surface, edges + i, j - i);
  }
}

static void join_edges(BlSurface *surface) {
  uint32_t count = 3 * surface->faces->len, *ends = g_new0(uint32_t, surface->points->len + 1);
  for (uint32_t edge = 0; edge < count; edge++)
    ends[MIN(corner_of(surface, edge, 0), corner_of(surface, edge, 1)) + 1]++;
  for (size_t i = 0; i < surface->points->len; i++)
    ends[i + 1] += ends[i];
  uint64_t *edges = g_new(uint64_t, count + 1);
  for (uint32_t edge = 0; edge < count; edge++) {
    uint32_t a = corner_of(surface, edge, 0), b = corner_of(surface, edge, 1);
    edges[ends[MIN(a, b)]++] = (uint64_t)MAX(a, b) << 32 | edge;
  }
  for (size_t i = 0, start = 0; i < surface->points->len; start = ends[i++])
    join_at_point(surface, edges + start, ends[i] - start);
  g_free(edges);
  g_free(ends);
}

/* The table holds points by their cell, twice the tolerance wide, so eight cells cover a point's reach. */
static uint32_t nearby_point(const BlSurface *surface, Table *table, uint32_t index, double tolerance) {
  BlVec p = bl_surface_point(surface, index), at = bl_vec_scale(p, 0.5 / tolerance);
  for (int i = 0; i < 8; i++) {
    BlVec cell = {floor(at.x - 0.5) + (i & 1), floor(at.y - 0.5) + (i >> 1 & 1),
                  floor(at.z - 0.5) + (i >> 2)};
    for (size_t slot = hash_point(cell) & table->mask; table->slots[slot] != BL_NO_INDEX;
         slot = (slot + 1) & table->mask)
      if (bl_vec_distance(p, bl_surface_point(surface, table->slots[slot])) <= tolerance)
        return table->slots[slot];
  }
  size_t slot = hash_point((BlVec){floor(at.x), floor(at.y), floor(at.z)}) & table->mask;
  while (table->slots[slot] != BL_NO_INDEX)
    slot = (slot + 1) & table->mask;
  return table->slots[slot] = index;
}

/* Only points on open edges are merged, so sound detail finer than the tolerance survives. */
static bool merge_near_points(BlSurface *surface, double tolerance) {
  size_t count = surface->points->len;
  uint32_t *merged = memset(g_new(uint32_t, count), 0xff, count * sizeof(uint32_t));
  Table table = table_new(count);
  bool changed = false;
  for (uint32_t end = 0; end < 6 * surface->faces->len; end++) {
    uint32_t point = corner_of(surface, end / 2, end % 2);
    if (*beside(surface, end / 2) == BL_NO_INDEX && merged[point] == BL_NO_INDEX) {
      merged[point] = nearby_point(surface, &table, point, tolerance);
      changed |= merged[point] != point;
    }
  }
  for (uint32_t edge = 0; changed && edge < 3 * surface->faces->len; edge++)
    if (merged[corner_of(surface, edge, 0)] != BL_NO_INDEX)
      bl_surface_face(surface, edge / 3)->corner[edge % 3] = merged[corner_of(surface, edge, 0)];
  g_free(table.slots);
  g_free(merged);
  return changed;
}

void bl_surface_weld(BlSurface *surface, const BlMesh *mesh) {
  read_faces(surface, mesh);
  drop_useless_faces(surface);
  join_edges(surface);
  /* Text files often carry only six figures. */
  BlBox box = bl_mesh_bounds(mesh);
  double tolerance =
      1e-5 * bl_box_diagonal(box) + 2e-7 * MAX(bl_vec_length(box.low), bl_vec_length(box.high));
  if (surface->faces->len > 0 && merge_near_points(surface, tolerance)) {
    drop_useless_faces(surface);
    join_edges(surface);
  }
}
