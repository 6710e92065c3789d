/* Shapes that change along the axis, against closed forms. */
#include <burnline/files.h>

#include "grains.h"

#define WHOLE (G_PI * RADIUS * RADIUS * LENGTH)

static double frustum_area(double a, double b, double length) {
  return G_PI * (a + b) * hypot(b - a, length);
}

static double frustum_volume(double a, double b, double length) {
  return G_PI * length * (a * a + a * b + b * b) / 3;
}

/* Frees the motor. */
static void check_start(BlMotor *motor, double port_volume, double area, double tolerance) {
  BlGrainFigures figures = figures_of(motor);
  assert_close(WHOLE - 1e9 * figures.volume, port_volume, tolerance);
  assert_close(1e6 * figures.burning_area, area, tolerance);
  bl_part_free(motor);
}

static void check_burnt(const BlMotor *motor, double web, double area) {
  BlBurnback *burnback = burn_back(motor);
  assert_close(area_at(burnback, motor, web), area, 0.005);
  bl_burnback_unref(burnback);
}

static void test_end_burner(void) {
  BlMotor *motor = motor_with("end-burner", "inhibit=");
  check_burnt(motor, 0, G_PI * RADIUS * RADIUS);
  check_burnt(motor, 100, G_PI * RADIUS * RADIUS);
  bl_part_free(motor);
}

/* The wall moves along its normal, so it slides toward the narrow end, where it is cut off. At the wide end
 * it is continued by an arc about the rim. */
static void test_four_ways_to_a_cone(void) {
  const double angle = atan(12 / LENGTH), w = 10;
  const char *const ways[][2] = {
      {"cone", "cone.head-diameter=20 mm|cone.aft-diameter=44 mm"},
      {"tube", "tube.bore-diameter=20 mm|taper=2.2"},
      {"revolved", "revolved.points=0 mm, 10 mm; 120 mm, 22 mm"},
      {"loft",
       "loft.section.position=0|loft.section.tube.bore-diameter=20 mm|loft.section[2].position=120 mm|"
       "loft.section[2].tube.bore-diameter=44 mm"}};
  double burnt = frustum_area(10 + w / cos(angle), 22 + w * cos(angle), LENGTH - w * sin(angle)) +
                 2 * G_PI * w * (22 * angle + w * sin(angle));
  for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
    BlMotor *motor = motor_with(ways[i][0], ways[i][1]);
    check_burnt(motor, w, burnt);
    check_start(motor, frustum_volume(10, 22, LENGTH), frustum_area(10, 22, LENGTH), 1e-4);
  }
}

/* An X core whose arms lengthen: their walls stay flat, and their ends slope. */
static void test_loft_of_like_sections(void) {
  BlMotor *motor =
      motor_with("loft", "loft.section.position=20 mm|loft.section.x-core.slot-width=8 mm|"
                         "loft.section.x-core.slot-length=10 mm|loft.section[2].position=100 mm|"
                         "loft.section[2].x-core.slot-width=8 mm|loft.section[2].x-core.slot-length=30 mm");
  check_start(motor, LENGTH * (2 * 8 * 40 - 64), 8 * 16 * LENGTH + 4 * 8 * (40 + hypot(80, 20)), 1e-6);
}

/* From a circle to a square at equal angles: r(a, t) = (1 - t) 10 + t 20 / cos a, integrated numerically. */
static void test_loft_of_unlike_sections(void) {
  enum { STEPS = 200 };
  double volume = 0, area = 0, cell = (G_PI / 4 / STEPS) * (LENGTH / STEPS);
  for (int i = 0; i < STEPS; i++)
    for (int j = 0; j < STEPS; j++) {
      double a = G_PI / 4 * (i + 0.5) / STEPS, t = (j + 0.5) / STEPS, square = 20 / cos(a);
      double r = (1 - t) * 10 + t * square, round = t * square * tan(a), along = (square - 10) / LENGTH;
      volume += 8 * cell * r * r / 2;
      area += 8 * cell * sqrt(r * r * (1 + along * along) + round * round);
    }
  check_start(motor_with("loft", "loft.section.position=0|loft.section.tube.bore-diameter=20 mm|"
                                 "loft.section[2].position=120 mm|loft.section[2].polygon.symmetry=4|"
                                 "loft.section[2].polygon.outline.points=20 mm, 20 mm"),
              volume, area, 0.002);
}

/* Four slots 6 wide reach 28 from the axis out of a bore of radius 12, over 50 of the length. */
static void test_partial_fins(void) {
  const double root = sqrt(12 * 12 - 3 * 3), arc = 2 * asin(3 / 12.0);
  const double slot = 6 * (28 - root) - 12 * 12 * (arc - sin(arc)) / 2, wall = 2 * (28 - root) + 6 - 12 * arc;
  const double bore = G_PI * 12 * 12 * LENGTH, bore_wall = G_PI * 24 * LENGTH;
  check_start(motor_with("finocyl", "finocyl.bore-diameter=24 mm|finocyl.fins=4|finocyl.fin-width=6 mm|"
                                    "finocyl.fin-length=16 mm|finocyl.from=70 mm"),
              bore + 4 * 50 * slot, bore_wall + 4 * (50 * wall + slot), 2e-4);
  check_start(motor_with("tube",
                         "tube.bore-diameter=24 mm|fins.fins=4|fins.fin-width=6 mm|fins.outer-diameter=56 mm|"
                         "fins.from=30 mm|fins.to=80 mm|fins.turn=20 deg"),
              bore + 4 * 50 * slot, bore_wall + 4 * (50 * wall + 2 * slot), 2e-4);
}

/* The same slots in a square port, rising from the axis over 28, so that they leave its wall 12 further on.
 */
static void test_ramped_fins(void) {
  BlMotor *motor =
      motor_with("polygon", "polygon.symmetry=4|polygon.outline.points=12 mm, 12 mm|fins.fins=4|"
                            "fins.fin-width=6 mm|fins.outer-diameter=56 mm|fins.from=60 mm|fins.ramp=28 mm");
  double side = 16 * 16 / 2.0 + 16 * 32;
  check_start(motor, 24 * 24 * LENGTH + 4 * 6 * side, 96 * LENGTH + 4 * (2 * side + 6 * (hypot(16, 16) - 16)),
              1e-6);
}

/* Burnt by w, the slot's rim has two quarter rounds, whose centroids lie 2 w / pi beyond its old rim. */
static void test_groove_and_profile(void) {
  const double w = 4, bore = 12 + w;
  const char *const ways[][2] = {
      {"tube",
       "tube.bore-diameter=24 mm|groove.position=60 mm|groove.width=8 mm|groove.outer-diameter=56 mm"},
      {"revolved",
       "revolved.points=0 mm, 12 mm; 56 mm, 12 mm; 56 mm, 28 mm; 64 mm, 28 mm; 64 mm, 12 mm; 120 mm, 12 mm"}};
  for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
    BlMotor *motor = motor_with(ways[i][0], ways[i][1]);
    check_burnt(
        motor, w,
        2 * G_PI *
            (bore * (112 - 2 * w) + 28 * 28 - bore * bore + (28 + w) * 8 + G_PI * w * (28 + 2 * w / G_PI)));
    check_start(motor, G_PI * (144 * 112 + 28 * 28 * 8), 2 * G_PI * (12 * 112 + 28 * 8 + 28 * 28 - 144),
                1e-4);
  }
}

static void test_leaning_groove(void) {
  check_start(motor_with("tube", "tube.bore-diameter=24 mm|groove.position=50 mm|groove.width=8 mm|"
                                 "groove.outer-diameter=56 mm|groove.lean=45 deg"),
              G_PI * (144 * 112 + 28 * 28 * 8), 2 * G_PI * (12 * 112 + 28 * 8) + 2 * frustum_area(12, 28, 16),
              1e-4);
}

static void test_blind_port_with_round_end(void) {
  check_start(
      motor_with("revolved",
                 "revolved.points=40 mm, 0 mm; 40 mm, 16 mm; 120 mm, 16 mm|revolved.rounding=2, 8 mm"),
      G_PI * (16 * 16 * 72 + 8 * 8 * 8) + 2 * G_PI * (G_PI * 16) * (8 + 32 / (3 * G_PI)),
      G_PI * (32 * 72 + 8 * 8) + 2 * G_PI * (G_PI * 4) * (8 + 16 / G_PI), 1e-3);
}

static void test_countersinks(void) {
  check_start(motor_with("tube",
                         "tube.bore-diameter=20 mm|countersink.outer-diameter=60 mm|countersink.depth=30 mm|"
                         "countersink[2].end=head|countersink[2].outer-diameter=40 mm|"
                         "countersink[2].inner-diameter=40 mm|countersink[2].depth=10 mm"),
              frustum_volume(10, 30, 20) + G_PI * (100 * 90 + 400 * 10),
              frustum_area(10, 30, 20) + G_PI * (20 * 90 + 40 * 10 + 400 - 100), 1e-4);
}

/* The front reaches the bubble at a web of 14. At 17 it is a sphere of radius 9, whose cap 6 high is gone. */
static void test_void_lights_when_reached(void) {
  BlMotor *motor = motor_with("end-burner", "inhibit=|void.position=100 mm|void.diameter=12 mm|void.y=10 mm");
  check_burnt(motor, 10, G_PI * RADIUS * RADIUS);
  check_burnt(motor, 17, G_PI * (RADIUS * RADIUS - (81 - 9) + 2 * 9 * 12));
  check_start(motor, 4 * G_PI / 3 * 216, G_PI * RADIUS * RADIUS, 1e-6);
}

/* Cavallini gives its propellant as a table of sections; CAD models of the same motor weigh 32.5 kg. */
static void test_nawc_6(void) {
  g_autofree char *path = test_source_path("data/examples/nawc6-loft.burn");
  BlError error;
  BlMotor *motor = bl_motor_load(path, NULL, &error);
  assert_ok(motor, error);
  assert_close(1800 * figures_of(motor).volume, 32.5, 0.005);
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/along/end-burner", test_end_burner);
  g_test_add_func("/along/four-ways-to-a-cone", test_four_ways_to_a_cone);
  g_test_add_func("/along/loft-of-like-sections", test_loft_of_like_sections);
  g_test_add_func("/along/loft-of-unlike-sections", test_loft_of_unlike_sections);
  g_test_add_func("/along/partial-fins", test_partial_fins);
  g_test_add_func("/along/ramped-fins", test_ramped_fins);
  g_test_add_func("/along/groove-and-profile", test_groove_and_profile);
  g_test_add_func("/along/leaning-groove", test_leaning_groove);
  g_test_add_func("/along/blind-port-with-round-end", test_blind_port_with_round_end);
  g_test_add_func("/along/countersinks", test_countersinks);
  g_test_add_func("/along/void-lights-when-reached", test_void_lights_when_reached);
  g_test_add_func("/along/nawc-6", test_nawc_6);
  return g_test_run();
}
