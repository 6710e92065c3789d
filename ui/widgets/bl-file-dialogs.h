/* Asking for files. The answer comes later, and not at all if the user cancels or `owner` is gone. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

/* `paths` ends with NULL, and holds at least one. */
typedef void BlFilesChosen(gpointer owner, const char *const *paths);

typedef struct {
  const char *title;
  const char *kind;       /* the filter's name */
  const char *extensions; /* separated by spaces: "burn ric" */
  bool several;
  const char *suggestion; /* when saving: a name, or a path */
} BlFileQuestion;

/* `parent` is any widget in the window that asks. `owner` is a GObject. */
void bl_ask_open(gpointer parent, const BlFileQuestion *question, BlFilesChosen *chosen, gpointer owner);
/* Adds the first extension to a name that has none of them, asking before that replaces a file. */
void bl_ask_save(gpointer parent, const BlFileQuestion *question, BlFilesChosen *chosen, gpointer owner);

/* In any letter case. */
bool bl_has_extension(const char *path, const char *extensions);
/* Valid UTF-8, without folder or extension. Free it with g_free(). */
char *bl_path_stem(const char *path);
/* The local paths of a list of GFile, ending with NULL. Free them with g_strfreev(). */
char **bl_paths_of_files(GListModel *files);
