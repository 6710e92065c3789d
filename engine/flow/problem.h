/* A flow to be solved: its fluid, its space and its boundaries. */
#pragma once

#include "flow/mesh.h"

/* The unknowns of a cell. The particles are described against the gas: their mass for each unit of its mass,
 * and their velocity and temperature less its own. */
enum {
  FLOW_PRESSURE,
  FLOW_TEMPERATURE,
  FLOW_VELOCITY,
  FLOW_GAS_COUNT = FLOW_VELOCITY + 3,
  FLOW_K = FLOW_GAS_COUNT,
  FLOW_EPSILON,
  FLOW_LOAD,
  FLOW_WARMTH,
  FLOW_SLIP,
  FLOW_COUNT = FLOW_SLIP + 3,
};

/* What is conserved, in the same places. The turbulence's are density times its unknowns. */
enum {
  FLOW_MASS,
  FLOW_ENERGY,
  FLOW_MOMENTUM,
  FLOW_PARTICLE_MASS = FLOW_LOAD,
  FLOW_PARTICLE_ENERGY,
  FLOW_PARTICLE_MOMENTUM,
};

typedef struct {
  double of[FLOW_COUNT];
} FlowState;

static inline BlVec flow_vector(const double *components) {
  return (BlVec){components[0], components[1], components[2]};
}

static inline void flow_set_vector(double *components, BlVec vector) {
  components[0] = vector.x;
  components[1] = vector.y;
  components[2] = vector.z;
}

typedef struct {
  double gamma, constant;
  double viscosity, conductivity; /* the particles feel them even in inviscid flow */
  bool viscous, turbulent;
  double particle_load; /* a typical one; zero for no particles */
  double particle_diameter, particle_density, particle_heat;
  bool full_impedance;   /* Roe's own dissipation, even in slow flow */
  double mixing;         /* of an artificial viscosity, as the square of its length in cells; or zero */
  double profile_mixing; /* the share of that which the change of axial speed with radius stirs up */
} FlowFluid;

static inline double flow_cp(const FlowFluid *fluid) {
  return fluid->gamma * fluid->constant / (fluid->gamma - 1);
}

static inline double flow_density(const FlowFluid *fluid, const double *gas) {
  return gas[FLOW_PRESSURE] / (fluid->constant * gas[FLOW_TEMPERATURE]);
}

static inline double flow_sound(const FlowFluid *fluid, const double *gas) {
  return sqrt(fluid->gamma * fluid->constant * gas[FLOW_TEMPERATURE]);
}

/* For each unit of volume, and back. */
FlowState flow_conserved(const FlowFluid *fluid, const FlowState *state);
FlowState flow_primitive(const FlowFluid *fluid, const FlowState *conserved);

typedef enum {
  FLOW_WALL,      /* moves at the outside velocity; adiabatic if the outside temperature is zero */
  FLOW_SYMMETRY,  /* a plane or the axis */
  FLOW_INJECTION, /* gas enters along the normal, with the outside temperature as its total */
  FLOW_OUTFLOW,   /* at the outside pressure, unless it is choked or supersonic */
  FLOW_OPEN,      /* faces the outside state */
} FlowBoundaryKind;

typedef struct {
  FlowBoundaryKind kind;
  FlowState outside;
  double mass_flux, exponent; /* injected gas: mass_flux (p / outside pressure)^exponent */
} FlowBoundary;

typedef struct FlowSolver FlowSolver;

typedef struct {
  FlowDomain domain;
  FlowFluid fluid;
  bool drained; /* as for flow_mesh_new() */
  void *data;
  FlowState (*start)(void *data, const FlowCell *cell);
  FlowBoundary (*boundary)(void *data, const FlowRim *rim);
  /* Each may be NULL, is collective, and may change the solver's boundaries: the first on a new mesh, and the
   * second before each iteration. */
  void (*meshed)(void *data, FlowSolver *solver);
  void (*follow)(void *data, FlowSolver *solver);
} FlowProblem;
