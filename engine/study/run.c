/* Running the rows of a sweep or a scatter. A row depends on its number alone, so on no order of work. */
#include "study/journal.h"

#include "core/i18n.h"
#include "core/parallel.h"
#include "search/statistics.h"

#include <pthread.h>

typedef struct {
  BlStudy *study;
  const BlStudyOptions *options;
  BlJob *job;
  BlJob *work; /* also cancelled when the journal cannot be written */
  GArray *wanted;
  size_t done;
  int threads_each;
  BlJournal *journal;
  BlError error;
  pthread_mutex_t lock;
} Batch;

static double draw(const BlStudy *study, size_t row, size_t input) {
  const BlFactor *factor = &study->factors[input];
  double unit = factor->spread == BL_SPREAD_NORMAL ? bl_random_normal(study->seed, row, input)
                                                   : 2 * bl_random_uniform(study->seed, row, input) - 1;
  double value = factor->input.value + factor->size * unit;
  return factor->input.param->kind == BL_PARAM_INTEGER ? round(value) : bl_round_digits(value, 8);
}

static void values_of(const BlStudy *study, size_t row, double *values) {
  for (size_t i = 0, rest = row; i < study->count; rest /= bl_study_steps(study, i++))
    values[i] = study->kind == BL_STUDY_SWEEP ? bl_study_step(study, i, rest % bl_study_steps(study, i))
                                              : draw(study, row, i);
}

static void keep(Batch *batch, size_t index, BlStudyRow *row) {
  pthread_mutex_lock(&batch->lock);
  batch->study->rows->pdata[index] = row;
  if (batch->journal && batch->error.status == BL_OK &&
      !bl_journal_add(batch->journal, batch->study, index, &batch->error))
    bl_job_cancel(batch->work);
  bl_job_set_progress(batch->job, (double)++batch->done / batch->wanted->len);
  if (batch->options->watch)
    batch->options->watch(batch->options->data, batch->study);
  pthread_mutex_unlock(&batch->lock);
}

static void run_row(void *data, size_t place) {
  Batch *batch = data;
  size_t index = g_array_index(batch->wanted, size_t, place);
  double values[BL_STUDY_MAX_INPUTS];
  BlError error = {BL_OK};
  values_of(batch->study, index, values);
  BlJob *job = bl_job_new_within(batch->work, batch->threads_each);
  BlResults *results = bl_study_simulate(batch->study, values, batch->options->cache, job, &error);
  bl_job_free(job);
  if (results || error.status != BL_ERROR_CANCELLED)
    keep(batch, index, bl_row_new(values, batch->study->count, results, &error));
  g_clear_pointer(&results, bl_results_unref);
}

static void run_later_row(void *data, size_t place) {
  run_row(data, place + 1);
}

/* The first row runs alone, so that the rest find its geometry in the cache. */
static void run_wanted(Batch *batch) {
  int threads = bl_job_threads(batch->job);
  size_t later = batch->wanted->len - 1;
  batch->work = bl_job_new_within(batch->job, threads);
  batch->threads_each = threads;
  run_row(batch, 0);
  batch->threads_each = threads / (int)MAX(later, 1);
  bl_parallel_for(batch->work, later, run_later_row, batch);
  bl_job_free(batch->work);
}

static bool run_rows(BlStudy *study, const BlStudyOptions *options, BlJob *job, BlError *error) {
  size_t shards = MAX(options->shards, 1), shard = options->shards ? options->shard : 1;
  if (shard < 1 || shard > shards)
    return bl_fail(error, BL_ERROR_INPUT, _("there is no shard %zu of %zu"), shard, shards);
  g_autoptr(GArray) wanted = g_array_new(FALSE, FALSE, sizeof(size_t));
  Batch batch = {study, options, job, .wanted = wanted, .lock = PTHREAD_MUTEX_INITIALIZER};
  if (options->journal && !(batch.journal = bl_journal_open(options->journal, study, error)))
    return false;
  for (size_t i = shard - 1; i < study->rows->len; i += shards)
    if (!bl_study_row(study, i))
      g_array_append_val(wanted, i);
  if (wanted->len > 0)
    run_wanted(&batch);
  bl_journal_close(batch.journal);
  pthread_mutex_destroy(&batch.lock);
  return batch.error.status == BL_OK ? bl_job_check(job, error)
                                     : bl_fail(error, batch.error.status, "%s", batch.error.message);
}

bool bl_study_run(BlStudy *study, const BlStudyOptions *options, BlJob *job, BlError *error) {
  g_return_val_if_fail(study->motor, false);
  if (study->count == 0)
    return bl_fail(error, BL_ERROR_INPUT, _("the study has no input to vary"));
  BlStudyOptions used = options ? *options : (BlStudyOptions){0};
  if (study->kind == BL_STUDY_OPTIMIZE && (used.shards || used.journal))
    return bl_fail(error, BL_ERROR_INPUT, _("a search cannot be split, since each step depends on the last"));
  BlCache *own = used.cache ? NULL : bl_cache_new();
  used.cache = own ? own : used.cache;
  bool done = bl_motor_check(study->motor, error) &&
              (study->kind == BL_STUDY_OPTIMIZE ? bl_study_optimize : run_rows)(study, &used, job, error);
  bl_cache_free(own);
  return done;
}
