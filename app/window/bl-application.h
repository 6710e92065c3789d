/* The program: its windows, its style and the commands that belong to no window. */
#pragma once

#include <adwaita.h>

#define BL_TYPE_APPLICATION (bl_application_get_type())
G_DECLARE_FINAL_TYPE(BlApplication, bl_application, BL, APPLICATION, AdwApplication)

BlApplication *bl_application_new(void);
