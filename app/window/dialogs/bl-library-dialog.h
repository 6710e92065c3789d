/* The propellant library: choosing from it, and adding to it. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_LIBRARY_DIALOG (bl_library_dialog_get_type())
G_DECLARE_FINAL_TYPE(BlLibraryDialog, bl_library_dialog, BL, LIBRARY_DIALOG, AdwWindow)

/* `path` names the propellant of the document that is to be replaced or kept. */
void bl_library_dialog_open(GtkWidget *parent, BlDocument *document, const char *path);
