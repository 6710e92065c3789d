/* The motor in 3D at the timeline's moment, with the controls of its cut and colours. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_SCENE_PAGE (bl_scene_page_get_type())
G_DECLARE_FINAL_TYPE(BlScenePage, bl_scene_page, BL, SCENE_PAGE, GtkBox)

GtkWidget *bl_scene_page_new(BlWorkspace *workspace);
