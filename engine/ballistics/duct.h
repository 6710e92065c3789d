/* The quasi-1D Euler equations for a mixture of perfect gases, by second-order finite volumes
 * (MUSCL-Hancock). It knows nothing of motors.
 *
 * Cell i lies between faces i and i + 1. A cell's volume may exceed that of its duct; the rest is a cavity,
 * whose gas shares the cell's state but does not move. */
#pragma once

#include "ballistics/riemann.h"
#include "combustion/gas.h"

/* What a cell holds, or gains each second; or what crosses a face each second. */
typedef struct {
  double *mass, *momentum, *energy, *constant, *capacity;
} BlAmounts;

typedef struct {
  double *density, *velocity, *pressure, *constant, *heat;
} BlStates;

typedef struct {
  size_t count;
  size_t first; /* the cells before it are not in use; its upstream face is a wall */
  bool exact;   /* Godunov's flux in place of SLAU2 */
  bool sudden;  /* a step that widens loses total pressure */

  /* The shape. Set it, then call bl_duct_shape() or bl_duct_reshape(). */
  double *lengths, *areas, *volumes;
  size_t stepped_from; /* every face from this one to the throat is treated as a step */
  size_t throat;       /* a face, or 0 if there is none */
  double throat_area;
  bool sealed;        /* the throat is a wall */
  BlGasState outside; /* beyond the last face; with no density, that face is a wall */

  BlAmounts held, sources;
  double *drag; /* the force on a cell is -drag * density * u |u| */

  BlStates states;                             /* of the cells; kept up to date */
  double longest_step;                         /* that is stable; NAN once the flow has broken down */
  double expelled_mass, expelled_energy, work; /* through the last face; on the receding walls */

  /* Derived from the shape. */
  double *face_areas, *spreads, *smooth, *per_length, *per_volume, *duct_shares, *relative_spreads;
  size_t *steps, step_count; /* the faces at which the area jumps */
  size_t shaped_first;

  /* Scratch: the states either side of each face, the fluxes, and the force of a step on the cell after it.
   */
  BlStates before, after;
  BlAmounts fluxes;
  double *step_forces;
  double *memory;
} BlDuct;

BlDuct *bl_duct_new(size_t count);
void bl_duct_free(BlDuct *duct);

/* Takes in a new shape, before the cells are filled. */
void bl_duct_shape(BlDuct *duct);
/* Takes in a slightly changed shape. Each cell keeps its gas, which does work as it expands. */
void bl_duct_reshape(BlDuct *duct);

void bl_duct_set(BlDuct *duct, size_t cell, BlGasState state);
/* Brings the states and the longest step up to date with what the cells hold. */
void bl_duct_refresh(BlDuct *duct);

static inline BlGasState bl_states_get(const BlStates *states, size_t i) {
  return (BlGasState){states->density[i], states->velocity[i], states->pressure[i], states->constant[i],
                      states->heat[i]};
}

static inline void bl_states_put(const BlStates *states, size_t i, BlGasState state) {
  states->density[i] = state.density;
  states->velocity[i] = state.velocity;
  states->pressure[i] = state.pressure;
  states->constant[i] = state.constant;
  states->heat[i] = state.heat;
}

static inline void bl_fluxes_put(const BlAmounts *fluxes, size_t face, BlFlux flux, double area) {
  fluxes->mass[face] = flux.mass * area;
  fluxes->momentum[face] = flux.momentum * area;
  fluxes->energy[face] = flux.energy * area;
  fluxes->constant[face] = flux.constant * area;
  fluxes->capacity[face] = flux.capacity * area;
}

/* The gas of a state, brought to rest, and the pressure that it then has. */
BlGas bl_state_total(BlGasState state, double *total_pressure);

void bl_duct_clear_sources(BlDuct *duct);
/* Adds gas that is at rest, in kg/s. */
void bl_duct_add_source(BlDuct *duct, size_t cell, const BlGasMix *mix, double share);

/* `step` is at most the longest. */
void bl_duct_step(BlDuct *duct, double step);

/* Of the cells before face `end`. */
double bl_duct_mass(const BlDuct *duct, size_t end);
double bl_duct_energy(const BlDuct *duct, size_t end);

/* For bl_duct_step(): the fluxes at the two ends and at every step in area. */
void bl_duct_special_fluxes(BlDuct *duct);
