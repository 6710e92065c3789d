#include "pages/bl-studies-page.h"

#include "commands/saving.h"
#include "model/bl-survey.h"
#include "model/settings.h"
#include "pages/bl-study-form.h"
#include "pages/bl-target-editor.h"
#include "pages/plot-saving.h"
#include "pages/run-table.h"
#include "widgets/bl-alert-list.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-findings.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

/* In the order of their buttons. */
typedef enum { VIEW_CURVES, VIEW_FIGURE, VIEW_RUNS, VIEW_TARGET } View;

struct _BlStudiesPage {
  GtkBox parent_instance;
  BlWorkspace *workspace;
  BlSurvey *surveys[BL_STUDY_OPTIMIZE + 1];
  BlStudyForm *form;
  GtkDropDown *figure;
  BlError refusal; /* of the last plan */

  GtkWidget *views, *target_view, *kinds, *scroller, *load, *export, *save, *start, *apply, *temperatures;
  AdwBin *figure_place, *form_place, *target;
  AdwStatusPage *absence;
  BlPlotView *plot;
  GtkColumnView *table;
  GtkLabel *fault;
  GtkBox *findings;
  BlAlertList *alerts;
};

G_DEFINE_FINAL_TYPE(BlStudiesPage, bl_studies_page, GTK_TYPE_BOX)

static BlStudyKind kind_of(BlStudiesPage *self) {
  return bl_toggles_get_active(self->kinds);
}

static BlSurvey *survey_of(BlStudiesPage *self) {
  return self->surveys[kind_of(self)];
}

static void show_view(BlStudiesPage *self, BlDigest *digest) {
  View view = bl_toggles_get_active(self->views);
  BlUnitSet units = bl_settings_get_units();
  bool plotted = digest->study && view <= VIEW_FIGURE, listed = digest->study && view == VIEW_RUNS;
  if (digest->plot || !digest->study)
    bl_plot_view_set_plot(self->plot, g_steal_pointer(&digest->plot));
  bl_run_table_show(self->table, listed ? digest->study : NULL, &units);
  bl_widget_set_visible(self->plot, plotted);
  bl_widget_set_visible(self->scroller, listed);
  bl_widget_set_visible(self->target, view == VIEW_TARGET);
  bl_widget_set_visible(self->load, view == VIEW_TARGET);
  bl_widget_set_visible(self->absence, !digest->study && view != VIEW_TARGET);
  bl_widget_set_visible(self->figure_place, view == VIEW_FIGURE);
  gtk_widget_set_sensitive(self->save, plotted);
  gtk_widget_set_sensitive(self->export, digest->study != NULL);
}

static void show_standing(BlStudiesPage *self) {
  BlSurvey *survey = survey_of(self);
  const BlDigest *digest = bl_survey_get_digest(survey);
  const BlError *error = self->refusal.status != BL_OK ? &self->refusal : bl_survey_get_fault(survey);
  bool current = bl_survey_is_current(survey), running = bl_survey_is_running(survey);
  bool applicable = current && digest->study && bl_study_best(digest->study) != SIZE_MAX;
  g_autofree char *fault = bl_message_without_path(error ? error->message : "", "");
  gtk_label_set_text(self->fault, fault);
  bl_widget_set_visible(self->fault, error != NULL);
  bl_findings_show(self->findings, (const char *const *)digest->findings, !current);
  bl_alert_list_show(self->alerts, digest->alerts);
  gtk_button_set_label(GTK_BUTTON(self->start), running ? _("Stop Study") : _("Start Study"));
  gtk_widget_set_sensitive(self->apply, applicable);
  bl_widget_set_style(self->apply, "suggested-action", applicable && !running);
  bl_widget_set_style(self->start, "suggested-action", !applicable && !running);
}

static void on_survey(BlStudiesPage *self, BlSurvey *survey) {
  if (survey != survey_of(self))
    return;
  show_view(self, bl_survey_get_digest(survey));
  show_standing(self);
}

static void on_view(gpointer owner) {
  BlStudiesPage *self = owner;
  bl_plot_view_set_zoom(self->plot, NAN, NAN);
  bl_survey_ask(survey_of(self), bl_toggles_get_active(self->views) != VIEW_FIGURE,
                gtk_drop_down_get_selected(self->figure));
  on_survey(self, survey_of(self));
}

/* The target's view comes and goes with the aim that has one. */
static void show_aim(BlStudiesPage *self) {
  const BlPart *settings = bl_document_get_motor(bl_study_form_get_settings(self->form));
  bool targeted = kind_of(self) == BL_STUDY_OPTIMIZE && bl_part_chose(settings, "aim", "curve");
  if (targeted == gtk_widget_get_visible(self->target_view))
    return;
  bl_widget_set_visible(self->target_view, targeted);
  bl_toggles_set_active(self->views, targeted ? VIEW_TARGET : VIEW_CURVES);
}

static void on_kind(gpointer owner) {
  static const char *const helps[] = {
      N_("Run the motor over the values of one input for a family of curves, or of two for a map."),
      N_("Run the motor many times with its inputs drawn from their tolerances, to see how far it may "
         "stray."),
      N_("Search the ranges of the inputs for the design that best meets the aim, within the limits.")};
  BlStudiesPage *self = owner;
  BlStudyKind kind = kind_of(self);
  self->refusal = (BlError){BL_OK};
  bl_study_form_set_kind(self->form, kind);
  adw_status_page_set_description(self->absence, _(helps[kind]));
  bl_widget_set_visible(self->temperatures, kind == BL_STUDY_SWEEP);
  bl_widget_set_visible(self->apply, kind == BL_STUDY_OPTIMIZE);
  show_aim(self);
  on_view(self);
}

/* Takes `study`; if that is NULL, the refusal says why. */
static void start(BlStudiesPage *self, BlStudy *study) {
  if (study) {
    self->refusal = (BlError){BL_OK};
    bool map = bl_study_steps(study, 1) > 1;
    bl_survey_start(survey_of(self), study);
    if (map || bl_toggles_get_active(self->views) == VIEW_TARGET)
      bl_toggles_set_active(self->views, map ? VIEW_FIGURE : VIEW_CURVES);
  }
  on_view(self);
}

static void on_start(BlStudiesPage *self) {
  if (bl_survey_is_running(survey_of(self)))
    bl_survey_stop(survey_of(self));
  else
    start(self, bl_study_form_plan(self->form, &self->refusal));
}

static void on_temperatures(BlStudiesPage *self) {
  BlDocument *document = bl_workspace_get_document(self->workspace);
  bl_document_flush(document);
  BlStudy *study = bl_study_new(bl_document_get_motor(document), BL_STUDY_SWEEP);
  if (!bl_study_sweep_temperature(study, &self->refusal))
    g_clear_pointer(&study, bl_study_free);
  start(self, study);
}

static void on_apply(BlStudiesPage *self) {
  BlDocument *document = bl_workspace_get_document(self->workspace);
  const BlStudy *study = bl_survey_get_digest(survey_of(self))->study;
  g_autoptr(BlMotor) motor = bl_document_copy_motor(document);
  if (!bl_study_apply(study, bl_study_best(study), motor, &self->refusal)) {
    show_standing(self);
    return;
  }
  bl_survey_stop(survey_of(self));
  bl_document_commit(document, g_steal_pointer(&motor));
  bl_workspace_tell(self->workspace, _("The motor has the new values; Undo takes them back"));
}

static void on_file_chosen(gpointer survey, const char *const *paths) {
  bl_survey_export(survey, paths[0]);
}

static void on_export(BlStudiesPage *self) {
  g_autofree char *suggestion = bl_suggest_path(bl_workspace_get_document(self->workspace), "csv");
  bl_ask_save(self, &(BlFileQuestion){_("Export the Runs"), "CSV", "csv", .suggestion = suggestion},
              on_file_chosen, survey_of(self));
}

static void bl_studies_page_finalize(GObject *object) {
  BlStudiesPage *self = BL_STUDIES_PAGE(object);
  for (size_t i = 0; i < G_N_ELEMENTS(self->surveys); i++)
    g_object_unref(self->surveys[i]);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(bl_studies_page_parent_class)->finalize(object);
}

static void bl_studies_page_class_init(BlStudiesPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_studies_page_finalize;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  g_type_ensure(BL_TYPE_ALERT_LIST);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/pages/bl-studies-page.ui");
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, views);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, target_view);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, kinds);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, scroller);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, load);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, export);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, save);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, start);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, apply);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, temperatures);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, figure_place);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, form_place);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, target);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, absence);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, plot);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, table);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, fault);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, findings);
  gtk_widget_class_bind_template_child(widget_class, BlStudiesPage, alerts);
}

static void bl_studies_page_init(BlStudiesPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  GtkStringList *figures = gtk_string_list_new(NULL);
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    gtk_string_list_append(figures, bl_translate(bl_figure_output(figure)->label));
  self->figure = GTK_DROP_DOWN(bl_drop_down_new(figures, _("What to plot")));
  adw_bin_set_child(self->figure_place, GTK_WIDGET(self->figure));
  bl_widget_set_name(self->plot, _("Plot of the study"));
  bl_widget_set_name(self->table, _("Runs"));
  bl_toggles_connect(self->views, on_view, self);
  bl_toggles_connect(self->kinds, on_kind, self);
  bl_connect(self->figure, "notify::selected", on_view, self);
  bl_connect(self->start, "clicked", on_start, self);
  bl_connect(self->temperatures, "clicked", on_temperatures, self);
  bl_connect(self->apply, "clicked", on_apply, self);
  bl_connect(self->export, "clicked", on_export, self);
}

GtkWidget *bl_studies_page_new(BlWorkspace *workspace) {
  BlStudiesPage *self = g_object_new(BL_TYPE_STUDIES_PAGE, NULL);
  BlDocument *document = bl_workspace_get_document(workspace);
  self->workspace = g_object_ref(workspace);
  for (size_t i = 0; i < G_N_ELEMENTS(self->surveys); i++) {
    self->surveys[i] = bl_survey_new(workspace);
    bl_connect(self->surveys[i], "changed", on_survey, self);
  }
  self->form = BL_STUDY_FORM(bl_study_form_new(workspace));
  GtkWidget *editor = bl_target_editor_new(workspace, bl_study_form_get_settings(self->form));
  adw_bin_set_child(self->form_place, GTK_WIDGET(self->form));
  adw_bin_set_child(self->target, editor);
  bl_offer_plot_saving(self->save, self->plot, workspace);
  bl_connect(self->load, "clicked", bl_target_editor_load, editor);
  bl_connect(self->alerts, "chosen", bl_document_reveal, document);
  bl_connect(bl_study_form_get_settings(self->form), "changed", show_aim, self);
  bl_connect(document, "changed", show_standing, self);
  on_kind(self);
  return GTK_WIDGET(self);
}
