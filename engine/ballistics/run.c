#include <burnline/run.h>

#include "ballistics/steady.h"
#include "ballistics/unsteady.h"
#include "core/i18n.h"

enum { MOST_STEADY_STEPS = 200000 };
/* The work of one call, in cells times steps of the grain. */
enum { CELLS_A_CALL = 8000 };
/* Tail-off starts when the propellant left is this many times the gas in the chamber. */
static const double tail_off_masses = 3;

/* One of the two models is in charge at a time. */
struct BlRun {
  BlFiring *firing;
  BlSteady *steady;
  BlUnsteady *unsteady;
  bool may_hand_over, must_hand_back;
  size_t steady_steps;
  BlStep status;
  BlError failure;
};

static bool uses_model(const BlMotor *motor, const char *name) {
  const BlPart *solver = bl_part_child(motor, "solver", 0);
  return solver ? bl_part_chose(solver, "model", name) : g_str_equal(name, "steady-1d");
}

static void record(BlFiring *firing) {
  bl_firing_sample(firing);
  bl_firing_frame(firing);
}

/* Says which of the motor's inputs the chosen model has no use for. */
static void note_ignored(const BlFiring *firing) {
  const BlMotor *motor = firing->motor;
  BlAlerts *alerts = firing->record->alerts;
  bool equilibrium = uses_model(motor, "steady-0d"), lumped = equilibrium || uses_model(motor, "unsteady-0d");
  if (bl_part_child(motor, "igniter", 0) && !uses_model(motor, "unsteady-1d"))
    bl_alerts_add(alerts, BL_ALERT_NOTE, "ignored", "solver.model",
                  _("This model lights the whole grain at once. Choose unsteady 1D to use the igniter."));
  for (size_t i = 0; i < firing->burning->charge_count; i++) {
    const BlPropellant *propellant = firing->burning->charges[i].propellant;
    if (lumped && propellant->erosive.law != BL_EROSIVE_NONE)
      bl_alerts_add(alerts, BL_ALERT_NOTE, "ignored", "solver.model",
                    _("A 0D model leaves out erosive burning. Choose a 1D model to include it."));
    if (equilibrium && propellant->surface_sensitivity > 0)
      bl_alerts_add(alerts, BL_ALERT_NOTE, "ignored", "solver.model",
                    _("Steady 0D leaves out dynamic burning. Choose any other model to include it."));
  }
}

static bool start(BlRun *run, BlError *error) {
  BlFiring *firing = run->firing;
  if (uses_model(firing->motor, "unsteady-1d")) {
    run->may_hand_over = bl_part_child_number(firing->motor, "solver", "hand-over") != 0;
    run->unsteady = bl_unsteady_start(firing, error);
    return run->unsteady != NULL;
  }
  bool stores = !uses_model(firing->motor, "steady-0d");
  bool one_dimensional = stores && !uses_model(firing->motor, "unsteady-0d");
  run->steady = bl_steady_new(firing, one_dimensional, stores, firing->fill_pressure, error);
  return run->steady != NULL;
}

BlRun *bl_run_new(const BlMotor *motor, const BlBurnback *burnback, BlError *error) {
  BlRun *run = g_new0(BlRun, 1);
  run->status = BL_STEP_GOING;
  run->firing = bl_firing_new(motor, burnback, !uses_model(motor, "steady-0d"), error);
  if (!run->firing || !start(run, error)) {
    bl_run_free(run);
    return NULL;
  }
  note_ignored(run->firing);
  record(run->firing);
  return run;
}

void bl_run_free(BlRun *run) {
  if (!run)
    return;
  bl_steady_free(run->steady);
  bl_unsteady_free(run->unsteady);
  bl_firing_free(run->firing);
  g_free(run);
}

static bool in_tail_off(const BlFiring *firing) {
  return bl_firing_mass_to_burn(firing) < tail_off_masses * firing->chamber.gas_mass;
}

/* The nozzle's pressure carries over, and so does the mass of gas. */
static BlStep hand_over(BlRun *run, BlError *error) {
  BlFiring *firing = run->firing;
  double mass = firing->chamber.gas_mass;
  g_clear_pointer(&run->unsteady, bl_unsteady_free);
  run->steady = bl_steady_new(firing, true, true, firing->chamber.nozzle_pressure, error);
  firing->pocket_mass += mass - firing->chamber.gas_mass;
  run->may_hand_over = false;
  run->must_hand_back = true;
  return run->steady ? BL_STEP_GOING : BL_STEP_FAILED;
}

static BlStep step_unsteady(BlRun *run, BlError *error) {
  size_t cells = bl_unsteady_cells(run->unsteady)->duct->count + run->firing->grain->patch_count;
  for (size_t work = 0; work < CELLS_A_CALL; work += cells) {
    BlStep status = !bl_unsteady_step(run->unsteady, error) ? BL_STEP_FAILED
                    : bl_unsteady_over(run->unsteady)       ? BL_STEP_DONE
                                                            : BL_STEP_GOING;
    bool settled = run->may_hand_over && bl_unsteady_settled(run->unsteady) && !in_tail_off(run->firing);
    if (status == BL_STEP_DONE || settled)
      record(run->firing);
    if (status != BL_STEP_GOING)
      return status;
    if (settled)
      return hand_over(run, error);
  }
  return BL_STEP_GOING;
}

static BlStep step_steady(BlRun *run, BlError *error) {
  if (++run->steady_steps > MOST_STEADY_STEPS) {
    bl_fail(error, BL_ERROR_LIMIT, _("the firing has not ended after %d steps"), MOST_STEADY_STEPS);
    return BL_STEP_FAILED;
  }
  if (!bl_steady_step(run->steady, error))
    return BL_STEP_FAILED;
  record(run->firing);
  if (run->must_hand_back && in_tail_off(run->firing) && bl_firing_choked(run->firing)) {
    g_clear_pointer(&run->steady, bl_steady_free);
    run->unsteady = bl_unsteady_resume(run->firing);
  }
  return bl_firing_over(run->firing) ? BL_STEP_DONE : BL_STEP_GOING;
}

static void finish(BlFiring *firing) {
  firing->record->complete = true;
  bl_burning_report(firing->burning, firing->record->alerts);
  if (firing->nozzle.sealed)
    bl_alerts_add(firing->record->alerts, BL_ALERT_WARNING, "seal", "nozzle.seal-pressure",
                  _("The nozzle's seal never bursts. Lower its burst pressure."));
}

BlStep bl_run_step(BlRun *run, BlError *error) {
  if (run->status == BL_STEP_GOING) {
    run->status = run->unsteady ? step_unsteady(run, &run->failure) : step_steady(run, &run->failure);
    if (run->status == BL_STEP_DONE)
      finish(run->firing);
  }
  if (run->status == BL_STEP_FAILED && error)
    *error = run->failure;
  return run->status;
}

double bl_run_progress(const BlRun *run) {
  const BlFiring *firing = run->firing;
  if (run->status == BL_STEP_DONE)
    return 1;
  double first = bl_results_channel(firing->record, BL_CHANNEL_PROPELLANT_VOLUME)[0];
  return CLAMP((first - firing->grain->volume) / firing->first_volume, 0, 0.99);
}

BlResults *bl_run_snapshot(const BlRun *run) {
  BlResults *results = bl_record_copy(run->firing->record);
  results->surface_field = bl_grain_state_picture(run->firing->grain);
  return results;
}

static BlResults *run_to_end(BlRun *run, BlJob *job, BlError *error) {
  BlStep status = BL_STEP_GOING;
  while (status == BL_STEP_GOING && bl_job_check(job, error)) {
    status = bl_run_step(run, error);
    bl_job_set_progress(job, bl_run_progress(run));
  }
  return status == BL_STEP_DONE ? bl_run_snapshot(run) : NULL;
}

BlResults *bl_simulate(const BlMotor *motor, BlCache *cache, BlJob *job, BlError *error) {
  BlBurnback *burnback = bl_motor_check(motor, error) ? bl_burnback_new(motor, cache, job, error) : NULL;
  if (!burnback)
    return NULL;
  BlRun *run = bl_run_new(motor, burnback, error);
  BlResults *results = run ? run_to_end(run, job, error) : NULL;
  bl_run_free(run);
  bl_burnback_unref(burnback);
  return results;
}
