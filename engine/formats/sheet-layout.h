/* Working out how a table is laid out, from its first lines. */
#pragma once

#include "formats/cells.h"

#include <glib.h>

typedef struct {
  char separator;
  uint64_t numeric;  /* a bit for each cell of a row that holds numbers */
  size_t width;      /* cells in the widest row of numbers */
  const char *start; /* the first row of numbers */
  size_t start_line;
} BlSheetLayout;

/* False if there is no row of numbers. */
bool bl_sheet_layout(const char *text, BlSheetLayout *layout);
/* The heading over each cell of a row, as far as the file has any. The caller frees the list. */
GStrv bl_sheet_headings(const char *text, const BlSheetLayout *layout);

/* A bit for each cell of that kind. */
uint64_t bl_row_mask(const BlRow *row, BlCellKind kind);
