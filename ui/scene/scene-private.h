/* What a scene holds. Lengths that go to OpenGL are in units of the motor's radius. */
#pragma once

#include <glib.h>

#include "plot/flow-body.h"
#include "plot/planes.h"
#include "scene/scene.h"

typedef struct {
  float x, y, z;
  float kind; /* a BlSurfaceKind */
} BlFacetVertex;

struct BlScene {
  BlAssembly *assembly; /* NULL for a flow field */
  double unit;          /* metres */

  BlBurnback *field; /* NULL in a preview */
  BlPlanes planes;
  size_t across;
  double half_width;
  BlFieldSample *samples;

  BlFacetVertex *vertices;
  size_t vertex_count;

  BlFlowBody *flow;
};
