/* The window's commands: one table of their names, keys, effects and when they are enabled. */
#pragma once

#include "model/bl-workspace.h"

/* Adds each as the action "win.NAME". */
void bl_add_commands(GtkApplicationWindow *window, BlWorkspace *workspace);
void bl_set_command_keys(GtkApplication *application);
