/* Shows a flow field. A click, a drag or the arrow keys move the close view along the motor. */
#pragma once

#include <gtk/gtk.h>

#include "plot/flow-picture.h"

#define BL_TYPE_FLOW_VIEW (bl_flow_view_get_type())
G_DECLARE_FINAL_TYPE(BlFlowView, bl_flow_view, BL, FLOW_VIEW, GtkDrawingArea)

/* Adds its own reference. `field` may be NULL. */
void bl_flow_view_set_field(BlFlowView *self, const BlFlowField *field);
/* Borrowed; may be NULL. */
const BlFlowField *bl_flow_view_get_field(BlFlowView *self);

void bl_flow_view_show(BlFlowView *self, BlFlowValue value, bool streamlines, bool blocks);
BlFlowLook bl_flow_view_get_look(BlFlowView *self);
