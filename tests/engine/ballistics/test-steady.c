#include "ballistics/grain-state.h"
#include "ballistics/port.h"
#include "ballistics/record.h"
#include "firings.h"

#define CONSTANT_RATE "propellant.burn-rate.exponent=0|"

static const double throat_area = G_PI / 4 * 0.024 * 0.024;

static BlGas products(void) {
  return bl_gas(1.21, BL_GAS_CONSTANT / 0.025, 2900);
}

/* dr/dt = a (C r)^(n / (1 - n)) has a closed solution. */
static void test_equilibrium(void) {
  g_autoptr(BlResults) results = test_fire(TEST_TUBE "solver.model=steady-0d");
  double n = 0.35, a = 0.007 * pow(7e6, -n), power = n / (1 - n);
  double factor = 2 * G_PI / throat_area * 1750 * a * products().c_star;
  for (int i = 0; i < 6; i++) {
    double radius =
        pow(pow(0.015, 1 - power) + (1 - power) * a * pow(factor, power) * 0.5 * i, 1 / (1 - power));
    assert_close(test_head(results, 0.5 * i), pow(factor * radius, 1 / (1 - n)), 0.002);
  }
  test_check_accounts(results, 2e-4);
}

/* With the rate constant and the bore huge, the chamber fills and empties as a plain exponential. */
static void test_filling(void) {
  g_autoptr(BlResults) results = test_fire(
      TEST_TUBE CONSTANT_RATE "solver.model=unsteady-0d|grain.diameter=2 m|grain.tube.bore-diameter=1.998 m|"
                              "propellant.burn-rate.rate=0.2 mm/s|conditions.ambient-pressure=0");
  BlGas gas = products();
  double time =
      bl_results_at(results, BL_CHANNEL_FREE_VOLUME, 0) * gas.c_star / (gas.constant * 2900 * throat_area);
  double full = 1750 * G_PI * 1.999 * 2e-4 * gas.c_star / throat_area,
         peak = full + (1e4 - full) * exp(-5 / time);
  assert_close(test_head(results, 2), full + (1e4 - full) * exp(-2 / time), 0.005);
  assert_close(test_head(results, 5 + time), peak * exp(-1), 0.01);
}

/* In a straight port p (1 + gamma M^2) is constant, and the aft end has the nozzle's total pressure. */
static void test_port_pressure_drop(void) {
  g_autoptr(BlResults) results = test_fire(
      TEST_TUBE CONSTANT_RATE
      "propellant.burn-rate.rate=1 mm/s|nozzle.throat-diameter=27 mm|conditions.ambient-pressure=0");
  double diameter = 0.03 + 2 * 0.001 * 0.5, mach = bl_isentropic_mach(1.21, pow(0.027 / diameter, 2), false);
  assert_close(bl_results_at(results, BL_CHANNEL_PORT_MACH, 0.5), mach, 0.003);
  assert_close(test_head(results, 0.5) / bl_results_at(results, BL_CHANNEL_NOZZLE_PRESSURE, 0.5),
               (1 + 1.21 * mach * mach) * bl_isentropic_pressure(1.21, mach), 0.001);
}

/* Slow flow loses (1 - A1/A2)^2 of its dynamic pressure in a sudden expansion. */
static void test_sudden_expansion(void) {
  BlGas gas = products();
  BlPortState heads[1], afts[1];
  BlPort port = {1, (double[]){1}, (double[]){50, 50}, 4, true};
  bl_port_march(&port, &gas, 5e6, heads, afts);
  double dynamic = 50 * afts[0].velocity / 2;
  assert_close(afts[0].pressure + dynamic - 5e6, 0.75 * 0.75 * dynamic, 1e-3);
}

static void test_narrow_port_chokes(void) {
  g_autoptr(BlResults) results = test_fire(TEST_TUBE CONSTANT_RATE "grain.tube.bore-diameter=16 mm");
  double flow = bl_results_at(results, BL_CHANNEL_MASS_FLOW, 0.2), area = G_PI * pow(0.008 + 0.0014, 2);
  assert_close(test_head(results, 0.2), 2.21 * products().critical_ratio * flow * products().c_star / area,
               0.005);
  g_assert_true(test_alerted(results, "port-choked"));
}

static void test_erosion_burns_aft_first(void) {
  g_autoptr(BlResults) plain = test_fire(TEST_TUBE "solver.model=steady-1d"),
                       erosive = test_fire(TEST_TUBE "propellant.erosive.alpha=1.2e-5");
  g_assert_cmpfloat(test_head(erosive, 0.05), >, 1.5 * test_head(plain, 0.05));
  size_t count = bl_burnback_station_count(bl_results_burnback(erosive));
  g_autofree double *times = g_new(double, count), *webs = g_new(double, count);
  bl_results_exposure_times(erosive, times);
  g_assert_cmpfloat(times[count - 1], <, 0.8 * times[0]);
  bl_results_profile_at(erosive, BL_PROFILE_WEB, times[count / 2], webs);
  assert_close(webs[count / 2], 0.02, 0.02);
  test_check_accounts(erosive, 5e-4);
}

static void test_online_coupling(void) {
  g_autoptr(BlResults) offline = test_fire("solver.quality=draft");
  g_autoptr(BlResults) online = test_fire("solver.quality=draft|solver.coupling=online");
  g_assert_cmpfloat(test_difference(online, offline, BL_CHANNEL_HEAD_PRESSURE, 0.05, 3.3), <, 0.005);
  g_assert_true(bl_results_surface_field(online) != bl_results_burnback(online));
  test_check_accounts(online, 1e-3);
}

static void test_gap_is_cavity(void) {
  BlMotor *motor = test_motor(
      "grain[2].diameter=80 mm|grain[2].length=135 mm|grain[2].tube.bore-diameter=30 mm|grain[2].gap=20 mm");
  BlBurnback *burnback = test_burnback(motor);
  BlGrainState *grain = bl_grain_state_new(motor, burnback, 0);
  double widest_port = 0;
  for (size_t i = 0; i < grain->station_count; i++) {
    widest_port = fmax(widest_port, grain->stations[i].port_area);
    g_assert_cmpfloat(grain->duct_areas[i], <, bl_circle_area(0.036));
  }
  assert_close(widest_port, bl_circle_area(0.08), 0.01);
  bl_grain_state_free(grain);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void test_two_propellants(void) {
  BlMotor *motor = test_motor(CONSTANT_RATE "solver.model=steady-0d|grain.inhibit=head aft");
  BlPart *second = bl_part_insert(motor, bl_part_copy(bl_part_child(motor, "grain", 0)), SIZE_MAX);
  bl_part_insert(second, bl_part_copy(bl_part_child(motor, "propellant", 0)), 0);
  test_motor_apply(
      motor, "grain[2].propellant.burn-rate.rate=14 mm/s|grain[2].propellant.gas.flame-temperature=2000 K");
  g_autoptr(BlResults) results = test_fire_motor(motor);
  assert_close(bl_results_at(results, BL_CHANNEL_TEMPERATURE, 0), (2900 + 2 * 2000) / 3.0, 1e-6);
  assert_close(bl_results_at(results, BL_CHANNEL_TEMPERATURE, 3), 2900.0, 1e-6);
  assert_close(bl_results_at(results, BL_CHANNEL_MASS_FLOW, 0), 1750 * G_PI * 0.03 * 0.135 * 0.021, 0.002);
  test_check_accounts(results, 5e-4);
}

static void test_hump(void) {
  g_autoptr(BlResults) results =
      test_fire(TEST_TUBE CONSTANT_RATE "solver.model=steady-0d|grain.hump.web=0 mm, 1; 20 mm, 1.2");
  assert_close(bl_results_at(results, BL_CHANNEL_WEB, 2), 0.1 * expm1(0.007 * 2 / 0.1), 0.001);
}

static void test_seal(void) {
  g_autoptr(BlResults) results = test_fire("nozzle.seal-pressure=2 MPa");
  const double *flows = bl_results_channel(results, BL_CHANNEL_MASS_FLOW);
  size_t open = 0;
  while (flows[open] == 0)
    open++;
  assert_close(bl_results_channel(results, BL_CHANNEL_NOZZLE_PRESSURE)[open - 1], 2.1e6, 0.02);
  test_check_accounts(results, 5e-4);
}

static void test_throat_laws(void) {
  g_autoptr(BlResults) eroding = test_fire("nozzle.wear.erosion-rate=0.1 mm/s|nozzle.wear.at=5 MPa");
  assert_close(test_last(eroding, BL_CHANNEL_THROAT_DIAMETER) - 0.009,
               2e-4 / 5e6 * test_integral(eroding, BL_CHANNEL_NOZZLE_PRESSURE), 0.005);
  g_autoptr(BlResults) slagging =
      test_fire("solver.model=steady-0d|nozzle.wear.slag-rate=0.05 mm/s|nozzle.wear.at=5 MPa");
  assert_close(0.009 - bl_results_at(slagging, BL_CHANNEL_THROAT_DIAMETER, 0.2),
               1e-4 * 5e6 / test_head(slagging, 0.1) * 0.2, 0.005);
  g_autoptr(BlResults) listed = test_fire("nozzle.wear.law=table|nozzle.wear.table=1 s, 0 mm; 3 s, 1 mm");
  assert_close(bl_results_at(listed, BL_CHANNEL_THROAT_DIAMETER, 2), 0.0095, 1e-9);
  g_autoptr(BlResults) heated = test_fire("nozzle.wear.law=bartz");
  double early = bl_results_at(heated, BL_CHANNEL_THROAT_DIAMETER, 1.1) -
                 bl_results_at(heated, BL_CHANNEL_THROAT_DIAMETER, 1);
  double flux = bl_results_at(heated, BL_CHANNEL_NOZZLE_PRESSURE, 1.05) / products().c_star;
  /* By hand: mu 7.08e-5, cp 1916, Pr 0.822, sigma 1.077, and a recovery temperature 883 K above the wall's.
   */
  assert_close(early / 0.1,
               1e-11 * 0.026 * pow(7.08e-5 / 0.0092, 0.2) * 1916 * pow(0.822, -0.6) * pow(flux, 0.8) * 1.077 *
                   883,
               0.02);
}

/* The rate falls at the join, so that neither law alone has an equilibrium: pressure sits on the join. */
static void test_falling_join(void) {
  g_autoptr(BlResults) results = test_fire(
      TEST_TUBE
      "propellant.burn-rate.max-pressure=5 MPa|propellant.burn-rate[2].min-pressure=5 "
      "MPa|propellant.burn-rate[2].rate=5 mm/s|"
      "propellant.burn-rate[2].at=7 MPa|propellant.burn-rate[2].exponent=0.35|solver.model=steady-0d");
  assert_close(test_head(results, 1.8), 5e6, 0.003);
  test_check_accounts(results, 1e-3);
}

static void test_failures(void) {
  BlError error = test_fire_failure(
      "nozzle.throat-diameter=0.3 mm|propellant.burn-rate.exponent=0.8|solver.model=steady-0d");
  g_assert_nonnull(strstr(error.message, "runs away"));
  g_assert_cmpstr(test_fire_failure("nozzle.exit-diameter=5 mm").path, ==, "nozzle.exit-diameter");
}

static void test_snapshots(void) {
  BlMotor *motor = test_motor("");
  BlBurnback *burnback = test_burnback(motor);
  BlRun *run = bl_run_new(motor, burnback, NULL);
  bl_part_free(motor);
  bl_burnback_unref(burnback);
  g_autoptr(BlResults) first = bl_run_snapshot(run);
  for (double progress = 0; bl_run_step(run, NULL) == BL_STEP_GOING;) {
    g_assert_cmpfloat(bl_run_progress(run), >=, progress);
    progress = bl_run_progress(run);
  }
  g_autoptr(BlResults) last = bl_run_snapshot(run);
  bl_run_free(run);
  g_assert_cmpuint(bl_results_sample_count(first), ==, 1);
  g_assert_false(bl_results_complete(first));
  g_assert_true(bl_results_complete(last));
  g_assert_cmpfloat(test_figure(first, BL_FIGURE_TOTAL_IMPULSE), ==, 0);
}

static void test_frames_are_bounded(void) {
  g_autoptr(BlResults) source = test_fire(TEST_TUBE "solver.model=steady-1d");
  g_autoptr(BlResults) record = bl_record_new(source->motor, source->burnback);
  size_t size = BL_PROFILE_COUNT * record->station_count * sizeof(float), count = (200 << 20) / size;
  for (size_t i = 0; i <= count; i++) {
    float *frame = bl_record_new_frame(record);
    frame[0] = (float)i;
    bl_record_add_frame(record, (double)i, frame);
  }
  g_assert_cmpuint(record->frames->len * size, <, 65 << 20);
  g_autofree double *values = g_new(double, record->station_count);
  for (size_t time = count; time > 0; time /= 3) {
    bl_results_profile_at(record, 0, (double)time, values);
    assert_close(values[0], (double)time, 1e-6);
  }
}

static void test_random_motors(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  BlCache *cache = bl_cache_new();
  for (int trial = 0; trial < (g_test_thorough() ? 3000 : 60); trial++) {
    BlMotor *motor = test_motor("nozzle.exit-diameter=70 mm|solver.quality=draft");
    test_set_any(motor, random,
                 "grain.length=135 mm;grain.length=1 m|grain.tube.bore-diameter=12 mm;grain.length=0.6 "
                 "m|grain.inhibit=head aft");
    test_set_any(
        motor, random,
        "solver.model=steady-0d;solver.model=unsteady-0d;solver.model=steady-1d;solver.sudden-expansion=yes");
    test_set_any(
        motor, random,
        "name=a;propellant.erosive.alpha=2e-5;propellant.erosive.law=ma;propellant.erosive.law=mukunda-paul");
    test_set_any(
        motor, random,
        "name=a;conditions.ambient-pressure=0;conditions.ambient-pressure=2 MPa;nozzle.seal-pressure=1 "
        "MPa;nozzle.separation=no");
    test_set_any(
        motor, random,
        "name=a;nozzle.wear.erosion-rate=0.2 "
        "mm/"
        "s;propellant.particles.mass-fraction=0.4;propellant.burn-rate.exponent=-0.5;propellant.burn-"
        "rate.exponent=0.6");
    test_set_random(motor, random, "nozzle.throat-diameter", 0.012, 0.06);
    test_set_random(motor, random, "propellant.burn-rate.rate", 0.002, 0.012);
    BlError error;
    g_autoptr(BlResults) results = bl_simulate(motor, cache, NULL, &error);
    assert_ok(results, error);
    test_check_accounts(results, 0.002);
    bl_part_free(motor);
  }
  bl_cache_free(cache);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/steady/equilibrium", test_equilibrium);
  g_test_add_func("/steady/filling", test_filling);
  g_test_add_func("/steady/port-pressure-drop", test_port_pressure_drop);
  g_test_add_func("/steady/sudden-expansion", test_sudden_expansion);
  g_test_add_func("/steady/narrow-port-chokes", test_narrow_port_chokes);
  g_test_add_func("/steady/erosion-burns-aft-first", test_erosion_burns_aft_first);
  g_test_add_func("/steady/online-coupling", test_online_coupling);
  g_test_add_func("/steady/gap-is-cavity", test_gap_is_cavity);
  g_test_add_func("/steady/two-propellants", test_two_propellants);
  g_test_add_func("/steady/hump", test_hump);
  g_test_add_func("/steady/seal", test_seal);
  g_test_add_func("/steady/throat-laws", test_throat_laws);
  g_test_add_func("/steady/falling-join", test_falling_join);
  g_test_add_func("/steady/failures", test_failures);
  g_test_add_func("/steady/random-motors", test_random_motors);
  g_test_add_func("/results/snapshots", test_snapshots);
  g_test_add_func("/results/frames-are-bounded", test_frames_are_bounded);
  return g_test_run();
}
