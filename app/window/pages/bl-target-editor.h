/* Draws a thrust curve to aim at, over the motor's own. Dragging moves a point or adds one, and a double or
 * right click removes it. The arrow keys move the point last touched, and Page Up and Page Down choose it. */
#pragma once

#include "model/bl-workspace.h"

#define BL_TYPE_TARGET_EDITOR (bl_target_editor_get_type())
G_DECLARE_FINAL_TYPE(BlTargetEditor, bl_target_editor, BL, TARGET_EDITOR, GtkDrawingArea)

/* Edits the table `target` of `settings`, which starts as a level curve of the motor's impulse. */
GtkWidget *bl_target_editor_new(BlWorkspace *workspace, BlDocument *settings);
/* Asks for a table or a motor, and takes its thrust as the target. */
void bl_target_editor_load(BlTargetEditor *self);
