/* What a table's headings mean. */
#include <burnline/sheet.h>

#include "core/table.h"
#include "formats/source.h"

#include <stdlib.h>
#include <string.h>

size_t bl_sheet_find(const BlSheet *sheet, const char *words) {
  g_autofree char *folded = g_utf8_casefold(words, -1);
  g_auto(GStrv) wanted = g_strsplit(folded, "|", -1);
  for (size_t column = 0; column < bl_sheet_columns(sheet); column++) {
    g_autofree char *heading = g_utf8_casefold(bl_sheet_heading(sheet, column), -1);
    for (size_t i = 0; wanted[i]; i++)
      if (strstr(heading, wanted[i]))
        return column;
  }
  return SIZE_MAX;
}

/* In a name, an underscore stands for a stroke ("mm_s"), a space ("n_s") or one of each ("kg_m2_s"). */
static const BlUnit *suffix_unit(const char *suffix, BlQuantity quantity) {
  g_autofree char *spaced = g_strdelimit(g_strdup(suffix), "_", ' ');
  const BlUnit *unit = bl_unit_find(quantity, spaced);
  const char *first = strchr(suffix, '_');
  if (unit || !first)
    return unit;
  spaced[first - suffix] = '/';
  return bl_unit_find(quantity, spaced);
}

bool bl_sheet_unit(const BlSheet *sheet, size_t column, BlQuantity quantity, const BlUnit **unit,
                   BlError *error) {
  g_autofree char *heading = g_strndup(bl_sheet_heading(sheet, column), 200);
  char *closer = heading + strlen(heading);
  while (closer > heading && *closer != ')' && *closer != ']')
    closer--;
  bool bracketed = closer > heading && strpbrk(heading, "([");
  if (bracketed)
    *closer = '\0';
  *unit = NULL;
  for (const char *at = heading; !*unit && (at = strpbrk(at, bracketed ? "([" : "_ /,")); at++)
    *unit = at[1] ? suffix_unit(at + 1, quantity) : NULL;
  return *unit || !bracketed || quantity == BL_QUANTITY_NONE ||
         bl_fail(error, BL_ERROR_INPUT, _("the heading “%.60s” has no unit of this kind in its brackets: %s"),
                 bl_sheet_heading(sheet, column), bl_quantity_label(quantity));
}

static bool has_unit(const BlSheet *sheet, size_t column, BlQuantity quantity) {
  const BlUnit *unit = NULL;
  return bl_sheet_unit(sheet, column, quantity, &unit, NULL) && unit;
}

static bool fill_column(const BlSheet *sheet, size_t column, BlQuantity quantity, const BlUnitSet *bare,
                        double *pairs, BlAlerts *notes, BlError *error) {
  const BlUnit *unit = NULL;
  if (!bl_sheet_unit(sheet, column, quantity, &unit, error))
    return false;
  if (!unit && quantity != BL_QUANTITY_NONE) {
    if (!bare)
      return bl_fail(error, BL_ERROR_INPUT, _("column %zu needs a heading with its unit, such as “%s (%s)”"),
                     column + 1, bl_quantity_label(quantity),
                     bl_unit_set(BL_UNITS_METRIC).of[quantity]->symbol);
    unit = bare->of[quantity];
    bl_alerts_add(notes, BL_ALERT_WARNING, "sheet-unit", "",
                  _("Column %zu names no unit, and was read in %s."), column + 1, unit->label);
  }
  for (size_t row = 0; row < bl_sheet_rows(sheet); row++)
    pairs[2 * row] =
        bl_unit_to_si(unit ? unit : bl_unit_at(quantity, 0), bl_sheet_column(sheet, column)[row]);
  return true;
}

bool bl_part_set_sheet(BlPart *part, const char *name, const BlSheet *sheet, const BlUnitSet *bare,
                       BlAlerts *notes, BlError *error) {
  const BlParam *param = bl_spec_param(bl_part_spec(part), name);
  if (bl_sheet_columns(sheet) != 2)
    return bl_fail(error, BL_ERROR_INPUT, _("two columns of numbers are needed, and there are %zu"),
                   bl_sheet_columns(sheet));
  size_t across = !has_unit(sheet, 0, param->across) && has_unit(sheet, 1, param->across);
  size_t rows = bl_sheet_rows(sheet);
  g_autofree double *pairs = g_new(double, 2 * rows);
  if (!fill_column(sheet, across, param->across, bare, pairs, notes, error) ||
      !fill_column(sheet, 1 - across, param->quantity, bare, pairs + 1, notes, error))
    return false;
  if (param->flags & BL_PARAM_RISING)
    qsort(pairs, rows, 2 * sizeof(double), bl_compare_doubles);
  return bl_part_set_table(part, param->name, pairs, rows, error);
}

bool bl_part_load_table(BlPart *part, const char *name, const char *path, const BlUnitSet *bare,
                        BlAlerts *notes, BlError *error) {
  BlSheet *sheet = bl_sheet_read(path, NULL, notes, error);
  bool done =
      sheet && (bl_part_set_sheet(part, name, sheet, bare, notes, error) || bl_error_in_file(error, path));
  bl_sheet_free(sheet);
  return done;
}
