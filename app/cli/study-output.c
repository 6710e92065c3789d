#include "study-output.h"

#include "drawing.h"
#include "output-options.h"

#include <burnline/findings.h>
#include <burnline/study-files.h>

#include <stdio.h>

enum { CELL_WIDTH = 14 };

static gboolean as_json;
static char *rows_path, *curves_path, *plot_path, *figure_path, *figure_name;
static BlFigure chosen = BL_FIGURE_PEAK_PRESSURE;
static bool printed;

const GOptionEntry cli_study_options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_("Print the findings as JSON, in SI")},
    {"csv", 0, 0, G_OPTION_ARG_FILENAME, &rows_path, N_("Write a row for each run"), N_("FILE")},
    {"curves", 0, 0, G_OPTION_ARG_FILENAME, &curves_path, N_("Write pressure and thrust against time"),
     N_("FILE")},
    {"plot", 0, 0, G_OPTION_ARG_FILENAME, &plot_path, N_("Plot them as PNG, SVG or PDF"), N_("FILE")},
    {"plot-figure", 0, 0, G_OPTION_ARG_FILENAME, &figure_path, N_("Plot one figure over the runs"),
     N_("FILE")},
    {"figure", 0, 0, G_OPTION_ARG_FILENAME, &figure_name, N_("That figure, instead of peak_pressure"),
     N_("NAME")},
    {NULL},
};

static bool choose_figure(CliCall *call) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (chosen = 0; chosen < BL_FIGURE_COUNT; chosen++) {
    const BlOutput *output = bl_figure_output(chosen);
    g_autofree char *suffix = bl_unit_suffix(bl_unit_at(output->quantity, 0));
    g_autofree char *with_unit = g_strconcat(figure_name, suffix, NULL);
    if (g_str_equal(output->name, figure_name) || g_str_equal(output->name, with_unit))
      return true;
    g_string_append_printf(names, "%s%s", chosen ? ", " : "", output->name);
  }
  return cli_misuse(call, _("%s takes one of: %s"), "--figure", names->str);
}

bool cli_check_study_outputs(CliCall *call) {
  return (!figure_name || choose_figure(call)) &&
         cli_check_outputs(call, as_json, (const char *[]){rows_path, curves_path, plot_path, figure_path}, 4,
                           &printed);
}

/* ---- For people ---- */

/* In the column under `heading`. */
static void print_cell(const char *text, const char *heading) {
  glong width = MAX(CELL_WIDTH, g_utf8_strlen(heading, -1) + 2);
  printf("%s%*s", text, (int)MAX(width - g_utf8_strlen(text, -1), 2), "");
}

static BlValueText shown(double si, BlQuantity quantity) {
  return bl_value_rounded(si, cli_units(BL_UNITS_METRIC).of[quantity], 4);
}

static void print_sweep(const BlStudy *study) {
  const BlFigure *figures = bl_study_usual_figures();
  for (size_t k = 0; k < bl_study_input_count(study); k++)
    print_cell(bl_study_input(study, k)->label, bl_study_input(study, k)->label);
  for (size_t k = 0; figures[k] < BL_FIGURE_COUNT; k++)
    print_cell(bl_translate(bl_figure_output(figures[k])->label),
               bl_translate(bl_figure_output(figures[k])->label));
  puts(_("Alerts"));
  for (size_t i = 0; i < bl_study_row_count(study); i++) {
    const BlStudyRow *row = bl_study_row(study, i);
    for (size_t k = 0; k < bl_study_input_count(study); k++)
      print_cell(shown(row->values[k], bl_study_input(study, k)->param->quantity).text,
                 bl_study_input(study, k)->label);
    for (size_t k = 0; !row->failure && figures[k] < BL_FIGURE_COUNT; k++) {
      const BlOutput *output = bl_figure_output(figures[k]);
      print_cell(shown(row->figures[figures[k]], output->quantity).text, bl_translate(output->label));
    }
    puts(row->failure ? row->failure : row->warnings);
  }
}

/* ---- Files ---- */

static bool write_table(CliCall *call, const BlStudy *study, const char *path,
                        void (*write)(const BlStudy *, BlCsv *)) {
  BlCsv *csv = path ? cli_table_open(call, path, NULL) : NULL;
  if (csv)
    write(study, csv);
  return !path || (csv && bl_csv_commit(csv, &call->error));
}

static bool write_plots(CliCall *call, const BlStudy *study) {
  const CliDrawing *drawing = cli_drawing(call);
  BlUnitSet units = cli_units(BL_UNITS_METRIC);
  return drawing &&
         (!plot_path || drawing->save_plot(drawing->study_curves(study, &units), plot_path, &call->error)) &&
         (!figure_path ||
          drawing->save_plot(drawing->study_figure(study, chosen, &units), figure_path, &call->error));
}

static bool print_json(CliCall *call, const BlStudy *study) {
  BlJson *json = bl_json_new();
  bl_study_write_json(study, json);
  bl_json_alerts(json, "alerts", call->notes);
  return bl_json_commit(json, "-", &call->error);
}

bool cli_write_study(CliCall *call, const BlStudy *study) {
  BlUnitSet units = cli_units(BL_UNITS_METRIC);
  bl_study_judge(study, call->notes);
  bool done = write_table(call, study, rows_path, bl_study_write_rows) &&
              write_table(call, study, curves_path, bl_study_write_curves) &&
              (!(plot_path || figure_path) || write_plots(call, study)) &&
              (!as_json || print_json(call, study));
  if (done && !printed && bl_study_kind(study) == BL_STUDY_SWEEP)
    print_sweep(study);
  else if (done && !printed)
    cli_print_findings(bl_study_findings(study, chosen, &units));
  return done;
}

bool cli_study_has_outputs(void) {
  return as_json || rows_path || curves_path || plot_path || figure_path;
}
