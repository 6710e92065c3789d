/* Small pieces that every form and page is made of. No text is read as markup. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

/* Calls `handler(owner, ...)` for as long as `owner` lives. */
#define bl_connect(source, signal, handler, owner)                                                           \
  g_signal_connect_object(source, signal, G_CALLBACK(handler), owner, G_CONNECT_SWAPPED)

/* Registers a signal with no argument, or with one of type `argument`. */
guint bl_signal_new(gpointer object_class, const char *name, GType argument);

/* Starts at the left, and wraps. `style` may be NULL. */
GtkWidget *bl_label_new(const char *text, const char *style);
/* A flat button whose `name` is its tooltip and accessible name. */
GtkWidget *bl_icon_button_new(const char *icon, const char *name);
GtkWidget *bl_boxed_list_new(void);
/* A row of a boxed list, with `label` before `control`. */
GtkWidget *bl_labelled_row_new(const char *label, GtkWidget *control);

/* A drop-down over `labels`, which it takes, that shortens its choice to fit. */
GtkWidget *bl_drop_down_new(GtkStringList *labels, const char *accessible_name);
/* Which of a box's toggle buttons is down, from 0. */
int bl_toggles_get_active(GtkWidget *box);
void bl_toggles_set_active(GtkWidget *box, int index);
/* Calls `handler(owner)` when another of them goes down. */
void bl_toggles_connect(GtkWidget *box, void (*handler)(gpointer owner), gpointer owner);

/* Shows a modal dialog over the window that holds `parent`. Escape closes it. */
void bl_dialog_present(gpointer dialog, gpointer parent);

void bl_widget_set_name(gpointer widget, const char *accessible_name);
/* Borrowed: what the call above was given; or NULL. */
const char *bl_widget_get_name(gpointer widget);
void bl_widget_set_style(gpointer widget, const char *style, bool present);
/* GTK 4.8 may never free a widget that is hidden while it holds the focus, so these take the focus first. */
void bl_widget_drop_focus(gpointer widget);
void bl_widget_set_visible(gpointer widget, bool visible);
void bl_box_clear(GtkBox *box);
/* For a list that selects the row with the focus: Tab leaves it, and only the arrow keys move within it. */
void bl_list_box_make_one_stop(GtkListBox *list);
void bl_list_box_clear(GtkListBox *list);
void bl_action_set_enabled(gpointer action_map, const char *name, bool enabled);

/* A message with its first letter in upper case, and without the "PATH: " that the engine puts before it.
 * Free it with g_free(). */
char *bl_message_without_path(const char *message, const char *path);
