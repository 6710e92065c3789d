#include "forms/shape-chooser.h"

#include "forms/parts.h"
#include "forms/shape-picture.h"
#include "model/bl-workspace.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { PICTURE_SIZE = 48, COLUMNS = 6 };

static const char *path_of(gpointer chooser) {
  return g_object_get_data(chooser, "path");
}

static void on_shape_clicked(GtkMenuButton *chooser, GObject *tile) {
  BlDocument *document = g_object_get_data(G_OBJECT(chooser), "document");
  const char *shape = g_object_get_data(tile, "shape");
  gtk_menu_button_popdown(chooser);
  g_autoptr(BlMotor) motor = bl_document_copy_motor(document);
  BlPart *holder = bl_motor_ensure(motor, path_of(chooser));
  BlError error;
  if (bl_part_is(bl_part_alternative(holder, "shape"), shape))
    return;
  if (!bl_grain_set_shape(holder, shape, &error)) {
    bl_show_error(chooser, _("Could Not Change the Shape"), &error);
    return;
  }
  bl_document_commit(document, g_steal_pointer(&motor));
}

static GtkWidget *tile_new(GtkWidget *picture, const char *name, const char *help) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER,
                                  "max-width-chars", 12, NULL);
  gtk_widget_add_css_class(label, "caption");
  gtk_box_append(GTK_BOX(box), picture);
  gtk_box_append(GTK_BOX(box), label);
  GtkWidget *tile =
      g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, "tooltip-text", help, NULL);
  gtk_widget_add_css_class(tile, "tile");
  bl_widget_set_name(tile, name);
  return tile;
}

static GtkWidget *shape_tile_new(GtkMenuButton *chooser, const BlPartSpec *shape) {
  GtkWidget *tile = tile_new(bl_shape_picture_new(shape->name, PICTURE_SIZE), bl_translate(shape->label),
                             bl_translate(shape->help));
  g_object_set_data(G_OBJECT(tile), "shape", (gpointer)shape->name);
  bl_connect(tile, "clicked", on_shape_clicked, chooser);
  return tile;
}

static GtkWidget *file_tile_new(GtkMenuButton *chooser, const char *action, const char *name,
                                const char *help) {
  GtkWidget *icon = g_object_new(GTK_TYPE_IMAGE, "icon-name", "document-open-symbolic", "pixel-size", 24,
                                 "height-request", PICTURE_SIZE, NULL);
  GtkWidget *tile = tile_new(icon, name, help);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(tile), action);
  bl_connect(tile, "clicked", gtk_menu_button_popdown, chooser);
  return tile;
}

static void add_tile(GtkGrid *grid, int *count, GtkWidget *tile) {
  gtk_grid_attach(grid, tile, *count % COLUMNS, *count / COLUMNS, 1, 1);
  ++*count;
}

static void create_popover(GtkMenuButton *chooser, gpointer data G_GNUC_UNUSED) {
  if (gtk_menu_button_get_popover(chooser))
    return;
  const BlPartSpec *holder = bl_spec_at(path_of(chooser));
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
  int count = 0;
  for (const BlChildRule *rule = holder->children; rule->spec; rule++)
    if (g_strcmp0(rule->group, "shape") == 0 && !rule->spec->holds_mesh)
      add_tile(grid, &count, shape_tile_new(chooser, rule->spec));
  if (g_str_equal(holder->name, "grain")) {
    add_tile(grid, &count,
             file_tile_new(chooser, "win.load-section", _("From DXF…"),
                           _("A cross-section from a DXF drawing or a list of points.")));
    add_tile(grid, &count,
             file_tile_new(chooser, "win.replace-with-stl", _("From STL…"), _("A grain from CAD.")));
  }
  gtk_menu_button_set_popover(chooser,
                              g_object_new(GTK_TYPE_POPOVER, "child", grid, "position", GTK_POS_RIGHT, NULL));
}

GtkWidget *bl_shape_chooser_new(BlDocument *document, const char *path) {
  const BlPart *holder = bl_document_get_part(document, path);
  const BlPart *shape = holder ? bl_part_alternative(holder, "shape") : NULL;
  GtkWidget *chooser = g_object_new(GTK_TYPE_MENU_BUTTON, "label",
                                    shape ? bl_translate(bl_part_spec(shape)->label) : _("Choose"), NULL);
  g_object_set_data_full(G_OBJECT(chooser), "document", g_object_ref(document), g_object_unref);
  g_object_set_data_full(G_OBJECT(chooser), "path", g_strdup(path), g_free);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(chooser), create_popover, NULL, NULL);
  GtkWidget *row = bl_labelled_row_new(_("Shape"), chooser);
  gtk_widget_set_tooltip_text(row, shape ? bl_translate(bl_part_spec(shape)->help) : NULL);
  return row;
}
