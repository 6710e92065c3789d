/* The pointer and key events that the plot and scene views both take. */
#pragma once

#include <gtk/gtk.h>

/* Handlers of the signals of GTK's controllers, swapped so that the view comes first. `leave` may be NULL. */
typedef struct {
  GCallback motion, leave, drag_begin, drag_update, drag_end, pressed, key, scroll;
} BlViewInput;

static inline void *bl_view_add_controller(GtkWidget *view, void *controller, const char *signal,
                                           GCallback handler) {
  g_signal_connect_swapped(controller, signal, handler, view);
  gtk_widget_add_controller(view, controller);
  return controller;
}

static inline void bl_view_listen(GtkWidget *view, const BlViewInput *input) {
  void *motion = bl_view_add_controller(view, gtk_event_controller_motion_new(), "motion", input->motion);
  if (input->leave)
    g_signal_connect_swapped(motion, "leave", input->leave, view);
  void *drag = bl_view_add_controller(view, gtk_gesture_drag_new(), "drag-begin", input->drag_begin);
  gtk_gesture_single_set_button(drag, 0);
  g_signal_connect_swapped(drag, "drag-update", input->drag_update, view);
  g_signal_connect_swapped(drag, "drag-end", input->drag_end, view);
  bl_view_add_controller(view, gtk_gesture_click_new(), "pressed", input->pressed);
  bl_view_add_controller(view, gtk_event_controller_key_new(), "key-pressed", input->key);
  bl_view_add_controller(view, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                         "scroll", input->scroll);
}
