/* Writing a CSV file cell by cell, whole or not at all. */
#pragma once

#include <burnline/units.h>

typedef struct BlCsv BlCsv;

/* With a decimal comma, semicolons part the cells. `units` may be NULL for SI. */
BlCsv *bl_csv_open(const char *path, const BlUnitSet *units, bool decimal_comma, BlError *error);
/* Frees `csv`. */
bool bl_csv_commit(BlCsv *csv, BlError *error);

/* `name` ends in its SI unit, as "thrust_n" does; that is changed to the chosen unit. */
void bl_csv_heading(BlCsv *csv, const char *name, BlQuantity quantity);
/* A value that is not finite leaves the cell empty. */
void bl_csv_number(BlCsv *csv, double si, BlQuantity quantity);
/* Text that a spreadsheet would take for a formula gets an apostrophe before it. */
void bl_csv_text(BlCsv *csv, const char *text);
void bl_csv_end_row(BlCsv *csv);

/* How a unit ends a name: "_kg_m2_s" for kg/(m2 s). Free it with g_free(). */
char *bl_unit_suffix(const BlUnit *unit);
