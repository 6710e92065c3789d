#include "synthetic.h"

#include <burnline/fit.h>

#define EROSIVE TEST_TUBE "propellant.erosive.alpha=1e-5|"

static BlFit *fit_of(BlMotor *motor, const char *names) {
  g_auto(GStrv) list = g_strsplit(names, " ", -1);
  BlError error;
  BlFit *fit = bl_fit_new(motor, (const char *const *)list, NULL, NULL, &error);
  assert_ok(fit, error);
  bl_part_free(motor);
  return fit;
}

static void test_recovers_a_law_through_noise(gconstpointer start) {
  BlMotor *motor = test_motor(start);
  test_add_firing(motor, EROSIVE "propellant.burn-rate.rate=7 mm/s|propellant.burn-rate.exponent=0.35",
                  TEST_PRESSURE, 0.01);
  BlFit *fit = fit_of(motor, "rate exponent alpha");
  const double truth[] = {0.007, 0.35, 1e-5}, slack[] = {0.01 * 0.007, 0.01, 0.05 * 1e-5};
  for (size_t i = 0; i < 3; i++) {
    const BlFitted *found = bl_fit_input(fit, i);
    g_test_message("%s: %g (%g to %g)", found->input.path.text, found->value, found->low, found->high);
    g_assert_cmpfloat_with_epsilon(found->value, truth[i], slack[i]);
    /* Two half-widths are four deviations. */
    g_assert_cmpfloat(fabs(found->value - truth[i]), <, found->high - found->low);
  }
  /* Only the noise is left, of which straight lines between the samples keep two thirds of the variance. */
  assert_close(bl_fit_rms_error(fit), 0.01 * sqrt(2.0 / 3), 0.06);
  bl_fit_free(fit);
}

/* In equilibrium, pressure alone sees only the product of density and c*. */
static void test_warns_of_twins(gconstpointer noisy) {
  BlMotor *motor = test_motor("solver.model=steady-0d");
  test_add_firing(motor, "solver.model=steady-0d|propellant.combustion-efficiency=0.95", TEST_PRESSURE,
                  noisy ? 0.01 : 0);
  BlFit *fit = fit_of(motor, "efficiency density");
  g_assert_cmpfloat(bl_fit_correlation(fit, 0, 1), <, -0.99);
  g_assert_nonnull(bl_alerts_find(bl_fit_alerts(fit), "fit-correlated"));
  /* Their product is found, neither runs away, and the interval owns that either may have made the change. */
  assert_close(bl_fit_input(fit, 0)->value * bl_fit_input(fit, 1)->value, 0.95 * 1750, 0.002);
  g_assert_null(bl_alerts_find(bl_fit_alerts(fit), "fit-bound"));
  g_assert_true(bl_fit_input(fit, 0)->low < 0.95 && bl_fit_input(fit, 0)->high > 1);
  bl_fit_free(fit);
}

/* The throat counts twice as much as the density, so equal probes move the burnout by unequal times. */
static void test_warns_of_unequal_twins(void) {
  BlMotor *motor = test_motor("solver.model=steady-0d");
  test_add_firing(motor, "solver.model=steady-0d|propellant.density=1700 kg/m3", TEST_PRESSURE, 0.005);
  BlFit *fit = fit_of(motor, "throat density");
  g_assert_nonnull(bl_alerts_find(bl_fit_alerts(fit), "fit-correlated"));
  g_assert_true(bl_fit_input(fit, 1)->low < 1700 && bl_fit_input(fit, 1)->high > 1750);
  bl_fit_free(fit);
}

static void test_two_throats_give_an_exponent(void) {
  BlMotor *motor = test_motor("propellant.burn-rate.exponent=0.25");
  test_add_firing(motor, "nozzle.throat-diameter=8 mm|nozzle.efficiency=0.9", TEST_PRESSURE | TEST_THRUST,
                  0.005);
  test_add_firing(motor, "nozzle.throat-diameter=11 mm|nozzle.efficiency=0.9", TEST_THRUST, 0.005);
  test_motor_apply(motor, "firing[1].throat-diameter=8 mm|firing[2].throat-diameter=11 mm");
  BlFit *fit = fit_of(motor, "rate exponent nozzle-efficiency");
  g_assert_cmpfloat_with_epsilon(bl_fit_input(fit, 1)->value, 0.35, 0.005);
  assert_close(bl_fit_input(fit, 2)->value, 0.9, 0.005);
  g_assert_null(bl_alerts_find(bl_fit_alerts(fit), "fit-correlated"));
  bl_fit_free(fit);
}

static void test_agreement_of_a_scaled_thrust(void) {
  BlMotor *motor = test_motor("");
  test_add_firing(motor, "nozzle.efficiency=0.8", TEST_THRUST, 0);
  BlFit *fit = fit_of(motor, "");
  BlAgreement found;
  g_assert_false(bl_comparison_agreement(bl_fit_comparisons(fit)[0], BL_SIGNAL_PRESSURE, &found));
  g_assert_true(bl_comparison_agreement(bl_fit_comparisons(fit)[0], BL_SIGNAL_THRUST, &found));
  assert_close(found.measured.peak, 0.8 * found.predicted.peak, 0.002);
  assert_close(found.measured.integral, 0.8 * found.predicted.integral, 0.002);
  assert_close(found.measured.burn_time, found.predicted.burn_time, 0.002);
  /* The miss is a quarter of the measurement, whose RMS is a little below its peak. */
  g_assert_cmpfloat_with_epsilon(found.rms_error, 0.235, 0.015);
  bl_fit_free(fit);
}

static void test_warns_of_an_unlikely_efficiency(void) {
  BlMotor *motor = test_motor("");
  test_add_firing(motor, "nozzle.efficiency=1.1", TEST_THRUST, 0);
  BlFit *fit = fit_of(motor, "nozzle-efficiency");
  g_assert_nonnull(bl_alerts_find(bl_fit_alerts(fit), "odd-efficiency"));
  bl_fit_free(fit);
}

static void test_refusals(void) {
  static const char *const cases[][2] = {
      {"solver.model", "only a number"}, {"nozzle.colour", "colour"}, {"firing.shift", "cannot be varied"}};
  BlMotor *motor = test_motor("");
  BlError error;
  g_assert_null(bl_fit_new(motor, (const char *[]){"rate", NULL}, NULL, NULL, &error));
  g_assert_nonnull(strstr(error.message, "no firing"));
  test_add_firing(motor, "", TEST_PRESSURE, 0);
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_assert_null(bl_fit_new(motor, (const char *[]){cases[i][0], NULL}, NULL, NULL, &error));
    g_assert_nonnull(strstr(error.message, cases[i][1]));
  }
  bl_part_free(motor);
}

static void test_hasegawa(gconstpointer data) {
  const char *name = data;
  g_autofree char *stem = g_strconcat("outside/firings/hasegawa-", name, NULL),
                  *relative = g_strconcat(stem, ".burn", NULL);
  g_autofree char *path = test_shared_path(relative), *text = NULL;
  if (!path)
    return;
  BlError error;
  BlMotor *motor = bl_motor_load(path, NULL, &error);
  g_autofree char *log = g_strdup_printf("%.*scsv", (int)strlen(path) - 4, path);
  g_assert_true(g_file_get_contents(log, &text, NULL, NULL));
  bl_part_insert(motor, test_import_log(text, NULL, &error), 0);
  BlFit *fit = fit_of(motor, "rate exponent alpha beta");
  g_test_message("RMS error %.4f", bl_fit_rms_error(fit));
  g_assert_cmpfloat(bl_fit_rms_error(fit), <, name[0] == 'a' ? 0.04 : 0.05);
  bl_fit_free(fit);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/fit/from-above",
                       TEST_TUBE "propellant.burn-rate.rate=9.1 "
                                 "mm/s|propellant.burn-rate.exponent=0.455|propellant.erosive.alpha=1.3e-5",
                       test_recovers_a_law_through_noise);
  g_test_add_data_func("/fit/from-below",
                       TEST_TUBE "propellant.burn-rate.rate=4.9 "
                                 "mm/s|propellant.burn-rate.exponent=0.245|propellant.erosive.alpha=0.7e-5",
                       test_recovers_a_law_through_noise);
  g_test_add_data_func("/fit/twins", NULL, test_warns_of_twins);
  g_test_add_data_func("/fit/noisy-twins", "", test_warns_of_twins);
  g_test_add_func("/fit/unequal-twins", test_warns_of_unequal_twins);
  g_test_add_func("/fit/two-throats", test_two_throats_give_an_exponent);
  g_test_add_func("/fit/agreement", test_agreement_of_a_scaled_thrust);
  g_test_add_func("/fit/unlikely-efficiency", test_warns_of_an_unlikely_efficiency);
  g_test_add_func("/fit/refusals", test_refusals);
  g_test_add_data_func("/fit/hasegawa-a", "a", test_hasegawa);
  g_test_add_data_func("/fit/hasegawa-c", "c", test_hasegawa);
  return g_test_run();
}
