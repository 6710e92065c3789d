/* The cuts that are not swept along the axis: revolved shapes, fins that stop short, and voids. */
#pragma once

#include "shapes/shape.h"

/* No point of a shape may lie farther out than this many times the grain's size, since the tolerance with
 * which solids are cut grows with the largest of them. */
#define BL_FARTHEST 10

/* Each adds the cuts of one part of a checked grain. */
typedef bool BlCutter(const BlPart *grain, const BlPart *part, BlShapeSolids *solids, BlError *error);

BlCutter bl_cut_cone, bl_cut_revolved, bl_cut_groove, bl_cut_countersink, bl_cut_void;
/* For added fins, and for a finocyl's. */
BlCutter bl_cut_fins;
