#include "cases.h"

#include <burnline/flow.h>

double axis_at(Axis axis, int node) {
  double share = axis.growth > 0 ? expm1(node * log(axis.growth)) / expm1(axis.cells * log(axis.growth))
                                 : (double)node / MAX(axis.cells, 1);
  return axis.low + (axis.high - axis.low) * share;
}

FlowDomain box_domain(Axis x, Axis y, Axis z) {
  BlVec *nodes = g_new(BlVec, (size_t)(x.cells + 1) * (y.cells + 1) * (z.cells + 1)), *node = nodes;
  for (int i = 0; i <= x.cells; i++)
    for (int j = 0; j <= y.cells; j++)
      for (int k = 0; k <= z.cells; k++)
        *node++ = (BlVec){axis_at(x, i), axis_at(y, j), axis_at(z, k)};
  return (FlowDomain){z.cells > 0 ? 3 : 2, .cells = {x.cells, y.cells, MAX(z.cells, 1)}, nodes,
                      .least_cut = 1e-5};
}

void box_clear(FlowDomain *domain) {
  g_free((BlVec *)domain->nodes);
}

void settle(FlowSolver *solver, double tolerance, int most) {
  BlError error;
  assert_ok(flow_solver_converge(solver, tolerance, most, &error), error);
  g_assert_cmpfloat(flow_solver_residual(solver), <=, tolerance);
}

FlowSolver *solve(const FlowProblem *problem, double tolerance, int most) {
  FlowSolver *solver = flow_solver_new(problem, &(FlowPlan){0});
  settle(solver, tolerance, most);
  return solver;
}

double total_content(const FlowSolver *solver, int which) {
  double sum = 0;
  for (int c = 0; c < solver->mesh->count; c++) {
    FlowState state = flow_solver_state(solver, c);
    sum += flow_conserved(solver->fluid, &state).of[which] * solver->mesh->cells[c].volume;
  }
  return flow_sum(sum);
}

int run_flow_tests(void) {
  bl_flow_start();
  int status = g_test_run();
  bl_flow_end();
  return status;
}
