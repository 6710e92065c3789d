#include "ballistics/duct.h"
#include "ballistics/port.h"
#include "support/support.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlDuct, bl_duct_free)

static const BlGasState air = {1.2, 0, 1e5, 287, 2.5};

/* Closed at both ends, and 1 m long. `areas` may be NULL. */
static BlDuct *tube(size_t count, const double *areas, bool exact) {
  BlDuct *duct = bl_duct_new(count);
  duct->exact = exact;
  for (size_t i = 0; i < count; i++) {
    duct->lengths[i] = 1 / (double)count;
    duct->areas[i] = areas ? areas[i] : 1;
    duct->volumes[i] = duct->areas[i] * duct->lengths[i];
  }
  bl_duct_shape(duct);
  return duct;
}

static double middle(const BlDuct *duct, size_t cell) {
  return ((double)cell + 0.5) / (double)duct->count;
}

static void run(BlDuct *duct, double time) {
  bl_duct_refresh(duct);
  while (time > 0) {
    g_assert_cmpfloat(duct->longest_step, >, 0);
    double step = fmin(duct->longest_step, time);
    bl_duct_step(duct, step);
    time -= step;
  }
}

/* The star states of Sod's problem and of Toro's second and third. */
static void test_riemann_published(void) {
  BlGasState sod = bl_riemann_exact((BlGasState){1, 0, 1, 1, 2.5}, (BlGasState){0.125, 0, 0.1, 1, 2.5}, 0.5);
  assert_close(sod.pressure, 0.30313, 1e-4);
  assert_close(sod.velocity, 0.92745, 1e-4);
  assert_close(sod.density, 0.42632, 1e-4);
  assert_close(
      bl_riemann_exact((BlGasState){1, -2, 0.4, 1, 2.5}, (BlGasState){1, 2, 0.4, 1, 2.5}, 0).pressure,
      0.00189, 3e-3);
  assert_close(
      bl_riemann_exact((BlGasState){1, 0, 1000, 1, 2.5}, (BlGasState){1, 0, 0.01, 1, 2.5}, 21).density,
      5.99924, 1e-4);
}

/* The right answer for two gases is the one that conserves mass, momentum and energy. */
static void test_riemann_conserves(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int trial = 0; trial < 20; trial++) {
    BlGasState sides[2];
    for (int i = 0; i < 2; i++)
      sides[i] = (BlGasState){g_rand_double_range(random, 0.3, 3), g_rand_double_range(random, -1, 1),
                              g_rand_double_range(random, 0.1, 3), 1, g_rand_double_range(random, 1.5, 6)};
    BlFlux left = bl_flux_of(sides[0]), right = bl_flux_of(sides[1]);
    double mass = 0, momentum = 0, energy = 0, width = 12.0 / 20000;
    for (int i = 0; i < 20000; i++) {
      BlGasState now = bl_riemann_exact(sides[0], sides[1], (i + 0.5) * width - 6), was = sides[i >= 10000];
      mass += width * (now.density - was.density);
      momentum += width * (now.density * now.velocity - was.density * was.velocity);
      energy += width * (now.heat * now.pressure + now.density * now.velocity * now.velocity / 2 -
                         was.heat * was.pressure - was.density * was.velocity * was.velocity / 2);
    }
    g_assert_cmpfloat_with_epsilon(mass, left.mass - right.mass, 0.004);
    g_assert_cmpfloat_with_epsilon(momentum, left.momentum - right.momentum, 0.004);
    g_assert_cmpfloat_with_epsilon(energy, left.energy - right.energy, 0.01);
  }
}

static void check_shock_tube(BlGasState left, BlGasState right, double time, bool exact) {
  g_autoptr(BlDuct) duct = tube(400, NULL, exact);
  for (size_t i = 0; i < duct->count; i++)
    bl_duct_set(duct, i, i < 200 ? left : right);
  run(duct, time);
  double density = 0, pressure = 0;
  for (size_t i = 0; i < duct->count; i++) {
    BlGasState truth = bl_riemann_exact(left, right, (middle(duct, i) - 0.5) / time);
    density += fabs(duct->states.density[i] - truth.density) / bl_duct_mass(duct, duct->count) / 400;
    pressure += fabs(duct->states.pressure[i] - truth.pressure) / (400 * left.pressure);
  }
  g_test_message("mean error: density %.2f%%, pressure %.2f%%", 100 * density, 100 * pressure);
  g_assert_cmpfloat(density, <, 0.01);
  g_assert_cmpfloat(pressure, <, 0.003);
}

static void test_shock_tubes(void) {
  for (int exact = 0; exact < 2; exact++) {
    check_shock_tube((BlGasState){1, 0, 1, 1, 2.5}, (BlGasState){0.125, 0, 0.1, 1, 2.5}, 0.2, exact);
    check_shock_tube((BlGasState){1.64, 0, 1e6, 2077, 1.5}, air, 3e-4, exact);
    check_shock_tube((BlGasState){5.2, 0, 5e6, 332, 4.8}, air, 3e-4, exact);
  }
}

static BlGasState compressed(double share) {
  return (BlGasState){air.density * pow(1 + share, 1 / 1.4), 0, air.pressure * (1 + share), air.constant,
                      air.heat};
}

/* A strong smooth wave in a duct that swells in the middle. */
static BlDuct *smooth_wave(size_t count, bool exact) {
  g_autofree double *areas = g_new(double, count);
  for (size_t i = 0; i < count; i++)
    areas[i] = 1 - 0.2 * cos(2 * G_PI * ((double)i + 0.5) / (double)count);
  BlDuct *duct = tube(count, areas, exact);
  for (size_t i = 0; i < count; i++)
    bl_duct_set(duct, i, compressed(0.1 * cos(G_PI * middle(duct, i))));
  run(duct, 0.002);
  return duct;
}

static double distance(const BlDuct *coarse, const BlDuct *fine) {
  double sum = 0;
  for (size_t i = 0; i < coarse->count; i++)
    sum += fabs(coarse->states.pressure[i] -
                (fine->states.pressure[2 * i] + fine->states.pressure[2 * i + 1]) / 2);
  return sum / (double)coarse->count;
}

static void test_order(void) {
  for (int exact = 0; exact < 2; exact++) {
    g_autoptr(BlDuct) coarse = smooth_wave(100, exact), medium = smooth_wave(200, exact),
                      fine = smooth_wave(400, exact);
    double order = log2(distance(coarse, medium) / distance(medium, fine));
    g_test_message("order %.2f", order);
    g_assert_cmpfloat(order, >, 1.8);
  }
}

static BlDuct *rough_duct(GRand *random, bool exact) {
  double areas[60];
  for (size_t i = 0; i < G_N_ELEMENTS(areas); i++)
    areas[i] = i == 0 ? 1 : areas[i - 1] * exp(g_rand_double_range(random, -1, 1) * (i % 7 == 0 ? 3 : 0.05));
  BlDuct *duct = tube(G_N_ELEMENTS(areas), areas, exact);
  duct->volumes[20] *= 5;
  bl_duct_shape(duct);
  return duct;
}

static void test_rest(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  for (int exact = 0; exact < 2; exact++) {
    g_autoptr(BlDuct) duct = rough_duct(random, exact);
    for (size_t i = 0; i < duct->count; i++)
      bl_duct_set(duct, i, air);
    run(duct, 0.1);
    for (size_t i = 0; i < duct->count; i++)
      g_assert_cmpfloat(fabs(duct->states.velocity[i]), <, 1e-9);
  }
}

static double sound_energy(const BlDuct *duct) {
  double sum = 0;
  for (size_t i = 0; i < duct->count; i++)
    sum += duct->volumes[i] * pow(duct->states.pressure[i] - air.pressure, 2) / (2.8 * air.pressure) +
           duct->held.momentum[i] * duct->states.velocity[i] / 2;
  return sum;
}

/* No wave, however short, gains energy from still gas or from a step in area; and nothing leaks. */
static void test_noise_dies(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  for (int trial = 0; trial < 8; trial++) {
    g_autoptr(BlDuct) duct = trial == 0 ? tube(60, NULL, false) : rough_duct(random, trial % 2);
    for (size_t i = 0; i < duct->count; i++)
      bl_duct_set(duct, i, compressed(g_rand_double_range(random, -1e-3, 1e-3)));
    bl_duct_refresh(duct);
    double sound = sound_energy(duct), mass = bl_duct_mass(duct, duct->count),
           energy = bl_duct_energy(duct, duct->count);
    run(duct, 0.3);
    g_assert_cmpfloat(sound_energy(duct), <, sound);
    assert_close(bl_duct_mass(duct, duct->count), mass, 1e-12);
    assert_close(bl_duct_energy(duct, duct->count), energy, 1e-12);
  }
}

/* Chakravarthy's tube is 2 m long; this one is half that, so its rates are twice as high. */
static void test_closed_tube(void) {
  g_autoptr(BlDuct) duct = tube(400, NULL, false);
  for (size_t i = 0; i < duct->count; i++)
    bl_duct_set(duct, i, compressed(1e-4 * cos(G_PI * middle(duct, i))));
  bl_duct_refresh(duct);
  double before = sound_energy(duct);
  run(duct, 0.05);
  double damping = log(before / sound_energy(duct)) / (2 * 0.05) / 2;
  g_test_message("damping of the 2 m tube: %.5f/s", damping);
  g_assert_cmpfloat(fabs(damping), <, 0.05);
}

/* Gas from the head passes a contraction, an expansion and a throat, each a single step. */
static void test_steps_and_throat(void) {
  double areas[40];
  for (size_t i = 0; i < G_N_ELEMENTS(areas); i++)
    areas[i] = i < 10 ? 8 : i < 20 ? 1.5 : i < 36 ? 5 : pow(1.2, (double)i - 35.5);
  g_autoptr(BlDuct) duct = tube(G_N_ELEMENTS(areas), areas, false);
  duct->stepped_from = duct->throat = 36;
  duct->throat_area = 1;
  duct->outside = air;
  bl_duct_shape(duct);
  BlGas gas = bl_gas(1.4, 287, 1000);
  BlGasMix feed = {0};
  bl_gas_mix_add(&feed, &gas, 3e6 / gas.c_star);
  bl_duct_add_source(duct, 0, &feed, 1);
  for (size_t i = 0; i < duct->count; i++)
    bl_duct_set(duct, i, air);
  run(duct, 0.25);
  for (size_t i = 6; i < duct->throat; i++) {
    BlPortState truth = bl_port_state(&gas, 3e6, feed.mass, areas[i], false);
    assert_close(duct->states.pressure[i], truth.pressure, 1e-3);
    assert_close(duct->states.velocity[i], truth.velocity, 2e-3);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/riemann/published", test_riemann_published);
  g_test_add_func("/riemann/conserves", test_riemann_conserves);
  g_test_add_func("/duct/shock-tubes", test_shock_tubes);
  g_test_add_func("/duct/order", test_order);
  g_test_add_func("/duct/rest", test_rest);
  g_test_add_func("/duct/noise-dies", test_noise_dies);
  g_test_add_func("/duct/closed-tube", test_closed_tube);
  g_test_add_func("/duct/steps-and-throat", test_steps_and_throat);
  return g_test_run();
}
