/* The flow inside the motor, as burnline-flow solves it. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_FLOW_PAGE (bl_flow_page_get_type())
G_DECLARE_FINAL_TYPE(BlFlowPage, bl_flow_page, BL, FLOW_PAGE, GtkBox)

GtkWidget *bl_flow_page_new(BlWorkspace *workspace);
