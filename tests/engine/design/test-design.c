#include <burnline/design.h>
#include <burnline/run.h>
#include <burnline/shapes.h>

#include "support/support.h"

#define TUBE "grain.diameter=80 mm|grain.length=120 mm|grain.tube.bore-diameter=30 mm|grain.inhibit=head aft"

static double nozzle_size(const BlMotor *motor, const char *name) {
  return bl_part_child_number(motor, "nozzle", name);
}

/* The highest value of a channel, or with `last` its final one. */
static double run_for(const BlMotor *motor, BlChannel channel, bool last) {
  BlError error;
  BlResults *results = bl_simulate(motor, NULL, NULL, &error);
  assert_ok(results, error);
  double value = 0;
  for (size_t i = 0; i < bl_results_sample_count(results); i++)
    value = fmax(last ? 0 : value, bl_results_channel(results, channel)[i]);
  bl_results_unref(results);
  return value;
}

static void test_throat_for_kn(void) {
  BlMotor *motor = test_motor(TUBE);
  BlError error;
  double ratio = nozzle_size(motor, "exit-diameter") / nozzle_size(motor, "throat-diameter");
  assert_ok(bl_design_throat_for_kn(motor, 200, BL_KN_INITIAL, NULL, NULL, &error), error);
  assert_close(nozzle_size(motor, "throat-diameter"), sqrt(4 * 0.03 * 0.12 / 200), 1e-3);
  assert_ok(bl_design_throat_for_kn(motor, 300, BL_KN_PEAK, NULL, NULL, &error), error);
  assert_close(nozzle_size(motor, "throat-diameter"), sqrt(4 * 0.08 * 0.12 / 300), 0.005);
  assert_close(nozzle_size(motor, "exit-diameter") / nozzle_size(motor, "throat-diameter"), ratio, 1e-3);
  g_assert_false(bl_design_throat_for_kn(motor, NAN, BL_KN_PEAK, NULL, NULL, &error));
  bl_part_free(motor);
}

static void test_throat_for_pressure(void) {
  static const char *const motors[] = {TUBE "|solver.model=steady-0d", TUBE "|nozzle.throat-diameter=1 mm",
                                       TUBE "|grain.length=900 mm|propellant.erosive.alpha=1e-5"};
  for (size_t i = 0; i < G_N_ELEMENTS(motors); i++) {
    BlMotor *motor = test_motor(motors[i]);
    BlError error;
    assert_ok(bl_design_throat_for_pressure(motor, 9e6, NULL, NULL, &error), error);
    assert_close(run_for(motor, BL_CHANNEL_HEAD_PRESSURE, false), 9e6, 1e-3);
    bl_part_free(motor);
  }
}

static void test_a_choked_port_is_reported(void) {
  BlMotor *motor = test_motor(TUBE "|grain.length=1 m|grain.tube.bore-diameter=8 mm");
  uint64_t before = bl_part_hash(motor);
  BlError error;
  g_assert_false(bl_design_throat_for_pressure(motor, 1e6, NULL, NULL, &error));
  g_assert_nonnull(strstr(error.message, "port"));
  g_assert_cmpuint(bl_part_hash(motor), ==, before);
  bl_part_free(motor);
}

static void test_exit_gives_the_most_impulse(void) {
  BlMotor *motor =
      test_motor(TUBE "|nozzle.throat-diameter=10 mm|nozzle.separation=no|solver.model=steady-0d");
  BlError error;
  assert_ok(bl_design_exit_for_pressure(motor, 101325, NULL, NULL, &error), error);
  double exit = nozzle_size(motor, "exit-diameter"), best = run_for(motor, BL_CHANNEL_IMPULSE, true);
  for (int side = -1; side <= 1; side += 2) {
    bl_part_set_number(bl_part_child(motor, "nozzle", 0), "exit-diameter", exit * (1 + 0.04 * side), NULL);
    g_assert_cmpfloat(run_for(motor, BL_CHANNEL_IMPULSE, true), <, best);
  }
  g_assert_false(bl_design_exit_for_pressure(motor, 0, NULL, NULL, &error));
  bl_part_free(motor);
}

/* Four grains of (3 D + d) / 2 = 85 mm and three gaps of 2 mm fill 346 mm. */
static void test_neutral_bates(void) {
  BlMotor *motor = test_motor(TUBE);
  BlError error;
  assert_ok(bl_design_neutral_bates(motor, &(BlBatesSpace){0.05, 0.346, 0.02, 0.002}, &error), error);
  g_assert_cmpuint(bl_part_count(motor, "grain"), ==, 4);
  BlBurnback *burnback = bl_burnback_new(motor, NULL, NULL, &error);
  assert_ok(burnback, error);
  assert_close(bl_assembly_length(bl_burnback_assembly(burnback)), 0.346, 1e-9);
  assert_close(bl_burnback_totals(burnback, motor, 0.014).burn_area,
               bl_burnback_totals(burnback, motor, 0.001).burn_area, 0.005);
  bl_burnback_unref(burnback);
  g_assert_false(bl_design_neutral_bates(motor, &(BlBatesSpace){0.05, 0.346, 0.05}, &error));
  g_assert_false(bl_design_neutral_bates(motor, &(BlBatesSpace){0.005, 90, NAN}, &error));
  g_assert_cmpuint(bl_part_count(motor, "grain"), ==, 4);
  bl_part_free(motor);
}

static void test_every_diameter(void) {
  BlMotor *motor = test_motor(TUBE "|case.diameter=82 mm|grain[2].diameter=80 mm|grain[2].length=50 mm|"
                                   "grain[2].tube.bore-diameter=50 mm");
  const BlPart *second = bl_part_child(motor, "grain", 1);
  uint64_t before = bl_part_hash(motor);
  BlError error;
  g_assert_false(bl_design_set_diameter(motor, 0.04, false, &error));
  g_assert_cmpstr(error.path, ==, "grain[2].tube.bore-diameter");
  g_assert_cmpuint(bl_part_hash(motor), ==, before);
  assert_ok(bl_design_set_diameter(motor, 0.04, true, &error), error);
  assert_close(bl_part_child_number(second, "tube", "bore-diameter"), 0.025, 1e-12);
  assert_close(bl_part_number(second, "length"), 0.05, 1e-12);
  assert_close(bl_part_child_number(motor, "case", "diameter"), 0.042, 1e-12);
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/design/throat-for-kn", test_throat_for_kn);
  g_test_add_func("/design/throat-for-pressure", test_throat_for_pressure);
  g_test_add_func("/design/a-choked-port-is-reported", test_a_choked_port_is_reported);
  g_test_add_func("/design/exit-gives-the-most-impulse", test_exit_gives_the_most_impulse);
  g_test_add_func("/design/neutral-bates", test_neutral_bates);
  g_test_add_func("/design/every-diameter", test_every_diameter);
  return g_test_run();
}
