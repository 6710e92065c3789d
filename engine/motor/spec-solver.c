/* The branches of the parameter table that say how a motor is fired and judged. */
#include "motor/specs.h"

static const BlChoice fill_choices[] = {
    {"air", N_("Air")}, {"nitrogen", N_("Nitrogen")}, {"helium", N_("Helium")}, {NULL}};

static const BlParam conditions_params[] = {
    {"ambient-pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e8, 101325, 0, N_("Ambient pressure"),
     N_("Outside the nozzle: 101.325 kPa at sea level, 0 in vacuum.")},
    {"temperature", BL_PARAM_NUMBER, BL_QUANTITY_TEMPERATURE, 100, 399, NAN, 0, N_("Grain temperature"),
     N_("Before the firing. Left empty, the propellant's reference temperature.")},
    {"fill-gas", BL_PARAM_CHOICE, .flags = BL_PARAM_ADVANCED, .label = N_("Fill gas"),
     .help = N_("What the chamber holds before ignition, in the unsteady 1D model."),
     .choices = fill_choices},
    {"fill-pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 1000, 1e8, NAN, BL_PARAM_ADVANCED,
     N_("Fill pressure"),
     N_("In the chamber before ignition. Left empty, the ambient pressure, or 10 kPa if that is more.")},
    {NULL},
};

const BlPartSpec bl_conditions_spec = {"conditions", N_("Conditions"), N_("The surroundings of the firing."),
                                       conditions_params};

static const BlParam limits_params[] = {
    {"pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, 10e6, BL_PARAM_ABOVE_MIN, N_("Pressure"),
     N_("Alert above this head-end pressure. Set it from the case's strength. Usually 5 to 15 MPa.")},
    {"mass-flux", BL_PARAM_NUMBER, BL_QUANTITY_MASS_FLUX, 0, 1e6, 1400, BL_PARAM_ABOVE_MIN, N_("Mass flux"),
     N_("Alert above this flow through each unit of port area. Usually 1400 kg/(m²·s).")},
    {"mach", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1, 0.7, BL_PARAM_ABOVE_MIN, N_("Port Mach number"),
     N_("Alert above this Mach number in the port. Usually 0.5 to 0.7.")},
    {"port-throat-ratio", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 100, 2, 0, N_("Port/throat ratio"),
     N_("Alert below this ratio of areas at ignition. Usually 2.")},
    {"separation-share", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1, 0.05, BL_PARAM_ADVANCED,
     N_("Separated share"),
     N_("Alert if the jet separates for more than this share of the burn time. Usually 0.05 to 0.2.")},
    {"wall-thickness", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 1, NAN, BL_PARAM_ABOVE_MIN,
     N_("Case wall thickness"),
     N_("With the yield strength, gives the hoop stress and its margin. Usually 1.5 to 6 mm in amateur "
        "motors.")},
    {"yield-strength", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e11, NAN, BL_PARAM_ABOVE_MIN,
     N_("Case yield strength"),
     N_("At the temperature that the case reaches. Usually 200 to 280 MPa for aluminium alloy, and 350 to "
        "1400 MPa for steel.")},
    {"safety-factor", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 1, 100, 1.5, 0, N_("Safety factor"),
     N_("Multiplies the hoop stress before it is compared with the yield strength. Usually 1.25 to 2.")},
    {NULL},
};

const BlPartSpec bl_limits_spec = {"limits", N_("Limits"), N_("Where alerts begin."), limits_params};

static const BlChoice model_choices[] = {{"steady-0d", N_("Steady 0D")},
                                         {"unsteady-0d", N_("Unsteady 0D")},
                                         {"steady-1d", N_("Steady 1D")},
                                         {"unsteady-1d", N_("Unsteady 1D")},
                                         {NULL}};

static const BlChoice quality_choices[] = {
    {"draft", N_("Draft")}, {"normal", N_("Normal")}, {"fine", N_("Fine")}, {NULL}};

static const BlChoice coupling_choices[] = {{"offline", N_("Off-line")}, {"online", N_("On-line")}, {NULL}};

static const BlChoice flux_choices[] = {{"slau2", "SLAU2"}, {"exact", N_("Exact Riemann solver")}, {NULL}};

static const BlParam solver_params[] = {
    {"model", BL_PARAM_CHOICE, .fallback = 2, .label = N_("Flow model"),
     .help = N_("0D models have one chamber pressure. Steady 1D follows the flow along the port, and so "
                "erosive burning. Unsteady 1D adds ignition and pressure waves."),
     .choices = model_choices},
    {"quality", BL_PARAM_CHOICE, .fallback = 1, .label = N_("Quality"),
     .help = N_("The fineness of the burnback grid."), .choices = quality_choices},
    {"coupling", BL_PARAM_CHOICE, .label = N_("Coupling"),
     .help = N_(
         "Off-line reads the grain's shape from tables. On-line moves the surface with the local burn rate, "
         "which is slower, and truer when the grain burns unevenly."),
     .choices = coupling_choices},
    {"front-order", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 1, 2, 2, BL_PARAM_ADVANCED, N_("Level-set order"),
     N_("Of the scheme that moves the surface. The first is quicker, and rounds corners more."),
     .shown_when = "coupling=online"},
    {"symmetry", BL_PARAM_SWITCH, .fallback = 1, .flags = BL_PARAM_ADVANCED, .label = N_("Use symmetry"),
     .help = N_("Compute one sector of a symmetric grain instead of the whole.")},
    {"sudden-expansion", BL_PARAM_SWITCH, .flags = BL_PARAM_ADVANCED, .label = N_("Sudden expansion loss"),
     .help = N_("Lose total pressure where the port opens into a wider space, as at its exit."),
     .shown_when = "model=steady-1d unsteady-1d"},
    {"hand-over", BL_PARAM_SWITCH, .fallback = 1, .label = N_("Hand over to steady 1D"),
     .help = N_("Use the far quicker steady model between start-up and tail-off."),
     .shown_when = "model=unsteady-1d"},
    {"cells", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 20, 5000, NAN, BL_PARAM_ADVANCED, N_("Flow cells"),
     N_("From head to nozzle exit. Twice as many take four times as long. Left empty, up to 100, and fewer "
        "in a stubby motor."),
     .shown_when = "model=unsteady-1d"},
    {"flux", BL_PARAM_CHOICE, .flags = BL_PARAM_ADVANCED, .label = N_("Flux"),
     .help = N_("SLAU2 is quick and barely damps sound. The exact solver is slower, and a check on it."),
     .choices = flux_choices, .shown_when = "model=unsteady-1d"},
    {"wall-friction", BL_PARAM_SWITCH, .fallback = 1, .flags = BL_PARAM_ADVANCED,
     .label = N_("Wall friction"), .help = N_("On bare walls and on propellant that has not lit."),
     .shown_when = "model=unsteady-1d"},
    {NULL},
};

const BlPartSpec bl_solver_spec = {"solver", N_("Solver"), N_("How the firing is computed."), solver_params};
