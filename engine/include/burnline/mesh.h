/* A triangle mesh as a file gave it: immutable, shared by reference, in the file's own unit. */
#pragma once

#include <burnline/error.h>
#include <burnline/vector.h>
#include <stddef.h>
#include <stdint.h>

#define BL_MESH_MAX_TRIANGLES 10000000

typedef struct BlMesh BlMesh;

/* Takes `corners`, nine finite floats a triangle, allocated with g_malloc, even on failure.
 * Refuses no triangles, too many, or a coordinate that is not finite. */
BlMesh *bl_mesh_new(float *corners, size_t triangles, BlError *error);
BlMesh *bl_mesh_ref(const BlMesh *mesh);
void bl_mesh_unref(BlMesh *mesh);

size_t bl_mesh_triangle_count(const BlMesh *mesh);
/* Borrowed. */
const float *bl_mesh_corners(const BlMesh *mesh);
BlBox bl_mesh_bounds(const BlMesh *mesh);
/* Depends on the coordinates alone. */
uint64_t bl_mesh_hash(const BlMesh *mesh);

/* What a piece of a propellant's surface does. */
typedef enum {
  BL_SURFACE_BURNING,
  BL_SURFACE_INHIBITED, /* by the user, or by lying against the case */
  BL_SURFACE_VOID,      /* a closed cavity, which lights when the front reaches it */
  BL_SURFACE_BOND,      /* against a bonded grain */
} BlSurfaceKind;

/* What welding and orienting find. Sizes are in the file's unit. */
typedef struct {
  size_t triangles; /* as read */
  size_t shells;    /* connected surfaces */
  size_t voids;     /* shells that are cavities in another */
  size_t holes;     /* rims of open edges */
  size_t flipped;   /* triangles that faced the wrong way */
  size_t dropped;   /* repeated triangles and those of no size */
  bool closed;      /* no holes */
  bool solid;       /* closed, or with holes small enough to patch */
  BlVec leak;       /* a point on the rim of the largest hole */
  double area;
  double volume; /* zero unless solid */
  BlVec axis;    /* the likeliest motor axis, a unit vector */
  BL_RESERVED;
} BlMeshReport;

BlMeshReport bl_mesh_inspect(const BlMesh *mesh);
