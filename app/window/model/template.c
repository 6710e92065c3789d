#include "model/template.h"

#include <burnline/files.h>
#include <errno.h>
#include <glib/gstdio.h>

static char *template_path(void) {
  return g_build_filename(g_get_user_data_dir(), "burnline", "new-motor.burn", NULL);
}

bool bl_template_is_own(void) {
  g_autofree char *path = template_path();
  return g_file_test(path, G_FILE_TEST_EXISTS);
}

BlMotor *bl_template_motor_new(BlAlerts *notes) {
  g_autofree char *path = template_path();
  if (!bl_template_is_own())
    return bl_motor_new();
  BlError error;
  BlMotor *motor = bl_motor_load(path, NULL, &error);
  if (!motor) {
    bl_alerts_add(notes, BL_ALERT_WARNING, "template", "", "%s", error.message);
    return bl_motor_new();
  }
  bl_part_unset(motor, "name");
  return motor;
}

bool bl_template_set(const BlMotor *motor, BlError *error) {
  g_autofree char *path = template_path(), *folder = g_path_get_dirname(path);
  if (!motor)
    return g_remove(path) == 0 || bl_fail(error, BL_ERROR_IO, "%s: %s", path, g_strerror(errno));
  g_mkdir_with_parents(folder, 0700);
  return bl_motor_check(motor, error) && bl_motor_save(motor, path, error);
}
