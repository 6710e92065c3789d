#include "pages/bl-firings-page.h"

#include "forms/bl-varied-list.h"
#include "model/lesson.h"
#include "model/settings.h"
#include "pages/plot-saving.h"
#include "widgets/bl-alert-list.h"
#include "widgets/bl-findings.h"
#include "widgets/bl-widgets.h"

#include <burnline/library.h>
#include <glib/gi18n.h>

struct _BlFiringsPage {
  GtkBox parent_instance;
  BlWorkspace *workspace;
  BlDocument *document;
  BlWorker *comparer, *learner;
  BlLesson *lessons[BL_LESSON_COUNT];
  BlError faults[BL_LESSON_COUNT];
  size_t firing;
  BlVariedList *varied;

  GtkWidget *absence, *content, *modes, *save, *start, *apply, *keep, *form_row, *actions;
  AdwBin *inputs;
  BlPlotView *plot;
  GtkDropDown *view, *form;
  GtkLabel *help, *fault;
  GtkBox *findings;
  BlAlertList *alerts;
};

G_DEFINE_FINAL_TYPE(BlFiringsPage, bl_firings_page, GTK_TYPE_BOX)

/* The buttons stand in the order of BlLessonKind. */
static BlLessonKind kind_of(BlFiringsPage *self) {
  return bl_toggles_get_active(self->modes);
}

static bool is_current(BlFiringsPage *self, const BlLesson *lesson) {
  return lesson && bl_part_hash(lesson->motor) == bl_part_hash(bl_document_get_motor(self->document));
}

static void show_lesson(BlFiringsPage *self) {
  BlLessonKind kind = kind_of(self);
  const BlLesson *lesson = self->lessons[kind], *drawn = lesson ? lesson : self->lessons[BL_LESSON_COMPARE];
  BlUnitSet units = bl_settings_get_units();
  bool current = is_current(self, lesson);
  g_auto(GStrv) findings = lesson ? bl_lesson_findings(lesson, &units) : NULL;
  g_autofree char *fault = bl_message_without_path(self->faults[kind].message, "");
  bl_plot_view_set_plot(self->plot,
                        drawn ? bl_lesson_plot(drawn, gtk_drop_down_get_selected(self->view), &units) : NULL);
  bl_findings_show(self->findings, (const char *const *)findings, !current);
  bl_alert_list_show(self->alerts, lesson ? lesson->alerts : NULL);
  gtk_label_set_text(self->fault, fault);
  bl_widget_set_visible(self->fault, fault[0]);
  bl_widget_set_visible(self->view, lesson && lesson->reconstruction);
  gtk_widget_set_sensitive(self->save, drawn != NULL);
  gtk_widget_set_sensitive(self->apply, current);
  gtk_widget_set_sensitive(self->keep, lesson != NULL);
  bl_widget_set_style(self->apply, "suggested-action", current);
  bl_widget_set_style(self->start, "suggested-action", !current);
}

static void on_mode(gpointer owner) {
  static const char *const helps[] = {N_("The prediction follows each edit of the motor. Give the firing’s "
                                         "own throat, mass and temperature in its form."),
                                      N_("Varies these inputs until the motor best matches all its firings."),
                                      N_("Follows the gas through each firing, to find the efficiencies, the "
                                         "burn rate and the throat’s wear.")};
  BlFiringsPage *self = owner;
  BlLessonKind kind = kind_of(self);
  gtk_label_set_text(self->help, _(helps[kind]));
  gtk_button_set_label(GTK_BUTTON(self->start),
                       kind == BL_LESSON_FIT ? _("Start Fit") : _("Start Reconstruction"));
  bl_widget_set_visible(self->inputs, kind == BL_LESSON_FIT);
  bl_widget_set_visible(self->form_row, kind == BL_LESSON_RECONSTRUCT);
  bl_widget_set_visible(self->actions, kind != BL_LESSON_COMPARE);
  bl_widget_set_visible(self->keep, kind != BL_LESSON_COMPARE);
  bl_plot_view_set_zoom(self->plot, NAN, NAN);
  show_lesson(self);
}

static void on_view(BlFiringsPage *self) {
  bl_plot_view_set_zoom(self->plot, NAN, NAN);
  show_lesson(self);
}

static void on_done(void *owner, void *data, const BlError *error) {
  BlFiringsPage *self = owner;
  BlLessonKind kind = ((BlLesson *)data)->kind;
  self->faults[kind] = error ? *error : (BlError){BL_OK};
  if (!error) {
    g_clear_pointer(&self->lessons[kind], bl_lesson_free);
    self->lessons[kind] = bl_lesson_steal(data);
  }
  show_lesson(self);
}

static const BlWorkKind LESSON = {bl_lesson_compute, on_done, bl_lesson_free};

static void forget(BlFiringsPage *self) {
  bl_worker_stop(self->comparer);
  bl_worker_stop(self->learner);
  for (int kind = 0; kind < BL_LESSON_COUNT; kind++) {
    g_clear_pointer(&self->lessons[kind], bl_lesson_free);
    self->faults[kind] = (BlError){BL_OK};
  }
}

static void compare(BlFiringsPage *self) {
  const BlMotor *motor = bl_document_get_motor(self->document);
  size_t count = bl_part_count(motor, "firing");
  bl_widget_set_visible(self->absence, count == 0);
  bl_widget_set_visible(self->content, count > 0);
  if (count == 0)
    forget(self);
  if (count == 0 || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  self->firing = MIN(self->firing, count - 1);
  bl_worker_start(self->comparer, &LESSON, bl_lesson_new(BL_LESSON_COMPARE, motor, self->firing, NULL));
  if (kind_of(self) != BL_LESSON_COMPARE)
    show_lesson(self);
}

/* The firing compared is the one last selected among the motor's parts. */
static void on_selection(BlFiringsPage *self) {
  const BlMotor *motor = bl_document_get_motor(self->document);
  const BlPart *selected = bl_document_get_part(self->document, bl_document_get_selection(self->document));
  for (size_t i = 0; i < bl_part_count(motor, "firing"); i++)
    if (bl_part_child(motor, "firing", i) == selected && i != self->firing) {
      self->firing = i;
      compare(self);
    }
}

static void on_start(BlFiringsPage *self) {
  BlLessonKind kind = kind_of(self);
  bl_document_flush(self->document);
  g_auto(GStrv) names = kind == BL_LESSON_FIT ? bl_varied_list_dup_names(self->varied) : NULL;
  if (names && !names[0])
    bl_workspace_tell(self->workspace, _("Choose an input to vary"));
  else
    bl_worker_start(self->learner, &LESSON,
                    bl_lesson_new(kind, bl_document_get_motor(self->document), 0, g_steal_pointer(&names)));
}

/* The choices stand in the order of BlRateForm. NULL, once the user has been told why. */
static BlMotor *learnt_motor(BlFiringsPage *self, BlRateForm least) {
  const BlLesson *lesson = self->lessons[kind_of(self)];
  BlError error;
  BlMotor *motor = lesson->fit
                       ? bl_part_copy(bl_fit_motor(lesson->fit))
                       : bl_reconstruction_motor(lesson->reconstruction,
                                                 MAX(gtk_drop_down_get_selected(self->form), least), &error);
  if (!motor)
    bl_show_error(self, _("Could Not Use the Result"), &error);
  return motor;
}

static void on_apply(BlFiringsPage *self) {
  BlMotor *motor = learnt_motor(self, BL_RATE_AS_HUMP);
  if (!motor)
    return;
  bl_document_commit(self->document, motor);
  bl_workspace_tell(self->workspace, _("The motor has the new values; Undo takes them back"));
}

/* A propellant cannot hold a hump, and its name is one that the library does not have. */
static void on_keep(BlFiringsPage *self) {
  g_autoptr(BlMotor) motor = learnt_motor(self, BL_RATE_AS_LAW);
  if (!motor)
    return;
  BlPart *propellant = bl_part_child(motor, "propellant", 0);
  BlLibrary *library = bl_library_open(NULL, NULL);
  g_autofree char *name = NULL;
  for (int number = 1; !name || bl_library_find(library, name); number++) {
    g_free(name);
    name = g_strdup_printf(_("%s, as fired %d"), bl_part_text(propellant, "name"), number);
  }
  BlError error;
  if (bl_part_parse(propellant, "name", name, NULL, &error) && bl_library_add(library, propellant, &error))
    bl_workspace_tell(self->workspace, _("Saved “%s”"), name);
  else
    bl_show_error(self, _("Could Not Use the Result"), &error);
  bl_library_free(library);
}

static void bl_firings_page_finalize(GObject *object) {
  BlFiringsPage *self = BL_FIRINGS_PAGE(object);
  for (int kind = 0; kind < BL_LESSON_COUNT; kind++)
    g_clear_pointer(&self->lessons[kind], bl_lesson_free);
  g_object_unref(self->comparer);
  g_object_unref(self->learner);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(bl_firings_page_parent_class)->finalize(object);
}

static void bl_firings_page_class_init(BlFiringsPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_firings_page_finalize;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  g_type_ensure(BL_TYPE_ALERT_LIST);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/pages/bl-firings-page.ui");
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, absence);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, content);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, modes);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, save);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, start);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, apply);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, keep);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, form_row);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, actions);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, inputs);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, plot);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, view);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, form);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, help);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, fault);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, findings);
  gtk_widget_class_bind_template_child(widget_class, BlFiringsPage, alerts);
}

static void bl_firings_page_init(BlFiringsPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  bl_widget_set_name(self->plot, _("Plot of the firing"));
  bl_widget_set_name(self->view, _("What to plot"));
  bl_widget_set_name(self->form, _("Burn rate as"));
  bl_toggles_connect(self->modes, on_mode, self);
  bl_connect(self->view, "notify::selected", on_view, self);
  bl_connect(self->start, "clicked", on_start, self);
  bl_connect(self->apply, "clicked", on_apply, self);
  bl_connect(self->keep, "clicked", on_keep, self);
  g_signal_connect_after(self, "map", G_CALLBACK(compare), NULL);
}

GtkWidget *bl_firings_page_new(BlWorkspace *workspace) {
  BlFiringsPage *self = g_object_new(BL_TYPE_FIRINGS_PAGE, NULL);
  self->workspace = g_object_ref(workspace);
  self->document = bl_workspace_get_document(workspace);
  self->comparer = bl_workspace_new_worker(workspace, self);
  self->learner = bl_workspace_new_worker(workspace, self);
  self->varied = BL_VARIED_LIST(bl_varied_list_new(self->document, BL_VARY_FREELY));
  adw_bin_set_child(self->inputs, GTK_WIDGET(self->varied));
  bl_offer_plot_saving(self->save, self->plot, workspace);
  bl_connect(self->alerts, "chosen", bl_document_reveal, self->document);
  bl_connect(self->document, "replaced", forget, self);
  bl_connect(self->document, "changed", compare, self);
  bl_connect(self->document, "status", on_selection, self);
  bl_connect(bl_settings(), "changed::units", show_lesson, self);
  on_mode(self);
  return GTK_WIDGET(self);
}
