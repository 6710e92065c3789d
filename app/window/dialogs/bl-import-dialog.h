/* Previews a grain, and perhaps its case, from STL files, so that the user can correct each guess. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_IMPORT_DIALOG (bl_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(BlImportDialog, bl_import_dialog, BL, IMPORT_DIALOG, AdwWindow)

/* In the order of the dialog's list. */
typedef enum { BL_IMPORT_NEW_MOTOR, BL_IMPORT_ADD_GRAIN, BL_IMPORT_REPLACE_GRAIN } BlImportTarget;

/* `paths` ends with NULL. */
void bl_import_dialog_open(BlWorkspace *workspace, const char *const *paths, BlImportTarget target);
/* Asks for the files first. */
void bl_import_dialog_ask(BlWorkspace *workspace, BlImportTarget target);
