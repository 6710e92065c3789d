#include "formats/sheet-layout.h"

#include <string.h>

enum { SAMPLE_ROWS = 400, MOST_TITLE_LINES = 20000 };

uint64_t bl_row_mask(const BlRow *row, BlCellKind kind) {
  uint64_t mask = 0;
  for (size_t i = 0; i < row->count && !row->comment; i++)
    mask |= (uint64_t)(row->cells[i].kind == kind) << i;
  return mask;
}

typedef struct {
  const char *start;
  size_t line, width;
  uint64_t numbers, texts;
} Outline;

/* The first rows that are neither blank nor comments. */
static GArray *sample(const char *text, char separator) {
  GArray *outlines = g_array_new(FALSE, FALSE, sizeof(Outline));
  BlRow row;
  for (size_t line = 1, numeric = 0; *text && numeric < SAMPLE_ROWS && line < MOST_TITLE_LINES; line++) {
    const char *start = text;
    text = bl_row_read(text, separator, &row);
    Outline outline = {start, line, row.count, bl_row_mask(&row, BL_CELL_NUMBER),
                       bl_row_mask(&row, BL_CELL_TEXT)};
    if (outline.numbers | outline.texts)
      g_array_append_val(outlines, outline);
    numeric += row.numbers > 0;
  }
  return outlines;
}

/* The commonest pattern of numbers in a row, weighed by how many it holds. */
static uint64_t usual_pattern(const Outline *rows, size_t count, double *score) {
  uint64_t best = 0;
  *score = 0;
  for (size_t i = 0; i < count; i++) {
    double total = 0;
    for (size_t j = i; rows[i].numbers && j < count; j++)
      if (rows[j].numbers == rows[i].numbers) {
        double numbers = __builtin_popcountll(rows[j].numbers);
        total += numbers * numbers / (numbers + 2 * __builtin_popcountll(rows[j].texts));
      }
    if (total > *score) {
      *score = total;
      best = rows[i].numbers;
    }
  }
  return best;
}

/* A column that is filled only now and then still holds numbers. */
static void find_columns(const Outline *rows, size_t count, BlSheetLayout *layout) {
  int votes[BL_SHEET_MAX_COLUMNS] = {0};
  for (size_t i = 0; i < count; i++)
    for (size_t cell = 0; rows[i].numbers && cell < rows[i].width; cell++) {
      votes[cell] += (int)(rows[i].numbers >> cell & 1) - (int)(rows[i].texts >> cell & 1);
      layout->width = MAX(layout->width, cell + 1);
    }
  for (size_t cell = 0; cell < layout->width; cell++)
    layout->numeric |= (uint64_t)(votes[cell] > 0) << cell;
}

/* A row that has a gap or a slip is still data, where a title such as "Samples, 1000" is not. */
static bool is_data(const Outline *row, const Outline *before, uint64_t numeric) {
  bool under_heading = before && !before->numbers && (before->texts & numeric) == numeric;
  bool clean = !(row->texts & numeric) && __builtin_popcountll(row->numbers) > 1;
  return row->numbers && (clean || under_heading);
}

static BlSheetLayout layout_of(const Outline *rows, size_t count, char separator, uint64_t pattern) {
  size_t first = 0;
  while (rows[first].numbers != pattern)
    first++;
  BlSheetLayout layout = {separator, pattern};
  find_columns(rows + first, count - first, &layout);
  while (first > 0 && is_data(&rows[first - 1], first > 1 ? &rows[first - 2] : NULL, pattern))
    first--;
  layout.start = rows[first].start;
  layout.start_line = rows[first].line;
  return layout;
}

bool bl_sheet_layout(const char *text, BlSheetLayout *layout) {
  double best = 0, score = 0;
  for (const char *separator = "\t;|, "; *separator; separator++) {
    g_autoptr(GArray) outlines = sample(text, *separator);
    const Outline *rows = (const Outline *)outlines->data;
    uint64_t pattern = usual_pattern(rows, outlines->len, &score);
    /* Spaces win only clearly, since they also split padding, titles and grouped thousands. */
    bool splits_a_table = *separator == ' ' && best > 0 && __builtin_popcountll(layout->numeric) > 1 &&
                          layout->separator != ',';
    if (score > best * (*separator == ' ' ? 1.2 : 1) && !splits_a_table) {
      best = score;
      *layout = layout_of(rows, outlines->len, *separator, pattern);
    }
  }
  return best > 0;
}

static char *cell_text(const BlRow *row, size_t i) {
  return i < row->count ? g_strndup(row->cells[i].start, (size_t)(row->cells[i].end - row->cells[i].start))
                        : g_strdup("");
}

static bool is_unit(const char *text) {
  for (BlQuantity quantity = 0; quantity < BL_QUANTITY_COUNT; quantity++)
    if (bl_unit_find(quantity, text))
      return true;
  return text[0] == '(' || text[0] == '[';
}

static bool is_unit_row(const BlRow *row) {
  size_t units = 0;
  for (size_t i = 0; i < row->count; i++) {
    g_autofree char *text = cell_text(row, i);
    units += text[0] && is_unit(text);
  }
  return 2 * units >= row->texts;
}

static char *joined_heading(const BlRow *names, const BlRow *units, size_t i) {
  g_autofree char *name = cell_text(names, i), *unit = cell_text(units, i);
  bool bare = unit[0] && unit[0] != '(' && unit[0] != '[';
  return g_strstrip(g_strconcat(name, bare ? " (" : " ", unit, bare ? ")" : "", NULL));
}

GStrv bl_sheet_headings(const char *text, const BlSheetLayout *layout) {
  BlRow row, last = {0}, before = {0};
  size_t columns = (size_t)__builtin_popcountll(layout->numeric);
  while (text < layout->start) {
    text = bl_row_read(text, layout->separator, &row);
    bool fits = layout->separator != ' ' || row.count <= layout->width + 1;
    if (row.texts >= MIN(columns, 2) && row.numbers < row.texts && fits) {
      before = last;
      last = row;
    }
  }
  bool has_units = last.texts > 0 && is_unit_row(&last);
  BlRow none = {0};
  const BlRow *names = has_units ? &before : &last, *units = has_units ? &last : &none;
  size_t count = MAX(names->count, units->count);
  GStrv headings = g_new0(char *, count + 1);
  for (size_t i = 0; i < count; i++)
    headings[i] = joined_heading(names, units, i);
  return headings;
}
