/* A motor in equilibrium at one web, with its walls and burn rates held still. */
#pragma once

#include "ballistics/firing.h"

/* `throat_diameter` may be NAN. Fails with BL_ERROR_RUN where the nozzle is not choked. */
BlFiring *bl_moment_new(const BlMotor *motor, const BlBurnback *burnback, double web, double throat_diameter,
                        BlError *error);
