/* Whether a motor is complete and consistent. */
#include "motor/specs.h"

static const struct {
  const BlPartSpec *spec;
  bool (*check)(const BlPart *part, BlError *error);
} checks[] = {
    {&bl_propellant_spec, bl_propellant_check}, {&bl_case_spec, bl_case_check},
    {&bl_grain_spec, bl_grain_check},           {&bl_nozzle_spec, bl_nozzle_check},
    {&bl_igniter_spec, bl_igniter_check},       {&bl_firing_spec, bl_firing_check},
};

static bool check_rule(const BlPart *part, const BlChildRule *rule, BlError *error) {
  size_t count = bl_part_count(part, rule->spec->name);
  if (rule->group && !bl_part_alternative(part, rule->group))
    return bl_part_fail(part, NULL, error, _("needs a %s, such as <%s>"), rule->group, rule->spec->name);
  if (count < rule->min)
    return bl_part_fail(part, NULL, error, _("<%s> is missing"), rule->spec->name);
  if (count > rule->max)
    return bl_part_fail(part, NULL, error, _("there are %zu of <%s>, and the limit is %u"), count,
                        rule->spec->name, rule->max);
  return true;
}

bool bl_part_check(const BlPart *part, BlError *error) {
  const BlPartSpec *spec = bl_part_spec(part);
  for (const BlParam *param = spec->params; param->name; param++)
    if (param->flags & BL_PARAM_REQUIRED && !bl_part_has(part, param->name))
      return bl_part_fail(part, param->name, error, _("a value is needed"));
  if (spec->holds_mesh && !bl_part_mesh(part))
    return bl_part_fail(part, "file", error, _("no mesh has been read"));
  for (const BlChildRule *rule = spec->children; rule && rule->spec; rule++)
    if (!check_rule(part, rule, error))
      return false;
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    if (!bl_part_check(bl_part_child(part, NULL, i), error))
      return false;
  for (size_t i = 0; i < G_N_ELEMENTS(checks); i++)
    if (checks[i].spec == spec)
      return checks[i].check(part, error);
  return true;
}

bool bl_motor_check(const BlMotor *motor, BlError *error) {
  return bl_part_check(motor, error);
}
