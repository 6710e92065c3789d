/* Shows a plot, light or dark as the program is. Hovering reads values out. The wheel or + and - zoom,
 * dragging with the middle or right button or the arrow keys pan, and a double click or Home shows all.
 * Dragging with the left button scrubs while the view has a cursor, and otherwise (or with Shift) zooms to
 * the stretch dragged over.
 *
 * Signal "scrubbed" (double x): the user put the cursor at x, in SI. */
#pragma once

#include <gtk/gtk.h>

#include "plot/plot.h"

#define BL_TYPE_PLOT_VIEW (bl_plot_view_get_type())
G_DECLARE_FINAL_TYPE(BlPlotView, bl_plot_view, BL, PLOT_VIEW, GtkWidget)

GtkWidget *bl_plot_view_new(void);

/* Takes `plot`, which may be NULL. The zoom stays. */
void bl_plot_view_set_plot(BlPlotView *self, BlPlot *plot);
/* Borrowed; may be NULL. */
const BlPlot *bl_plot_view_get_plot(BlPlotView *self);

/* NAN for none. */
void bl_plot_view_set_cursor(BlPlotView *self, double x);
/* NAN, NAN shows all. */
void bl_plot_view_set_zoom(BlPlotView *self, double from, double to);

/* The plot as zoomed, on white, as PNG, SVG or PDF; or all its numbers, as CSV. */
bool bl_plot_view_save(BlPlotView *self, const char *path, BlError *error);
