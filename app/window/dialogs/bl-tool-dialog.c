#include "dialogs/bl-tool-dialog.h"

#include "dialogs/tools.h"
#include "forms/bl-field-row.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

struct _BlToolDialog {
  AdwWindow parent_instance;
  BlWorkspace *workspace;
  const BlTool *tool;
  char *file;
  BlDocument *answers;
  BlWorker *worker;
  GtkWidget *apply;
  GtkSpinner *spinner;
  GtkLabel *help, *fault;
  GtkListBox *fields;
};

G_DEFINE_FINAL_TYPE(BlToolDialog, bl_tool_dialog, ADW_TYPE_WINDOW)

/* Owns all that a BlToolTask borrows. */
typedef struct {
  const BlTool *tool;
  BlMotor *motor;
  BlPart *answers;
  BlPath path;
  char *file;
  BlAlerts *notes;
} Attempt;

static void attempt_free(void *data) {
  Attempt *attempt = data;
  bl_part_free(attempt->motor);
  bl_part_free(attempt->answers);
  bl_alerts_free(attempt->notes);
  g_free(attempt->file);
  g_free(attempt);
}

static bool run_tool(void *data, BlWork *work, BlError *error) {
  Attempt *attempt = data;
  BlToolTask task = {attempt->motor, attempt->answers, attempt->path.text,
                     attempt->file,  attempt->notes,   bl_work_job(work)};
  return attempt->tool->apply(&task, error);
}

static void on_done(void *owner, void *data, const BlError *error) {
  BlToolDialog *self = owner;
  Attempt *attempt = data;
  if (error) {
    g_autofree char *cause = bl_message_without_path(error->message, error->path);
    gtk_label_set_text(self->fault, cause);
    gtk_widget_show(GTK_WIDGET(self->fault));
    return;
  }
  BlDocument *document = bl_workspace_get_document(self->workspace);
  bl_document_commit(document, g_steal_pointer(&attempt->motor));
  if (self->tool->shows)
    bl_document_select(document, self->tool->shows);
  gtk_widget_hide(GTK_WIDGET(self));
  bl_show_notes(bl_workspace_get_window(self->workspace), _("Notes on This File"), attempt->notes);
  gtk_window_destroy(GTK_WINDOW(self));
}

static bool has_sound_answers(BlToolDialog *self) {
  GtkListBoxRow *row = NULL;
  bl_document_flush(self->answers);
  for (int i = 0; (row = gtk_list_box_get_row_at_index(self->fields, i)); i++)
    if (bl_field_row_is_refused(BL_FIELD_ROW(row)))
      return false;
  return bl_document_get_problem(self->answers) == NULL;
}

static void on_apply(BlToolDialog *self) {
  static const BlWorkKind kind = {run_tool, on_done, attempt_free};
  BlDocument *document = bl_workspace_get_document(self->workspace);
  if (!has_sound_answers(self))
    return;
  Attempt attempt = {self->tool,
                     bl_document_copy_motor(document),
                     bl_document_copy_motor(self->answers),
                     bl_path_join(bl_document_get_selection(document), ""),
                     g_strdup(self->file),
                     bl_alerts_new()};
  gtk_widget_hide(GTK_WIDGET(self->fault));
  bl_worker_start(self->worker, &kind, g_memdup2(&attempt, sizeof attempt));
}

static void on_work(BlToolDialog *self) {
  gtk_spinner_set_spinning(self->spinner, bl_worker_is_busy(self->worker));
}

static void bl_tool_dialog_finalize(GObject *object) {
  BlToolDialog *self = BL_TOOL_DIALOG(object);
  g_object_unref(self->worker);
  g_object_unref(self->answers);
  g_clear_object(&self->workspace);
  g_free(self->file);
  G_OBJECT_CLASS(bl_tool_dialog_parent_class)->finalize(object);
}

static void bl_tool_dialog_class_init(BlToolDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_tool_dialog_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/dialogs/bl-tool-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, BlToolDialog, apply);
  gtk_widget_class_bind_template_child(widget_class, BlToolDialog, spinner);
  gtk_widget_class_bind_template_child(widget_class, BlToolDialog, help);
  gtk_widget_class_bind_template_child(widget_class, BlToolDialog, fault);
  gtk_widget_class_bind_template_child(widget_class, BlToolDialog, fields);
}

static void bl_tool_dialog_init(BlToolDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->answers = bl_document_new();
  self->worker = bl_worker_new(self);
  bl_connect(self->worker, "changed", on_work, self);
  bl_connect(self->apply, "clicked", on_apply, self);
}

static void ask_questions(BlToolDialog *self) {
  const BlPartSpec *spec = &self->tool->questions;
  BlPart *answers = bl_part_new_filled(spec);
  if (self->tool->suggest)
    self->tool->suggest(answers, bl_document_get_motor(bl_workspace_get_document(self->workspace)));
  bl_document_replace(self->answers, answers, NULL, false);
  gtk_window_set_title(GTK_WINDOW(self), _(spec->label));
  gtk_label_set_text(self->help, _(spec->help));
  for (const BlParam *param = spec->params; param->name; param++)
    gtk_list_box_append(self->fields, bl_field_row_new(self->answers, "", spec, param));
  bl_document_reveal(self->answers, spec->params->name);
}

void bl_tool_dialog_open(BlWorkspace *workspace, const char *tool, const char *file) {
  BlToolDialog *self = g_object_new(BL_TYPE_TOOL_DIALOG, NULL);
  self->workspace = g_object_ref(workspace);
  self->tool = bl_tool_named(tool);
  self->file = g_strdup(file);
  ask_questions(self);
  bl_dialog_present(self, bl_workspace_get_window(workspace));
}
