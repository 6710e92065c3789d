#include "../ballistics/firings.h"
#include "ballistics/nozzle.h"

#define EQUILIBRIUM TEST_TUBE "solver.model=steady-0d|"

static double first(const BlResults *results, BlChannel channel) {
  return bl_results_at(results, channel, 0);
}

/* The textbook thrust coefficient, from an exit Mach number of 3. */
static void test_thrust_coefficient(void) {
  double gamma = 1.21, heating = 1 + 4.5 * (gamma - 1), exit = pow(heating, -gamma / (gamma - 1));
  double area_ratio = pow(2 * heating / (gamma + 1), (gamma + 1) / (2 * (gamma - 1))) / 3;
  double momentum = sqrt(2 * gamma * gamma / (gamma - 1) * pow(2 / (gamma + 1), (gamma + 1) / (gamma - 1)) *
                         (1 - 1 / heating));
  BlMotor *motor =
      test_motor(EQUILIBRIUM "nozzle.efficiency=0.9|nozzle.throat-length=6 mm|nozzle.friction-factor=0.99");
  bl_part_set_number(bl_part_child(motor, "nozzle", 0), "exit-diameter", 0.024 * sqrt(area_ratio), NULL);
  g_autoptr(BlResults) results = test_fire_motor(motor);
  double pressure = first(results, BL_CHANNEL_NOZZLE_PRESSURE);
  double plain = momentum * (1 + cos(G_PI / 12)) / 2 + (exit - 101325 / pressure) * area_ratio;
  assert_close(first(results, BL_CHANNEL_THRUST_COEFFICIENT),
               (0.99 * plain + 0.01) * (0.99 - 0.0333 / 4) * 0.9, 1e-7);
  assert_close(first(results, BL_CHANNEL_EXIT_PRESSURE), exit * pressure, 1e-7);
}

/* From rest, through choking and separation, to a full cone. */
static void test_thrust_is_continuous(void) {
  BlProducts products = {bl_gas(1.21, 330, 2900), 1};
  for (int separates = 0; separates < 2; separates++) {
    BlNozzle nozzle = {0.02,
                       0.08,
                       .throat_length = NAN,
                       .efficiency = 1,
                       .friction_factor = 1,
                       .discharge_coefficient = 1,
                       .separation_ratio = 0.4 * separates,
                       .ambient = 1e5,
                       .throat = 0.02};
    double before = 0;
    for (int i = 0; i < 5000; i++) {
      double pressure = 1e5 * exp(1e-3 * i), thrust = bl_nozzle_jet(&nozzle, &products, pressure).thrust;
      g_assert_cmpfloat(thrust, >=, before);
      g_assert_cmpfloat(thrust - before, <, 3e-3 * pressure * bl_circle_area(0.02));
      before = thrust;
    }
  }
}

static double loss_factor(const char *settings, const char *name) {
  g_autoptr(BlResults) results = test_fire(settings);
  g_autoptr(BlSummary) summary = bl_summary_new(results);
  size_t count = 0;
  const BlLoss *losses = bl_summary_losses(summary, &count);
  double left = bl_summary_figure(summary, BL_FIGURE_IDEAL_IMPULSE), factor = NAN;
  for (size_t i = 0; i < count; i++) {
    left -= losses[i].impulse;
    factor = g_str_equal(losses[i].output->name, name) ? losses[i].factor : factor;
  }
  assert_close(left, bl_summary_figure(summary, BL_FIGURE_TOTAL_IMPULSE), 1e-12);
  return factor;
}

static void test_losses(void) {
  assert_close(loss_factor("propellant.combustion-efficiency=0.9", "combustion"), 0.9, 1e-12);
  assert_close(loss_factor("nozzle.efficiency=0.8", "efficiency"), 0.8, 1e-12);
  assert_close(loss_factor("", "two_phase"), 1.0, 0);
  /* Dust follows the gas, and gravel does not move at all. */
  assert_close(loss_factor("propellant.particles.mass-fraction=0.36|propellant.particles.diameter=0.01 um",
                           "two_phase"),
               1.0, 1e-4);
  assert_close(
      loss_factor("propellant.particles.mass-fraction=0.36|propellant.particles.diameter=1 mm", "two_phase"),
      0.8, 0.03);
}

static void test_figures(void) {
  g_autoptr(BlResults) results = test_fire(
      EQUILIBRIUM
      "propellant.burn-rate.exponent=0|limits.wall-thickness=0.35 mm|limits.yield-strength=900 MPa");
  g_autoptr(BlSummary) summary = bl_summary_new(results);
  double peak = bl_summary_figure(summary, BL_FIGURE_PEAK_PRESSURE), stress = (peak - 101325) * 100.5;
  assert_close(bl_summary_figure(summary, BL_FIGURE_BURN_TIME), 0.02 / 0.007, 0.003);
  assert_close(bl_summary_figure(summary, BL_FIGURE_MEAN_PRESSURE), peak * 5 / 7, 0.005);
  assert_close(bl_summary_figure(summary, BL_FIGURE_INITIAL_KN), 0.03 * 4 / (0.024 * 0.024), 0.001);
  assert_close(bl_summary_figure(summary, BL_FIGURE_PORT_THROAT_RATIO), 1.5625, 0.002);
  assert_close(bl_summary_grain(summary, 0).port_throat_ratio, 1.5625, 0.002);
  assert_close(bl_summary_figure(summary, BL_FIGURE_VOLUME_LOADING), 1 - 9.0 / 49, 0.001);
  assert_close(bl_summary_figure(summary, BL_FIGURE_TOTAL_IMPULSE), test_integral(results, BL_CHANNEL_THRUST),
               1e-9);
  assert_close(bl_summary_figure(summary, BL_FIGURE_HOOP_STRESS), stress, 0.001);
  assert_close(bl_summary_figure(summary, BL_FIGURE_HOOP_MARGIN), 900e6 / (1.5 * stress) - 1, 0.003);
  g_assert_cmpstr(bl_summary_class(summary), ==, "N");
}

/* Two equal tubes under one pressure burn alike, and the second carries the gas of both. */
static void test_grains(void) {
  BlMotor *motor = test_motor(EQUILIBRIUM "propellant.burn-rate.exponent=0");
  bl_part_insert(motor, bl_part_copy(bl_part_child(motor, "grain", 0)), 1);
  test_motor_apply(motor, "grain[2].gap=10 mm");
  double length = bl_part_child_number(motor, "grain", "length"),
         density = bl_part_child_number(motor, "propellant", "density");
  g_autoptr(BlResults) results = test_fire_motor(motor);
  BlGrainMoment grains[2];
  bl_results_grains_at(results, 1, grains);
  for (int i = 0; i < 2; i++) {
    assert_close(grains[i].web, 0.007, 0.002);
    assert_close(grains[i].mass, density * length * G_PI * (0.035 * 0.035 - 0.022 * 0.022), 0.002);
    assert_close(grains[i].mass_flow, (i + 1) * density * 0.007 * length * G_PI * 0.044, 0.002);
    assert_close(grains[i].mass_flux, grains[i].mass_flow / (G_PI * 0.022 * 0.022), 0.03);
  }
  g_autoptr(BlSummary) summary = bl_summary_new(results);
  assert_close(bl_summary_figure(summary, BL_FIGURE_PROPELLANT_LENGTH), 2 * length + 0.01, 1e-9);
}

static void test_ideal_thrust_coefficient(void) {
  g_autoptr(BlResults) lossy = test_fire(EQUILIBRIUM "nozzle.efficiency=0.9");
  g_autoptr(BlResults) perfect = test_fire(EQUILIBRIUM "nozzle.divergence-half-angle=0");
  g_autoptr(BlSummary) first_summary = bl_summary_new(lossy), second_summary = bl_summary_new(perfect);
  assert_close(bl_summary_figure(first_summary, BL_FIGURE_IDEAL_THRUST_COEFFICIENT),
               bl_summary_figure(second_summary, BL_FIGURE_THRUST_COEFFICIENT), 1e-4);
}

static void test_alerts(void) {
  static const char *const causes[][2] = {
      {"limits.pressure=5 MPa", "pressure"},
      {"limits.mass-flux=100", "mass-flux"},
      {"limits.mach=0.01", "mach"},
      {"limits.port-throat-ratio=20", "port-throat-ratio"},
      {"nozzle.exit-diameter=60 mm", "separation"},
      {"nozzle.throat-diameter=70 mm|nozzle.exit-diameter=70 mm", "unchoked"},
      {"propellant.burn-rate.max-pressure=6 MPa", "burn-law-range"},
      {"propellant.burn-rate.min-pressure=6.5 MPa", "burn-law-range"},
      {"limits.wall-thickness=1 mm|limits.yield-strength=200 MPa", "hoop-stress"},
      {"nozzle.seal-pressure=100 MPa|case.length=20 m", "seal"},
      {"propellant.erosive.alpha=1e-5|solver.model=steady-0d", "ignored"},
      {"igniter.position=0", "ignored"},
  };
  g_autoptr(BlResults) sound = test_fire("propellant.burn-rate.min-pressure=1 MPa");
  g_autoptr(BlSummary) summary = bl_summary_new(sound);
  g_assert_cmpuint(bl_alerts_count(bl_summary_alerts(summary)), ==, 0);
  g_assert_false(bl_summary_has(summary, BL_FIGURE_HOOP_MARGIN));
  for (size_t i = 0; i < G_N_ELEMENTS(causes); i++) {
    g_autoptr(BlResults) results = test_fire(causes[i][0]);
    if (!test_alerted(results, causes[i][1]))
      g_error("no %s alert from %s", causes[i][1], causes[i][0]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/nozzle/thrust-coefficient", test_thrust_coefficient);
  g_test_add_func("/nozzle/thrust-is-continuous", test_thrust_is_continuous);
  g_test_add_func("/summary/losses", test_losses);
  g_test_add_func("/summary/figures", test_figures);
  g_test_add_func("/summary/grains", test_grains);
  g_test_add_func("/summary/ideal-thrust-coefficient", test_ideal_thrust_coefficient);
  g_test_add_func("/summary/alerts", test_alerts);
  return g_test_run();
}
