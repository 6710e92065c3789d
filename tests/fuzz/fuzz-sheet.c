/* Text decoding, tables of numbers, and the firing in one. */
#include "fuzz.h"

#include <burnline/firings.h>
#include <burnline/text.h>

static void check_sheet(const BlSheet *sheet, bool gaps) {
  g_assert_true(bl_sheet_rows(sheet) > 0 && bl_sheet_columns(sheet) > 0);
  for (size_t column = 0; column < bl_sheet_columns(sheet); column++) {
    const BlUnit *unit = NULL;
    g_assert_true(g_utf8_validate(bl_sheet_heading(sheet, column), -1, NULL));
    bl_sheet_unit(sheet, column, BL_QUANTITY_TIME, &unit, NULL);
    for (size_t row = 0; row < bl_sheet_rows(sheet); row++) {
      double value = bl_sheet_column(sheet, column)[row];
      g_assert_true(isfinite(value) || (gaps && isnan(value)));
    }
  }
}

static void check_log(const BlSheet *sheet) {
  BlError error = {0};
  BlLogFormat format = bl_log_guess(sheet, NULL);
  BlPart *firing = bl_log_import(sheet, &format, "", NULL, &error);
  if (!firing)
    fuzz_check_refusal(&error);
  bl_part_free(firing);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  BlError error = {0};
  BlSheetOptions options = {.gaps = size % 2};
  g_autofree char *text = bl_text_decode(bytes, size, NULL, NULL, &error);
  g_assert_true(!text || g_utf8_validate(text, -1, NULL));
  BlSheet *sheet = text ? bl_sheet_parse(text, &options, NULL, &error) : NULL;
  if (sheet) {
    check_sheet(sheet, options.gaps);
    check_log(sheet);
  } else {
    fuzz_check_refusal(&error);
  }
  bl_sheet_free(sheet);
  return 0;
}
