/* The motor across and from the side, to scale, with handles on the selected grain and the nozzle. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_DRAWING_PAGE (bl_drawing_page_get_type())
G_DECLARE_FINAL_TYPE(BlDrawingPage, bl_drawing_page, BL, DRAWING_PAGE, GtkBox)

GtkWidget *bl_drawing_page_new(BlWorkspace *workspace);
