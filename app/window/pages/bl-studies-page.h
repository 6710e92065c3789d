/* Sweeps, Monte Carlo runs and searches for a better motor. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_STUDIES_PAGE (bl_studies_page_get_type())
G_DECLARE_FINAL_TYPE(BlStudiesPage, bl_studies_page, BL, STUDIES_PAGE, GtkBox)

GtkWidget *bl_studies_page_new(BlWorkspace *workspace);
