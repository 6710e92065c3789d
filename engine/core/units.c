#include <burnline/units.h>

#include "core/i18n.h"

#include <string.h>

/* Exact by definition. */
#define INCH 0.0254
#define FOOT 0.3048
#define POUND 0.45359237
#define POUND_FORCE (POUND * 9.80665)
#define PSI (POUND_FORCE / (INCH * INCH))

enum { MOST_UNITS = 10 };

typedef struct {
  const char *name, *label;
  size_t metric, imperial; /* indices into `units` */
  BlUnit units[MOST_UNITS];
} Quantity;

static const Quantity quantities[BL_QUANTITY_COUNT] = {
    [BL_QUANTITY_NONE] = {"number", N_("Number"), 0, 0, {{"", "", 1}, {"%", "%", 0.01}}},
    [BL_QUANTITY_LENGTH] = {"length",
                            N_("Length"),
                            2,
                            4,
                            {{"m", "m", 1},
                             {"cm", "cm", 1e-2},
                             {"mm", "mm", 1e-3},
                             {"um", "µm", 1e-6},
                             {"in", "in", INCH},
                             {"ft", "ft", FOOT}}},
    [BL_QUANTITY_AREA] = {"area",
                          N_("Area"),
                          1,
                          3,
                          {{"m2", "m²", 1},
                           {"cm2", "cm²", 1e-4},
                           {"mm2", "mm²", 1e-6},
                           {"in2", "in²", INCH *INCH},
                           {"ft2", "ft²", FOOT *FOOT}}},
    [BL_QUANTITY_VOLUME] = {"volume",
                            N_("Volume"),
                            2,
                            4,
                            {{"m3", "m³", 1},
                             {"L", "L", 1e-3},
                             {"cm3", "cm³", 1e-6},
                             {"mm3", "mm³", 1e-9},
                             {"in3", "in³", INCH *INCH *INCH},
                             {"ft3", "ft³", FOOT *FOOT *FOOT}}},
    [BL_QUANTITY_ANGLE] = {"angle", N_("Angle"), 1, 1, {{"rad", "rad", 1}, {"deg", "°", G_PI / 180}}},
    [BL_QUANTITY_TIME] = {"time", N_("Time"), 0, 0, {{"s", "s", 1}, {"ms", "ms", 1e-3}, {"us", "µs", 1e-6}}},
    [BL_QUANTITY_FREQUENCY] = {"frequency", N_("Frequency"), 0, 0, {{"Hz", "Hz", 1}, {"kHz", "kHz", 1e3}}},
    [BL_QUANTITY_MASS] = {"mass",
                          N_("Mass"),
                          0,
                          2,
                          {{"kg", "kg", 1}, {"g", "g", 1e-3}, {"lb", "lb", POUND}, {"oz", "oz", POUND / 16}}},
    [BL_QUANTITY_DENSITY] = {"density",
                             N_("Density"),
                             0,
                             2,
                             {{"kg/m3", "kg/m³", 1},
                              {"g/cm3", "g/cm³", 1e3},
                              {"lb/in3", "lb/in³", POUND / (INCH * INCH * INCH)},
                              {"lb/ft3", "lb/ft³", POUND / (FOOT * FOOT * FOOT)}}},
    [BL_QUANTITY_PRESSURE] = {"pressure",
                              N_("Pressure"),
                              2,
                              5,
                              {{"Pa", "Pa", 1},
                               {"kPa", "kPa", 1e3},
                               {"MPa", "MPa", 1e6},
                               {"bar", "bar", 1e5},
                               {"atm", "atm", 101325},
                               {"psi", "psi", PSI},
                               {"ksi", "ksi", 1e3 * PSI}}},
    [BL_QUANTITY_FORCE] = {"force",
                           N_("Force"),
                           0,
                           3,
                           {{"N", "N", 1},
                            {"kN", "kN", 1e3},
                            {"MN", "MN", 1e6},
                            {"lbf", "lbf", POUND_FORCE},
                            {"kgf", "kgf", 9.80665}}},
    [BL_QUANTITY_IMPULSE] = {"impulse",
                             N_("Impulse"),
                             0,
                             2,
                             {{"N s", "N·s", 1}, {"kN s", "kN·s", 1e3}, {"lbf s", "lbf·s", POUND_FORCE}}},
    [BL_QUANTITY_SPEED] =
        {"speed", N_("Speed"), 0, 2, {{"m/s", "m/s", 1}, {"km/s", "km/s", 1e3}, {"ft/s", "ft/s", FOOT}}},
    [BL_QUANTITY_BURN_RATE] =
        {"burn-rate",
         N_("Burn rate"),
         2,
         3,
         {{"m/s", "m/s", 1}, {"cm/s", "cm/s", 1e-2}, {"mm/s", "mm/s", 1e-3}, {"in/s", "in/s", INCH}}},
    [BL_QUANTITY_TEMPERATURE] = {"temperature",
                                 N_("Temperature"),
                                 0,
                                 2,
                                 {{"K", "K", 1},
                                  {"degC", "°C", 1, 273.15},
                                  {"degF", "°F", 5.0 / 9, 459.67 * 5 / 9},
                                  {"degR", "°R", 5.0 / 9}}},
    [BL_QUANTITY_PER_TEMPERATURE] = {"per-temperature",
                                     N_("Temperature sensitivity"),
                                     1,
                                     4,
                                     {{"/K", "/K", 1},
                                      {"%/K", "%/K", 0.01},
                                      {"%/degC", "%/°C", 0.01},
                                      {"/degF", "/°F", 1.8},
                                      {"%/degF", "%/°F", 0.018}}},
    [BL_QUANTITY_MOLAR_MASS] = {"molar-mass",
                                N_("Molar mass"),
                                1,
                                1,
                                {{"kg/mol", "kg/mol", 1},
                                 {"g/mol", "g/mol", 1e-3},
                                 {"kg/kmol", "kg/kmol", 1e-3}}},
    [BL_QUANTITY_MASS_FLOW] = {"mass-flow",
                               N_("Mass flow"),
                               0,
                               2,
                               {{"kg/s", "kg/s", 1}, {"g/s", "g/s", 1e-3}, {"lb/s", "lb/s", POUND}}},
    [BL_QUANTITY_MASS_FLUX] = {"mass-flux",
                               N_("Mass flux"),
                               0,
                               2,
                               {{"kg/(m2 s)", "kg/(m²·s)", 1},
                                {"g/(cm2 s)", "g/(cm²·s)", 10},
                                {"lb/(in2 s)", "lb/(in²·s)", POUND / (INCH * INCH)}}},
    [BL_QUANTITY_INERTIA] = {"inertia",
                             N_("Moment of inertia"),
                             0,
                             1,
                             {{"kg m2", "kg·m²", 1}, {"lb in2", "lb·in²", POUND *INCH *INCH}}},
    [BL_QUANTITY_SPECIFIC_HEAT] = {"specific-heat",
                                   N_("Specific heat"),
                                   0,
                                   3,
                                   {{"J/(kg K)", "J/(kg·K)", 1},
                                    {"kJ/(kg K)", "kJ/(kg·K)", 1e3},
                                    {"cal/(g K)", "cal/(g·K)", 4184},
                                    {"Btu/(lb degF)", "Btu/(lb·°F)", 4186.8}}},
    [BL_QUANTITY_VISCOSITY] =
        {"viscosity", N_("Viscosity"), 0, 0, {{"Pa s", "Pa·s", 1}, {"cP", "cP", 1e-3}, {"P", "P", 0.1}}},
    [BL_QUANTITY_CONDUCTIVITY] =
        {"conductivity", N_("Thermal conductivity"), 0, 0, {{"W/(m K)", "W/(m·K)", 1}}},
};

BlUnitSet bl_unit_set(BlUnitSystem system) {
  BlUnitSet set = {{NULL}};
  for (size_t i = 0; i < BL_QUANTITY_COUNT; i++) {
    const Quantity *quantity = &quantities[i];
    size_t index = system == BL_UNITS_METRIC     ? quantity->metric
                   : system == BL_UNITS_IMPERIAL ? quantity->imperial
                                                 : 0;
    set.of[i] = &quantity->units[index];
  }
  return set;
}

const char *bl_quantity_name(BlQuantity quantity) {
  return quantities[quantity].name;
}

const char *bl_quantity_label(BlQuantity quantity) {
  return _(quantities[quantity].label);
}

const BlUnit *bl_unit_at(BlQuantity quantity, size_t index) {
  const BlUnit *units = quantities[quantity].units;
  return index < MOST_UNITS && units[index].symbol ? &units[index] : NULL;
}

/* The spelling with what people vary taken out. The caller frees it. */
static char *plain_spelling(const char *symbol) {
  static const char *const swaps[][2] = {
      {"²", "2"},         {"³", "3"},       {"µ", "u"},     {"μ", "u"},   {"°", "deg"},    {"º", "deg"},
      {"degrees", "deg"}, {"inches", "in"}, {"inch", "in"}, {"\"", "in"}, {"psia", "psi"}, {"sec", "s"},
      {"1/", "/"},        {"·", ""},        {"\u00a0", ""}, {" ", ""},    {"^", ""},       {"*", ""},
      {"-", ""},          {"(", ""},        {")", ""},
  };
  GString *text = g_string_new(symbol);
  for (size_t i = 0; i < G_N_ELEMENTS(swaps); i++)
    g_string_replace(text, swaps[i][0], swaps[i][1], 0);
  return g_string_free(text, FALSE);
}

/* Milli and mega differ by case alone, so "mN" and "mPa" are never read as MN and MPa. */
static bool same_but_for_case(const char *typed, const char *known) {
  bool typed_milli = typed[0] == 'm' && g_ascii_isupper(typed[1]);
  return !typed_milli && g_ascii_strcasecmp(typed, known) == 0;
}

const BlUnit *bl_unit_find(BlQuantity quantity, const char *symbol) {
  const BlUnit *unit = NULL;
  for (size_t i = 0; (unit = bl_unit_at(quantity, i)); i++)
    if (strcmp(unit->symbol, symbol) == 0)
      return unit;
  g_autofree char *typed = plain_spelling(symbol);
  for (size_t i = 0; typed[0] && (unit = bl_unit_at(quantity, i)); i++) {
    g_autofree char *known = plain_spelling(unit->symbol);
    bool bare_degrees = quantity == BL_QUANTITY_TEMPERATURE && g_str_has_prefix(known, "deg");
    if (same_but_for_case(typed, known) || (bare_degrees && same_but_for_case(typed, known + 3)))
      return unit;
  }
  return NULL;
}

double bl_unit_to_si(const BlUnit *unit, double shown) {
  return shown * unit->factor + unit->offset;
}

double bl_unit_from_si(const BlUnit *unit, double si) {
  return (si - unit->offset) / unit->factor;
}
