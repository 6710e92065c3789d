/* Reads a logger's table, shows what was guessed of it for the user to correct, and adds it as a firing. */
#pragma once

#include "model/bl-workspace.h"

#define BL_LOG_EXTENSIONS "csv tsv txt dat log lvm"

#define BL_TYPE_LOG_DIALOG (bl_log_dialog_get_type())
G_DECLARE_FINAL_TYPE(BlLogDialog, bl_log_dialog, BL, LOG_DIALOG, AdwWindow)

void bl_log_dialog_open(BlWorkspace *workspace, const char *path);
/* Asks for the file first. */
void bl_ask_for_log(BlWorkspace *workspace);
