/* Fluxes through a unit of area. A gas is pressure, temperature and velocity; a flux is mass, energy and
 * momentum. */
#pragma once

#include "flow/solver.h"

#define FLOW_INLINE static inline __attribute__((always_inline))

/* Unlike fmin() and fmax(), these need no call. */
FLOW_INLINE double flow_lesser(double a, double b) {
  return a < b ? a : b;
}

FLOW_INLINE double flow_greater(double a, double b) {
  return a > b ? a : b;
}

/* Van Albada's limiter, as a factor on a cell's slope. `jump` is the change to the next cell and `expected`
 * the slope's estimate of it. Changes much smaller than the root of `noise` are left alone. */
FLOW_INLINE double flow_limiter(double jump, double expected, double noise) {
  double behind = 2 * expected - jump;
  return flow_greater(2 * jump * behind + noise, 0) / (jump * jump + behind * behind + noise);
}

/* The share of the acoustic impedance that resists a jump in velocity. In slow flow all of it would swamp the
 * true differences of pressure (Rieper's correction). */
FLOW_INLINE double flow_impedance_share(const FlowFluid *fluid, double mach_squared) {
  const double least = fluid->full_impedance ? 1 : 0.2;
  return sqrt(flow_lesser(mach_squared + least * least, 1));
}

/* Harten's entropy fix: the size of a wave's speed, rounded off below `width`. */
FLOW_INLINE double flow_rounded_speed(double speed, double width) {
  return fabs(speed) >= width ? fabs(speed) : (speed * speed + width * width) / (2 * width);
}

FLOW_INLINE void flow_add_carrying(FlowGas *flux, double mass, double enthalpy, BlVec velocity, BlVec push) {
  flux->of[FLOW_MASS] += mass;
  flux->of[FLOW_ENERGY] += mass * enthalpy;
  flow_set_vector(flux->of + FLOW_MOMENTUM,
                  bl_vec_add(flow_vector(flux->of + FLOW_MOMENTUM), bl_vec_step(push, mass, velocity)));
}

/* Roe's flux. */
FLOW_INLINE FlowGas flow_roe(const FlowFluid *fluid, const double *left, const double *right, BlVec normal) {
  double cp = flow_cp(fluid), rho_l = flow_density(fluid, left), rho_r = flow_density(fluid, right);
  BlVec u_l = flow_vector(left + FLOW_VELOCITY), u_r = flow_vector(right + FLOW_VELOCITY);
  double h_l = cp * left[FLOW_TEMPERATURE] + bl_vec_dot(u_l, u_l) / 2;
  double h_r = cp * right[FLOW_TEMPERATURE] + bl_vec_dot(u_r, u_r) / 2;
  double rho = sqrt(rho_l * rho_r), share = rho / (rho_l + rho), h = h_l + share * (h_r - h_l);
  BlVec u = bl_vec_mix(u_l, u_r, share), du = bl_vec_sub(u_r, u_l);
  double q2 = bl_vec_dot(u, u), c2 = (fluid->gamma - 1) * (h - q2 / 2), c = sqrt(c2), per_c2 = 1 / c2;
  double un = bl_vec_dot(u, normal), dun = bl_vec_dot(du, normal),
         dp = right[FLOW_PRESSURE] - left[FLOW_PRESSURE];

  double push = rho * c * dun * flow_impedance_share(fluid, q2 * per_c2), width = 0.1 * c + fabs(dun);
  double slow = flow_rounded_speed(un - c, width) * (dp - push) * per_c2 / 2;
  double fast = flow_rounded_speed(un + c, width) * (dp + push) * per_c2 / 2;
  double drift = flow_rounded_speed(un, 0.002 * c + 0.05 * sqrt(q2));
  double entropy = drift * (rho_r - rho_l - dp * per_c2);
  BlVec shear = bl_vec_scale(bl_vec_step(du, -dun, normal), drift * rho);

  FlowGas flux = {0};
  double pressure = (left[FLOW_PRESSURE] + right[FLOW_PRESSURE] - (fast - slow) * c) / 2;
  flow_add_carrying(&flux, rho_l * bl_vec_dot(u_l, normal) / 2, h_l, u_l, bl_vec_scale(normal, pressure));
  flow_add_carrying(&flux, rho_r * bl_vec_dot(u_r, normal) / 2, h_r, u_r, bl_vec_scale(shear, -0.5));
  flow_add_carrying(&flux, -(slow + fast + entropy) / 2, h, u, (BlVec){0});
  flux.of[FLOW_ENERGY] -= ((fast - slow) * c * un + entropy * (q2 / 2 - h) + bl_vec_dot(shear, u)) / 2;
  return flux;
}

/* Particles have no pressure, so each side's cross a face only if they move toward it. `side` is 0 or 1. */
FLOW_INLINE double flow_carrier(double gas_flux, const FlowCarried *carried, int side) {
  return side ? flow_lesser(gas_flux + carried->drift, 0) : flow_greater(gas_flux + carried->drift, 0);
}

/* Adds the energy and momentum of a `mass` flux of particles. */
FLOW_INLINE void flow_add_particles(FlowGas *flux, const FlowFluid *fluid, double mass, const double *gas,
                                    const FlowCarried *carried) {
  BlVec velocity = bl_vec_add(flow_vector(gas + FLOW_VELOCITY), flow_vector(carried->slip));
  double gas_mass = flux->of[FLOW_MASS];
  flow_add_carrying(flux, mass,
                    fluid->particle_heat * (gas[FLOW_TEMPERATURE] + carried->warmth) +
                        bl_vec_dot(velocity, velocity) / 2,
                    velocity, (BlVec){0});
  flux->of[FLOW_MASS] = gas_mass;
}

/* The divergence of the velocity. `hoop_rate` is v / r in axisymmetric flow, and otherwise zero. */
FLOW_INLINE double flow_divergence(const FlowSlopes *slopes, double hoop_rate) {
  const BlVec *u = slopes->of + FLOW_VELOCITY;
  return u[0].x + u[1].y + u[2].z + hoop_rate;
}

FLOW_INLINE double flow_hoop_rate(const FlowCell *cell, const double *gas) {
  return gas[FLOW_VELOCITY + 1] * cell->hoop / cell->volume;
}

/* The viscous force on a unit of area. */
FLOW_INLINE BlVec flow_traction(double viscosity, const FlowSlopes *slopes, double hoop_rate, BlVec normal) {
  const BlVec *u = slopes->of + FLOW_VELOCITY;
  BlVec along = {bl_vec_dot(u[0], normal), bl_vec_dot(u[1], normal), bl_vec_dot(u[2], normal)};
  BlVec sum = bl_vec_step(bl_vec_step(bl_vec_step(along, normal.x, u[0]), normal.y, u[1]), normal.z, u[2]);
  return bl_vec_scale(bl_vec_step(sum, -2 * flow_divergence(slopes, hoop_rate) / 3, normal), viscosity);
}

FLOW_INLINE void flow_add_stress(FlowGas *flux, BlVec traction, BlVec velocity, double heat) {
  flux->of[FLOW_ENERGY] += heat - bl_vec_dot(traction, velocity);
  flow_set_vector(flux->of + FLOW_MOMENTUM, bl_vec_sub(flow_vector(flux->of + FLOW_MOMENTUM), traction));
}

/* With a turbulent Prandtl number of 0.9. */
FLOW_INLINE double flow_conductivity(const FlowFluid *fluid, double eddy_viscosity) {
  return fluid->conductivity + eddy_viscosity * flow_cp(fluid) / 0.9;
}

/* Out through a rim, from the gas at the cell's `centre` and at the `face`. `slopes` may be NULL. The second
 * side of the crossing is the gas that enters. */
FlowCrossing flow_rim_crossing(const FlowSolver *solver, int rim, const double *centre, const double *face,
                               const FlowSlopes *slopes);
/* The particles that a boundary offers. */
FlowCarried flow_outside_particles(const FlowSolver *solver, int rim);
