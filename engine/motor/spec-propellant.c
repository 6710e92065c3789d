/* The propellant's branch of the parameter table. */
#include "motor/specs.h"

static const BlChoice coefficient_units[] = {
    {"m/s-Pa", N_("m/s and Pa")},     {"mm/s-MPa", N_("mm/s and MPa")}, {"mm/s-bar", N_("mm/s and bar")},
    {"cm/s-MPa", N_("cm/s and MPa")}, {"in/s-psi", N_("in/s and psi")}, {NULL}};

static const BlParam burn_rate_params[] = {
    {"rate", BL_PARAM_NUMBER, BL_QUANTITY_BURN_RATE, 0, 1, NAN, BL_PARAM_ABOVE_MIN, N_("Burn rate"),
     N_("The rate measured at the pressure below. Usually 3 to 25 mm/s.")},
    {"at", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, NAN, BL_PARAM_ABOVE_MIN, N_("At pressure"),
     N_("The absolute pressure at which the rate was measured. Often 6.9 MPa.")},
    {"exponent", BL_PARAM_NUMBER, BL_QUANTITY_NONE, -0.99, 0.99, NAN, 0, N_("Exponent"),
     N_("n in r = a pⁿ. Usually 0.2 to 0.6.")},
    {"a", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1e9, NAN, BL_PARAM_ABOVE_MIN | BL_PARAM_ADVANCED,
     N_("Coefficient a"),
     N_("a in r = a pⁿ, in place of a rate at a pressure. Usually 2 to 10 mm/s with p in MPa.")},
    {"a-units", BL_PARAM_CHOICE, .flags = BL_PARAM_ADVANCED, .label = N_("Units of a"),
     .help = N_("The units of r and p for which a is given."), .choices = coefficient_units},
    {"table", BL_PARAM_TABLE, BL_QUANTITY_BURN_RATE, 0, 1, NAN,
     BL_PARAM_ABOVE_MIN | BL_PARAM_RISING | BL_PARAM_ADVANCED, N_("Measured table"),
     N_("Rates against absolute pressure, in place of a law. Neighbouring rows are joined by power laws."),
     .across = BL_QUANTITY_PRESSURE},
    {"min-pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, 0, BL_PARAM_ADVANCED, N_("Valid from"),
     N_("The lowest pressure at which this law holds. Usually that of the lowest test, 0.1 to 2 MPa.")},
    {"max-pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, NAN,
     BL_PARAM_ABOVE_MIN | BL_PARAM_ADVANCED, N_("Valid to"),
     N_("The highest pressure at which this law holds. Left empty, there is no limit.")},
    {NULL},
};

static const BlPartSpec burn_rate_spec = {
    "burn-rate", N_("Burn rate"), N_("The law r = a pⁿ over one range of pressure, or a measured table."),
    burn_rate_params};

static const BlParam gas_params[] = {
    {"gamma", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 1, 1.7, 1.21, BL_POSITIVE_REQUIRED,
     N_("Specific heat ratio"), N_("cp/cv of the products. Usually 1.1 to 1.3.")},
    {"molar-mass", BL_PARAM_NUMBER, BL_QUANTITY_MOLAR_MASS, 0.002, 0.2, 0.025, BL_PARAM_REQUIRED,
     N_("Molar mass"), N_("Of the products. Usually 20 to 45 g/mol.")},
    {"flame-temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 300, 10000, NAN, 0,
     N_("Flame temperature"), N_("Total temperature of the products. Usually 1500 to 3600 K.")},
    {"c-star", BL_PARAM_NUMBER, BL_QUANTITY_SPEED, 200, 5000, NAN, 0, N_("Characteristic velocity"),
     N_("c*, in place of the flame temperature. Usually 850 to 1600 m/s.")},
    {"pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, NAN, BL_PARAM_ADVANCED, N_("At pressure"),
     N_("Where there are several gas entries, the pressure at which this one holds. They are interpolated; "
        "repeat a pressure to make a step. Usually 1 to 15 MPa.")},
    {NULL},
};

static const BlPartSpec gas_spec = {"gas", N_("Gas"), N_("The combustion products."), gas_params};

static const BlChoice law_choices[] = {{"lenoir-robillard", N_("Lenoir-Robillard")},
                                       {"mukunda-paul", N_("Mukunda-Paul")},
                                       {"ma", N_("Ma")},
                                       {NULL}};

static const BlChoice length_choices[] = {{"distance", N_("Distance from the head")},
                                          {"hydraulic-diameter", N_("Hydraulic diameter")},
                                          {"beddini", N_("Beddini")},
                                          {NULL}};

static const BlParam erosive_params[] = {
    {"law", BL_PARAM_CHOICE, .label = N_("Law"),
     .help = N_("Lenoir-Robillard can be fitted to a firing. The other two need only thermal properties."),
     .choices = law_choices},
    {"alpha", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1e-2, NAN, 0, N_("Alpha"),
     N_("Lenoir-Robillard's α, in SI. About 1e-5 for composites. Left empty, it is estimated from the "
        "thermal properties."),
     .shown_when = "law=lenoir-robillard"},
    {"beta", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1000, 53, 0, N_("Beta"),
     N_("Lenoir-Robillard's β. Usually 53."), .shown_when = "law=lenoir-robillard"},
    {"length", BL_PARAM_CHOICE, .fallback = 1, .label = N_("Length"),
     .help = N_("The length in the law. An alpha holds only for the length it was fitted with."),
     .choices = length_choices, .shown_when = "law=lenoir-robillard"},
    {"threshold", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1000, 35, BL_PARAM_ADVANCED, N_("Threshold"),
     N_("The scaled mass flux at which erosive burning starts. Usually 35."),
     .shown_when = "law=mukunda-paul"},
    {"roughness", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 0.01, 35e-6, 0, N_("Roughness"),
     N_("Of the burning surface. Usually 10 to 100 µm."), .shown_when = "law=ma"},
    {NULL},
};

static const BlPartSpec erosive_spec = {"erosive", N_("Erosive burning"),
                                        N_("Faster burning under cross flow. 0D models do not feel it."),
                                        erosive_params};

static const BlParam thermal_params[] = {
    {"specific-heat", BL_PARAM_NUMBER, BL_QUANTITY_SPECIFIC_HEAT, 100, 1e4, 1500, 0, N_("Specific heat"),
     N_("Of the solid. Usually 1200 to 1600 J/(kg·K).")},
    {"conductivity", BL_PARAM_NUMBER, BL_QUANTITY_CONDUCTIVITY, 0.01, 100, 0.4, 0, N_("Conductivity"),
     N_("Of the solid. Usually 0.2 to 0.6 W/(m·K).")},
    {"surface-temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 400, 3000, 1000, 0,
     N_("Surface temperature"), N_("While it burns. Usually 800 to 1100 K.")},
    {"ignition-temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 350, 3000, 650, 0,
     N_("Ignition temperature"), N_("The surface lights when it is this hot. Usually 600 to 850 K.")},
    {"gas-viscosity", BL_PARAM_NUMBER, BL_QUANTITY_VISCOSITY, 1e-6, 1e-2, NAN, 0, N_("Gas viscosity"),
     N_("At the flame temperature. Left empty, it is estimated from that and the molar mass.")},
    {"gas-specific-heat", BL_PARAM_NUMBER, BL_QUANTITY_SPECIFIC_HEAT, 100, 2e4, NAN, 0,
     N_("Gas specific heat"), N_("cp for heat transfer. Left empty, that of the perfect gas.")},
    {"gas-conductivity", BL_PARAM_NUMBER, BL_QUANTITY_CONDUCTIVITY, 0.01, 100, NAN, 0, N_("Gas conductivity"),
     N_("Left empty, it follows from a Prandtl number of 4γ/(9γ − 5), or of 0.375 with Ma's law.")},
    {NULL},
};

static const BlPartSpec thermal_spec = {
    "thermal", N_("Thermal properties"),
    N_("For ignition, dynamic burning, throat heating and erosive laws without an alpha."), thermal_params};

static const BlParam dynamic_params[] = {
    {"surface-sensitivity", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0.02, 1, NAN, 0, N_("Surface sensitivity"),
     N_("The change in surface temperature for each degree of grain temperature, Novozhilov's r. Usually "
        "0.05 to 0.3. Left empty, 0.15, or twice what steady burning needs if that is more.")},
    {NULL},
};

static const BlPartSpec dynamic_spec = {
    "dynamic", N_("Dynamic burning"),
    N_("Zeldovich and Novozhilov's response to quick changes of pressure. It needs a temperature "
       "sensitivity. Steady 0D ignores it."),
    dynamic_params};

static const BlParam particles_params[] = {
    {"mass-fraction", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 0.8, 0.3, BL_PARAM_REQUIRED, N_("Mass fraction"),
     N_("The share of the products that is liquid or solid. Usually 0 to 0.45.")},
    {"diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 1e-3, 5e-6, BL_PARAM_ABOVE_MIN, N_("Diameter"),
     N_("Of the particles in the nozzle. Usually 1 to 10 µm.")},
    {"density", BL_PARAM_NUMBER, BL_QUANTITY_DENSITY, 100, 20000, 2900, 0, N_("Density"),
     N_("Of the particles. Usually 1900 to 3000 kg/m³.")},
    {NULL},
};

static const BlPartSpec particles_spec = {"particles", N_("Particles"),
                                          N_("Condensed products, which lag in the nozzle and cost thrust."),
                                          particles_params};

static const BlParam params[] = {
    {"name", BL_PARAM_TEXT, .label = N_("Name"), .help = N_("The propellant's name in reports.")},
    {"density", BL_PARAM_NUMBER, BL_QUANTITY_DENSITY, 100, 10000, 1750, BL_PARAM_REQUIRED, N_("Density"),
     N_("As cast. Usually 1550 to 1900 kg/m³.")},
    {"combustion-efficiency", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0.3, 1.2, 1, 0, N_("Combustion efficiency"),
     N_("Multiplies c*, and so changes pressure as well as thrust. Usually 0.93 to 1.")},
    {"temperature-sensitivity", BL_PARAM_NUMBER, BL_QUANTITY_PER_TEMPERATURE, -0.02, 0.02, 0,
     BL_PARAM_ADVANCED, N_("Temperature sensitivity"),
     N_("σp: the burn rate's growth with grain temperature, at fixed pressure. Usually 0.1 to 0.4 %/K.")},
    {"reference-temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 100, 399, 293.15, BL_PARAM_ADVANCED,
     N_("Reference temperature"),
     N_("The grain temperature at which the burn rate was measured. Usually 20 to 25 °C.")},
    {"source", BL_PARAM_TEXT, .flags = BL_PARAM_ADVANCED, .label = N_("Source"),
     .help = N_("Where the figures come from.")},
    {NULL},
};

static const BlChildRule children[] = {{&burn_rate_spec, 1, 32},
                                       {&gas_spec, 1, 64},
                                       {&erosive_spec, 0, 1},
                                       {&thermal_spec, 0, 1},
                                       {&dynamic_spec, 0, 1},
                                       {&particles_spec, 0, 1},
                                       {NULL}};

const BlPartSpec bl_propellant_spec = {"propellant", N_("Propellant"), N_("Measured ballistic figures."),
                                       params, children};

static bool check_table(const BlPart *law, BlError *error) {
  size_t rows = 0;
  const double *pairs = bl_part_table(law, "table", &rows);
  if (bl_part_count(bl_part_parent(law), "burn-rate") > 1)
    return bl_part_fail(law, "table", error, _("a measured table must be the propellant's only burn rate"));
  if (bl_part_has(law, "rate") || bl_part_has(law, "a") || bl_part_has(law, "exponent"))
    return bl_part_fail(law, "table", error,
                        _("a measured table replaces the law; leave the rate, a and the exponent empty"));
  if (rows < 2 || pairs[0] <= 0)
    return bl_part_fail(law, "table", error, _("needs two rows or more, at pressures above zero"));
  return true;
}

static bool check_law(const BlPart *law, BlError *error) {
  if (bl_part_number(law, "min-pressure") >= bl_part_number(law, "max-pressure"))
    return bl_part_fail(law, "max-pressure", error, _("the range must end above where it starts"));
  if (bl_part_has(law, "table"))
    return check_table(law, error);
  if (bl_part_has(law, "a") && bl_part_has(law, "rate"))
    return bl_part_fail(law, "a", error, _("give either a or a rate at a pressure, not both"));
  if (!bl_part_has(law, "a") && !(bl_part_has(law, "rate") && bl_part_has(law, "at")))
    return bl_part_fail(law, bl_part_has(law, "rate") ? "at" : "rate", error,
                        _("give a rate and the pressure at which it was measured"));
  if (!bl_part_has(law, "exponent"))
    return bl_part_fail(law, "exponent", error, _("a value is needed"));
  return true;
}

static bool ranges_overlap(const BlPart *a, const BlPart *b) {
  /* An unset limit is NaN, and compares as no limit. Imported limits may differ by rounding. */
  const double slack = 1 + 1e-9;
  return !(bl_part_number(a, "max-pressure") <= slack * bl_part_number(b, "min-pressure")) &&
         !(bl_part_number(b, "max-pressure") <= slack * bl_part_number(a, "min-pressure"));
}

static bool check_laws(const BlPart *propellant, BlError *error) {
  for (size_t i = 0; i < bl_part_count(propellant, "burn-rate"); i++) {
    const BlPart *law = bl_part_child(propellant, "burn-rate", i);
    if (!check_law(law, error))
      return false;
    for (size_t j = 0; j < i; j++)
      if (ranges_overlap(law, bl_part_child(propellant, "burn-rate", j)))
        return bl_part_fail(law, "min-pressure", error,
                            _("this range of pressure overlaps that of burn rate %zu"), j + 1);
  }
  return true;
}

static bool check_gases(const BlPart *propellant, BlError *error) {
  size_t count = bl_part_count(propellant, "gas");
  for (size_t i = 0; i < count; i++) {
    const BlPart *gas = bl_part_child(propellant, "gas", i);
    if (bl_part_has(gas, "flame-temperature") == bl_part_has(gas, "c-star"))
      return bl_part_fail(gas, "flame-temperature", error,
                          _("give either the flame temperature or c*, and leave the other empty"));
    if (count > 1 && !bl_part_has(gas, "pressure"))
      return bl_part_fail(gas, "pressure", error, _("each of several gas entries needs its pressure"));
    if (i > 0 &&
        bl_part_number(gas, "pressure") < bl_part_number(bl_part_child(propellant, "gas", i - 1), "pressure"))
      return bl_part_fail(gas, "pressure", error, _("list the gas entries from low pressure to high"));
  }
  return true;
}

bool bl_propellant_check(const BlPart *propellant, BlError *error) {
  if (bl_part_child(propellant, "dynamic", 0) && bl_part_number(propellant, "temperature-sensitivity") <= 0)
    return bl_part_fail(propellant, "temperature-sensitivity", error,
                        _("dynamic burning needs a temperature sensitivity above zero"));
  return check_laws(propellant, error) && check_gases(propellant, error);
}
