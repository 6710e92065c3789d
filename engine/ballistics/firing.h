/* The state of a firing that outlives any one flow model: grain, nozzle, clock, totals and record.
 *
 * A model's step is: bl_firing_advance(); solve the flow and fill `chamber` and `flows`;
 * bl_firing_account(); and, as often as it sees fit, bl_firing_sample() and bl_firing_frame(). */
#pragma once

#include "ballistics/burning.h"
#include "ballistics/record.h"

/* In pascals. The unsteady solver needs some gas outside, and a firing is over by then. */
#define BL_NEAR_VACUUM 100.0

typedef struct {
  double pressure, velocity, density, temperature, mach, mass_flux;
  double surface_temperature; /* of propellant that has not lit */
} BlStationFlow;

typedef struct {
  double head_pressure, nozzle_pressure;
  BlProducts products;
  double generation, igniter_flow, mass_flow; /* kg/s */
  double gas_mass;
  double peak_flux, peak_mach;
} BlChamber;

typedef struct {
  BlResults *record;
  const BlMotor *motor; /* the record's */
  BlGrainState *grain;
  BlBurning *burning;
  BlNozzle nozzle;
  bool sudden_expansion;
  double fill_pressure;

  double time;
  BlChamber chamber;
  BlStationFlow *flows;
  BlJet jet;

  /* Gas that one flow model held and the next has no place for, chiefly cold fill gas trapped at the head. */
  double pocket_mass;
  double peak_pressure, first_volume;
  double impulse, expelled_mass, mean_web;
  double last_mass_flow, mean_rate;
  double dynamic_change; /* what bl_burning_finish_step() last returned */

  double *patch_scratch, *station_scratch;
} BlFiring;

/* `transient` is false for equilibrium, which has neither seal nor dynamic burning. */
BlFiring *bl_firing_new(const BlMotor *motor, const BlBurnback *burnback, bool transient, BlError *error);
/* For equilibrium with the same web burnt everywhere. */
BlFiring *bl_firing_at_web(const BlMotor *motor, const BlBurnback *burnback, double web, BlError *error);
/* In equilibrium, with the clock and throat of `old`, whose grain it succeeds. NULL if nothing burns. */
BlFiring *bl_firing_succeed(BlFiring *old);
void bl_firing_free(BlFiring *firing);

/* Lets an on-line surface move by a map, whose means are the patches' present speeds. */
void bl_firing_set_speeds(BlFiring *firing, const BlSpeedMap *map);
/* Moves the clock, the grain and the throat. */
bool bl_firing_advance(BlFiring *firing, const double *depths, double step, BlError *error);
/* Finds the thrust, and adds the step just made to the totals. Fails if the pressure has run away. */
bool bl_firing_account(BlFiring *firing, double step, BlError *error);

void bl_firing_sample(BlFiring *firing);
void bl_firing_frame(BlFiring *firing);

/* Until this holds, thin gas rushes about at speeds that say nothing of the design. Flows are in kg/s. */
static inline bool bl_chamber_filled(double made, double igniter, double expelled) {
  return expelled > 0.9 * made && igniter < 0.01 * made;
}

/* Of the propellant that is still to burn. */
double bl_firing_mass_to_burn(const BlFiring *firing);
/* The gas's volume, with the nozzle's convergent. */
double bl_firing_volume(const BlFiring *firing);
/* The volume that the surface sweeps at the present burn rates, in m3/s. */
double bl_firing_volume_rate(const BlFiring *firing);
bool bl_firing_choked(const BlFiring *firing);
/* Whether the grain is spent and the chamber has emptied. */
bool bl_firing_over(const BlFiring *firing);
