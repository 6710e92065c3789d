/* The motor that New Motor starts from: the engine's, or one that the user has kept for it. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/motor.h>

/* The caller owns it. If the user's cannot be read, it is the engine's, and `notes` (or NULL) say why. */
BlMotor *bl_template_motor_new(BlAlerts *notes);
bool bl_template_is_own(void);
/* NULL returns to the engine's. */
bool bl_template_set(const BlMotor *motor, BlError *error);
