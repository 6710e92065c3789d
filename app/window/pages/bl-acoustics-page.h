/* The axial modes at the timeline's moment and through the firing, and the answer to a pulse or a forcing. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_ACOUSTICS_PAGE (bl_acoustics_page_get_type())
G_DECLARE_FINAL_TYPE(BlAcousticsPage, bl_acoustics_page, BL, ACOUSTICS_PAGE, GtkBox)

GtkWidget *bl_acoustics_page_new(BlWorkspace *workspace);
