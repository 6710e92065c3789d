/* What forms need to know of parts, beyond the parameter table. */
#pragma once

#include "model/bl-document.h"

/* The kind of part that a path names, whether or not the motor has one; NULL if there is no such kind. */
const BlPartSpec *bl_spec_at(const char *path);
/* Whether leaving the part out means the same as leaving all its fields empty. */
bool bl_spec_is_implicit(const BlPartSpec *spec);
/* Whether the part's parent can do without it. */
bool bl_part_is_removable(const BlPart *part);

/* "Grain 2", or "Nozzle" where there is one. Free it with g_free(). */
char *bl_part_title(const BlPart *part);
/* A few words that tell it from others of its kind. Free them with g_free(). */
char *bl_part_digest(const BlPart *part, const BlUnitSet *units);
/* A sentence on how it burns at a usual pressure, likewise; NULL if it is not valid. */
char *bl_propellant_digest(const BlPart *propellant);

/* Each is one step of the document, and takes the path of the part concerned. A new part starts as a copy of
 * its nearest kin, if it has any. */
void bl_add_part(BlDocument *document, const char *path);
void bl_remove_part(BlDocument *document, const char *path);

/* The part at `path`, added with starting values if it is missing; so are those on the way. */
BlPart *bl_motor_ensure(BlMotor *motor, const char *path);
