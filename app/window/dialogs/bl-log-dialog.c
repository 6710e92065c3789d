#include "dialogs/bl-log-dialog.h"

#include "dialogs/log-trial.h"
#include "forms/bl-field-row.h"
#include "model/settings.h"
#include "plot/firing-charts.h"
#include "widgets/bl-alert-list.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-plot-view.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { COLUMNS = 1 + BL_SIGNAL_COUNT };
enum { LONGEST_UNIT = 11 }; /* characters, which fit a BlLogColumn at four bytes each */

/* In the order of BlLogZero. */
static const BlChoice ZEROS[] = {
    {"find", N_("Automatic")}, {"absolute", N_("Absolute")}, {"gauge", N_("Gauge")}, {NULL}};
static const BlChoice MARKS[] = {{"find", N_("Automatic")}, {"point", "1.5"}, {"comma", "1,5"}, {NULL}};
static const BlParam OPTIONS[] = {
    {"zero", BL_PARAM_CHOICE, .label = N_("Zero"), .choices = ZEROS,
     .help = N_(
         "Automatic takes the level at rest as ambient pressure and no thrust. The others take readings as "
         "they are.")},
    {"from", BL_PARAM_NUMBER, BL_QUANTITY_TIME, -1e12, 1e12, NAN, 0, N_("From"),
     N_("Look for the burn only between these times of the log.")},
    {"to", BL_PARAM_NUMBER, BL_QUANTITY_TIME, -1e12, 1e12, NAN, 0, N_("To"),
     N_("Look for the burn only between these times of the log.")},
    {"sample-rate", BL_PARAM_NUMBER, BL_QUANTITY_FREQUENCY, 0, 1e9, NAN, BL_PARAM_ABOVE_MIN,
     N_("Sample rate"), N_("For a log with no times")},
    {"mark", BL_PARAM_CHOICE, .label = N_("Decimal mark"),
     .help = N_("Needed only where the log could be read either way."), .choices = MARKS},
    {NULL},
};
static const BlPartSpec OPTIONS_SPEC = {"log", "", "", OPTIONS};

struct _BlLogDialog {
  AdwWindow parent_instance;
  BlWorkspace *workspace;
  BlDocument *options;
  BlWorker *worker;
  BlLogTrial trial; /* the last that ended, with the user's corrections since */
  bool updating;
  GtkDropDown *choosers[COLUMNS];
  GtkEditable *units[COLUMNS];

  GtkWidget *add;
  GtkSpinner *spinner;
  GtkListBox *columns, *fields;
  GtkLabel *fault;
  BlPlotView *plot;
  BlAlertList *notes;
};

G_DEFINE_FINAL_TYPE(BlLogDialog, bl_log_dialog, ADW_TYPE_WINDOW)

static BlLogColumn *column_at(BlLogDialog *self, int index) {
  return index == 0 ? &self->trial.format.time : &self->trial.format.signals[index - 1];
}

static void show_columns(BlLogDialog *self) {
  const BlSheet *sheet = bl_log_trial_sheet(&self->trial);
  g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){C_("part", "None"), NULL});
  for (size_t i = 0; sheet && i < bl_sheet_columns(sheet); i++)
    gtk_string_list_take(names, g_strdup_printf("%zu  %s", i + 1, bl_sheet_heading(sheet, i)));
  self->updating = true;
  for (int i = 0; i < COLUMNS; i++) {
    gtk_drop_down_set_model(self->choosers[i], G_LIST_MODEL(names));
    gtk_drop_down_set_selected(self->choosers[i], sheet ? (guint)(column_at(self, i)->index + 1) : 0);
    gtk_editable_set_text(self->units[i], column_at(self, i)->unit);
  }
  self->updating = false;
}

static void on_done(void *owner, void *data, const BlError *error) {
  BlLogDialog *self = owner;
  BlLogTrial *trial = data;
  bool fresh = trial->sheet != self->trial.sheet;
  bl_log_trial_clear(&self->trial);
  self->trial = *trial;
  *trial = (BlLogTrial){0};
  if (fresh)
    show_columns(self);
  BlUnitSet units = bl_settings_get_units();
  g_autofree char *fault = bl_message_without_path(error ? error->message : "", "");
  gtk_label_set_text(self->fault, fault);
  gtk_widget_set_visible(GTK_WIDGET(self->fault), error != NULL);
  gtk_widget_set_sensitive(self->add, !error);
  gtk_widget_set_sensitive(GTK_WIDGET(self->columns), self->trial.sheet != NULL);
  bl_alert_list_show(self->notes, self->trial.notes);
  bl_plot_view_set_plot(self->plot, error ? NULL : bl_chart_firing(self->trial.firing, &units));
}

static void try_again(BlLogDialog *self) {
  static const BlWorkKind kind = {bl_log_trial_run, on_done, bl_log_trial_free};
  static const char marks[] = {'\0', '.', ','};
  const BlPart *options = bl_document_get_motor(self->options);
  BlLogTrial *trial = bl_log_trial_next(&self->trial, marks[(int)bl_part_number(options, "mark")]);
  trial->format.zero = (BlLogZero)bl_part_number(options, "zero");
  trial->format.from = bl_part_number(options, "from");
  trial->format.to = bl_part_number(options, "to");
  trial->format.sample_rate = bl_part_number(options, "sample-rate");
  gtk_widget_set_sensitive(self->add, FALSE);
  bl_worker_start(self->worker, &kind, trial);
}

static int index_of(gpointer control) {
  return GPOINTER_TO_INT(g_object_get_data(control, "column"));
}

static void on_column(BlLogDialog *self, GParamSpec *property G_GNUC_UNUSED, GtkDropDown *chooser) {
  if (self->updating || !self->trial.sheet)
    return;
  BlLogColumn *column = column_at(self, index_of(chooser));
  *column = (BlLogColumn){(size_t)gtk_drop_down_get_selected(chooser) - 1};
  bl_log_guess_unit(bl_log_trial_sheet(&self->trial), self->trial.predicted, &self->trial.format, column);
  self->updating = true;
  gtk_editable_set_text(self->units[index_of(chooser)], column->unit);
  self->updating = false;
  try_again(self);
}

static void on_unit(BlLogDialog *self, GtkEditable *entry) {
  if (self->updating)
    return;
  BlLogColumn *column = column_at(self, index_of(entry));
  g_autofree char *text = g_strdup(gtk_editable_get_text(entry));
  g_strlcpy(column->unit, g_strstrip(text), sizeof column->unit);
  column->unit_guessed = false;
  try_again(self);
}

static void on_add(BlLogDialog *self) {
  BlDocument *document = bl_workspace_get_document(self->workspace);
  BlMotor *motor = bl_document_copy_motor(document);
  BlPath path = bl_part_path(bl_part_insert(motor, bl_part_copy(self->trial.firing), SIZE_MAX), NULL);
  bl_document_commit(document, motor);
  bl_document_select(document, path.text);
  g_action_group_activate_action(G_ACTION_GROUP(bl_workspace_get_window(self->workspace)), "page",
                                 g_variant_new_string("firings"));
  gtk_window_destroy(GTK_WINDOW(self));
}

static void on_work(BlLogDialog *self) {
  gtk_spinner_set_spinning(self->spinner, bl_worker_is_busy(self->worker));
}

static void add_column_row(BlLogDialog *self, int index, const char *label) {
  const char *help = _("A unit, or what a reading of 1 stands for, as in 250 psi.");
  g_autofree char *column_name = g_strdup_printf(_("%s: column"), label),
                  *unit_name = g_strdup_printf(_("%s: unit"), label);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6), *chooser = bl_drop_down_new(NULL, column_name);
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", 7, "max-width-chars", 7, "max-length",
                                  LONGEST_UNIT, "tooltip-text", help, NULL);
  bl_widget_set_name(entry, unit_name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help, -1);
  gtk_widget_set_size_request(chooser, 170, -1);
  gtk_box_append(GTK_BOX(box), chooser);
  gtk_box_append(GTK_BOX(box), entry);
  gtk_list_box_append(self->columns, bl_labelled_row_new(label, box));
  self->choosers[index] = GTK_DROP_DOWN(chooser);
  self->units[index] = GTK_EDITABLE(entry);
  g_object_set_data(G_OBJECT(chooser), "column", GINT_TO_POINTER(index));
  g_object_set_data(G_OBJECT(entry), "column", GINT_TO_POINTER(index));
  bl_connect(chooser, "notify::selected", on_column, self);
  bl_connect(entry, "changed", on_unit, self);
}

static void bl_log_dialog_finalize(GObject *object) {
  BlLogDialog *self = BL_LOG_DIALOG(object);
  bl_log_trial_clear(&self->trial);
  g_object_unref(self->worker);
  g_object_unref(self->options);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(bl_log_dialog_parent_class)->finalize(object);
}

static void bl_log_dialog_class_init(BlLogDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_log_dialog_finalize;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  g_type_ensure(BL_TYPE_ALERT_LIST);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/dialogs/bl-log-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, BlLogDialog, add);
  gtk_widget_class_bind_template_child(widget_class, BlLogDialog, spinner);
  gtk_widget_class_bind_template_child(widget_class, BlLogDialog, columns);
  gtk_widget_class_bind_template_child(widget_class, BlLogDialog, fields);
  gtk_widget_class_bind_template_child(widget_class, BlLogDialog, fault);
  gtk_widget_class_bind_template_child(widget_class, BlLogDialog, plot);
  gtk_widget_class_bind_template_child(widget_class, BlLogDialog, notes);
}

static void bl_log_dialog_init(BlLogDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->worker = bl_worker_new(self);
  self->options = bl_document_new();
  bl_document_replace(self->options, bl_part_new(&OPTIONS_SPEC), NULL, false);
  add_column_row(self, 0, _("Time"));
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++)
    add_column_row(self, 1 + (int)signal, bl_translate(bl_signal_output(signal)->label));
  for (const BlParam *param = OPTIONS; param->name; param++)
    gtk_list_box_append(self->fields, bl_field_row_new(self->options, "", &OPTIONS_SPEC, param));
  bl_widget_set_name(self->plot, _("Plot of the firing"));
  bl_connect(self->options, "changed", try_again, self);
  bl_connect(self->worker, "changed", on_work, self);
  bl_connect(self->add, "clicked", on_add, self);
}

void bl_log_dialog_open(BlWorkspace *workspace, const char *path) {
  const BlMotor *motor = bl_document_get_motor(bl_workspace_get_document(workspace));
  unsigned most = bl_spec_child(bl_motor_spec(), "firing")->max;
  if (!motor) {
    bl_workspace_tell(workspace, _("Open the motor first, and then its firing"));
    return;
  }
  if (bl_part_count(motor, "firing") >= most) {
    bl_workspace_tell(workspace, _("a motor holds at most %u firings"), most);
    return;
  }
  BlLogDialog *self = g_object_new(BL_TYPE_LOG_DIALOG, NULL);
  const BlResults *predicted = bl_simulation_get_results(bl_workspace_get_simulation(workspace));
  self->workspace = g_object_ref(workspace);
  self->trial = (BlLogTrial){g_strdup(path),
                             predicted && bl_results_complete(predicted) ? bl_results_ref(predicted) : NULL};
  self->trial.format.ambient_pressure = bl_part_child_number(motor, "conditions", "ambient-pressure");
  try_again(self);
  bl_dialog_present(self, bl_workspace_get_window(workspace));
}

static void on_chosen(gpointer workspace, const char *const *paths) {
  bl_log_dialog_open(workspace, paths[0]);
}

void bl_ask_for_log(BlWorkspace *workspace) {
  bl_ask_open(bl_workspace_get_window(workspace),
              &(BlFileQuestion){_("Load Firing"), _("Tables"), BL_LOG_EXTENSIONS}, on_chosen, workspace);
}
