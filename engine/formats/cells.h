/* Cutting a line of a table into cells, and reading each. */
#pragma once

#include <burnline/sheet.h>

typedef enum { BL_CELL_EMPTY, BL_CELL_NUMBER, BL_CELL_TEXT } BlCellKind;

typedef struct {
  const char *start, *end; /* without padding or quotes */
  BlCellKind kind;
  double number;
  char mark;     /* the decimal mark that it was read with, or 0 */
  bool doubtful; /* as in "1,234": the mark could group thousands instead */
} BlCell;

typedef struct {
  BlCell cells[BL_SHEET_MAX_COLUMNS];
  size_t count;
  size_t numbers, texts;
  bool comment, too_wide;
} BlRow;

/* Reads the line at `line` and returns the next, or the text's end. A space stands for any run of blanks. */
const char *bl_row_read(const char *line, char separator, BlRow *row);
