/* Shows a flow field. A drag or the arrow keys move the close view along the motor; or, in 3D, the eye round
 * it. */
#pragma once

#include <gtk/gtk.h>

#include "plot/flow-picture.h"

#define BL_TYPE_FLOW_VIEW (bl_flow_view_get_type())
G_DECLARE_FINAL_TYPE(BlFlowView, bl_flow_view, BL, FLOW_VIEW, GtkDrawingArea)

/* Adds its own reference. `field` may be NULL. */
void bl_flow_view_set_field(BlFlowView *self, const BlFlowField *field);
/* Borrowed; may be NULL. */
const BlFlowField *bl_flow_view_get_field(BlFlowView *self);

/* The view keeps its own focus, eye, zoom, theme and units. */
void bl_flow_view_show(BlFlowView *self, const BlFlowLook *look);
BlFlowLook bl_flow_view_get_look(BlFlowView *self);
