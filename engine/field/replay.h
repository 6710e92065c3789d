/* A firing that follows a flow field: as it is solved, and afterwards to make a run of it. */
#pragma once

#include "field/turns.h"

/* Solves the steady 1D flow, without accounting for it. False if there is none. With `backfills`, some of the
 * gas stays to fill the room that its propellant leaves. */
bool flow_balance(BlFiring *firing, bool backfills);
/* That gas in kg/s, at the present burn rates and the stations' pressures. */
double flow_backfill(const BlFiring *firing, const double *pressures);
