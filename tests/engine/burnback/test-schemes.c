/* The level set and fast marching, on the fronts of Cavallini's chapter 5 and Toker's section 2.5.
 * The grid of a solid of revolution is a plane Cartesian one, with r for x. */
#include "burnback/level-set.h"
#include "burnback/march.h"
#include "support/support.h"

typedef double Field(BlVec point);

static BlGrid filled(BlGrid grid, double length, size_t slabs, Field *field) {
  grid.plane_count = slabs + 1;
  grid.planes = g_new(BlPlane, grid.plane_count);
  for (size_t k = 0; k <= slabs; k++) {
    BlPlane *plane = &grid.planes[k];
    *plane = bl_plane_new(&grid, length * (double)k / (double)slabs, false);
    for (size_t node = 0; node < bl_grid_plane_size(&grid); node++) {
      plane->web[node] = (float)field(bl_grid_point(&grid, plane->z, node));
      plane->wall[node] = -1;
    }
  }
  return grid;
}

static BlGrid sheet(size_t rings, double length, size_t slabs, Field *field) {
  double step = length / (double)slabs;
  return filled((BlGrid){{0}, rings, 1, 0, step, 0, step, 3 * step}, length, slabs, field);
}

/* The plain scheme, everywhere, for a time at unit speed. */
static BlLevelSet advanced(const BlGrid *grid, int order, double time) {
  BlLevelSet set = bl_level_set_new(grid, order);
  g_autofree double *depths = g_new(double, grid->plane_count);
  for (size_t k = 0; k < grid->plane_count; k++)
    depths[k] = time;
  set.balanced = false;
  set.band = INFINITY;
  set.shortest = grid->spokes > 1 ? MIN(set.shortest, grid->first_radius * grid->spoke_step) : set.shortest;
  bl_level_set_advance(&set, depths, 1);
  return set;
}

/* For a front x = f(z), how far Huygens's wavelets carry it along x. */
static double envelope(Field *field, double z, double time) {
  double most = -INFINITY;
  for (int i = -4000; i <= 4000; i++) {
    double angle = G_PI_2 * i / 4000;
    most = MAX(most, time * cos(angle) - field((BlVec){0, 0, z + time * sin(angle)}));
  }
  return most + field((BlVec){0, 0, z});
}

/* The root mean square over one period, in the middle of two. */
static double graph_error(Field *field, double period, size_t slabs, int order, double time) {
  BlGrid grid = sheet(BL_LEAST_RINGS, 2 * period, 2 * slabs, field);
  BlLevelSet set = advanced(&grid, order, time);
  double sum = 0;
  for (size_t k = slabs / 2; k < 3 * slabs / 2; k += slabs / 50)
    sum += pow(set.burnt[k * grid.rings + 8] - envelope(field, grid.planes[k].z, time), 2);
  bl_level_set_clear(&set);
  bl_grid_clear(&grid);
  return sqrt(sum / 50);
}

static double cosine(BlVec p) {
  return p.x - cos(2 * G_PI * p.z);
}

static void the_cosine_front_shows_each_order(void) {
  for (int order = 1; order <= 2; order++) {
    double observed =
        log2(graph_error(cosine, 1, 400, order, 0.0125) / graph_error(cosine, 1, 800, order, 0.0125));
    g_test_message("order %d: observed %.2f", order, observed);
    g_assert_cmpfloat_with_epsilon(observed, order, 0.1 * order);
  }
}

static double saw_teeth(BlVec p) {
  return p.x - fabs(remainder(p.z - G_PI, 2 * G_PI));
}

static void saw_teeth_keep_their_cusps_and_round_their_tips(void) {
  double error = graph_error(saw_teeth, 2 * G_PI, 200, 2, 1);
  g_test_message("error %.4f cells", error * 200 / (2 * G_PI));
  g_assert_cmpfloat(error, <, 0.2 * 2 * G_PI / 200);
}

static double star_radius(double angle) {
  return 0.1 + 0.065 * sin(7 * angle);
}

static double star(BlVec p) {
  return bl_vec_length((BlVec){p.x, p.y}) - star_radius(atan2(p.y, p.x));
}

static double distance_to_star(BlVec p) {
  double least = INFINITY;
  for (int i = 0; i < 20000; i++) {
    double angle = 2 * G_PI * i / 20000;
    least = MIN(least, hypot(p.x - star_radius(angle) * cos(angle), p.y - star_radius(angle) * sin(angle)));
  }
  return least;
}

static void the_osher_sethian_star_stays_parallel_to_itself(void) {
  BlGrid grid = filled(bl_grid_new((BlSymmetry){7}, 0.03, 0.21, 0.002), 1, 1, star);
  BlLevelSet set = advanced(&grid, 2, 0.03);
  double worst = 0;
  size_t crossings = 0;
  for (size_t node = 1; node < bl_grid_plane_size(&grid); node++) {
    double inner = set.web[node - 1] - set.burnt[node - 1], outer = set.web[node] - set.burnt[node];
    if (inner > 0 || outer <= 0)
      continue;
    BlVec p =
        bl_vec_mix(bl_grid_point(&grid, 0, node - 1), bl_grid_point(&grid, 0, node), inner / (inner - outer));
    worst = MAX(worst, fabs(distance_to_star(p) - 0.03));
    crossings++;
  }
  g_test_message("worst %.2f cells", worst / grid.cell);
  g_assert_cmpuint(crossings, ==, grid.spokes);
  g_assert_cmpfloat(worst, <, 0.5 * grid.cell);
  bl_level_set_clear(&set);
  bl_grid_clear(&grid);
}

static double corner(BlVec p) {
  return hypot(MAX(p.x - 0.5, 0), MAX(p.z - 0.5, 0)) + MIN(MAX(p.x, p.z) - 0.5, 0);
}

static double circle_outward(BlVec p) {
  return hypot(p.x - 0.5, p.z - 0.5) - 0.25;
}

static double circle_inward(BlVec p) {
  return -circle_outward(p);
}

/* Three quarter circles of radius 1/4 that join smoothly; the middle one closes up into a ridge. */
static double smooth(BlVec p) {
  double across = p.x - 0.5, along = p.z - 0.5;
  if (across < 0 && along < 0)
    return 0.25 - hypot(across, along);
  return MIN(hypot(across + 0.5, along), hypot(across, along + 0.5)) - 0.25;
}

static double colliding(BlVec p) {
  return MIN(hypot(p.x, p.z), hypot(p.x - 1, p.z - 1)) - 0.5;
}

/* The mean error of arrival time, started from exact values within a cell of the front. */
static double marching_error(Field *exact, size_t cells) {
  BlGrid grid = sheet(cells + 1, 1, cells, exact);
  size_t count = grid.rings * grid.plane_count, marched = 0;
  g_autofree uint8_t *state = g_new(uint8_t, count);
  g_autofree double *time = g_new(double, count);
  for (size_t node = 0; node < count; node++) {
    time[node] = grid.planes[node / grid.rings].web[node % grid.rings];
    state[node] = time[node] < grid.ring_step ? BL_NODE_KNOWN : BL_NODE_WAITING;
    marched += state[node] == BL_NODE_WAITING;
  }
  g_assert_true(bl_march(&(BlMarch){&grid, state, time}, NULL));
  double sum = 0;
  for (size_t node = 0; node < count; node++)
    sum += fabs(time[node] - grid.planes[node / grid.rings].web[node % grid.rings]);
  bl_grid_clear(&grid);
  return sum / (double)marched;
}

static void marching_is_second_order_except_from_a_corner(void) {
  Field *const fronts[] = {corner, circle_outward, circle_inward, smooth, colliding};
  for (size_t i = 0; i < G_N_ELEMENTS(fronts); i++) {
    double fine = marching_error(fronts[i], 200), order = log2(marching_error(fronts[i], 100) / fine);
    g_test_message("front %zu: error %.2g, order %.2f", i, fine, order);
    g_assert_cmpfloat(order, >, fronts[i] == corner ? 0.9 : 1.7);
    g_assert_cmpfloat(fine, <, 0.1 / 200);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/schemes/the-cosine-front-shows-each-order", the_cosine_front_shows_each_order);
  g_test_add_func("/schemes/saw-teeth-keep-their-cusps-and-round-their-tips",
                  saw_teeth_keep_their_cusps_and_round_their_tips);
  g_test_add_func("/schemes/the-osher-sethian-star-stays-parallel-to-itself",
                  the_osher_sethian_star_stays_parallel_to_itself);
  g_test_add_func("/schemes/marching-is-second-order-except-from-a-corner",
                  marching_is_second_order_except_from_a_corner);
  return g_test_run();
}
