/* Reading a table's rows, once its layout is known. */
#include <burnline/sheet.h>

#include <burnline/text.h>

#include "formats/sheet-layout.h"
#include "formats/source.h"

#include <string.h>

enum { MOST_BYTES = 400 << 20, MOST_CELLS = 40000000, POINT = 1, COMMA = 2 };

typedef struct {
  size_t cell; /* its place in a row */
  char *heading;
  GArray *values;
  GByteArray *doubts; /* for each value, the mark that could group thousands; or 0 */
  unsigned marks;     /* those seen that can only be decimal */
} Column;

struct BlSheet {
  Column columns[BL_SHEET_MAX_COLUMNS];
  size_t column_count;
  GArray *lines;
};

typedef struct {
  BlSheet *sheet;
  BlSheetLayout layout;
  BlSheetOptions options;
  size_t headings;
  size_t line;
  size_t skipped, first_skipped;
  bool unfinished; /* the last row was faulty, which is forgiven at the end of the file */
  BlError fault;
} Reader;

static unsigned mark_bit(char mark) {
  return mark == '.' ? POINT : mark == ',' ? COMMA : 0;
}

static void add_columns(Reader *reader, const char *text) {
  g_auto(GStrv) headings = bl_sheet_headings(text, &reader->layout);
  reader->headings = g_strv_length(headings);
  for (size_t cell = 0; cell < reader->layout.width; cell++)
    if (reader->layout.numeric >> cell & 1)
      reader->sheet->columns[reader->sheet->column_count++] =
          (Column){cell, g_strdup(cell < reader->headings ? headings[cell] : ""),
                   g_array_new(FALSE, FALSE, sizeof(double)), g_byte_array_new()};
}

static bool check_row(const Reader *reader, const BlRow *row, BlError *error) {
  if (row->too_wide)
    return bl_fail_at_line(error, reader->line, _("there are over %d columns"), BL_SHEET_MAX_COLUMNS);
  size_t width =
      reader->headings && reader->layout.separator == ',' ? reader->headings : reader->layout.width;
  if (width < BL_SHEET_MAX_COLUMNS && bl_row_mask(row, BL_CELL_NUMBER) >> width)
    return bl_fail_at_line(error, reader->line,
                           _("there are more numbers than the table's %zu columns; with decimal commas, "
                             "put semicolons between the cells"),
                           width);
  for (size_t i = 0; i < reader->sheet->column_count; i++) {
    size_t place = reader->sheet->columns[i].cell;
    const BlCell *cell = place < row->count ? &row->cells[place] : NULL;
    if (cell && cell->kind == BL_CELL_TEXT)
      return bl_fail_at_line(error, reader->line, _("“%.*s” is not a number"),
                             (int)MIN(cell->end - cell->start, 40), cell->start);
    if (!reader->options.gaps && (!cell || cell->kind == BL_CELL_EMPTY))
      return bl_fail_at_line(error, reader->line, _("column %zu has no number"), place + 1);
  }
  return true;
}

static void add_row(Reader *reader, const BlRow *row) {
  g_array_append_val(reader->sheet->lines, reader->line);
  for (size_t i = 0; i < reader->sheet->column_count; i++) {
    Column *column = &reader->sheet->columns[i];
    const BlCell *cell = &row->cells[column->cell];
    bool given = column->cell < row->count && cell->kind == BL_CELL_NUMBER;
    double value = given ? cell->number : NAN;
    guint8 doubt = given && cell->doubtful ? cell->mark : 0;
    column->marks |= given && !doubt ? mark_bit(cell->mark) : 0;
    g_array_append_val(column->values, value);
    g_byte_array_append(column->doubts, &doubt, 1);
  }
}

static void skip_row(Reader *reader) {
  if (reader->skipped++ == 0)
    reader->first_skipped = reader->line;
}

/* A faulty row among the numbers is an error. One that begins with a word and has no numbers under it is a
 * footer, such as a total. */
static bool read_rows(Reader *reader) {
  BlRow row;
  reader->line = reader->layout.start_line;
  for (const char *text = reader->layout.start; *text; reader->line++) {
    text = bl_row_read(text, reader->layout.separator, &row);
    if (row.comment || row.numbers + row.texts == 0)
      continue;
    bool wordy = row.cells[0].kind == BL_CELL_TEXT && g_unichar_isalpha(g_utf8_get_char(row.cells[0].start));
    if (row.numbers == 0 && wordy) {
      skip_row(reader);
    } else if (check_row(reader, &row, reader->unfinished ? NULL : &reader->fault)) {
      if (reader->unfinished)
        return false;
      add_row(reader, &row);
    } else if (wordy) {
      reader->unfinished = true;
      skip_row(reader);
    } else {
      return false;
    }
    if (reader->sheet->lines->len * reader->sheet->column_count > MOST_CELLS)
      return bl_fail(&reader->fault, BL_ERROR_LIMIT, _("the table has over %d numbers"), MOST_CELLS);
  }
  return reader->sheet->lines->len > 0;
}

/* The column's own evidence counts first, then the file's. Points are decimal in most of the world's files,
 * but not in those with semicolons. */
static unsigned decimal_marks(const Reader *reader, const Column *column) {
  if (reader->options.decimal_mark)
    return mark_bit(reader->options.decimal_mark);
  unsigned marks = column->marks;
  for (size_t i = 0; !column->marks && i < reader->sheet->column_count; i++)
    marks |= reader->sheet->columns[i].marks;
  return marks ? marks : reader->layout.separator == ';' ? 0 : POINT;
}

static bool settle_doubts(Reader *reader, Column *column, BlAlerts *notes) {
  unsigned marks = decimal_marks(reader, column), seen = 0;
  for (size_t i = 0; i < reader->sheet->column_count; i++)
    seen |= reader->sheet->columns[i].marks;
  bool grouped = false;
  for (size_t row = 0; row < column->values->len; row++) {
    char mark = (char)column->doubts->data[row];
    double *value = &g_array_index(column->values, double, row);
    if (!mark || marks == mark_bit(mark))
      continue;
    if (!reader->options.decimal_mark && (!seen || marks == (POINT | COMMA)))
      return bl_fail_at_line(&reader->fault, bl_sheet_line(reader->sheet, row),
                             _("the mark in “%s” could be decimal or could group thousands; say which is the "
                               "decimal mark, or save the numbers without grouping"),
                             g_strdelimit(bl_number_fixed(*value, 3).text, ".", mark));
    *value = round(1000 * *value);
    grouped = true;
  }
  if (grouped)
    bl_alerts_add(notes, BL_ALERT_NOTE, "sheet-thousands", "",
                  _("In column %zu, a mark before three digits was read as grouping thousands."),
                  column->cell + 1);
  return true;
}

static bool read_sheet(Reader *reader, const char *text, BlAlerts *notes) {
  if (!bl_sheet_layout(text, &reader->layout))
    return bl_fail(&reader->fault, BL_ERROR_INPUT, _("there is no row of plain numbers"));
  add_columns(reader, text);
  if (!read_rows(reader))
    return false;
  for (size_t i = 0; i < reader->sheet->column_count; i++)
    if (!settle_doubts(reader, &reader->sheet->columns[i], notes))
      return false;
  if (reader->skipped)
    bl_alerts_add(notes, BL_ALERT_WARNING, "sheet-skipped", "",
                  _("Rows of text among or after the numbers were left out: %zu, the first at line %zu."),
                  reader->skipped, reader->first_skipped);
  return true;
}

BlSheet *bl_sheet_parse(const char *text, const BlSheetOptions *options, BlAlerts *notes, BlError *error) {
  Reader reader = {g_new0(BlSheet, 1), .options = options ? *options : (BlSheetOptions){0}};
  reader.sheet->lines = g_array_new(FALSE, FALSE, sizeof(size_t));
  if (read_sheet(&reader, text, notes))
    return reader.sheet;
  if (error)
    *error = reader.fault;
  bl_sheet_free(reader.sheet);
  return NULL;
}

BlSheet *bl_sheet_read(const char *path, const BlSheetOptions *options, BlAlerts *notes, BlError *error) {
  g_autofree char *text = bl_text_read(path, MOST_BYTES, notes, error);
  BlSheet *sheet = text ? bl_sheet_parse(text, options, notes, error) : NULL;
  if (text && !sheet)
    bl_error_in_file(error, path);
  return sheet;
}

void bl_sheet_free(BlSheet *sheet) {
  if (!sheet)
    return;
  for (size_t i = 0; i < sheet->column_count; i++) {
    g_free(sheet->columns[i].heading);
    g_array_unref(sheet->columns[i].values);
    g_byte_array_unref(sheet->columns[i].doubts);
  }
  g_array_unref(sheet->lines);
  g_free(sheet);
}

size_t bl_sheet_rows(const BlSheet *sheet) {
  return sheet->lines->len;
}

size_t bl_sheet_columns(const BlSheet *sheet) {
  return sheet->column_count;
}

const double *bl_sheet_column(const BlSheet *sheet, size_t column) {
  return (const double *)sheet->columns[column].values->data;
}

size_t bl_sheet_line(const BlSheet *sheet, size_t row) {
  return g_array_index(sheet->lines, size_t, row);
}

const char *bl_sheet_heading(const BlSheet *sheet, size_t column) {
  return sheet->columns[column].heading;
}
