/* The branches of the parameter table, each declared in its own spec-*.c file with the checks between its
 * values. */
#pragma once

#include <burnline/motor.h>

#include "core/i18n.h"

#define BL_DEGREE (G_PI / 180)
/* Bounds of any one dimension of a motor, in metres. */
#define BL_LONGEST 100.0
#define BL_WIDEST 10.0

/* The commonest combination of flags: a size that must be given. */
#define BL_POSITIVE_REQUIRED (BL_PARAM_REQUIRED | BL_PARAM_ABOVE_MIN)

extern const BlPartSpec bl_propellant_spec, bl_case_spec, bl_grain_spec, bl_nozzle_spec, bl_igniter_spec,
    bl_hardware_spec, bl_conditions_spec, bl_limits_spec, bl_solver_spec, bl_firing_spec;

/* Shared by the meshes of grain and case. */
extern const BlChoice bl_mesh_unit_choices[], bl_mesh_axis_choices[];

/* Each takes a part that has all its required values. */
bool bl_propellant_check(const BlPart *propellant, BlError *error);
bool bl_case_check(const BlPart *motor_case, BlError *error);
bool bl_grain_check(const BlPart *grain, BlError *error);
bool bl_igniter_check(const BlPart *igniter, BlError *error);
bool bl_firing_check(const BlPart *firing, BlError *error);
bool bl_nozzle_check(const BlPart *nozzle, BlError *error);

/* Whether a part and all below it are complete and consistent. */
bool bl_part_check(const BlPart *part, BlError *error);
