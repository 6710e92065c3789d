/* Finding the holes in a surface, and patching the small ones. */
#include <string.h>

#include "geometry/surface.h"

typedef struct {
  BlSurface *surface;
  uint32_t *first, *next; /* for each point, a chain of the open half-edges that start there */
  uint32_t *place;        /* of each point on the path, or BL_NO_INDEX */
  GArray *path;           /* uint32_t points */
  double *patched_area;   /* for each shell */
  double worst;           /* the rank of the hole in the report */
} Tracer;

static uint32_t *unset_indices(size_t count) {
  return memset(g_new(uint32_t, count + 1), 0xff, count * sizeof(uint32_t));
}

static BlTriangle fan_triangle(const BlSurface *surface, const uint32_t *rim, size_t count, size_t i,
                               BlVec hub) {
  return (BlTriangle){
      {bl_surface_point(surface, rim[(i + 1) % count]), bl_surface_point(surface, rim[i]), hub}};
}

/* A hole is small if it is little of its shell's area, and either one missing face or little of the shell's
 * cross-section. The second test keeps the open ends of a slender port open. */
static bool is_small(const Tracer *tracer, uint32_t index, double area, size_t corners) {
  const BlShell *shell = bl_surface_shell(tracer->surface, index);
  BlVec size = bl_vec_sub(shell->bounds.high, shell->bounds.low);
  double section = MIN(size.x * size.y, MIN(size.y * size.z, size.z * size.x));
  return tracer->patched_area[index] + area <= 0.02 * shell->area && (corners <= 4 || area <= 0.05 * section);
}

static void fill(BlSurface *surface, const uint32_t *rim, size_t count, uint32_t shell, BlVec hub) {
  g_array_append_val(surface->points, hub);
  for (size_t i = 0; i < count; i++) {
    BlFace face = {{rim[(i + 1) % count], rim[i], surface->points->len - 1},
                   {BL_NO_INDEX, BL_NO_INDEX, BL_NO_INDEX},
                   shell};
    g_array_append_val(surface->faces, face);
  }
}

static void leave_open(BlSurface *surface, const uint32_t *points, size_t count, uint32_t shell) {
  BlRim rim = {g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(uint32_t)), points, count), shell};
  g_array_append_val(surface->rims, rim);
  bl_surface_shell(surface, shell)->open = true;
}

static void handle_rim(Tracer *tracer, const uint32_t *rim, size_t count, uint32_t shell, bool closed) {
  BlSurface *surface = tracer->surface;
  BlVec hub = {0};
  for (size_t i = 0; i < count; i++)
    hub = bl_vec_step(hub, 1.0 / count, bl_surface_point(surface, rim[i]));
  double area = 0, whole = bl_surface_shell(surface, shell)->area;
  for (size_t i = 0; i < count; i++) {
    BlTriangle triangle = fan_triangle(surface, rim, count, i, hub);
    area += bl_triangle_area(&triangle);
  }
  bool crack = closed && area <= 1e-8 * whole,
       small = crack || (closed && is_small(tracer, shell, area, count));
  if (small) {
    fill(surface, rim, count, shell, hub);
    tracer->patched_area[shell] += area;
  } else
    leave_open(surface, rim, count, shell);
  if (crack)
    return;
  surface->report.holes++;
  surface->patched += small;
  /* Any hole left open outranks a patched one. */
  double rank = small ? -1 / area : area;
  if (rank > tracer->worst) {
    tracer->worst = rank;
    surface->report.leak = bl_surface_point(surface, rim[0]);
  }
}

static void end_path(Tracer *tracer, uint32_t from, uint32_t shell, bool closed) {
  const uint32_t *points = &g_array_index(tracer->path, uint32_t, from);
  size_t count = tracer->path->len - from;
  handle_rim(tracer, points, count, shell, closed);
  for (size_t i = 0; i < count; i++)
    tracer->place[points[i]] = BL_NO_INDEX;
  g_array_set_size(tracer->path, from);
}

/* Follows open edges from a point. Each return to a point of the path closes one rim. */
static void trace(Tracer *tracer, uint32_t point) {
  uint32_t shell = 0;
  while (tracer->first[point] != BL_NO_INDEX) {
    uint32_t edge = tracer->first[point];
    const BlFace *face = bl_surface_face(tracer->surface, edge / 3);
    tracer->first[point] = tracer->next[edge];
    tracer->place[point] = tracer->path->len;
    g_array_append_val(tracer->path, point);
    point = face->corner[(edge + 1) % 3];
    shell = face->shell;
    if (tracer->place[point] != BL_NO_INDEX)
      end_path(tracer, tracer->place[point], shell, true);
  }
  if (tracer->path->len > 0)
    end_path(tracer, 0, shell, false);
}

void bl_surface_patch(BlSurface *surface) {
  uint32_t points = surface->points->len, edges = 3 * surface->faces->len;
  Tracer tracer = {surface,
                   unset_indices(points),
                   g_new(uint32_t, edges + 1),
                   unset_indices(points),
                   g_array_new(FALSE, FALSE, sizeof(uint32_t)),
                   g_new0(double, surface->shells->len + 1),
                   -INFINITY};
  for (uint32_t edge = 0; edge < edges; edge++) {
    const BlFace *face = bl_surface_face(surface, edge / 3);
    if (face->beside[edge % 3] == BL_NO_INDEX) {
      tracer.next[edge] = tracer.first[face->corner[edge % 3]];
      tracer.first[face->corner[edge % 3]] = edge;
    }
  }
  for (uint32_t point = 0; point < points; point++)
    trace(&tracer, point);
  g_free(tracer.first);
  g_free(tracer.next);
  g_free(tracer.place);
  g_free(tracer.patched_area);
  g_array_unref(tracer.path);
}
