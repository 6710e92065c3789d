#include "forms/field.h"

#include "commands/meshes.h"
#include "dialogs/bl-table-dialog.h"
#include "model/settings.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { LONGEST_BESIDE_LABEL = 18 }; /* characters of a choice */

BlPath bl_field_path(const BlField *field) {
  return bl_path_join(field->part.text, field->param->name);
}

bool bl_field_commit(BlField *field, const char *text) {
  BlError error;
  bool taken = bl_document_set(field->document, bl_field_path(field).text, text,
                               bl_settings_get_unit(field->param->quantity), &error);
  field->report(field->row, taken ? NULL : &error);
  return taken;
}

static void set_quietly(gpointer control, const BlField *field, const char *property, guint value) {
  g_signal_handlers_block_matched(control, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, (gpointer)field);
  g_object_set(control, property, value, NULL);
  g_signal_handlers_unblock_matched(control, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, (gpointer)field);
}

/* ---- A switch ---- */

static void on_switched(GtkSwitch *control, GParamSpec *property G_GNUC_UNUSED, BlField *field) {
  bl_field_commit(field, gtk_switch_get_active(control) ? "yes" : "no");
}

static GtkWidget *create_switch(BlField *field) {
  GtkWidget *control = gtk_switch_new();
  g_signal_connect(control, "notify::active", G_CALLBACK(on_switched), field);
  return control;
}

static void show_switch(GtkWidget *control, const BlField *field, const BlPart *part) {
  set_quietly(control, field, "active", bl_part_number(part, field->param->name) != 0);
}

/* ---- One choice ---- */

static void on_chosen(GtkDropDown *control, GParamSpec *property G_GNUC_UNUSED, BlField *field) {
  bl_field_commit(field, field->param->choices[gtk_drop_down_get_selected(control)].name);
}

static GtkWidget *create_choice(BlField *field) {
  GtkStringList *labels = gtk_string_list_new(NULL);
  for (const BlChoice *choice = field->param->choices; choice->name; choice++)
    gtk_string_list_append(labels, bl_translate(choice->label));
  GtkWidget *control = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
  g_signal_connect(control, "notify::selected", G_CALLBACK(on_chosen), field);
  return control;
}

static void show_choice(GtkWidget *control, const BlField *field, const BlPart *part) {
  set_quietly(control, field, "selected", (guint)bl_part_number(part, field->param->name));
}

/* ---- Any of several choices ---- */

static void on_flag_toggled(GtkWidget *toggled, BlField *field) {
  g_autoptr(GString) names = g_string_new(NULL);
  GtkWidget *check = gtk_widget_get_first_child(gtk_widget_get_parent(toggled));
  for (const BlChoice *choice = field->param->choices; check; choice++) {
    if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)))
      g_string_append_printf(names, "%s ", choice->name);
    check = gtk_widget_get_next_sibling(check);
  }
  bl_field_commit(field, names->len ? names->str : "none");
}

static GtkWidget *create_flags(BlField *field) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  for (const BlChoice *choice = field->param->choices; choice->name; choice++) {
    GtkWidget *check = gtk_check_button_new_with_label(bl_translate(choice->label));
    g_signal_connect(check, "toggled", G_CALLBACK(on_flag_toggled), field);
    gtk_box_append(GTK_BOX(box), check);
    if (choice - field->param->choices >= 2)
      gtk_orientable_set_orientation(GTK_ORIENTABLE(box), GTK_ORIENTATION_VERTICAL);
  }
  return box;
}

static void show_flags(GtkWidget *box, const BlField *field, const BlPart *part) {
  const BlChoice *choice = field->param->choices;
  for (GtkWidget *check = gtk_widget_get_first_child(box); check; check = gtk_widget_get_next_sibling(check))
    set_quietly(check, field, "active", bl_part_chose(part, field->param->name, choice++->name));
}

/* ---- A table, and a mesh's file: buttons that open dialogs ---- */

static void on_button_clicked(GtkWidget *button, BlField *field) {
  if (field->param->kind == BL_PARAM_TABLE)
    bl_table_dialog_open(button, field->document, field->part.text, field->spec, field->param);
  else
    bl_choose_mesh(button, field->document, field->part.text);
}

static GtkWidget *create_button(BlField *field) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 22, NULL);
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, NULL);
  gtk_widget_add_css_class(button, "value");
  g_signal_connect(button, "clicked", G_CALLBACK(on_button_clicked), field);
  return button;
}

static void show_table(GtkWidget *button, const BlField *field, const BlPart *part) {
  size_t rows = 0;
  bl_part_table(part, field->param->name, &rows);
  g_autofree char *text = g_strdup_printf(ngettext("%zu row…", "%zu rows…", rows), rows);
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), rows ? text : _("Enter…"));
}

static void show_file(GtkWidget *button, const BlField *field, const BlPart *part) {
  const char *file = bl_part_text(part, field->param->name);
  g_autofree char *name = g_filename_display_basename(file);
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), file[0] ? name : _("Choose…"));
}

const BlControl *bl_control_for(const BlField *field) {
  static const BlControl switch_control = {create_switch, show_switch},
                         choice_control = {create_choice, show_choice},
                         flags_control = {create_flags, show_flags},
                         table_control = {create_button, show_table},
                         file_control = {create_button, show_file};
  switch (field->param->kind) {
  case BL_PARAM_SWITCH:
    return &switch_control;
  case BL_PARAM_CHOICE:
    return &choice_control;
  case BL_PARAM_FLAGS:
    return &flags_control;
  case BL_PARAM_TABLE:
    return &table_control;
  default:
    return field->spec->holds_mesh && g_str_equal(field->param->name, "file") ? &file_control
                                                                              : &bl_entry_control;
  }
}

bool bl_control_is_wide(const BlField *field) {
  glong longest = 0, total = 0;
  for (const BlChoice *choice = field->param->choices; choice && choice->name; choice++) {
    longest = MAX(longest, g_utf8_strlen(bl_translate(choice->label), -1));
    total += g_utf8_strlen(bl_translate(choice->label), -1);
  }
  return (field->param->kind == BL_PARAM_FLAGS ? total : longest) > LONGEST_BESIDE_LABEL;
}
