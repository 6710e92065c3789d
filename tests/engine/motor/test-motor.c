#include "support/support.h"

#include <string.h>

static void a_failed_setting_changes_nothing(void) {
  static const char *const settings[][3] = {
      {"nozzle.throat-diameter", "-1 mm", "more than 0 mm"}, {"solver.model", "magic", "steady-1d"},
      {"grain[3].length", "1", "the motor has 1"},           {"grain[0].length", "1", "from 1"},
      {"nozzle.colour", "red", "throat-diameter"},           {"nozzle", "1", "is a part"},
      {"grain.hump.radial", "2, 1; 1, 1", "row 2"},
  };
  BlMotor *motor = bl_motor_new();
  uint64_t before = bl_part_hash(motor);
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
    BlError error;
    g_assert_false(bl_motor_set(motor, settings[i][0], settings[i][1], &error));
    g_assert_nonnull(strstr(error.message, settings[i][2]));
    g_assert_cmpuint(bl_part_hash(motor), ==, before);
  }
  bl_part_free(motor);
}

static void a_check_names_the_field(void) {
  BlMotor *motor =
      test_motor("grain[2].diameter=80 mm | grain[2].length=0.1 | grain[2].tube.bore-diameter=30 mm");
  BlError error;
  assert_ok(bl_motor_check(motor, &error), error);
  test_motor_apply(motor, "grain[2].tube.bore-diameter=4 in");
  g_assert_false(bl_motor_check(motor, &error));
  g_assert_cmpstr(error.path, ==, "grain[2].tube.bore-diameter");
  bl_part_free(motor);
}

static void values_keep_their_spelling(void) {
  static const char *const settings[][2] = {{"grain.length", "5.5 in"},
                                            {"grain.inhibit", "head aft"},
                                            {"grain.bonded", "yes"},
                                            {"grain.hump.web", "0 mm, 0.95; 10 mm, 1.05"}};
  BlMotor *motor = bl_motor_new();
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
    const BlParam *param = NULL;
    g_assert_true(bl_motor_set(motor, settings[i][0], settings[i][1], NULL));
    BlMotor *copy = bl_part_copy(motor);
    const BlPart *part = bl_motor_find(copy, settings[i][0], &param, NULL);
    g_autofree char *text = bl_part_format(part, param->name);
    g_assert_cmpstr(text, ==, settings[i][1]);
    g_assert_cmpuint(bl_part_hash(copy), ==, bl_part_hash(motor));
    bl_part_free(copy);
  }
  bl_part_free(motor);
}

static void check_spec(const BlPartSpec *spec) {
  BlPart *part = bl_part_new(spec);
  for (const BlParam *param = spec->params; param->name; param++) {
    g_assert_true(param->label && param->help);
    g_assert_true(bl_spec_param(spec, param->name) == param);
    g_assert_null(bl_spec_child(spec, param->name));
    BlError error;
    if (param->kind != BL_PARAM_TEXT && param->kind != BL_PARAM_TABLE && !isnan(param->fallback))
      assert_ok(bl_part_set_number(part, param->name, param->fallback, &error), error);
  }
  bl_part_free(part);
  for (const BlChildRule *rule = spec->children; rule && rule->spec; rule++)
    check_spec(rule->spec);
}

static void every_row_is_sound(void) {
  check_spec(bl_motor_spec());
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/motor/a-failed-setting-changes-nothing", a_failed_setting_changes_nothing);
  g_test_add_func("/motor/a-check-names-the-field", a_check_names_the_field);
  g_test_add_func("/motor/values-keep-their-spelling", values_keep_their_spelling);
  g_test_add_func("/motor/every-row-is-sound", every_row_is_sound);
  return g_test_run();
}
