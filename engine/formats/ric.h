/* openMotor's files in memory. Messages give the line, and not the file. */
#pragma once

#include "formats/import.h"
#include "formats/yaml-tree.h"

typedef enum { BL_RIC_PREFERENCES = 1, BL_RIC_LIBRARY, BL_RIC_MOTOR } BlRicType;

BlMotor *bl_ric_read(const BlYaml *root, bool checked, BlAlerts *notes, BlError *error);

/* What the file says that it holds; a motor if it does not say. */
BlRicType bl_ric_type(const BlYaml *root);
/* Adds each sound propellant of a library to `propellants`, which takes them, and warns of the others. */
bool bl_ric_read_library(const BlYaml *root, GPtrArray *propellants, BlAlerts *notes, BlError *error);

/* ---- Between the files of the reader and writer ---- */

/* A key of `config` that is the parameter `name` of the motor's `part`. The list ends with a NULL key. */
typedef struct {
  const char *key, *part, *name;
  double least, most; /* that openMotor takes */
} BlRicLimit;

extern const BlRicLimit bl_ric_limits[];

/* That of the widest grain. */
double bl_ric_chamber_diameter(const BlMotor *motor);

BlImportValue bl_ric_value(const BlYaml *map, const char *key);
void bl_ric_note_ignored(const BlImport *import, const BlYaml *root);
bool bl_ric_read_propellant(const BlImport *import, const BlYaml *map, BlPart *propellant);
bool bl_ric_read_grain(const BlImport *import, const BlYaml *map, BlMotor *motor);
