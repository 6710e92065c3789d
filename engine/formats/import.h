/* What the readers of motor files share. Messages give the line, and not the file. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/motor.h>

#include "formats/source.h"

/* Checks a part. `lines` maps it, and parts below it, to the lines that they came from. */
bool bl_check_at_lines(const BlPart *part, GHashTable *lines, BlError *error);

/* The reading of another program's file. */
typedef struct {
  GHashTable *lines;
  BlAlerts *notes;
  BlError *error;
  BlUnitSystem units; /* in which the values will be shown and saved */
} BlImport;

/* A number in that file. */
typedef struct {
  const char *key;
  const char *text; /* NULL if it is missing */
  size_t line;
} BlImportValue;

/* Appends a child that came from `line`; NULL if there is no room for another. */
BlPart *bl_import_add(const BlImport *import, BlPart *parent, const char *name, size_t line);
/* A missing value is a fault. */
bool bl_import_number(const BlImport *import, BlImportValue value, double *number);
/* Sets a parameter to the nearest number that has no noise in its last digits. The message has no line. */
bool bl_import_put(const BlImport *import, BlPart *part, const char *name, double si);
/* Reads the value, and sets a parameter to `factor` times it. */
bool bl_import_set(const BlImport *import, BlImportValue value, double factor, BlPart *part,
                   const char *name);
/* Says which of the file's keys were not used, unless there are none. */
void bl_import_note_ignored(const BlImport *import, const GPtrArray *keys);

/* Ends the reading: frees `import`'s table, and hands `part` back if it was `read` and, if asked, is sound.
 */
BlPart *bl_import_finish(BlImport *import, BlPart *part, bool read, bool checked);
