#include <burnline/files.h>

#include "support/solids.h"

static BlMotor *guessed(BlSoup grain, BlSoup motor_case) {
  BlMotor *motor = bl_motor_new();
  BlError error;
  test_set_mesh(bl_part_child(motor, "grain", 0), grain, true);
  if (motor_case.count > 0)
    test_set_mesh(bl_part_ensure(motor, "case"), motor_case, true);
  assert_ok(bl_import_guess(motor, true, NULL, NULL, &error), error);
  return motor;
}

static const char *guess_of(const BlMotor *motor, const char *name) {
  return bl_part_text(bl_motor_find(motor, "grain.mesh", NULL, NULL), name);
}

static void the_unit_follows_from_the_size(void) {
  static const char *const units[] = {"mm", "in", "m"};
  static const double scales[] = {1, 1 / 25.4, 1e-3};
  for (int i = 0; i < 3; i++) {
    BlSoup soup = test_tube(0, 300, 10, 27, 40);
    test_soup_place(&soup, (BlVec){1, 0, 0}, G_PI_2, scales[i], (BlVec){0});
    BlMotor *motor = guessed(soup, (BlSoup){0});
    g_assert_cmpstr(guess_of(motor, "unit"), ==, units[i]);
    g_assert_cmpstr(guess_of(motor, "role"), ==, "propellant");
    bl_part_free(motor);
  }
}

static void a_rod_is_an_end_burner_unless_it_is_shaped_or_loose_in_its_case(void) {
  BlMotor *motors[] = {guessed(test_tube(0, 300, 0, 27, 40), (BlSoup){0}),
                       guessed(test_tube(0, 280, 0, 27, 40), test_tube(0, 300, 27, 30, 50)),
                       guessed(test_lobed(0, 300, 15, 5, 5, 0, 60), (BlSoup){0}),
                       guessed(test_tube(-9, 309, 0, 10, 40), test_tube(0, 300, 27, 30, 50))};
  for (size_t i = 0; i < G_N_ELEMENTS(motors); i++) {
    g_assert_cmpstr(guess_of(motors[i], "role"), ==, i < 2 ? "propellant" : "core");
    bl_part_free(motors[i]);
  }
}

static void a_case_gives_its_nozzle_whichever_way_it_points(void) {
  const double wall[][2] = {{-5, 0},  {-5, 45},  {300, 45}, {300, 20}, {250, 8},
                            {240, 8}, {200, 40}, {0, 40},   {0, 0}};
  for (int reversed = 0; reversed < 2; reversed++) {
    BlSoup grain = test_tube(0, 190, 15, 40, 60), motor_case = test_revolved(wall, 9, 80);
    test_soup_place(&grain, (BlVec){1, 0, 0}, reversed * G_PI, 1, (BlVec){0});
    test_soup_place(&motor_case, (BlVec){1, 0, 0}, reversed * G_PI, 1, (BlVec){0});
    BlMotor *motor = guessed(grain, motor_case);
    BlAssembly *assembly = test_assembly(motor);
    assert_close(bl_assembly_length(assembly), 0.2, 1e-4);
    assert_close(bl_part_child_number(motor, "nozzle", "throat-diameter"), 0.016, 1e-3);
    assert_close(bl_part_child_number(motor, "nozzle", "exit-diameter"), 0.04, 1e-3);
    assert_close(bl_part_child_number(motor, "nozzle", "divergence-half-angle"), atan(12.0 / 50), 0.01);
    g_assert_cmpuint(bl_alerts_count(bl_assembly_alerts(assembly)), ==, 0);
    bl_assembly_unref(assembly);
    bl_part_free(motor);
  }
}

static void the_wider_file_is_the_case(void) {
  BlMesh *grain = test_mesh(test_tube(0, 300, 10, 27, 40)), *core = test_mesh(test_tube(-9, 309, 0, 10, 40));
  for (int hollow = 0; hollow < 2; hollow++) {
    BlMesh *motor_case = test_mesh(test_tube(0, 300, hollow ? 27 : 0, hollow ? 29 : 27, 50));
    g_assert_true(bl_import_first_is_case(motor_case, grain) && bl_import_first_is_case(motor_case, core));
    g_assert_false(bl_import_first_is_case(grain, motor_case) || bl_import_first_is_case(core, motor_case));
    bl_mesh_unref(motor_case);
  }
  bl_mesh_unref(grain);
  bl_mesh_unref(core);
}

static void a_filled_case_need_not_be_round(void) {
  BlMesh *grain = test_mesh(test_tube(0, 150, 10, 30, 4)),
         *motor_case = test_mesh(test_tube(0, 170, 0, 30, 4));
  g_assert_true(bl_import_first_is_case(motor_case, grain) && !bl_import_first_is_case(grain, motor_case));
  bl_mesh_unref(grain);
  bl_mesh_unref(motor_case);
}

static void nawc_6_is_guessed_from_its_two_files(void) {
  g_autofree char *path = test_shared_path("outside/nawc6/motor.burn");
  if (!path)
    return;
  BlError error;
  BlMotor *motor = bl_motor_load(path, NULL, &error);
  assert_ok(motor, error);
  test_motor_apply(motor, " grain.mesh.role= | grain.mesh.unit= | case.mesh.unit=");
  g_assert_true(bl_import_first_is_case(bl_part_mesh(bl_motor_find(motor, "case.mesh", NULL, NULL)),
                                        bl_part_mesh(bl_motor_find(motor, "grain.mesh", NULL, NULL))));
  assert_ok(bl_import_guess(motor, true, NULL, NULL, &error), error);
  BlAssembly *assembly = test_assembly(motor);
  assert_close(1800 * bl_assembly_grain(assembly, 0).volume, 32.5, 0.005);

  assert_close(bl_part_child_number(motor, "nozzle", "throat-diameter"), 0.046736, 0.005);
  bl_assembly_unref(assembly);
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/import/the-unit-follows-from-the-size", the_unit_follows_from_the_size);
  g_test_add_func("/import/a-rod-is-an-end-burner-unless-it-is-shaped-or-loose-in-its-case",
                  a_rod_is_an_end_burner_unless_it_is_shaped_or_loose_in_its_case);
  g_test_add_func("/import/a-case-gives-its-nozzle-whichever-way-it-points",
                  a_case_gives_its_nozzle_whichever_way_it_points);
  g_test_add_func("/import/the-wider-file-is-the-case", the_wider_file_is_the_case);
  g_test_add_func("/import/nawc-6-is-guessed-from-its-two-files", nawc_6_is_guessed_from_its_two_files);
  g_test_add_func("/import/a-filled-case-need-not-be-round", a_filled_case_need_not_be_round);
  return g_test_run();
}
