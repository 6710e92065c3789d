#include "forms/bl-part-form.h"

#include "forms/parts.h"
#include "forms/sections.h"
#include "widgets/bl-widgets.h"

struct _BlPartForm {
  GtkBox parent_instance;
  BlDocument *document;
  BlPath path;
  char *outline; /* of the tree that the form was built for */
  guint rebuild;
};

G_DEFINE_FINAL_TYPE(BlPartForm, bl_part_form, GTK_TYPE_BOX)

static void append_children(GString *outline, const BlPart *part) {
  for (size_t i = 0; bl_part_child(part, NULL, i); i++) {
    g_string_append_printf(outline, "%s(", bl_part_spec(bl_part_child(part, NULL, i))->name);
    append_children(outline, bl_part_child(part, NULL, i));
    g_string_append_c(outline, ')');
  }
}

static char *outline_of_selection(BlDocument *document) {
  const char *path = bl_document_get_selection(document);
  const BlPartSpec *spec = bl_spec_at(path);
  const BlPart *part = bl_document_get_part(document, path);
  g_autofree char *title = part && !bl_spec_is_implicit(spec) ? bl_part_title(part) : NULL;
  GString *outline = g_string_new(spec->name);
  g_string_append_printf(outline, " %s:", title ? title : "");
  append_children(outline, part);
  return g_string_free(outline, FALSE);
}

static void fill(BlPartForm *self) {
  const char *path = self->path.text;
  const BlPartSpec *spec = bl_spec_at(path);
  const BlPart *part = bl_document_get_part(self->document, path);
  g_autofree char *title = part ? bl_part_title(part) : g_strdup(bl_translate(spec->label));
  gtk_box_append(GTK_BOX(self), bl_heading_new(self->document, path, title));
  if (part || bl_spec_is_implicit(spec)) {
    bl_append_form(GTK_BOX(self), self->document, path);
    return;
  }
  gtk_box_append(GTK_BOX(self), bl_label_new(bl_translate(spec->help), "dim-label"));
  gtk_box_append(GTK_BOX(self), bl_add_button_new(self->document, path, title));
}

/* Of the control with the focus, if that is in the form; or NULL. Free it with g_free(). */
static char *focused_name(GtkWidget *form) {
  const char *name = NULL;
  for (GtkWidget *inner = form; (inner = gtk_widget_get_focus_child(inner));)
    name = bl_widget_get_name(inner) ? bl_widget_get_name(inner) : name ? name : "";
  return g_strdup(name);
}

static bool focus_named(GtkWidget *widget, const char *name) {
  if (g_strcmp0(bl_widget_get_name(widget), name) == 0)
    return gtk_widget_grab_focus(widget);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    if (focus_named(child, name))
      return true;
  return false;
}

static void build(BlPartForm *self) {
  GtkWidget *widget = GTK_WIDGET(self), *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_SCROLLED_WINDOW);
  g_autofree char *focused = focused_name(widget);
  const char *selection = bl_document_get_selection(self->document);
  if (scroller && !bl_path_equal(selection, self->path.text))
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)), 0);
  g_clear_handle_id(&self->rebuild, g_source_remove);
  g_free(self->outline);
  self->outline = outline_of_selection(self->document);
  self->path = bl_path_join(selection, "");
  if (focused)
    gtk_root_set_focus(gtk_widget_get_root(widget), NULL);
  bl_box_clear(GTK_BOX(self));
  fill(self);
  if (focused)
    focus_named(widget, focused);
}

static gboolean on_rebuild(gpointer data) {
  BlPartForm *self = data;
  self->rebuild = 0;
  build(self);
  return G_SOURCE_REMOVE;
}

/* Later, because the change may have come from a control that the rebuilding destroys. */
static void on_status(BlPartForm *self) {
  g_autofree char *outline = outline_of_selection(self->document);
  if (!self->rebuild && g_strcmp0(outline, self->outline) != 0)
    self->rebuild = g_idle_add_full(G_PRIORITY_DEFAULT, on_rebuild, self, NULL);
}

static void on_replaced(BlPartForm *self) {
  g_clear_pointer(&self->outline, g_free);
}

/* The field asked for may not have been there to hear. */
static void on_reveal(BlPartForm *self, const char *path) {
  if (!self->rebuild)
    return;
  build(self);
  bl_document_reveal(self->document, path);
}

static void bl_part_form_finalize(GObject *object) {
  BlPartForm *self = BL_PART_FORM(object);
  g_clear_handle_id(&self->rebuild, g_source_remove);
  g_clear_object(&self->document);
  g_free(self->outline);
  G_OBJECT_CLASS(bl_part_form_parent_class)->finalize(object);
}

static void bl_part_form_class_init(BlPartFormClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_part_form_finalize;
}

static void bl_part_form_init(BlPartForm *self) {
  gtk_widget_add_css_class(GTK_WIDGET(self), "form");
}

GtkWidget *bl_part_form_new(BlDocument *document) {
  BlPartForm *self =
      g_object_new(BL_TYPE_PART_FORM, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  self->document = g_object_ref(document);
  bl_connect(document, "status", on_status, self);
  bl_connect(document, "replaced", on_replaced, self);
  bl_connect(document, "reveal", on_reveal, self);
  return GTK_WIDGET(self);
}
