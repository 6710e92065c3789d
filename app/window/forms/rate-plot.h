/* A propellant's burn rate against pressure. */
#pragma once

#include "model/bl-document.h"
#include "widgets/bl-plot-view.h"

/* NULL for a propellant that fails its checks. The caller owns it. */
BlPlot *bl_rate_plot_new(const BlPart *propellant);

/* A view that follows the propellant at `path`. */
GtkWidget *bl_rate_view_new(BlDocument *document, const char *path);
