#include "ballistics/unsteady.h"
#include "firings.h"

/* A thin web and few cells keep these firings short. */
#define QUICK TEST_TUBE "grain.diameter=36 mm|nozzle.throat-diameter=20 mm|solver.cells=50|"
#define UNSTEADY QUICK "solver.model=unsteady-1d|"

static void test_conserves(void) {
  BlMotor *motor = test_motor(UNSTEADY "igniter.position=0|nozzle.seal-pressure=0.5 "
                                       "MPa|conditions.fill-gas=helium|propellant.erosive.alpha=1e-5");
  BlBurnback *burnback = test_burnback(motor);
  BlError error;
  BlFiring *firing = bl_firing_new(motor, burnback, true, &error);
  BlUnsteady *unsteady = bl_unsteady_start(firing, &error);
  const BlDuct *duct = bl_unsteady_cells(unsteady)->duct;
  double propellant = bl_firing_mass_to_burn(firing), mass = bl_duct_mass(duct, duct->count) + propellant;
  double energy = bl_duct_energy(duct, duct->count), igniter = 0;
  while (!bl_unsteady_over(unsteady)) {
    double before = firing->time;
    assert_ok(bl_unsteady_step(unsteady, &error), error);
    igniter += firing->chamber.igniter_flow * (firing->time - before);
  }
  double kept = bl_duct_energy(duct, duct->count) + duct->expelled_energy + duct->work;
  assert_close(bl_duct_mass(duct, duct->count) + duct->expelled_mass, mass + igniter, 1e-4);
  assert_close(kept, energy + bl_unsteady_energy_added(unsteady), 1e-9);
  /* The heat that lit the grain is not given back, and is a few parts in a thousand of so thin a web. */
  BlGas gas = bl_propellant_gas(firing->burning->charges[0].propellant, 5e6),
        jet = bl_gas(1.2, BL_GAS_CONSTANT / 0.035, 2800);
  double brought = energy + propellant * bl_gas_cp(&gas) * 2900 + igniter * bl_gas_cp(&jet) * 2800;
  g_assert_cmpfloat(kept, <, brought);
  assert_close(kept, brought, 0.005);
  bl_unsteady_free(unsteady);
  bl_firing_free(firing);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void check_agreement(const char *settings) {
  g_autofree char *unsteady_settings =
      g_strconcat(settings, "|solver.model=unsteady-1d|solver.hand-over=no", NULL);
  g_autoptr(BlResults) steady = test_fire(settings), unsteady = test_fire(unsteady_settings);
  for (BlChannel channel = BL_CHANNEL_HEAD_PRESSURE; channel <= BL_CHANNEL_MASS_FLOW; channel++)
    g_assert_cmpfloat(test_difference(unsteady, steady, channel, 0.04, 0.2), <, 0.01);
  test_check_accounts(unsteady, 1e-3);
}

static void test_agrees_with_steady(void) {
  check_agreement(QUICK "propellant.erosive.alpha=1e-5");
  check_agreement(QUICK "solver.sudden-expansion=yes|nozzle.inlet-diameter=80 mm|solver.flux=exact");
}

static void test_hand_over(void) {
  g_autoptr(BlResults) whole = test_fire(UNSTEADY "solver.hand-over=no"),
                       handed = test_fire(UNSTEADY "solver.hand-over=yes");
  for (BlChannel channel = BL_CHANNEL_HEAD_PRESSURE; channel <= BL_CHANNEL_MASS_FLOW; channel++)
    g_assert_cmpfloat(test_difference(handed, whole, channel, 0.002, 0.4), <, 0.004);
  /* Only the unsteady model cools as it empties. */
  g_assert_cmpfloat(test_last(handed, BL_CHANNEL_TEMPERATURE), <, 2300);
  test_check_accounts(handed, 5e-4);
}

static double lighting_time(const BlResults *results, size_t station) {
  g_autofree double *lit = g_new(double, bl_burnback_station_count(bl_results_burnback(results)));
  for (int i = 0; i < 2000; i++) {
    bl_results_profile_at(results, BL_PROFILE_LIT, 2e-4 * i, lit);
    if (lit[station] > 0.5)
      return 2e-4 * i;
  }
  g_assert_not_reached();
}

static void test_flame_spreads(void) {
  g_autoptr(BlResults) head = test_fire(UNSTEADY "igniter.position=0");
  g_autoptr(BlResults) aft = test_fire(UNSTEADY "igniter.position=0.25 m|igniter.jet-angle=135 deg");
  size_t count = bl_burnback_station_count(bl_results_burnback(head));
  g_assert_cmpfloat(lighting_time(head, count / 30), >, 0.001);
  g_assert_cmpfloat(lighting_time(head, count / 30), <, lighting_time(head, count - 1));
  g_assert_cmpfloat(lighting_time(aft, count / 8), >, lighting_time(aft, count * 9 / 40));
  g_assert_cmpfloat(test_figure(head, BL_FIGURE_IGNITION_DELAY), >, 0.002);
  test_check_accounts(head, 1e-3);
  test_check_accounts(aft, 1e-3);
}

static void test_flow_history(void) {
  g_autoptr(BlResults) results =
      test_fire(UNSTEADY "igniter.kind=flow|igniter.mass-flow=10 ms, 0; 15 ms, 0.2; 60 ms, 0");
  assert_close(test_integral(results, BL_CHANNEL_IGNITER_FLOW), 0.005, 0.01);
  assert_close(test_head(results, 0.005), 101325.0, 1e-3);
}

static void test_misfire(void) {
  BlError error = test_fire_failure(UNSTEADY "igniter.mass=0.02 g");
  g_assert_cmpint(error.status, ==, BL_ERROR_RUN);
  g_assert_nonnull(strstr(error.message, "misfire"));
  g_assert_cmpstr(test_fire_failure(UNSTEADY "igniter.position=2 m").path, ==, "igniter.position");
}

static void test_seal_bursts(void) {
  g_autoptr(BlResults) results =
      test_fire(UNSTEADY "nozzle.seal-pressure=2 MPa|conditions.ambient-pressure=0");
  const double *flows = bl_results_channel(results, BL_CHANNEL_MASS_FLOW);
  size_t open = 0;
  while (flows[open] == 0)
    open++;
  assert_close(bl_results_channel(results, BL_CHANNEL_NOZZLE_PRESSURE)[open - 1], 2e6, 0.1);
  test_check_accounts(results, 1e-3);
}

/* Cavallini 6.3 and 7.3, without the short cone at the aft end. The paper gives no thermal figures. */
#define NAWC_13                                                                                              \
  "grain.diameter=121.92 mm|grain.length=698 mm|grain.gap=152.4 mm|grain.tube.bore-diameter=76.2 mm|"        \
  "grain.inhibit=head aft|nozzle.throat-diameter=26.416 mm|nozzle.exit-diameter=50 mm|"                      \
  "propellant.density=1700|propellant.burn-rate.rate=5.41 mm/s|propellant.burn-rate.at=6.9 MPa|"             \
  "propellant.burn-rate.exponent=0.461|propellant.gas.flame-temperature=2300 K|"                             \
  "propellant.temperature-sensitivity=0.15 %/K|solver.cells=30|"

static double start_up_spike(const char *model, const char *dynamic) {
  g_autofree char *settings = g_strconcat(NAWC_13 "solver.model=", model, dynamic, NULL);
  g_autoptr(BlResults) results = test_fire(settings);
  double highest = 0;
  for (int i = 0; i < 300; i++)
    highest = fmax(highest, test_head(results, 0.001 * i));
  test_check_accounts(results, 1e-3);
  return highest / test_head(results, 0.4);
}

static void test_dynamic_spike(void) {
  static const char *const models[] = {"unsteady-0d", "steady-1d", "unsteady-1d"};
  for (size_t i = 0; i < G_N_ELEMENTS(models); i++) {
    double spike = start_up_spike(models[i], "|propellant.dynamic.surface-sensitivity=0.15");
    g_test_message("%s: spike %.3f", models[i], spike);
    g_assert_cmpfloat(spike, >, 1.1);
    g_assert_cmpfloat(start_up_spike(models[i], ""), <, 1);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/unsteady/conserves", test_conserves);
  g_test_add_func("/unsteady/agrees-with-steady", test_agrees_with_steady);
  g_test_add_func("/unsteady/hand-over", test_hand_over);
  g_test_add_func("/unsteady/flame-spreads", test_flame_spreads);
  g_test_add_func("/unsteady/flow-history", test_flow_history);
  g_test_add_func("/unsteady/misfire", test_misfire);
  g_test_add_func("/unsteady/seal-bursts", test_seal_bursts);
  g_test_add_func("/unsteady/dynamic-spike", test_dynamic_spike);
  return g_test_run();
}
