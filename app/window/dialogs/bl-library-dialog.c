#include "dialogs/bl-library-dialog.h"

#include "forms/parts.h"
#include "model/settings.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-plot-view.h"
#include "widgets/bl-widgets.h"

#include <burnline/library.h>
#include <glib/gi18n.h>

struct _BlLibraryDialog {
  AdwWindow parent_instance;
  BlDocument *document;
  BlPath path;
  BlLibrary *library;
  GtkWidget *use, *add, *import, *remove;
  GtkListBox *list;
  GtkLabel *name, *figures, *source;
  BlPlotView *plot;
};

G_DEFINE_FINAL_TYPE(BlLibraryDialog, bl_library_dialog, ADW_TYPE_WINDOW)

static size_t selected_index(BlLibraryDialog *self) {
  return gtk_list_box_row_get_index(gtk_list_box_get_selected_row(self->list));
}

static const BlPart *selected(BlLibraryDialog *self) {
  return bl_library_get(self->library, selected_index(self));
}

static const BlPart *motors_propellant(BlLibraryDialog *self) {
  return bl_document_get_part(self->document, self->path.text);
}

static char *figures_text(const BlPart *part) {
  g_autofree char *digest = bl_propellant_digest(part);
  return g_strdup_printf(
      "%s. %s",
      bl_value_rounded(bl_part_number(part, "density"), bl_settings_get_unit(BL_QUANTITY_DENSITY), 4).text,
      digest ? digest : "");
}

static void on_selected(BlLibraryDialog *self, GtkListBoxRow *row) {
  if (!row)
    return;
  g_autofree char *figures = figures_text(selected(self));
  gtk_label_set_text(self->name, bl_part_text(selected(self), "name"));
  gtk_label_set_text(self->figures, figures);
  gtk_label_set_text(self->source, bl_part_text(selected(self), "source"));
  BlUnitSet units = bl_settings_get_units();
  bl_plot_view_set_plot(self->plot, bl_chart_burn_rate(selected(self), &units));
  gtk_widget_set_sensitive(self->remove, bl_library_is_own(self->library, selected_index(self)));
}

static GtkListBoxRow *row_new(const char *name, const char *heading) {
  GtkListBoxRow *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", bl_label_new(name, NULL), NULL);
  bl_widget_set_name(row, name);
  g_object_set_data(G_OBJECT(row), "heading", (gpointer)heading);
  return row;
}

static void set_heading(GtkListBoxRow *row, GtkListBoxRow *before G_GNUC_UNUSED,
                        gpointer data G_GNUC_UNUSED) {
  const char *heading = g_object_get_data(G_OBJECT(row), "heading");
  if (heading && !gtk_list_box_row_get_header(row))
    gtk_list_box_row_set_header(row, bl_label_new(heading, "heading"));
}

static void list_propellants(BlLibraryDialog *self, const char *wanted) {
  const BlPart *found = bl_library_find(self->library, wanted);
  gtk_window_set_focus(GTK_WINDOW(self), NULL);
  bl_list_box_clear(self->list);
  for (size_t i = 0; i < bl_library_count(self->library); i++) {
    bool own = bl_library_is_own(self->library, i);
    bool first = i == 0 || own != bl_library_is_own(self->library, i - 1);
    GtkListBoxRow *row =
        row_new(bl_part_text(bl_library_get(self->library, i), "name"), !first ? NULL
                                                                        : own  ? _("Yours")
                                                                               : _("Published"));
    gtk_list_box_append(self->list, GTK_WIDGET(row));
    if (i == 0 || bl_library_get(self->library, i) == found)
      gtk_list_box_select_row(self->list, row);
  }
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(gtk_list_box_get_selected_row(self->list)));
}

static void on_use(BlLibraryDialog *self) {
  BlMotor *motor = bl_document_copy_motor(self->document);
  bl_part_insert(bl_part_parent(bl_motor_ensure(motor, self->path.text)), bl_part_copy(selected(self)), 0);
  bl_document_commit(self->document, motor);
  gtk_window_destroy(GTK_WINDOW(self));
}

static void add_now(BlLibraryDialog *self) {
  BlError error;
  if (bl_library_add(self->library, motors_propellant(self), &error))
    list_propellants(self, bl_part_text(motors_propellant(self), "name"));
  else
    bl_show_error(self, _("Could Not Add the Propellant"), &error);
}

static void remove_now(BlLibraryDialog *self) {
  g_autofree char *name = g_strdup(bl_part_text(selected(self), "name"));
  BlError error;
  if (bl_library_remove(self->library, name, &error))
    list_propellants(self, "");
  else
    bl_show_error(self, _("Could Not Remove the Propellant"), &error);
}

/* The library has no undo. */
static void confirm(BlLibraryDialog *self, const char *heading, const char *verb, const char *name,
                    void (*act)(BlLibraryDialog *)) {
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), heading, NULL));
  adw_message_dialog_format_body(
      dialog, _("Your library’s figures for “%s” will be lost. Motors keep their own copies."), name);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "act", verb, NULL);
  adw_message_dialog_set_response_appearance(dialog, "act", ADW_RESPONSE_DESTRUCTIVE);
  bl_connect(dialog, "response::act", act, self);
  gtk_window_present(GTK_WINDOW(dialog));
}

static void on_add(BlLibraryDialog *self) {
  const char *name = bl_part_text(motors_propellant(self), "name");
  const BlPart *rival = bl_library_find(self->library, name);
  for (size_t i = 0; i < bl_library_count(self->library); i++)
    if (bl_library_get(self->library, i) == rival && bl_library_is_own(self->library, i)) {
      confirm(self, _("Replace Propellant?"), _("_Replace"), name, add_now);
      return;
    }
  add_now(self);
}

static void on_remove(BlLibraryDialog *self) {
  confirm(self, _("Remove Propellant?"), _("_Remove"), bl_part_text(selected(self), "name"), remove_now);
}

static void on_file_chosen(gpointer owner, const char *const *files) {
  BlLibraryDialog *self = owner;
  g_autoptr(BlAlerts) notes = bl_alerts_new();
  BlError error;
  if (!bl_library_import(self->library, files[0], notes, &error)) {
    bl_show_error(self, _("Could Not Import Propellants"), &error);
    return;
  }
  list_propellants(self, "");
  bl_show_notes(self, _("Notes on This File"), notes);
}

static void on_import(BlLibraryDialog *self) {
  BlFileQuestion question = {_("Import Propellants"), _("Motors and libraries"), "yaml yml burn ric bsx"};
  bl_ask_open(self, &question, on_file_chosen, self);
}

static void bl_library_dialog_finalize(GObject *object) {
  g_clear_object(&BL_LIBRARY_DIALOG(object)->document);
  g_clear_pointer(&BL_LIBRARY_DIALOG(object)->library, bl_library_free);
  G_OBJECT_CLASS(bl_library_dialog_parent_class)->finalize(object);
}

static void bl_library_dialog_class_init(BlLibraryDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_library_dialog_finalize;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/dialogs/bl-library-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, use);
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, add);
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, import);
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, remove);
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, list);
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, name);
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, figures);
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, source);
  gtk_widget_class_bind_template_child(widget_class, BlLibraryDialog, plot);
}

static void bl_library_dialog_init(BlLibraryDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  bl_list_box_make_one_stop(self->list);
  gtk_list_box_set_header_func(self->list, set_heading, NULL, NULL);
  bl_widget_set_name(self->plot, _("Burn rate against pressure"));
  bl_connect(self->list, "row-selected", on_selected, self);
  bl_connect(self->list, "row-activated", on_use, self);
  bl_connect(self->use, "clicked", on_use, self);
  bl_connect(self->add, "clicked", on_add, self);
  bl_connect(self->remove, "clicked", on_remove, self);
  bl_connect(self->import, "clicked", on_import, self);
}

void bl_library_dialog_open(GtkWidget *parent, BlDocument *document, const char *path) {
  BlLibraryDialog *self = g_object_new(BL_TYPE_LIBRARY_DIALOG, NULL);
  g_autoptr(BlAlerts) notes = bl_alerts_new();
  bl_document_flush(document);
  self->document = g_object_ref(document);
  self->path = bl_path_join(path, "");
  self->library = bl_library_open(NULL, notes);
  list_propellants(self, bl_part_text(motors_propellant(self), "name"));
  bl_dialog_present(self, parent);
  bl_show_notes(self, _("About Your Library"), notes);
}
