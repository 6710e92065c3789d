#include <burnline/csv.h>

#include <burnline/text.h>
#include <burnline/writer.h>

#include <glib.h>
#include <math.h>
#include <string.h>

/* Enough to tell microseconds apart after minutes of burning. */
enum { DIGITS = 10 };

struct BlCsv {
  BlWriter *writer;
  BlUnitSet units;
  bool decimal_comma;
  bool in_row;
};

BlCsv *bl_csv_open(const char *path, const BlUnitSet *units, bool decimal_comma, BlError *error) {
  BlCsv csv = {bl_writer_open(path, error), units ? *units : bl_unit_set(BL_UNITS_SI), decimal_comma};
  return csv.writer ? g_memdup2(&csv, sizeof csv) : NULL;
}

bool bl_csv_commit(BlCsv *csv, BlError *error) {
  bool done = bl_writer_commit(csv->writer, error);
  g_free(csv);
  return done;
}

static void put_cell(BlCsv *csv, const char *text) {
  if (csv->in_row)
    fputc(csv->decimal_comma ? ';' : ',', bl_writer_stream(csv->writer));
  fputs(text, bl_writer_stream(csv->writer));
  csv->in_row = true;
}

char *bl_unit_suffix(const BlUnit *unit) {
  g_autofree char *lower = g_ascii_strdown(unit->symbol, -1);
  g_auto(GStrv) words = g_strsplit_set(lower, "/() ", -1);
  GString *suffix = g_string_new(NULL);
  for (size_t i = 0; words[i]; i++)
    if (words[i][0])
      g_string_append_printf(suffix, "_%s", g_str_equal(words[i], "%") ? "percent" : words[i]);
  return g_string_free(suffix, FALSE);
}

void bl_csv_heading(BlCsv *csv, const char *name, BlQuantity quantity) {
  g_autofree char *si = bl_unit_suffix(bl_unit_at(quantity, 0));
  g_autofree char *chosen = bl_unit_suffix(csv->units.of[quantity]);
  size_t stem = strlen(name) - (g_str_has_suffix(name, si) ? strlen(si) : 0);
  g_autofree char *heading = g_strdup_printf("%.*s%s", (int)stem, name, chosen);
  bl_csv_text(csv, g_str_equal(si, chosen) ? name : heading);
}

void bl_csv_number(BlCsv *csv, double si, BlQuantity quantity) {
  BlNumberText number = bl_number_text(bl_unit_from_si(csv->units.of[quantity], si), DIGITS);
  if (csv->decimal_comma)
    g_strdelimit(number.text, ".", ',');
  put_cell(csv, isfinite(si) ? number.text : "");
}

void bl_csv_text(BlCsv *csv, const char *text) {
  g_autoptr(GString) cell = g_string_new(text);
  char first = text[strspn(text, " \t\r\n")];
  if (first && strchr("=+-@", first))
    g_string_prepend_c(cell, '\'');
  if (strpbrk(text, ",;\"\t\r\n")) {
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_c(g_string_prepend_c(cell, '"'), '"');
  }
  put_cell(csv, cell->str);
}

void bl_csv_end_row(BlCsv *csv) {
  fputc('\n', bl_writer_stream(csv->writer));
  csv->in_row = false;
}
