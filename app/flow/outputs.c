#include "output-options.h"
#include "parts.h"

#include "plot/flow-charts.h"
#include "plot/flow-picture.h"
#include "report/formats.h"

#include <errno.h>
#include <stdio.h>

static gboolean as_json, blocks, surface_rate;
static double cut = 0.6, turn;
static GStrv run_paths;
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
    {"surface-rate", 0, 0, G_OPTION_ARG_NONE, &surface_rate,
     N_("In 3D, colour the surface by its burn rate instead of its pressure")},
    {"cut", 0, 0, G_OPTION_ARG_DOUBLE, &cut,
     N_("Where the slice across the motor stands, as a share of its length"), "N"},
    {"turn", 0, 0, G_OPTION_ARG_DOUBLE, &turn, N_("The angle of the slice along the motor, in degrees"), "N"},
    {"export", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &run_paths,
     N_("Write a whole burn as “burnline-cli export” writes a run; repeatable"), N_("FILE")},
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
  for (GStrv path = run_paths; fit && path && *path; path++)
    fit = (bl_format_for_path(*path) || cli_misuse(call, _("no format has the extension of %s"), *path)) &&
          check_path(call, *path, NULL);
  if (!(cut >= 0 && cut <= 1 && isfinite(turn)))
    return cli_misuse(call, _("--cut takes 0 to 1, and --turn a number"));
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
  BlFlowLook usual = bl_flow_look();
  BlFlowLook look = {shown_value(), !blocks,     blocks,
                     false,         usual.focus, cli_units(BL_UNITS_METRIC),
                     surface_rate,  cut,         turn * G_PI / 180,
                     usual.yaw,     usual.pitch};
  if (picture_path && !bl_flow_picture_save(field, &look, picture_path, &call->error))
    return false;
  if (!plot_path)
    return true;
  g_autoptr(BlPlot) plot = bl_flow_field_mode(field) == BL_FLOW_STEADY
                               ? bl_chart_flow_residuals(field)
                               : bl_chart_flow_course(field, &look.units);
  return bl_plot_save(plot, NULL, plot_path, 900, bl_plot_usual_height(plot), &call->error);
}

bool flow_exports_run(void) {
  return run_paths != NULL;
}

static bool export_run(CliCall *call, const BlFlowField *field, const BlMotor *motor) {
  BlBurnback *burnback = bl_burnback_new(motor, NULL, call->job, &call->error);
  BlResults *results = burnback ? bl_flow_field_results(field, motor, burnback, &call->error) : NULL;
  BlExport what = bl_export_defaults(NULL, NULL, results);
  bool done = results != NULL;
  for (GStrv path = run_paths; done && *path; path++) {
    const BlExportFormat *format = bl_format_for_path(*path);
    BlExport styled =
        cli_styled(&what, format->heeds & BL_HEEDS_DECIMAL_MARK ? BL_UNITS_SI : BL_UNITS_METRIC);
    styled.notes = call->notes;
    done = bl_export(format, &styled, *path, &call->error);
  }
  if (results)
    bl_results_unref(results);
  if (burnback)
    bl_burnback_unref(burnback);
  return done;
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

static void add_notes(CliCall *call, const BlFlowField *field) {
  bl_alerts_append(call->notes, bl_flow_field_alerts(field));
  if (bl_flow_field_outcome(field) == BL_FLOW_UNFINISHED)
    bl_alerts_add(call->notes, BL_ALERT_WARNING, "flow-unfinished", "",
                  _("This flow is unfinished, so its figures are not results."));
  if (table_paths[2] && bl_flow_field_mode(field) == BL_FLOW_STEADY)
    bl_alerts_add(call->notes, BL_ALERT_NOTE, "flow-no-course", "",
                  _("One moment has no steps in time, so --course writes only its headings."));
}

bool flow_write_outputs(CliCall *call, const BlFlowField *field, const BlMotor *motor) {
  bool written = (!vtk_path || bl_flow_field_write_vtk(field, vtk_path, &call->error)) &&
                 write_tables(call, field) && write_drawings(call, field) &&
                 (!run_paths || export_run(call, field, motor));
  /* Only now, since an export copies the notes, and a run brings those of the field that are true of it. */
  add_notes(call, field);
  if (!written)
    return false;
  if (!printed)
    print_figures(field);
  return !as_json || print_json(call, field);
}

bool flow_write_estimate(CliCall *call, const BlMotor *motor, const BlPart *settings) {
  BlBurnback *burnback = bl_burnback_new(motor, NULL, call->job, &call->error);
  if (!burnback)
    return false;
  BlFlowEstimate estimate = bl_flow_estimate(motor, burnback, settings);
  bl_burnback_unref(burnback);
  if (!as_json) {
    g_autofree char *text = bl_flow_estimate_text(estimate);
    return puts(text) >= 0;
  }
  BlJson *json = bl_json_new();
  bl_json_number(json, "cells", round(estimate.cells));
  bl_json_number(json, "memory_bytes", round(estimate.bytes));
  bl_json_number(json, "time_s", estimate.seconds);
  return bl_json_commit(json, "-", &call->error);
}
