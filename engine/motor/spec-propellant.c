/* The propellant's branch of the parameter table. */
#include "motor/specs.h"

static const BlParam burn_rate_params[] = {
    {"rate", BL_PARAM_NUMBER, BL_QUANTITY_BURN_RATE, 0, 1, NAN, BL_PARAM_ABOVE_MIN, N_("Burn rate"),
     N_("The rate measured at the pressure below. Usually 3 to 25 mm/s.")},
    {"at", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, NAN, BL_PARAM_ABOVE_MIN, N_("At pressure"),
     N_("The absolute pressure at which the rate was measured. Often 6.9 MPa.")},
    {"exponent", BL_PARAM_NUMBER, BL_QUANTITY_NONE, -0.99, 0.99, 0.35, BL_PARAM_REQUIRED, N_("Exponent"),
     N_("n in r = a pⁿ. Usually 0.2 to 0.6.")},
    {NULL},
};

static const BlPartSpec burn_rate_spec = {"burn-rate", N_("Burn rate"), N_("The law r = a pⁿ."),
                                          burn_rate_params};

static const BlParam gas_params[] = {
    {"gamma", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 1, 1.7, 1.21, BL_POSITIVE_REQUIRED,
     N_("Specific heat ratio"), N_("cp/cv of the products. Usually 1.1 to 1.3.")},
    {"molar-mass", BL_PARAM_NUMBER, BL_QUANTITY_MOLAR_MASS, 0.002, 0.2, 0.025, BL_PARAM_REQUIRED,
     N_("Molar mass"), N_("Of the products. Usually 20 to 45 g/mol.")},
    {"flame-temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 300, 10000, NAN, 0,
     N_("Flame temperature"), N_("Total temperature of the products. Usually 1500 to 3600 K.")},
    {NULL},
};

static const BlPartSpec gas_spec = {"gas", N_("Gas"), N_("The combustion products."), gas_params};

static const BlChoice length_choices[] = {{"distance", N_("Distance from the head")},
                                          {"hydraulic-diameter", N_("Hydraulic diameter")},
                                          {"beddini", N_("Beddini")},
                                          {NULL}};

static const BlParam erosive_params[] = {
    {"alpha", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1e-2, NAN, 0, N_("Alpha"),
     N_("Lenoir-Robillard's α, in SI. About 1e-5 for composites.")},
    {"beta", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1000, 53, 0, N_("Beta"),
     N_("Lenoir-Robillard's β. Usually 53.")},
    {"length", BL_PARAM_CHOICE, .fallback = 1, .label = N_("Length"),
     .help = N_("The length in the law. An alpha holds only for the length it was fitted with."),
     .choices = length_choices},
    {NULL},
};

static const BlPartSpec erosive_spec = {"erosive", N_("Erosive burning"),
                                        N_("Faster burning under cross flow."), erosive_params};

static const BlParam params[] = {
    {"name", BL_PARAM_TEXT, .label = N_("Name"), .help = N_("The propellant's name in reports.")},
    {"density", BL_PARAM_NUMBER, BL_QUANTITY_DENSITY, 100, 10000, 1750, BL_PARAM_REQUIRED, N_("Density"),
     N_("As cast. Usually 1550 to 1900 kg/m³.")},
    {NULL},
};

static const BlChildRule children[] = {
    {&burn_rate_spec, 1, 32}, {&gas_spec, 1, 1}, {&erosive_spec, 0, 1}, {NULL}};

const BlPartSpec bl_propellant_spec = {"propellant", N_("Propellant"), N_("Measured ballistic figures."),
                                       params, children};

bool bl_propellant_check(const BlPart *propellant, BlError *error) {
  const BlPart *law = bl_part_child(propellant, "burn-rate", 0);
  if (!bl_part_has(law, "rate") || !bl_part_has(law, "at"))
    return bl_part_fail(law, "rate", error, _("give a rate and the pressure at which it was measured"));
  return true;
}
