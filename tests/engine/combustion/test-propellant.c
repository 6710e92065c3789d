#include "combustion/erosive.h"
#include "combustion/heating.h"
#include "combustion/thermal-wave.h"
#include "support/support.h"

#include <complex.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlPropellant, bl_propellant_free)

#define NO_LAW "propellant.burn-rate.rate=|propellant.burn-rate.at=|propellant.burn-rate.exponent=|"

static BlPropellant *try_propellant(const char *settings, double temperature, BlError *error) {
  BlMotor *motor = test_motor(settings);
  BlPropellant *propellant = bl_propellant_new(bl_part_child(motor, "propellant", 0), temperature, error);
  bl_part_free(motor);
  return propellant;
}

static BlPropellant *propellant_with(const char *settings) {
  BlError error;
  BlPropellant *propellant = try_propellant(settings, NAN, &error);
  assert_ok(propellant, error);
  return propellant;
}

static double rate(const BlPropellant *propellant, double pressure) {
  return bl_propellant_rate(propellant, pressure, NULL);
}

static void test_rate_forms(void) {
  g_autoptr(BlPropellant) plain = propellant_with("");
  assert_close(rate(plain, 3e6), 0.007 * pow(3.0 / 7, 0.35), 1e-12);
  g_autoptr(BlPropellant) inches = propellant_with(
      NO_LAW
      "propellant.burn-rate.a=0.03|propellant.burn-rate.a-units=in/s-psi|propellant.burn-rate.exponent=-0.2");
  assert_close(rate(inches, 1000 * 6894.757293), 0.0254 * 0.03 * pow(1000, -0.2), 1e-9);
  g_autoptr(BlPropellant) warm = try_propellant("propellant.temperature-sensitivity=0.2 %/K", 323.15, NULL);
  assert_close(rate(warm, 7e6), 0.007 * exp(0.06), 1e-12);
}

static void test_rate_table(void) {
  g_autoptr(BlPropellant) propellant =
      propellant_with(NO_LAW "propellant.burn-rate.table=1 MPa, 2 mm/s; 4 MPa, 4 mm/s; 8 MPa, 16 mm/s");
  double exponent = 0, low = 0, high = 0;
  assert_close(bl_propellant_rate(propellant, 2e6, &exponent), 0.002 * sqrt(2), 1e-12);
  assert_close(exponent, 0.5, 1e-12);
  assert_close(rate(propellant, 0.25e6), 0.001, 1e-12);
  assert_close(rate(propellant, 16e6), 0.016 * pow(2, 0.9), 1e-12);
  bl_propellant_range(propellant, &low, &high);
  assert_close(low, 1e6, 0);
  assert_close(high, 8e6, 0);
}

static void test_ranges_join(void) {
  g_autoptr(BlPropellant) propellant =
      propellant_with("propellant.burn-rate.min-pressure=5 MPa|propellant.burn-rate[2].rate=9 "
                      "mm/s|propellant.burn-rate[2].at=5 MPa|"
                      "propellant.burn-rate[2].exponent=-0.3|propellant.burn-rate[2].max-pressure=5 MPa");
  assert_close(rate(propellant, 4.9e6), 0.009 * pow(0.98, -0.3), 1e-12);
  assert_close(rate(propellant, 7e6), 0.007, 1e-12);
  for (int i = 0; i < 2000; i++)
    assert_close(rate(propellant, 4.9e6 + 100 * i), rate(propellant, 4.9e6 + 100 * (i + 1)), 0.003);
}

static void test_gas(void) {
  g_autoptr(BlPropellant) plain = propellant_with("propellant.combustion-efficiency=0.95");
  double ideal = sqrt(8.314462618 / 0.025 * 2900 / 1.21) * pow(2.21 / 2, 2.21 / 0.42);
  assert_close(bl_propellant_gas(plain, 1e6).c_star, 0.95 * ideal, 1e-12);
  g_autoptr(BlPropellant) given =
      propellant_with("propellant.gas.flame-temperature=|propellant.gas.c-star=1400");
  assert_close(bl_propellant_gas(given, 1e6).c_star, 1400, 1e-12);
  g_autoptr(BlPropellant) table = propellant_with(
      "propellant.gas.pressure=2 MPa|propellant.gas[2].pressure=6 MPa|propellant.gas[2].gamma=1.17|"
      "propellant.gas[2].molar-mass=25 g/mol|propellant.gas[2].flame-temperature=3100 K");
  assert_close(bl_propellant_gas(table, 3e6).temperature, 2950, 1e-12);
  assert_close(bl_propellant_gas(table, 9e6).gamma, 1.17, 1e-12);
}

static void test_isentropic_inverse(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < 5000; i++) {
    double gamma = g_rand_double_range(random, 1.01, 1.7), mach = exp(g_rand_double_range(random, -4, 2));
    assert_close(bl_isentropic_mach(gamma, bl_isentropic_flux(gamma, mach), mach > 1), mach, 1e-7);
  }
}

static void test_refusals(void) {
  static const char *const faults[][2] = {
      {"propellant.burn-rate.a=1e-5", "propellant.burn-rate.a"},
      {"propellant.burn-rate.at=", "propellant.burn-rate.at"},
      {"propellant.burn-rate.exponent=", "propellant.burn-rate.exponent"},
      {"propellant.burn-rate.table=1 MPa, 2 mm/s; 2 MPa, 3 mm/s", "propellant.burn-rate.table"},
      {"propellant.burn-rate[2].a=1e-5|propellant.burn-rate[2].exponent=0.3",
       "propellant.burn-rate[2].min-pressure"},
      {"propellant.gas.c-star=1400", "propellant.gas.flame-temperature"},
      {"propellant.erosive.law=ma|propellant.gas.flame-temperature=900 K", "propellant.erosive"},
      {"propellant.dynamic.surface-sensitivity=0.1", "propellant.temperature-sensitivity"},
      {"propellant.dynamic.surface-sensitivity=0.1|propellant.temperature-sensitivity=0.003",
       "propellant.dynamic.surface-sensitivity"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
    BlError error;
    g_assert_null(try_propellant(faults[i][0], NAN, &error));
    g_assert_cmpstr(error.path, ==, faults[i][1]);
  }
}

static void test_lenoir_robillard(void) {
  static const char *const lengths[] = {"distance", "hydraulic-diameter", "beddini"};
  const double metres[] = {1.5, 0.0508, 0.0254 * (0.9 + 0.378 * (1 + 0.086 * 1.046))};
  for (size_t i = 0; i < G_N_ELEMENTS(lengths); i++) {
    g_autofree char *settings =
        g_strconcat("propellant.erosive.alpha=1e-5|propellant.erosive.length=", lengths[i], NULL);
    g_autoptr(BlPropellant) propellant = propellant_with(settings);
    for (int doubling = 0; doubling < 8; doubling++) {
      double flux = ldexp(200, doubling),
             extra = bl_erosive_rate(propellant, 0.007, &(BlCrossFlow){flux, 0.0508, 1.5}, 0.1);
      assert_close(extra,
                   1e-5 * pow(flux, 0.8) * pow(metres[i], -0.2) * exp(-53 * 1750 * (0.007 + extra) / flux),
                   1e-5);
    }
  }
  g_autoptr(BlPropellant) estimated = propellant_with("propellant.erosive.beta=53");
  assert_close(estimated->erosive.alpha, 0.85e-5, 0.2);
}

static void test_other_erosive_laws(void) {
  g_autoptr(BlPropellant) paul =
      propellant_with("propellant.erosive.law=mukunda-paul|propellant.thermal.gas-viscosity=1e-4");
  double scaled = 1500 / (1750 * 0.007) * pow(1750 * 0.007 * 0.04 / 0.1, -0.125);
  assert_close(bl_erosive_rate(paul, 0.007, &(BlCrossFlow){1500, 0.04}, 0),
               0.007 * 0.023 * (pow(scaled, 0.8) - pow(35, 0.8)), 1e-9);
  g_assert_cmpfloat(bl_erosive_rate(paul, 0.007, &(BlCrossFlow){400, 0.04}, 0), ==, 0);

  /* With a Prandtl number of 1, Gnielinski's correlation is Reynolds's analogy. */
  g_autoptr(BlPropellant) ma =
      propellant_with("propellant.erosive.law=ma|propellant.thermal.gas-viscosity=1e-4|"
                      "propellant.thermal.gas-specific-heat=2000|propellant.thermal.gas-conductivity=0.2");
  double friction = pow(1.8 * log10(pow(35e-6 / 0.04 / 3.7, 1.11) + 6.9 / 6e5), -2);
  double unblown = friction / 8 * (6e5 - 1000) * 0.2 / 0.04 * pow(2.9, 0.45);
  double extra = bl_erosive_rate(ma, 0.007, &(BlCrossFlow){1500, 0.04}, 0),
         b = 1750 * (0.007 + extra) * 2000 / unblown;
  assert_close(extra, unblown * b / expm1(b) * 1900 / (1750 * 1500 * (1000 - 293.15)), 1e-5);
}

/* Novozhilov's response, over the steady one, is 1 / (1 + (z - 1) (r - k / z)) with z (z - 1) = i omega. */
static void test_dynamic_response(void) {
  g_autoptr(BlPropellant) propellant =
      propellant_with("propellant.temperature-sensitivity=0.0017|propellant.dynamic.surface-sensitivity=0.2");
  const double frequencies[] = {0.2, 1, 5, 20}, k = 0.0017 * (1000 - 293.15), swing = 1e-3;
  enum { STEPS = 1000, CYCLES = 8 };
  for (size_t i = 0; i < G_N_ELEMENTS(frequencies); i++) {
    double step = 2 * G_PI / frequencies[i] * bl_thermal_wave_time(propellant, 0.007) / STEPS;
    double complex z = (1 + csqrt(1 + 4 * I * frequencies[i])) / 2, measured = 0;
    BlThermalWave wave;
    bl_thermal_wave_start(&wave, propellant, 0.007);
    for (int n = 1; n <= CYCLES * STEPS; n++) {
      double phase = 2 * G_PI * n / STEPS, steady = 1 + swing * sin(phase);
      bl_thermal_wave_advance(&wave, propellant, 0.007 * steady, step);
      if (n > (CYCLES - 1) * STEPS)
        measured += (steady * wave.factor - 1) * 2 * I * cexp(-I * phase) / (STEPS * swing);
    }
    double miss = cabs(measured * (1 + (z - 1) * (0.2 - k / z)) - 1);
    g_test_message("response at %g: %.2f%% off", frequencies[i], 100 * miss);
    g_assert_cmpfloat(miss, <, 0.03);
  }
}

static void test_dynamic_steady_state(void) {
  g_autoptr(BlPropellant) propellant =
      propellant_with("propellant.temperature-sensitivity=0.002|propellant.dynamic.surface-sensitivity=0.2");
  BlThermalWave wave;
  bl_thermal_wave_start(&wave, propellant, 0.001);
  for (int i = 0; i < 100; i++)
    bl_thermal_wave_advance(&wave, propellant, 0.02, 0.05);
  assert_close(wave.factor, 1, 1e-5);
}

/* Under a constant flux the surface warms by 2 q sqrt(t / (pi k rho c)). */
static void test_heating(void) {
  g_autoptr(BlPropellant) propellant = propellant_with("");
  for (int power = -5; power <= 1; power++) {
    double time = pow(10, power), temperature = 0;
    BlHeatingStep step = bl_heating_step(time / 7);
    BlHeating heating = {0};
    for (int i = 0; i < 7; i++)
      temperature = bl_heating_advance(&heating, &step, propellant, 1e5);
    assert_close(temperature - 293.15, 2e5 * sqrt(time / (G_PI * 0.4 * 1750 * 1500)), 0.01);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/rate/forms", test_rate_forms);
  g_test_add_func("/rate/table", test_rate_table);
  g_test_add_func("/rate/ranges-join", test_ranges_join);
  g_test_add_func("/gas/forms", test_gas);
  g_test_add_func("/gas/isentropic-inverse", test_isentropic_inverse);
  g_test_add_func("/propellant/refusals", test_refusals);
  g_test_add_func("/erosive/lenoir-robillard", test_lenoir_robillard);
  g_test_add_func("/erosive/other-laws", test_other_erosive_laws);
  g_test_add_func("/dynamic/response", test_dynamic_response);
  g_test_add_func("/dynamic/steady-state", test_dynamic_steady_state);
  g_test_add_func("/heating/constant-flux", test_heating);
  return g_test_run();
}
