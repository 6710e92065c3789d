#include "studies.h"

#define STAR                                                                                                 \
  "solver.model=steady-0d|solver.quality=draft|grain.diameter=75 mm|grain.length=300 mm|grain.inhibit=head " \
  "aft|nozzle.exit-diameter=32 mm|"
#define HIDDEN_STAR                                                                                          \
  STAR "grain.star.points=7|grain.star.outer-diameter=44 mm|grain.star.point-angle=58 "                      \
       "deg|grain.star.angular-fraction=0.8|grain.star.fillet-radius=2 mm|nozzle.throat-diameter=17 mm"

static const BlStudyRow *search(BlStudy *study, const BlGoal *goal, int threads) {
  g_assert_true(bl_study_set_goal(study, goal, NULL));
  test_run_study(study, NULL, threads);
  return bl_study_row(study, bl_study_best(study));
}

static void test_finds_a_hidden_star(void) {
  g_autoptr(BlResults) hidden = test_fire(HIDDEN_STAR);
  size_t count = bl_results_sample_count(hidden);
  g_autofree double *pairs = g_new(double, 2 * count);
  for (size_t i = 0; i < count; i++) {
    pairs[2 * i] = bl_results_channel(hidden, BL_CHANNEL_TIME)[i];
    pairs[2 * i + 1] = bl_results_channel(hidden, BL_CHANNEL_THRUST)[i];
  }
  BlMotor *motor = test_motor(HIDDEN_STAR "|grain.star.points=5|grain.star.outer-diameter=55 "
                                          "mm|grain.star.point-angle=80 deg|nozzle.throat-diameter=20 mm");
  g_autoptr(BlStudy) study = bl_study_new(motor, BL_STUDY_OPTIMIZE);
  g_assert_true(bl_study_search(study, "grain.star.points", 4, 9, NULL) &&
                bl_study_search(study, "grain.star.outer-diameter", 0.03, 0.065, NULL) &&
                bl_study_search(study, "grain.star.point-angle", 0.6, 1.7, NULL) &&
                bl_study_search(study, "throat", 0.013, 0.024, NULL));
  const BlStudyRow *best = search(study, &(BlGoal){BL_AIM_CURVE, pairs, count}, 2);
  g_assert_true(bl_study_apply(study, bl_study_best(study), motor, NULL));
  g_autoptr(BlResults) found = test_fire_motor(motor);
  double sum = 0, end = test_figure(hidden, BL_FIGURE_BURN_TIME);
  for (int i = 0; i < 20000; i++)
    sum += pow(bl_results_at(found, BL_CHANNEL_THRUST, end * (i + 0.5) / 20000) -
                   bl_results_at(hidden, BL_CHANNEL_THRUST, end * (i + 0.5) / 20000),
               2);
  double miss = sqrt(sum / 20000) / test_figure(hidden, BL_FIGURE_PEAK_THRUST);
  g_test_message("RMS %.4f after %zu runs, with %g points", miss, bl_study_row_count(study), best->values[0]);
  g_assert_cmpfloat(miss, <, 0.02);
  g_assert_cmpfloat_with_epsilon(best->merit, miss, 0.002);
}

/* A BATES grain's area is a parabola in the web w, with its top at w = (L - 2 d) / 6. The merit looks at 2%
 * to 85% of the impulse, or webs of 0.5 to 21.1 mm, whose middle is the top at L = 124.8 mm. A longer grain
 * has a higher mean, which moves the best length about 2 mm further. */
static void test_levels_a_bates_grain(void) {
  g_autoptr(BlStudy) study =
      test_study("solver.model=steady-0d|solver.quality=draft|grain.length=60 mm", BL_STUDY_OPTIMIZE);
  g_assert_true(bl_study_search(study, "grain.length", 0.06, 0.2, NULL));
  g_autoptr(BlStudy) twin = bl_study_copy(study);
  assert_close(search(study, &(BlGoal){BL_AIM_NEUTRAL}, 1)->values[0], 0.1268, 0.01);
  search(twin, &(BlGoal){BL_AIM_NEUTRAL}, 3);
  test_same_rows(study, twin);
}

/* More propellant and more pressure both add impulse, so the best motor stands at both limits. */
static void test_impulse_stops_at_the_limits(void) {
  g_autoptr(BlStudy) study =
      test_study("solver.model=steady-0d|solver.quality=draft|limits.pressure=6 MPa", BL_STUDY_OPTIMIZE);
  g_assert_true(bl_study_search(study, "grain.length", 0.1, 0.4, NULL) &&
                bl_study_search(study, "throat", 0.008, 0.02, NULL));
  const BlStudyRow *best = search(study, &(BlGoal){BL_AIM_IMPULSE, .most_length = 0.25}, 2);
  g_assert_cmpfloat(best->excess, ==, 0);
  g_assert_true(best->values[0] <= 0.25 * 1.0001 && best->values[0] > 0.249);
  g_assert_true(best->figures[BL_FIGURE_PEAK_PRESSURE] <= 6e6 &&
                best->figures[BL_FIGURE_PEAK_PRESSURE] > 5.9e6);
}

static void test_limits_that_cannot_be_met(void) {
  g_autoptr(BlStudy) study =
      test_study("solver.model=steady-0d|solver.quality=draft|limits.pressure=1 MPa", BL_STUDY_OPTIMIZE);
  g_assert_true(bl_study_search(study, "throat", 0.008, 0.01, NULL));
  g_assert_cmpfloat(search(study, &(BlGoal){BL_AIM_IMPULSE}, 2)->values[0], ==, 0.01);
  g_assert_true(test_study_warns(study, "study-limits"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  if (g_test_thorough())
    g_test_add_func("/search/hidden-star", test_finds_a_hidden_star);
  g_test_add_func("/search/level-bates", test_levels_a_bates_grain);
  g_test_add_func("/search/limits", test_impulse_stops_at_the_limits);
  g_test_add_func("/search/impossible-limits", test_limits_that_cannot_be_met);
  return g_test_run();
}
