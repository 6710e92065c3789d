/* The mean mass flux that a wall feels, in flows that are given and not solved. */
#include "cases.h"

#include "flow/cross-flow.h"

typedef struct {
  double (*solid)(const void *data, const double *index, BlVec point);
  double (*speed)(BlVec point);
  double (*mean_speed)(BlVec point);
} Duct;

static FlowState start(void *data, const FlowCell *cell) {
  return (FlowState){{air_pressure, air_temperature, ((const Duct *)data)->speed(cell->centre)}};
}

static FlowBoundary boundary(void *data G_GNUC_UNUSED, const FlowRim *rim) {
  return (FlowBoundary){rim->side == FLOW_SIDE_CUT ? FLOW_WALL : FLOW_SYMMETRY};
}

/* The root mean square of the walls' errors, each as a share of its true mean. */
static double duct_error(Duct duct, int cells) {
  const Axis across = {cells, 0, 1};
  FlowProblem problem = {box_domain((Axis){4, 0, 1}, across, across), {AIR}, .data = &duct, start, boundary};
  problem.domain.solid = duct.solid;
  g_autoptr(FlowSolver) solver = flow_solver_new(&problem, &(FlowPlan){0});
  FlowCrossFlow *cross = flow_cross_flow_new(solver->mesh);
  for (int i = 0; i < 3; i++)
    flow_cross_flow_update(cross, solver);
  double sum = 0, area = 0;
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowRim *rim = &solver->mesh->rims[r];
    if (rim->side != FLOW_SIDE_CUT)
      continue;
    sum +=
        rim->area * pow(flow_cross_flow_at(cross, r) / (air_density * duct.mean_speed(rim->centre)) - 1, 2);
    area += rim->area;
  }
  flow_cross_flow_free(cross);
  box_clear(&problem.domain);
  return sqrt(sum / area);
}

/* ---- A quarter of a round port, with Culick's profile, which is at rest on the wall ---- */

static const double port_radius = 0.93;

static double round_port(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return hypot(point.y, point.z) - port_radius;
}

static double culick(BlVec point) {
  return 100 * cos(M_PI / 2 * pow(hypot(point.y, point.z) / port_radius, 2));
}

static double culick_mean(BlVec point G_GNUC_UNUSED) {
  return 200 / M_PI;
}

static void test_round_port(void) {
  const Duct duct = {round_port, culick, culick_mean};
  double coarse = duct_error(duct, 8), fine = duct_error(duct, 32);
  g_test_message("A round port: errors %.2g and %.2g", coarse, fine);
  g_assert_cmpfloat(fine, <, 0.005);
  g_assert_cmpfloat(fine, <, coarse / 4);
}

/* ---- Half of each of two flat slots, with Taylor's profile, one five times as fast as the other ---- */

static double two_slots(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return fmin(point.y - 0.52, 0.71 - point.y);
}

static double taylor(BlVec point) {
  return point.y < 0.6 ? 100 * cos(M_PI / 2 * point.y / 0.52) : 20 * cos(M_PI / 2 * (1 - point.y) / 0.29);
}

static double taylor_mean(BlVec point) {
  return (point.y < 0.6 ? 200 : 40) / M_PI;
}

static void test_two_slots(void) {
  double error = duct_error((Duct){two_slots, taylor, taylor_mean}, 32);
  g_test_message("Two slots: error %.2g", error);
  g_assert_cmpfloat(error, <, 0.005);
}

/* ---- Uniform flow at 60 degrees to a wall, of which only the part along it counts ---- */

static double slanted_wall(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return sin(M_PI / 3) * point.x + cos(M_PI / 3) * point.y - 0.7;
}

static double uniform(BlVec point G_GNUC_UNUSED) {
  return 100;
}

static double half(BlVec point G_GNUC_UNUSED) {
  return 50;
}

static void test_slant(void) {
  g_assert_cmpfloat(duct_error((Duct){slanted_wall, uniform, half}, 8), <, 1e-4);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/cross-flow/round-port", test_round_port);
  g_test_add_func("/cross-flow/two-slots", test_two_slots);
  g_test_add_func("/cross-flow/slant", test_slant);
  return run_flow_tests();
}
