/* Saving, and never losing unsaved work without asking. */
#pragma once

#include "model/bl-workspace.h"

/* Asks for a name if `rename` is true or the motor has no file. */
void bl_save(BlWorkspace *workspace, bool rename);

/* Something that would lose unsaved work. `data` is freed whether or not it is done. */
typedef struct {
  void (*proceed)(BlWorkspace *workspace, void *data);
  void *data;
  GDestroyNotify free_data;
} BlSequel;

/* Proceeds at once if nothing is unsaved; otherwise when the user has saved or given that up. */
void bl_confirm_leaving(BlWorkspace *workspace, BlSequel sequel);

/* A path to suggest for a file about this motor. Free it with g_free(). */
char *bl_suggest_path(BlDocument *document, const char *extension);
