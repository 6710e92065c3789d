/* Offers every format of the export table, each with the options that it heeds. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_EXPORT_DIALOG (bl_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(BlExportDialog, bl_export_dialog, BL, EXPORT_DIALOG, AdwWindow)

void bl_export_dialog_open(BlWorkspace *workspace);
