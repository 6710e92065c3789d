#include "widgets/bl-widgets.h"

guint bl_signal_new(gpointer object_class, const char *name, GType argument) {
  return g_signal_new(name, G_TYPE_FROM_CLASS(object_class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                      G_TYPE_NONE, argument == G_TYPE_NONE ? 0 : 1, argument);
}

GtkWidget *bl_label_new(const char *text, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "wrap", TRUE, "wrap-mode",
                                  PANGO_WRAP_WORD_CHAR, NULL);
  if (style)
    gtk_widget_add_css_class(label, style);
  return label;
}

GtkWidget *bl_icon_button_new(const char *icon, const char *name) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name, "valign",
                                   GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);
  bl_widget_set_name(button, name);
  return button;
}

GtkWidget *bl_boxed_list_new(void) {
  GtkWidget *list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  gtk_widget_add_css_class(list, "boxed-list");
  return list;
}

GtkWidget *bl_labelled_row_new(const char *label, GtkWidget *control) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *title = bl_label_new(label, NULL);
  gtk_widget_set_hexpand(title, TRUE);
  gtk_widget_set_valign(control, GTK_ALIGN_CENTER);
  bl_widget_set_name(control, label);
  gtk_box_append(GTK_BOX(box), title);
  gtk_box_append(GTK_BOX(box), control);
  GtkWidget *row =
      g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable", FALSE, NULL);
  gtk_widget_add_css_class(row, "field");
  return row;
}

static void set_up_choice(gpointer shorten, GtkListItem *item) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize",
                                  shorten ? PANGO_ELLIPSIZE_START : PANGO_ELLIPSIZE_NONE, NULL);
  gtk_list_item_set_child(item, label);
}

static void bind_choice(gpointer data G_GNUC_UNUSED, GtkListItem *item) {
  gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                     gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkListItemFactory *choice_factory_new(bool shorten) {
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  g_signal_connect_swapped(factory, "setup", G_CALLBACK(set_up_choice), GINT_TO_POINTER(shorten));
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(bind_choice), NULL);
  return factory;
}

GtkWidget *bl_drop_down_new(GtkStringList *labels, const char *accessible_name) {
  g_autoptr(GtkListItemFactory) shortened = choice_factory_new(true), whole = choice_factory_new(false);
  GtkWidget *chooser = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
  g_object_set(chooser, "factory", shortened, "list-factory", whole, "valign", GTK_ALIGN_CENTER, NULL);
  bl_widget_set_name(chooser, accessible_name);
  return chooser;
}

int bl_toggles_get_active(GtkWidget *box) {
  int index = 0;
  for (GtkWidget *button = gtk_widget_get_first_child(box); button;
       button = gtk_widget_get_next_sibling(button), index++)
    if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)))
      return index;
  return 0;
}

void bl_toggles_set_active(GtkWidget *box, int index) {
  for (GtkWidget *button = gtk_widget_get_first_child(box); button;
       button = gtk_widget_get_next_sibling(button))
    if (index-- == 0)
      gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), TRUE);
}

static void on_toggled(gpointer owner, GtkToggleButton *button) {
  void (**handler)(gpointer) = g_object_get_data(G_OBJECT(button), "handler");
  if (gtk_toggle_button_get_active(button))
    (*handler)(owner);
}

void bl_toggles_connect(GtkWidget *box, void (*handler)(gpointer owner), gpointer owner) {
  for (GtkWidget *button = gtk_widget_get_first_child(box); button;
       button = gtk_widget_get_next_sibling(button)) {
    g_object_set_data_full(G_OBJECT(button), "handler", g_memdup2(&handler, sizeof handler), g_free);
    bl_connect(button, "toggled", on_toggled, owner);
  }
}

void bl_dialog_present(gpointer dialog, gpointer parent) {
  GtkEventController *keys = gtk_shortcut_controller_new();
  gtk_shortcut_controller_add_shortcut(
      GTK_SHORTCUT_CONTROLLER(keys),
      gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0), gtk_named_action_new("window.close")));
  gtk_widget_add_controller(dialog, keys);
  gtk_window_set_transient_for(dialog, GTK_WINDOW(gtk_widget_get_root(parent)));
  gtk_window_present(dialog);
}

void bl_widget_set_name(gpointer widget, const char *accessible_name) {
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, accessible_name, -1);
  g_object_set_data_full(widget, "accessible-name", g_strdup(accessible_name), g_free);
}

const char *bl_widget_get_name(gpointer widget) {
  return g_object_get_data(widget, "accessible-name");
}

void bl_widget_set_style(gpointer widget, const char *style, bool present) {
  if (present)
    gtk_widget_add_css_class(widget, style);
  else
    gtk_widget_remove_css_class(widget, style);
}

void bl_widget_drop_focus(gpointer widget) {
  GtkRoot *root = gtk_widget_get_root(widget);
  GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
  if (focus && (focus == widget || gtk_widget_is_ancestor(focus, widget)))
    gtk_root_set_focus(root, NULL);
}

void bl_widget_set_visible(gpointer widget, bool visible) {
  if (!visible)
    bl_widget_drop_focus(widget);
  gtk_widget_set_visible(widget, visible);
}

void bl_box_clear(GtkBox *box) {
  for (GtkWidget *child; (child = gtk_widget_get_last_child(GTK_WIDGET(box)));)
    gtk_box_remove(box, child);
}

static gboolean on_list_key(GtkWidget *list, guint key, guint code G_GNUC_UNUSED, GdkModifierType modifiers) {
  if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab)
    return FALSE;
  gtk_widget_set_can_focus(list, FALSE);
  g_signal_emit_by_name(gtk_widget_get_root(list), "move-focus",
                        modifiers & GDK_SHIFT_MASK ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
  gtk_widget_set_can_focus(list, TRUE);
  return TRUE;
}

void bl_list_box_make_one_stop(GtkListBox *list) {
  GtkEventController *keys = gtk_event_controller_key_new();
  bl_connect(keys, "key-pressed", on_list_key, list);
  gtk_widget_add_controller(GTK_WIDGET(list), keys);
}

void bl_list_box_clear(GtkListBox *list) {
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
    gtk_list_box_remove(list, GTK_WIDGET(row));
}

void bl_action_set_enabled(gpointer action_map, const char *name, bool enabled) {
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(action_map, name)), enabled);
}

char *bl_message_without_path(const char *message, const char *path) {
  g_autoptr(GString) text = g_string_new(message);
  g_autofree char *prefix = g_strconcat(path, ": ", NULL);
  if (path[0])
    g_string_replace(text, prefix, "", 1);
  /* A message that starts with a file's name keeps it as it is. */
  if (text->len > 0 && strcspn(text->str, "./:") >= strcspn(text->str, " ")) {
    gunichar first = g_unichar_totitle(g_utf8_get_char(text->str));
    g_string_erase(text, 0, g_utf8_next_char(text->str) - text->str);
    g_string_prepend_unichar(text, first);
  }
  return g_strdup(text->str);
}
