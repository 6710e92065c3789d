#include "flow/run.h"

#include "core/i18n.h"

enum { MOST_CELLS = 2000000 };
/* As in FlowAdaptation, in 2D and in 3D, where a split costs twice as much. */
static const double refining_thresholds[] = {1, 2};

static bool is_adaptive(const BlFlowRun *run) {
  return bl_part_number(run->settings, "adaptive") != 0;
}

FlowPlan flow_run_plan(const BlFlowRun *run, const GArray *splits) {
  int level = (int)run->progress.level;
  return (FlowPlan){is_adaptive(run) ? 0 : level, MIN(level, 1), splits};
}

static bool check_size(double cells, BlError *error) {
  return cells <= MOST_CELLS ||
         bl_fail(error, BL_ERROR_LIMIT, _("the mesh would have more than %d cells"), MOST_CELLS);
}

bool flow_run_adapt(BlFlowRun *run, FlowMotor *motor, BlError *error) {
  int dimension = run->solver->mesh->dimension;
  g_autoptr(GArray) splits = flow_adapt(
      run->solver, &(FlowAdaptation){(int)run->progress.level, refining_thresholds[dimension - 2]});
  FlowPlan plan = flow_run_plan(run, splits);
  bool fits = check_size((ldexp(1, dimension) - 1) * flow_block_size(dimension) * splits->len, error);
  if (fits)
    run->solver = flow_solver_remesh(run->solver, &motor->problem, &plan);
  if (motor != run->motor)
    flow_motor_free(fits ? run->motor : motor);
  run->motor = fits ? motor : run->motor;
  run->progress.spent = 0;
  return fits;
}

/* Takes the webs and the throat from the motor's own run. */
static bool go_to(BlFlowRun *run, double time, BlCache *cache, BlJob *job, BlError *error) {
  BlFiring *firing = run->firing;
  BlResults *results = bl_simulate(firing->motor, cache, job, error);
  if (!results)
    return false;
  double end = bl_results_at(results, BL_CHANNEL_TIME, INFINITY);
  bl_results_profile_at(results, BL_PROFILE_WEB, time, firing->station_scratch);
  for (size_t p = 0; p < firing->grain->patch_count; p++)
    firing->patch_scratch[p] = firing->station_scratch[firing->grain->patches[p].station];
  bl_grain_state_advance(firing->grain, firing->patch_scratch);
  firing->nozzle.throat = bl_results_at(results, BL_CHANNEL_THROAT_DIAMETER, time);
  run->progress.time = firing->time = time;
  bl_results_unref(results);
  return time <= end || bl_fail(error, BL_ERROR_INPUT, _("the firing is over at %s"),
                                bl_value_metric(end, BL_QUANTITY_TIME).text);
}

static bool prepare(BlFlowRun *run, const BlMotor *motor, const BlFlowField *checkpoint, BlJob *job,
                    BlError *error) {
  BlCache *cache = bl_cache_new();
  double time = run->mode == BL_FLOW_BURN ? 0 : bl_part_number(run->settings, "time");
  run->averaged = checkpoint && flow_turns_are_averaged(checkpoint);
  bool front = run->mode == BL_FLOW_BURN && flow_in_3d(run->settings) && !run->averaged;
  run->firing = flow_firing_new(motor, front, cache, job, error);
  bool ready = run->firing && (checkpoint ? flow_run_recall(run, checkpoint, error)
                                          : time == 0 || go_to(run, time, cache, job, error));
  bl_cache_free(cache);
  run->motor = ready ? flow_motor_new(run->firing, run->settings, run->averaged, error) : NULL;
  return run->motor &&
         check_size(bl_flow_estimate(motor, run->firing->grain->burnback, run->settings).cells, error);
}

BlFlowRun *bl_flow_run_new(const BlMotor *motor, const BlPart *settings, const BlFlowField *checkpoint,
                           BlJob *job, BlError *error) {
  BlFlowRun *run = g_new(BlFlowRun, 1);
  *run = (BlFlowRun){bl_part_copy(settings), bl_flow_origin(motor, settings),
                     (BlFlowMode)bl_part_number(settings, "mode"), .history = bl_flow_field_new(0, 0, 0)};
  bool ready = bl_flow_agree(prepare(run, motor, checkpoint, job, error), error);
  if (ready && !checkpoint)
    run->solver = flow_solver_new(&run->motor->problem, &(FlowPlan){0});
  if (!ready || (checkpoint && !flow_run_resume(run, checkpoint, error)))
    g_clear_pointer(&run, bl_flow_run_free);
  return run;
}

void bl_flow_run_free(BlFlowRun *run) {
  if (!run)
    return;
  flow_solver_free(run->solver);
  flow_motor_free(run->motor);
  bl_firing_free(run->firing);
  bl_flow_field_unref(run->history);
  bl_part_free(run->settings);
  g_free(run);
}

void flow_run_note_residuals(BlFlowRun *run) {
  const FlowResiduals *residuals = &run->solver->residuals;
  run->progress.iterations = (double)run->solver->iterations;
  bl_flow_field_append(
      run->history, BL_FLOW_RESIDUALS,
      (double[]){run->progress.iterations, residuals->gas, residuals->turbulence, residuals->particles}, 1);
}

void flow_run_note_course(BlFlowRun *run, double *own) {
  double precedent[BL_FLOW_FIGURE_COUNT];
  flow_motor_figures(run->motor, run->solver, own, precedent);
  const double row[] = {
      run->progress.time,       own[BL_FLOW_HEAD_PRESSURE],          own[BL_FLOW_THRUST],
      own[BL_FLOW_OUTFLOW],     bl_firing_mass_to_burn(run->firing), precedent[BL_FLOW_HEAD_PRESSURE],
      precedent[BL_FLOW_THRUST]};
  bl_flow_field_append(run->history, BL_FLOW_COURSE, row, 1);
}

/* What follows once a mesh is done with. */
static bool move_on(BlFlowRun *run, BlError *error) {
  if (run->progress.level < flow_finest_level(run->settings)) {
    run->progress.level++;
    return flow_run_adapt(run, run->motor, error);
  }
  if (flow_solver_residual(run->solver) > bl_part_number(run->settings, "tolerance"))
    run->progress.shortfall = fmax(run->progress.shortfall, flow_solver_residual(run->solver));
  run->finished = run->mode == BL_FLOW_STEADY;
  return run->finished || (run->mode == BL_FLOW_PULSE ? flow_run_pulse : flow_run_burn)(run, error);
}

/* A coarse mesh only has to show where to refine. */
static bool iterate(BlFlowRun *run, BlError *error) {
  if (!flow_solver_iterate(run->solver, error))
    return false;
  flow_run_note_residuals(run);
  bool last = run->progress.level >= flow_finest_level(run->settings);
  double tolerance = bl_part_number(run->settings, "tolerance"),
         most = bl_part_number(run->settings, "iterations");
  bool enough = ++run->progress.spent >= (last ? most : fmin(most, 80)) ||
                flow_solver_residual(run->solver) <= (last ? tolerance : fmax(tolerance, 3e-4));
  return !enough || move_on(run, error);
}

BlStep bl_flow_run_step(BlFlowRun *run, BlError *error) {
  bool pulsing = run->mode == BL_FLOW_PULSE && run->progress.step > 0;
  if (!run->finished && !(pulsing ? flow_run_pulse : iterate)(run, error))
    return BL_STEP_FAILED;
  return run->finished ? BL_STEP_DONE : BL_STEP_GOING;
}

/* Only a settled flow with friction can speak for a nozzle; and not one whose lag would lower the motor's
 * pressure. */
static void add_figures(const BlFlowRun *run, BlFlowField *field) {
  double figures[2][BL_FLOW_FIGURE_COUNT];
  flow_motor_figures(run->motor, run->solver, figures[0], figures[1]);
  bool lagging = run->solver->carried && figures[0][BL_FLOW_DISCHARGE] > 1.01;
  for (int i = 0; i < 2; i++) {
    figures[i][BL_FLOW_TIME] = run->progress.time;
    figures[i][BL_FLOW_IMPULSE] = run->mode == BL_FLOW_BURN ? run->progress.impulses[i] : NAN;
    if (run->mode != BL_FLOW_STEADY || !run->solver->fluid->viscous || lagging ||
        bl_flow_field_outcome(field) != BL_FLOW_CONVERGED)
      figures[i][BL_FLOW_MOTOR_EFFICIENCY] = NAN;
  }
  bl_flow_field_append(field, BL_FLOW_FIGURES, figures[0], 2);
  if (run->mode == BL_FLOW_BURN && run->finished)
    bl_alerts_add(bl_flow_field_alerts(field), BL_ALERT_NOTE, "flow-last-step", "",
                  _("The total impulse is of the whole burn. The other figures are of its last step."));
  if (lagging)
    bl_alerts_add(bl_flow_field_alerts(field), BL_ALERT_WARNING, "flow-lag", "propellant.particles",
                  _("Lagging particles lower this pressure. A c* that was measured in a motor already counts "
                    "their lag, and then the true pressure is higher."));
}

BlFlowField *bl_flow_run_field(const BlFlowRun *run) {
  BlFlowOutcome outcome = run->progress.shortfall > 0 ? BL_FLOW_UNCONVERGED : BL_FLOW_CONVERGED;
  BlFlowField *field =
      bl_flow_field_new(run->origin, run->mode, run->finished ? outcome : BL_FLOW_UNFINISHED);
  flow_motor_describe(run->motor, run->solver, field);
  add_figures(run, field);
  flow_run_add_alerts(run, field);
  flow_run_store(run, field);
  return field;
}
