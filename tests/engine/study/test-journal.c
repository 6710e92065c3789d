#include "engine/formats/scratch.h"
#include "studies.h"

/* Some of its bores are wider than the grain. */
static BlStudy *planned(uint64_t seed) {
  BlStudy *study = test_study("solver.model=steady-0d|solver.quality=draft", BL_STUDY_SCATTER);
  g_assert_true(bl_study_scatter(study, "grain.tube.bore-diameter", BL_SPREAD_UNIFORM, 0.06, NULL) &&
                bl_study_set_runs(study, 11, seed, NULL));
  return study;
}

static void count_run(void *count, G_GNUC_UNUSED const BlStudy *study) {
  ++*(size_t *)count;
}

/* Returns how many rows it had to run. */
static size_t run_shard(size_t shard, const char *journal) {
  g_autoptr(BlStudy) study = planned(1);
  size_t count = 0;
  test_run_study(study, &(BlStudyOptions){NULL, count_run, &count, shard, 2, journal}, 2);
  return count;
}

static void test_a_torn_shard_resumes_and_merges(void) {
  const char *first = scratch_path("1.journal"), *second = scratch_path("2.journal");
  g_autofree char *text = NULL;
  g_autoptr(BlStudy) whole = planned(1);
  test_run_study(whole, NULL, 1);
  g_assert_true(test_study_warns(whole, "study-failures"));
  g_assert_cmpuint(run_shard(1, first), ==, 6);
  g_assert_cmpuint(run_shard(2, second), ==, 5);
  size_t size = 0;
  g_assert_true(g_file_get_contents(second, &text, &size, NULL) &&
                g_file_set_contents(second, text, (gssize)size - 20, NULL));
  const char *const paths[] = {second, first, NULL};
  BlError error;
  g_assert_null(bl_study_merge(paths, &error));
  g_assert_nonnull(strstr(error.message, "1 of the 11 runs"));
  g_assert_cmpuint(run_shard(2, second), ==, 1);
  g_autoptr(BlStudy) merged = bl_study_merge(paths, &error);
  assert_ok(merged, error);
  test_same_rows(whole, merged);
}

static void test_strangers_are_refused(void) {
  const char *path = scratch_path("own.journal");
  g_autofree char *text = NULL;
  g_autoptr(BlStudy) other = planned(2);
  BlError error;
  run_shard(1, path);
  g_assert_false(bl_study_run(other, &(BlStudyOptions){.journal = path}, NULL, &error));
  g_assert_nonnull(strstr(error.message, "another study"));
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  strchr(text, '\n')[5] ^= 1;
  g_assert_true(g_file_set_contents(path, text, -1, NULL));
  g_assert_null(bl_study_merge((const char *[]){path, NULL}, &error));
  g_assert_nonnull(strstr(error.message, "own.journal: line 2"));
}

static void test_version_1(void) {
  g_autofree char *path = test_source_path("tests/samples/version-1.journal");
  BlError error;
  g_autoptr(BlStudy) study = bl_study_merge((const char *[]){path, NULL}, &error);
  assert_ok(study, error);
  g_assert_cmpstr(bl_study_input(study, 0)->path.text, ==, "nozzle.throat-diameter");
  g_assert_cmpfloat(bl_study_step(study, 0, 1), ==, 0.012);
  assert_close(bl_study_row(study, 1)->figures[BL_FIGURE_TOTAL_IMPULSE], 1706.548, 1e-5);
  g_assert_nonnull(bl_study_row(study, 2)->failure);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/journal/resume", test_a_torn_shard_resumes_and_merges);
  g_test_add_func("/journal/strangers", test_strangers_are_refused);
  g_test_add_func("/journal/version-1", test_version_1);
  return g_test_run();
}
