/* A row whose button offers every shape, in pictures. */
#pragma once

#include <gtk/gtk.h>

#include "model/bl-document.h"

/* For the grain, or the section of a loft, at `path`. */
GtkWidget *bl_shape_chooser_new(BlDocument *document, const char *path);
