/* A firing that follows a flow field: as it is solved, and afterwards to make a run of it. */
#pragma once

#include "ballistics/firing.h"

#include <burnline/flow-field.h>

/* Solves the 1D equilibrium, without accounting for it. False if there is none. */
bool flow_balance(BlFiring *firing);
/* Burns each station at its pressure, and fills the stations' `rates`. Returns the gas made. */
double flow_burn_stations(BlFiring *firing, const double *pressures, double *rates);

/* Adds to BL_FLOW_STEPS, from a row of `figures` and the stations' pressures. */
void flow_note_step(BlFlowField *field, const BlFiring *firing, const double *figures,
                    const double *pressures);
