#include "support/solids.h"

#define NO_CASE ((BlSoup){0})

/* Of a tube 100 mm long, with radii of 15 and 40 mm. */
static const double bore_area = 2 * G_PI * 0.015 * 0.1, end_area = G_PI * (0.04 * 0.04 - 0.015 * 0.015);

static BlSoup tube(int sides) {
  return test_tube(0, 100, 15, 40, sides);
}

static BlSoup open_pipe(double radius, int sides) {
  return test_tube(-10, 120, radius, radius + 3, sides);
}

/* Frees the motor. `alert` is the only alert expected, or NULL. */
static void check(BlMotor *motor, double burning_area, double volume, const char *alert) {
  BlAssembly *assembly = test_assembly(motor);
  const BlAlerts *alerts = bl_assembly_alerts(assembly);
  g_assert_cmpstr(bl_alerts_count(alerts) ? bl_alerts_get(alerts, 0)->code : NULL, ==, alert);
  g_assert_cmpuint(bl_alerts_count(alerts), <=, 1);
  assert_close(bl_assembly_grain(assembly, 0).burning_area, burning_area, 0.006);
  assert_close(bl_assembly_grain(assembly, 0).volume, volume, 0.001);
  bl_assembly_unref(assembly);
  bl_part_free(motor);
}

static void check_refused(BlMotor *motor, const char *path, const char *words) {
  BlError error;
  g_assert_null(bl_assembly_new(motor, NULL, &error));
  g_assert_cmpstr(error.path, ==, path);
  g_assert_nonnull(strstr(error.message, words));
  bl_part_free(motor);
}

static void the_outside_lies_against_a_case_of_any_faceting(void) {
  static const int sides[] = {20, 25, 64, 301};
  for (size_t i = 0; i < 16; i++) {
    int own = sides[i / 4];
    double facet = G_PI / own, longer = sqrt(tan(facet) / facet);
    check(test_mesh_motor(tube(sides[i / 4]), open_pipe(40, sides[i % 4]), ""),
          longer * bore_area + 2 * end_area, 0.1 * end_area, NULL);
  }
}

static void flat_ends_burn_unless_inhibited_or_against_a_closure(void) {
  check(test_mesh_motor(tube(90), NO_CASE, ""), bore_area + 2 * end_area, 0.1 * end_area, NULL);
  check(test_mesh_motor(tube(90), NO_CASE, "grain.inhibit=aft"), bore_area + end_area, 0.1 * end_area, NULL);
  check(test_mesh_motor(tube(90), test_tube(0, 130, 0, 40, 50), ""), bore_area + end_area, 0.1 * end_area,
        NULL);
  /* The aft closure has an opening of 25 mm radius, over which the end burns. */
  const double cup[][2] = {{-5, 0}, {-5, 45}, {105, 45}, {105, 25}, {100, 25}, {100, 40}, {0, 40}, {0, 0}};
  check(test_mesh_motor(tube(90), test_revolved(cup, 8, 72), ""),
        bore_area + G_PI * (0.025 * 0.025 - 0.015 * 0.015), 0.1 * end_area, NULL);
}

static BlSoup only_burning_surface(bool with_ends) {
  BlSoup whole = tube(90), part = {0};
  for (const BlTriangle *t = whole.at; t < whole.at + whole.count; t++)
    if (bl_vec_radius(bl_triangle_centre(t)) < (with_ends ? 39 : 16))
      bl_soup_push(&part, *t);
  bl_soup_clear(&whole);
  return part;
}

static void every_role_gives_the_same_grain(void) {
  double volume = 0.1 * end_area;
  check(test_mesh_motor(test_tube(-20, 120, 0, 15, 90), test_tube(0, 100, 0, 40, 70), "grain.mesh.role=core"),
        bore_area, volume, NULL);
  check(test_mesh_motor(test_tube(-20, 130, 0, 15, 90), open_pipe(40, 70),
                        "grain.mesh.role=core | grain.mesh.from=0 | grain.mesh.to=100 mm"),
        bore_area + 2 * end_area, volume, NULL);
  check(test_mesh_motor(test_tube(0, 100, 0, 15, 90), NO_CASE, "grain.mesh.role=core | grain.diameter=80 mm"),
        bore_area + 2 * end_area, volume, NULL);
  check(test_mesh_motor(only_burning_surface(false), open_pipe(40, 70), "grain.mesh.role=surface"), bore_area,
        volume, NULL);
  check(test_mesh_motor(only_burning_surface(true), open_pipe(40, 70), "grain.mesh.role=surface"),
        bore_area + 2 * end_area, volume, NULL);
  check(test_mesh_motor(test_tube(-30, 150, 15, 40, 90), NO_CASE, "grain.mesh.from=0 | grain.mesh.to=100 mm"),
        bore_area + 2 * end_area, volume, NULL);
}

static void a_case_need_not_be_round(void) {
  for (int hollow = 0; hollow < 2; hollow++) {
    BlSoup motor_case = test_box((BlVec){-30, -30, 0}, (BlVec){30, 30, 100});
    if (hollow)
      test_soup_join(&motor_case, test_box((BlVec){-33, -33, -3}, (BlVec){33, 33, 103}), false);
    check(test_mesh_motor(test_tube(-20, 120, 0, 15, 90), motor_case, "grain.mesh.role=core"), bore_area,
          0.1 * (0.0036 - G_PI * 0.015 * 0.015), NULL);
  }
}

static void a_misplaced_grain_is_reported_and_can_be_moved_in(void) {
  for (int centred = 0; centred < 2; centred++) {
    BlSoup soup = tube(90);
    test_soup_place(&soup, (BlVec){0, 1, 0}, G_PI_2, 1, (BlVec){20, 30, 0});
    BlMotor *motor = test_mesh_motor(soup, open_pipe(40, 70),
                                     centred ? "grain.mesh.centre=yes | grain.mesh.slide=5 mm" : "");
    BlAssembly *assembly = test_assembly(motor);
    g_assert_true(centred == !bl_alerts_find(bl_assembly_alerts(assembly), "outside-case"));
    if (centred)
      assert_close(bl_assembly_grain(assembly, 0).z_head, 0.02, 1e-5);
    bl_assembly_unref(assembly);
    bl_part_free(motor);
  }
  check(test_mesh_motor(tube(90), open_pipe(42, 70), ""), bore_area * 55 / 15 + 2 * end_area, 0.1 * end_area,
        "outside-burns");
}

static void a_flip_turns_the_grain_where_it_stands(void) {
  const double stepped[][2] = {{0, 10}, {0, 40}, {100, 40}, {100, 30}, {50, 30}, {50, 10}};
  BlMotor *motor = test_mesh_motor(test_revolved(stepped, 6, 90), open_pipe(40, 70),
                                   "grain.mesh.flip=yes | grain.inhibit=head");
  check(motor, G_PI * (40 * 100 + 30 * 30 - 100 + 1500) * 1e-6, G_PI * 50 * (1500 + 700) * 1e-9, NULL);
}

static void a_dome_trims_a_built_in_grain(void) {
  BlMotor *motor = test_motor("grain.length=100 mm | case.head-dome=40 mm");
  double rise = sqrt(0.04 * 0.04 - 0.015 * 0.015);
  check(motor, bore_area * (0.06 + rise) / 0.1 + end_area, 0.06 * end_area + 2 * G_PI * pow(rise, 3) / 3,
        NULL);
  check(test_motor("grain.length=100 mm | case.profile=0, 80 mm; 50 mm, 80 mm; 50 mm, 60 mm; 100 mm, 60 mm"),
        bore_area + end_area + G_PI * (0.0009 - 0.000225), 0.1 * end_area - G_PI * 0.0007 * 0.05, NULL);
}

static void a_switched_face_switches_back(void) {
  BlMotor *motor = test_mesh_motor(tube(90), NO_CASE, "");
  uint64_t before = bl_part_hash(motor);
  for (int turn = 0; turn < 2; turn++) {
    BlAssembly *assembly = test_assembly(motor);
    size_t facet = 0;
    BlVec point;
    BlError error;
    assert_close(bl_assembly_grain(assembly, 0).burning_area, (turn ? 0 : bore_area) + 2 * end_area, 1e-3);
    g_assert_true(bl_assembly_pick(assembly, (BlVec){0, 0, 0.05}, (BlVec){1, 0.1, 0}, &facet, &point));
    assert_close(bl_vec_radius(point), 0.015, 1e-3);
    assert_ok(bl_assembly_toggle_face(assembly, facet, motor, &error), error);
    bl_assembly_unref(assembly);
  }
  g_assert_cmpuint(bl_part_hash(motor), ==, before);
  bl_part_free(motor);
}

static void what_cannot_be_assembled_is_refused(void) {
  check_refused(test_mesh_motor(only_burning_surface(true), NO_CASE, ""), "grain.mesh.file", "leaks at");
  check_refused(test_mesh_motor(tube(30), NO_CASE, "grain.mesh.unit=m"), "grain.mesh.unit", "unit");
  check_refused(test_mesh_motor(tube(30), NO_CASE, "grain.mesh.role=core"), "grain.diameter", "no case");
  check_refused(test_mesh_motor(tube(30), NO_CASE, "grain.mesh.from=1"), "grain.mesh.from", "no propellant");
  check_refused(
      test_mesh_motor(test_tube(-9, 150, 0, 50, 30), test_tube(0, 100, 0, 40, 70), "grain.mesh.role=core"),
      "grain", "no propellant");
  check_refused(test_motor("case.diameter=70 mm"), "grain.diameter", "wider than the case");
  check_refused(test_motor("case.length=70 mm"), "grain.length", "only 70");
  check_refused(test_motor("case.head-dome=1"), "case.head-dome", "deeper");
  BlSoup pair = tube(30);
  test_soup_join(&pair, test_tube(80, 180, 15, 40, 31), false);
  check_refused(test_mesh_motor(pair, NO_CASE, ""), "grain", "overlap");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/assembly/the-outside-lies-against-a-case-of-any-faceting",
                  the_outside_lies_against_a_case_of_any_faceting);
  g_test_add_func("/assembly/flat-ends-burn-unless-inhibited-or-against-a-closure",
                  flat_ends_burn_unless_inhibited_or_against_a_closure);
  g_test_add_func("/assembly/every-role-gives-the-same-grain", every_role_gives_the_same_grain);
  g_test_add_func("/assembly/a-case-need-not-be-round", a_case_need_not_be_round);
  g_test_add_func("/assembly/a-misplaced-grain-is-reported-and-can-be-moved-in",
                  a_misplaced_grain_is_reported_and_can_be_moved_in);
  g_test_add_func("/assembly/a-flip-turns-the-grain-where-it-stands", a_flip_turns_the_grain_where_it_stands);
  g_test_add_func("/assembly/a-dome-trims-a-built-in-grain", a_dome_trims_a_built_in_grain);
  g_test_add_func("/assembly/a-switched-face-switches-back", a_switched_face_switches_back);
  g_test_add_func("/assembly/what-cannot-be-assembled-is-refused", what_cannot_be_assembled_is_refused);
  return g_test_run();
}
