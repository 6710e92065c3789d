/* What a few forms have besides the fields of the parameter table. */
#pragma once

#include <gtk/gtk.h>

#include "model/bl-document.h"

/* Each appends whatever goes above, or below, the fields of the part at `path`. */
void bl_append_extras_before(GtkBox *box, BlDocument *document, const char *path);
void bl_append_extras_after(GtkBox *box, BlDocument *document, const char *path);

/* A row that chooses among a group of alternatives; or NULL if a plain list will do. */
GtkWidget *bl_extra_chooser_new(BlDocument *document, const char *path, const char *group);
