/* Shows a flow field. In 2D, a drag or the arrow keys move the close view along the motor. A 3D field is
 * shown by a BlSceneView, with its controls. */
#pragma once

#include <gtk/gtk.h>

#include "plot/flow-picture.h"

#define BL_TYPE_FLOW_VIEW (bl_flow_view_get_type())
G_DECLARE_FINAL_TYPE(BlFlowView, bl_flow_view, BL, FLOW_VIEW, GtkBox)

void bl_flow_view_set_name(BlFlowView *self, const char *accessible_name);

/* Adds its own reference. `field` may be NULL. */
void bl_flow_view_set_field(BlFlowView *self, const BlFlowField *field);
/* Borrowed; may be NULL. */
const BlFlowField *bl_flow_view_get_field(BlFlowView *self);

/* The view keeps its own focus, eye, zoom, theme and units. */
void bl_flow_view_show(BlFlowView *self, const BlFlowLook *look);

/* As PNG, SVG or PDF. There must be a field. */
bool bl_flow_view_save(BlFlowView *self, const char *path, BlError *error);
