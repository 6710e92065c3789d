/* Saving the plot that a page shows. */
#pragma once

#include "model/bl-workspace.h"
#include "widgets/bl-plot-view.h"

/* Makes `button` ask for a file, and save the view's plot there as it is zoomed. */
void bl_offer_plot_saving(GtkWidget *button, BlPlotView *view, BlWorkspace *workspace);
