#include "formats/cells.h"

#include <burnline/text.h>

#include <glib.h>
#include <string.h>

enum { LONGEST_NUMBER = 64 };

static size_t count_digits(const char *at, const char *end) {
  size_t count = 0;
  while (at + count < end && g_ascii_isdigit(at[count]))
    count++;
  return count;
}

static bool read_plain(BlCell *cell, const char *start, const char *end) {
  if (bl_number_scan(start, end, ".,", &cell->number) != end)
    return false;
  const char *first = start + (*start == '-' || *start == '+');
  size_t whole = count_digits(first, end);
  const char *mark = first + whole;
  if (mark < end && (*mark == '.' || *mark == ',')) {
    cell->mark = *mark;
    cell->doubtful =
        whole >= 1 && whole <= 3 && *first != '0' && end - mark == 4 && count_digits(mark + 1, end) == 3;
  }
  return true;
}

/* "1,234.5", "1.234.567", "1 234,5" or "1'234.5". */
static bool read_grouped(BlCell *cell, GString *text) {
  char *first = text->str + (text->str[0] == '-' || text->str[0] == '+'), *end = text->str + text->len;
  size_t lead = count_digits(first, end);
  char *at = first + lead, group = *at;
  if (lead < 1 || lead > 3 || *first == '0' || !group || !strchr(".,' ", group))
    return false;
  while (*at == group && count_digits(at + 1, end) == 3) {
    memmove(at, at + 1, (size_t)(end-- - at));
    at += 3;
  }
  if (at == first + lead || *at == group || !read_plain(cell, text->str, end))
    return false;
  if (group == '.' || group == ',')
    cell->mark = group == '.' ? ',' : '.';
  return true;
}

/* "12:30:01.25" or "30:01.25". */
static bool read_clock(BlCell *cell, const char *at, const char *end) {
  double minutes = 0;
  size_t fields = 0;
  for (size_t digits = 0; fields < 2 && (digits = count_digits(at, end)) && at[digits] == ':'; fields++) {
    minutes = 60 * minutes + (double)g_ascii_strtoull(at, NULL, 10);
    at += digits + 1;
  }
  if (fields == 0 || count_digits(at, end) != 2 || !read_plain(cell, at, end))
    return false;
  cell->number += 60 * minutes;
  cell->doubtful = false;
  return true;
}

static BlCellKind read_unusual(BlCell *cell) {
  static const char *const gaps[] = {"nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "--"};
  g_autoptr(GString) text = g_string_new_len(cell->start, cell->end - cell->start);
  for (size_t i = 0; i < G_N_ELEMENTS(gaps); i++)
    if (g_ascii_strcasecmp(text->str, gaps[i]) == 0)
      return BL_CELL_EMPTY;
  g_string_replace(text, "−", "-", 0);
  g_string_replace(text, "’", "'", 0);
  g_string_replace(text, "\u00a0", " ", 0);
  g_string_replace(text, "\u202f", " ", 0);
  g_string_set_size(text, strlen(g_strstrip(text->str)));
  const char *end = text->str + text->len;
  bool number =
      read_plain(cell, text->str, end) || read_clock(cell, text->str, end) || read_grouped(cell, text);
  return number ? BL_CELL_NUMBER : text->len ? BL_CELL_TEXT : BL_CELL_EMPTY;
}

static bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\r';
}

static BlCell read_cell(const char *start, const char *end) {
  while (start < end && (is_blank(*start) || *start == '"'))
    start++;
  while (start < end && (is_blank(end[-1]) || end[-1] == '"'))
    end--;
  BlCell cell = {start, end, BL_CELL_EMPTY};
  if (end - start > LONGEST_NUMBER)
    cell.kind = BL_CELL_TEXT;
  else if (start < end)
    cell.kind = read_plain(&cell, start, end) ? BL_CELL_NUMBER : read_unusual(&cell);
  return cell;
}

/* Between spaces, a unit in brackets belongs to the heading before it. */
static const char *cell_end(const char *at, const char *end, char separator) {
  for (bool quoted = false; at < end; at++)
    if (*at == '"')
      quoted = !quoted;
    else if (!quoted && (separator == ' ' ? is_blank(*at) && at[1] != '(' && at[1] != '[' : *at == separator))
      break;
  return at;
}

/* Such as #N/A, #DIV/0! and #NAME?, which would otherwise make their row a comment. */
static bool is_spreadsheet_error(const char *text) {
  size_t length = strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0¡¿");
  return g_ascii_strncasecmp(text, "#N/A", 4) == 0 ||
         (length >= 3 && (text[1 + length] == '!' || text[1 + length] == '?'));
}

const char *bl_row_read(const char *line, char separator, BlRow *row) {
  const char *end = line + strcspn(line, "\n"), *at = line, *first = line + strspn(line, " \t");
  row->count = row->numbers = row->texts = 0;
  row->comment = *first == '%' || g_str_has_prefix((char[]){first[0], first[0] ? first[1] : 0, 0}, "//") ||
                 (*first == '#' && !is_spreadsheet_error(first));
  if (row->comment)
    at = first + strspn(first, "#%/");
  for (; at < end && row->count < BL_SHEET_MAX_COLUMNS; at += at < end) {
    at += separator == ' ' ? strspn(at, " \t") : 0;
    const char *start = at;
    at = cell_end(at, end, separator);
    BlCell *cell = &row->cells[row->count++];
    *cell = read_cell(start, at);
    row->numbers += cell->kind == BL_CELL_NUMBER && !row->comment;
    row->texts += cell->kind == BL_CELL_TEXT;
  }
  row->too_wide = at + strspn(at, (char[]){separator, ' ', 0}) < end;
  return end + (*end == '\n');
}
