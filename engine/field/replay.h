/* A firing that follows a flow field: as it is solved, and afterwards to make a run of it. */
#pragma once

#include "field/turns.h"

/* Solves the 1D equilibrium, without accounting for it. False if there is none. */
bool flow_balance(BlFiring *firing);
