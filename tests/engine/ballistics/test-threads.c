/* Motors that run at once give what they give alone. tests/package/thread-sanitizer runs this too. */
#include "support/support.h"

#include <burnline/files.h>
#include <burnline/run.h>
#include <burnline/summary.h>
#include <pthread.h>

typedef struct {
  const char *file, *settings;
  BlCache *cache;
  double impulse;
} Firing;

static void *fire(void *data) {
  Firing *firing = data;
  BlError error = {0};
  g_autofree char *path = test_source_path(firing->file);
  BlMotor *motor = bl_motor_load(path, NULL, &error);
  assert_ok(motor, error);
  test_motor_apply(motor, firing->settings);
  BlResults *results = bl_simulate(motor, firing->cache, NULL, &error);
  assert_ok(results, error);
  BlSummary *summary = bl_summary_new(results);
  firing->impulse = bl_summary_figure(summary, BL_FIGURE_TOTAL_IMPULSE);
  bl_summary_free(summary);
  bl_results_unref(results);
  bl_part_free(motor);
  return NULL;
}

static void motors_run_at_once(void) {
  BlCache *cache = bl_cache_new();
  Firing firings[] = {
      {"data/examples/stl-mandrel.burn", "solver.quality=draft", cache},
      {"data/examples/stl-mandrel.burn", "solver.quality=draft | solver.model=unsteady-1d", cache},
      {"data/examples/star.burn", "solver.quality=draft | solver.coupling=online"},
      {"tests/samples/bates.ric", "solver.model=steady-0d"},
  };
  pthread_t threads[G_N_ELEMENTS(firings)];
  for (size_t i = 0; i < G_N_ELEMENTS(firings); i++)
    g_assert_cmpint(pthread_create(&threads[i], NULL, fire, &firings[i]), ==, 0);
  for (size_t i = 0; i < G_N_ELEMENTS(firings); i++) {
    pthread_join(threads[i], NULL);
    Firing alone = {firings[i].file, firings[i].settings};
    fire(&alone);
    g_assert_cmpfloat(firings[i].impulse, ==, alone.impulse);
  }
  bl_cache_free(cache);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/threads/motors-run-at-once", motors_run_at_once);
  return g_test_run();
}
