#include "widgets/bl-accessibility.h"

#include "widgets/bl-widgets.h"

static void name_from_mnemonic(GtkWidget *widget, const char *label) {
  g_autoptr(GString) name = g_string_new(label);
  g_string_replace(name, "_", "", 1);
  g_string_replace(name, "…", "", 0);
  gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  bl_widget_set_name(widget, name->str);
}

/* Of the control that an inner button belongs to; or NULL. */
static const char *owners_name(GtkWidget *button) {
  GtkWidget *owner = gtk_widget_get_parent(button);
  if (!GTK_IS_DROP_DOWN(owner) && !ADW_IS_SPLIT_BUTTON(gtk_widget_get_parent(owner)))
    return NULL;
  return bl_widget_get_name(owner) ? bl_widget_get_name(owner) : gtk_widget_get_tooltip_text(owner);
}

static void mend(GtkWidget *widget) {
  if (GTK_IS_EXPANDER(widget))
    bl_widget_set_name(widget, gtk_expander_get_label(GTK_EXPANDER(widget)));
  else if (GTK_IS_MENU_BUTTON(widget) && gtk_widget_get_tooltip_text(widget) &&
           gtk_menu_button_get_label(GTK_MENU_BUTTON(widget)))
    name_from_mnemonic(widget, gtk_menu_button_get_label(GTK_MENU_BUTTON(widget)));
  else if (GTK_IS_MENU_BUTTON(widget) && gtk_widget_get_tooltip_text(widget))
    bl_widget_set_name(widget, gtk_widget_get_tooltip_text(widget));
  else if (!GTK_IS_BUTTON(widget))
    return;
  else if (gtk_button_get_use_underline(GTK_BUTTON(widget)) && gtk_button_get_label(GTK_BUTTON(widget)))
    name_from_mnemonic(widget, gtk_button_get_label(GTK_BUTTON(widget)));
  else if (GTK_IS_TOGGLE_BUTTON(widget) && owners_name(widget))
    bl_widget_set_name(widget, owners_name(widget));
}

static gboolean on_map(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                       const GValue *arguments, gpointer data G_GNUC_UNUSED) {
  mend(g_value_get_object(&arguments[0]));
  return TRUE;
}

void bl_mend_accessible_names(void) {
  gpointer widget_class = g_type_class_ref(GTK_TYPE_WIDGET);
  g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, on_map, NULL, NULL);
  g_type_class_unref(widget_class);
}
