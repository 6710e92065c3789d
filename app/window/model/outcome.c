#include "model/outcome.h"

#include "model/bl-simulation.h"

#include <burnline/run.h>

/* Microseconds. A quicker run appears whole, without flicker. */
enum { FIRST_SNAPSHOT = 300000, BETWEEN_SNAPSHOTS = 100000 };

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlRun, bl_run_free)

BlOutcome *bl_outcome_new(const BlMotor *motor, bool draft, bool preview) {
  BlOutcome *outcome = g_new0(BlOutcome, 1);
  outcome->motor = bl_part_copy(motor);
  outcome->preview = preview;
  if (draft)
    bl_motor_set(outcome->motor, "solver.quality", "draft", NULL);
  return outcome;
}

void bl_outcome_clear(BlOutcome *outcome) {
  g_clear_pointer(&outcome->summary, bl_summary_free);
  g_clear_pointer(&outcome->results, bl_results_unref);
  g_clear_pointer(&outcome->burnback, bl_burnback_unref);
  g_clear_pointer(&outcome->assembly, bl_assembly_unref);
  g_clear_pointer(&outcome->motor, bl_part_free);
}

void bl_outcome_free(void *outcome) {
  bl_outcome_clear(outcome);
  g_free(outcome);
}

/* Takes `results`. */
static void publish(BlWork *work, const BlOutcome *outcome, BlResults *results) {
  BlOutcome *snapshot = g_new0(BlOutcome, 1);
  snapshot->assembly = bl_assembly_ref(outcome->assembly);
  snapshot->burnback = outcome->burnback ? bl_burnback_ref(outcome->burnback) : NULL;
  snapshot->results = results;
  bl_work_publish(work, snapshot);
}

static bool compute_geometry(BlOutcome *outcome, BlWork *work, BlError *error) {
  if (outcome->preview) {
    outcome->assembly = bl_assembly_new(outcome->motor, bl_work_job(work), error);
    if (!outcome->assembly)
      return false;
    publish(work, outcome, NULL);
  }
  outcome->burnback = bl_burnback_new(outcome->motor, bl_shared_cache(), bl_work_job(work), error);
  if (!outcome->burnback)
    return false;
  g_clear_pointer(&outcome->assembly, bl_assembly_unref);
  outcome->assembly = bl_assembly_ref(bl_burnback_assembly(outcome->burnback));
  return true;
}

static bool run_to_end(BlRun *run, const BlOutcome *outcome, BlWork *work, BlError *error) {
  gint64 next_snapshot = g_get_monotonic_time() + FIRST_SNAPSHOT;
  BlStep step;
  while ((step = bl_run_step(run, error)) == BL_STEP_GOING) {
    if (!bl_job_check(bl_work_job(work), error))
      return false;
    bl_job_set_progress(bl_work_job(work), bl_run_progress(run));
    if (g_get_monotonic_time() >= next_snapshot) {
      publish(work, outcome, bl_run_snapshot(run));
      next_snapshot = g_get_monotonic_time() + BETWEEN_SNAPSHOTS;
    }
  }
  return step == BL_STEP_DONE;
}

bool bl_outcome_compute(void *data, BlWork *work, BlError *error) {
  BlOutcome *outcome = data;
  if (!compute_geometry(outcome, work, error))
    return false;
  g_autoptr(BlRun) run = bl_run_new(outcome->motor, outcome->burnback, error);
  if (!run || !run_to_end(run, outcome, work, error))
    return false;
  outcome->results = bl_run_snapshot(run);
  outcome->summary = bl_summary_new(outcome->results);
  return true;
}
