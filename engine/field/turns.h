/* The turns of a whole burn: each a steady flow, and then a move of the surface. They are kept as the flow is
 * solved, so that the grain can be taken through them again without it. */
#pragma once

#include "ballistics/firing.h"

#include <burnline/flow-field.h>

/* The arrays are borrowed. */
typedef struct {
  double throat, nozzle_pressure, discharge;
  const double *webs;      /* of the patches */
  const double *pressures; /* of the stations */
  /* Only where the surface moves at its local rate: */
  const double *erosive_rates; /* of the patches */
  BlSpeedMap speeds;
  double parts; /* equal advances that lead to the next turn */
} FlowTurn;

/* Whether a burn that has made these turns moves its surface at the local rate. Those in 3D do, except in
 * files of version 1. */
bool flow_turns_are_local(const BlFlowField *field);
/* An unburnt firing. If it is `local`, its motor is a copy with on-line coupling. */
BlFiring *flow_firing_new(const BlMotor *motor, bool local, BlCache *cache, BlJob *job, BlError *error);

/* Adds to BL_FLOW_STEPS, and to BL_FLOW_SPEEDS if the turn has erosive rates. */
void flow_turn_note(BlFlowField *field, const BlGrainState *grain, const FlowTurn *turn);
/* The FlowTurns of a field, which they borrow from; or NULL if they are not of this grain. */
GArray *flow_turns_read(const BlFlowField *field, const BlGrainState *grain);

/* Burns each station at its pressure, with the erosion of the port's mean flow. */
void flow_burn_stations(BlFiring *firing, const double *pressures);
/* Gives the patches the rates of a turn. */
void flow_turn_burn(BlFiring *firing, const FlowTurn *turn);
/* Moves the grain from a turn to `webs`. False if the turn cannot have led there. */
bool flow_turn_follow(BlFiring *firing, const FlowTurn *turn, const double *webs);
