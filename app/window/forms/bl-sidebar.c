#include "forms/bl-sidebar.h"

#include "forms/bl-part-form.h"
#include "forms/parts.h"
#include "model/settings.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

typedef struct {
  BlPath path;
  GtkLabel *title, *digest;
  GtkWidget *fault;
} Row;

struct _BlSidebar {
  AdwBin parent_instance;
  BlDocument *document;
  bool updating;
  GtkListBox *parts;
  GtkViewport *viewport;
  GtkScrolledWindow *list_scroller;
};

G_DEFINE_FINAL_TYPE(BlSidebar, bl_sidebar, ADW_TYPE_BIN)

static GtkListBoxRow *append_row(BlSidebar *self) {
  Row *row = g_new0(Row, 1);
  row->title = GTK_LABEL(gtk_label_new(NULL));
  row->digest =
      g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 1.0F, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  row->fault = gtk_image_new_from_icon_name("dialog-error-symbolic");
  gtk_widget_add_css_class(GTK_WIDGET(row->digest), "dim-label");
  gtk_widget_add_css_class(row->fault, "error");
  bl_widget_set_name(row->fault, _("Has an impossible value"));
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(row->title));
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(row->digest));
  gtk_box_append(GTK_BOX(box), row->fault);
  GtkListBoxRow *widget = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  g_object_set_data_full(G_OBJECT(widget), "row", row, g_free);
  gtk_list_box_append(self->parts, GTK_WIDGET(widget));
  return widget;
}

/* Rows are reused, so that the list keeps its focus and its place. `part` may be NULL. */
static void show_row(BlSidebar *self, int index, const BlPartSpec *spec, const BlPart *part,
                     const BlUnitSet *units) {
  GtkListBoxRow *widget = gtk_list_box_get_row_at_index(self->parts, index);
  widget = widget ? widget : append_row(self);
  Row *row = g_object_get_data(G_OBJECT(widget), "row");
  const BlError *problem = bl_document_get_problem(self->document);
  g_autoptr(BlPart) stand_in = !part && bl_spec_is_implicit(spec) ? bl_part_new(spec) : NULL;
  g_autofree char *title = part ? bl_part_title(part) : g_strdup(bl_translate(spec->label));
  g_autofree char *digest =
      part || stand_in ? bl_part_digest(part ? part : stand_in, units) : g_strdup(C_("part", "None"));
  row->path = part ? bl_part_path(part, NULL) : bl_path_join("", spec->name);
  gtk_label_set_text(row->title, title);
  gtk_label_set_text(row->digest, digest);
  bl_widget_set_name(widget, title);
  gtk_widget_set_visible(row->fault,
                         problem && row->path.text[0] && bl_path_within(problem->path, row->path.text));
  if (bl_path_equal(row->path.text, bl_document_get_selection(self->document)))
    gtk_list_box_select_row(self->parts, widget);
}

static void show_parts(BlSidebar *self) {
  const BlMotor *motor = bl_document_get_motor(self->document);
  BlUnitSet units = bl_settings_get_units();
  int index = 0;
  if (!motor)
    return;
  self->updating = true;
  show_row(self, index++, bl_motor_spec(), motor, &units);
  for (const BlChildRule *rule = bl_motor_spec()->children; rule->spec; rule++) {
    /* A firing comes from a file, so a missing one has no row to add it from. */
    size_t fewest = !g_str_equal(rule->spec->name, "firing");
    for (size_t i = 0; i < MAX(fewest, bl_part_count(motor, rule->spec->name)); i++)
      show_row(self, index++, rule->spec, bl_part_child(motor, rule->spec->name, i), &units);
  }
  for (GtkListBoxRow *spare; (spare = gtk_list_box_get_row_at_index(self->parts, index));)
    gtk_list_box_remove(self->parts, GTK_WIDGET(spare));
  self->updating = false;
}

/* The rows are equally tall, and a new one has no place yet to ask for. */
static void scroll_to_selection(BlSidebar *self) {
  GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(self->list_scroller);
  GtkListBoxRow *selected = gtk_list_box_get_selected_row(self->parts);
  int height = gtk_widget_get_allocated_height(GTK_WIDGET(gtk_list_box_get_row_at_index(self->parts, 0)));
  int index = selected ? gtk_list_box_row_get_index(selected) : 0;
  gtk_adjustment_clamp_page(scroll, index * height, (index + 1.5) * height);
}

static void on_row_selected(BlSidebar *self, GObject *widget) {
  if (widget && self->updating)
    scroll_to_selection(self);
  if (widget && !self->updating)
    bl_document_select(self->document, ((Row *)g_object_get_data(widget, "row"))->path.text);
}

static void bl_sidebar_finalize(GObject *object) {
  g_clear_object(&BL_SIDEBAR(object)->document);
  G_OBJECT_CLASS(bl_sidebar_parent_class)->finalize(object);
}

static void bl_sidebar_class_init(BlSidebarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_sidebar_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/Burnline/forms/bl-sidebar.ui");
  gtk_widget_class_bind_template_child(widget_class, BlSidebar, parts);
  gtk_widget_class_bind_template_child(widget_class, BlSidebar, viewport);
  gtk_widget_class_bind_template_child(widget_class, BlSidebar, list_scroller);
}

static void bl_sidebar_init(BlSidebar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  bl_list_box_make_one_stop(self->parts);
  bl_connect(self->parts, "row-selected", on_row_selected, self);
}

GtkWidget *bl_sidebar_new(BlDocument *document) {
  BlSidebar *self = g_object_new(BL_TYPE_SIDEBAR, NULL);
  self->document = g_object_ref(document);
  gtk_viewport_set_child(self->viewport, bl_part_form_new(document));
  bl_connect(document, "status", show_parts, self);
  bl_connect(bl_settings(), "changed::units", show_parts, self);
  return GTK_WIDGET(self);
}
