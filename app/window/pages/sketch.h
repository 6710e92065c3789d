/* What the drawing page can edit of a motor: one grain's outlines and handles, and those of case and nozzle.
 */
#pragma once

#include "forms/shape-picture.h"
#include "widgets/dimensions.h"

#include <burnline/assembly.h>

/* Indexed by BlPlane. */
typedef struct {
  double head;            /* the grain's, in the motor frame */
  double length;          /* the grain's */
  double z;               /* of the cross-section, from the grain's head */
  BlOutline *outlines[2]; /* NULL for a mesh or an impossible shape */
  GArray *handles[2];     /* of BlHandle; positions from the side are from the grain's head */
  BlSpot low[2], high[2]; /* what must be in view */
} BlSketch;

/* `assembly` places the grain, and may be a little out of date. `z` is where the user wants the section, from
 * the grain's head, or NAN. Clear the result afterwards. */
BlSketch bl_sketch(const BlMotor *motor, size_t grain, const BlAssembly *assembly, double z);
void bl_sketch_clear(BlSketch *sketch);

/* One BlMark a handle, in the frame of the drawing. The caller owns the array. */
GArray *bl_sketch_marks(const BlSketch *sketch, BlPlane plane, const BlUnitSet *units);
/* From the frame of the drawing to that of the handles. */
BlPoint bl_sketch_point(const BlSketch *sketch, BlPlane plane, BlSpot spot);

/* As bl_handle_drag(), for the handles of case and nozzle too. */
bool bl_sketch_drag(const BlHandle *handle, BlMotor *motor, BlPoint to, double snap, BlError *error);
