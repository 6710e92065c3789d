/* Drawing a grain from its outline alone, with no burnback. */
#pragma once

#include <burnline/shapes.h>
#include <gtk/gtk.h>

#include "plot/section.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlOutline, bl_outline_free)

/* Adds every loop to the path. */
void bl_trace_outline(cairo_t *cr, const BlOutline *outline, BlSectionFrame frame);

/* A small picture of a typical grain of the named shape. */
GtkWidget *bl_shape_picture_new(const char *shape, int size);
