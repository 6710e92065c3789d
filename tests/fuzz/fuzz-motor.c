/* Motor files of every format; the samples decide which. Whatever opens must survive being saved. */
#include "fuzz.h"

#include "formats/burn.h"
#include "formats/parse.h"
#include "formats/ric.h"

static GString *saved(const BlMotor *motor) {
  GString *text = g_string_new(NULL);
  bl_burn_append_part(text, motor, "/", 0);
  return text;
}

static void check_round_trip(const BlMotor *motor) {
  BlError error = {0};
  g_autoptr(GString) text = saved(motor);
  BlMotor *again = bl_motor_parse(text->str, text->len, NULL, false, NULL, &error);
  if (!again && error.status != BL_ERROR_LIMIT)
    g_error("%s", error.message);
  bl_part_free(again);
}

static void free_part(void *part) {
  bl_part_free(part);
}

static void read_as_library(const uint8_t *bytes, size_t size, BlAlerts *notes) {
  g_autoptr(BlYaml) tree = bl_yaml_parse(bytes, size, NULL, NULL);
  g_autoptr(GPtrArray) propellants = g_ptr_array_new_with_free_func(free_part);
  if (tree)
    bl_ric_read_library(tree, propellants, notes, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  BlError error = {0};
  BlAlerts *notes = bl_alerts_new();
  BlMotor *motor = bl_motor_parse(bytes, size, NULL, size % 2, notes, &error);
  if (motor)
    check_round_trip(motor);
  else
    fuzz_check_refusal(&error);
  if (!motor && size > 0 && bytes[0] != '<')
    read_as_library(bytes, size, notes);
  bl_part_free(motor);
  bl_alerts_free(notes);
  return 0;
}
