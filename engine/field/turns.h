/* The turns of a whole burn: each a steady flow, and then a move of the surface. They are kept as the flow is
 * solved, so that the grain can be taken through them again without it. */
#pragma once

#include "ballistics/firing.h"

#include <burnline/flow-field.h>

/* The arrays are borrowed. */
typedef struct {
  double throat, nozzle_pressure, discharge;
  const double *webs;          /* of the patches */
  const double *pressures;     /* of the stations */
  const double *erosive_rates; /* of the patches; NULL where they are the 1D model's */
  BlSpeedMap speeds;           /* empty unless a front moves by it */
  double parts;                /* equal advances that lead to the next turn */
} FlowTurn;

/* Whether the burn was begun in a file of version 1, whose stations each have one rate, and no front. */
bool flow_turns_are_averaged(const BlFlowField *field);
/* An unburnt firing. With a `front`, its motor is a copy with on-line coupling. */
BlFiring *flow_firing_new(const BlMotor *motor, bool front, BlCache *cache, BlJob *job, BlError *error);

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
