/* Bringing a motor into a window. A file that cannot be read leaves the open motor as it was. */
#pragma once

#include "model/bl-autosave.h"
#include "model/bl-workspace.h"

/* Motors in any format that we read are opened. STL files, DXF drawings, logs and propellant libraries
 * are imported. `paths` ends with NULL. */
void bl_open_paths(BlWorkspace *workspace, const char *const *paths);
void bl_open_new_motor(BlWorkspace *workspace);
void bl_ask_and_open(BlWorkspace *workspace);

/* Takes `motor`, which has no file, and opens it once unsaved work is dealt with. */
void bl_open_motor(BlWorkspace *workspace, BlMotor *motor, bool modified);

/* Offers to recover work that a crash left unsaved, if there is any. */
void bl_offer_recovery(BlWorkspace *workspace, BlAutosave *autosave);
