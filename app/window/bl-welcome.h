/* What a window with no motor offers: a new one, an import, recent files and examples. */
#pragma once

#include <adwaita.h>

#define BL_TYPE_WELCOME (bl_welcome_get_type())
G_DECLARE_FINAL_TYPE(BlWelcome, bl_welcome, BL, WELCOME, AdwBin)

GtkWidget *bl_welcome_new(void);
