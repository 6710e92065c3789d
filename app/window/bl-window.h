/* A window, with one motor or none. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_WINDOW (bl_window_get_type())
G_DECLARE_FINAL_TYPE(BlWindow, bl_window, BL, WINDOW, AdwApplicationWindow)

BlWindow *bl_window_new(GtkApplication *application);
/* Borrowed. */
BlWorkspace *bl_window_get_workspace(BlWindow *self);
/* Asks about work that a crash left unsaved, if there is any. */
void bl_window_offer_recovery(BlWindow *self);
