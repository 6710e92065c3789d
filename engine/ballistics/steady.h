/* The models without waves: steady 0D, unsteady 0D and steady 1D. They march through time by the second-order
 * backward formula for the gas in the chamber, and by the trapezoidal rule for the webs. */
#pragma once

#include "ballistics/firing.h"

typedef struct BlSteady BlSteady;

/* With `stores`, the chamber fills and empties, starting from the nozzle `pressure`; without, it is in
 * equilibrium. It borrows the firing, and leaves it solved and accounted for at the present time. */
BlSteady *bl_steady_new(BlFiring *firing, bool one_dimensional, bool stores, double pressure, BlError *error);
void bl_steady_free(BlSteady *steady);

bool bl_steady_step(BlSteady *steady, BlError *error);
