/* Edits a table parameter as two columns of text, typed, pasted or loaded, beside its plot. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_TABLE_DIALOG (bl_table_dialog_get_type())
G_DECLARE_FINAL_TYPE(BlTableDialog, bl_table_dialog, BL, TABLE_DIALOG, AdwWindow)

void bl_table_dialog_open(GtkWidget *parent, BlDocument *document, const char *part_path,
                          const BlPartSpec *spec, const BlParam *param);
