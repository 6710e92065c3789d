/* The branches of the parameter table that say how a motor is fired and judged. */
#include "motor/specs.h"

static const BlParam conditions_params[] = {
    {"ambient-pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e8, 101325, 0, N_("Ambient pressure"),
     N_("Outside the nozzle: 101.325 kPa at sea level, 0 in vacuum.")},
    {NULL},
};

const BlPartSpec bl_conditions_spec = {"conditions", N_("Conditions"), N_("The surroundings of the firing."),
                                       conditions_params};

static const BlParam limits_params[] = {
    {"pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, 10e6, BL_PARAM_ABOVE_MIN, N_("Pressure"),
     N_("Alert above this head-end pressure. Set it from the case's strength.")},
    {NULL},
};

const BlPartSpec bl_limits_spec = {"limits", N_("Limits"), N_("Where alerts begin."), limits_params};

static const BlChoice model_choices[] = {{"steady-0d", N_("Steady 0D")},
                                         {"unsteady-0d", N_("Unsteady 0D")},
                                         {"steady-1d", N_("Steady 1D")},
                                         {NULL}};

static const BlChoice quality_choices[] = {
    {"draft", N_("Draft")}, {"normal", N_("Normal")}, {"fine", N_("Fine")}, {NULL}};

static const BlChoice coupling_choices[] = {{"offline", N_("Off-line")}, {"online", N_("On-line")}, {NULL}};

static const BlParam solver_params[] = {
    {"model", BL_PARAM_CHOICE, .fallback = 2, .label = N_("Flow model"),
     .help = N_("0D models have one chamber pressure. Steady 1D follows the flow along the port, and so "
                "erosive burning."),
     .choices = model_choices},
    {"quality", BL_PARAM_CHOICE, .fallback = 1, .label = N_("Quality"),
     .help = N_("The fineness of the burnback grid."), .choices = quality_choices},
    {"coupling", BL_PARAM_CHOICE, .label = N_("Coupling"),
     .help = N_(
         "Off-line reads the grain's shape from tables. On-line moves the surface with the local burn rate, "
         "which is slower, and truer when the grain burns unevenly."),
     .choices = coupling_choices},
    {"symmetry", BL_PARAM_SWITCH, .fallback = 1, .flags = BL_PARAM_ADVANCED, .label = N_("Use symmetry"),
     .help = N_("Compute one sector of a symmetric grain instead of the whole.")},
    {NULL},
};

const BlPartSpec bl_solver_spec = {"solver", N_("Solver"), N_("How the firing is computed."), solver_params};
