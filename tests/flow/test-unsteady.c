#include "cases.h"

static FlowState given_state(void *data, const FlowCell *cell G_GNUC_UNUSED) {
  return *(const FlowState *)data;
}

static FlowBoundary mirror(void *data G_GNUC_UNUSED, const FlowRim *rim G_GNUC_UNUSED) {
  return (FlowBoundary){FLOW_SYMMETRY};
}

/* ---- Particles that relax in a uniform cloud, and drag or warm the gas as they do ---- */

static const FlowFluid dusty_air = {AIR, 2e-5, 0.03, false, false, 0.5, 2e-5, 2700, 900};

/* In the middle of a box so large that nothing from its sides gets there in time. */
static double relax(int unknown, double lag, double duration, int steps) {
  FlowState first = {{air_pressure, air_temperature, [FLOW_LOAD] = dusty_air.particle_load}};
  first.of[unknown] = lag;
  FlowProblem problem = {box_domain((Axis){4, 0, 100}, (Axis){12, 0, 100}, (Axis){0}), dusty_air,
                         .data = &first, given_state, mirror};
  g_autoptr(FlowSolver) solver = flow_solver_new(&problem, &(FlowPlan){0});
  double energy = total_content(solver, FLOW_ENERGY) + total_content(solver, FLOW_PARTICLE_ENERGY);
  for (int i = 0; i < steps; i++) {
    flow_solver_begin_step(solver, duration / steps);
    settle(solver, 1e-3, 100);
  }
  assert_close(total_content(solver, FLOW_ENERGY) + total_content(solver, FLOW_PARTICLE_ENERGY), energy,
               1e-7);
  box_clear(&problem.domain);
  return solver->scalars[unknown][6];
}

static void check_relaxation(const char *name, int unknown, double lag, double duration, double exact) {
  double coarse = relax(unknown, lag, duration, 20) / exact - 1,
         fine = relax(unknown, lag, duration, 80) / exact - 1;
  g_test_message("Relaxation of %s: error %.3f%%, order %.2f", name, 100 * fine,
                 log2(fabs(coarse / fine)) / 2);
  g_assert_cmpfloat(fabs(fine), <, 0.002);
  g_assert_cmpfloat(log2(fabs(coarse / fine)) / 2, >, 1.8);
}

/* ds/dt = -(1 + load) s (1 + a s^(2/3)) / tau, so s^(-2/3) + a grows exponentially. */
static void test_drag(void) {
  double tau = 2700 * 4e-10 / (18 * 2e-5), a = pow(air_density * 2e-5 / 2e-5, 2.0 / 3) / 6, slip = 5;
  check_relaxation("slip", FLOW_SLIP + 1, slip, tau / 2,
                   pow((pow(slip, -2.0 / 3) + a) * exp(1.5 / 3) - a, -1.5));
}

static void test_heat(void) {
  double tau = 2700 * 4e-10 * 900 / (12 * 0.03);
  check_relaxation("temperature", FLOW_WARMTH, 100, tau / 2, 100 * exp(-(1 + 0.5 * 900 / (287 / 0.4)) / 2));
}

/* ---- Bodies that move along x through still air, in a closed box ---- */

typedef struct {
  FlowState air;
  double x, speed;
} Body;

static FlowBoundary body_boundary(void *data, const FlowRim *rim) {
  return (FlowBoundary){FLOW_WALL,
                        {{[FLOW_VELOCITY] = rim->side == FLOW_SIDE_CUT ? ((const Body *)data)->speed : 0}}};
}

static FlowSolver *move(FlowSolver *solver, const FlowPlan *plan, double distance, double tolerance) {
  Body *body = solver->problem->data;
  body->x += distance;
  solver = flow_solver_move(solver, plan, distance / body->speed);
  settle(solver, tolerance, 60);
  return solver;
}

static double piston_solid(const void *data, const double *index G_GNUC_UNUSED, BlVec point) {
  return ((const Body *)data)->x - point.x;
}

/* Where the pressure falls through `level`, and its mean over the middle of the gas behind that. */
static double find_shock(const FlowSolver *solver, double level, double *behind) {
  const FlowMesh *mesh = solver->mesh;
  double shock = 0, piston = ((const Body *)solver->problem->data)->x, count = 0;
  for (const FlowFace *face = mesh->faces; face < mesh->faces + mesh->face_count; face++) {
    double a = solver->gas[face->cells[0]].of[FLOW_PRESSURE] - level,
           b = solver->gas[face->cells[1]].of[FLOW_PRESSURE] - level;
    if (a > 0 && b <= 0)
      shock =
          bl_vec_mix(mesh->cells[face->cells[0]].centre, mesh->cells[face->cells[1]].centre, a / (a - b)).x;
  }
  for (int c = 0; c < mesh->count; c++)
    if (fabs(mesh->cells[c].centre.x - (piston + shock) / 2) < (shock - piston) / 4)
      *behind += (solver->gas[c].of[FLOW_PRESSURE] - *behind) / ++count;
  return shock;
}

static void test_piston(void) {
  int cells = g_test_thorough() ? 400 : 100, steps = 2 * cells;
  Body body = {{{air_pressure, air_temperature}}, 0.051, 2 * air_sound};
  FlowProblem problem = {box_domain((Axis){cells, 0, 1}, (Axis){4, 0, 0.1}, (Axis){0}),
                         {AIR},
                         .data = &body,
                         given_state,
                         body_boundary};
  problem.domain.solid = piston_solid;
  problem.domain.data = &body;
  g_autoptr(FlowSolver) solver = flow_solver_new(&problem, &(FlowPlan){0});
  double mass = total_content(solver, FLOW_MASS), behind = 0;
  for (int i = 0; i < steps; i++)
    solver = move(solver, &(FlowPlan){0}, 0.6 / steps, 1e-5);
  double mach = 1.2 + sqrt(1.2 * 1.2 + 1), pressure = air_pressure * (1 + 7 * (mach * mach - 1) / 6);
  double travel = find_shock(solver, (pressure + air_pressure) / 2, &behind) - 0.051;
  g_test_message("Piston: errors in the shock's speed %.3f%% and pressure %.3f%%; mass changes by %.1e",
                 100 * (travel / (0.3 * mach) - 1), 100 * (behind / pressure - 1),
                 total_content(solver, FLOW_MASS) / mass - 1);
  assert_close(travel, 0.3 * mach, 0.01);
  assert_close(behind, pressure, 0.01);
  assert_close(total_content(solver, FLOW_MASS), mass, 1e-7);
  box_clear(&problem.domain);
}

static double ellipse_solid(const void *data, const double *index G_GNUC_UNUSED, BlVec point) {
  return 1 - hypot((point.x - ((const Body *)data)->x) / 0.25, point.y / 0.12);
}

/* A shock is a face across which the pressure changes by a tenth. */
static void check_following(const FlowSolver *solver, int finest) {
  const FlowMesh *mesh = solver->mesh;
  double shocks = 0, followed = 0, ahead = 0, nose = ((const Body *)solver->problem->data)->x + 0.25;
  for (const FlowFace *face = mesh->faces; face < mesh->faces + mesh->face_count; face++)
    if (fabs(log(solver->gas[face->cells[0]].of[FLOW_PRESSURE] /
                 solver->gas[face->cells[1]].of[FLOW_PRESSURE])) > 0.1) {
      shocks++;
      followed += mesh->cells[face->cells[0]].place.level == finest;
      ahead += mesh->cells[face->cells[0]].centre.x > nose;
    }
  int uniform = solver->problem->domain.cells[0] * solver->problem->domain.cells[1] << 2 * finest;
  g_test_message("Ellipse: %.1f%% of %.0f shock faces are on the finest level, with %d cells of %d",
                 100 * followed / shocks, shocks, mesh->count, uniform);
  g_assert_cmpfloat(ahead, >, 0);
  g_assert_cmpfloat(followed, >, 0.95 * shocks);
  g_assert_cmpint(mesh->count, <, uniform / 2);
}

static void test_ellipse(void) {
  int finest = g_test_thorough() ? 3 : 2, steps = (g_test_thorough() ? 15 : 6) << finest;
  Body body = {{{air_pressure, air_temperature}}, 0.5, 1.5 * air_sound};
  FlowProblem problem = {box_domain((Axis){36, 0, 3}, (Axis){12, 0, 1}, (Axis){0}),
                         {AIR},
                         .data = &body,
                         given_state,
                         body_boundary};
  problem.domain.solid = ellipse_solid;
  problem.domain.data = &body;
  g_autoptr(FlowSolver) solver = flow_solver_new(&problem, &(FlowPlan){0, finest});
  double mass = total_content(solver, FLOW_MASS);
  for (int i = 1; i <= steps; i++) {
    g_autoptr(GArray) splits = flow_adapt(solver, &(FlowAdaptation){finest, 1, true});
    solver = move(solver, &(FlowPlan){0, finest, splits}, ldexp(0.05, -finest), 1e-3);
    if (i % (steps / 2) == 0)
      check_following(solver, finest);
  }
  g_test_message("Ellipse: mass changes by %.1e", total_content(solver, FLOW_MASS) / mass - 1);
  assert_close(total_content(solver, FLOW_MASS), mass, 1e-5);
  box_clear(&problem.domain);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/particles/drag", test_drag);
  g_test_add_func("/particles/heat", test_heat);
  g_test_add_func("/piston", test_piston);
  g_test_add_func("/ellipse", test_ellipse);
  return run_flow_tests();
}
