#include "dialogs/bl-export-dialog.h"

#include "commands/saving.h"
#include "dialogs/export-options.h"
#include "model/settings.h"
#include "report/formats.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <burnline/run.h>
#include <glib/gi18n.h>

struct _BlExportDialog {
  AdwWindow parent_instance;
  BlWorkspace *workspace;
  BlWorker *worker;
  BlExportOptions *options;
  const BlExportFormat *format;
  GtkWidget *accept, *body;
  GtkProgressBar *progress;
  GtkListBox *formats;
  GtkBox *details;
  GtkLabel *name, *help, *missing;
};

G_DEFINE_FINAL_TYPE(BlExportDialog, bl_export_dialog, ADW_TYPE_WINDOW)

/* Owns all that `what` borrows. */
typedef struct {
  const BlExportFormat *format;
  BlExport what;
  char *file;
  BlMotor *motor;
  BlResults *results;
  BlBurnback *burnback;
  const char **columns;
  BlSceneLook look;
} Export;

static void export_free(void *data) {
  Export *export = data;
  g_clear_pointer(&export->results, bl_results_unref);
  g_clear_pointer(&export->burnback, bl_burnback_unref);
  bl_alerts_free(export->what.notes);
  bl_part_free(export->motor);
  g_free(export->columns);
  g_free(export->file);
  g_free(export);
}

/* What the window shows may be a draft, or out of date; a file is always of the motor as it is. */
static bool bring_up_to_date(Export *export, BlJob *job, BlError *error) {
  if (export->results || export->format->needs == BL_NEEDS_MOTOR)
    return true;
  if (export->format->needs == BL_NEEDS_RESULTS || !isnan(export->what.time))
    export->results = bl_simulate(export->motor, bl_shared_cache(), job, error);
  else
    export->burnback = bl_burnback_new(export->motor, bl_shared_cache(), job, error);
  return export->results || export->burnback;
}

static bool write_file(void *data, BlWork *work, BlError *error) {
  Export *export = data;
  export->what.job = bl_work_job(work);
  if (!bring_up_to_date(export, export->what.job, error))
    return false;
  export->what.motor = export->motor;
  export->what.results = export->results;
  export->what.burnback = export->results ? bl_results_burnback(export->results) : export->burnback;
  return bl_export(export->format, &export->what, export->file, error);
}

static void on_written(void *owner, void *data, const BlError *error) {
  BlExportDialog *self = owner;
  const Export *export = data;
  if (error) {
    bl_show_error(self, _("Could Not Export"), error);
    return;
  }
  g_autofree char *name = g_filename_display_basename(export->file);
  gtk_widget_hide(GTK_WIDGET(self));
  bl_workspace_tell(self->workspace, _("Exported “%s”"), name);
  bl_show_notes(bl_workspace_get_window(self->workspace), _("Notes on This Export"), export->what.notes);
  gtk_window_destroy(GTK_WINDOW(self));
}

static void on_file_chosen(gpointer owner, const char *const *files) {
  static const BlWorkKind kind = {write_file, on_written, export_free};
  BlExportDialog *self = owner;
  BlSimulation *simulation = bl_workspace_get_simulation(self->workspace);
  Export *export = g_new(Export, 1);
  *export = (Export){self->format, bl_export_defaults(NULL, NULL, NULL), g_strdup(files[0]),
                     bl_document_copy_motor(bl_workspace_get_document(self->workspace)),
                     .look = bl_workspace_get_look(self->workspace)};
  if (bl_simulation_is_current(simulation))
    export->results = bl_results_ref(bl_simulation_get_results(simulation));
  export->columns = bl_export_options_fill(self->options, &export->what);
  export->what.look = &export->look;
  export->what.notes = bl_alerts_new();
  g_settings_set_string(bl_settings(), "export-format", self->format->name);
  bl_worker_start(self->worker, &kind, export);
}

static void on_accept(BlExportDialog *self) {
  BlDocument *document = bl_workspace_get_document(self->workspace);
  if (!gtk_widget_get_sensitive(self->accept))
    return;
  bl_document_flush(document);
  g_autofree char *suggestion = bl_suggest_path(document, self->format->extension);
  BlFileQuestion question = {_("Export To"), bl_translate(self->format->label), self->format->extension,
                             .suggestion = suggestion};
  bl_ask_save(self, &question, on_file_chosen, self);
}

static void on_work(BlExportDialog *self) {
  bool busy = bl_worker_is_busy(self->worker);
  gtk_widget_set_sensitive(self->body, !busy);
  gtk_widget_set_sensitive(self->accept, !busy && bl_format_available(self->format));
  gtk_widget_set_opacity(GTK_WIDGET(self->progress), busy);
  gtk_progress_bar_set_fraction(self->progress, bl_worker_get_progress(self->worker));
}

static void on_format_selected(BlExportDialog *self, GtkListBoxRow *row) {
  if (!row)
    return;
  const BlExportFormat *format = self->format = bl_format_at(gtk_list_box_row_get_index(row));
  g_autofree char *missing = g_strdup_printf(_("This needs the program %s, which is not installed."),
                                             format->program ? format->program : "");
  gtk_label_set_text(self->name, bl_translate(format->label));
  gtk_label_set_text(self->help, bl_translate(format->help));
  gtk_label_set_text(self->missing, missing);
  gtk_widget_set_visible(GTK_WIDGET(self->missing), !bl_format_available(format));
  bl_export_options_show(self->options, format);
  on_work(self);
}

static GtkWidget *format_row_new(const BlExportFormat *format) {
  g_autofree char *extension = g_strconcat(".", format->extension, NULL);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
  GtkWidget *label = bl_label_new(bl_translate(format->label), NULL), *ending = gtk_label_new(extension);
  gtk_widget_set_hexpand(label, TRUE);
  gtk_widget_add_css_class(ending, "dim-label");
  gtk_box_append(GTK_BOX(box), label);
  gtk_box_append(GTK_BOX(box), ending);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  bl_widget_set_name(row, bl_translate(format->label));
  return row;
}

static void list_formats(BlExportDialog *self) {
  g_autofree char *last = g_settings_get_string(bl_settings(), "export-format");
  for (size_t i = 0; bl_format_at(i); i++) {
    GtkWidget *row = format_row_new(bl_format_at(i));
    gtk_list_box_append(self->formats, row);
    if (i == 0 || g_str_equal(bl_format_at(i)->name, last))
      gtk_list_box_select_row(self->formats, GTK_LIST_BOX_ROW(row));
  }
  gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(gtk_list_box_get_selected_row(self->formats)));
}

static void bl_export_dialog_finalize(GObject *object) {
  g_clear_object(&BL_EXPORT_DIALOG(object)->worker);
  g_clear_object(&BL_EXPORT_DIALOG(object)->workspace);
  G_OBJECT_CLASS(bl_export_dialog_parent_class)->finalize(object);
}

static void bl_export_dialog_class_init(BlExportDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_export_dialog_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/dialogs/bl-export-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, BlExportDialog, accept);
  gtk_widget_class_bind_template_child(widget_class, BlExportDialog, body);
  gtk_widget_class_bind_template_child(widget_class, BlExportDialog, progress);
  gtk_widget_class_bind_template_child(widget_class, BlExportDialog, formats);
  gtk_widget_class_bind_template_child(widget_class, BlExportDialog, details);
  gtk_widget_class_bind_template_child(widget_class, BlExportDialog, name);
  gtk_widget_class_bind_template_child(widget_class, BlExportDialog, help);
  gtk_widget_class_bind_template_child(widget_class, BlExportDialog, missing);
}

static void bl_export_dialog_init(BlExportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  bl_list_box_make_one_stop(self->formats);
  self->worker = bl_worker_new(self);
  bl_connect(self->worker, "changed", on_work, self);
  bl_connect(self->formats, "row-selected", on_format_selected, self);
  bl_connect(self->formats, "row-activated", on_accept, self);
  bl_connect(self->accept, "clicked", on_accept, self);
}

void bl_export_dialog_open(BlWorkspace *workspace) {
  BlExportDialog *self = g_object_new(BL_TYPE_EXPORT_DIALOG, NULL);
  self->workspace = g_object_ref(workspace);
  self->options = bl_export_options_new(self->details, workspace);
  list_formats(self);
  bl_dialog_present(self, bl_workspace_get_window(workspace));
}
