/* Finding the modes. Those of still gas lie on the imaginary axis, where a scan finds them all; each is then
 * followed as the mean flow is turned up. */
#include <burnline/acoustics.h>

#include "analysis/moment.h"
#include "analysis/waves.h"
#include "core/i18n.h"

enum { CELLS = 400, SCANS_A_MODE = 16, FEWEST_CELLS_A_WAVE = 8, MOST_SWEEP_STEPS = 1000 };

BlAcousticsOptions bl_acoustics_options(void) {
  return (BlAcousticsOptions){.throat_diameter = NAN, .modes = 5};
}

const char *bl_acoustics_caveat(void) {
  return _(
      "These decay rates are the damping by the nozzle and by flow turning. They are not a verdict on "
      "stability: the propellant's response, which drives oscillations, and damping by particles are left "
      "out.");
}

/* The secant method. Returns NAN if it does not settle. */
static double complex refine(const BlWaves *waves, double complex guess) {
  double complex before = guess * (1 + 1e-4), miss_before = bl_waves_miss(waves, before, NULL);
  double longest = 0.5 / bl_waves_crossing_time(waves);
  for (int i = 0; i < 40; i++) {
    double complex miss = bl_waves_miss(waves, guess, NULL);
    double complex step = -miss * (guess - before) / (miss - miss_before);
    before = guess;
    miss_before = miss;
    guess += cabs(step) > longest ? step * longest / cabs(step) : step;
    if (!(cabs(step) > 1e-7 * cabs(guess)))
      return guess;
  }
  return NAN;
}

static size_t scan_still_gas(BlWaves *waves, double complex *roots, size_t wanted) {
  double stride = G_PI / bl_waves_crossing_time(waves) / SCANS_A_MODE, before = 0, frequency = stride / 16;
  size_t count = 0, scans = MAX(2 * bl_waves_count(waves) / FEWEST_CELLS_A_WAVE, 2) * SCANS_A_MODE;
  bl_waves_set(waves, 0, false);
  for (size_t i = 0; i < scans && count < wanted; i++) {
    double miss = cimag(bl_waves_miss(waves, I * frequency, NULL));
    if (miss * before < 0)
      roots[count++] = I * (frequency - stride * miss / (miss - before));
    before = miss;
    frequency += stride;
  }
  return count;
}

static void turn_up_flow(BlWaves *waves, double complex *roots, size_t count, int stages) {
  double complex moves[BL_MOST_MODES] = {0};
  for (int stage = 1; stage <= stages; stage++) {
    bl_waves_set(waves, (double)stage / stages, false);
    for (size_t i = 0; i < count; i++) {
      double complex root = refine(waves, roots[i] + moves[i]);
      moves[i] = root - roots[i];
      roots[i] = root;
    }
  }
}

static BlMode describe(const BlWaves *waves, double complex root, double complex slipping) {
  size_t points = bl_waves_count(waves) + 1;
  g_autofree double complex *shape = g_new(double complex, 2 * points);
  bl_waves_miss(waves, root, shape);
  double complex largest = 1;
  for (size_t i = 0; i < points; i++)
    largest = cabs(shape[2 * i]) > cabs(largest) ? shape[2 * i] : largest;
  largest *= creal(largest) < 0 ? -1 : 1;
  BlMode mode = {cimag(root) / (2 * G_PI), -creal(root),          -creal(slipping),
                 creal(slipping - root),   g_new(double, points), g_new(double, points)};
  for (size_t i = 0; i < points; i++) {
    mode.pressure[i] = creal(shape[2 * i] / largest);
    mode.velocity[i] = -cimag(shape[2 * i + 1] / largest);
  }
  return mode;
}

static void find_modes(BlAcoustics *acoustics, BlWaves *waves, const BlAcousticsOptions *options,
                       double mach) {
  double complex roots[BL_MOST_MODES], slipping[BL_MOST_MODES];
  size_t count = scan_still_gas(waves, roots, options->modes);
  turn_up_flow(waves, roots, count, 2 + (int)(16 * mach));
  bl_waves_set(waves, 1, true);
  for (size_t i = 0; i < count; i++)
    slipping[i] = refine(waves, roots[i]);
  bl_waves_set(waves, 1, options->slip);
  acoustics->modes = g_new(BlMode, count);
  double below = 0;
  for (size_t i = 0; i < count; i++) {
    double complex root = options->slip ? slipping[i] : roots[i];
    /* A mode may be damped until it no longer swings, or be lost to its neighbour. */
    if (!isfinite(creal(root + slipping[i])) || !(cimag(root) > below + 1e-4 * cabs(root)))
      continue;
    below = cimag(root);
    acoustics->modes[acoustics->mode_count++] = describe(waves, root, slipping[i]);
  }
}

BlAcoustics *bl_acoustics_new(const BlMotor *motor, const BlBurnback *burnback,
                              const BlAcousticsOptions *options, BlError *error) {
  if (options->modes < 1 || options->modes > BL_MOST_MODES) {
    bl_fail(error, BL_ERROR_INPUT, _("the number of modes must be from 1 to %d"), BL_MOST_MODES);
    return NULL;
  }
  BlFiring *firing = bl_moment_new(motor, burnback, options->web, options->throat_diameter, error);
  if (!firing)
    return NULL;
  BlCells *cells = bl_cells_new(firing, CELLS);
  BlWaves *waves = bl_waves_new(cells);
  BlAcoustics *acoustics = g_new(BlAcoustics, 1);
  *acoustics =
      (BlAcoustics){options->web, firing->chamber.head_pressure, .point_count = bl_waves_count(waves) + 1};
  acoustics->positions = g_new(double, acoustics->point_count);
  for (size_t i = 0; i < acoustics->point_count; i++)
    acoustics->positions[i] = bl_cells_position(cells, cells->duct->first + i);
  find_modes(acoustics, waves, options, firing->chamber.peak_mach);
  bl_waves_free(waves);
  bl_cells_free(cells);
  bl_firing_free(firing);
  return acoustics;
}

void bl_acoustics_free(BlAcoustics *acoustics) {
  if (!acoustics)
    return;
  for (size_t i = 0; i < acoustics->mode_count; i++) {
    g_free(acoustics->modes[i].pressure);
    g_free(acoustics->modes[i].velocity);
  }
  g_free(acoustics->modes);
  g_free(acoustics->positions);
  g_free(acoustics);
}

static bool sweep_webs(BlAcousticsSweep *sweep, const BlMotor *motor, const BlBurnback *burnback,
                       BlAcousticsOptions options, size_t steps, BlJob *job, BlError *error) {
  for (size_t i = 0; i < steps; i++) {
    if (!bl_job_check(job, error))
      return false;
    options.web = bl_burnback_web(burnback) * (double)i / (double)steps;
    /* If every web fails, the first failure is the one to tell. */
    sweep->moments[sweep->count] = bl_acoustics_new(motor, burnback, &options, i == 0 ? error : NULL);
    sweep->count += sweep->moments[sweep->count] != NULL;
    bl_job_set_progress(job, (double)(i + 1) / (double)steps);
  }
  return sweep->count > 0;
}

BlAcousticsSweep *bl_acoustics_sweep(const BlMotor *motor, const BlBurnback *burnback,
                                     const BlAcousticsOptions *options, size_t steps, BlJob *job,
                                     BlError *error) {
  if (steps < 1 || steps > MOST_SWEEP_STEPS) {
    bl_fail(error, BL_ERROR_INPUT, _("a sweep has from 1 to %d steps"), MOST_SWEEP_STEPS);
    return NULL;
  }
  BlAcousticsSweep *sweep = g_new(BlAcousticsSweep, 1);
  *sweep = (BlAcousticsSweep){0, g_new(BlAcoustics *, steps)};
  if (!sweep_webs(sweep, motor, burnback, *options, steps, job, error))
    g_clear_pointer(&sweep, bl_acoustics_sweep_free);
  return sweep;
}

void bl_acoustics_sweep_free(BlAcousticsSweep *sweep) {
  if (!sweep)
    return;
  for (size_t i = 0; i < sweep->count; i++)
    bl_acoustics_free(sweep->moments[i]);
  g_free(sweep->moments);
  g_free(sweep);
}
