#include "cases.h"

#include "combustion/root.h"

/* ---- Ringleb's flow, in units of the total density and speed of sound. A streamline's top speed is k. ----
 */

typedef struct {
  double sound, density, shift;
} Hodograph;

static Hodograph hodograph(double speed) {
  double c = sqrt(1 - 0.2 * speed * speed);
  return (Hodograph){c, pow(c, 5), (1 / c + 1 / (3 * pow(c, 3)) + 1 / (5 * pow(c, 5)) - atanh(c)) / 2};
}

static double inside_speed_circle(double speed, void *data) {
  const BlVec *point = data;
  Hodograph at = hodograph(speed);
  return 1 / (2 * at.density * speed * speed) - hypot(point->x + at.shift, point->y);
}

static FlowState ringleb_at(BlVec point) {
  double speed = bl_falling_root(inside_speed_circle, &point, 0.3, 1.55, 1e-13);
  Hodograph at = hodograph(speed);
  double sine = fmin(speed * sqrt(1 / (2 * speed * speed) + at.density * (point.x + at.shift)), 1);
  return (FlowState){{at.density * at.sound * at.sound / 1.4, at.sound * at.sound,
                      speed * sqrt(1 - sine * sine), -speed * sine}};
}

static double streamline_above(double speed, void *data) {
  const double *k_and_y = data;
  return sqrt(fmax(1 - pow(speed / k_and_y[0], 2), 0)) / (k_and_y[0] * hodograph(speed).density * speed) -
         k_and_y[1];
}

static double streamline_x(double k, double y) {
  double speed = bl_falling_root(streamline_above, (double[]){k, y}, 0.2, k, 1e-13);
  return (2 / (k * k) - 1 / (speed * speed)) / (2 * hodograph(speed).density) - hodograph(speed).shift;
}

static double ringleb_solid(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return fmax(streamline_x(1.5, point.y) - point.x, point.x - streamline_x(0.75, point.y));
}

static FlowState ringleb_start(void *data G_GNUC_UNUSED, const FlowCell *cell) {
  return ringleb_at(cell->centre);
}

static FlowBoundary ringleb_boundary(void *data G_GNUC_UNUSED, const FlowRim *rim) {
  return rim->side == FLOW_SIDE_CUT ? (FlowBoundary){FLOW_WALL}
                                    : (FlowBoundary){FLOW_OPEN, ringleb_at(rim->centre)};
}

/* The mean and the root mean square of the error in density. */
static BlVec ringleb_errors(int rows) {
  FlowProblem problem = {box_domain((Axis){2 * rows, -1.5, 1.3}, (Axis){rows, 0, 1.4}, (Axis){0}),
                         {1.4, 1 / 1.4},
                         .start = ringleb_start,
                         ringleb_boundary};
  problem.domain.solid = ringleb_solid;
  g_autoptr(FlowSolver) solver = solve(&problem, 1e-8, 200);
  BlVec sums = {0};
  for (int c = 0; c < solver->mesh->count; c++) {
    const FlowCell *cell = &solver->mesh->cells[c];
    double error = flow_density(solver->fluid, solver->gas[c].of) -
                   flow_density(solver->fluid, ringleb_at(cell->centre).of);
    sums = bl_vec_step(sums, cell->volume, (BlVec){fabs(error), error * error, 1});
  }
  g_test_message("Ringleb, %d cells: errors %.3g and %.3g", solver->mesh->count, sums.x / sums.z,
                 sqrt(sums.y / sums.z));
  box_clear(&problem.domain);
  return (BlVec){sums.x / sums.z, sqrt(sums.y / sums.z)};
}

/* Over a factor of 4 in the cells' width. */
static BlVec ringleb_orders(int rows) {
  BlVec coarse = ringleb_errors(rows), fine = ringleb_errors(4 * rows);
  BlVec orders = {log2(coarse.x / fine.x) / 2, log2(coarse.y / fine.y) / 2};
  g_test_message("Ringleb: orders %.2f and %.2f", orders.x, orders.y);
  return orders;
}

/* On the finest meshes the cut cells' own first-order error shows in the root mean square, whose order then
 * tends to 1.5. */
static void test_ringleb(void) {
  BlVec orders = ringleb_orders(g_test_thorough() ? 20 : 12);
  g_assert_cmpfloat(MIN(orders.x, orders.y), >=, 1.8);
  if (g_test_thorough())
    g_assert_cmpfloat(ringleb_orders(32).x, >=, 1.8);
}

/* ---- A porous tube of radius 1, whose wall is cut from the grid ---- */

static FlowState still_air(void *data G_GNUC_UNUSED, const FlowCell *cell G_GNUC_UNUSED) {
  return (FlowState){{air_pressure, air_temperature}};
}

static double tube_solid(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return point.y - 1;
}

static FlowBoundary tube_boundary(void *data G_GNUC_UNUSED, const FlowRim *rim) {
  FlowBoundaryKind kind = rim->side == FLOW_SIDE_CUT   ? FLOW_INJECTION
                          : rim->side == FLOW_SIDE_AFT ? FLOW_OUTFLOW
                                                       : FLOW_SYMMETRY;
  return (FlowBoundary){kind, {{air_pressure, air_temperature}}, air_density};
}

/* u = pi x v cos(pi r^2 / 2), for gas that enters at v. */
static void test_culick(void) {
  int rows = g_test_thorough() ? 48 : 24;
  FlowProblem problem = {box_domain((Axis){2 * rows, 0, 10}, (Axis){rows, 0, 1.1}, (Axis){0}),
                         {AIR},
                         .start = still_air,
                         tube_boundary};
  problem.domain.axisymmetric = true;
  problem.domain.solid = tube_solid;
  g_autoptr(FlowSolver) solver = solve(&problem, 1e-6, 200);
  double worst = 0;
  for (int c = 0; c < solver->mesh->count; c++) {
    BlVec at = solver->mesh->cells[c].centre;
    if (at.x > 2 && at.x < 8)
      worst =
          fmax(worst, fabs(solver->gas[c].of[FLOW_VELOCITY] / (M_PI * at.x) - cos(M_PI / 2 * at.y * at.y)));
  }
  g_test_message("Culick: worst error %.2f%% of the speed on the axis", 100 * worst);
  g_assert_cmpfloat(worst, <, 0.02);
  box_clear(&problem.domain);
}

/* ---- Mach 2 over a wedge of 10 degrees, whose shock stands at 39.3139 and compresses by 1.45843 ---- */

static double wedge_solid(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return (point.x - 0.25) * tan(M_PI / 18) - point.y;
}

static FlowState mach_2(void *data G_GNUC_UNUSED, const FlowCell *cell G_GNUC_UNUSED) {
  return (FlowState){{air_pressure, air_temperature, 2 * air_sound}};
}

static FlowBoundary wedge_boundary(void *data, const FlowRim *rim) {
  if (rim->side == FLOW_SIDE_HEAD)
    return (FlowBoundary){FLOW_OPEN, mach_2(data, NULL)};
  return (FlowBoundary){rim->side == FLOW_SIDE_AFT ? FLOW_OUTFLOW : FLOW_WALL};
}

static double wedge_error(const FlowSolver *solver) {
  double sum = 0, leak = 0;
  for (int c = 0; c < solver->mesh->count; c++) {
    const FlowCell *cell = &solver->mesh->cells[c];
    bool behind = cell->centre.y < (cell->centre.x - 0.25) * tan(39.3139 * M_PI / 180);
    sum += cell->volume *
           fabs(flow_density(solver->fluid, solver->gas[c].of) / air_density - (behind ? 1.45843 : 1));
  }
  for (int r = 0; r < solver->mesh->rim_count; r++)
    leak += solver->mesh->rims[r].area * solver->rim_crossings[r].flux.of[FLOW_MASS];
  g_assert_cmpfloat(fabs(leak), <, 1e-5 * solver->throughput);
  return sum;
}

static void test_refinement(void) {
  int levels = g_test_thorough() ? 4 : 2;
  FlowProblem problem = {box_domain((Axis){16, 0, 1.25}, (Axis){16, 0, 1.25}, (Axis){0}),
                         {AIR},
                         .start = mach_2,
                         wedge_boundary};
  problem.domain.solid = wedge_solid;
  g_autoptr(FlowSolver) adapted = solve(&problem, 1e-5, 100), uniform = solve(&problem, 1e-5, 100);
  for (int level = 1; level <= levels; level++) {
    g_autoptr(GArray) splits = flow_adapt(adapted, &(FlowAdaptation){level, 1});
    settle(adapted = flow_solver_remesh(adapted, &problem, &(FlowPlan){.split = splits}), 1e-5, 100);
    settle(uniform = flow_solver_remesh(uniform, &problem, &(FlowPlan){level}), 1e-5, 100);
  }
  g_test_message("Wedge: error %.3g on %d adapted cells, %.3g on %d uniform ones", wedge_error(adapted),
                 adapted->mesh->count, wedge_error(uniform), uniform->mesh->count);
  g_assert_cmpfloat(wedge_error(adapted), <, 1.05 * wedge_error(uniform));
  g_assert_cmpfloat(adapted->mesh->count * (g_test_thorough() ? 3.0 : 2.0), <, uniform->mesh->count);
  box_clear(&problem.domain);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/ringleb", test_ringleb);
  g_test_add_func("/culick", test_culick);
  g_test_add_func("/refinement", test_refinement);
  return run_flow_tests();
}
