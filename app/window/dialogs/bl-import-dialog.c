#include "dialogs/bl-import-dialog.h"

#include "commands/grains.h"
#include "commands/opening.h"
#include "dialogs/import-trial.h"
#include "forms/sections.h"
#include "model/settings.h"
#include "widgets/bl-alert-list.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static const char *const GUESSED_SIZES[] = {"grain.mesh.from", "grain.mesh.to", "grain.diameter"};

struct _BlImportDialog {
  AdwWindow parent_instance;
  BlWorkspace *workspace;
  BlDocument *trial; /* a motor of the imported grain and case alone */
  BlWorker *worker;
  BlMotor *guessed;                                  /* the motor as the last guesses left it */
  double guessed_sizes[G_N_ELEMENTS(GUESSED_SIZES)]; /* NAN where not guessed */
  BlAlerts *file_notes, *guesses;
  BlAssembly *assembly; /* of `trial` as it is; or NULL */
  bool taking_guesses, nozzle_is_users, built_with_case;
  GtkWidget *accept, *nozzle;
  GtkSpinner *spinner;
  GtkDropDown *target;
  GtkBox *fields;
  BlSceneView *scene;
  GtkLabel *size, *fault;
  BlAlertList *notes;
};

G_DEFINE_FINAL_TYPE(BlImportDialog, bl_import_dialog, ADW_TYPE_WINDOW)

static bool has_case(BlImportDialog *self) {
  return bl_document_get_part(self->trial, "case.mesh") != NULL;
}

static void on_swap(BlImportDialog *self) {
  BlMotor *motor = bl_document_copy_motor(self->trial);
  if (has_case(self))
    bl_import_swap(motor);
  bl_document_commit(self->trial, motor);
}

static void on_target(BlImportDialog *self) {
  if (self->nozzle)
    gtk_widget_set_visible(self->nozzle, gtk_drop_down_get_selected(self->target) == BL_IMPORT_NEW_MOTOR);
}

static void append_case_fields(BlImportDialog *self) {
  gtk_box_append(self->fields, bl_heading_new(self->trial, "case.mesh", _("Case")));
  if (!has_case(self)) {
    gtk_box_append(self->fields, bl_add_button_new(self->trial, "case.mesh", _("Case from STL")));
    return;
  }
  GtkWidget *swap = gtk_button_new_with_mnemonic(_("S_wap Grain and Case"));
  bl_connect(swap, "clicked", on_swap, self);
  gtk_box_append(self->fields, bl_fields_new(self->trial, "case.mesh", "file unit axis flip"));
  gtk_box_append(self->fields, swap);
}

static void build_fields(BlImportDialog *self) {
  BlDocument *trial = self->trial;
  self->built_with_case = has_case(self);
  gtk_window_set_focus(GTK_WINDOW(self), NULL);
  bl_box_clear(self->fields);
  gtk_box_append(self->fields, bl_heading_new(trial, "grain", _("Grain")));
  gtk_box_append(self->fields, bl_fields_new(trial, "grain.mesh", "file unit role axis from to"));
  gtk_box_append(self->fields,
                 bl_fields_new(trial, "grain", has_case(self) ? "inhibit" : "inhibit diameter"));
  gtk_box_append(self->fields,
                 bl_fields_new(trial, "grain.mesh", has_case(self) ? "centre flip slide" : "flip"));
  append_case_fields(self);
  self->nozzle = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
  gtk_box_append(GTK_BOX(self->nozzle), bl_heading_new(trial, "nozzle", _("Nozzle")));
  gtk_box_append(GTK_BOX(self->nozzle), bl_fields_new(trial, "nozzle", "throat-diameter exit-diameter"));
  gtk_box_append(self->fields, self->nozzle);
  on_target(self);
}

static char *size_text(const BlAssembly *assembly) {
  BlGrainFigures grain = bl_assembly_grain(assembly, 0);
  BlUnitSet units = bl_settings_get_units();
  const BlUnit *length = units.of[BL_QUANTITY_LENGTH];
  return g_strdup_printf(_("%s across and %s long; %s of propellant, with %s burning"),
                         bl_value_rounded(2 * grain.radius, length, 4).text,
                         bl_value_rounded(grain.z_aft - grain.z_head, length, 4).text,
                         bl_value_rounded(grain.volume, units.of[BL_QUANTITY_VOLUME], 4).text,
                         bl_value_rounded(grain.burning_area, units.of[BL_QUANTITY_AREA], 4).text);
}

static void show_outcome(BlImportDialog *self, const BlError *error) {
  g_autofree char *size =
      self->assembly ? size_text(self->assembly) : g_strdup(_("This cannot be burnt yet"));
  g_autofree char *fault = error ? bl_message_without_path(error->message, error->path) : g_strdup("");
  g_autoptr(BlAlerts) notes = bl_alerts_new();
  if (self->assembly) {
    bl_alerts_append(notes, bl_assembly_alerts(self->assembly));
    bl_scene_view_show_assembly(self->scene, self->assembly, bl_document_get_motor(self->trial));
  } else {
    bl_scene_view_clear(self->scene);
  }
  bl_alerts_append(notes, self->file_notes);
  bl_alerts_append(notes, self->guesses);
  bl_alert_list_show(self->notes, notes);
  gtk_label_set_text(self->size, size);
  gtk_label_set_text(self->fault, fault);
  gtk_widget_set_visible(GTK_WIDGET(self->fault), error != NULL);
}

static double size_in(const BlMotor *motor, size_t index) {
  const BlParam *param = NULL;
  const BlPart *part = motor ? bl_motor_find(motor, GUESSED_SIZES[index], &param, NULL) : NULL;
  return part ? bl_part_number(part, param->name) : NAN;
}

static void take_guesses(BlImportDialog *self, BlImportTrial *trial) {
  for (size_t i = 0; i < G_N_ELEMENTS(GUESSED_SIZES); i++) {
    double shown = size_in(bl_document_get_motor(self->trial), i);
    bool users_own = !isnan(shown) && shown != self->guessed_sizes[i];
    self->guessed_sizes[i] = users_own ? NAN : size_in(trial->motor, i);
  }
  bl_alerts_append(self->file_notes, trial->file_notes);
  bl_alerts_free(self->guesses);
  self->guesses = g_steal_pointer(&trial->guesses);
  bl_part_free(self->guessed);
  self->guessed = bl_part_copy(trial->motor);
  self->taking_guesses = true;
  bl_document_replace(self->trial, g_steal_pointer(&trial->motor), NULL, false);
  self->taking_guesses = false;
}

static void on_tried(void *owner, void *data, const BlError *error) {
  BlImportDialog *self = owner;
  BlImportTrial *trial = data;
  if (!trial->read) {
    bl_show_error(bl_workspace_get_window(self->workspace), _("Could Not Import the Mesh"), error);
    gtk_window_destroy(GTK_WINDOW(self));
    return;
  }
  if (trial->guess)
    take_guesses(self, trial);
  if (!self->nozzle || self->built_with_case != has_case(self))
    build_fields(self);
  if (error)
    bl_document_set_problem(self->trial, error);
  self->assembly = g_steal_pointer(&trial->assembly);
  show_outcome(self, error);
}

static void start_trial(BlImportDialog *self, BlImportTrial *trial) {
  static const BlWorkKind kind = {bl_import_trial_run, on_tried, bl_import_trial_free};
  g_clear_pointer(&self->assembly, bl_assembly_unref);
  bl_worker_start(self->worker, &kind, trial);
}

/* Sizes that were guessed under another unit, role, axis or case no longer hold. The user's own do. */
static void forget_guessed_sizes(BlImportDialog *self, BlMotor *motor) {
  for (size_t i = 0; i < G_N_ELEMENTS(GUESSED_SIZES); i++)
    if (size_in(motor, i) == self->guessed_sizes[i])
      bl_motor_set(motor, GUESSED_SIZES[i], "", NULL);
}

static void on_changed(BlImportDialog *self) {
  if (self->taking_guesses)
    return;
  const BlMotor *motor = bl_document_get_motor(self->trial);
  bool guess = bl_import_premises(motor) != bl_import_premises(self->guessed);
  self->nozzle_is_users |= bl_part_hash(bl_part_child(motor, "nozzle", 0)) !=
                           bl_part_hash(bl_part_child(self->guessed, "nozzle", 0));
  BlImportTrial *trial = bl_import_trial_for_motor(motor, guess, !self->nozzle_is_users);
  if (guess)
    forget_guessed_sizes(self, trial->motor);
  start_trial(self, trial);
}

static void on_work(BlImportDialog *self) {
  gtk_spinner_set_spinning(self->spinner, bl_worker_is_busy(self->worker));
  gtk_widget_set_sensitive(self->accept,
                           self->assembly || (self->guessed && bl_worker_is_busy(self->worker)));
}

static void on_facet_picked(BlImportDialog *self, guint facet) {
  g_autoptr(BlMotor) motor = bl_document_copy_motor(self->trial);
  if (self->assembly && bl_assembly_toggle_face(self->assembly, facet, motor, NULL))
    bl_document_commit(self->trial, g_steal_pointer(&motor));
}

static void join_motor(BlImportDialog *self, bool replace) {
  BlDocument *document = bl_workspace_get_document(self->workspace);
  BlMotor *motor = bl_document_copy_motor(document);
  size_t index = replace ? bl_selected_grain(document) : bl_part_count(motor, "grain");
  BlPart *grain = bl_part_copy(bl_document_get_part(self->trial, "grain"));
  g_autoptr(BlPart) old = replace ? bl_part_detach(bl_part_child(motor, "grain", index)) : NULL;
  if (bl_part_child(old, "propellant", 0))
    bl_part_insert(grain, bl_part_detach(bl_part_child(old, "propellant", 0)), 0);
  bl_part_insert(motor, grain, index);
  if (has_case(self))
    bl_part_insert(motor, bl_part_copy(bl_document_get_part(self->trial, "case")), 0);
  bl_document_commit(document, motor);
  bl_document_select(document, bl_grain_path(index).text);
}

static void finish(BlImportDialog *self) {
  if (bl_worker_is_busy(self->worker))
    return;
  g_signal_handlers_disconnect_by_func(self->worker, finish, self);
  if (!self->assembly)
    return;
  BlImportTarget target = gtk_drop_down_get_selected(self->target);
  gtk_widget_hide(GTK_WIDGET(self));
  if (target == BL_IMPORT_NEW_MOTOR)
    bl_open_motor(self->workspace, bl_document_copy_motor(self->trial), true);
  else
    join_motor(self, target == BL_IMPORT_REPLACE_GRAIN);
  gtk_window_destroy(GTK_WINDOW(self));
}

/* A value typed just before the click is tried first. */
static void on_accept(BlImportDialog *self) {
  bl_document_flush(self->trial);
  g_signal_handlers_disconnect_by_func(self->worker, finish, self);
  bl_connect(self->worker, "changed", finish, self);
  finish(self);
}

static void bl_import_dialog_finalize(GObject *object) {
  BlImportDialog *self = BL_IMPORT_DIALOG(object);
  g_clear_pointer(&self->assembly, bl_assembly_unref);
  bl_alerts_free(self->file_notes);
  bl_alerts_free(self->guesses);
  bl_part_free(self->guessed);
  g_object_unref(self->worker);
  g_object_unref(self->trial);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(bl_import_dialog_parent_class)->finalize(object);
}

static void bl_import_dialog_class_init(BlImportDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_import_dialog_finalize;
  g_type_ensure(BL_TYPE_SCENE_VIEW);
  g_type_ensure(BL_TYPE_ALERT_LIST);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/dialogs/bl-import-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, BlImportDialog, accept);
  gtk_widget_class_bind_template_child(widget_class, BlImportDialog, spinner);
  gtk_widget_class_bind_template_child(widget_class, BlImportDialog, target);
  gtk_widget_class_bind_template_child(widget_class, BlImportDialog, fields);
  gtk_widget_class_bind_template_child(widget_class, BlImportDialog, scene);
  gtk_widget_class_bind_template_child(widget_class, BlImportDialog, size);
  gtk_widget_class_bind_template_child(widget_class, BlImportDialog, fault);
  gtk_widget_class_bind_template_child(widget_class, BlImportDialog, notes);
}

static void bl_import_dialog_init(BlImportDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->trial = bl_document_new();
  self->worker = bl_worker_new(self);
  self->file_notes = bl_alerts_new();
  self->guesses = bl_alerts_new();
  gtk_label_set_text(self->size, _("Reading…"));
  bl_widget_set_name(self->scene, _("Preview"));
  bl_connect(self->trial, "changed", on_changed, self);
  bl_connect(self->worker, "changed", on_work, self);
  bl_connect(self->scene, "facet-picked", on_facet_picked, self);
  bl_connect(self->target, "notify::selected", on_target, self);
  bl_connect(self->accept, "clicked", on_accept, self);
}

void bl_import_dialog_open(BlWorkspace *workspace, const char *const *paths, BlImportTarget target) {
  BlImportDialog *self = g_object_new(BL_TYPE_IMPORT_DIALOG, NULL);
  BlDocument *document = bl_workspace_get_document(workspace);
  self->workspace = g_object_ref(workspace);
  if (bl_selected_grain(document) == SIZE_MAX)
    gtk_string_list_remove(GTK_STRING_LIST(gtk_drop_down_get_model(self->target)), BL_IMPORT_REPLACE_GRAIN);
  gtk_drop_down_set_selected(self->target, target);
  gtk_widget_set_visible(GTK_WIDGET(self->target), bl_document_get_motor(document) != NULL);
  start_trial(self, bl_import_trial_for_files(paths));
  bl_dialog_present(self, bl_workspace_get_window(workspace));
}

static void on_files_chosen(gpointer workspace, const char *const *paths) {
  bl_import_dialog_open(workspace, paths, GPOINTER_TO_INT(g_object_get_data(workspace, "import-target")));
}

void bl_import_dialog_ask(BlWorkspace *workspace, BlImportTarget target) {
  BlFileQuestion question = {_("Choose a Grain, and Its Case If It Has One"), _("STL meshes"), "stl", true};
  g_object_set_data(G_OBJECT(workspace), "import-target", GINT_TO_POINTER(target));
  bl_ask_open(bl_workspace_get_window(workspace), &question, on_files_chosen, workspace);
}
