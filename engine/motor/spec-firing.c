/* The branch of the parameter table that holds a static fire. */
#include "motor/specs.h"

/* Beyond any firing, and short enough that sums over time stay finite. */
static const double longest_time = 1e6;

static const BlChoice use_choices[] = {{"both", N_("All that was measured")},
                                       {"pressure", N_("Pressure")},
                                       {"thrust", N_("Thrust")},
                                       {"none", N_("Nothing")},
                                       {NULL}};

static const BlChoice sensor_choices[] = {{"head", N_("Head end")}, {"nozzle", N_("Nozzle")}, {NULL}};

static const BlParam params[] = {
    {"name", BL_PARAM_TEXT, .label = N_("Name"), .help = N_("The firing's name in plots and reports.")},
    {"use", BL_PARAM_CHOICE, .label = N_("Learn from"),
     .help = N_("The measurements that fits and reconstructions use."), .choices = use_choices},
    {"throat-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ABOVE_MIN,
     N_("Throat before"), N_("The diameter measured before the firing. Left empty, the nozzle's.")},
    {"final-throat-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ABOVE_MIN,
     N_("Throat after"),
     N_("The diameter measured after the firing, for a reconstruction. Left empty, the predicted one.")},
    {"propellant-mass", BL_PARAM_NUMBER, BL_QUANTITY_MASS, 0, 1e7, NAN, BL_PARAM_ABOVE_MIN,
     N_("Propellant mass"), N_("As weighed; the density is scaled to match. Left empty, as designed.")},
    {"temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 100, 399, NAN, 0, N_("Grain temperature"),
     N_("On the day. Left empty, that of the motor's conditions.")},
    {"ambient-pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e8, NAN, BL_PARAM_ADVANCED,
     N_("Ambient pressure"), N_("On the day. Left empty, that of the motor's conditions.")},
    {"sensor", BL_PARAM_CHOICE, .flags = BL_PARAM_ADVANCED, .label = N_("Pressure sensor"),
     .help = N_("Where the pressure was measured."), .choices = sensor_choices},
    {"shift", BL_PARAM_NUMBER, BL_QUANTITY_TIME, -1000, 1000, 0, BL_PARAM_ADVANCED, N_("Time shift"),
     N_("Moves the measurement later, from where its rise meets the prediction's. A fit sets it.")},
    {"differences", BL_PARAM_TEXT, .flags = BL_PARAM_ADVANCED, .label = N_("Other differences"),
     .help =
         N_("How else the fired motor differed, as in grain.length=120 mm; grain.tube.bore-diameter=20 mm.")},
    {"pressure", BL_PARAM_TABLE, BL_QUANTITY_PRESSURE, -1e10, 1e10, NAN, BL_PARAM_RISING | BL_PARAM_ADVANCED,
     N_("Measured pressure"), N_("Absolute, against time."), .across = BL_QUANTITY_TIME},
    {"thrust", BL_PARAM_TABLE, BL_QUANTITY_FORCE, -1e10, 1e10, NAN, BL_PARAM_RISING | BL_PARAM_ADVANCED,
     N_("Measured thrust"), N_("Against the same clock."), .across = BL_QUANTITY_TIME},
    {NULL},
};

const BlPartSpec bl_firing_spec = {"firing", N_("Firing"),
                                   N_("A static fire of the motor. It changes no simulation."), params};

static bool check_trace(const BlPart *firing, const char *name, BlError *error) {
  size_t rows = 0;
  const double *pairs = bl_part_table(firing, name, &rows);
  if (rows == 0)
    return true;
  if (rows < 2)
    return bl_part_fail(firing, name, error, _("needs two rows or more"));
  return (pairs[0] > -longest_time && pairs[2 * rows - 2] < longest_time) ||
         bl_part_fail(firing, name, error, _("times must lie within %.0f s of ignition"), longest_time);
}

bool bl_firing_check(const BlPart *firing, BlError *error) {
  if (!bl_part_has(firing, "pressure") && !bl_part_has(firing, "thrust"))
    return bl_part_fail(firing, NULL, error, _("needs a measured pressure or thrust"));
  return check_trace(firing, "pressure", error) && check_trace(firing, "thrust", error);
}
