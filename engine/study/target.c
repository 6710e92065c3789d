/* A thrust curve to aim at, from a file. */
#include "study/study.h"

#include <burnline/files.h>
#include <burnline/run.h>
#include <burnline/sheet.h>

#include "formats/source.h"

static bool is_motor(const char *path) {
  for (const char *const *extension = bl_motor_extensions(); *extension; extension++)
    if (bl_path_has_extension(path, *extension))
      return true;
  return false;
}

static double *from_motor(const char *path, size_t *rows, BlAlerts *notes, BlJob *job, BlError *error) {
  BlMotor *motor = bl_motor_load(path, notes, error);
  if (!motor)
    return NULL;
  BlResults *results = bl_simulate(motor, NULL, job, error);
  bl_part_free(motor);
  if (!results) {
    bl_error_in_file(error, path);
    return NULL;
  }
  BlStudyRow *row = bl_row_new(NULL, 0, results, NULL);
  double *pairs = g_new(double, 2 * row->sample_count);
  *rows = 0;
  for (size_t i = 0; i < row->sample_count; i++)
    if (i == 0 || row->times[i] > row->times[i - 1]) {
      pairs[2 * *rows] = row->times[i];
      pairs[2 * (*rows)++ + 1] = row->thrusts[i];
    }
  bl_row_unref(row);
  bl_results_unref(results);
  return pairs;
}

typedef struct {
  const double *values;
  const BlUnit *unit;
} Column;

/* The column that its heading names; or, of two columns, the one in the usual place. */
static bool find_column(const BlSheet *sheet, const char *words, BlQuantity quantity, size_t usual,
                        Column *column, BlAlerts *notes, BlError *error) {
  size_t index = bl_sheet_find(sheet, words);
  if (index == SIZE_MAX && bl_sheet_columns(sheet) != 2)
    return bl_fail(error, BL_ERROR_INPUT, _("needs two columns, or headings that name time and thrust"));
  index = index == SIZE_MAX ? usual : index;
  if (!bl_sheet_unit(sheet, index, quantity, &column->unit, error))
    return false;
  if (!column->unit)
    bl_alerts_add(notes, BL_ALERT_NOTE, "target-unit", "", _("Column %zu names no unit, and was read in %s."),
                  index + 1, bl_unit_at(quantity, 0)->label);
  *column = (Column){bl_sheet_column(sheet, index), column->unit ? column->unit : bl_unit_at(quantity, 0)};
  return true;
}

/* A log waits before its ignition, and a motor's run does not. The row before the rise becomes time zero. */
static void start_at_ignition(double *pairs, size_t *rows, BlAlerts *notes) {
  double peak = 0;
  size_t first = 0;
  for (size_t i = 0; i < *rows; i++)
    peak = fmax(peak, pairs[2 * i + 1]);
  while (peak > 0 && pairs[2 * first + 1] < 0.05 * peak)
    first++;
  first -= first > 0;
  double start = pairs[2 * first];
  if (fabs(start) < 0.01 * (pairs[2 * *rows - 2] - start))
    return;
  *rows -= first;
  memmove(pairs, pairs + 2 * first, 2 * *rows * sizeof(double));
  for (size_t i = 0; i < *rows; i++)
    pairs[2 * i] -= start;
  bl_alerts_add(notes, BL_ALERT_NOTE, "target-start", "", _("Ignition is at %s on the log's clock."),
                bl_value_metric(start, BL_QUANTITY_TIME).text);
}

static double *from_sheet(const BlSheet *sheet, size_t *rows, BlAlerts *notes, BlError *error) {
  Column time = {0}, thrust = {0};
  if (!find_column(sheet, "time", BL_QUANTITY_TIME, 0, &time, notes, error) ||
      !find_column(sheet, "thrust|force", BL_QUANTITY_FORCE, 1, &thrust, notes, error))
    return NULL;
  g_autofree double *pairs = g_new0(double, 2 * bl_sheet_rows(sheet));
  g_assert(time.values && thrust.values);
  *rows = bl_sheet_rows(sheet);
  for (size_t i = 0; i < *rows; i++) {
    pairs[2 * i] = bl_unit_to_si(time.unit, time.values[i]);
    pairs[2 * i + 1] = bl_unit_to_si(thrust.unit, thrust.values[i]);
    if (i > 0 && pairs[2 * i] <= pairs[2 * i - 2]) {
      bl_fail_at_line(error, bl_sheet_line(sheet, i), _("the target's times must rise"));
      return NULL;
    }
  }
  start_at_ignition(pairs, rows, notes);
  return g_steal_pointer(&pairs);
}

double *bl_thrust_curve_read(const char *path, size_t *rows, BlAlerts *notes, BlJob *job, BlError *error) {
  if (is_motor(path))
    return from_motor(path, rows, notes, job, error);
  BlSheet *sheet = bl_sheet_read(path, NULL, notes, error);
  if (!sheet)
    return NULL;
  double *pairs = from_sheet(sheet, rows, notes, error);
  bl_sheet_free(sheet);
  if (!pairs)
    bl_error_in_file(error, path);
  return pairs;
}
