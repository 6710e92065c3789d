/* Each cross-section against a calculation that shares nothing with the engine: the port is stated as a test
 * of a point, its edge is found by bisection, and the distance to that edge is summed over a raster. */
#include "grains.h"

enum { CELLS = 400, WEBS = 3 };

#define CELL (2 * RADIUS / CELLS)
#define WEB_STEP 1.5

typedef bool InPort(double x, double y);

/* A point as seen from the nearest of `count` arms, the first along +y: `s` along it and `u` to its side. */
typedef struct {
  double s, u, radius, angle;
} OnArm;

static OnArm on_arm(double x, double y, int count, double turns) {
  double angle = fabs(remainder(atan2(x, y) - 2 * G_PI * turns / count, 2 * G_PI / count)),
         radius = hypot(x, y);
  return (OnArm){radius * cos(angle), radius * sin(angle), radius, angle};
}

static bool in_tube(double x, double y) {
  return hypot(x, y) < 15;
}
static bool in_moon(double x, double y) {
  return hypot(x, y - 31) < 12;
}
static bool in_c_slot(double x, double y) {
  return fabs(x) < 6 && y > -5;
}
static bool in_d_slot(G_GNUC_UNUSED double x, double y) {
  return y > 20;
}
static bool in_x_core(double x, double y) {
  return fmin(fabs(x), fabs(y)) < 4 && fmax(fabs(x), fabs(y)) < 25;
}
static bool in_finocyl(double x, double y) {
  OnArm p = on_arm(x, y, 5, 0);
  return p.radius < 12 || (p.u < 2.5 && p.s < 26);
}
static bool in_crowded_finocyl(double x, double y) {
  OnArm p = on_arm(x, y, 8, 0);
  return p.radius < 5 || (p.u < 3 && p.s < 22) || hypot(p.s - 22, p.u) < 3;
}
static bool in_stubby_finocyl(double x, double y) {
  return hypot(x, y) < 8 || (fabs(x) < 10 && y > 0 && y < 14);
}
static bool in_inverted_finocyl(double x, double y) {
  OnArm p = on_arm(x, y, 4, 0);
  return p.radius < 28 && !(p.u < 5.5 && p.s > 12);
}
static bool in_curved_star(double x, double y) {
  OnArm p = on_arm(x, y, 5, 0);
  return p.u < 11 * (1 - p.radius / 30);
}
static bool in_wagon_wheel(double x, double y) {
  OnArm p = on_arm(x, y, 5, 0.5);
  return p.radius < 30 && !(p.u < 5.5 && p.u < (p.s - 9) * tan(35 * DEGREE));
}
static bool in_rod_and_tube(double x, double y) {
  return hypot(x, y) < 26 && hypot(x, y) > 14;
}
static bool in_dogbone(double x, double y) {
  OnArm p = on_arm(x, y, 3, 0);
  return p.radius < 6 || (p.u < 2.5 && p.s < 20) || hypot(p.s - 20, p.u) < 7;
}
static bool in_anchor(double x, double y) {
  OnArm p = on_arm(x, y, 2, 0);
  return (p.u < 3 && p.s < 27) || (fabs(p.radius - 27) < 3 && p.angle < 50 * DEGREE) ||
         hypot(p.s - 27 * cos(50 * DEGREE), p.u - 27 * sin(50 * DEGREE)) < 3;
}
static bool in_perforated(double x, double y) {
  OnArm inner = on_arm(x, y, 4, 0), outer = on_arm(x, y, 8, 0);
  return inner.radius < 2 || hypot(inner.s - 15, inner.u) < 2.5 || hypot(outer.s - 30, outer.u) < 2.5;
}
static bool in_rounded_square(double x, double y) {
  return hypot(fmax(fabs(x) - 12, 0), fmax(fabs(y) - 12, 0)) < 6;
}
static bool in_ports_with_island(double x, double y) {
  double reach = fmax(fabs(x), fabs(y));
  return (reach < 18 && reach > 9) || (x > 15 && x < 28 && fabs(y) < 4);
}

typedef struct {
  const char *name, *shape, *settings;
  InPort *in_port;
} Case;

static const Case cases[] = {
    {"tube", "tube", "tube.bore-diameter=30 mm", in_tube},
    {"moon", "moon", "moon.bore-diameter=24 mm|moon.offset=31 mm", in_moon},
    {"c-slot", "c-slot", "c-slot.slot-width=12 mm|c-slot.offset=-5 mm", in_c_slot},
    {"d-slot", "d-slot", "d-slot.offset=20 mm", in_d_slot},
    {"x-core", "x-core", "x-core.slot-width=8 mm|x-core.slot-length=25 mm", in_x_core},
    {"finocyl", "finocyl",
     "finocyl.bore-diameter=24 mm|finocyl.fins=5|finocyl.fin-width=5 mm|finocyl.fin-length=14 mm",
     in_finocyl},
    {"crowded-finocyl", "finocyl",
     "finocyl.bore-diameter=10 mm|finocyl.fins=8|finocyl.fin-width=6 mm|finocyl.fin-length=20 "
     "mm|finocyl.tip-radius=3 mm",
     in_crowded_finocyl},
    {"stubby-finocyl", "finocyl",
     "finocyl.bore-diameter=16 mm|finocyl.fins=1|finocyl.fin-width=20 mm|finocyl.fin-length=6 mm",
     in_stubby_finocyl},
    {"inverted-finocyl", "finocyl",
     "finocyl.bore-diameter=56 mm|finocyl.fins=4|finocyl.fin-width=11 mm|finocyl.fin-length=16 "
     "mm|finocyl.inverted=yes",
     in_inverted_finocyl},
    {"curved-star", "curved-star",
     "curved-star.points=5|curved-star.point-length=30 mm|curved-star.point-width=22 mm", in_curved_star},
    {"wagon-wheel", "wagon-wheel",
     "wagon-wheel.spokes=5|wagon-wheel.outer-diameter=60 mm|wagon-wheel.inner-diameter=18 mm|"
     "wagon-wheel.spoke-width=11 mm|wagon-wheel.point-angle=70 deg",
     in_wagon_wheel},
    {"rod-and-tube", "rod-and-tube", "rod-and-tube.bore-diameter=52 mm|rod-and-tube.rod-diameter=28 mm",
     in_rod_and_tube},
    {"dogbone", "dogbone",
     "dogbone.arms=3|dogbone.outer-diameter=54 mm|dogbone.slot-width=5 mm|dogbone.bulb-diameter=14 mm|"
     "dogbone.bore-diameter=12 mm",
     in_dogbone},
    {"anchor", "anchor",
     "anchor.arms=2|anchor.outer-diameter=60 mm|anchor.slot-width=6 mm|anchor.arc-angle=100 deg", in_anchor},
    {"perforated", "perforated",
     "perforated.holes=4|perforated.rings=2|perforated.hole-diameter=5 mm|perforated.ring-diameter=60 mm|"
     "perforated.bore-diameter=4 mm",
     in_perforated},
    {"rounded-polygon", "polygon",
     "polygon.symmetry=4|polygon.mirror=yes|polygon.outline.points=0 mm, 18 mm; 18 mm, 18 mm|"
     "polygon.outline.rounding=2, 6 mm",
     in_rounded_square},
    {"polygon-with-island", "polygon",
     "polygon.outline.points=18 mm, 18 mm; -18 mm, 18 mm; -18 mm, -18 mm; 18 mm, -18 mm|"
     "polygon.outline[2].points=9 mm, 9 mm; 9 mm, -9 mm; -9 mm, -9 mm; -9 mm, 9 "
     "mm|polygon.outline[2].island=yes|"
     "polygon.outline[3].points=15 mm, 4 mm; 28 mm, 4 mm; 28 mm, -4 mm; 15 mm, -4 mm",
     in_ports_with_island},
};

/* Off the round figures that the shapes' edges lie on. */
static double place_of(int index) {
  return (index + 0.4321) * CELL - RADIUS;
}

/* Finds the edge between a point and its neighbour, and lowers the distances round it. */
static void mark_edge(InPort *in_port, float *distances, int column, int row, int across) {
  const int reach = (int)(WEBS * WEB_STEP / CELL) + 3;
  double x = place_of(column), y = place_of(row), step = CELL;
  bool start = in_port(x, y);
  if (in_port(x + across * CELL, y + !across * CELL) == start || hypot(x, y) > RADIUS + CELL)
    return;
  for (int i = 0; i < 20; i++) {
    step /= 2;
    if (in_port(x + across * step, y + !across * step) == start)
      *(across ? &x : &y) += step;
  }
  for (int j = MAX(row - reach, 0); j < MIN(row + reach, CELLS); j++)
    for (int i = MAX(column - reach, 0); i < MIN(column + reach, CELLS); i++) {
      float square = (place_of(i) - x) * (place_of(i) - x) + (place_of(j) - y) * (place_of(j) - y);
      distances[j * CELLS + i] = MIN(distances[j * CELLS + i], square);
    }
}

static double covered(double depth) {
  return CLAMP(0.5 + depth / CELL, 0, 1);
}

/* The propellant's section at each web. */
static void raster_areas(InPort *in_port, double areas[WEBS + 1]) {
  g_autofree float *squares = g_new(float, (size_t)CELLS *CELLS);
  for (int i = 0; i < CELLS * CELLS; i++)
    squares[i] = 1e6F;
  for (int i = 0; i < 2 * CELLS * CELLS; i++)
    mark_edge(in_port, squares, i / 2 % CELLS, i / 2 / CELLS, i % 2);
  for (int i = 0; i < CELLS * CELLS; i++) {
    double x = place_of(i % CELLS), y = place_of(i / CELLS),
           depth = sqrtf(squares[i]) * (in_port(x, y) ? -1 : 1);
    for (int web = 0; web <= WEBS; web++)
      areas[web] += CELL * CELL * covered(RADIUS - hypot(x, y)) * covered(depth - web * WEB_STEP);
  }
}

static double mean_area(const BlBurnback *burnback, const BlMotor *motor, double from) {
  enum { STEPS = 30 };
  double sum = 0;
  for (int i = 0; i < STEPS; i++)
    sum += area_at(burnback, motor, from + WEB_STEP * (i + 0.5) / STEPS);
  return sum / STEPS;
}

static void test_against_raster(const void *data) {
  const Case *shape = data;
  double areas[WEBS + 1] = {0};
  raster_areas(shape->in_port, areas);
  BlMotor *motor = motor_with(shape->shape, shape->settings);
  BlBurnback *burnback = burn_back(motor);
  assert_close(1e9 * figures_of(motor).volume, LENGTH * areas[0], 0.001);
  for (int web = 0; web < WEBS; web++)
    assert_close(mean_area(burnback, motor, web * WEB_STEP),
                 LENGTH * (areas[web] - areas[web + 1]) / WEB_STEP, 0.01);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

/* Until its flanks vanish, half an arm of a star has the perimeter Rp sin(e a) / sin h +
 * (w + f)(pi / 2 + e a - h - cot h) + (Rp + w + f)(1 - e) a, with a = pi / N and h half the point angle. A
 * cusp of radius c, while it lasts, adds (c - w)(pi / 2 - h - cot h). */
static void check_star(const char *settings, int points, double h, double e, double f, double c) {
  const double a = G_PI / points, centres = 26 - f;
  BlMotor *motor = motor_with("star", settings);
  BlBurnback *burnback = burn_back(motor);
  for (int w = 0; w <= 8; w += 2) {
    double half_arm = centres * sin(e * a) / sin(h) + (w + f) * (G_PI_2 + e * a - h - 1 / tan(h)) +
                      (centres + w + f) * (1 - e) * a + fmax(c - w, 0) * (G_PI_2 - h - 1 / tan(h));
    assert_close(area_at(burnback, motor, w), 2 * points * half_arm * LENGTH, w == 0 ? 0.001 : 0.005);
  }
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void test_classic_star(void) {
  check_star("star.points=6|star.outer-diameter=52 mm|star.point-angle=64 deg|star.angular-fraction=0.8|"
             "star.fillet-radius=2 mm|star.cusp-radius=1.5 mm",
             6, 32 * DEGREE, 0.8, 2, 1.5);
  check_star("star.points=7|star.outer-diameter=52 mm|star.inner-diameter=22 mm", 7,
             atan2(26 * sin(G_PI / 7), 26 * cos(G_PI / 7) - 11), 1, 0, 0);
}

/* A fillet at each root turns from the rim to the spoke's side. */
static void test_wagon_wheel_fillets(void) {
  const double outer = 30, half = 5, f = 2, root = asin((half + f) / (outer - f));
  BlMotor *motor =
      motor_with("wagon-wheel", "wagon-wheel.spokes=4|wagon-wheel.outer-diameter=60 mm|"
                                "wagon-wheel.inner-diameter=20 mm|wagon-wheel.spoke-width=10 mm|"
                                "wagon-wheel.point-angle=180 deg|wagon-wheel.fillet-radius=2 mm");
  double half_arm = outer * (G_PI / 4 - root) + f * (G_PI_2 + root) + (outer - f) * cos(root) - 10 + half;
  assert_close(1e6 * figures_of(motor).burning_area, 8 * half_arm * LENGTH, 0.001);
  bl_part_free(motor);
}

static void test_rod_stops_at_its_support(void) {
  BlMotor *motor =
      motor_with("rod-and-tube", "rod-and-tube.bore-diameter=50 mm|rod-and-tube.rod-diameter=28 mm|"
                                 "rod-and-tube.support-diameter=14 mm");
  BlBurnback *burnback = burn_back(motor);
  assert_close(area_at(burnback, motor, 5), G_PI * (50 + 28) * LENGTH, 0.005);
  assert_close(area_at(burnback, motor, 10), G_PI * 70 * LENGTH, 0.005);
  assert_close(1e9 * figures_of(motor).volume, G_PI * (40 * 40 - 25 * 25 + 14 * 14 - 7 * 7) * LENGTH, 1e-6);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/sections/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], test_against_raster);
  }
  g_test_add_func("/sections/classic-star", test_classic_star);
  g_test_add_func("/sections/wagon-wheel-fillets", test_wagon_wheel_fillets);
  g_test_add_func("/sections/rod-stops-at-its-support", test_rod_stops_at_its_support);
  return g_test_run();
}
