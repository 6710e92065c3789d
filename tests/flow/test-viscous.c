#include "cases.h"

static FlowFluid viscous_air(double viscosity, bool turbulent) {
  return (FlowFluid){AIR, viscosity, viscosity * 1004.5 / 0.72, true, turbulent};
}

static FlowState given_state(void *data, const FlowCell *cell G_GNUC_UNUSED) {
  return *(const FlowState *)data;
}

/* ---- Couette flow between a still cylinder of radius 1 mm and one of 2 mm that turns ---- */

static const double inner = 1e-3, outer = 2e-3, turning = 29.4 / 2e-3;

static BlVec couette_velocity(BlVec point) {
  double rate =
      turning * (1 - inner * inner / bl_vec_dot(point, point)) / (1 - inner * inner / (outer * outer));
  return (BlVec){-rate * point.y, rate * point.x};
}

static FlowBoundary couette_boundary(void *data G_GNUC_UNUSED, const FlowRim *rim) {
  double rate = rim->side == FLOW_SIDE_AFT ? turning : 0;
  /* Gas that turns with the wall feels no shear, so the wall's motion is taken at the cell's centre. */
  BlVec centre = bl_vec_step(rim->centre, -rim->distance, rim->normal);
  return (FlowBoundary){FLOW_WALL, {{0, air_temperature, -rate * centre.y, rate * centre.x}}};
}

static double couette_error(int cells) {
  FlowProblem problem = {box_domain((Axis){cells, inner, outer}, (Axis){4 * cells, 0, 2 * M_PI}, (Axis){0}),
                         viscous_air(2e-3, false), .data = &(FlowState){{air_pressure, air_temperature}},
                         given_state, couette_boundary};
  problem.domain.ring = true;
  for (BlVec *node = (BlVec *)problem.domain.nodes;
       node < problem.domain.nodes + (size_t)(cells + 1) * (4 * cells + 1); node++)
    *node = (BlVec){node->x * cos(node->y), node->x * sin(node->y)};
  g_autoptr(FlowSolver) solver = solve(&problem, 1e-4, 200);
  double sum = 0;
  for (int c = 0; c < solver->mesh->count; c++)
    sum += pow(bl_vec_distance(flow_vector(solver->gas[c].of + FLOW_VELOCITY),
                               couette_velocity(solver->mesh->cells[c].centre)),
               2);
  box_clear(&problem.domain);
  return sqrt(sum / solver->mesh->count);
}

static void test_couette(void) {
  double coarse = couette_error(g_test_thorough() ? 12 : 8),
         fine = couette_error(g_test_thorough() ? 48 : 32);
  g_test_message("Couette: errors %.3g and %.3g m/s, order %.2f", coarse, fine, log2(coarse / fine) / 2);
  g_assert_cmpfloat(log2(coarse / fine) / 2, >=, 1.8);
}

/* ---- A flat plate from x = 0, at Mach 0.2 and a Reynolds number of 10,000 at x = 1 ---- */

static FlowBoundary plate_boundary(void *data, const FlowRim *rim) {
  if (rim->side == FLOW_SIDE_INNER)
    return (FlowBoundary){rim->centre.x > 0 ? FLOW_WALL : FLOW_SYMMETRY};
  return (FlowBoundary){rim->side == FLOW_SIDE_AFT ? FLOW_OUTFLOW : FLOW_OPEN, given_state(data, NULL)};
}

static double shear_stress(const FlowSolver *solver, int r) {
  return solver->friction[r] * solver->gas[solver->mesh->rims[r].cell].of[FLOW_VELOCITY];
}

static void test_blasius(void) {
  int rows = g_test_thorough() ? 96 : 48;
  double speed = 0.2 * air_sound, viscosity = air_density * speed / 1e4;
  FlowProblem problem = {
      box_domain((Axis){2 * rows, -1, 1}, (Axis){rows, 0, 4, pow(1500, 1.0 / rows)}, (Axis){0}),
      viscous_air(viscosity, false), .data = &(FlowState){{air_pressure, air_temperature, speed}},
      given_state, plate_boundary};
  for (BlVec *node = (BlVec *)problem.domain.nodes;
       node < problem.domain.nodes + (size_t)(2 * rows + 1) * (rows + 1); node++)
    node->x = 4 * sinh(6 * node->x) / sinh(6);
  g_autoptr(FlowSolver) solver = solve(&problem, 1e-7, 200);
  double worst = 0;
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    double x = solver->mesh->rims[r].centre.x, exact = 0.332057 * air_density * speed * speed / sqrt(1e4 * x);
    if (solver->boundaries[r].kind == FLOW_WALL && x > 0.2 && x < 1)
      worst = fmax(worst, fabs(shear_stress(solver, r) / exact - 1));
  }
  g_test_message("Blasius: worst error in friction %.2f%%", 100 * worst);
  g_assert_cmpfloat(worst, >, 0);
  g_assert_cmpfloat(worst, <, 0.03);
  box_clear(&problem.domain);
}

/* ---- A smooth pipe of diameter 1, at a Reynolds number of 500,000 ---- */

static const double pipe_speed = 30;

static FlowBoundary pipe_boundary(void *data, const FlowRim *rim) {
  static const FlowBoundaryKind kinds[] = {FLOW_INJECTION, FLOW_OUTFLOW, FLOW_SYMMETRY, FLOW_WALL};
  FlowState outside = given_state(data, NULL);
  outside.of[FLOW_VELOCITY] = 0;
  outside.of[FLOW_TEMPERATURE] *= rim->side != FLOW_SIDE_OUTER;
  return (FlowBoundary){kinds[rim->side], outside, air_density * pipe_speed};
}

/* Prandtl's law for smooth pipes. */
static double smooth_pipe_friction(double reynolds) {
  double friction = 0.02;
  for (int i = 0; i < 20; i++)
    friction = pow(2 * log10(reynolds * sqrt(friction)) - 0.8, -2);
  return friction;
}

static void test_pipe(const void *data) {
  const Axis *radius = data;
  FlowProblem problem = {box_domain((Axis){32, 0, 150, 1.08}, *radius, (Axis){0}),
                         viscous_air(air_density * pipe_speed / 5e5, true),
                         .data = &(FlowState){{air_pressure, air_temperature, pipe_speed, 0, 0, 2, 10}},
                         given_state, pipe_boundary};
  problem.domain.axisymmetric = true;
  g_autoptr(FlowSolver) solver = solve(&problem, 1e-5, 300);
  int r = 0;
  while (solver->mesh->rims[r].side != FLOW_SIDE_OUTER || solver->mesh->rims[r].centre.x < 120)
    r++;
  double density = flow_density(solver->fluid, solver->gas[solver->mesh->rims[r].cell].of);
  double friction = 8 * shear_stress(solver, r) * density / pow(air_density * pipe_speed, 2);
  g_test_message("Pipe: y+ %.1f, friction factor %.5f against %.5f",
                 solver->mesh->rims[r].distance * sqrt(density * shear_stress(solver, r)) /
                     solver->fluid->viscosity,
                 friction, smooth_pipe_friction(5e5));
  assert_close(friction, smooth_pipe_friction(5e5), 0.06);
  box_clear(&problem.domain);
}

int main(int argc, char **argv) {
  static const Axis to_the_wall = {64, 0, 0.5, 0.92}, to_the_log_layer = {24, 0, 0.5, 0.9};
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/couette", test_couette);
  g_test_add_func("/blasius", test_blasius);
  g_test_add_data_func("/pipe/two-layer", &to_the_wall, test_pipe);
  g_test_add_data_func("/pipe/wall-functions", &to_the_log_layer, test_pipe);
  return run_flow_tests();
}
