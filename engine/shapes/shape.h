/* A built-in shape as solids. Its propellant is the envelope less the cuts.
 *
 * z runs from 0 at the grain's head to its length. Each solid is closed and faces outward. A cut that passes
 * through should stick out of the envelope; only the faces that end up inside need be properly triangulated,
 * and a cap beyond the envelope may be a plain fan. Cuts may overlap each other. A face's kind is what the
 * propellant's surface there will be; make flat ends BL_SURFACE_BURNING, since the assembly applies
 * `inhibit` and the case. A closed cavity is a cut of BL_SURFACE_VOID. */
#pragma once

#include <burnline/motor.h>

#include "geometry/soup.h"

/* Zeroed, it is empty. */
typedef struct {
  BlSoup envelope; /* may be the finished propellant, with no cuts */
  BlSoup *cuts;
  size_t cut_count;
} BlShapeSolids;

/* A new, empty cut; valid until the next is added. */
BlSoup *bl_shape_add_cut(BlShapeSolids *solids);
void bl_shape_clear(BlShapeSolids *solids);

/* For a checked grain whose shape is not a mesh. The caller clears `solids`, even after a failure. */
bool bl_shape_build(const BlPart *grain, BlShapeSolids *solids, BlError *error);
/* The same for any grain, which it checks first. */
bool bl_shape_build_unchecked(const BlPart *grain, BlShapeSolids *solids, BlError *error);
