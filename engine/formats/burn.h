/* The `.burn` format in memory. Messages give the line, and not the file. */
#pragma once

#include <burnline/motor.h>

#include "formats/xml.h"

#define BL_BURN_VERSION 1
#define BL_BURN_MESH_ENCODING "planes-zlib-base64"

/* Reads a motor. `path` is the file that it came from, beside which its meshes lie; if it is NULL,
 * no other file is opened. */
BlMotor *bl_burn_read(const BlXml *root, const char *path, bool checked, BlAlerts *notes, BlError *error);
/* Reads and checks any one part, such as a propellant. */
BlPart *bl_burn_read_part(const BlXml *element, const BlPartSpec *spec, const char *path, BlAlerts *notes,
                          BlError *error);

/* Appends a part's element, indented to `depth`. Mesh files are named from the absolute `folder`. */
void bl_burn_append_part(GString *out, const BlPart *part, const char *folder, int depth);
