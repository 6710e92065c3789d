/* The nozzle's branch of the parameter table. */
#include "motor/specs.h"

static const BlChoice wear_choices[] = {{"pressure", N_("Pressure law")},
                                        {"table", N_("Table against time")},
                                        {"bartz", N_("Bartz heat transfer")},
                                        {NULL}};

static const BlParam wear_params[] = {
    {"law", BL_PARAM_CHOICE, .label = N_("Law"), .help = N_("What sets the change of the throat."),
     .choices = wear_choices},
    {"erosion-rate", BL_PARAM_NUMBER, BL_QUANTITY_BURN_RATE, 0, 1, 0, 0, N_("Erosion rate"),
     N_("Growth of the throat's radius at the pressure below. Usually 0 to 0.3 mm/s."),
     .shown_when = "law=pressure"},
    {"slag-rate", BL_PARAM_NUMBER, BL_QUANTITY_BURN_RATE, 0, 1, 0, 0, N_("Slag rate"),
     N_("Shrinking of the throat's radius at the pressure below. It varies inversely with pressure. Usually "
        "0 to 0.1 mm/s."),
     .shown_when = "law=pressure"},
    {"at", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, 7e6, BL_PARAM_ABOVE_MIN, N_("At pressure"),
     N_("The pressure at which the two rates hold. Usually the motor's mean pressure."),
     .shown_when = "law=pressure"},
    {"exponent", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 3, 1, 0, N_("Erosion exponent"),
     N_("Erosion grows as pressure to this power. Usually 0.8 to 1."), .shown_when = "law=pressure"},
    {"table", BL_PARAM_TABLE, BL_QUANTITY_LENGTH, -BL_WIDEST, BL_WIDEST, NAN, BL_PARAM_RISING,
     N_("Change of diameter"), N_("Against time from ignition; negative for slag."),
     .across = BL_QUANTITY_TIME, .shown_when = "law=table"},
    {"ablation", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1e-6, 1e-11, 0, N_("Ablation coefficient"),
     N_("Growth of the diameter for each unit of heat through the wall, in m³/J. Fit it to a measured "
        "throat; 1e-11 gives about 0.2 mm/s."),
     .shown_when = "law=bartz"},
    {"wall-temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 200, 5000, 2000, 0, N_("Wall temperature"),
     N_("Of the throat while it ablates. Usually 1500 to 2800 K."), .shown_when = "law=bartz"},
    {"hold-expansion", BL_PARAM_SWITCH, .flags = BL_PARAM_ADVANCED, .label = N_("Hold the expansion"),
     .help = N_("Take the exit pressure from the first area ratio throughout, as openMotor does.")},
    {NULL},
};

static const BlPartSpec wear_spec = {"wear", N_("Throat erosion and slag"),
                                     N_("How the throat changes during the firing."), wear_params};

static const BlParam params[] = {
    {"throat-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, 0.009, BL_POSITIVE_REQUIRED,
     N_("Throat diameter"),
     N_("Sets the chamber pressure. Usually burn area is 150 to 400 times throat area.")},
    {"exit-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, 0.024, BL_POSITIVE_REQUIRED,
     N_("Exit diameter"), N_("Usually 2 to 3 throat diameters at sea level.")},
    {"divergence-half-angle", BL_PARAM_NUMBER, BL_QUANTITY_ANGLE, 0, 90 * BL_DEGREE, 0, 0,
     N_("Divergence half angle"), N_("Of the exit cone. Usually 12° to 18°.")},
    {"efficiency", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 2, 1, BL_PARAM_ABOVE_MIN, N_("Efficiency"),
     N_("Multiplies thrust after every other loss, and never pressure. Usually 0.9 to 1.")},
    {"inlet-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN,
     BL_PARAM_ABOVE_MIN | BL_PARAM_ADVANCED, N_("Inlet diameter"),
     N_("Where the convergent starts. Left empty, the chamber's diameter at its aft end.")},
    {"convergent-length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ADVANCED,
     N_("Convergent length"), N_("From inlet to throat. Left empty, that of a 45° cone.")},
    {"throat-length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ADVANCED,
     N_("Throat length"),
     /* xgettext: no-c-format */
     N_("Of a straight throat, which costs 1% to 5% of thrust. Left empty, there is no such loss.")},
    {"friction-factor", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0.5, 1, 1, BL_PARAM_ADVANCED,
     N_("Wall friction factor"), N_("Multiplies the part of the thrust coefficient above 1. Often 0.99.")},
    {"discharge-coefficient", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0.5, 1.2, 1, BL_PARAM_ADVANCED,
     N_("Discharge coefficient"),
     N_("Multiplies the throat's area, and so changes pressure. Usually 0.97 to 1.")},
    {"separation", BL_PARAM_SWITCH, .fallback = 1, .flags = BL_PARAM_ADVANCED, .label = N_("Flow separation"),
     .help = N_("Let an overexpanded jet leave the wall. Turned off, the exit cone always runs full.")},
    {"separation-ratio", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0.001, 1, 0.4, BL_PARAM_ADVANCED,
     N_("Separation pressure ratio"),
     N_("Wall pressure over ambient at which the jet separates. Usually 0.4.")},
    {"seal-pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e8, 0, BL_PARAM_ADVANCED,
     N_("Seal burst pressure"),
     N_("The difference of pressure that bursts a seal in the throat; 0 for none. Steady 0D ignores it. "
        "Usually 0.5 to 3 MPa.")},
    {NULL},
};

static const BlChildRule children[] = {{&wear_spec, 0, 1}, {NULL}};

const BlPartSpec bl_nozzle_spec = {"nozzle", N_("Nozzle"), N_("A conical nozzle and its losses."), params,
                                   children};

static bool check_wear(const BlPart *wear, double throat, BlError *error) {
  if (!wear || !bl_part_chose(wear, "law", "table"))
    return true;
  size_t rows = 0;
  const double *pairs = bl_part_table(wear, "table", &rows);
  if (rows == 0)
    return bl_part_fail(wear, "table", error, _("a value is needed"));
  for (size_t i = 0; i < rows; i++)
    if (throat + pairs[2 * i + 1] <= 0)
      return bl_part_fail(wear, "table", error, _("row %zu closes the throat"), i + 1);
  return true;
}

bool bl_nozzle_check(const BlPart *nozzle, BlError *error) {
  double throat = bl_part_number(nozzle, "throat-diameter");
  if (bl_part_number(nozzle, "exit-diameter") < throat)
    return bl_part_fail(nozzle, "exit-diameter", error, _("the exit cannot be narrower than the throat"));
  if (bl_part_number(nozzle, "inlet-diameter") < throat)
    return bl_part_fail(nozzle, "inlet-diameter", error, _("the inlet cannot be narrower than the throat"));
  return check_wear(bl_part_child(nozzle, "wear", 0), throat, error);
}
