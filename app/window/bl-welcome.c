#include "bl-welcome.h"

#include "commands/shelves.h"
#include "model/settings.h"
#include "widgets/bl-widgets.h"

struct _BlWelcome {
  AdwBin parent_instance;
  GtkWidget *recent_group, *examples_group;
  GtkListBox *recent, *examples;
};

G_DEFINE_FINAL_TYPE(BlWelcome, bl_welcome, ADW_TYPE_BIN)

static GtkWidget *row_new(GMenuModel *menu, int index) {
  g_autofree char *title = NULL, *subtitle = NULL, *action = NULL;
  g_menu_model_get_item_attribute(menu, index, "title", "s", &title);
  g_menu_model_get_item_attribute(menu, index, "subtitle", "s", &subtitle);
  g_menu_model_get_item_attribute(menu, index, G_MENU_ATTRIBUTE_ACTION, "s", &action);
  g_autoptr(GVariant) target =
      g_menu_model_get_item_attribute_value(menu, index, G_MENU_ATTRIBUTE_TARGET, NULL);
  GtkWidget *place = g_object_new(GTK_TYPE_LABEL, "label", subtitle, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 14, NULL);
  gtk_widget_add_css_class(place, "dim-label");
  GtkWidget *row = bl_labelled_row_new(title, place);
  bl_widget_set_name(place, subtitle);
  bl_widget_set_name(row, title);
  g_object_set(row, "activatable", TRUE, "focusable", TRUE, "action-target", target, "action-name", action,
               NULL);
  return row;
}

/* Takes `menu`. */
static void fill(GtkWidget *group, GtkListBox *list, GMenuModel *menu) {
  bl_list_box_clear(list);
  for (int i = 0; i < g_menu_model_get_n_items(menu); i++)
    gtk_list_box_append(list, row_new(menu, i));
  gtk_widget_set_visible(group, g_menu_model_get_n_items(menu) > 0);
  g_object_unref(menu);
}

static void show_recent(BlWelcome *self) {
  fill(self->recent_group, self->recent, bl_recent_menu_new());
}

static void bl_welcome_class_init(BlWelcomeClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/Burnline/bl-welcome.ui");
  gtk_widget_class_bind_template_child(widget_class, BlWelcome, recent_group);
  gtk_widget_class_bind_template_child(widget_class, BlWelcome, examples_group);
  gtk_widget_class_bind_template_child(widget_class, BlWelcome, recent);
  gtk_widget_class_bind_template_child(widget_class, BlWelcome, examples);
}

static void bl_welcome_init(BlWelcome *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  fill(self->examples_group, self->examples, bl_examples_menu_new());
  show_recent(self);
  bl_connect(bl_settings(), "changed::recent-files", show_recent, self);
}

GtkWidget *bl_welcome_new(void) {
  return g_object_new(BL_TYPE_WELCOME, NULL);
}
