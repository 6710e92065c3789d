/* A table of numbers as a logger, a spreadsheet or a person saved it: any encoding; commas, semicolons, tabs,
 * bars or spaces between cells; either decimal mark; grouped thousands; clock times, which become seconds;
 * title, unit, comment and blank rows. Columns of text are left out. What could be read two ways is refused.
 */
#pragma once

#include <burnline/alerts.h>
#include <burnline/motor.h>

#define BL_SHEET_MAX_COLUMNS 64

typedef struct BlSheet BlSheet;

/* Zero, or a NULL pointer, works everything out from the file. */
typedef struct {
  char decimal_mark; /* '.' or ',' */
  bool gaps;         /* an empty cell, or one such as "N/A", is NAN instead of a fault */
  BL_RESERVED;
} BlSheetOptions;

/* Messages name the file and line. `notes` may be NULL. */
BlSheet *bl_sheet_read(const char *path, const BlSheetOptions *options, BlAlerts *notes, BlError *error);
/* From what bl_text_decode() gave, or from the clipboard. Messages give the line. */
BlSheet *bl_sheet_parse(const char *text, const BlSheetOptions *options, BlAlerts *notes, BlError *error);
void bl_sheet_free(BlSheet *sheet);

/* Each is at least one. */
size_t bl_sheet_rows(const BlSheet *sheet);
size_t bl_sheet_columns(const BlSheet *sheet);
/* One value a row, as written, with no unit applied. Borrowed. */
const double *bl_sheet_column(const BlSheet *sheet, size_t column);
/* The row's line in the file, from 1. A jump shows where blank or comment rows were. */
size_t bl_sheet_line(const BlSheet *sheet, size_t row);

/* With any unit row joined on, as in "Thrust (N)"; "" if there is none. Borrowed. */
const char *bl_sheet_heading(const BlSheet *sheet, size_t column);
/* The first column whose heading holds one of `words` ("thrust|force"), in any case; or SIZE_MAX. */
size_t bl_sheet_find(const BlSheet *sheet, const char *words);
/* The unit in a heading such as "Time (ms)", "p [bar]" or "rate_mm_s"; NULL if it names none.
 * Fails if its brackets hold something that is no unit of that quantity. */
bool bl_sheet_unit(const BlSheet *sheet, size_t column, BlQuantity quantity, const BlUnit **unit,
                   BlError *error);

/* Fills a table parameter, such as a burn rate against pressure, from a file of two columns. Their headings
 * give the units and so the order; a column that has none is in `bare`, or refused if that is NULL. */
bool bl_part_load_table(BlPart *part, const char *name, const char *path, const BlUnitSet *bare,
                        BlAlerts *notes, BlError *error);
/* The same from a sheet, such as one that was pasted. */
bool bl_part_set_sheet(BlPart *part, const char *name, const BlSheet *sheet, const BlUnitSet *bare,
                       BlAlerts *notes, BlError *error);
