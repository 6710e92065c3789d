/* The plot of the firing beside its figures and alerts; it says so when they are out of date. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_RESULTS_PANE (bl_results_pane_get_type())
G_DECLARE_FINAL_TYPE(BlResultsPane, bl_results_pane, BL, RESULTS_PANE, GtkBox)

GtkWidget *bl_results_pane_new(BlWorkspace *workspace);
