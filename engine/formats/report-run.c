/* A run's results as CSV and JSON. */
#include "formats/exports.h"

#include <burnline/csv.h>
#include <burnline/summary.h>

enum { PROFILE_MOMENTS = 41 };

static void put_heading(BlCsv *csv, const BlOutput *output) {
  bl_csv_heading(csv, output->name, output->quantity);
}

bool bl_write_history(const BlExport *what, const char *path, BlError *error) {
  BlChannel channels[BL_CHANNEL_COUNT + 1] = {BL_CHANNEL_TIME};
  size_t count = bl_export_channels(what, channels + 1, error);
  BlCsv *csv = count ? bl_csv_open(path, &what->units, what->decimal_comma, error) : NULL;
  if (!csv)
    return false;
  for (size_t i = 0; i <= count; i++)
    put_heading(csv, bl_channel_output(channels[i]));
  bl_csv_end_row(csv);
  for (size_t sample = 0; sample < bl_results_sample_count(what->results); sample++) {
    for (size_t i = 0; i <= count; i++)
      bl_csv_number(csv, bl_results_channel(what->results, channels[i])[sample],
                    bl_channel_output(channels[i])->quantity);
    bl_csv_end_row(csv);
  }
  return bl_csv_commit(csv, error);
}

static void put_profiles(BlCsv *csv, const BlExport *what, const BlProfile *profiles, size_t count,
                         double time) {
  size_t stations = bl_burnback_station_count(what->burnback);
  g_autofree double *values = g_new(double, count *stations);
  for (size_t i = 0; i < count; i++)
    bl_results_profile_at(what->results, profiles[i], time, values + i * stations);
  for (size_t station = 0; station < stations; station++) {
    bl_csv_number(csv, time, BL_QUANTITY_TIME);
    bl_csv_number(csv, bl_station_middle(what->burnback, station), BL_QUANTITY_LENGTH);
    for (size_t i = 0; i < count; i++)
      bl_csv_number(csv, values[i * stations + station], bl_profile_output(profiles[i])->quantity);
    bl_csv_end_row(csv);
  }
}

bool bl_write_profiles(const BlExport *what, const char *path, BlError *error) {
  BlProfile profiles[BL_PROFILE_COUNT];
  size_t count = bl_export_profiles(what, profiles, error);
  BlCsv *csv = count ? bl_csv_open(path, &what->units, what->decimal_comma, error) : NULL;
  if (!csv)
    return false;
  put_heading(csv, bl_channel_output(BL_CHANNEL_TIME));
  bl_csv_heading(csv, "position_m", BL_QUANTITY_LENGTH);
  for (size_t i = 0; i < count; i++)
    put_heading(csv, bl_profile_output(profiles[i]));
  bl_csv_end_row(csv);
  double end = bl_results_channel(what->results, BL_CHANNEL_TIME)[bl_results_sample_count(what->results) - 1];
  if (!isnan(what->time) || !isnan(what->web))
    put_profiles(csv, what, profiles, count, bl_export_time(what));
  else
    for (int i = 0; i < PROFILE_MOMENTS; i++)
      put_profiles(csv, what, profiles, count, end * i / (PROFILE_MOMENTS - 1));
  return bl_csv_commit(csv, error);
}

static void put_text_row(BlCsv *csv, const char *name, const char *value, const char *meaning) {
  bl_csv_text(csv, name);
  bl_csv_text(csv, value);
  bl_csv_text(csv, meaning);
  bl_csv_end_row(csv);
}

static void put_number_row(BlCsv *csv, const char *name, double value, BlQuantity quantity,
                           const char *meaning) {
  bl_csv_heading(csv, name, quantity);
  bl_csv_number(csv, value, quantity);
  bl_csv_text(csv, bl_translate(meaning));
  bl_csv_end_row(csv);
}

static void put_summary(BlCsv *csv, const BlMotor *motor, const BlSummary *summary) {
  put_text_row(csv, "name", "value", "meaning");
  put_text_row(csv, "motor", bl_part_text(motor, "name"), _("Name"));
  put_text_row(csv, "designation", bl_summary_designation(summary), _("Designation"));
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++) {
    const BlOutput *output = bl_figure_output(figure);
    if (bl_summary_has(summary, figure))
      put_number_row(csv, output->name, bl_summary_figure(summary, figure), output->quantity, output->label);
  }
  size_t count = 0;
  const BlLoss *losses = bl_summary_losses(summary, &count);
  for (size_t i = 0; i < count; i++) {
    g_autofree char *name = g_strconcat("loss_", losses[i].output->name, "_n_s", NULL);
    put_number_row(csv, name, losses[i].impulse, BL_QUANTITY_IMPULSE, losses[i].output->label);
  }
  for (size_t i = 0; i < bl_alerts_count(bl_summary_alerts(summary)); i++) {
    const BlAlert *alert = bl_alerts_get(bl_summary_alerts(summary), i);
    put_text_row(csv, alert->level == BL_ALERT_WARNING ? "warning" : "note", alert->code, alert->message);
  }
}

bool bl_write_summary(const BlExport *what, const char *path, BlError *error) {
  BlCsv *csv = bl_csv_open(path, &what->units, what->decimal_comma, error);
  if (!csv)
    return false;
  BlSummary *summary = bl_summary_new(what->results);
  put_summary(csv, what->motor, summary);
  bl_summary_free(summary);
  return bl_csv_commit(csv, error);
}

static void add_losses(BlJson *json, const BlSummary *summary) {
  size_t count = 0;
  const BlLoss *losses = bl_summary_losses(summary, &count);
  bl_json_open_list(json, "losses");
  for (size_t i = 0; i < count; i++) {
    bl_json_open_object(json, NULL);
    bl_json_text(json, "name", losses[i].output->name);
    bl_json_number(json, "factor", losses[i].factor);
    bl_json_number(json, "impulse_n_s", losses[i].impulse);
    bl_json_close(json);
  }
  bl_json_close(json);
}

static void add_grains(BlJson *json, const BlSummary *summary, size_t count) {
  bl_json_open_list(json, "grains");
  for (size_t i = 0; i < count; i++) {
    bl_json_open_object(json, NULL);
    bl_json_number(json, "port_throat_ratio", bl_summary_grain(summary, i).port_throat_ratio);
    bl_json_number(json, "peak_mass_flux_kg_m2_s", bl_summary_grain(summary, i).peak_mass_flux);
    bl_json_close(json);
  }
  bl_json_close(json);
}

void bl_export_summary_json(BlJson *json, const BlResults *results, const BlAlerts *notes) {
  BlSummary *summary = bl_summary_new(results);
  bl_json_text(json, "name", bl_part_text(bl_results_motor(results), "name"));
  bl_json_text(json, "class", bl_summary_class(summary));
  bl_json_text(json, "designation", bl_summary_designation(summary));
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    if (bl_summary_has(summary, figure))
      bl_json_number(json, bl_figure_output(figure)->name, bl_summary_figure(summary, figure));
  add_losses(json, summary);
  add_grains(json, summary, bl_part_count(bl_results_motor(results), "grain"));
  BlAlerts *alerts = bl_alerts_new();
  if (notes)
    bl_alerts_append(alerts, notes);
  bl_alerts_append(alerts, bl_summary_alerts(summary));
  bl_json_alerts(json, "alerts", alerts);
  bl_alerts_free(alerts);
  bl_summary_free(summary);
}

bool bl_write_json(const BlExport *what, const char *path, BlError *error) {
  BlChannel channels[BL_CHANNEL_COUNT + 1] = {BL_CHANNEL_TIME};
  size_t count = bl_export_channels(what, channels + 1, error);
  if (count == 0)
    return false;
  BlJson *json = bl_json_new();
  bl_export_summary_json(json, what->results, what->notes);
  bl_json_open_object(json, "history");
  for (size_t i = 0; i <= count; i++)
    bl_json_numbers(json, bl_channel_output(channels[i])->name,
                    bl_results_channel(what->results, channels[i]), bl_results_sample_count(what->results));
  return bl_json_commit(json, path, error);
}
