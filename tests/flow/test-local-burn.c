/* A whole burn in 3D, of a finocyl whose bore has a faster flow than its slots. */
#include "cases.h"

#include "core/table.h"
#include "support/solids.h"

#include <burnline/flow.h>

static BlMotor *finned_motor(void) {
  return test_motor("grain.diameter=60mm | grain.length=400mm | grain.inhibit=head aft | "
                    "grain.finocyl.bore-diameter=20mm | grain.finocyl.fins=4 | grain.finocyl.fin-width=8mm | "
                    "grain.finocyl.fin-length=9mm | propellant.erosive.alpha=2e-5 | "
                    "nozzle.throat-diameter=16mm | solver.quality=draft");
}

static BlPart *coarse_settings(void) {
  static const char *const texts[][2] = {{"space", "3d"}, {"mode", "burn"}, {"cells", "8"}, {"steps", "6"}};
  BlPart *settings = bl_part_new(bl_flow_settings_spec());
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    g_assert_true(bl_part_parse(settings, texts[i][0], texts[i][1], NULL, NULL));
  return settings;
}

/* To the end, or for so many iterations. */
static BlFlowField *carry_on(const BlMotor *motor, const BlFlowField *checkpoint, int iterations) {
  BlPart *settings = coarse_settings();
  BlError error = {0};
  BlFlowRun *run = bl_flow_run_new(motor, settings, checkpoint, NULL, &error);
  for (int i = 0; run && i < iterations && bl_flow_run_step(run, &error) == BL_STEP_GOING;)
    i++;
  g_assert_cmpstr(error.message, ==, "");
  BlFlowField *field = bl_flow_run_field(run);
  bl_flow_run_free(run);
  bl_part_free(settings);
  return field;
}

static double radius_at(const BlBurnback *field, double web, double z, double angle) {
  double low = 0, high = 0.029;
  for (int i = 0; i < 30; i++) {
    double radius = (low + high) / 2;
    bool burnt = bl_burnback_sample(field, (BlVec){radius * cos(angle), radius * sin(angle), z}).web < web;
    *(burnt ? &low : &high) = radius;
  }
  return low;
}

/* How far the surface has moved at a time, on a ray from the axis. */
static double regression(const BlResults *results, double time, double z, double angle) {
  const BlBurnback *field = bl_results_surface_field(results);
  size_t stations = bl_burnback_station_count(field);
  g_autofree double *webs = g_new(double, stations);
  bl_results_surface_webs(results, time, webs);
  size_t station = bl_table_locate(bl_burnback_station_edges(field), stations + 1, z, NULL);
  return radius_at(field, webs[station], z, angle) - radius_at(field, 0, z, angle);
}

/* The bore's regression over that of a slot's end. */
static double unevenness(const BlResults *results, double z) {
  const double time = 0.25;
  double first = regression(results, time, z, 0), second = regression(results, time, z, M_PI / 4);
  g_test_message("At %.2f m: %.3f mm and %.3f mm", z, 1e3 * first, 1e3 * second);
  return second / first;
}

static void check_run(const BlFlowField *field, const BlMotor *motor) {
  BlBurnback *burnback = test_burnback(motor);
  BlResults *results = bl_flow_field_results(field, motor, burnback, NULL);
  g_assert_nonnull(results);
  assert_close(unevenness(results, 0.03), 1, 0.01);
  g_assert_cmpfloat(unevenness(results, 0.35), >, 1.1);
  assert_close(bl_results_at(results, BL_CHANNEL_EXPELLED_MASS, INFINITY),
               bl_burnback_totals(burnback, motor, 0).mass.mass, 0.005);
  g_assert_cmpfloat(bl_results_at(results, BL_CHANNEL_PROPELLANT_MASS, INFINITY), ==, 0);
  for (size_t i = 0; i < bl_flow_field_rows(field, BL_FLOW_COURSE); i++) {
    const double *row = bl_flow_field_row(field, BL_FLOW_COURSE, i);
    assert_close(bl_results_channel(results, BL_CHANNEL_PROPELLANT_MASS)[i], row[BL_FLOW_COURSE_MASS], 1e-6);
    double backfill = bl_results_channel(results, BL_CHANNEL_GAS_DENSITY)[i] /
                      bl_part_number(bl_part_child(motor, "propellant", 0), "density");
    assert_close(bl_results_channel(results, BL_CHANNEL_GAS_GENERATION)[i] * (1 - backfill),
                 row[BL_FLOW_COURSE_MASS_FLOW], 1e-3);
  }
  bl_results_unref(results);
  bl_burnback_unref(burnback);
}

static void check_same(const BlFlowField *field, const BlFlowField *expected) {
  size_t rows = bl_flow_field_rows(expected, BL_FLOW_COURSE);
  g_assert_cmpuint(bl_flow_field_rows(field, BL_FLOW_COURSE), ==, rows);
  for (size_t i = 0; i < rows; i++)
    assert_close(bl_flow_field_row(field, BL_FLOW_COURSE, i)[BL_FLOW_COURSE_PRESSURE],
                 bl_flow_field_row(expected, BL_FLOW_COURSE, i)[BL_FLOW_COURSE_PRESSURE], 2e-3);
  assert_close(bl_flow_field_figure(field, BL_FLOW_IMPULSE, false),
               bl_flow_field_figure(expected, BL_FLOW_IMPULSE, false), 1e-4);
}

/* One test, since each burn takes seconds. */
static void test_fins(void) {
  BlMotor *motor = finned_motor();
  BlFlowField *whole = carry_on(motor, NULL, INT_MAX), *begun = carry_on(motor, NULL, 70);
  g_assert_cmpint(bl_flow_field_outcome(whole), ==, BL_FLOW_CONVERGED);
  g_assert_cmpint(bl_flow_field_outcome(begun), ==, BL_FLOW_UNFINISHED);
  g_assert_cmpuint(bl_flow_field_rows(begun, BL_FLOW_COURSE), >, 1);
  check_run(whole, motor);
  BlFlowField *resumed = carry_on(motor, begun, INT_MAX), *reopened = carry_on(motor, whole, INT_MAX);
  check_same(resumed, whole);
  check_same(reopened, whole);
  assert_close(bl_flow_field_figure(reopened, BL_FLOW_INFLOW, false),
               bl_flow_field_figure(whole, BL_FLOW_INFLOW, false), 1e-3);
  BlFlowField *fields[] = {whole, begun, resumed, reopened};
  for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
    bl_flow_field_unref(fields[i]);
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/local-burn/fins", test_fins);
  return run_flow_tests();
}
