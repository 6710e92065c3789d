/* What a scene holds. Lengths that go to OpenGL are in units of the assembly's radius. */
#pragma once

#include <glib.h>

#include "plot/planes.h"
#include "scene/scene.h"

typedef struct {
  float x, y, z;
  float kind; /* a BlSurfaceKind */
} BlFacetVertex;

struct BlScene {
  BlAssembly *assembly;
  double unit; /* metres */

  BlBurnback *field; /* NULL in a preview */
  BlPlanes planes;
  size_t across;
  double half_width;
  BlFieldSample *samples;

  BlFacetVertex *vertices;
  size_t vertex_count;
};
