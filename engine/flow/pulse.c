/* A pulse, by dual time stepping with the surface held still. */
#include "flow/run.h"

enum { MOST_INNER_ITERATIONS = 30 };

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
  double own[BL_FLOW_FIGURE_COUNT];
  const BlGas *gas = &run->motor->precedent.chamber.products.gas;
  double trip = 2 * run->motor->channel.throat / sqrt(gas->gamma * gas->constant * gas->temperature);
  double steps = flow_steps(run->settings), duration = bl_part_number(run->settings, "duration");
  double step = (isnan(duration) ? 5 * trip : duration) / steps;
  double tolerance = 10 * bl_part_number(run->settings, "tolerance");
  if (run->progress.step++ == 0) {
    strike(run);
    flow_run_note_course(run, own);
  }
  flow_solver_begin_step(run->solver, step);
  if (!flow_solver_converge(run->solver, tolerance, MOST_INNER_ITERATIONS, error))
    return false;
  if (flow_solver_residual(run->solver) > tolerance)
    run->progress.shortfall = fmax(run->progress.shortfall, flow_solver_residual(run->solver));
  run->progress.time += step;
  flow_run_note_residuals(run);
  flow_run_note_course(run, own);
  run->finished = run->progress.step >= steps;
  return true;
}
