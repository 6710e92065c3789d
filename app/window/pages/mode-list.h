/* A table of acoustic modes, in which one is selected. */
#pragma once

#include <burnline/acoustics.h>
#include <gtk/gtk.h>

/* Gives an empty list its heading and rows. */
void bl_mode_list_fill(GtkListBox *list);
/* `modes` may be NULL. */
void bl_mode_list_show(GtkListBox *list, const BlAcoustics *modes);
/* From 0. It may be beyond the modes last shown. */
size_t bl_mode_list_get_selected(GtkListBox *list);
