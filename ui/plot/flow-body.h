/* The gas of a 3D flow field as a body: its skin is the burning surface, and the slices are the faces of a
 * piece cut out of it. That piece lies aft of the slice across, on the eye's side of the slice along.
 *
 * Polygons are in the motor's frame, rolled so that the slice along stands in the plane x = 0. OpenGL and
 * cairo both draw them. */
#pragma once

#include "plot/flow-picture.h"
#include "plot/polygon.h"

/* Immutable. */
typedef struct BlFlowBody BlFlowBody;

/* Takes its own reference. */
BlFlowBody *bl_flow_body_new(const BlFlowField *field);
void bl_flow_body_free(BlFlowBody *body);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlFlowBody, bl_flow_body_free)

/* Borrowed. */
const BlFlowField *bl_flow_body_field(const BlFlowBody *body);

/* scene/shaders/flow.frag knows these by number. */
typedef enum { BL_FLOW_SKIN, BL_FLOW_SLICE, BL_FLOW_STREAMLINE } BlFlowPart;

/* The polygon is borrowed, and its values are SI. */
typedef void BlFlowVisitor(void *data, BlFlowPart part, const BlPolygon *polygon);

void bl_flow_body_visit(const BlFlowBody *body, const BlFlowLook *look, BlFlowVisitor *visitor, void *data);

/* The sign of the eye's x. */
static inline double bl_flow_eye_side(double yaw) {
  return cos(yaw) >= 0 ? -1 : 1;
}
