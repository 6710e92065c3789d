#include "output-options.h"
#include "parts.h"

#include "plot/flow-charts.h"
#include "plot/flow-picture.h"

#include <errno.h>
#include <stdio.h>

static gboolean as_json, blocks;
static char *table_paths[3], *vtk_path, *picture_path, *plot_path, *shown;
static bool printed;

const GOptionEntry flow_output_options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the figures as JSON, in SI")},
    {"vtk", 0, 0, G_OPTION_ARG_FILENAME, &vtk_path, N_("Write the cells as a .vtu file"), N_("FILE")},
    {"csv", 0, 0, G_OPTION_ARG_FILENAME, &table_paths[0], N_("Write the cells as CSV"), N_("FILE")},
    {"wall", 0, 0, G_OPTION_ARG_FILENAME, &table_paths[1],
     N_("Write the faces of grain, case and nozzle as CSV"), N_("FILE")},
    {"course", 0, 0, G_OPTION_ARG_FILENAME, &table_paths[2], N_("Write each step in time as CSV"),
     N_("FILE")},
    {"plot", 0, 0, G_OPTION_ARG_FILENAME, &plot_path, N_("Plot the steps in time, or else the residuals"),
     N_("FILE")},
    {"picture", 0, 0, G_OPTION_ARG_FILENAME, &picture_path, N_("Draw the flow as PNG, SVG or PDF"),
     N_("FILE")},
    {"show", 0, 0, G_OPTION_ARG_FILENAME, &shown,
     N_("The column of --csv that colours the picture, as in pressure"), N_("NAME")},
    {"blocks", 0, 0, G_OPTION_ARG_NONE, &blocks, N_("Draw the mesh's blocks instead of streamlines")},
    {NULL},
};

/* A name may stop short of its unit. BL_FLOW_X if there is none. */
static BlFlowValue shown_value(void) {
  g_autofree char *start = g_strdelimit(g_strconcat(shown ? shown : "mach", "_", NULL), "-", '_');
  for (BlFlowValue value = BL_FLOW_MACH; value < BL_FLOW_VALUE_COUNT; value++) {
    g_autofree char *name = g_strconcat(bl_flow_table_output(BL_FLOW_CELLS, value)->name, "_", NULL);
    if (g_str_has_prefix(name, start))
      return value;
  }
  return BL_FLOW_X;
}

static bool check_path(CliCall *call, const char *path, const char *extensions) {
  if (!path || (g_str_equal(path, "-") && !extensions))
    return true;
  g_autofree char *folder = g_path_get_dirname(path), *lower = g_ascii_strdown(path, -1);
  g_auto(GStrv) allowed = g_strsplit(extensions ? extensions : "", ", ", -1);
  const char *dot = strrchr(lower, '.');
  if (extensions && !(dot && g_strv_contains((const char *const *)allowed, dot)))
    return cli_misuse(call, _("%s must end in %s"), path, extensions);
  return g_file_test(folder, G_FILE_TEST_IS_DIR) ||
         bl_fail(&call->error, BL_ERROR_IO, "%s: %s", path, g_strerror(ENOENT));
}

bool flow_check_outputs(CliCall *call) {
  if (shown_value() == BL_FLOW_X)
    return cli_misuse(call, _("--show takes the name of a column, such as mach or pressure, but has “%s”"),
                      shown);
  bool fit = check_path(call, vtk_path, ".vtu") && check_path(call, picture_path, ".png, .svg, .pdf") &&
             check_path(call, plot_path, ".png, .svg, .pdf");
  for (size_t i = 0; i < G_N_ELEMENTS(table_paths); i++)
    fit = fit && check_path(call, table_paths[i], NULL);
  return fit && cli_check_output_options(call) &&
         cli_check_outputs(call, as_json, (const char *const *)table_paths, G_N_ELEMENTS(table_paths),
                           &printed);
}

static bool write_tables(CliCall *call, const BlFlowField *field) {
  static const BlFlowTable tables[] = {BL_FLOW_CELLS, BL_FLOW_WALL, BL_FLOW_COURSE};
  BlExport style = cli_styled(&(BlExport){0}, BL_UNITS_SI);
  for (size_t i = 0; i < G_N_ELEMENTS(tables); i++) {
    BlCsv *csv =
        table_paths[i] ? bl_csv_open(table_paths[i], &style.units, style.decimal_comma, &call->error) : NULL;
    if (table_paths[i] && !(csv && bl_flow_field_write_csv(field, tables[i], csv, &call->error)))
      return false;
  }
  return true;
}

static bool write_drawings(CliCall *call, const BlFlowField *field) {
  BlFlowLook look = {shown_value(), !blocks, blocks, .focus = NAN, .units = cli_units(BL_UNITS_METRIC)};
  if (picture_path && !bl_flow_picture_save(field, &look, picture_path, &call->error))
    return false;
  if (!plot_path)
    return true;
  g_autoptr(BlPlot) plot = bl_flow_field_mode(field) == BL_FLOW_STEADY
                               ? bl_chart_flow_residuals(field)
                               : bl_chart_flow_course(field, &look.units);
  return bl_plot_save(plot, NULL, plot_path, 900, bl_plot_usual_height(plot), &call->error);
}

static void add_figures(BlJson *json, const BlFlowField *field, bool one_dimensional) {
  for (BlFlowFigure figure = 0; figure < BL_FLOW_FIGURE_COUNT; figure++)
    bl_json_number(json, bl_flow_table_output(BL_FLOW_FIGURES, figure)->name,
                   bl_flow_field_figure(field, figure, one_dimensional));
}

static bool print_json(CliCall *call, const BlFlowField *field) {
  BlJson *json = bl_json_new();
  bl_json_switch(json, "converged", bl_flow_field_outcome(field) == BL_FLOW_CONVERGED);
  bl_json_number(json, "cells", (double)bl_flow_field_rows(field, BL_FLOW_CELLS));
  bl_json_number(json, "iterations", (double)bl_flow_field_iterations(field));
  add_figures(json, field, false);
  bl_json_open_object(json, "steady_1d");
  add_figures(json, field, true);
  bl_json_close(json);
  bl_json_alerts(json, "alerts", call->notes);
  return bl_json_commit(json, "-", &call->error);
}

static void print_pair(const char *label, const char *own, const char *precedent) {
  g_autofree char *pair =
      g_strdup_printf("%s%*s%s", own, (int)MAX(16 - g_utf8_strlen(own, -1), 1), "", precedent);
  cli_print_row(label, g_strchomp(pair));
}

static void print_figures(const BlFlowField *field) {
  BlUnitSet units = cli_units(BL_UNITS_METRIC);
  print_pair("", _("Flow Field"), _("Steady 1D"));
  for (BlFlowFigure figure = 0; figure < BL_FLOW_FIGURE_COUNT; figure++) {
    const BlOutput *output = bl_flow_table_output(BL_FLOW_FIGURES, figure);
    double own = bl_flow_field_figure(field, figure, false),
           precedent = bl_flow_field_figure(field, figure, true);
    if (!isnan(own))
      print_pair(bl_translate(output->label), bl_value_rounded(own, units.of[output->quantity], 4).text,
                 isnan(precedent) ? "" : bl_value_rounded(precedent, units.of[output->quantity], 4).text);
  }
}

bool flow_write_outputs(CliCall *call, const BlFlowField *field) {
  bl_alerts_append(call->notes, bl_flow_field_alerts(field));
  if (bl_flow_field_outcome(field) == BL_FLOW_UNFINISHED)
    bl_alerts_add(call->notes, BL_ALERT_WARNING, "flow-unfinished", "",
                  _("This flow is unfinished, so its figures are not results."));
  if ((vtk_path && !bl_flow_field_write_vtk(field, vtk_path, &call->error)) || !write_tables(call, field) ||
      !write_drawings(call, field))
    return false;
  if (!printed)
    print_figures(field);
  return !as_json || print_json(call, field);
}
