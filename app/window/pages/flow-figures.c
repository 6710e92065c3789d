#include "pages/flow-figures.h"

#include "model/settings.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static void add_row(GtkGrid *grid, int row, const char *const *texts, const char *style) {
  for (int column = 0; column < 3; column++) {
    GtkWidget *label = column == 0 ? bl_label_new(texts[0], NULL) : gtk_label_new(texts[column]);
    gtk_label_set_xalign(GTK_LABEL(label), column > 0);
    gtk_widget_set_hexpand(label, column == 0);
    gtk_widget_add_css_class(label, style);
    bl_widget_set_style(label, "dim-label", column == 2 || row == 0);
    gtk_grid_attach(grid, label, column, row, 1, 1);
  }
}

static BlValueText text_of(const BlFlowField *field, BlFlowFigure figure, bool one_dimensional) {
  double value = bl_flow_field_figure(field, figure, one_dimensional);
  const BlUnit *unit = bl_settings_get_unit(bl_flow_table_output(BL_FLOW_FIGURES, figure)->quantity);
  return isnan(value) ? (BlValueText){"—"}
                      : bl_value_rounded(value, unit, figure == BL_FLOW_IMPINGEMENT ? 2 : 4);
}

void bl_flow_figures_show(GtkGrid *grid, const BlFlowField *field) {
  static const BlFlowFigure shown[] = {
      BL_FLOW_IMPULSE,          BL_FLOW_HEAD_PRESSURE, BL_FLOW_THRUST,    BL_FLOW_SPECIFIC_IMPULSE,
      BL_FLOW_INFLOW,           BL_FLOW_OUTFLOW,       BL_FLOW_DISCHARGE, BL_FLOW_EFFICIENCY,
      BL_FLOW_MOTOR_EFFICIENCY, BL_FLOW_IMPINGEMENT};
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(grid)));)
    gtk_grid_remove(grid, child);
  gtk_widget_set_visible(GTK_WIDGET(grid), field != NULL);
  add_row(grid, 0, (const char *[]){"", _("Flow Field"), _("Steady 1D")}, "caption");
  for (int i = 0, row = 1; field && i < (int)G_N_ELEMENTS(shown); i++)
    if (!isnan(bl_flow_field_figure(field, shown[i], false)))
      add_row(grid, row++,
              (const char *[]){bl_translate(bl_flow_table_output(BL_FLOW_FIGURES, shown[i])->label),
                               text_of(field, shown[i], false).text, text_of(field, shown[i], true).text},
              "numeric");
}

/* NULL if the solver is idle and was not stopped. */
static const char *activity_of(BlFlowStudy *study) {
  if (bl_flow_study_is_busy(study))
    return _("Solving…");
  return bl_flow_study_was_stopped(study) ? _("Stopped") : NULL;
}

/* NULL if the activity says it all. */
static const char *state_of(BlFlowStudy *study, const BlFlowField *field) {
  if (bl_flow_study_shows_earlier_field(study))
    return _("The flow shown is an earlier one");
  if (!bl_flow_study_is_current(study))
    return _("The motor has changed since");
  if (activity_of(study))
    return NULL;
  return bl_flow_field_outcome(field) == BL_FLOW_CONVERGED ? _("Converged") : _("Not converged");
}

char *bl_flow_status_text(BlFlowStudy *study) {
  const BlFlowField *field = bl_flow_study_get_field(study);
  const char *activity = activity_of(study);
  if (!field)
    return g_strdup(activity ? activity : "");
  const char *state = state_of(study, field);
  g_autofree char *heading = activity ? g_strjoin("\n", activity, state, NULL) : g_strdup(state);
  /* Translators: a state such as “Converged”, then the moment of the firing. */
  return g_strdup_printf(_("%s\nAt %s · cells: %zu · iterations: %zu"), heading,
                         text_of(field, BL_FLOW_TIME, false).text, bl_flow_field_rows(field, BL_FLOW_CELLS),
                         bl_flow_field_iterations(field));
}
