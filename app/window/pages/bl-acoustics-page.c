#include "pages/bl-acoustics-page.h"

#include "forms/bl-field-row.h"
#include "model/bl-resonance.h"
#include "model/settings.h"
#include "pages/mode-list.h"
#include "pages/plot-saving.h"
#include "plot/acoustic-charts.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

struct _BlAcousticsPage {
  GtkBox parent_instance;
  BlTimeline *timeline;
  BlResonance *resonance;
  BlAcousticQuestion question;
  GtkWidget *frequency;

  GtkWidget *questions, *plots, *lower, *save, *save_spectrum, *save_wave;
  BlPlotView *plot, *spectrum, *wave;
  AdwStatusPage *absence;
  GtkLabel *moment, *caveat;
  GtkListBox *modes, *mode_fields, *pulse_fields;
};

G_DEFINE_FINAL_TYPE(BlAcousticsPage, bl_acoustics_page, GTK_TYPE_BOX)

/* NULL until there is something to plot. */
static BlPlot *plot_new(BlAcousticsPage *self, const BlAcousticFindings *found, const BlUnitSet *units) {
  size_t mode = bl_mode_list_get_selected(self->modes);
  if (self->question == BL_ASK_SHAPES && found->modes)
    return bl_chart_mode_shape(found->modes, MIN(mode, found->modes->mode_count - 1), units);
  if (self->question == BL_ASK_COURSE && found->course)
    return bl_chart_mode_course(found->course->moments, found->course->times, BL_COURSE_MOMENTS, mode, units);
  return self->question >= BL_ASK_PULSE && found->pulse ? bl_chart_pulse_trace(found->pulse, units) : NULL;
}

static void show_cursor(BlAcousticsPage *self) {
  bl_plot_view_set_cursor(self->plot,
                          self->question == BL_ASK_COURSE ? bl_timeline_get_time(self->timeline) : NAN);
}

static void show_absence(BlAcousticsPage *self, const BlError *error) {
  bl_widget_set_visible(self->absence, error != NULL);
  bl_widget_set_visible(self->plots, error == NULL);
  g_autofree char *cause = error ? bl_message_without_path(error->message, error->path) : g_strdup("");
  g_autofree char *markup = g_markup_escape_text(cause, -1);
  adw_status_page_set_description(self->absence, markup);
}

static void show_plots(BlAcousticsPage *self) {
  const BlAcousticFindings *found = bl_resonance_get_findings(self->resonance);
  BlUnitSet units = bl_settings_get_units();
  BlPlot *plot = plot_new(self, found, &units);
  const BlPulse *pulse = self->question >= BL_ASK_PULSE ? found->pulse : NULL;
  bl_plot_view_set_plot(self->plot, plot);
  bl_plot_view_set_plot(self->spectrum, pulse ? bl_chart_pulse_spectrum(pulse, found->modes, &units) : NULL);
  bl_plot_view_set_plot(self->wave, pulse ? bl_chart_pulse_wave(pulse, &units) : NULL);
  bl_widget_set_visible(self->lower, pulse != NULL);
  gtk_widget_set_sensitive(self->save, plot != NULL);
  show_absence(self, !plot && found->error.status != BL_OK ? &found->error : NULL);
  show_cursor(self);
}

static void show_findings(BlAcousticsPage *self) {
  const BlAcoustics *modes = bl_resonance_get_findings(self->resonance)->modes;
  BlUnitSet units = bl_settings_get_units();
  g_autofree char *moment =
      modes ? g_strdup_printf(_("With %s burnt, at %s"),
                              bl_value_rounded(modes->web, units.of[BL_QUANTITY_LENGTH], 3).text,
                              bl_value_rounded(modes->mean_pressure, units.of[BL_QUANTITY_PRESSURE], 4).text)
            : g_strdup("");
  gtk_label_set_text(self->moment, moment);
  bl_mode_list_show(self->modes, modes);
  show_plots(self);
}

static void ask(BlAcousticsPage *self) {
  bl_resonance_ask(self->resonance, self->question, bl_mode_list_get_selected(self->modes));
  bl_widget_set_visible(self->pulse_fields, self->question >= BL_ASK_PULSE);
  gtk_widget_set_sensitive(self->frequency, self->question == BL_ASK_FORCING);
  show_plots(self);
}

/* A list that is being destroyed selects nothing, when other widgets may be gone already. */
static void on_mode(BlAcousticsPage *self, GtkListBoxRow *row) {
  if (row)
    ask(self);
}

/* The buttons stand in the order of BlAcousticQuestion. */
static void on_question(gpointer owner) {
  BlAcousticsPage *self = owner;
  self->question = bl_toggles_get_active(self->questions);
  bl_plot_view_set_zoom(self->plot, NAN, NAN);
  ask(self);
}

static void on_mapping(BlAcousticsPage *self) {
  bl_resonance_set_active(self->resonance, gtk_widget_get_mapped(GTK_WIDGET(self)));
}

static void bl_acoustics_page_finalize(GObject *object) {
  g_clear_object(&BL_ACOUSTICS_PAGE(object)->resonance);
  G_OBJECT_CLASS(bl_acoustics_page_parent_class)->finalize(object);
}

static void bl_acoustics_page_class_init(BlAcousticsPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_acoustics_page_finalize;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/burnline/Burnline/pages/bl-acoustics-page.ui");
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, questions);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, plots);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, lower);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, save);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, save_spectrum);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, save_wave);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, plot);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, spectrum);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, wave);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, absence);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, moment);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, caveat);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, modes);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, mode_fields);
  gtk_widget_class_bind_template_child(widget_class, BlAcousticsPage, pulse_fields);
}

static void bl_acoustics_page_init(BlAcousticsPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  bl_list_box_make_one_stop(self->modes);
  gtk_label_set_text(self->caveat, bl_acoustics_caveat());
  bl_mode_list_fill(self->modes);
  bl_widget_set_name(self->plot, _("Plot of the acoustics"));
  bl_widget_set_name(self->spectrum, _("Spectrum"));
  bl_widget_set_name(self->wave, _("The wave at the trace’s end"));
  bl_toggles_connect(self->questions, on_question, self);
}

static GtkWidget *add_field(BlAcousticsPage *self, GtkListBox *list, const char *name) {
  BlDocument *settings = bl_resonance_get_settings(self->resonance);
  const BlPartSpec *spec = bl_part_spec(bl_document_get_motor(settings));
  GtkWidget *row = bl_field_row_new(settings, "", spec, bl_spec_param(spec, name));
  gtk_list_box_append(list, row);
  return row;
}

static void add_fields(BlAcousticsPage *self) {
  add_field(self, self->mode_fields, "modes");
  add_field(self, self->mode_fields, "slip");
  add_field(self, self->pulse_fields, "amplitude");
  self->frequency = add_field(self, self->pulse_fields, "frequency");
  add_field(self, self->pulse_fields, "duration");
  add_field(self, self->pulse_fields, "cells");
}

GtkWidget *bl_acoustics_page_new(BlWorkspace *workspace) {
  BlAcousticsPage *self = g_object_new(BL_TYPE_ACOUSTICS_PAGE, NULL);
  self->timeline = bl_workspace_get_timeline(workspace);
  self->resonance = bl_resonance_new(workspace);
  add_fields(self);
  bl_offer_plot_saving(self->save, self->plot, workspace);
  bl_offer_plot_saving(self->save_spectrum, self->spectrum, workspace);
  bl_offer_plot_saving(self->save_wave, self->wave, workspace);
  g_signal_connect_after(self, "map", G_CALLBACK(on_mapping), NULL);
  g_signal_connect_after(self, "unmap", G_CALLBACK(on_mapping), NULL);
  bl_connect(self->modes, "row-selected", on_mode, self);
  bl_connect(self->plot, "scrubbed", bl_timeline_set_time, self->timeline);
  bl_connect(self->timeline, "moved", show_cursor, self);
  bl_connect(self->resonance, "changed", show_findings, self);
  bl_connect(bl_settings(), "changed::units", show_findings, self);
  ask(self);
  return GTK_WIDGET(self);
}
