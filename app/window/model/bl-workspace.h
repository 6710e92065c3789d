/* All that one window works on. Pages, dialogs and commands reach each other only through it.
 *
 * Signal "toast" (AdwToast *toast): asks the window to show it. */
#pragma once

#include <adwaita.h>

#include "model/bl-simulation.h"
#include "widgets/bl-scene-view.h"
#include "widgets/bl-timeline.h"

#define BL_TYPE_WORKSPACE (bl_workspace_get_type())
G_DECLARE_FINAL_TYPE(BlWorkspace, bl_workspace, BL, WORKSPACE, GObject)

BlWorkspace *bl_workspace_new(GtkWindow *window);

/* Borrowed. The window is NULL once it has closed. */
GtkWindow *bl_workspace_get_window(BlWorkspace *self);
BlDocument *bl_workspace_get_document(BlWorkspace *self);
BlSimulation *bl_workspace_get_simulation(BlWorkspace *self);
BlTimeline *bl_workspace_get_timeline(BlWorkspace *self);

/* A worker for `owner`, who owns it. The window shows its progress, and Stop stops it. */
BlWorker *bl_workspace_new_worker(BlWorkspace *self, gpointer owner);
/* The one of those, or the simulation's, that has been busy longest; or NULL. Borrowed. The signal "work" ()
 * tells when that or its progress changes. */
BlWorker *bl_workspace_get_busy_worker(BlWorkspace *self);
void bl_workspace_stop(BlWorkspace *self);

/* How the 3D view is being looked at, so that an export shows the same. */
BlSceneLook bl_workspace_get_look(BlWorkspace *self);
void bl_workspace_set_scene_view(BlWorkspace *self, BlSceneView *view);

/* Plain text, shown for a moment. */
void bl_workspace_tell(BlWorkspace *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Dialogs over the window of any widget. There is none for no notes. */
void bl_show_error(gpointer parent, const char *heading, const BlError *error);
void bl_show_notes(gpointer parent, const char *heading, const BlAlerts *notes);
