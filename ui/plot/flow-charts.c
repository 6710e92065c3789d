#include "plot/flow-charts.h"

#include <glib/gi18n-lib.h>

/* Against the first column. Zeros are left out, and so is a column that has nothing else. */
static bool add_column(BlPlot *plot, const BlFlowField *field, BlFlowTable table, size_t column,
                       BlSeries series) {
  size_t rows = bl_flow_field_rows(field, table);
  g_autofree double *x = g_new(double, rows + 1), *y = g_new(double, rows + 1);
  for (size_t i = 0; i < rows; i++) {
    x[series.count] = bl_flow_field_row(field, table, i)[0];
    y[series.count] = bl_flow_field_row(field, table, i)[column];
    series.count += y[series.count] != 0;
  }
  series.x = x;
  series.y = y;
  if (series.count > 0)
    bl_plot_add_series(plot, &series);
  return series.count > 0;
}

static const char *set_axis(BlPlot *plot, BlAxis axis, BlFlowTable table, size_t column,
                            const BlUnitSet *units) {
  const BlOutput *output = bl_flow_table_output(table, column);
  bl_plot_set_axis(plot, axis, bl_translate(output->label), units->of[output->quantity]);
  return bl_translate(output->label);
}

BlPlot *bl_chart_flow_residuals(const BlFlowField *field) {
  const char *labels[] = {_("Gas"), _("Turbulence"), _("Particles")};
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Iterations"), NULL);
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Residual"), NULL);
  bl_plot_set_logarithmic(plot, BL_AXIS_LEFT);
  bl_plot_include(plot, BL_AXIS_LEFT, 1e-4, 1);
  for (size_t i = 0; i < G_N_ELEMENTS(labels); i++)
    add_column(plot, field, BL_FLOW_RESIDUALS, i + 1, (BlSeries){labels[i], .colour = (int)i + 1});
  return plot;
}

BlPlot *bl_chart_flow_course(const BlFlowField *field, const BlUnitSet *units) {
  BlPlot *plot = bl_plot_new(NULL);
  set_axis(plot, BL_AXIS_X, BL_FLOW_COURSE, BL_FLOW_COURSE_TIME, units);
  for (BlAxis axis = BL_AXIS_LEFT; axis <= BL_AXIS_RIGHT; axis++) {
    const char *label = set_axis(plot, axis, BL_FLOW_COURSE, BL_FLOW_COURSE_PRESSURE + axis, units);
    BlSeries series = {label, .axis = axis, .colour = (int)axis + 1};
    add_column(plot, field, BL_FLOW_COURSE, BL_FLOW_COURSE_PRESSURE + axis, series);
    if (bl_flow_field_mode(field) != BL_FLOW_BURN)
      continue;
    series.label = axis == BL_AXIS_RIGHT ? _("Steady 1D") : NULL;
    series.style = BL_SERIES_PINNED;
    add_column(plot, field, BL_FLOW_COURSE, BL_FLOW_COURSE_PRESSURE_1D + axis, series);
    bl_plot_include(plot, axis, 0, NAN);
  }
  return plot;
}

BlPlot *bl_chart_flow_wall(const BlFlowField *field, const BlUnitSet *units) {
  BlPlot *plot = bl_plot_new(NULL);
  bl_plot_set_axis(plot, BL_AXIS_X, _("Distance from the head"), units->of[BL_QUANTITY_LENGTH]);
  for (BlAxis axis = BL_AXIS_LEFT; axis <= BL_AXIS_RIGHT; axis++) {
    size_t column = BL_FLOW_WALL_RATE + axis;
    BlSeries series = {bl_translate(bl_flow_table_output(BL_FLOW_WALL, column)->label), .axis = axis,
                       .style = BL_SERIES_POINTS};
    if (add_column(plot, field, BL_FLOW_WALL, column, series))
      set_axis(plot, axis, BL_FLOW_WALL, column, units);
  }
  return plot;
}
