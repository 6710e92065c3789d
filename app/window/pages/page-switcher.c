#include "pages/page-switcher.h"

#include "pages/pages.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static GtkWidget *button_new(size_t index) {
  const BlPage *page = bl_page_at(index);
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, "valign",
                                GTK_ALIGN_CENTER, NULL);
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_IMAGE, "icon-name", page->icon, "accessible-role",
                                            GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", _(page->title), "ellipsize",
                                            PANGO_ELLIPSIZE_END, NULL));
  g_autofree char *key = gtk_accelerator_get_label(GDK_KEY_1 + index, GDK_ALT_MASK);
  g_autofree char *tooltip = g_strdup_printf("%s (%s)", _(page->title), key);
  GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "child", box, "has-frame", FALSE, "tooltip-text",
                                   tooltip, "focus-on-click", FALSE, NULL);
  gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", page->name);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.page");
  bl_widget_set_name(button, _(page->title));
  return button;
}

GtkWidget *bl_page_switcher_new(void) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(box, "page-switcher");
  for (size_t i = 0; bl_page_at(i); i++)
    gtk_box_append(GTK_BOX(box), button_new(i));
  return box;
}
