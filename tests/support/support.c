#include "support/support.h"

void test_motor_apply(BlMotor *motor, const char *settings) {
  g_auto(GStrv) each = g_strsplit(settings, "|", -1);
  for (size_t i = 0; each[i] && (each[i][0] || each[i + 1]); i++) {
    g_auto(GStrv) halves = g_strsplit(each[i], "=", 2);
    g_assert_cmpuint(g_strv_length(halves), ==, 2);
    BlError error;
    assert_ok(bl_motor_set(motor, g_strstrip(halves[0]), g_strstrip(halves[1]), &error), error);
  }
}

BlMotor *test_motor(const char *settings) {
  BlMotor *motor = bl_motor_new();
  test_motor_apply(motor, settings);
  return motor;
}

char *test_source_path(const char *relative) {
  const char *root = g_getenv("BURNLINE_SOURCE_DIR");
  return g_build_filename(root ? root : ".", relative, NULL);
}

char *test_shared_path(const char *relative) {
  g_autofree char *shared = test_source_path("../shared");
  g_autofree char *path = g_build_filename(shared, relative, NULL);
  if (g_file_test(path, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&path);
  g_test_skip("needs ../shared");
  return NULL;
}
