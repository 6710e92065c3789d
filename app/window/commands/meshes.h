/* Reading STL files into a document, in the background. */
#pragma once

#include "model/bl-workspace.h"

/* Asks for a file for the mesh part at `path`, which is added if it is missing. `parent` is any widget in the
 * window that asks. */
void bl_choose_mesh(GtkWidget *parent, BlDocument *document, const char *path);

/* Reads every mesh from its source file again. */
void bl_reload_meshes(BlWorkspace *workspace);

/* Whether the part, or any below it, holds a mesh. */
bool bl_part_has_meshes(const BlPart *part);
