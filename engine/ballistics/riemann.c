/* Godunov's iteration for the pressure between the two waves, with each side's own gamma (Cavallini 2.4.1).
 */
#include "ballistics/riemann.h"

#include <stdbool.h>

typedef struct {
  BlGasState state;
  double gamma, sound;
} Side;

static Side side_of(BlGasState state) {
  return (Side){state, bl_state_gamma(&state), bl_state_sound(&state)};
}

/* The fall in velocity, toward the other side, across a wave that brings the side to `pressure`. */
static double wave(const Side *side, double pressure, double *slope) {
  double gamma = side->gamma, own = side->state.pressure;
  if (pressure > own) {
    double shifted = pressure + own * (gamma - 1) / (gamma + 1);
    double root = sqrt(2 / ((gamma + 1) * side->state.density * shifted));
    *slope = root * (1 - (pressure - own) / (2 * shifted));
    return (pressure - own) * root;
  }
  double cooling = pow(pressure / own, (gamma - 1) / (2 * gamma));
  *slope = side->sound * cooling / (gamma * pressure);
  return 2 * side->sound * side->state.heat * (cooling - 1);
}

/* The state at `speed` on the left of the contact. The right is its mirror image. */
static BlGasState sample_left(const Side *side, double pressure, double velocity, double speed) {
  BlGasState state = side->state;
  double gamma = side->gamma, ratio = pressure / state.pressure;
  if (ratio > 1) {
    if (speed < state.velocity - side->sound * sqrt(1 + (gamma + 1) / (2 * gamma) * (ratio - 1)))
      return state;
    double limit = (gamma - 1) / (gamma + 1);
    return (BlGasState){state.density * (ratio + limit) / (limit * ratio + 1), velocity, pressure,
                        state.constant, state.heat};
  }
  if (speed < state.velocity - side->sound)
    return state;
  double sound = side->sound - (velocity - state.velocity) * (gamma - 1) / 2;
  if (speed < velocity - sound) {
    sound =
        fmax((2 * side->sound + (gamma - 1) * (state.velocity - speed)) / (gamma + 1), 1e-3 * side->sound);
    velocity = speed + sound;
  }
  double cooling = sound / side->sound, density = state.density * pow(cooling, 2 * state.heat);
  return (BlGasState){density, velocity, density * sound * sound / gamma, state.constant, state.heat};
}

/* Between nearly equal subsonic states the waves are sound waves, to a part in a million. */
static BlGasState sample_acoustic(const Side *side, double pressure, double velocity) {
  BlGasState state = side->state;
  state.density += (pressure - state.pressure) / (side->sound * side->sound);
  state.pressure = pressure;
  state.velocity = velocity;
  return state;
}

BlGasState bl_riemann_exact(BlGasState left, BlGasState right, double speed) {
  Side a = side_of(left), b = side_of(right);
  double stiff_a = left.density * a.sound, stiff_b = right.density * b.sound;
  double closing = left.velocity - right.velocity, least = bl_lesser(left.pressure, right.pressure);
  double pressure = (stiff_b * left.pressure + stiff_a * right.pressure + stiff_a * stiff_b * closing) /
                    (stiff_a + stiff_b);
  double velocity = left.velocity - (pressure - left.pressure) / stiff_a;
  if (fabs(pressure - left.pressure) + fabs(pressure - right.pressure) < 1e-3 * least &&
      fabs(velocity - speed) < 0.99 * bl_lesser(a.sound, b.sound))
    return sample_acoustic(velocity >= speed ? &a : &b, pressure, velocity);

  /* Gases that part faster than they can expand leave a near vacuum. */
  double vacuum = 1e-12 * least, fall_a = 0, fall_b = 0;
  pressure = bl_greater(pressure, 1e-3 * least);
  for (int i = 0; i < 100; i++) {
    double slope_a = 0, slope_b = 0;
    fall_a = wave(&a, pressure, &slope_a);
    fall_b = wave(&b, pressure, &slope_b);
    double step = bl_greater((closing - fall_a - fall_b) / (slope_a + slope_b), -0.9 * pressure);
    pressure += step;
    fall_a += slope_a * step;
    fall_b += slope_b * step;
    if (fabs(step) < 1e-5 * pressure || pressure < vacuum)
      break;
  }
  double left_velocity = left.velocity - fall_a, right_velocity = right.velocity + fall_b;
  if ((left_velocity + right_velocity) / 2 >= speed)
    return sample_left(&a, pressure, left_velocity, speed);
  b.state.velocity = -right.velocity;
  BlGasState mirrored = sample_left(&b, pressure, -right_velocity, -speed);
  mirrored.velocity = -mirrored.velocity;
  return mirrored;
}
