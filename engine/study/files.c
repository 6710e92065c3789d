#include <burnline/study-files.h>

#include <burnline/scatter.h>

#include "study/study.h"

static void head_inputs(const BlStudy *study, BlCsv *csv) {
  bl_csv_heading(csv, "run", BL_QUANTITY_NONE);
  for (size_t i = 0; i < study->count; i++) {
    const BlInput *input = &study->factors[i].input;
    g_autofree char *suffix = bl_unit_suffix(bl_unit_at(input->param->quantity, 0));
    g_autofree char *name = g_strconcat(input->path.text, suffix, NULL);
    bl_csv_heading(csv, name, input->param->quantity);
  }
}

static void write_inputs(const BlStudy *study, size_t index, BlCsv *csv) {
  bl_csv_number(csv, (double)(index + 1), BL_QUANTITY_NONE);
  for (size_t i = 0; i < study->count; i++)
    bl_csv_number(csv, bl_study_row(study, index)->values[i], study->factors[i].input.param->quantity);
}

void bl_study_write_rows(const BlStudy *study, BlCsv *csv) {
  const BlOutput *merit = study->kind == BL_STUDY_OPTIMIZE ? bl_aim_output(study->goal.aim) : NULL;
  head_inputs(study, csv);
  if (merit) {
    bl_csv_heading(csv, merit->name, merit->quantity);
    bl_csv_heading(csv, "limit_excess", BL_QUANTITY_NONE);
  }
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    bl_csv_heading(csv, bl_figure_output(figure)->name, bl_figure_output(figure)->quantity);
  bl_csv_heading(csv, "warnings", BL_QUANTITY_NONE);
  bl_csv_heading(csv, "failure", BL_QUANTITY_NONE);
  bl_csv_end_row(csv);
  for (size_t i = 0; i < study->rows->len; i++) {
    const BlStudyRow *row = bl_study_row(study, i);
    if (!row)
      continue;
    write_inputs(study, i, csv);
    if (merit) {
      bl_csv_number(csv, row->failure ? NAN : row->merit, merit->quantity);
      bl_csv_number(csv, row->failure ? NAN : row->excess, BL_QUANTITY_NONE);
    }
    for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
      bl_csv_number(csv, row->figures[figure], bl_figure_output(figure)->quantity);
    bl_csv_text(csv, row->warnings);
    bl_csv_text(csv, row->failure ? row->failure : "");
    bl_csv_end_row(csv);
  }
}

static void write_bands(const BlStudy *study, BlCsv *csv) {
  static const char *const levels[] = {"lowest", "low", "median", "high", "highest"};
  static const BlChannel channels[] = {BL_CHANNEL_HEAD_PRESSURE, BL_CHANNEL_THRUST};
  double times[BL_SCATTER_TIMES];
  bl_scatter_times(study, times);
  bl_csv_heading(csv, "time_s", BL_QUANTITY_TIME);
  for (size_t k = 0; k < G_N_ELEMENTS(channels); k++)
    for (size_t level = 0; level < G_N_ELEMENTS(levels); level++) {
      g_autofree char *name = g_strjoin("_", levels[level], bl_channel_output(channels[k])->name, NULL);
      bl_csv_heading(csv, name, bl_channel_output(channels[k])->quantity);
    }
  bl_csv_end_row(csv);
  for (int i = 0; i < BL_SCATTER_TIMES; i++) {
    bl_csv_number(csv, times[i], BL_QUANTITY_TIME);
    for (size_t k = 0; k < G_N_ELEMENTS(channels); k++) {
      BlStatistics band = bl_scatter_channel(study, channels[k], times[i]);
      const double values[] = {band.lowest, band.low, band.median, band.high, band.highest};
      for (size_t level = 0; level < G_N_ELEMENTS(values); level++)
        bl_csv_number(csv, values[level], bl_channel_output(channels[k])->quantity);
    }
    bl_csv_end_row(csv);
  }
}

void bl_study_write_curves(const BlStudy *study, BlCsv *csv) {
  if (study->kind == BL_STUDY_SCATTER) {
    write_bands(study, csv);
    return;
  }
  head_inputs(study, csv);
  bl_csv_heading(csv, "time_s", BL_QUANTITY_TIME);
  bl_csv_heading(csv, "head_pressure_pa", BL_QUANTITY_PRESSURE);
  bl_csv_heading(csv, "thrust_n", BL_QUANTITY_FORCE);
  bl_csv_end_row(csv);
  size_t best = bl_study_best(study);
  for (size_t i = 0; i < study->rows->len; i++) {
    const BlStudyRow *row = study->kind == BL_STUDY_SWEEP || i == best ? bl_study_sound_row(study, i) : NULL;
    for (size_t k = 0; row && k < row->sample_count; k++) {
      write_inputs(study, i, csv);
      bl_csv_number(csv, row->times[k], BL_QUANTITY_TIME);
      bl_csv_number(csv, row->pressures[k], BL_QUANTITY_PRESSURE);
      bl_csv_number(csv, row->thrusts[k], BL_QUANTITY_FORCE);
      bl_csv_end_row(csv);
    }
  }
}

/* ---- JSON ---- */

static void add_by_input(const BlStudy *study, const char *key, const double *values, BlJson *json) {
  bl_json_open_object(json, key);
  for (size_t i = 0; i < study->count; i++)
    bl_json_number(json, study->factors[i].input.path.text, values[i]);
  bl_json_close(json);
}

static void add_row(const BlStudy *study, const BlStudyRow *row, BlJson *json) {
  add_by_input(study, "parameters", row->values, json);
  if (row->failure) {
    bl_json_text(json, "failure", row->failure);
    return;
  }
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    bl_json_number(json, bl_figure_output(figure)->name, row->figures[figure]);
  bl_json_text(json, "warnings", row->warnings);
}

static void add_sweep(const BlStudy *study, BlJson *json) {
  bl_json_open_list(json, "rows");
  for (size_t i = 0; i < study->rows->len; i++)
    if (bl_study_row(study, i)) {
      bl_json_open_object(json, NULL);
      add_row(study, bl_study_row(study, i), json);
      bl_json_close(json);
    }
  bl_json_close(json);
}

static void add_statistics(const BlStudy *study, BlFigure figure, BlJson *json) {
  BlStatistics found = bl_scatter_figure(study, figure);
  double shares[BL_STUDY_MAX_INPUTS];
  if (found.count == 0)
    return;
  bl_json_open_object(json, bl_figure_output(figure)->name);
  bl_json_number(json, "mean", found.mean);
  bl_json_number(json, "deviation", found.deviation);
  bl_json_number(json, "lowest", found.lowest);
  bl_json_number(json, "low", found.low);
  bl_json_number(json, "median", found.median);
  bl_json_number(json, "high", found.high);
  bl_json_number(json, "highest", found.highest);
  if (bl_scatter_shares(study, figure, shares))
    add_by_input(study, "shares", shares, json);
  bl_json_close(json);
}

static void add_scatter(const BlStudy *study, BlJson *json) {
  BlChance chance = bl_scatter_chance(study);
  bl_json_number(json, "pressure_limit_pa", study->pressure_limit);
  bl_json_number(json, "chance_over_limit", chance.chance);
  bl_json_numbers(json, "chance_interval", (const double[]){chance.low, chance.high}, 2);
  bl_json_open_object(json, "figures");
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    add_statistics(study, figure, json);
  bl_json_close(json);
}

void bl_study_write_json(const BlStudy *study, BlJson *json) {
  const BlStudyRow *best = bl_study_row(study, bl_study_best(study));
  size_t runs = 0, failed = 0;
  for (size_t i = 0; i < study->rows->len; i++) {
    runs += bl_study_row(study, i) != NULL;
    failed += bl_study_row(study, i) && bl_study_row(study, i)->failure;
  }
  bl_json_number(json, "runs", (double)runs);
  bl_json_number(json, "failed", (double)failed);
  if (study->kind == BL_STUDY_SWEEP)
    add_sweep(study, json);
  if (study->kind == BL_STUDY_SCATTER)
    add_scatter(study, json);
  if (best) {
    bl_json_number(json, bl_aim_output(study->goal.aim)->name, best->merit);
    bl_json_switch(json, "within_limits", best->excess == 0);
    add_row(study, best, json);
  }
}
