/* Static fires over the prediction, and the fits and reconstructions that learn from them. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_FIRINGS_PAGE (bl_firings_page_get_type())
G_DECLARE_FINAL_TYPE(BlFiringsPage, bl_firings_page, BL, FIRINGS_PAGE, GtkBox)

GtkWidget *bl_firings_page_new(BlWorkspace *workspace);
