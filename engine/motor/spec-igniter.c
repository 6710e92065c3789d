/* The igniter's branch of the parameter table. */
#include "motor/specs.h"

static const BlChoice kind_choices[] = {
    {"charge", N_("Pellet charge")}, {"flow", N_("Mass-flow history")}, {NULL}};

static const BlParam params[] = {
    {"kind", BL_PARAM_CHOICE, .label = N_("Kind"),
     .help = N_("Pellets that burn at the chamber's pressure, or a given flow of gas."),
     .choices = kind_choices},
    {"mass", BL_PARAM_NUMBER, BL_QUANTITY_MASS, 0, 1000, NAN, BL_PARAM_ABOVE_MIN, N_("Mass"),
     N_("Of the charge. Left empty, it is sized to the motor."), .shown_when = "kind=charge"},
    {"pellet-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 1e-5, 1, NAN, 0, N_("Pellet diameter"),
     N_("Sets how long the charge burns. Left empty, it is sized to the motor."),
     .shown_when = "kind=charge"},
    {"rate", BL_PARAM_NUMBER, BL_QUANTITY_BURN_RATE, 1e-4, 1, 0.02, BL_PARAM_ADVANCED, N_("Burn rate"),
     N_("Of the pellets, at the pressure below. Usually 10 to 40 mm/s."), .shown_when = "kind=charge"},
    {"at", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, 1e6, BL_PARAM_ABOVE_MIN | BL_PARAM_ADVANCED,
     N_("At pressure"), N_("The absolute pressure at which the rate holds. Usually 1 to 7 MPa."),
     .shown_when = "kind=charge"},
    {"exponent", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 0.99, 0.3, BL_PARAM_ADVANCED, N_("Exponent"),
     N_("n in the pellets' r = a pⁿ. Usually 0.1 to 0.5."), .shown_when = "kind=charge"},
    {"mass-flow", BL_PARAM_TABLE, BL_QUANTITY_MASS_FLOW, 0, 1e4, NAN, BL_PARAM_RISING, N_("Mass flow"),
     N_("Against time. It is zero before the first row and after the last."), .across = BL_QUANTITY_TIME,
     .shown_when = "kind=flow"},
    {"position", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, 0, 0, N_("Position"),
     N_("From the chamber's head. Inside solid propellant, the igniter moves aft to the first gas. Usually "
        "0, at the head.")},
    {"jet-angle", BL_PARAM_NUMBER, BL_QUANTITY_ANGLE, 0, 180 * BL_DEGREE, 45 * BL_DEGREE, 0, N_("Jet angle"),
     N_("0° points at the nozzle, 90° at the wall and 180° at the head. Usually 0° to 60°.")},
    {"gamma", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 1.01, 1.7, 1.2, BL_PARAM_ADVANCED, N_("Specific heat ratio"),
     N_("Of the igniter's gas. Usually 1.1 to 1.3.")},
    {"molar-mass", BL_PARAM_NUMBER, BL_QUANTITY_MOLAR_MASS, 0.002, 0.2, 0.035, BL_PARAM_ADVANCED,
     N_("Molar mass"), N_("Of the igniter's gas. Usually 25 to 60 g/mol.")},
    {"flame-temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 300, 10000, 2800, BL_PARAM_ADVANCED,
     N_("Flame temperature"), N_("Of the igniter's gas. Usually 1800 to 3200 K.")},
    {"emissivity", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1, 0.5, BL_PARAM_ADVANCED, N_("Emissivity"),
     N_("Of the hot gas as it radiates to the grain. Usually 0.1 for clean gas, and up to 0.9 with many "
        "particles.")},
    {NULL},
};

const BlPartSpec bl_igniter_spec = {
    "igniter", N_("Igniter"),
    N_("Lights the grain by heating it, in the unsteady 1D model. Without one, and in the other models, the "
       "grain lights all over at time zero."),
    params};

bool bl_igniter_check(const BlPart *igniter, BlError *error) {
  size_t rows = 0;
  const double *pairs = bl_part_table(igniter, "mass-flow", &rows);
  if (bl_part_chose(igniter, "kind", "flow") && (rows < 2 || pairs[0] < 0))
    return bl_part_fail(igniter, "mass-flow", error, _("needs two rows or more, from time zero or later"));
  return true;
}
