/* Shows a motor in 3D, light or dark as the program is; without OpenGL, in section. It prepares each picture
 * on a thread of its own, and keeps the old one until the new is ready.
 *
 * Dragging or the arrow keys orbit; the middle or right button, or Shift, pans; the wheel or + and - zoom; a
 * double click or Home fits the motor again.
 *
 * Signal "facet-picked" (guint facet): a click on a facet of the assembly shown, or Enter with the
 * facet in the middle; see
 * bl_assembly_toggle_face(). Signal "ready" (): what was last asked for is now shown. */
#pragma once

#include <gtk/gtk.h>

#include "scene/scene.h"

#define BL_TYPE_SCENE_VIEW (bl_scene_view_get_type())
G_DECLARE_FINAL_TYPE(BlSceneView, bl_scene_view, BL, SCENE_VIEW, GtkWidget)

GtkWidget *bl_scene_view_new(void);

/* Each of these replaces what is shown, and takes its own references and copies. Snapshots of one run, and
 * runs that share a burnback, need no preparing. `motor` gives the nozzle, and may be NULL. */
void bl_scene_view_show_results(BlSceneView *self, const BlResults *results);
void bl_scene_view_show_burnback(BlSceneView *self, const BlBurnback *burnback, const BlMotor *motor);
void bl_scene_view_show_assembly(BlSceneView *self, const BlAssembly *assembly, const BlMotor *motor);
/* A 3D field. Without OpenGL it is painted by cairo, and can still be turned. */
void bl_scene_view_show_flow(BlSceneView *self, const BlFlowField *field);
void bl_scene_view_clear(BlSceneView *self);

void bl_scene_view_set_time(BlSceneView *self, double time);

/* Get it, change fields and set it again. The view itself keeps `dark`, and moves `camera`. */
BlSceneLook bl_scene_view_get_look(BlSceneView *self);
void bl_scene_view_set_look(BlSceneView *self, const BlSceneLook *look);
void bl_scene_view_set_view(BlSceneView *self, BlView view);

/* False once the view has fallen back to the section. */
bool bl_scene_view_has_opengl(BlSceneView *self);

/* The picture as it is shown, as a PNG; a small one is given more pixels. */
bool bl_scene_view_save(BlSceneView *self, const char *path, BlError *error);
