#include "grains.h"

#define USUAL "grain.diameter=80 mm|grain.length=120 mm"

static void check_starts_valid(const char *name) {
  static const char *const sizes[] = {USUAL, "grain.diameter=17.3 mm|grain.length=333.3 mm",
                                      "grain.diameter=3.05 m|grain.length=2.9 m"};
  static const char *const features[] = {"fins", "groove", "countersink", "void"};
  BlError error;
  for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
    BlMotor *motor = motor_of_shape(name, sizes[i]);
    for (size_t k = 0; k < G_N_ELEMENTS(features); k++)
      assert_ok(bl_grain_add_feature(grain_of(motor), features[k], &error), error);
    g_assert_cmpint(bl_grain_add_feature(grain_of(motor), "section", NULL) != NULL, ==,
                    g_str_equal(name, "loft"));
    assert_ok(bl_motor_check(motor, &error) && bl_grain_check_shape(grain_of(motor), &error), error);
    bl_part_free(motor);
  }
}

static void test_shapes_start_valid(void) {
  for_each_shape(check_starts_valid);
}

static double net_area(const BlMotor *motor, BlPlane plane, double z) {
  BlError error;
  BlOutline *outline = bl_grain_outline(grain_of(motor), plane, z, &error);
  assert_ok(outline, error);
  double areas[2] = {0, 0};
  for (const BlLoop *loop = outline->loops; loop < outline->loops + outline->count; loop++)
    for (size_t i = 0; i < loop->count; i++) {
      BlPoint a = loop->points[i], b = loop->points[(i + 1) % loop->count];
      areas[loop->solid > 0] += (a.u * b.v - a.v * b.u) / 2;
    }
  bl_outline_free(outline);
  return fabs(areas[0]) - fabs(areas[1]);
}

static void test_outlines_enclose_the_propellant(void) {
  static const char *const names[] = {"star",    "rod-and-tube", "anchor",
                                      "polygon", "perforated",   "wagon-wheel"};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
    BlMotor *motor = motor_of_shape(names[i], USUAL);
    assert_close(0.12 * net_area(motor, BL_PLANE_ACROSS, 0), figures_of(motor).volume, 1e-5);
    bl_part_free(motor);
  }
  BlMotor *motor = motor_with("revolved", "revolved.points=30 mm, 10 mm; 90 mm, 20 mm");
  assert_close(1e6 * net_area(motor, BL_PLANE_SIDE, NAN), 80.0 * 120 - 60 * 30, 1e-4);
  assert_close(1e6 * net_area(motor, BL_PLANE_ACROSS, 0.06), G_PI * (1600 - 225), 1e-4);
  bl_part_free(motor);
}

static BlHandle handle_at(const BlMotor *motor, size_t index) {
  size_t count;
  g_autofree BlHandle *handles = bl_grain_handles(grain_of(motor), NAN, &count);
  return index < count ? handles[index] : (BlHandle){.label = NULL};
}

static BlHandle handle_for(const BlMotor *motor, const char *suffix, size_t row) {
  for (size_t i = 0;; i++) {
    BlHandle handle = handle_at(motor, i);
    g_assert_nonnull(handle.label);
    if (g_str_has_suffix(handle.path.text, suffix) && handle.row == row)
      return handle;
  }
}

/* A small drag, one way or the other, must bring the handle to the pointer. */
static bool follows(const BlMotor *original, size_t index, double sense) {
  BlMotor *motor = bl_part_copy(original);
  BlHandle handle = handle_at(motor, index);
  BlPoint way = handle.kind == BL_HANDLE_SLIDE ? handle.direction : (BlPoint){-handle.at.v, handle.at.u};
  double step = sense * 3e-4 / hypot(way.u, way.v);
  BlPoint to = {handle.at.u + step * way.u, handle.at.v + step * way.v};
  BlError error;
  assert_ok(bl_handle_drag(&handle, motor, to, 0, &error), error);
  bool arrived = false;
  for (size_t i = 0; handle_at(motor, i).label; i++) {
    BlHandle after = handle_at(motor, i);
    arrived |=
        g_str_equal(after.path.text, handle.path.text) && hypot(after.at.u - to.u, after.at.v - to.v) < 6e-5;
  }
  bl_part_free(motor);
  return arrived;
}

static void check_handles(const char *name) {
  BlMotor *motor = motor_of_shape(name, USUAL);
  static const char *const features[] = {"fins", "groove", "countersink", "void"};
  for (size_t k = 0; k < G_N_ELEMENTS(features) && g_str_equal(name, "tube"); k++)
    bl_grain_add_feature(grain_of(motor), features[k], NULL);
  size_t count = 0;
  for (; handle_at(motor, count).label; count++)
    if (!follows(motor, count, 1) && !follows(motor, count, -1))
      g_error("%s does not follow the pointer", handle_at(motor, count).path.text);
  g_assert_cmpuint(count, >=, g_str_equal(name, "end-burner") ? 2 : 3);
  bl_part_free(motor);
}

static void test_handles_follow_the_pointer(void) {
  for_each_shape(check_handles);
}

static void test_a_drag_snaps_and_stops_at_the_limit(void) {
  BlMotor *motor = motor_of_shape("tube", USUAL);
  BlHandle bore = handle_for(motor, "bore-diameter", 0);
  g_assert_true(bl_handle_drag(&bore, motor, (BlPoint){0.003, 0.01721}, 0.001, NULL));
  g_assert_cmpfloat(bl_part_child_number(grain_of(motor), "tube", "bore-diameter"), ==, 0.034);
  g_assert_true(bl_handle_drag(&bore, motor, (BlPoint){0, 0.06}, 0.001, NULL));
  g_assert_cmpfloat(bl_part_child_number(grain_of(motor), "tube", "bore-diameter"), ==, 0.079);
  bl_grain_set_shape(grain_of(motor), "star", NULL);
  g_assert_false(bl_handle_drag(&bore, motor, (BlPoint){0, 0.01}, 0, NULL));
  bl_part_free(motor);
}

static void test_points_under_symmetry(void) {
  BlMotor *motor =
      motor_with("polygon", "polygon.symmetry=4|polygon.mirror=yes|polygon.outline.points=10 mm, 10 mm");
  BlError error;
  const double whole = G_PI * 1600;
  assert_close(1e6 * net_area(motor, BL_PLANE_ACROSS, 0), whole - 400, 1e-6);
  BlHandle corner = handle_for(motor, "points", 0);
  assert_ok(bl_handle_round_point(&corner, motor, 0.003, &error), error);
  assert_close(1e6 * net_area(motor, BL_PLANE_ACROSS, 0), whole - 400 + (4 - G_PI) * 9, 1e-5);

  /* Put at a copy on the left, it makes a peak on every side. The corner, now second, stays rounded. */
  assert_ok(bl_grain_insert_point(grain_of(motor), BL_PLANE_ACROSS, 0, (BlPoint){-0.013, 0}, &error), error);
  corner = handle_for(motor, "points", 1);
  g_assert_cmpfloat(corner.value, ==, 0.003);
  assert_ok(bl_handle_round_point(&corner, motor, 0, &error), error);
  assert_close(1e6 * net_area(motor, BL_PLANE_ACROSS, 0), whole - 400 - 4 * 30, 1e-6);

  assert_ok(bl_handle_remove_point(&corner, motor, &error), error);
  assert_close(1e6 * net_area(motor, BL_PLANE_ACROSS, 0), whole - 2 * 169, 1e-6);
  uint64_t before = bl_part_hash(motor);
  corner = handle_for(motor, "points", 0);
  g_assert_false(bl_handle_remove_point(&corner, motor, &error));
  g_assert_cmpuint(bl_part_hash(motor), ==, before);
  bl_part_free(motor);
}

static void check_scaling(const char *name) {
  BlMotor *motor = motor_of_shape(name, USUAL);
  BlError error;
  double before = net_area(motor, BL_PLANE_ACROSS, 0.075);
  assert_ok(bl_grain_scale_across(grain_of(motor), 1.5, &error), error);
  assert_close(net_area(motor, BL_PLANE_ACROSS, 0.075), 2.25 * before, 1e-5);
  bl_part_free(motor);
}

static void test_scaling_keeps_proportions(void) {
  for_each_shape(check_scaling);
}

static void test_refusals_name_the_field(void) {
  static const char *const faults[][3] = {
      {"star", "star.fillet-radius=12 mm|star.cusp-radius=11 mm", "grain.star.fillet-radius"},
      {"star", "star.point-angle=60 deg", "grain.star.inner-diameter"},
      {"finocyl", "finocyl.inverted=yes|finocyl.fin-length=11 mm", "grain.finocyl.fin-length"},
      {"finocyl", "finocyl.from=100 mm|finocyl.ramp=30 mm", "grain.finocyl.ramp"},
      {"anchor", "anchor.arms=3", "grain.anchor.arc-angle"},
      {"cone", "taper=1.2", "grain.taper"},
      {"polygon", "polygon.outline.points=0 mm, 20 mm; 20 mm, 5 mm; 2 mm, 9 mm", "grain.polygon"},
      {"polygon", "polygon.outline.island=yes", "grain.polygon.outline.island"},
      {"polygon", "polygon.outline.points=0 m, 9 m", "grain.polygon"},
      {"loft", "loft.section[2].position=10 mm", "grain.loft.section[2].position"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
    BlMotor *motor = motor_of_shape(faults[i][0], USUAL);
    BlError error;
    set_on_grain(motor, faults[i][1]);
    g_assert_false(bl_grain_check_shape(grain_of(motor), &error));
    g_autoptr(GString) path = g_string_new(error.path);
    g_string_replace(path, "[1]", "", 0);
    g_assert_cmpstr(path->str, ==, faults[i][2]);
    bl_part_free(motor);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/editing/shapes-start-valid", test_shapes_start_valid);
  g_test_add_func("/editing/outlines-enclose-the-propellant", test_outlines_enclose_the_propellant);
  g_test_add_func("/editing/handles-follow-the-pointer", test_handles_follow_the_pointer);
  g_test_add_func("/editing/a-drag-snaps-and-stops-at-the-limit", test_a_drag_snaps_and_stops_at_the_limit);
  g_test_add_func("/editing/points-under-symmetry", test_points_under_symmetry);
  g_test_add_func("/editing/scaling-keeps-proportions", test_scaling_keeps_proportions);
  g_test_add_func("/editing/refusals-name-the-field", test_refusals_name_the_field);
  return g_test_run();
}
