/* Outlines as a table of x and y. */
#include <burnline/sheet.h>

#include "formats/drawing-parse.h"
#include "formats/source.h"
#include "shapes/path.h"

typedef struct {
  const double *values[2];
  const BlUnit *units[2];
} Columns;

/* "x", "X (mm)" or "x_mm", but not "index". */
static size_t find_axis(const BlSheet *sheet, char letter) {
  for (size_t i = 0; i < bl_sheet_columns(sheet); i++) {
    const char *heading = bl_sheet_heading(sheet, i);
    if (g_ascii_tolower(heading[0]) == letter && !g_ascii_isalpha(heading[1]))
      return i;
  }
  return SIZE_MAX;
}

static bool is_constant(const BlSheet *sheet, size_t column) {
  for (size_t row = 1; row < bl_sheet_rows(sheet); row++)
    if (bl_sheet_column(sheet, column)[row] != bl_sheet_column(sheet, column)[0])
      return false;
  return true;
}

static bool find_columns(const BlSheet *sheet, const BlUnit *unit, Columns *columns, BlError *error) {
  size_t places[2] = {find_axis(sheet, 'x'), find_axis(sheet, 'y')}, count = bl_sheet_columns(sheet);
  if (places[0] == SIZE_MAX || places[1] == SIZE_MAX) {
    if (count != 2 && !(count == 3 && is_constant(sheet, 2)))
      return bl_fail(error, BL_ERROR_INPUT, _("a list of points has two columns, or columns headed x and y"));
    places[0] = 0;
    places[1] = 1;
  }
  for (int axis = 0; axis < 2; axis++) {
    columns->values[axis] = bl_sheet_column(sheet, places[axis]);
    if (!bl_sheet_unit(sheet, places[axis], BL_QUANTITY_LENGTH, &columns->units[axis], error))
      return false;
  }
  for (int axis = 0; axis < 2; axis++)
    if (!columns->units[axis])
      columns->units[axis] = columns->units[1 - axis] ? columns->units[1 - axis] : unit;
  return columns->units[0] ||
         bl_fail(error, BL_ERROR_INPUT,
                 _("it names no unit; choose one, or head the columns “x (mm)” and “y (mm)”"));
}

/* Rows that are all the same number of lines apart are merely spaced out. */
static size_t row_spacing(const BlSheet *sheet) {
  size_t spacing = SIZE_MAX;
  for (size_t row = 1; row < bl_sheet_rows(sheet); row++)
    spacing = MIN(spacing, bl_sheet_line(sheet, row) - bl_sheet_line(sheet, row - 1));
  return spacing;
}

/* An outline ends at a blank row, or on coming back to its first point. */
static size_t loop_end(const BlSheet *sheet, const Columns *columns, size_t first, size_t spacing) {
  for (size_t row = first + 1; row < bl_sheet_rows(sheet); row++) {
    if (bl_sheet_line(sheet, row) - bl_sheet_line(sheet, row - 1) > spacing)
      return row;
    if (row > first + 2 && columns->values[0][row] == columns->values[0][first] &&
        columns->values[1][row] == columns->values[1][first])
      return row + 1;
  }
  return bl_sheet_rows(sheet);
}

static bool add_loops(const BlSheet *sheet, const Columns *columns, GArray *loops, BlError *error) {
  g_assert(columns->values[0] && columns->values[1]);
  size_t spacing = row_spacing(sheet);
  for (size_t first = 0, end; first < bl_sheet_rows(sheet); first = end) {
    end = loop_end(sheet, columns, first, spacing);
    if (end - first < 3)
      return bl_fail_at_line(error, bl_sheet_line(sheet, first),
                             _("an outline needs at least three points; a blank row starts another"));
    BlLoop loop = {g_new(BlPoint, end - first), end - first};
    for (size_t row = first; row < end; row++)
      loop.points[row - first] = (BlPoint){bl_unit_to_si(columns->units[0], columns->values[0][row]),
                                           bl_unit_to_si(columns->units[1], columns->values[1][row])};
    g_array_append_val(loops, loop);
  }
  return true;
}

BlOutline *bl_points_parse(const char *text, const BlUnit *unit, BlAlerts *notes, BlError *error) {
  BlSheet *sheet = bl_sheet_parse(text, NULL, notes, error);
  if (!sheet)
    return NULL;
  Columns columns = {0};
  GArray *loops = g_array_new(FALSE, FALSE, sizeof(BlLoop));
  bool read = find_columns(sheet, unit, &columns, error) && add_loops(sheet, &columns, loops, error);
  bl_sheet_free(sheet);
  BlOutline *outline = bl_outline_take(loops);
  if (!read)
    g_clear_pointer(&outline, bl_outline_free);
  else if (outline->count > 1)
    bl_alerts_add(notes, BL_ALERT_WARNING, "drawing-outlines", "",
                  _("The points were read as %zu separate outlines."), outline->count);
  return outline;
}
