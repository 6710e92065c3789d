/* The motor's parts, and the form of the one selected. */
#pragma once

#include <adwaita.h>

#include "model/bl-document.h"

#define BL_TYPE_SIDEBAR (bl_sidebar_get_type())
G_DECLARE_FINAL_TYPE(BlSidebar, bl_sidebar, BL, SIDEBAR, AdwBin)

GtkWidget *bl_sidebar_new(BlDocument *document);
