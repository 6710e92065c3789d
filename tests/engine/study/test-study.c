/* In equilibrium, pressure goes as (rate / throat area)^(1 / (1 - n)), which gives a study's answers. */
#include "studies.h"

#include "core/table.h"

#define EQUILIBRIUM "solver.model=steady-0d|solver.quality=draft|"
static const double POWER = 1 / (1 - 0.35);

static double peak_of(const BlStudy *study, size_t row) {
  return bl_study_row(study, row)->figures[BL_FIGURE_PEAK_PRESSURE];
}

static void test_map(void) {
  g_autoptr(BlStudy) study = test_study(EQUILIBRIUM, BL_STUDY_SWEEP);
  g_assert_true(bl_study_sweep_between(study, "throat", 0.011, 0.008, 4, NULL));
  g_assert_true(bl_study_sweep(study, "rate", (const double[]){0.008, 0.006, 0.008}, 3, NULL));
  test_run_study(study, NULL, 2);
  g_assert_cmpuint(bl_study_row_count(study), ==, 8);
  for (size_t i = 0; i < 8; i++) {
    double throat = 0.008 + 0.001 * (double)(i % 4), rate = i < 4 ? 0.006 : 0.008;
    assert_close(bl_study_row(study, i)->values[0], throat, 1e-12);
    assert_close(peak_of(study, i), peak_of(study, 0) * pow(rate / 0.006 * pow(0.008 / throat, 2), POWER),
                 1e-4);
  }
  g_assert_true(test_study_warns(study, "study-pressure"));
  g_assert_false(test_study_warns(study, "study-idle"));
}

static void test_kept_curves_are_true(void) {
  g_autoptr(BlStudy) study = test_study(TEST_TUBE "propellant.erosive.alpha=1e-5", BL_STUDY_SWEEP);
  g_autoptr(BlResults) whole = test_fire(TEST_TUBE "propellant.erosive.alpha=1e-5");
  g_assert_true(bl_study_sweep_between(study, "throat", 0.024, 0.025, 2, NULL));
  test_run_study(study, NULL, 1);
  const BlStudyRow *row = bl_study_row(study, 0);
  g_assert_cmpfloat(peak_of(study, 0), ==, test_figure(whole, BL_FIGURE_PEAK_PRESSURE));
  for (size_t i = 0; i < bl_results_sample_count(whole); i++) {
    double time = bl_results_channel(whole, BL_CHANNEL_TIME)[i];
    g_assert_cmpfloat_with_epsilon(bl_table_at(row->times, row->pressures, row->sample_count, time),
                                   test_head(whole, time), 0.00102 * peak_of(study, 0));
  }
}

static void test_temperatures(void) {
  g_autoptr(BlStudy) study =
      test_study(EQUILIBRIUM "propellant.temperature-sensitivity=0.002", BL_STUDY_SWEEP);
  g_autoptr(BlStudy) numb = test_study(EQUILIBRIUM, BL_STUDY_SWEEP);
  g_assert_true(bl_study_sweep_temperature(study, NULL) && bl_study_sweep_temperature(numb, NULL));
  test_run_study(study, NULL, 1);
  test_run_study(numb, NULL, 1);
  assert_close(peak_of(study, 2) / peak_of(study, 0), exp(0.002 * 70 * POWER), 1e-4);
  g_assert_false(test_study_warns(study, "study-idle"));
  g_assert_true(test_study_warns(numb, "study-idle"));
}

static void test_a_failure_is_a_row(void) {
  g_autoptr(BlStudy) study = test_study(EQUILIBRIUM, BL_STUDY_SWEEP);
  g_assert_true(bl_study_sweep_between(study, "grain.tube.bore-diameter", 0.03, 0.09, 2, NULL));
  test_run_study(study, NULL, 2);
  g_assert_null(bl_study_row(study, 0)->failure);
  g_assert_nonnull(strstr(bl_study_row(study, 1)->failure, "bore-diameter"));
  g_assert_true(test_study_warns(study, "study-failures"));
}

enum { RUNS = 400 };

/* The limit stands one deviation above the nominal peak. Slack is three standard errors. */
static void test_scatter(void) {
  g_autoptr(BlResults) nominal = test_fire(EQUILIBRIUM);
  double peak = test_figure(nominal, BL_FIGURE_PEAK_PRESSURE), by_rate = 0.02 * POWER,
         by_throat = 2 * 0.01 * POWER / sqrt(3);
  double spread = hypot(by_rate, by_throat), shares[2];
  g_autofree char *settings = g_strdup_printf(EQUILIBRIUM "limits.pressure=%.0f", peak * (1 + spread));
  g_autoptr(BlStudy) study = test_study(settings, BL_STUDY_SCATTER);
  double throat = bl_part_child_number(bl_results_motor(nominal), "nozzle", "throat-diameter");
  g_assert_true(bl_study_scatter(study, "rate", BL_SPREAD_NORMAL, 0.02 * 0.007, NULL));
  g_assert_true(bl_study_scatter(study, "throat", BL_SPREAD_UNIFORM, 0.01 * throat, NULL));
  g_assert_true(bl_study_set_runs(study, RUNS, 1, NULL));
  test_run_study(study, NULL, 2);
  BlStatistics found = bl_scatter_figure(study, BL_FIGURE_PEAK_PRESSURE);
  assert_close(found.mean, peak, 3 * spread / sqrt(RUNS));
  assert_close(found.deviation, spread * peak, 3 / sqrt(2 * RUNS));
  assert_close(found.high - found.low, 2 * 1.96 * spread * peak, 0.15);
  BlChance chance = bl_scatter_chance(study);
  g_assert_cmpfloat_with_epsilon(chance.chance, 0.1587, 3 * sqrt(0.1587 * 0.8413 / RUNS));
  assert_close(chance.high - chance.low, 2 * 1.96 * sqrt(chance.chance * (1 - chance.chance) / RUNS), 0.01);
  g_assert_true(bl_scatter_shares(study, BL_FIGURE_PEAK_PRESSURE, shares));
  g_assert_cmpfloat_with_epsilon(shares[0], 0.75, 0.06);
  g_assert_cmpfloat_with_epsilon(shares[0] + shares[1], 1, 0.005);
  g_assert_false(bl_scatter_shares(study, BL_FIGURE_PROPELLANT_MASS, shares));
  assert_close(bl_scatter_channel(study, BL_CHANNEL_HEAD_PRESSURE, 1).median, test_head(nominal, 1), 0.01);
}

static BlStudy *small_scatter(uint64_t seed, int threads) {
  BlStudy *study = test_study(EQUILIBRIUM, BL_STUDY_SCATTER);
  g_assert_true(bl_study_scatter(study, "grain.length", BL_SPREAD_NORMAL, 0.001, NULL) &&
                bl_study_set_runs(study, 9, seed, NULL));
  test_run_study(study, NULL, threads);
  return study;
}

static void test_only_the_seed_matters(void) {
  g_autoptr(BlStudy) one = small_scatter(5, 1), four = small_scatter(5, 4), other = small_scatter(6, 1);
  test_same_rows(one, four);
  g_assert_cmpfloat(peak_of(one, 0), !=, peak_of(other, 0));
}

static void test_texts(void) {
  BlMotor *motor = test_motor("nozzle.throat-diameter=10 mm");
  BlInput throat, temperature;
  double si = 0;
  g_assert_true(bl_input_find(motor, "throat", &throat, NULL) &&
                bl_input_find(motor, "temperature", &temperature, NULL));
  g_assert_true(bl_input_parse(&throat, "-10%", NULL, &si, NULL));
  assert_close(si, 0.009, 1e-12);
  g_assert_true(bl_input_parse(&throat, "-2 mm", NULL, &si, NULL));
  assert_close(si, 0.008, 1e-12);
  g_assert_true(bl_input_parse(&temperature, "-20 degC", NULL, &si, NULL));
  assert_close(si, 253.15, 1e-12);
  g_assert_false(bl_input_parse(&throat, "90%", NULL, &si, NULL));
  g_assert_true(bl_input_parse_size(&temperature, "9 degF", NULL, &si, NULL));
  assert_close(si, 5, 1e-9);
  g_assert_false(bl_input_parse_size(&temperature, "5%", NULL, &si, NULL));
  bl_part_free(motor);
}

/* Whatever is offered, given the value that it is said to have, leaves the motor's results as they were. */
static void test_inputs_start_from_the_motor(void) {
  BlMotor *motor = test_motor(
      EQUILIBRIUM "propellant.burn-rate.max-pressure=1 MPa|propellant.burn-rate[2].min-pressure=1 MPa|"
                  "propellant.burn-rate[2].rate=9 mm/s|propellant.burn-rate[2].at=7 "
                  "MPa|propellant.burn-rate[2].exponent=0.3");
  BlInput input;
  g_assert_true(bl_input_find(motor, "rate", &input, NULL));
  assert_close(input.value, 0.009, 1e-9);
  g_assert_false(bl_input_find(motor, "exponent", &input, NULL) ||
                 bl_input_find(motor, "beta", &input, NULL) ||
                 bl_input_find(motor, "grain[2].length", &input, NULL));
  size_t count = 0;
  g_autofree BlInput *inputs = bl_inputs_list(motor, &count);
  g_autoptr(BlResults) before = test_fire_motor(bl_part_copy(motor));
  for (size_t i = 0; i < count; i++)
    g_assert_true(bl_inputs_set(motor, &inputs[i], &inputs[i].value, 1, NULL));
  g_autoptr(BlResults) after = test_fire_motor(motor);
  assert_close(test_figure(after, BL_FIGURE_PEAK_PRESSURE), test_figure(before, BL_FIGURE_PEAK_PRESSURE),
               1e-6);
  assert_close(test_figure(after, BL_FIGURE_TOTAL_IMPULSE), test_figure(before, BL_FIGURE_TOTAL_IMPULSE),
               1e-6);
}

static void test_refusals(void) {
  g_autoptr(BlStudy) sweep = test_study("", BL_STUDY_SWEEP), scatter = test_study("", BL_STUDY_SCATTER);
  g_assert_false(bl_study_run(sweep, NULL, NULL, NULL));
  g_assert_false(bl_study_sweep_between(sweep, "throat", 0.01, 0.01, 5, NULL));
  g_assert_true(bl_study_sweep_between(sweep, "throat", 0.01, 0.02, 1000, NULL));
  g_assert_false(bl_study_sweep_between(sweep, "nozzle.throat-diameter", 0.01, 0.02, 2, NULL));
  g_assert_false(bl_study_sweep_between(sweep, "rate", 0.01, 0.02, 101, NULL));
  g_assert_false(bl_study_scatter(scatter, "rate", BL_SPREAD_NORMAL, 0, NULL));
  g_assert_false(bl_study_set_runs(scatter, BL_STUDY_MAX_ROWS + 1, 1, NULL));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/study/map", test_map);
  g_test_add_func("/study/kept-curves", test_kept_curves_are_true);
  g_test_add_func("/study/temperatures", test_temperatures);
  g_test_add_func("/study/failure", test_a_failure_is_a_row);
  g_test_add_func("/study/scatter", test_scatter);
  g_test_add_func("/study/seed", test_only_the_seed_matters);
  g_test_add_func("/study/texts", test_texts);
  g_test_add_func("/study/inputs", test_inputs_start_from_the_motor);
  g_test_add_func("/study/refusals", test_refusals);
  return g_test_run();
}
