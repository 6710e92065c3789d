/* A motor as it was on the day of a firing. */
#include "firing/comparison.h"

#include <burnline/inputs.h>
#include <burnline/run.h>

#include "core/i18n.h"

/* No casting is this far from its design; a figure that says so is in the wrong unit or of another motor. */
static const double most_mass_ratio = 1.5;

bool bl_firing_uses(const BlPart *firing, BlSignal signal) {
  const char *name = bl_signal_output(signal)->name;
  return bl_part_has(firing, name) &&
         (bl_part_chose(firing, "use", "both") || bl_part_chose(firing, "use", name));
}

BlSignal bl_firing_main_signal(const BlPart *firing) {
  bool thrust = !bl_firing_uses(firing, BL_SIGNAL_PRESSURE) && bl_firing_uses(firing, BL_SIGNAL_THRUST);
  return thrust || !bl_part_has(firing, "pressure") ? BL_SIGNAL_THRUST : BL_SIGNAL_PRESSURE;
}

GPtrArray *bl_firings_in_use(const BlMotor *motor, BlError *error) {
  g_autoptr(GPtrArray) firings = g_ptr_array_new();
  for (size_t i = 0; i < bl_part_count(motor, "firing"); i++) {
    BlPart *firing = bl_part_child(motor, "firing", i);
    if (bl_firing_uses(firing, bl_firing_main_signal(firing)))
      g_ptr_array_add(firings, firing);
  }
  if (firings->len > 0)
    return g_steal_pointer(&firings);
  bl_fail(error, BL_ERROR_INPUT, _("the motor has no firing with a measurement in use"));
  return NULL;
}

static bool apply_difference(BlMotor *motor, const char *setting, BlError *error) {
  g_auto(GStrv) halves = g_strsplit(setting, "=", 2);
  if (g_strv_length(halves) != 2)
    return bl_fail(error, BL_ERROR_INPUT, _("“%.60s” is not PATH=VALUE"), setting);
  const char *path = g_strstrip(halves[0]), *text = g_strstrip(halves[1]);
  if (!strstr(path, "[*]"))
    return bl_motor_set(motor, path, text, error);
  BlInput input;
  double value = 0;
  return bl_input_find(motor, path, &input, error) &&
         bl_value_parse(text, input.param->quantity, NULL, &value, NULL, error) &&
         bl_inputs_set(motor, &input, &value, 1, error);
}

static bool apply_differences(BlMotor *motor, const BlPart *firing, BlError *error) {
  g_auto(GStrv) settings = g_strsplit(bl_part_text(firing, "differences"), ";", -1);
  BlError cause;
  for (GStrv setting = settings; *setting; setting++)
    if (g_strstrip(*setting)[0] && !apply_difference(motor, *setting, &cause))
      return bl_part_fail(firing, "differences", error, "%s", cause.message);
  return true;
}

static void apply_value(BlMotor *motor, const BlPart *firing, const char *part, const char *name) {
  if (bl_part_has(firing, name))
    bl_part_set_number(bl_part_ensure(motor, part), name, bl_part_number(firing, name), NULL);
}

static void scale_density(BlPart *holder, double factor) {
  BlPart *propellant = bl_part_child(holder, "propellant", 0);
  if (propellant)
    bl_part_set_number(propellant, "density", bl_part_number(propellant, "density") * factor, NULL);
}

static bool apply_mass(BlMotor *motor, const BlPart *firing, BlCache *cache, BlJob *job, BlError *error) {
  BlBurnback *burnback = bl_burnback_new(motor, cache, job, error);
  if (!burnback)
    return false;
  double designed = bl_burnback_totals(burnback, motor, 0).mass.mass;
  double factor = bl_part_number(firing, "propellant-mass") / designed;
  bl_burnback_unref(burnback);
  if (!(factor < most_mass_ratio && factor > 1 / most_mass_ratio))
    return bl_part_fail(firing, "propellant-mass", error, _("is too far from the %s that the motor holds"),
                        bl_value_metric(designed, BL_QUANTITY_MASS).text);
  scale_density(motor, factor);
  for (size_t i = 0; i < bl_part_count(motor, "grain"); i++)
    scale_density(bl_part_child(motor, "grain", i), factor);
  return true;
}

BlMotor *bl_motor_as_fired(const BlMotor *motor, const BlPart *firing, BlCache *cache, BlJob *job,
                           BlError *error) {
  BlMotor *fired = bl_part_copy(motor);
  apply_value(fired, firing, "nozzle", "throat-diameter");
  apply_value(fired, firing, "conditions", "temperature");
  apply_value(fired, firing, "conditions", "ambient-pressure");
  if (apply_differences(fired, firing, error) &&
      (!bl_part_has(firing, "propellant-mass") || apply_mass(fired, firing, cache, job, error)))
    return fired;
  bl_part_free(fired);
  return NULL;
}

BlResults *bl_simulate_as_fired(const BlMotor *motor, const BlPart *firing, BlCache *cache, BlJob *job,
                                BlError *error) {
  BlMotor *fired = bl_motor_as_fired(motor, firing, cache, job, error);
  BlResults *results = fired ? bl_simulate(fired, cache, job, error) : NULL;
  bl_part_free(fired);
  return results;
}
