/* The root of the parameter table. */
#include "motor/specs.h"

enum { MOST_GRAINS = 200, MOST_FIRINGS = 32 };

static const BlParam params[] = {
    {"name", BL_PARAM_TEXT, .label = N_("Name"), .help = N_("The motor's name in reports and exports.")},
    {NULL},
};

static const BlChildRule children[] = {
    {&bl_propellant_spec, 1, 1},
    {&bl_case_spec, 0, 1},
    {&bl_grain_spec, 1, MOST_GRAINS},
    {&bl_nozzle_spec, 1, 1},
    {&bl_igniter_spec, 0, 1},
    {&bl_conditions_spec, 0, 1},
    {&bl_limits_spec, 0, 1},
    {&bl_solver_spec, 0, 1},
    {&bl_hardware_spec, 0, 1},
    {&bl_firing_spec, 0, MOST_FIRINGS},
    {NULL},
};

static const BlPartSpec motor_spec = {"motor", N_("Motor"), N_("A solid rocket motor."), params, children};

const BlPartSpec *bl_motor_spec(void) {
  return &motor_spec;
}

const BlParam *bl_spec_param(const BlPartSpec *spec, const char *name) {
  for (const BlParam *param = spec->params; param->name; param++)
    if (g_str_equal(param->name, name))
      return param;
  return NULL;
}

const BlChildRule *bl_spec_child(const BlPartSpec *spec, const char *name) {
  for (const BlChildRule *rule = spec->children; rule && rule->spec; rule++)
    if (g_str_equal(rule->spec->name, name))
      return rule;
  return NULL;
}

const char *bl_translate(const char *text) {
  return text && text[0] ? _(text) : "";
}

BlMotor *bl_motor_new(void) {
  static const char *const settings[][2] = {
      {"propellant.density", "1750 kg/m3"},
      {"propellant.burn-rate.rate", "7 mm/s"},
      {"propellant.burn-rate.at", "7 MPa"},
      {"propellant.burn-rate.exponent", "0.35"},
      {"propellant.gas.gamma", "1.21"},
      {"propellant.gas.molar-mass", "25 g/mol"},
      {"propellant.gas.flame-temperature", "2900 K"},
      {"grain.diameter", "80 mm"},
      {"grain.length", "135 mm"},
      {"grain.tube.bore-diameter", "30 mm"},
      {"nozzle.throat-diameter", "9 mm"},
      {"nozzle.exit-diameter", "24 mm"},
      {"nozzle.divergence-half-angle", "15 deg"},
  };
  BlMotor *motor = bl_part_new(&motor_spec);
  for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
    bl_motor_set(motor, settings[i][0], settings[i][1], NULL);
  bl_motor_set(motor, "name", _("New motor"), NULL);
  bl_motor_set(motor, "propellant.name", _("Example composite"), NULL);
  return motor;
}
