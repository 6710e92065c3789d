#include <burnline/mesh.h>

#include "core/hash.h"
#include "core/i18n.h"

struct BlMesh {
  float *corners;
  size_t triangles;
  BlBox bounds;
  uint64_t hash;
};

static bool check_corners(const float *corners, size_t triangles, BlError *error) {
  if (triangles == 0)
    return bl_fail(error, BL_ERROR_INPUT, _("there are no triangles"));
  if (triangles > BL_MESH_MAX_TRIANGLES)
    return bl_fail(error, BL_ERROR_LIMIT, _("there are %zu triangles, and the limit is %d"), triangles,
                   BL_MESH_MAX_TRIANGLES);
  for (size_t i = 0; i < 9 * triangles; i++)
    if (!isfinite(corners[i]))
      return bl_fail(error, BL_ERROR_INPUT, _("triangle %zu has a coordinate that is not a finite number"),
                     i / 9 + 1);
  return true;
}

BlMesh *bl_mesh_new(float *corners, size_t triangles, BlError *error) {
  if (!check_corners(corners, triangles, error)) {
    g_free(corners);
    return NULL;
  }
  BlMesh *mesh = g_atomic_rc_box_new(BlMesh);
  *mesh =
      (BlMesh){corners, triangles, bl_box_empty(), bl_hash_bytes(0, corners, 9 * triangles * sizeof(float))};
  for (const float *p = corners; p < corners + 9 * triangles; p += 3)
    mesh->bounds = bl_box_with(mesh->bounds, (BlVec){p[0], p[1], p[2]});
  return mesh;
}

BlMesh *bl_mesh_ref(const BlMesh *mesh) {
  return g_atomic_rc_box_acquire((BlMesh *)mesh);
}

static void clear(void *data) {
  BlMesh *mesh = data;
  g_free(mesh->corners);
}

void bl_mesh_unref(BlMesh *mesh) {
  if (mesh)
    g_atomic_rc_box_release_full(mesh, clear);
}

size_t bl_mesh_triangle_count(const BlMesh *mesh) {
  return mesh->triangles;
}

const float *bl_mesh_corners(const BlMesh *mesh) {
  return mesh->corners;
}

BlBox bl_mesh_bounds(const BlMesh *mesh) {
  return mesh->bounds;
}

uint64_t bl_mesh_hash(const BlMesh *mesh) {
  return mesh->hash;
}
