/* Writing a journal, and joining several. */
#include "study/journal.h"

#include <burnline/text.h>
#include <burnline/writer.h>

#include "core/hash.h"
#include "formats/source.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <zlib.h>

static const size_t largest_file = (size_t)1 << 30;

struct BlJournal {
  FILE *stream;
  char *path;
};

static void add_numbers(GString *line, const double *numbers, size_t count) {
  for (size_t i = 0; i < count; i++)
    g_string_append_printf(line, "%s%s", i ? " " : "\t",
                           isnan(numbers[i]) ? "-" : bl_number_text(numbers[i], 0).text);
  if (count == 0)
    g_string_append_c(line, '\t');
}

static void add_text(GString *line, const char *text) {
  g_autofree char *plain = g_strdelimit(g_strdup(text), "\t\r\n", ' ');
  g_string_append_printf(line, "\t%s", plain);
}

static void end_line(GString *line) {
  g_string_append_printf(line, "\t%08lx\n", crc32_z(0, (const Bytef *)line->str, line->len));
}

/* Shards may run on copies of the motor in different folders. */
static void forget_files(BlPart *part) {
  if (bl_part_spec(part)->holds_mesh)
    bl_part_unset(part, "file");
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    forget_files(bl_part_child(part, NULL, i));
}

/* Of all that a row depends on and the rest of the heading does not say. */
static uint64_t fingerprint(const BlStudy *study) {
  BlMotor *motor = bl_part_copy(study->motor);
  forget_files(motor);
  uint64_t hash = bl_hash_bytes(bl_part_hash(motor), BURNLINE_VERSION, sizeof BURNLINE_VERSION);
  bl_part_free(motor);
  for (const BlFactor *factor = study->factors; factor < study->factors + study->count; factor++)
    hash = bl_hash_number(bl_hash_word(hash, factor->spread), factor->size);
  return bl_hash_word(hash, study->seed);
}

static char *heading_of(const BlStudy *study) {
  GString *text = g_string_new(NULL);
  g_string_printf(text, BL_JOURNAL_MARK "\t1\t%s\t%u\t%016" G_GINT64_MODIFIER "x",
                  study->kind == BL_STUDY_SWEEP ? "sweep" : "scatter", study->rows->len, fingerprint(study));
  add_numbers(text, &study->pressure_limit, 1);
  for (BlFigure figure = 0; figure < BL_FIGURE_COUNT; figure++)
    g_string_append_printf(text, "%s%s", figure ? " " : "\t", bl_figure_output(figure)->name);
  for (const BlFactor *factor = study->factors; factor < study->factors + study->count; factor++) {
    add_text(text, factor->input.path.text);
    add_text(text, factor->input.label);
    add_numbers(text, &factor->input.value, 1);
    add_numbers(text, factor->steps ? (const double *)(void *)factor->steps->data : NULL,
                factor->steps ? factor->steps->len : 0);
  }
  end_line(text);
  return g_string_free(text, FALSE);
}

/* Cuts off a last line that a kill tore. */
static bool resume(const char *path, BlStudy *study, char *heading, BlError *error) {
  g_autoptr(GBytes) bytes = bl_source_read(path, largest_file, error);
  size_t size = 0;
  const char *text = bytes ? g_bytes_get_data(bytes, &size) : NULL;
  size_t whole = text ? bl_journal_parse(text, size, &study, &heading, error) : 0;
  if (whole == 0)
    return bl_error_in_file(error, path);
  return whole == size || bl_file_write(path, text, whole, error);
}

static bool fail_to_write(const char *path, BlError *error) {
  bl_fail(error, BL_ERROR_IO, _("cannot be written: %s"), g_strerror(errno));
  return bl_error_in_file(error, path);
}

BlJournal *bl_journal_open(const char *path, BlStudy *study, BlError *error) {
  g_autofree char *heading = heading_of(study);
  if (g_str_equal(path, "-")) {
    bl_fail(error, BL_ERROR_INPUT, _("a journal must be a file"));
    return NULL;
  }
  if (!(g_file_test(path, G_FILE_TEST_EXISTS) ? resume(path, study, heading, error)
                                              : bl_file_write(path, heading, strlen(heading), error)))
    return NULL;
  BlJournal journal = {g_fopen(path, "ab")};
  if (!journal.stream) {
    fail_to_write(path, error);
    return NULL;
  }
  journal.path = g_strdup(path);
  return g_memdup2(&journal, sizeof journal);
}

bool bl_journal_add(BlJournal *journal, const BlStudy *study, size_t index, BlError *error) {
  const BlStudyRow *row = bl_study_row(study, index);
  g_autoptr(GString) line = g_string_new(NULL);
  g_string_printf(line, "%zu", index + 1);
  add_numbers(line, row->values, study->count);
  add_text(line, row->failure ? row->failure : row->warnings);
  add_numbers(line, row->figures, row->failure ? 0 : BL_FIGURE_COUNT);
  add_numbers(line, row->times, row->sample_count);
  add_numbers(line, row->pressures, row->sample_count);
  add_numbers(line, row->thrusts, row->sample_count);
  end_line(line);
  return (fwrite(line->str, 1, line->len, journal->stream) == line->len && fflush(journal->stream) == 0) ||
         fail_to_write(journal->path, error);
}

void bl_journal_close(BlJournal *journal) {
  if (!journal)
    return;
  (void)fclose(journal->stream); /* every row has been flushed */
  g_free(journal->path);
  g_free(journal);
}

static bool add_journal(const char *path, BlStudy **study, char **heading, BlError *error) {
  g_autoptr(GBytes) bytes = bl_source_read(path, largest_file, error);
  size_t size = 0;
  const char *text = bytes ? g_bytes_get_data(bytes, &size) : NULL;
  return (text && bl_journal_parse(text, size, study, heading, error) > 0) || bl_error_in_file(error, path);
}

static bool check_whole(const BlStudy *study, BlError *error) {
  size_t missing = 0, first = 0;
  for (size_t i = study->rows->len; i-- > 0;)
    if (!bl_study_row(study, i)) {
      missing++;
      first = i + 1;
    }
  return missing == 0 ||
         bl_fail(error, BL_ERROR_INPUT,
                 _("%zu of the %u runs are missing, and the first is run %zu. Name every shard's journal, "
                   "and start any unfinished shard again."),
                 missing, study->rows->len, first);
}

BlStudy *bl_study_merge(const char *const *paths, BlError *error) {
  g_return_val_if_fail(paths[0], NULL);
  BlStudy *study = NULL;
  g_autofree char *heading = NULL;
  while (*paths && add_journal(*paths, &study, &heading, error))
    paths++;
  if (*paths || !study || !check_whole(study, error))
    g_clear_pointer(&study, bl_study_free);
  return study;
}
