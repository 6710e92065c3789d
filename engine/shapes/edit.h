/* Changing a grain only where the result is valid. */
#pragma once

#include <burnline/shapes.h>
#include <glib.h>

/* `part` is the grain or lies below it. */
typedef bool BlEdit(BlPart *part, const void *data, BlError *error);

/* Tries the edit on a copy of the grain's motor, and makes it only if the grain's shape is then valid. */
bool bl_edit_checked(BlPart *part, BlEdit *edit, const void *data, BlError *error);

/* The grain that a part belongs to, or is. */
const BlPart *bl_grain_of(const BlPart *part);
/* A loft's section nearest `z`, or else the grain. */
BlPart *bl_grain_section_near(const BlPart *grain, double z);
/* Rounds away the last bits that arithmetic leaves, which files would otherwise spell out. */
double bl_tidy(double value, int digits);
