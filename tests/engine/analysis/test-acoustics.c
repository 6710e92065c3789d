#include "../ballistics/firings.h"
#include "analysis/spectrum.h"

#include <burnline/acoustics.h>
#include <complex.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlAcoustics, bl_acoustics_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlPulse, bl_pulse_free)

/* The 200 mm cylinder of Chakravarthy IV.B. */
typedef struct {
  BlMotor *motor;
  BlBurnback *burnback;
} Cylinder;

static void set_up(Cylinder *cylinder, G_GNUC_UNUSED const void *data) {
  cylinder->motor = test_motor("propellant.density=1670|propellant.burn-rate.rate=7.84 "
                               "mm/s|propellant.burn-rate.exponent=0|propellant.gas.gamma=1.214|"
                               "propellant.gas.molar-mass=25.121 g/mol|propellant.gas.flame-temperature=2980 "
                               "K|grain.diameter=240 mm|grain.length=2 m|"
                               "grain.inhibit=head aft|grain.tube.bore-diameter=200 "
                               "mm|nozzle.throat-diameter=45.2 mm|nozzle.exit-diameter=130 mm|"
                               "nozzle.inlet-diameter=200 mm|nozzle.convergent-length=120 mm");
  cylinder->burnback = test_burnback(cylinder->motor);
}

static void tear_down(Cylinder *cylinder, G_GNUC_UNUSED const void *data) {
  bl_burnback_unref(cylinder->burnback);
  bl_part_free(cylinder->motor);
}

static BlAcoustics *modes_of(const Cylinder *cylinder, bool slip) {
  BlAcousticsOptions options = bl_acoustics_options();
  options.slip = slip;
  BlError error;
  BlAcoustics *acoustics = bl_acoustics_new(cylinder->motor, cylinder->burnback, &options, &error);
  assert_ok(acoustics, error);
  return acoustics;
}

static void test_published_modes(Cylinder *cylinder, G_GNUC_UNUSED const void *data) {
  g_autoptr(BlAcoustics) plain = modes_of(cylinder, false), slipping = modes_of(cylinder, true);
  const BlMode *mode = &plain->modes[0];
  assert_close(plain->mean_pressure, 15.6e6, 0.015);
  g_assert_true(mode->frequency > 258 && mode->frequency < 273);
  assert_close(mode->decay, 28.18, 0.05);
  assert_close(mode->turning_decay, 8.26, 0.01);
  assert_close(slipping->modes[0].decay, 19.97, 0.05);
  assert_close(slipping->modes[0].decay, mode->nozzle_decay, 1e-9);
  g_assert_cmpuint(plain->mode_count, ==, 5);
  assert_close(plain->modes[4].frequency, 5 * mode->frequency, 0.005);
  for (size_t i = 0; plain->positions[i] < 2; i++) {
    double phase = 2 * G_PI * mode->frequency / sqrt(1.214 * 330.98 * 2980) * plain->positions[i];
    g_assert_cmpfloat_with_epsilon(mode->pressure[i], cos(phase), 0.02);
    g_assert_cmpfloat_with_epsilon(mode->velocity[i], sin(phase), 0.02);
  }
}

static void test_sweep(Cylinder *cylinder, G_GNUC_UNUSED const void *data) {
  BlAcousticsOptions options = bl_acoustics_options();
  BlAcousticsSweep *sweep = bl_acoustics_sweep(cylinder->motor, cylinder->burnback, &options, 4, NULL, NULL);
  g_assert_cmpuint(sweep->count, ==, 4);
  /* Flow turning is the injection speed over the radius, and that speed falls as pressure rises. */
  assert_close(sweep->moments[2]->modes[0].turning_decay, 8.26 / (1.1 * 1.1), 0.02);
  bl_acoustics_sweep_free(sweep);
}

/* Over four periods, from the start of period number `from`. */
static double complex tone(const BlPulse *pulse, double frequency, double from) {
  double complex sum = 0;
  for (size_t i = 0; i < pulse->sample_count; i++) {
    double cycles = pulse->times[i] * frequency, place = (cycles - from) / 4;
    if (place > 0 && place < 1)
      sum += pulse->pressures[i] * (1 - cos(2 * G_PI * place)) * cexp(-2 * I * G_PI * cycles);
  }
  return sum;
}

/* The two calculations share only the geometry. */
static void test_pulse_rings_the_modes(Cylinder *cylinder, G_GNUC_UNUSED const void *data) {
  g_autoptr(BlAcoustics) acoustics = modes_of(cylinder, false);
  double frequency = acoustics->modes[0].frequency;
  BlPulseOptions options = bl_pulse_options();
  options.amplitude = 1e-3;
  options.duration = 16 / frequency;
  g_autoptr(BlPulse) pulse = bl_pulse_new(cylinder->motor, cylinder->burnback, &options, NULL, NULL);
  double complex fading = clog(tone(pulse, frequency, 11) / tone(pulse, frequency, 1)) * frequency / 10;
  g_test_message("pulse: decay %.2f/s, %.2f Hz", -creal(fading), frequency + cimag(fading) / (2 * G_PI));
  assert_close(-creal(fading), 28.18, 0.05);
  g_assert_cmpfloat(fabs(cimag(fading)) / (2 * G_PI), <, 0.003 * frequency);
  size_t loudest = 8;
  for (size_t i = loudest; pulse->frequencies[i] < 1.5 * frequency; i++)
    loudest = pulse->amplitudes[i] > pulse->amplitudes[loudest] ? i : loudest;
  assert_close(pulse->frequencies[loudest], frequency, 0.02);
}

/* A sine wave becomes a sawtooth, with one crest and one trough to a wavelength and no ripples between. */
static void test_steepening(Cylinder *cylinder, G_GNUC_UNUSED const void *data) {
  BlPulseOptions options = {0, NAN, true, 0.2, 3600, 1.8e-3, 2000};
  g_autoptr(BlPulse) pulse = bl_pulse_new(cylinder->motor, cylinder->burnback, &options, NULL, NULL);
  double rise = 0, fall = 0, travel = 0, low = 0, high = 0, wavelength = 1094.0 / 3600;
  for (size_t i = 1; pulse->positions[i] < 1 + wavelength; i++) {
    double change = pulse->last_pressures[i] - pulse->last_pressures[i - 1];
    if (pulse->positions[i] < 1)
      continue;
    rise = fmax(rise, change);
    fall = fmax(fall, -change);
    travel += fabs(change);
    low = fmin(low, pulse->last_pressures[i]);
    high = fmax(high, pulse->last_pressures[i]);
  }
  g_test_message("front %.0f times as steep as the back; travel %.3f", fall / rise,
                 travel / (2 * (high - low)));
  g_assert_cmpfloat(fall, >, 15 * rise);
  g_assert_cmpfloat(travel, <, 1.05 * 2 * (high - low));
}

static void test_refusals(Cylinder *cylinder, G_GNUC_UNUSED const void *data) {
  const BlAcousticsOptions faults[] = {{1, NAN, 5},  {NAN, NAN, 5}, {0, NAN, 0},
                                       {0, NAN, 21}, {0, -1, 5},    {0, 5, 5}};
  for (size_t i = 0; i < G_N_ELEMENTS(faults); i++)
    g_assert_null(bl_acoustics_new(cylinder->motor, cylinder->burnback, &faults[i], NULL));
  const BlPulseOptions pulses[] = {{0, NAN, true, 0.9, NAN, NAN, 100},
                                   {0, NAN, true, 0.1, 1e6, NAN, 100},
                                   {0, NAN, true, 0.1, NAN, 100, 100},
                                   {0, NAN, true, 0.1, NAN, NAN, 2}};
  for (size_t i = 0; i < G_N_ELEMENTS(pulses); i++)
    g_assert_null(bl_pulse_new(cylinder->motor, cylinder->burnback, &pulses[i], NULL, NULL));
}

static void test_spectrum(void) {
  double values[256], amplitudes[256];
  for (int i = 0; i < 256; i++)
    values[i] = 7 + 3 * sin(2 * G_PI * 20 * i / 256);
  bl_spectrum(values, 256, amplitudes);
  assert_close(amplitudes[40], 3.0, 1e-9);
  g_assert_cmpfloat(amplitudes[0] + amplitudes[100], <, 1e-9);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add("/acoustics/published-modes", Cylinder, NULL, set_up, test_published_modes, tear_down);
  g_test_add("/acoustics/sweep", Cylinder, NULL, set_up, test_sweep, tear_down);
  g_test_add("/acoustics/pulse-rings-the-modes", Cylinder, NULL, set_up, test_pulse_rings_the_modes,
             tear_down);
  g_test_add("/acoustics/steepening", Cylinder, NULL, set_up, test_steepening, tear_down);
  g_test_add("/acoustics/refusals", Cylinder, NULL, set_up, test_refusals, tear_down);
  g_test_add_func("/acoustics/spectrum", test_spectrum);
  return g_test_run();
}
