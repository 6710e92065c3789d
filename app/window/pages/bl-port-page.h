/* Profiles against position, at the timeline's moment or as a map over its range; and each grain's course. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_PORT_PAGE (bl_port_page_get_type())
G_DECLARE_FINAL_TYPE(BlPortPage, bl_port_page, BL, PORT_PAGE, GtkBox)

GtkWidget *bl_port_page_new(BlWorkspace *workspace);
