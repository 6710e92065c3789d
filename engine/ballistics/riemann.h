/* Fluxes of the Euler equations between two states of unlike perfect gases. */
#pragma once

#include "core/parallel.h"

#include <math.h>

typedef struct {
  double density, velocity, pressure;
  double constant; /* R */
  double heat;     /* cv / R, which is 1 / (gamma - 1) */
} BlGasState;

/* Through unit area. `constant` carries mass times R, and `capacity` mass times cv. */
typedef struct {
  double mass, momentum, energy, constant, capacity;
} BlFlux;

static inline double bl_state_gamma(const BlGasState *state) {
  return 1 + 1 / state->heat;
}

static inline double bl_state_sound(const BlGasState *state) {
  return sqrt(bl_state_gamma(state) * state->pressure / state->density);
}

/* `mass` carries the gas of `upwind`, against a `pressure`. */
static inline BlFlux bl_flux_carrying(double mass, double pressure, BlGasState upwind) {
  double enthalpy =
      (upwind.heat + 1) * upwind.pressure / upwind.density + upwind.velocity * upwind.velocity / 2;
  return (BlFlux){mass, mass * upwind.velocity + pressure, mass * enthalpy, mass * upwind.constant,
                  mass * upwind.constant * upwind.heat};
}

static inline BlFlux bl_flux_of(BlGasState state) {
  return bl_flux_carrying(state.density * state.velocity, state.pressure, state);
}

/* The exact solution of the Riemann problem, where x / t is `speed`. */
BlGasState bl_riemann_exact(BlGasState left, BlGasState right, double speed);

/* Unlike fmin() and fmax(), these become single vector instructions. */
static inline double bl_lesser(double a, double b) {
  return a < b ? a : b;
}

static inline double bl_greater(double a, double b) {
  return a > b ? a : b;
}

/* All of SLAU2 that needs a root or a division. */
typedef struct {
  double sound, per_sound, speed, per_densities;
} BlFaceScales;

BL_INLINE BlFaceScales bl_face_scales(BlGasState left, BlGasState right) {
  double heats = left.heat + right.heat, stiffness = (heats + 2) * (left.pressure + right.pressure);
  double inertia = (left.density + right.density) * heats, root = 1 / sqrt(stiffness * inertia);
  return (BlFaceScales){stiffness * root, inertia * root,
                        sqrt((left.velocity * left.velocity + right.velocity * right.velocity) / 2),
                        stiffness * root * root * heats};
}

typedef struct {
  double mass, pressure;
} BlCrossing;

/* SLAU2 (Kitamura and Shima; Chakravarthy A4 to A12, with the minus sign of g restored). It has no branches,
 * so a loop over faces vectorises.
 *
 * One term is added. In slow flow SLAU2 does not resist a jump in velocity, so weak shocks ring and a
 * single-stage step is unstable; here the jump meets the gas's impedance. Smooth flow has next to no jumps,
 * so sound is not damped. */
BL_INLINE BlCrossing bl_slau2(BlGasState left, BlGasState right, BlFaceScales scales) {
  double densities = left.density + right.density, pressures = left.pressure + right.pressure;
  double sound = scales.sound, per_sound = scales.per_sound, speed = scales.speed;
  double mach_left = bl_lesser(bl_greater(left.velocity * per_sound, -1), 1);
  double mach_right = bl_lesser(bl_greater(right.velocity * per_sound, -1), 1);
  double slowness = 1 - bl_lesser(speed * per_sound, 1);
  double parting = -bl_lesser(mach_left, 0) * bl_greater(mach_right, 0);
  double speed_left = fabs(left.velocity), speed_right = fabs(right.velocity);
  double mean =
      (1 - parting) * (left.density * speed_left + right.density * speed_right) * scales.per_densities;
  double mass = (left.density * (left.velocity + mean + parting * speed_left) +
                 right.density * (right.velocity - mean - parting * speed_right) -
                 slowness * slowness * per_sound * (right.pressure - left.pressure)) /
                2;
  double from_left = (2 - mach_left) * (mach_left + 1) * (mach_left + 1) / 4;
  double from_right = (2 + mach_right) * (mach_right - 1) * (mach_right - 1) / 4;
  double pressure = (pressures + (from_left - from_right) * (left.pressure - right.pressure) +
                     speed * (from_left + from_right - 1) * densities * sound) /
                    2;
  pressure += slowness * densities * sound * (left.velocity - right.velocity) / 4;
  return (BlCrossing){mass, pressure};
}

BL_INLINE BlFlux bl_flux_upwind(BlGasState left, BlGasState right, BlCrossing crossing) {
  double mass = crossing.mass;
  BlGasState upwind = {mass > 0 ? left.density : right.density, mass > 0 ? left.velocity : right.velocity,
                       mass > 0 ? left.pressure : right.pressure, mass > 0 ? left.constant : right.constant,
                       mass > 0 ? left.heat : right.heat};
  return bl_flux_carrying(mass, crossing.pressure, upwind);
}
