#include "pages/bl-flow-page.h"

#include "forms/bl-field-row.h"
#include "model/settings.h"
#include "pages/flow-figures.h"
#include "pages/flow-saving.h"
#include "pages/plot-saving.h"
#include "plot/flow-charts.h"
#include "plot/flow-key.h"
#include "widgets/bl-alert-list.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

struct _BlFlowPage {
  GtkBox parent_instance;
  BlFlowStudy *study;

  GtkWidget *solve, *apply, *adopt, *adopting, *slices, *save, *save_plot, *shown, *absence, *tools;
  GtkDropDown *value;
  BlFlowValue offered[BL_FLOW_VALUE_COUNT]; /* by the rows of `value` */
  GtkToggleButton *streamlines, *blocks, *walls, *course, *surface_rate;
  GtkRange *cut, *turn;
  BlFlowView *view;
  BlPlotView *plot;
  GtkLabel *estimate, *status, *failure;
  GtkGrid *figures;
  BlAlertList *alerts;
  GtkListBox *fields, *rare_fields;
};

G_DEFINE_FINAL_TYPE(BlFlowPage, bl_flow_page, GTK_TYPE_BOX)

static BlPlot *plot_new(BlFlowPage *self, const BlFlowField *field) {
  BlUnitSet units = bl_settings_get_units();
  if (gtk_toggle_button_get_active(self->walls))
    return bl_chart_flow_wall(field, &units);
  if (gtk_toggle_button_get_active(self->course) && bl_flow_field_mode(field) != BL_FLOW_STEADY)
    return bl_chart_flow_course(field, &units);
  return bl_chart_flow_residuals(field);
}

static BlFlowValue chosen_value(BlFlowPage *self) {
  guint row = gtk_drop_down_get_selected(self->value);
  return row < BL_FLOW_VALUE_COUNT ? self->offered[row] : BL_FLOW_MACH;
}

/* The list is left alone while it suits, as it may be open. A choice that is still offered stays. */
static void offer_values(BlFlowPage *self, const BlFlowField *field) {
  BlFlowValue offered[BL_FLOW_VALUE_COUNT] = {0}, chosen = chosen_value(self);
  g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
  guint count = 0, row = 0;
  for (BlFlowValue value = BL_FLOW_MACH; value <= BL_FLOW_LAST_SHOWN; value++) {
    if (field && !bl_flow_has_value(field, value))
      continue;
    gtk_string_list_append(labels, bl_translate(bl_flow_table_output(BL_FLOW_CELLS, value)->label));
    row = value == chosen ? count : row;
    offered[count++] = value;
  }
  if (memcmp(offered, self->offered, sizeof offered) == 0)
    return;
  memcpy(self->offered, offered, sizeof offered);
  gtk_drop_down_set_model(self->value, G_LIST_MODEL(labels));
  gtk_drop_down_set_selected(self->value, row);
}

static void show_field(BlFlowPage *self) {
  const BlFlowField *field = bl_flow_study_get_field(self->study);
  bool in_time = field && bl_flow_field_mode(field) != BL_FLOW_STEADY;
  offer_values(self, field);
  bl_flow_view_set_field(self->view, field);
  bl_plot_view_set_plot(self->plot, field ? plot_new(self, field) : NULL);
  bl_flow_figures_show(self->figures, field);
  bl_alert_list_show(self->alerts, field ? bl_flow_field_alerts(field) : NULL);
  bl_widget_set_visible(self->course, in_time);
  bl_widget_set_visible(self->slices, field && bl_flow_field_is_3d(field));
  bl_widget_set_visible(self->shown, field != NULL);
  bl_widget_set_visible(self->absence, field == NULL);
  gtk_widget_set_sensitive(self->tools, field != NULL);
}

static void show_adoption(BlFlowPage *self) {
  bool adopting = bl_flow_study_is_adopting(self->study);
  bl_widget_set_visible(self->adopt, !adopting && bl_flow_study_can_adopt(self->study));
  bl_widget_set_visible(self->adopting, adopting);
}

static void show_state(BlFlowPage *self) {
  const BlError *error = bl_flow_study_get_error(self->study);
  g_autofree char *status = bl_flow_status_text(self->study);
  g_autofree char *cause = error ? bl_message_without_path(error->message, "") : g_strdup("");
  bool busy = bl_flow_study_is_busy(self->study);
  gtk_button_set_label(GTK_BUTTON(self->solve), busy ? _("Stop Solving") : _("Solve"));
  bl_widget_set_style(self->solve, "suggested-action", !busy);
  g_autofree char *estimate = bl_flow_study_dup_estimate(self->study);
  gtk_label_set_text(self->estimate, estimate);
  gtk_label_set_text(self->status, status);
  bl_widget_set_visible(self->status, status[0]);
  gtk_label_set_text(self->failure, cause);
  bl_widget_set_visible(self->failure, error != NULL);
  show_adoption(self);
  bl_widget_set_visible(self->apply, bl_flow_study_can_apply(self->study));
}

static void on_solve(BlFlowPage *self) {
  (bl_flow_study_is_busy(self->study) ? bl_flow_study_stop : bl_flow_study_solve)(self->study);
}

static void on_look(BlFlowPage *self) {
  BlFlowLook look = {chosen_value(self),
                     gtk_toggle_button_get_active(self->streamlines),
                     gtk_toggle_button_get_active(self->blocks),
                     .surface_rate = gtk_toggle_button_get_active(self->surface_rate),
                     gtk_range_get_value(self->cut),
                     2 * G_PI * gtk_range_get_value(self->turn)};
  bl_flow_view_show(self->view, &look);
}

static void set_up_slider(BlFlowPage *self, GtkRange *slider, const char *name, double value) {
  gtk_range_set_adjustment(slider, gtk_adjustment_new(value, 0, 1, 0.01, 0.1, 0));
  gtk_range_set_round_digits(slider, 3);
  gtk_widget_set_tooltip_text(GTK_WIDGET(slider), name);
  bl_widget_set_name(slider, name);
  bl_connect(slider, "value-changed", on_look, self);
}

static void on_plot_chosen(BlFlowPage *self) {
  bl_plot_view_set_zoom(self->plot, NAN, NAN);
  show_field(self);
}

/* The study goes first, so that nothing speaks to widgets that are gone. */
static void bl_flow_page_dispose(GObject *object) {
  BlFlowPage *self = BL_FLOW_PAGE(object);
  if (self->study)
    g_signal_handlers_disconnect_by_data(self->value, self);
  g_clear_object(&self->study);
  G_OBJECT_CLASS(bl_flow_page_parent_class)->dispose(object);
}

static void bl_flow_page_class_init(BlFlowPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = bl_flow_page_dispose;
  g_type_ensure(BL_TYPE_PLOT_VIEW);
  g_type_ensure(BL_TYPE_FLOW_VIEW);
  g_type_ensure(BL_TYPE_ALERT_LIST);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/Burnline/pages/bl-flow-page.ui");
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, solve);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, apply);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, adopt);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, adopting);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, slices);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, surface_rate);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, cut);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, turn);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, estimate);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, save);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, save_plot);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, shown);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, absence);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, tools);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, value);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, streamlines);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, blocks);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, walls);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, course);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, view);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, plot);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, status);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, failure);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, figures);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, alerts);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, fields);
  gtk_widget_class_bind_template_child(widget_class, BlFlowPage, rare_fields);
}

static void bl_flow_page_init(BlFlowPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  offer_values(self, NULL);
  bl_widget_set_name(self->value, _("Colour by"));
  bl_flow_view_set_name(self->view, _("Picture of the flow"));
  bl_widget_set_name(self->plot, _("Plot of the flow"));
  bl_connect(self->value, "notify::selected", on_look, self);
  bl_connect(self->streamlines, "toggled", on_look, self);
  bl_connect(self->blocks, "toggled", on_look, self);
  bl_connect(self->surface_rate, "toggled", on_look, self);
  set_up_slider(self, self->cut, _("Move the slice across the motor"), bl_flow_look().cut);
  set_up_slider(self, self->turn, _("Turn the slice along the motor"), 0);
  bl_connect(self->walls, "toggled", on_plot_chosen, self);
  bl_connect(self->course, "toggled", on_plot_chosen, self);
  bl_connect(self->solve, "clicked", on_solve, self);
  on_look(self);
}

/* The time is the timeline's. */
static void add_fields(BlFlowPage *self, BlDocument *settings) {
  const BlPartSpec *spec = bl_part_spec(bl_document_get_motor(settings));
  for (const BlParam *param = spec->params; param->name; param++)
    if (!g_str_equal(param->name, "time"))
      gtk_list_box_append(param->flags & BL_PARAM_ADVANCED ? self->rare_fields : self->fields,
                          bl_field_row_new(settings, "", spec, param));
}

GtkWidget *bl_flow_page_new(BlWorkspace *workspace) {
  BlFlowPage *self = g_object_new(BL_TYPE_FLOW_PAGE, NULL);
  self->study = bl_flow_study_new(workspace);
  add_fields(self, bl_flow_study_get_settings(self->study));
  add_fields(self, bl_flow_study_get_launch(self->study));
  bl_offer_flow_saving(self->save, self->view, workspace);
  bl_offer_plot_saving(self->save_plot, self->plot, workspace);
  bl_connect(self->apply, "clicked", bl_flow_study_apply, self->study);
  bl_connect(self->adopt, "clicked", bl_flow_study_adopt, self->study);
  bl_connect(self->alerts, "chosen", bl_document_reveal, bl_workspace_get_document(workspace));
  bl_connect(self->study, "field", show_field, self);
  bl_connect(self->study, "changed", show_state, self);
  bl_connect(bl_settings(), "changed::units", show_field, self);
  show_field(self);
  show_state(self);
  return GTK_WIDGET(self);
}
