/* The unsteady 1D model. The gas takes several steps of its own for each step of the grain. */
#pragma once

#include "ballistics/cells.h"

typedef struct BlUnsteady BlUnsteady;

/* Both borrow the firing. The first starts from cold gas, and accounts for that moment. The second takes over
 * the steady flow that the firing has reached, with the same mass of gas. */
BlUnsteady *bl_unsteady_start(BlFiring *firing, BlError *error);
BlUnsteady *bl_unsteady_resume(BlFiring *firing);
void bl_unsteady_free(BlUnsteady *unsteady);

/* One step of the grain. It records a sample and a frame where the curves need them. */
bool bl_unsteady_step(BlUnsteady *unsteady, BlError *error);

/* Whether all is alight and the waves have died, so that the steady model would do as well. */
bool bl_unsteady_settled(const BlUnsteady *unsteady);
/* Whether nothing more will happen. */
bool bl_unsteady_over(const BlUnsteady *unsteady);

/* Borrowed. */
const BlCells *bl_unsteady_cells(const BlUnsteady *unsteady);
/* The energy that the sources have brought, less the heat that the cold grain took. */
double bl_unsteady_energy_added(const BlUnsteady *unsteady);
