#include "forms/bl-field-row.h"

#include "forms/field.h"
#include "model/settings.h"
#include "widgets/bl-widgets.h"

struct _BlFieldRow {
  GtkListBoxRow parent_instance;
  BlField field;
  const BlControl *kind;
  GtkWidget *control;
  char *refusal;
  bool was_set;
  GtkBox *line;
  GtkLabel *label, *fault;
};

G_DEFINE_FINAL_TYPE(BlFieldRow, bl_field_row, GTK_TYPE_LIST_BOX_ROW)

static void unfold(BlFieldRow *self) {
  for (GtkWidget *above = GTK_WIDGET(self); above; above = gtk_widget_get_parent(above))
    if (ADW_IS_EXPANDER_ROW(above) || GTK_IS_EXPANDER(above))
      g_object_set(above, "expanded", TRUE, NULL);
}

static void show_fault(BlFieldRow *self) {
  const BlError *problem = bl_document_get_problem(self->field.document);
  bool at_fault = problem && bl_path_equal(problem->path, bl_field_path(&self->field).text);
  g_autofree char *cause = at_fault ? bl_message_without_path(problem->message, problem->path) : NULL;
  const char *text = self->refusal ? self->refusal : cause;
  gtk_label_set_text(self->fault, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(self->fault), text != NULL);
  bl_widget_set_style(self->control, "error", text != NULL);
  if (text)
    unfold(self);
}

static void report(gpointer row, const BlError *refusal) {
  BlFieldRow *self = row;
  g_free(self->refusal);
  self->refusal = refusal ? bl_message_without_path(refusal->message, refusal->path) : NULL;
  show_fault(self);
}

static void show_value(BlFieldRow *self) {
  const BlField *field = &self->field;
  const BlPart *part = bl_document_get_part(field->document, field->part.text);
  g_autoptr(BlPart) stand_in = part && bl_part_spec(part) == field->spec ? NULL : bl_part_new(field->spec);
  part = stand_in ? stand_in : part;
  gtk_widget_set_visible(GTK_WIDGET(self), bl_part_shows(part, field->param));
  self->kind->show(self->control, field, part);

  /* A value that bears on the results is never left folded away unseen. */
  bool set = bl_part_has(part, field->param->name) && gtk_widget_get_root(GTK_WIDGET(self));
  GtkWidget *fold = gtk_widget_get_ancestor(GTK_WIDGET(self), ADW_TYPE_EXPANDER_ROW);
  if (fold && set && !self->was_set && field->param->kind != BL_PARAM_TEXT)
    adw_expander_row_set_expanded(ADW_EXPANDER_ROW(fold), TRUE);
  self->was_set = set;
}

static void on_flush(BlFieldRow *self) {
  if (self->kind->flush)
    self->kind->flush(self->control);
}

static void on_reveal(BlFieldRow *self, const char *path) {
  if (!bl_path_equal(path, bl_field_path(&self->field).text))
    return;
  unfold(self);
  if (!gtk_widget_grab_focus(self->control))
    gtk_widget_child_focus(self->control, GTK_DIR_TAB_FORWARD);
}

static void bl_field_row_root(GtkWidget *widget) {
  GTK_WIDGET_CLASS(bl_field_row_parent_class)->root(widget);
  show_value(BL_FIELD_ROW(widget));
  show_fault(BL_FIELD_ROW(widget));
}

static void bl_field_row_finalize(GObject *object) {
  BlFieldRow *self = BL_FIELD_ROW(object);
  g_clear_object(&self->field.document);
  g_free(self->refusal);
  G_OBJECT_CLASS(bl_field_row_parent_class)->finalize(object);
}

static void bl_field_row_class_init(BlFieldRowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_field_row_finalize;
  widget_class->root = bl_field_row_root;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/Burnline/forms/bl-field-row.ui");
  gtk_widget_class_bind_template_child(widget_class, BlFieldRow, line);
  gtk_widget_class_bind_template_child(widget_class, BlFieldRow, label);
  gtk_widget_class_bind_template_child(widget_class, BlFieldRow, fault);
}

static void bl_field_row_init(BlFieldRow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

static void add_control(BlFieldRow *self) {
  const BlParam *param = self->field.param;
  self->kind = bl_control_for(&self->field);
  self->control = self->kind->create(&self->field);
  gtk_widget_set_valign(self->control, GTK_ALIGN_CENTER);
  bl_widget_set_name(self->control, bl_translate(param->label));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->control), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 bl_translate(param->help), -1);
  if (bl_control_is_wide(&self->field))
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->line), GTK_ORIENTATION_VERTICAL);
  gtk_box_append(self->line, self->control);
}

GtkWidget *bl_field_row_new(BlDocument *document, const char *part_path, const BlPartSpec *spec,
                            const BlParam *param) {
  BlFieldRow *self = g_object_new(BL_TYPE_FIELD_ROW, "tooltip-text", bl_translate(param->help), NULL);
  self->field = (BlField){g_object_ref(document), bl_path_join(part_path, ""), spec, param, report, self};
  gtk_label_set_text(self->label, bl_translate(param->label));
  add_control(self);
  bl_connect(document, "changed", show_value, self);
  bl_connect(document, "status", show_fault, self);
  bl_connect(document, "flush", on_flush, self);
  bl_connect(document, "reveal", on_reveal, self);
  bl_connect(bl_settings(), "changed::units", show_value, self);
  return GTK_WIDGET(self);
}

bool bl_field_row_is_refused(BlFieldRow *self) {
  return self->refusal != NULL;
}
