/* The inputs to offer. */
#include <burnline/inputs.h>

#include <glib.h>

/* Past this many, grains are offered only all together. */
enum { MOST_SINGLE_GRAINS = 8 };

static void offer(GArray *inputs, const BlMotor *motor, const char *name) {
  BlInput input;
  if (!bl_input_find(motor, name, &input, NULL) || isnan(input.value))
    return;
  for (guint i = 0; i < inputs->len; i++)
    if (g_str_equal(g_array_index(inputs, BlInput, i).path.text, input.path.text))
      return;
  g_array_append_val(inputs, input);
}

static void offer_part(GArray *inputs, const BlMotor *motor, const BlPart *part, bool all_grains) {
  for (const BlParam *param = bl_part_spec(part)->params; param->name; param++) {
    g_autoptr(GString) path = g_string_new(bl_part_path(part, param->name).text);
    if (all_grains)
      g_string_replace(path, "grain[1]", "grain[*]", 1);
    if (!(param->flags & BL_PARAM_ADVANCED) || bl_part_has(part, param->name))
      offer(inputs, motor, path->str);
  }
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    if (!bl_part_is(bl_part_child(part, NULL, i), "face"))
      offer_part(inputs, motor, bl_part_child(part, NULL, i), all_grains);
}

static void offer_parts(GArray *inputs, const BlMotor *motor, const char *name) {
  for (size_t i = 0; i < bl_part_count(motor, name); i++)
    offer_part(inputs, motor, bl_part_child(motor, name, i), false);
}

BlInput *bl_inputs_list(const BlMotor *motor, size_t *count) {
  static const char *const usual[] = {"rate",    "alpha",       "beta",
                                      "erosion", "temperature", "conditions.ambient-pressure"};
  GArray *inputs = g_array_new(FALSE, FALSE, sizeof(BlInput));
  size_t grains = bl_part_count(motor, "grain");
  offer_parts(inputs, motor, "nozzle");
  if (grains > 1)
    offer_part(inputs, motor, bl_part_child(motor, "grain", 0), true);
  offer(inputs, motor, "rate");
  offer_parts(inputs, motor, "propellant");
  for (size_t i = 0; i < G_N_ELEMENTS(usual); i++)
    offer(inputs, motor, usual[i]);
  if (grains <= MOST_SINGLE_GRAINS)
    offer_parts(inputs, motor, "grain");
  offer_parts(inputs, motor, "case");
  offer_parts(inputs, motor, "igniter");
  *count = inputs->len;
  return (BlInput *)(void *)g_array_free(inputs, FALSE);
}
