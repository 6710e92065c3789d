/* A whole burn, as steady flows between which the surface moves. */
#include "flow/run.h"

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

/* A turn may be as short as this share of its usual depth. */
enum { LEAST_PARTS = 8 };

/* A turn is shortened near the end, and where the burn area changes quickly or turns, so that no peak of
 * pressure falls between two. */
static bool is_smooth(const BlGrainState *start, BlGrainForecast forecast) {
  return fabs(forecast.sweep_change) < 0.2 * start->sweep &&
         fabs(forecast.unevenness) < 0.002 * forecast.volume && forecast.volume < 0.7 * start->volume;
}

static double usual_duration(const BlFlowRun *run) {
  return bl_burnback_web(run->firing->grain->burnback) / flow_steps(run->settings) / run->progress.pace;
}

/* Each patch burns in proportion to its own rate. Returns the greatest depth. */
static double fill_depths(const BlFiring *firing, double duration, double *depths) {
  double deepest = 0;
  for (size_t p = 0; p < firing->grain->patch_count; p++) {
    depths[p] = duration * firing->burning->patches[p].speed;
    deepest = fmax(deepest, depths[p]);
  }
  return deepest;
}

/* Tables see the whole turn ahead. */
static bool advance_by_tables(const BlFlowRun *run, BlFiring *next) {
  double duration = usual_duration(run), *depths = next->patch_scratch;
  for (int parts = 1;; parts *= 2) {
    fill_depths(run->firing, duration / parts, depths);
    if (parts == LEAST_PARTS || is_smooth(next->grain, bl_grain_state_forecast(next->grain, depths)))
      return bl_firing_advance(next, depths, duration / parts, NULL);
  }
}

static double swept(const BlGrainState *grain, const double *depths) {
  double volume = 0;
  for (size_t p = 0; p < grain->patch_count; p++)
    volume += grain->patch_states[p].sweep * depths[p];
  return volume;
}

/* Of the whole way from `start`, after one more of its equal parts than have been `made`. */
static BlGrainForecast forecast_turn(const BlGrainState *start, const BlGrainState *grain,
                                     const double *depths, double made) {
  BlGrainForecast part = bl_grain_state_forecast(grain, depths);
  double volume = start->volume - grain->volume + part.volume;
  double last_swept = 2 * (part.volume - part.unevenness) - swept(grain, depths);
  return (BlGrainForecast){grain->sweep + part.sweep_change - start->sweep,
                           volume - (made + 1) * (swept(start, depths) + last_swept) / 2, volume};
}

/* A moving surface sees only one part of the turn ahead, so it goes on until that would be too far. */
static bool advance_front(const BlFlowRun *run, BlFiring *next, double *made) {
  double duration = usual_duration(run), *depths = next->patch_scratch;
  double parts = fmax(
      ceil(fill_depths(run->firing, duration, depths) / bl_grain_state_most_depth(next->grain)), LEAST_PARTS);
  fill_depths(run->firing, duration / parts, depths);
  *made = 0;
  do {
    ++*made;
    if (!bl_firing_advance(next, depths, duration / parts, NULL))
      return false;
  } while (*made < parts &&
           is_smooth(run->firing->grain, forecast_turn(run->firing->grain, next->grain, depths, *made)));
  return true;
}

/* The motor after a turn, whose parts it counts; or NULL at the end of the burn. It has a firing of its own,
 * since the last flow that could be solved is the one to keep. */
static FlowMotor *burn_on(BlFlowRun *run, FlowTurn *turn) {
  BlFiring *firing = bl_firing_succeed(run->firing);
  if (!firing)
    return NULL;
  firing->time = run->progress.time;
  firing->chamber = run->firing->chamber;
  firing->chamber.nozzle_pressure = turn->nozzle_pressure;
  bool moved =
      firing->grain->front ? advance_front(run, firing, &turn->parts) : advance_by_tables(run, firing);
  run->progress.depth = (firing->time - run->progress.time) * run->progress.pace;
  bool burns = moved && firing->grain->volume > 1e-3 * firing->first_volume;
  FlowMotor *motor = burns ? flow_motor_new(firing, run->settings, run->averaged, NULL) : NULL;
  if (motor && flow_motor_separates(motor) && firing->grain->volume < 0.02 * firing->first_volume)
    g_clear_pointer(&motor, flow_motor_free);
  if (!motor)
    bl_firing_free(firing);
  return motor;
}

static FlowMotor *take_turn(BlFlowRun *run, const double *figures) {
  BlFiring *firing = run->firing;
  FlowTurn turn = {firing->nozzle.throat,      figures[BL_FLOW_NOZZLE_PRESSURE],
                   figures[BL_FLOW_DISCHARGE], firing->grain->webs,
                   run->motor->pressures,      .parts = 1};
  g_autofree double *erosive_rates = g_new(double, firing->grain->patch_count);
  for (size_t p = 0; p < firing->grain->patch_count; p++)
    erosive_rates[p] = firing->burning->patches[p].erosive_rate;
  turn.erosive_rates = run->averaged ? NULL : erosive_rates;
  double *map_numbers =
      firing->grain->front ? flow_local_rates_map(run->motor, run->solver->mesh, &turn.speeds) : NULL;
  if (map_numbers)
    bl_firing_set_speeds(firing, &turn.speeds);
  FlowMotor *next = burn_on(run, &turn);
  flow_turn_note(run->history, firing->grain, &turn);
  g_free(map_numbers);
  return next;
}

bool flow_run_burn(BlFlowRun *run, BlError *error) {
  FlowProgress *progress = &run->progress;
  double figures[BL_FLOW_FIGURE_COUNT], pace = bl_firing_volume_rate(run->firing) / run->firing->grain->sweep;
  /* Now that the speed at its end is known, the last step's time becomes the trapezoidal rule's. */
  if (progress->step++ > 0)
    progress->time += progress->depth * (1 / pace - 1 / progress->pace) / 2;
  progress->pace = pace;
  flow_run_note_course(run, figures);
  add_impulses(run, false);
  progress->separated += flow_motor_separates(run->motor);
  FlowMotor *next = take_turn(run, figures);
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
