/* Where a plane meets the gas of a 3D flow field. All is in the motor's frame, within the solved sector. */
#pragma once

#include "plot/polygon.h"

#include <burnline/flow-field.h>

/* Immutable. */
typedef struct BlFlowSlicer BlFlowSlicer;

/* `surface` holds the burning surface as BlPolygon, at which slices end. The field must outlive the slicer.
 */
BlFlowSlicer *bl_flow_slicer_new(const BlFlowField *field, const GArray *surface);
void bl_flow_slicer_free(BlFlowSlicer *slicer);

/* Each gives a BlPolygon for every cell that it meets, with `value` smoothed. The caller unrefs the array. */
GArray *bl_flow_slice_across(const BlFlowSlicer *slicer, BlFlowValue value, double z);
/* The half plane from the axis. */
GArray *bl_flow_slice_along(const BlFlowSlicer *slicer, BlFlowValue value, double angle);
