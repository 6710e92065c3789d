/* Steps in time: a pulse, by dual time stepping with the surface held still; and a whole burn, as steady
 * flows between which the surface moves. */
#include "flow/run.h"

#include "field/replay.h"

enum { MOST_INNER_ITERATIONS = 30 };

static void add_course_row(BlFlowRun *run, double *own, double *precedent) {
  flow_motor_figures(run->motor, run->solver, own, precedent);
  const double row[] = {
      run->progress.time,       own[BL_FLOW_HEAD_PRESSURE],          own[BL_FLOW_THRUST],
      own[BL_FLOW_OUTFLOW],     bl_firing_mass_to_burn(run->firing), precedent[BL_FLOW_HEAD_PRESSURE],
      precedent[BL_FLOW_THRUST]};
  bl_flow_field_append(run->history, BL_FLOW_COURSE, row, 1);
}

/* Compresses the gas isentropically, in half a cosine along the chamber. */
static void strike(BlFlowRun *run) {
  FlowSolver *solver = run->solver;
  for (int c = 0; c < solver->mesh->count; c++) {
    double along = solver->mesh->cells[c].centre.x / run->motor->channel.throat;
    double ratio = 1 + bl_part_number(run->settings, "amplitude") * (along < 1 ? cos(M_PI * along) : 0);
    solver->gas[c].of[FLOW_PRESSURE] *= ratio;
    solver->gas[c].of[FLOW_TEMPERATURE] *= pow(ratio, 1 - 1 / solver->fluid->gamma);
  }
  flow_solver_refresh(solver);
}

bool flow_run_pulse(BlFlowRun *run, BlError *error) {
  double own[BL_FLOW_FIGURE_COUNT], precedent[BL_FLOW_FIGURE_COUNT];
  const BlGas *gas = &run->motor->precedent.chamber.products.gas;
  double trip = 2 * run->motor->channel.throat / sqrt(gas->gamma * gas->constant * gas->temperature);
  double steps = flow_steps(run->settings), duration = bl_part_number(run->settings, "duration");
  double step = (isnan(duration) ? 5 * trip : duration) / steps;
  double tolerance = 10 * bl_part_number(run->settings, "tolerance");
  if (run->progress.step++ == 0) {
    strike(run);
    add_course_row(run, own, precedent);
  }
  flow_solver_begin_step(run->solver, step);
  if (!flow_solver_converge(run->solver, tolerance, MOST_INNER_ITERATIONS, error))
    return false;
  if (flow_solver_residual(run->solver) > tolerance)
    run->progress.shortfall = fmax(run->progress.shortfall, flow_solver_residual(run->solver));
  run->progress.time += step;
  flow_run_note_residuals(run);
  add_course_row(run, own, precedent);
  run->finished = run->progress.step >= steps;
  return true;
}

static double mean_speed(const BlFiring *firing) {
  double sum = 0;
  for (size_t p = 0; p < firing->grain->patch_count; p++)
    sum += firing->burning->patches[p].speed * firing->grain->patch_states[p].sweep;
  return sum / firing->grain->sweep;
}

/* The mass burnt since the last row leaves at the mean of the two rows' exhaust speeds; with `rest`, all that
 * is left does, at the last row's. */
static void add_impulses(BlFlowRun *run, bool rest) {
  size_t rows = bl_flow_field_rows(run->history, BL_FLOW_COURSE);
  const double *now = bl_flow_field_row(run->history, BL_FLOW_COURSE, rows - 1);
  const double *before = rest || rows < 2 ? now : now - BL_FLOW_COURSE_VALUE_COUNT;
  double mass = before[BL_FLOW_COURSE_MASS] - (rest ? 0 : now[BL_FLOW_COURSE_MASS]);
  double speeds[] = {now[BL_FLOW_COURSE_THRUST] / now[BL_FLOW_COURSE_MASS_FLOW],
                     run->motor->precedent.jet.thrust / run->motor->precedent.chamber.mass_flow};
  for (int i = 0; i < 2; i++) {
    run->progress.impulses[i] += mass * (speeds[i] + (rest ? speeds[i] : run->progress.exhausts[i])) / 2;
    run->progress.exhausts[i] = speeds[i];
  }
}

/* Each patch burns in proportion to its own rate. A step is shortened near the end, and where the burn area
 * changes quickly or turns, so that no peak of pressure falls between two steps. */
static double choose_depths(const BlFlowRun *run, double *depths) {
  const BlGrainState *grain = run->firing->grain;
  double depth = bl_burnback_web(grain->burnback) / flow_steps(run->settings), pace = mean_speed(run->firing);
  for (int halvings = 0;; halvings++) {
    for (size_t p = 0; p < grain->patch_count; p++)
      depths[p] = depth * run->firing->burning->patches[p].speed / pace;
    BlGrainForecast forecast = bl_grain_state_forecast(grain, depths);
    bool smooth = fabs(forecast.sweep_change) < 0.2 * grain->sweep &&
                  fabs(forecast.unevenness) < 0.002 * forecast.volume;
    if (halvings == 3 || (smooth && forecast.volume < 0.7 * grain->volume))
      return depth;
    depth /= 2;
  }
}

/* Tries the step on a grain of its own, since the last flow that could be solved is the one to keep. */
static FlowMotor *burn_on(BlFlowRun *run, const double *depths, double step) {
  const BlFiring *old = run->firing;
  BlFiring *firing = bl_firing_at_web(old->motor, old->grain->burnback, 0, NULL);
  bl_grain_state_advance(firing->grain, old->grain->webs);
  firing->nozzle.throat = old->nozzle.throat;
  firing->chamber = old->chamber;
  firing->time = run->progress.time;
  bool burns =
      bl_firing_advance(firing, depths, step, NULL) && firing->grain->volume > 1e-3 * firing->first_volume;
  FlowMotor *motor = burns ? flow_motor_new(firing, run->settings, NULL) : NULL;
  if (motor && flow_motor_separates(motor) && firing->grain->volume < 0.02 * firing->first_volume)
    g_clear_pointer(&motor, flow_motor_free);
  if (!motor)
    bl_firing_free(firing);
  return motor;
}

bool flow_run_burn(BlFlowRun *run, BlError *error) {
  FlowProgress *progress = &run->progress;
  double own[BL_FLOW_FIGURE_COUNT], precedent[BL_FLOW_FIGURE_COUNT], pace = mean_speed(run->firing);
  /* Now that the speed at its end is known, the last step's time becomes the trapezoidal rule's. */
  if (progress->step++ > 0)
    progress->time += progress->depth * (1 / pace - 1 / progress->pace) / 2;
  add_course_row(run, own, precedent);
  add_impulses(run, false);
  flow_note_step(run->history, run->firing, own, run->motor->pressures);
  progress->separated += flow_motor_separates(run->motor);
  g_autofree double *depths = g_new(double, run->firing->grain->patch_count);
  progress->depth = choose_depths(run, depths);
  progress->pace = pace;
  run->firing->chamber.nozzle_pressure = own[BL_FLOW_NOZZLE_PRESSURE];
  FlowMotor *next = burn_on(run, depths, progress->depth / pace);
  run->finished = !next;
  if (run->finished) {
    add_impulses(run, true);
    return true;
  }
  BlFiring *firing = next->firing, *old = run->firing;
  bool moved = flow_run_adapt(run, next, error);
  run->firing = moved ? firing : old;
  progress->time = run->firing->time;
  bl_firing_free(moved ? old : firing);
  return moved;
}
