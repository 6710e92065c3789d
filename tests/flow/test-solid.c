/* Flow in 3D. */
#include "cases.h"

#include "combustion/root.h"

static FlowState given_state(void *data, const FlowCell *cell G_GNUC_UNUSED) {
  return *(const FlowState *)data;
}

/* ---- Uniform flow along a tilted wall, and gas at rest round a ball, across levels ---- */

static double tilted_wall(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return bl_vec_dot(point, (BlVec){0.3, 0.5, 0.8}) - 1.0123;
}

static double ball(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return 0.27 - bl_vec_distance(point, (BlVec){0.31, 0.28, 0.33});
}

static FlowBoundary open_box(void *data, const FlowRim *rim) {
  return rim->side == FLOW_SIDE_CUT ? (FlowBoundary){FLOW_WALL}
                                    : (FlowBoundary){FLOW_OPEN, given_state(data, NULL)};
}

static void test_uniform(const void *moving) {
  const Axis side = {8, 0, 1};
  FlowState state = {{air_pressure, air_temperature, moving ? 50 : 0, moving ? 130 : 0, moving ? -100 : 0}};
  FlowProblem problem = {box_domain(side, side, side), {AIR}, .data = &state, given_state, open_box};
  problem.domain.solid = moving ? tilted_wall : ball;
  g_autoptr(GArray) splits = g_array_new(FALSE, FALSE, sizeof(uint64_t));
  flow_splits_add(splits, (FlowPlace){0, {moving != NULL, moving != NULL, 0}});
  g_autoptr(FlowSolver) solver = flow_solver_new(&problem, &(FlowPlan){.split = splits});
  g_test_message("Uniform: the residual is %.1e", solver->residuals.gas);
  g_assert_cmpfloat(solver->residuals.gas, <, moving ? 1e-6 : 1e-9);
  box_clear(&problem.domain);
}

/* ---- A free vortex between two cylinders, whose axis is skew to the grid, with a flow along that ---- */

static const BlVec vortex_axis = {0.6, 0.48, 0.64}, vortex_centre = {0.5, -0.3, 1.1};

static BlVec from_axis(BlVec point) {
  BlVec offset = bl_vec_sub(point, vortex_centre);
  return bl_vec_step(offset, -bl_vec_dot(offset, vortex_axis), vortex_axis);
}

static double vortex_solid(const void *data G_GNUC_UNUSED, const double *index G_GNUC_UNUSED, BlVec point) {
  return fabs(bl_vec_length(from_axis(point)) - 1) - 0.3;
}

static FlowState vortex_at(BlVec point) {
  BlVec arm = from_axis(point),
        swirl = bl_vec_scale(bl_vec_cross(vortex_axis, arm), 200 / bl_vec_dot(arm, arm));
  double cooling = 1 - bl_vec_dot(swirl, swirl) / (2 * 1004.5 * air_temperature);
  FlowState state = {{air_pressure * pow(cooling, 3.5), air_temperature * cooling}};
  flow_set_vector(state.of + FLOW_VELOCITY, bl_vec_step(swirl, 100, vortex_axis));
  return state;
}

static FlowState vortex_start(void *data G_GNUC_UNUSED, const FlowCell *cell) {
  return vortex_at(cell->centre);
}

static FlowBoundary vortex_boundary(void *data G_GNUC_UNUSED, const FlowRim *rim) {
  return rim->side == FLOW_SIDE_CUT ? (FlowBoundary){FLOW_WALL}
                                    : (FlowBoundary){FLOW_OPEN, vortex_at(rim->centre)};
}

static double vortex_error(int cells) {
  const Axis side = {cells, 0, 1};
  FlowProblem problem = {box_domain(side, side, side), {AIR}, .start = vortex_start, vortex_boundary};
  problem.domain.solid = vortex_solid;
  g_autoptr(FlowSolver) solver = solve(&problem, 1e-6, 100);
  double sum = 0, volume = 0;
  for (int c = 0; c < solver->mesh->count; c++) {
    const FlowCell *cell = &solver->mesh->cells[c];
    sum += cell->volume * fabs(flow_density(solver->fluid, solver->gas[c].of) -
                               flow_density(solver->fluid, vortex_at(cell->centre).of));
    volume += cell->volume;
  }
  box_clear(&problem.domain);
  return sum / volume;
}

static void test_vortex(void) {
  int cells = g_test_thorough() ? 20 : 8;
  double coarse = vortex_error(cells), fine = vortex_error(2 * cells);
  g_test_message("Vortex: errors %.3g and %.3g, order %.2f", coarse, fine, log2(coarse / fine));
  g_assert_cmpfloat(log2(coarse / fine), >=, 1.7);
}

/* ---- Channels with a closed head, a porous wall at y = height and a mirror at y = 0 ---- */

typedef struct {
  FlowState gas;
  double length, height, flux;
  int cells[3];
  bool stubby; /* the exit has Taylor's profile of pressure across it */
} Channel;

static double channel_solid(const void *data, const double *index G_GNUC_UNUSED, BlVec point) {
  return point.y - ((const Channel *)data)->height;
}

static FlowBoundary channel_boundary(void *data, const FlowRim *rim) {
  const Channel *channel = data;
  FlowBoundary boundary = {rim->side == FLOW_SIDE_CUT   ? FLOW_INJECTION
                           : rim->side == FLOW_SIDE_AFT ? FLOW_OUTFLOW
                                                        : FLOW_SYMMETRY,
                           channel->gas, channel->flux};
  if (channel->stubby && rim->side == FLOW_SIDE_AFT)
    boundary.outside.of[FLOW_PRESSURE] -=
        pow(channel->flux * sin(M_PI / 2 * rim->centre.y / channel->height), 2) /
        (2 * flow_density(&(FlowFluid){AIR}, channel->gas.of));
  return boundary;
}

static double solved_drop(Channel *channel) {
  const int *cells = channel->cells;
  FlowProblem problem = {box_domain((Axis){cells[0], 0, channel->length},
                                    (Axis){cells[1], 0, 1.03 * channel->height},
                                    (Axis){cells[2], 0, channel->height}),
                         {AIR},
                         .data = channel,
                         given_state,
                         channel_boundary};
  problem.domain.solid = channel_solid;
  problem.domain.data = channel;
  g_autoptr(FlowSolver) solver = solve(&problem, 1e-6, 200);
  box_clear(&problem.domain);
  return solver->gas[0].of[FLOW_PRESSURE] - channel->gas.of[FLOW_PRESSURE];
}

/* Taylor's drop along the mirror, which is exact at any length while the density is constant. */
static double taylor_drop(const Channel *channel) {
  return pow(M_PI * channel->flux * channel->length / channel->height, 2) /
         (8 * flow_density(&(FlowFluid){AIR}, channel->gas.of));
}

/* In a slender channel each streamline expands isentropically from where it entered, and together they fill
 * the height. That is Abel's equation for x(p); these are the first two terms of its solution in s = 1 - p /
 * p0. */
static double slender_length(const Channel *channel, double drop) {
  double head = channel->gas.of[FLOW_PRESSURE] + drop, s = drop / head;
  double density = head / (287 * channel->gas.of[FLOW_TEMPERATURE]);
  return 2 / M_PI * channel->height * sqrt(2 * head * density * s) / channel->flux *
         (1 - (1 + 3 / (2 * 1.4)) * s / 6);
}

static double too_short(double drop, void *channel) {
  return ((const Channel *)channel)->length - slender_length(channel, drop);
}

static void check_drop(const char *name, Channel channel, double exact) {
  double drop = solved_drop(&channel);
  g_test_message("%s: a drop of %.1f Pa against %.1f", name, drop, exact);
  assert_close(drop, exact, 0.02);
}

static void test_t108(void) {
  Channel channel = {{{150000, 303}}, 0.581, 0.02, 2.42, {52, 16, g_test_thorough() ? 16 : 4}};
  check_drop("T-108 1A", channel, bl_falling_root(too_short, &channel, 1, 3e4, 1e-3));
}

/* Toker's cube has ten times this flux, at which no closed form holds. */
static void test_cube(void) {
  Channel channel = {{{1e5, 300}}, 1, 1, 10, {20, 20, g_test_thorough() ? 20 : 4}, true};
  check_drop("Cube", channel, taylor_drop(&channel));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/uniform/at-rest", NULL, test_uniform);
  g_test_add_data_func("/uniform/moving", "", test_uniform);
  g_test_add_func("/vortex", test_vortex);
  g_test_add_func("/channel/t108", test_t108);
  g_test_add_func("/channel/cube", test_cube);
  return run_flow_tests();
}
