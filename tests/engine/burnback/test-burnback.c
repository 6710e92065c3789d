/* Tables against closed forms. */
#include "support/solids.h"

#define NO_CASE ((BlSoup){0})

static BlStationState *stations_at(const BlBurnback *burnback, double web) {
  g_autofree double *webs = g_new(double, bl_burnback_patch_count(burnback));
  BlStationState *states = g_new(BlStationState, bl_burnback_station_count(burnback));
  for (size_t i = 0; i < bl_burnback_patch_count(burnback); i++)
    webs[i] = web;
  bl_burnback_stations_at(burnback, webs, states);
  return states;
}

/* On-line, the ends are part of the grid instead of being handled in closed form. */
static void a_tube_has_its_area_mass_and_inertia(void) {
  for (int online = 0; online < 2; online++) {
    BlMotor *motor =
        test_motor(online ? "grain.inhibit=head | solver.coupling=online" : "grain.inhibit=head");
    BlBurnback *burnback = test_burnback(motor);
    assert_close(bl_burnback_web(burnback), 0.025, 1e-4);
    for (int step = 0; step < 80; step++) {
      double web = 0.0003 * step, r = 0.015 + web, length = 0.135 - web, end = G_PI * (0.0016 - r * r);
      BlBurnbackTotals totals = bl_burnback_totals(burnback, motor, web);
      assert_close(totals.burn_area, 2 * G_PI * r * length + end, 8e-4);
      assert_close(totals.wetted_area, totals.burn_area + 2 * G_PI * 0.04 * web, 1e-3);
      assert_close(totals.free_volume, G_PI * 0.0016 * 0.135 - end * length, 2e-4);
      assert_close(totals.mass.mass, 1750 * end * length, 1e-3);
      assert_close(totals.mass.centre.z, length / 2, 1e-3);
      assert_close(totals.mass.axial_inertia, totals.mass.mass * (0.0016 + r * r) / 2, 1e-3);
      assert_close(totals.mass.transverse_inertia,
                   totals.mass.mass * (3 * (0.0016 + r * r) + length * length) / 12, 2e-3);
    }
    g_assert_cmpfloat(bl_burnback_totals(burnback, motor, 0.03).propellant_volume, ==, 0);
    g_assert_true(isfinite(bl_burnback_totals(burnback, motor, 0.03).mass.centre.z));
    bl_burnback_unref(burnback);
    bl_part_free(motor);
  }
}

static void clearance_round_an_inhibited_grain_is_no_port(void) {
  BlMotor *motor = test_motor("case.diameter=90 mm");
  BlBurnback *burnback = test_burnback(motor);
  g_autofree BlStationState *states = stations_at(burnback, 0.005);
  size_t middle = bl_burnback_station_count(burnback) / 2;
  assert_close(states[middle].port_area, G_PI * 0.02 * 0.02, 1e-3);
  assert_close(states[middle].gas_area, G_PI * (0.02 * 0.02 + 0.045 * 0.045 - 0.04 * 0.04), 1e-3);
  assert_close(states[middle].burning_perimeter, 2 * G_PI * 0.02, 1e-3);
  assert_close(states[middle].wetted_perimeter, 2 * G_PI * 0.02, 1e-3);
  assert_close(bl_burnback_exposure_web(burnback, middle), 0.025, 1e-3);
  g_assert_cmpfloat(bl_burnback_exposure_web(burnback, 0), ==, 0);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static BlSoup ball(double z, double radius) {
  double outline[41][2];
  for (int i = 0; i <= 40; i++) {
    outline[i][0] = z - radius * cos(G_PI * i / 40);
    outline[i][1] = i % 40 ? radius * sin(G_PI * i / 40) : 0;
  }
  return test_revolved((const double(*)[2])outline, 41, 60);
}

static void an_end_burner_is_a_dead_end_and_lights_its_voids_in_turn(void) {
  BlSoup soup = test_tube(0, 100, 0, 40, 120);
  test_soup_join(&soup, ball(80, 5), true);
  test_soup_join(&soup, ball(60, 5), true);
  BlMotor *motor = test_mesh_motor(soup, NO_CASE, "grain.inhibit=head | grain.mesh.axis=+z");
  BlBurnback *burnback = test_burnback(motor);
  double face = G_PI * 0.0016, sphere = 4 * G_PI * 0.005 * 0.005;
  assert_close(bl_burnback_totals(burnback, motor, 0.013).burn_area, face, 1e-3);
  /* The cap of the growing sphere that stands out of the face makes up for the hole in the face. */
  assert_close(bl_burnback_totals(burnback, motor, 0.02).burn_area, face + sphere, 2e-3);
  assert_close(bl_burnback_sample(burnback, (BlVec){0, 0, 0.045}).web, 0.015 + 0.01 + 0.01, 2e-3);
  g_autofree BlStationState *states = stations_at(burnback, 0.01);
  const double *edges = bl_burnback_station_edges(burnback);
  for (size_t i = 0; i < bl_burnback_station_count(burnback); i++)
    assert_close(states[i].port_area, edges[i] > 0.09 ? face : 0, 1e-3);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

/* Cavallini's table 6.4. The cone meets the bore in an edge of propellant, and the front keeps that corner.
 */
static void the_nawc_13_cone_has_its_area(void) {
  const double outline[][2] = {
      {152.4, 38.1}, {152.4, 60.96}, {850.392, 60.96}, {850.392, 46.5582}, {809.498, 38.1}};
  BlMotor *motor = test_mesh_motor(test_revolved(outline, 5, 200), NO_CASE, "grain.inhibit=head aft");
  BlBurnback *burnback = test_burnback(motor);
  double slope = atan2(46.5582 - 38.1, 850.392 - 809.498);
  for (int web = 0; web <= 12; web++) {
    double bore = 38.1 + web, corner = 809.498 - web * tan(slope / 2), tip = 850.392 - web * sin(slope);
    double tip_radius = 46.5582 + web * cos(slope), arc = web * slope;
    double area = 2 * G_PI * bore * (corner - 152.4) +
                  G_PI * (bore + tip_radius) * (tip - corner) / cos(slope) +
                  2 * G_PI * arc * (46.5582 + web * sin(slope) / slope);
    assert_close(bl_burnback_totals(burnback, motor, web * 1e-3).burn_area, area * 1e-6, 3e-4);
  }
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void an_offset_bore_moves_the_centre_of_gravity(void) {
  BlSoup core = test_tube(-10, 110, 0, 10, 90);
  test_soup_place(&core, (BlVec){0, 0, 1}, 0, 1, (BlVec){9, 12, 0});
  BlMotor *motor = test_mesh_motor(core, test_tube(0, 100, 0, 40, 90), "grain.mesh.role=core");
  BlBurnback *burnback = test_burnback(motor);
  BlBurnbackTotals totals = bl_burnback_totals(burnback, motor, 0.01);
  assert_close(totals.burn_area, 2 * G_PI * 0.02 * 0.1, 1e-3);
  assert_close(totals.mass.centre.x, -0.009 / 3, 2e-3);
  assert_close(totals.mass.centre.y, -0.012 / 3, 2e-3);
  assert_close(bl_burnback_web(burnback), 0.045, 2e-3);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void a_slot_too_thin_for_the_grid_is_reported(void) {
  for (int thin = 0; thin < 2; thin++) {
    BlSoup core = test_tube(-10, 110, 0, 10, 90),
           slot = test_box((BlVec){0, 3, -5}, (BlVec){30, thin ? 3.05 : 7, 105});
    test_soup_join(&core, slot, false);
    BlMotor *motor =
        test_mesh_motor(core, test_tube(0, 100, 0, 40, 90), "grain.mesh.role=core | solver.quality=draft");
    BlBurnback *burnback = test_burnback(motor);
    g_assert_true(thin == (bl_alerts_find(bl_burnback_alerts(burnback), "thin-feature") != NULL));
    bl_burnback_unref(burnback);
    bl_part_free(motor);
  }
}

static void the_cache_recomputes_only_what_changed(void) {
  BlCache *cache = bl_cache_new();
  BlMotor *motor = bl_motor_new();
  BlBurnback *first = bl_burnback_new(motor, cache, NULL, NULL);
  test_motor_apply(motor, "nozzle.throat-diameter=10 mm | propellant.density=1600");
  BlBurnback *second = bl_burnback_new(motor, cache, NULL, NULL);
  g_assert_true(first == second);
  test_motor_apply(motor, "grain.tube.bore-diameter=40 mm");
  BlBurnback *third = bl_burnback_new(motor, cache, NULL, NULL);
  assert_close(bl_burnback_web(third), 0.02, 1e-3);
  bl_burnback_unref(first);
  bl_burnback_unref(second);
  bl_burnback_unref(third);
  bl_part_free(motor);
  bl_cache_free(cache);
}

static void a_cancelled_job_and_a_grain_that_cannot_burn_fail(void) {
  BlMotor *motor = test_mesh_motor(test_tube(0, 100, 0, 40, 60), NO_CASE, "grain.inhibit=head aft");
  BlJob *job = bl_job_new();
  BlError error;
  g_assert_null(bl_burnback_new(motor, NULL, job, &error));
  g_assert_nonnull(strstr(error.message, "none of its surface burns"));
  bl_job_cancel(job);
  g_assert_null(bl_burnback_new(motor, NULL, job, &error));
  g_assert_cmpint(error.status, ==, BL_ERROR_CANCELLED);
  bl_job_free(job);
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/burnback/a-tube-has-its-area-mass-and-inertia", a_tube_has_its_area_mass_and_inertia);
  g_test_add_func("/burnback/clearance-round-an-inhibited-grain-is-no-port",
                  clearance_round_an_inhibited_grain_is_no_port);
  g_test_add_func("/burnback/an-end-burner-is-a-dead-end-and-lights-its-voids-in-turn",
                  an_end_burner_is_a_dead_end_and_lights_its_voids_in_turn);
  g_test_add_func("/burnback/the-nawc-13-cone-has-its-area", the_nawc_13_cone_has_its_area);
  g_test_add_func("/burnback/an-offset-bore-moves-the-centre-of-gravity",
                  an_offset_bore_moves_the_centre_of_gravity);
  g_test_add_func("/burnback/a-slot-too-thin-for-the-grid-is-reported",
                  a_slot_too_thin_for_the_grid_is_reported);
  g_test_add_func("/burnback/the-cache-recomputes-only-what-changed", the_cache_recomputes_only_what_changed);
  g_test_add_func("/burnback/a-cancelled-job-and-a-grain-that-cannot-burn-fail",
                  a_cancelled_job_and_a_grain_that_cannot_burn_fail);
  return g_test_run();
}
