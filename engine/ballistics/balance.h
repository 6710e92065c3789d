/* The chamber at one moment, when the flow along the port is steady: the pressure at which the gas made,
 * the gas stored and the gas expelled balance. */
#pragma once

#include "ballistics/firing.h"
#include "ballistics/port.h"

/* The chamber stores `gain` * (its mass of gas) - `offset` kg/s. Both are zero in equilibrium. */
typedef struct {
  double gain, offset;
  double held, step; /* the mass of gas before the step, and its length */
} BlStorage;

typedef struct {
  BlFiring *firing; /* borrowed */
  bool one_dimensional, erosive;
  double *made;          /* by each station, kg/s */
  double *flows;         /* at each station's edges */
  double *ratios;        /* of each station's pressure to the nozzle's */
  double *volume_shares; /* of the gas's volume, upstream of each edge */
  BlPortState *heads, *afts;
  double head_ratio;
  double packed_volume; /* the gas's mass over its density at rest at the nozzle */
} BlBalance;

BlBalance *bl_balance_new(BlFiring *firing, bool one_dimensional);
void bl_balance_free(BlBalance *balance);

/* Finds the nozzle pressure, starting from `guess`, and fills the firing's chamber and flows. */
bool bl_balance_solve(BlBalance *balance, const BlStorage *storage, double guess, BlError *error);
/* The same at a given nozzle pressure: the chamber stores whatever is left over. */
bool bl_balance_hold(BlBalance *balance, double pressure, BlError *error);
