/* Shaking a motor's gas from the head end. An undisturbed twin runs alongside and is subtracted, so that even
 * a faint wave stands clear of the mean flow's own settling. */
#include <burnline/acoustics.h>

#include "analysis/moment.h"
#include "analysis/spectrum.h"
#include "ballistics/cells.h"
#include "core/i18n.h"

enum {
  SAMPLES_A_PERIOD = 48,
  MOST_SAMPLES = 1 << 18,
  USUAL_PERIODS = 40,
  MOST_PERIODS = 1000,
  FEWEST_CELLS_A_WAVE = 10
};
/* As a share of the first mode's period: short enough to ring the first eight modes or so. */
static const double pulse_length = 0.15;

typedef struct {
  BlPulseOptions options;
  double period; /* of the first mode */
  BlCells *shaken, *calm;
  double time;
} Shaker;

BlPulseOptions bl_pulse_options(void) {
  return (BlPulseOptions){
      .throat_diameter = NAN, .amplitude = 0.01, .frequency = NAN, .duration = NAN, .cells = 200};
}

static bool find_period(Shaker *shaker, const BlMotor *motor, const BlBurnback *burnback, BlError *error) {
  BlAcousticsOptions options = {shaker->options.web, shaker->options.throat_diameter, 3};
  BlAcoustics *acoustics = bl_acoustics_new(motor, burnback, &options, error);
  if (!acoustics)
    return false;
  shaker->period = acoustics->mode_count > 0 ? 1 / acoustics->modes[0].frequency : 0;
  bl_acoustics_free(acoustics);
  return shaker->period > 0 || bl_fail(error, BL_ERROR_RUN, _("the gas has no axial mode at this web"));
}

static bool complete_options(Shaker *shaker, BlError *error) {
  BlPulseOptions *options = &shaker->options;
  if (!options->forcing || isnan(options->frequency))
    options->frequency = 1 / shaker->period;
  if (isnan(options->duration))
    options->duration = USUAL_PERIODS * shaker->period;
  double highest = 2.0 * (double)options->cells / FEWEST_CELLS_A_WAVE / shaker->period;
  if (options->cells < 20 || options->cells > 5000)
    return bl_fail(error, BL_ERROR_INPUT, _("the number of cells must be from 20 to 5000"));
  if (!(options->amplitude > 0 && options->amplitude <= 0.5))
    return bl_fail(error, BL_ERROR_INPUT,
                   _("the amplitude must be above 0, and at most half the mean pressure"));
  if (!(options->frequency > 0 && options->frequency <= highest))
    return bl_fail(error, BL_ERROR_INPUT,
                   _("the frequency must be above 0, and with this many cells at most %s"),
                   bl_value_metric(highest, BL_QUANTITY_FREQUENCY).text);
  if (!(options->duration > 0 && options->duration <= MOST_PERIODS * shaker->period))
    return bl_fail(error, BL_ERROR_INPUT, _("the duration must be above 0, and for this motor at most %s"),
                   bl_value_metric(MOST_PERIODS * shaker->period, BL_QUANTITY_TIME).text);
  return true;
}

static double signal_at(const Shaker *shaker, double time) {
  if (shaker->options.forcing)
    return sin(2 * G_PI * shaker->options.frequency * time);
  double phase = time / (pulse_length * shaker->period);
  return phase < 1 ? (1 - cos(2 * G_PI * phase)) / 2 : 0;
}

/* A piston at the head: a wave of pressure p' carries a mass flux p' / c. */
static void push(const Shaker *shaker, double time) {
  BlDuct *duct = shaker->shaken->duct;
  const BlDuct *calm = shaker->calm->duct;
  size_t cell = duct->first;
  BlGasState mean = bl_states_get(&calm->states, cell);
  double flow = shaker->options.amplitude * signal_at(shaker, time) * mean.pressure * duct->areas[cell] /
                bl_state_sound(&mean);
  BlFlux flux = bl_flux_carrying(flow, 0, bl_states_get(&duct->states, cell));
  duct->sources.mass[cell] = calm->sources.mass[cell] + flux.mass;
  duct->sources.momentum[cell] = flux.momentum;
  duct->sources.energy[cell] = calm->sources.energy[cell] + flux.energy;
  duct->sources.constant[cell] = calm->sources.constant[cell] + flux.constant;
  duct->sources.capacity[cell] = calm->sources.capacity[cell] + flux.capacity;
}

static bool shake(Shaker *shaker, double span, BlError *error) {
  BlDuct *shaken = shaker->shaken->duct, *calm = shaker->calm->duct;
  while (span > 0) {
    if (!(shaken->longest_step > 0 && calm->longest_step > 0))
      return bl_fail(error, BL_ERROR_RUN, _("the flow breaks down; try a smaller amplitude"));
    double step = span / ceil(span / fmin(shaken->longest_step, calm->longest_step));
    push(shaker, shaker->time + step / 2);
    bl_duct_step(shaken, step);
    bl_duct_step(calm, step);
    shaker->time += step;
    span -= step;
  }
  return true;
}

static double departure(const Shaker *shaker, size_t cell) {
  return shaker->shaken->duct->states.pressure[cell] - shaker->calm->duct->states.pressure[cell];
}

static BlPulse *empty_pulse(const Shaker *shaker) {
  const BlDuct *duct = shaker->calm->duct;
  double wanted =
      shaker->options.duration * fmax(shaker->options.frequency, 1 / shaker->period) * SAMPLES_A_PERIOD;
  size_t count = 64, points = duct->throat - duct->first;
  while ((double)count < wanted && count < MOST_SAMPLES)
    count *= 2;
  BlPulse *pulse = g_new(BlPulse, 1);
  *pulse = (BlPulse){shaker->calm->firing->chamber.head_pressure,
                     count,
                     g_new0(double, count),
                     g_new0(double, count),
                     count,
                     g_new0(double, count),
                     g_new0(double, count),
                     points,
                     g_new0(double, points),
                     g_new0(double, points)};
  return pulse;
}

static bool record_pulse(BlPulse *pulse, Shaker *shaker, BlJob *job, BlError *error) {
  size_t count = pulse->sample_count, first = shaker->calm->duct->first;
  double interval = shaker->options.duration / (double)(count - 1);
  for (size_t i = 1; i < count; i++) {
    if (!bl_job_check(job, error) || !shake(shaker, interval, error))
      return false;
    pulse->times[i] = interval * (double)i;
    pulse->pressures[i] = departure(shaker, first);
    pulse->frequencies[i] = (double)i / (2 * interval * (double)count);
    bl_job_set_progress(job, (double)(i + 1) / (double)count);
  }
  bl_spectrum(pulse->pressures, count, pulse->amplitudes);
  for (size_t i = 0; i < pulse->point_count; i++) {
    pulse->positions[i] =
        (bl_cells_position(shaker->calm, first + i) + bl_cells_position(shaker->calm, first + i + 1)) / 2;
    pulse->last_pressures[i] = departure(shaker, first + i);
  }
  return true;
}

BlPulse *bl_pulse_new(const BlMotor *motor, const BlBurnback *burnback, const BlPulseOptions *options,
                      BlJob *job, BlError *error) {
  Shaker shaker = {*options};
  if (!find_period(&shaker, motor, burnback, error) || !complete_options(&shaker, error))
    return NULL;
  BlFiring *firing = bl_moment_new(motor, burnback, options->web, options->throat_diameter, error);
  if (!firing)
    return NULL;
  shaker.shaken = bl_cells_new(firing, options->cells);
  shaker.calm = bl_cells_new(firing, options->cells);
  bl_cells_fill_steady(shaker.shaken);
  bl_cells_fill_steady(shaker.calm);
  BlPulse *pulse = empty_pulse(&shaker);
  if (!record_pulse(pulse, &shaker, job, error))
    g_clear_pointer(&pulse, bl_pulse_free);
  bl_cells_free(shaker.shaken);
  bl_cells_free(shaker.calm);
  bl_firing_free(firing);
  return pulse;
}

void bl_pulse_free(BlPulse *pulse) {
  if (!pulse)
    return;
  g_free(pulse->times);
  g_free(pulse->pressures);
  g_free(pulse->frequencies);
  g_free(pulse->amplitudes);
  g_free(pulse->positions);
  g_free(pulse->last_pressures);
  g_free(pulse);
}
