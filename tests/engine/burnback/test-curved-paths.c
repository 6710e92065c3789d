/* Fronts that turn round an inhibitor, or burn at a rate that varies. */
#include "burnback/body.h"
#include "support/solids.h"

static double body_area(const BlBodyBurn *burn, double web) {
  double area = 0;
  for (int i = 0; i < burn->tables.patch_count; i++)
    area += bl_tables_patch_at(&burn->tables, i, web).area;
  return area;
}

/* A ring 10 mm thick, lit at its head, that widens by 20 mm after 30 mm. */
static BlBodyBurn *elbow(BlQuality quality, bool use_symmetry) {
  const double outline[][2] = {{0, 10}, {0, 20}, {30, 20}, {30, 40}, {60, 40}, {60, 10}};
  BlSoup soup = test_revolved(outline, 6, 200);
  test_soup_place(&soup, (BlVec){0, 0, 1}, 0, 1e-3, (BlVec){0});
  for (BlTriangle *t = soup.at; t < soup.at + soup.count; t++)
    t->kind = bl_triangle_centre(t).z == 0 ? BL_SURFACE_BURNING : BL_SURFACE_INHIBITED;
  BlError error;
  BlBodyBurn *burn = bl_body_burn_new(
      soup, &(BlBodyOptions){quality, use_symmetry, false, 16, &(BlGrainRate){1}, 1}, NULL, &error);
  assert_ok(burn, error);
  return burn;
}

static void a_front_turns_round_an_inhibited_corner(void) {
  static const struct {
    BlQuality quality;
    bool use_symmetry;
    double within;
  } grids[] = {
      {BL_QUALITY_DRAFT, false, 0.06}, {BL_QUALITY_NORMAL, true, 0.01}, {BL_QUALITY_FINE, true, 0.005}};
  for (size_t i = 0; i < G_N_ELEMENTS(grids); i++) {
    BlBodyBurn *burn = elbow(grids[i].quality, grids[i].use_symmetry);
    double worst = 0;
    for (int past = 4; past <= 16; past += 2) {
      /* The flat ring, and a quarter of a torus round the corner. */
      double area = G_PI * (400 - 100) + G_PI * G_PI * past * (20 + 2 * past / G_PI);
      worst = MAX(worst, fabs(body_area(burn, (30 + past) * 1e-3) / (area * 1e-6) - 1));
    }
    g_test_message("area within %.3f%%", 100 * worst);
    g_assert_cmpfloat(worst, <, grids[i].within);
    assert_close(burn->tables.step * burn->tables.bin_count, (30 + hypot(30, 20)) * 1e-3, grids[i].within);
    bl_body_burn_unref(burn);
  }
}

/* With a rate of 1 + k (r - r0), the front reaches r = r0 + (exp(k w) - 1) / k at a web w. */
static void a_radial_hump_bends_the_area_curve(void) {
  BlMotor *motor = test_motor("grain.inhibit=head aft | grain.hump.radial=15 mm, 1; 40 mm, 1.5");
  BlBurnback *burnback = test_burnback(motor);
  assert_close(bl_burnback_web(burnback), log(1.5) / 20, 1e-3);
  for (int step = 0; step < 20; step++)
    assert_close(bl_burnback_totals(burnback, motor, step * 1e-3).burn_area,
                 2 * G_PI * (0.015 + expm1(20 * step * 1e-3) / 20) * 0.135, 1e-3);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void an_axial_hump_speeds_an_end_burner(void) {
  BlMotor *motor =
      test_mesh_motor(test_tube(0, 100, 0, 40, 90), (BlSoup){0},
                      "grain.inhibit=head | grain.mesh.axis=+z | grain.hump.axial=0, 2; 100 mm, 1");
  BlBurnback *burnback = test_burnback(motor);
  assert_close(bl_burnback_web(burnback), log(2) / 10, 2e-3);
  BlBurnbackTotals totals = bl_burnback_totals(burnback, motor, 0.04);
  assert_close(totals.burn_area, G_PI * 0.0016, 2e-3);
  assert_close(totals.propellant_volume, G_PI * 0.0016 * (0.1 - expm1(0.4) / 10), 3e-3);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void add_fast_grain(BlMotor *motor, BlSoup soup, bool bonded) {
  BlPart *grain = bl_part_add(motor, "grain");
  test_set_mesh(grain, soup, false);
  bl_part_insert(grain, bl_part_copy(bl_part_child(motor, "propellant", 0)), 0);
  test_motor_apply(motor, "grain[2].propellant.burn-rate.rate=14 mm/s | grain[2].inhibit=head aft");
  bl_part_set_number(grain, "bonded", bonded, NULL);
}

static void a_front_crosses_into_a_bonded_layer(void) {
  BlMotor *motor = test_mesh_motor(test_tube(0, 100, 10, 20, 120), (BlSoup){0}, "grain.inhibit=head aft");
  add_fast_grain(motor, test_tube(0, 100, 20, 40, 90), true);
  BlBurnback *burnback = test_burnback(motor);
  const BlAlerts *alerts = bl_burnback_alerts(burnback);
  g_assert_cmpstr(bl_alerts_count(alerts) ? bl_alerts_get(alerts, 0)->message : NULL, ==, NULL);
  assert_close(bl_burnback_web(burnback), 0.02, 6e-3);
  assert_close(bl_burnback_totals(burnback, motor, 0).burn_area, 2 * G_PI * 0.01 * 0.1, 1e-3);
  assert_close(bl_burnback_totals(burnback, motor, 0.005).burn_area, 2 * G_PI * 0.015 * 0.1, 0.02);
  assert_close(bl_burnback_totals(burnback, motor, 0.015).burn_area, 2 * G_PI * 0.03 * 0.1, 0.01);
  for (size_t i = 0; i < bl_burnback_patch_count(burnback); i++)
    assert_close(bl_burnback_patch(burnback, i).rate_ratio,
                 1.0 + (double)bl_burnback_patch(burnback, i).grain, 1e-9);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void ends_that_touch_burn_unless_bonded(void) {
  const char *pair = "grain[2].diameter=80 mm | grain[2].length=135 mm | grain[2].tube.bore-diameter=30 mm";
  for (int bonded = 0; bonded < 2; bonded++) {
    BlMotor *motor = test_motor(pair);
    bl_part_set_number(bl_part_child(motor, "grain", 1), "bonded", bonded, NULL);
    BlBurnback *burnback = test_burnback(motor);
    int ends = bonded ? 2 : 4;
    assert_close(bl_burnback_totals(burnback, motor, 0.005).burn_area,
                 2 * G_PI * 0.02 * (0.27 - ends * 0.005) + ends * G_PI * (0.0016 - 0.0004), 1e-3);
    bl_burnback_unref(burnback);
    bl_part_free(motor);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/curved-paths/a-front-turns-round-an-inhibited-corner",
                  a_front_turns_round_an_inhibited_corner);
  g_test_add_func("/curved-paths/a-radial-hump-bends-the-area-curve", a_radial_hump_bends_the_area_curve);
  g_test_add_func("/curved-paths/an-axial-hump-speeds-an-end-burner", an_axial_hump_speeds_an_end_burner);
  g_test_add_func("/curved-paths/a-front-crosses-into-a-bonded-layer", a_front_crosses_into_a_bonded_layer);
  g_test_add_func("/curved-paths/ends-that-touch-burn-unless-bonded", ends_that_touch_burn_unless_bonded);
  return g_test_run();
}
