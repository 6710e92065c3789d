/* A mesh mended into connected, oriented surfaces, still in the file's coordinates. */
#pragma once

#include <burnline/job.h>
#include <glib.h>

#include "geometry/soup.h"

#define BL_NO_INDEX UINT32_MAX
/* Beyond this, shells are not nested, and a mesh is no usable solid. */
enum { BL_MOST_SHELLS = 2000 };

typedef struct {
  uint32_t corner[3];
  uint32_t beside[3]; /* the face across the edge from corner i to the next, or BL_NO_INDEX */
  uint32_t shell;
} BlFace;

typedef struct {
  BlBox bounds;
  double area, volume;
  bool open;     /* it has a hole too large to patch */
  uint32_t body; /* itself; or, for a void, the shell that it is a cavity in */
} BlShell;

/* The rim of a hole that was left open, in the direction of the edges of the faces along it. */
typedef struct {
  GArray *points; /* uint32_t */
  uint32_t shell;
} BlRim;

typedef struct {
  GArray *points; /* BlVec */
  GArray *faces;  /* BlFace */
  GArray *shells; /* BlShell */
  GArray *rims;   /* BlRim */
  size_t patched; /* holes that were filled, apart from cracks of no area */
  BlMeshReport report;
} BlSurface;

/* NULL only if cancelled. The report lacks its axis. */
BlSurface *bl_surface_new(const BlMesh *mesh, const BlJob *job);
void bl_surface_free(BlSurface *surface);

static inline BlVec bl_surface_point(const BlSurface *surface, size_t index) {
  return g_array_index(surface->points, BlVec, index);
}
static inline BlFace *bl_surface_face(const BlSurface *surface, size_t index) {
  return &g_array_index(surface->faces, BlFace, index);
}
static inline BlShell *bl_surface_shell(const BlSurface *surface, size_t index) {
  return &g_array_index(surface->shells, BlShell, index);
}
static inline BlTriangle bl_surface_triangle(const BlSurface *surface, size_t index) {
  const BlFace *face = bl_surface_face(surface, index);
  return (BlTriangle){{bl_surface_point(surface, face->corner[0]), bl_surface_point(surface, face->corner[1]),
                       bl_surface_point(surface, face->corner[2])},
                      .shell = face->shell};
}

/* The faces joined to the one nearest `point` without a sharp edge between them. The caller frees the array
 * of uint32_t. */
GArray *bl_surface_smooth_face(const BlSurface *surface, BlVec point);

/* ---- The stages of mending, in order ---- */

/* Fills the points and faces, with each face's neighbours. */
void bl_surface_weld(BlSurface *surface, const BlMesh *mesh);
/* Patches the small holes of oriented, measured shells, and lists the other rims. */
void bl_surface_patch(BlSurface *surface);
