#include "output-options.h"

#include "drawing.h"

#include <stdio.h>
#include <string.h>

static GStrv unit_words, column_names;
static char *column_list;
static gboolean decimal_comma;

const GOptionEntry cli_unit_options[] = {
    {"units", 'u', 0, G_OPTION_ARG_FILENAME_ARRAY, &unit_words,
     N_("si, metric or imperial, or one unit as in pressure=bar; repeatable"), N_("UNITS")},
    {NULL},
};

const GOptionEntry cli_channel_options[] = {
    {"channels", 0, 0, G_OPTION_ARG_FILENAME, &column_list,
     N_("Write or plot only these, as in head_pressure,thrust"), N_("LIST")},
    {NULL},
};

const GOptionEntry cli_table_options[] = {
    {"decimal-comma", 0, 0, G_OPTION_ARG_NONE, &decimal_comma,
     N_("Write 1,5 in CSV, with semicolons between")},
    {NULL},
};

static bool choose_unit(BlUnitSet *units, const char *word) {
  static const char *const systems[] = {
      [BL_UNITS_SI] = "si", [BL_UNITS_METRIC] = "metric", [BL_UNITS_IMPERIAL] = "imperial"};
  for (size_t i = 0; i < G_N_ELEMENTS(systems); i++)
    if (g_ascii_strcasecmp(word, systems[i]) == 0) {
      *units = bl_unit_set(i);
      return true;
    }
  g_auto(GStrv) halves = g_strsplit(word, "=", 2);
  for (BlQuantity quantity = 0; g_strv_length(halves) == 2 && quantity < BL_QUANTITY_COUNT; quantity++)
    if (g_str_equal(halves[0], bl_quantity_name(quantity)) && bl_unit_find(quantity, halves[1])) {
      units->of[quantity] = bl_unit_find(quantity, halves[1]);
      return true;
    }
  return false;
}

bool cli_check_output_options(CliCall *call) {
  BlUnitSet units;
  column_names = column_list ? g_strsplit(column_list, ",", -1) : NULL;
  for (GStrv word = unit_words; word && *word; word++)
    if (!choose_unit(&units, *word))
      return cli_misuse(call,
                        _("--units takes si, metric, imperial or QUANTITY=UNIT, but has “%s”; “burnline-cli "
                          "parameters --units” lists them"),
                        *word);
  return true;
}

bool cli_check_outputs(CliCall *call, bool json, const char *const *paths, size_t count, bool *printed) {
  size_t outputs = json;
  for (size_t i = 0; i < count; i++)
    outputs += g_strcmp0(paths[i], "-") == 0;
  *printed = outputs > 0;
  return outputs < 2 || cli_misuse(call, _("only one output can go to standard output"));
}

BlUnitSet cli_units(BlUnitSystem usual) {
  BlUnitSet units = bl_unit_set(usual);
  for (GStrv word = unit_words; word && *word; word++)
    choose_unit(&units, *word);
  return units;
}

BlExport cli_styled(const BlExport *what, BlUnitSystem usual) {
  BlExport styled = *what;
  styled.units = cli_units(usual);
  styled.columns = (const char *const *)column_names;
  styled.decimal_comma = decimal_comma;
  return styled;
}

bool cli_write(CliCall *call, const BlExport *what, const char *format_name, const char *path) {
  if (!path)
    return true;
  const BlExportFormat *format = bl_export_format_named(format_name);
  const CliDrawing *drawing = format ? NULL : cli_drawing(call);
  if (!format && !drawing)
    return false;
  format = format ? format : drawing->format_named(format_name);
  BlExport styled = cli_styled(what, format->heeds & BL_HEEDS_DECIMAL_MARK ? BL_UNITS_SI : BL_UNITS_METRIC);
  return bl_export(format, &styled, path, &call->error);
}

BlCsv *cli_table_open(CliCall *call, const char *path, const CliColumn *columns) {
  BlUnitSet units = cli_units(BL_UNITS_SI);
  BlCsv *csv = bl_csv_open(path, &units, decimal_comma, &call->error);
  if (!csv || !columns)
    return csv;
  for (; columns->name; columns++)
    bl_csv_heading(csv, columns->name, columns->quantity);
  bl_csv_end_row(csv);
  return csv;
}

void cli_table_row(BlCsv *csv, const CliColumn *columns, const double *values) {
  for (; columns->name; columns++)
    bl_csv_number(csv, *values++, columns->quantity);
  bl_csv_end_row(csv);
}

void cli_print_value(const char *label, double si, BlQuantity quantity) {
  cli_print_row(label, bl_value_rounded(si, cli_units(BL_UNITS_METRIC).of[quantity], 4).text);
}

void cli_report_value(BlJson *json, const char *key, const char *label, double si, BlQuantity quantity) {
  if (json)
    bl_json_number(json, key, si);
  else
    cli_print_value(label, si, quantity);
}

void cli_print_findings(char **taken) {
  static bool first = true;
  g_auto(GStrv) texts = taken;
  for (size_t i = 0; texts[i]; i += 2, first = false)
    if (texts[i + 1][0])
      cli_print_row(texts[i], texts[i + 1]);
    else
      printf("%s%s\n", first ? "" : "\n", texts[i]);
}

void cli_report_text(BlJson *json, const char *key, const char *label, const char *text) {
  if (json)
    bl_json_text(json, key, text);
  else if (text[0])
    cli_print_row(label, text);
}

void cli_report_switch(BlJson *json, const char *key, const char *label, bool on) {
  if (json)
    bl_json_switch(json, key, on);
  else
    cli_print_row(label, on ? _("Yes") : _("No"));
}
