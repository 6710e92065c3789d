#include "firing-options.h"

#include "drawing.h"
#include "motor-options.h"
#include "output-options.h"

#include <burnline/files.h>
#include <burnline/run.h>

static GStrv logs;
static char *time_text, *signal_texts[BL_SIGNAL_COUNT], *rate_text, *from_text, *to_text, *zero_text,
    *mark_text;
static char *save_path, *csv_path, *plot_path;

const GOptionEntry cli_firing_options[] = {
    {"data", 'd', 0, G_OPTION_ARG_FILENAME_ARRAY, &logs, N_("Add a logger's table as a firing; repeatable"),
     N_("FILE")},
    {"time-column", 0, 0, G_OPTION_ARG_FILENAME, &time_text, N_("Correct a guess, as in 1 or 1:ms"),
     N_("N[:UNIT]")},
    {"pressure-column", 0, 0, G_OPTION_ARG_FILENAME, &signal_texts[BL_SIGNAL_PRESSURE],
     N_("Likewise; 3:250psi scales a raw reading, and 0 is none"), N_("N[:UNIT]")},
    {"thrust-column", 0, 0, G_OPTION_ARG_FILENAME, &signal_texts[BL_SIGNAL_THRUST], N_("Likewise"),
     N_("N[:UNIT]")},
    {"sample-rate", 0, 0, G_OPTION_ARG_FILENAME, &rate_text, N_("For a log with no times"), "HZ"},
    {"from", 0, 0, G_OPTION_ARG_FILENAME, &from_text, N_("Look for the burn after this time of the log"),
     N_("TIME")},
    {"to", 0, 0, G_OPTION_ARG_FILENAME, &to_text, N_("And before this one"), N_("TIME")},
    {"zero", 0, 0, G_OPTION_ARG_FILENAME, &zero_text, N_("absolute or gauge, instead of finding the zero"),
     N_("KIND")},
    {"decimal-mark", 0, 0, G_OPTION_ARG_FILENAME, &mark_text, N_("point or comma, where the log is unclear"),
     N_("MARK")},
    {"save", 0, 0, G_OPTION_ARG_FILENAME, &save_path, N_("Save the resulting motor with its firings"),
     "OUT.burn"},
    {"csv", 0, 0, G_OPTION_ARG_FILENAME, &csv_path, N_("Write the measured and predicted curves"),
     N_("FILE")},
    {"plot", 0, 0, G_OPTION_ARG_FILENAME, &plot_path, N_("Plot them as PNG, SVG or PDF"), N_("FILE")},
    {NULL},
};

/* ---- Reading ---- */

static bool correct_column(CliCall *call, const char *text, const BlSheet *sheet, const BlResults *predicted,
                           const BlLogFormat *format, BlLogColumn *column) {
  if (!text)
    return true;
  g_auto(GStrv) halves = g_strsplit(text, ":", 2);
  guint64 number = 0;
  if (!halves[0] || !g_ascii_string_to_unsigned(halves[0], 10, 0, bl_sheet_columns(sheet), &number, NULL))
    return cli_misuse(call, _("“%s” names no column; those that hold numbers count from 1 to %zu"), text,
                      bl_sheet_columns(sheet));
  *column = (BlLogColumn){number ? number - 1 : BL_LOG_NO_COLUMN};
  if (halves[1])
    g_strlcpy(column->unit, halves[1], sizeof column->unit);
  else
    bl_log_guess_unit(sheet, predicted, format, column);
  return true;
}

static bool correct_format(CliCall *call, const BlSheet *sheet, const BlResults *predicted,
                           BlLogFormat *format) {
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++) {
    if (!correct_column(call, signal_texts[signal], sheet, predicted, format, &format->signals[signal]))
      return false;
    if (signal_texts[signal] && !signal_texts[!signal] &&
        format->signals[0].index == format->signals[1].index)
      format->signals[!signal].index = BL_LOG_NO_COLUMN;
  }
  format->zero = !zero_text                        ? BL_ZERO_FIND
                 : g_str_equal(zero_text, "gauge") ? BL_ZERO_GAUGE
                                                   : BL_ZERO_ABSOLUTE;
  return correct_column(call, time_text, sheet, predicted, format, &format->time) &&
         cli_option_value(call, "--sample-rate", rate_text, BL_QUANTITY_FREQUENCY, &format->sample_rate) &&
         cli_option_value(call, "--from", from_text, BL_QUANTITY_TIME, &format->from) &&
         cli_option_value(call, "--to", to_text, BL_QUANTITY_TIME, &format->to);
}

/* What --set has given the firing stays. */
static void take_measurements(BlPart *firing, const BlPart *read) {
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++) {
    size_t rows = 0;
    const char *name = bl_signal_output(signal)->name;
    const double *pairs = bl_part_table(read, name, &rows);
    bl_part_unset(firing, name);
    if (rows > 0)
      bl_part_set_table(firing, name, pairs, rows, NULL);
  }
  if (bl_part_has(read, "sensor") && !bl_part_has(firing, "sensor"))
    bl_part_parse(firing, "sensor", bl_part_text(read, "sensor"), NULL, NULL);
}

static bool read_log(CliCall *call, const char *path, const BlResults *predicted, BlPart *firing) {
  BlSheetOptions options = {!mark_text ? '\0' : g_str_equal(mark_text, "comma") ? ',' : '.', .gaps = true};
  BlSheet *sheet = bl_sheet_read(path, &options, call->notes, &call->error);
  if (!sheet)
    return false;
  BlLogFormat format = bl_log_guess(sheet, predicted);
  if (bl_part_has(firing, "ambient-pressure"))
    format.ambient_pressure = bl_part_number(firing, "ambient-pressure");
  BlAlerts *notes = bl_alerts_new();
  BlPart *read = correct_format(call, sheet, predicted, &format)
                     ? bl_log_import(sheet, &format, "", notes, &call->error)
                     : NULL;
  g_autofree char *name = g_filename_display_name(path);
  for (size_t i = 0; i < bl_alerts_count(notes); i++) {
    const BlAlert *note = bl_alerts_get(notes, i);
    bl_alerts_add(call->notes, note->level, note->code, note->path, "%s: %s", name, note->message);
  }
  bool done = read != NULL;
  if (done)
    take_measurements(firing, read);
  bl_alerts_free(notes);
  bl_part_free(read);
  bl_sheet_free(sheet);
  return done || bl_error_prefix(&call->error, "%s", name);
}

/* Each log has its firing before it is read, so that --set can reach it. */
static bool add_stand_ins(CliCall *call, BlMotor *motor) {
  unsigned most = bl_spec_child(bl_motor_spec(), "firing")->max;
  for (GStrv log = logs; log && *log; log++) {
    if (bl_part_count(motor, "firing") == most)
      return bl_fail(&call->error, BL_ERROR_LIMIT, _("a motor holds at most %u firings"), most);
    BlPart *firing = bl_part_add(motor, "firing");
    g_autofree char *name = g_filename_display_basename(*log);
    bl_part_parse(firing, "name", name, NULL, NULL);
    bl_part_set_table(firing, "thrust", (const double[]){0, 0, 1, 0}, 2, NULL);
  }
  return true;
}

static bool read_logs(CliCall *call, BlMotor *motor, BlCache *cache) {
  if (!logs)
    return bl_part_count(motor, "firing") > 0 ||
           cli_misuse(call, _("%s holds no firing; name a logger's table with --data"), call->operands[0]);
  BlResults *predicted = bl_simulate(motor, cache, call->job, &call->error);
  size_t first = bl_part_count(motor, "firing") - g_strv_length(logs);
  bool done = predicted || bl_error_prefix(&call->error, "%s", call->operands[0]);
  for (size_t i = 0; done && logs[i]; i++)
    done = read_log(call, logs[i], predicted, bl_part_child(motor, "firing", first + i));
  g_clear_pointer(&predicted, bl_results_unref);
  return done;
}

BlMotor *cli_open_fired_motor(CliCall *call, BlCache *cache) {
  BlMotor *motor = bl_motor_load_unchecked(call->operands[0], call->notes, &call->error);
  if (motor &&
      !(add_stand_ins(call, motor) && cli_adjust_motor(call, motor) && read_logs(call, motor, cache)))
    g_clear_pointer(&motor, bl_part_free);
  return motor;
}

/* ---- Reporting ---- */

static void add_pair(BlJson *json, const char *key, double measured, double predicted) {
  bl_json_open_object(json, key);
  bl_json_number(json, "measured", measured);
  bl_json_number(json, "predicted", predicted);
  bl_json_number(json, "error", predicted / measured - 1);
  bl_json_close(json);
}

void cli_add_comparison(BlJson *json, const BlComparison *comparison) {
  BlAgreement found;
  bl_json_text(json, "name", bl_part_text(bl_comparison_firing(comparison), "name"));
  bl_json_number(json, "offset_s", bl_comparison_offset(comparison));
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++) {
    if (!bl_comparison_agreement(comparison, signal, &found))
      continue;
    bl_json_open_object(json, bl_signal_output(signal)->name);
    add_pair(json, "peak", found.measured.peak, found.predicted.peak);
    add_pair(json, "integral", found.measured.integral, found.predicted.integral);
    add_pair(json, "burn_time", found.measured.burn_time, found.predicted.burn_time);
    bl_json_number(json, "rms_error", found.rms_error);
    bl_json_close(json);
  }
}

static const CliColumn columns[] = {{"firing", BL_QUANTITY_NONE},
                                    {"time_s", BL_QUANTITY_TIME},
                                    {"measured_pressure_pa", BL_QUANTITY_PRESSURE},
                                    {"predicted_pressure_pa", BL_QUANTITY_PRESSURE},
                                    {"measured_thrust_n", BL_QUANTITY_FORCE},
                                    {"predicted_thrust_n", BL_QUANTITY_FORCE},
                                    {NULL}};

static void write_curves(BlCsv *csv, const BlComparison *comparison, size_t number) {
  const BlPart *firing = bl_comparison_firing(comparison);
  size_t rows = 0;
  const double *pairs = bl_part_table(firing, bl_part_has(firing, "pressure") ? "pressure" : "thrust", &rows);
  for (size_t i = 0; i < rows; i++) {
    double time = pairs[2 * i] + bl_comparison_offset(comparison), values[6] = {(double)number, time};
    for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++) {
      values[2 + 2 * signal] = bl_comparison_measured_at(comparison, signal, time);
      values[3 + 2 * signal] = bl_comparison_predicted_at(comparison, signal, time);
    }
    cli_table_row(csv, columns, values);
  }
}

bool cli_write_firings(CliCall *call, const BlMotor *motor, const BlComparison *const *comparisons) {
  BlCsv *csv = csv_path ? cli_table_open(call, csv_path, columns) : NULL;
  for (size_t i = 0; csv && comparisons[i]; i++)
    write_curves(csv, comparisons[i], i + 1);
  if ((csv_path && !(csv && bl_csv_commit(csv, &call->error))) ||
      (save_path && !bl_motor_save(motor, save_path, &call->error)))
    return false;
  const CliDrawing *drawing = plot_path ? cli_drawing(call) : NULL;
  BlUnitSet units = cli_units(BL_UNITS_METRIC);
  return !plot_path ||
         (drawing && drawing->save_plot(drawing->comparisons(comparisons, &units), plot_path, &call->error));
}

bool cli_check_firing_outputs(CliCall *call, bool json, const char *own, bool *printed) {
  if (zero_text && !g_strv_contains((const char *[]){"absolute", "gauge", NULL}, zero_text))
    return cli_misuse(call, _("%s takes one of: %s"), "--zero", "absolute, gauge");
  if (mark_text && !g_strv_contains((const char *[]){"point", "comma", NULL}, mark_text))
    return cli_misuse(call, _("%s takes one of: %s"), "--decimal-mark", "point, comma");
  return (!save_path || cli_check_motor_output(call, save_path, false)) &&
         cli_check_outputs(call, json, (const char *[]){save_path, csv_path, plot_path, own}, 4, printed);
}
