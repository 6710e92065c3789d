/* A propellant's burn rate against pressure. */
#pragma once

#include <gtk/gtk.h>

#include "model/bl-document.h"

/* A view that follows the propellant at `path`. */
GtkWidget *bl_rate_view_new(BlDocument *document, const char *path);
