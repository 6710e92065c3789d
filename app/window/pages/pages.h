/* The window's pages. To add one, write a widget that takes the workspace, and list it in pages.c. */
#pragma once

#include "model/bl-workspace.h"

typedef struct {
  const char *name;
  const char *title; /* untranslated */
  const char *icon;
  GtkWidget *(*create)(BlWorkspace *workspace);
  bool with_timeline;
  bool with_results; /* the plot and figures stand under it */
} BlPage;

/* NULL past the last. */
const BlPage *bl_page_at(size_t index);
