/* Builds the form of a part and all below it from the parameter table. */
#pragma once

#include <gtk/gtk.h>

#include "model/bl-document.h"

/* Appends the form to `box`. It holds until the part gains or loses a child. */
void bl_append_form(GtkBox *box, BlDocument *document, const char *path);

/* A boxed list of chosen fields. `names` is separated by spaces. */
GtkWidget *bl_fields_new(BlDocument *document, const char *path, const char *names);
/* A title, with a Remove button if the part at `path` can be removed. */
GtkWidget *bl_heading_new(BlDocument *document, const char *path, const char *title);
/* A button that adds the part at `path`, asking for its file if it holds a mesh. */
GtkWidget *bl_add_button_new(BlDocument *document, const char *path, const char *label);
