/* Reading a journal. */
#include "study/journal.h"

#include <burnline/text.h>

#include "formats/source.h"

#include <zlib.h>

enum { MARK, VERSION, KIND, ROWS, FINGERPRINT, LIMIT, FIGURE_NAMES, FIRST_INPUT };
enum { PATH, LABEL, NOMINAL, STEPS, INPUT_CELLS };
enum { NUMBER, VALUES, TEXT, FIGURES, TIMES, PRESSURES, THRUSTS, ROW_CELLS };
enum { CHECK_LENGTH = 9 }; /* a tab and eight digits */

/* NULL if the line is not as it was written. */
static char **cells_of(const char *line, size_t length) {
  length -= length > 0 && line[length - 1] == '\r';
  if (length < CHECK_LENGTH || !g_utf8_validate_len(line, length, NULL))
    return NULL;
  length -= CHECK_LENGTH;
  char check[CHECK_LENGTH + 1];
  g_snprintf(check, sizeof check, "\t%08lx", crc32_z(0, (const Bytef *)line, length));
  g_autofree char *body = g_strndup(line, length);
  return memcmp(line + length, check, CHECK_LENGTH) == 0 ? g_strsplit(body, "\t", -1) : NULL;
}

/* Stops at what is no number, which the caller sees in the length. A lone "-" is NAN if `gaps` allows it. */
static GArray *numbers_of(const char *cell, bool gaps) {
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
  for (const char *end = cell + strlen(cell); cell < end; cell += *cell == ' ') {
    double number = NAN;
    bool gap = gaps && cell[0] == '-' && (cell[1] == ' ' || !cell[1]);
    if (!(cell = gap ? cell + 1 : bl_number_scan(cell, end, ".", &number)))
      break;
    g_array_append_val(numbers, number);
  }
  return numbers;
}

static const double *data_of(const GArray *numbers) {
  return (const double *)(void *)numbers->data;
}

static double number_of(const char *cell) {
  g_autoptr(GArray) numbers = numbers_of(cell, false);
  return numbers->len == 1 ? data_of(numbers)[0] : NAN;
}

static const BlParam *param_at(const char *path) {
  g_auto(GStrv) words = g_strsplit(path, ".", -1);
  const BlPartSpec *spec = bl_motor_spec();
  for (GStrv word = words; spec && *word; word++) {
    if (!word[1])
      return bl_spec_param(spec, *word);
    const BlChildRule *rule = bl_spec_child(spec, g_strdelimit(*word, "[", '\0'));
    spec = rule ? rule->spec : NULL;
  }
  return NULL;
}

static bool read_factor(BlStudy *study, char *const *cells) {
  BlFactor *factor = &study->factors[study->count++];
  factor->input = (BlInput){.param = param_at(cells[PATH]), .value = number_of(cells[NOMINAL])};
  factor->steps = study->kind == BL_STUDY_SWEEP ? numbers_of(cells[STEPS], false) : NULL;
  return g_strlcpy(factor->input.path.text, cells[PATH], sizeof(BlPath)) < sizeof(BlPath) &&
         g_strlcpy(factor->input.label, cells[LABEL], sizeof factor->input.label) <
             sizeof factor->input.label &&
         factor->input.param;
}

static bool read_plan(BlStudy *study, char *const *cells, size_t inputs) {
  double rows = number_of(cells[ROWS]);
  study->pressure_limit = number_of(cells[LIMIT]);
  for (size_t i = 0; i < inputs; i++)
    if (!read_factor(study, cells + FIRST_INPUT + i * INPUT_CELLS))
      return false;
  double swept = (double)bl_study_steps(study, 0) * (double)bl_study_steps(study, 1);
  if (!(rows >= 1 && rows <= BL_STUDY_MAX_ROWS && study->pressure_limit > 0) ||
      (study->kind == BL_STUDY_SWEEP && (inputs > 2 || rows != swept)))
    return false;
  bl_study_set_row_count(study, (size_t)rows);
  return true;
}

static BlStudy *study_of(char **cells) {
  size_t count = g_strv_length(cells), inputs = (count - MIN(count, FIRST_INPUT)) / INPUT_CELLS;
  if (inputs < 1 || inputs > BL_STUDY_MAX_INPUTS)
    return NULL;
  BlStudy *study = bl_study_new(NULL, g_str_equal(cells[KIND], "sweep") ? BL_STUDY_SWEEP : BL_STUDY_SCATTER);
  if (!read_plan(study, cells, inputs))
    g_clear_pointer(&study, bl_study_free);
  return study;
}

/* Figures go by name, so a journal from before a figure was added still reads. */
static bool read_figures(char **names, const char *cell, double *figures) {
  g_autoptr(GArray) numbers = numbers_of(cell, true);
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++) {
    figures[figure] = NAN;
    for (guint i = 0; i < numbers->len && names[i]; i++)
      if (g_str_equal(names[i], bl_figure_output(figure)->name))
        figures[figure] = data_of(numbers)[i];
  }
  return numbers->len == g_strv_length(names);
}

static bool read_row(BlStudy *study, char **names, char **cells) {
  if (!cells || g_strv_length(cells) != ROW_CELLS)
    return false;
  g_autoptr(GArray) values = numbers_of(cells[VALUES], false), times = numbers_of(cells[TIMES], false),
                    pressures = numbers_of(cells[PRESSURES], false),
                    thrusts = numbers_of(cells[THRUSTS], false);
  double number = number_of(cells[NUMBER]), figures[BL_FIGURE_COUNT];
  bool ran = cells[FIGURES][0];
  if (!(number >= 1 && number <= study->rows->len) || values->len != study->count ||
      pressures->len != times->len || thrusts->len != times->len ||
      (ran && (times->len == 0 || !read_figures(names, cells[FIGURES], figures))))
    return false;
  BlStudyRow row = {data_of(values), ran ? NULL : cells[TEXT], cells[TEXT],        ran ? figures : NULL,
                    times->len,      data_of(times),           data_of(pressures), data_of(thrusts)};
  void **place = &study->rows->pdata[(size_t)number - 1];
  bl_row_unref(*place);
  *place = bl_row_copy(&row, study->count);
  return true;
}

/* Labels are in the language of whoever ran the shard, so they may differ. */
static bool same_study(char **cells, const char *heading) {
  g_auto(GStrv) known = cells_of(heading, strcspn(heading, "\n"));
  bool same = g_strv_length(known) == g_strv_length(cells);
  for (size_t i = 0; same && cells[i]; i++)
    same = (i >= FIRST_INPUT && (i - FIRST_INPUT) % INPUT_CELLS == LABEL) || g_str_equal(cells[i], known[i]);
  return same;
}

static bool read_heading(char **cells, BlStudy **study, const char *heading, BlError *error) {
  if (!cells || g_strv_length(cells) <= FIRST_INPUT || !g_str_equal(cells[MARK], BL_JOURNAL_MARK))
    return bl_fail(error, BL_ERROR_INPUT, _("this is not the journal of a study"));
  if (!g_str_equal(cells[VERSION], "1"))
    return bl_fail(error, BL_ERROR_INPUT, _("this journal is from a newer version of Burnline"));
  if (heading && !same_study(cells, heading))
    return bl_fail(error, BL_ERROR_INPUT,
                   _("this journal is of another study: the motor, the inputs, the seed or the program's "
                     "version differs"));
  return *study || (*study = study_of(cells)) || bl_fail_at_line(error, 1, _("the journal is damaged"));
}

size_t bl_journal_parse(const char *text, size_t size, BlStudy **study, char **heading, BlError *error) {
  const char *end = memchr(text, '\n', size);
  g_auto(GStrv) first = end ? cells_of(text, (size_t)(end - text)) : NULL;
  if (!read_heading(first, study, *heading, error) || !first)
    return 0;
  *heading = *heading ? *heading : g_strndup(text, (size_t)(end - text));
  g_auto(GStrv) names = g_strsplit(first[FIGURE_NAMES], " ", -1);
  const char *line = end + 1;
  for (size_t number = 2; (end = memchr(line, '\n', size - (size_t)(line - text)));
       number++, line = end + 1) {
    g_auto(GStrv) cells = cells_of(line, (size_t)(end - line));
    if (!read_row(*study, names, cells))
      return bl_fail_at_line(error, number,
                             _("the journal is damaged; delete this line, and start its shard again"));
  }
  return (size_t)(line - text);
}
