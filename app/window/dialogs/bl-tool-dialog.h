/* Asks a tool's questions, and applies it to the motor as one step. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_TOOL_DIALOG (bl_tool_dialog_get_type())
G_DECLARE_FINAL_TYPE(BlToolDialog, bl_tool_dialog, BL, TOOL_DIALOG, AdwWindow)

/* `tool` is a name from tools.c. `file` is for a tool that reads one, and otherwise NULL. */
void bl_tool_dialog_open(BlWorkspace *workspace, const char *tool, const char *file);
