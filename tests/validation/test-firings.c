/* The flow models against measured firings, and against each other over whole firings. */
#include "engine/ballistics/firings.h"
#include "measured.h"

#define WHOLLY_UNSTEADY "solver.model=unsteady-1d|solver.hand-over=no"

static void check_rms(size_t number, const char *settings, double limit) {
  g_autoptr(BlResults) results = test_fire_shared(test_firings[number].motor, settings);
  if (results)
    g_assert_cmpfloat(test_firing_errors(&test_firings[number], results).rms, <, limit);
}

static void test_hasegawa(void) {
  check_rms(TEST_HASEGAWA_A, "", 0.06);
  check_rms(TEST_HASEGAWA_C, "", 0.025);
  check_rms(TEST_HASEGAWA_A, TEST_MA, 0.05);
  check_rms(TEST_HASEGAWA_C, TEST_MA, 0.05);
}

static void test_nawc_spike(void) {
  g_autoptr(BlResults) results = test_fire_shared(test_firings[TEST_NAWC_6].motor, "");
  if (!results)
    return;
  g_autoptr(BlResults) plain =
      test_fire_shared(test_firings[TEST_NAWC_6].motor, "propellant.erosive.alpha=0");
  g_assert_cmpfloat(test_head(results, 0.05), >, 1.7 * test_head(results, 1.5));
  g_assert_cmpfloat(test_head(plain, 0.05), <, test_head(plain, 1.5));
}

/* From the end of start-up to the start of tail-off. */
static void check_case(const char *motor, const char *exit, double to) {
  g_autofree char *whole = g_strconcat(exit, "|" WHOLLY_UNSTEADY, NULL);
  g_autofree char *handed = g_strconcat(exit, "|solver.model=unsteady-1d", NULL);
  g_autoptr(BlResults) steady = test_fire_shared(motor, exit);
  if (!steady)
    return;
  g_autoptr(BlResults) unsteady = test_fire_shared(motor, whole), mixed = test_fire_shared(motor, handed);
  for (BlChannel channel = BL_CHANNEL_HEAD_PRESSURE; channel <= BL_CHANNEL_MASS_FLOW; channel++) {
    double apart = test_difference(unsteady, steady, channel, 0.2, to);
    double handing = test_difference(mixed, unsteady, channel, 0.01, to);
    g_test_message("%s, %s, %s: %.2f%% from steady; hand-over %.2f%%", motor, exit,
                   bl_channel_output(channel)->name, 100 * apart, 100 * handing);
    g_assert_cmpfloat(fmax(apart, handing), <, 0.015);
  }
  test_check_accounts(unsteady, 1e-3);
  test_check_accounts(mixed, 1e-3);
}

static void test_cases_agree(void) {
  static const char *const exits[] = {"solver.sudden-expansion=no", "solver.sudden-expansion=yes"};
  for (size_t i = 0; i < G_N_ELEMENTS(exits); i++) {
    check_case("cases/erosive/motor.burn", exits[i], 2.1);
    check_case("cases/finocyl/motor.burn", exits[i], 7);
    check_case("cases/tube/motor.burn", exits[i], 3.5);
  }
}

static double profile_difference(const BlResults *a, const BlResults *b, double time) {
  size_t count = bl_burnback_station_count(bl_results_burnback(a));
  g_autofree double *first = g_new(double, count), *second = g_new(double, count);
  bl_results_profile_at(a, BL_PROFILE_PRESSURE, time, first);
  bl_results_profile_at(b, BL_PROFILE_PRESSURE, time, second);
  double worst = 0;
  for (size_t i = 0; i < count; i++)
    worst = fmax(worst, fabs(first[i] / second[i] - 1));
  return worst;
}

static BlResults *fire_cone(const char *points, const char *model) {
  BlMotor *motor = test_motor(
      "propellant.density=1670|propellant.burn-rate.rate=6.96 mm/s|propellant.burn-rate.exponent=0|"
      "grain.diameter=205 mm|grain.length=2 m|grain.inhibit=head aft|nozzle.throat-diameter=45.2 mm|"
      "nozzle.exit-diameter=130 mm|nozzle.convergent-length=120 mm|solver.cells=200");
  g_assert_true(bl_motor_set(motor, "grain.revolved.points", points, NULL));
  test_motor_apply(motor, model);
  return test_fire_motor(motor);
}

/* Aft, front and mid cones in the manner of Chakravarthy's figure 1, with a narrower bore as a harder test.
 */
static void test_cones(void) {
  static const char *const cones[] = {"0, 0.035; 1.5, 0.035; 2, 0.095", "0, 0.095; 0.5, 0.035; 2, 0.035",
                                      "0, 0.035; 0.5, 0.035; 0.75, 0.095; 1, 0.035; 2, 0.035"};
  for (size_t i = 0; i < G_N_ELEMENTS(cones); i++) {
    g_autoptr(BlResults) steady = fire_cone(cones[i], "solver.model=steady-1d"),
                         unsteady = fire_cone(cones[i], WHOLLY_UNSTEADY);
    double apart = profile_difference(unsteady, steady, 0.4);
    g_test_message("cone %zu: %.2f%%", i + 1, 100 * apart);
    g_assert_cmpfloat(apart, <, 0.005);
  }
}

static void test_default_igniter(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  for (int trial = 0; trial < 40; trial++) {
    BlMotor *motor = test_motor(
        "solver.model=unsteady-1d|igniter.position=0|solver.quality=draft|nozzle.exit-diameter=40 mm");
    test_set_any(motor, random,
                 "name=a;grain.length=0.5 m|nozzle.throat-diameter=17 mm;case.length=0.3 m;"

                 "grain.diameter=20 mm|grain.length=50 mm|grain.tube.bore-diameter=6 "
                 "mm|nozzle.throat-diameter=3 mm|nozzle.exit-diameter=8 mm;"
                 "grain.diameter=2 m|grain.length=8 m|grain.tube.bore-diameter=0.7 "
                 "m|nozzle.throat-diameter=0.4 m|nozzle.exit-diameter=1.5 m");
    if (trial % 8 == 0) {
      bl_part_add(bl_part_child(motor, "grain", 0), "end-burner");
      test_motor_apply(
          motor, "grain.diameter=80 mm|grain.length=60 "
                 "mm|grain.inhibit=head|case.length=|nozzle.throat-diameter=5 mm|nozzle.exit-diameter=12 mm");
    }
    test_set_any(
        motor, random,
        "name=a;solver.flux=exact;conditions.fill-gas=helium;solver.cells=20;propellant.erosive.law=ma");
    test_set_any(
        motor, random,
        "name=a;conditions.ambient-pressure=0;nozzle.seal-pressure=1 MPa;nozzle.convergent-length=0");
    test_set_random(motor, random, "conditions.temperature", 230, 330);
    g_autoptr(BlResults) results = test_fire_motor(motor);
    g_assert_false(test_alerted(results, "unburnt"));
    g_assert_cmpfloat(test_figure(results, BL_FIGURE_IGNITION_DELAY), <, 0.3);
    test_check_accounts(results, 1e-3);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/measured/hasegawa", test_hasegawa);
  g_test_add_func("/measured/nawc-spike", test_nawc_spike);
  g_test_add_func("/unsteady/cases-agree", test_cases_agree);
  g_test_add_func("/unsteady/cones", test_cones);
  g_test_add_func("/unsteady/default-igniter", test_default_igniter);
  return g_test_run();
}
