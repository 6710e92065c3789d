/* The branch of the parameter table that flight simulators need. It changes no result. */
#include "motor/specs.h"

static const BlParam params[] = {
    {"mass", BL_PARAM_NUMBER, BL_QUANTITY_MASS, 0, 1e6, NAN, 0, N_("Empty mass"),
     N_("Of everything but the propellant: case, closures, liner and nozzle. Usually half to twice the "
        "propellant's.")},
    {"diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ABOVE_MIN,
     N_("Outside diameter"), N_("Left empty, the chamber's diameter.")},
    {"length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, NAN, BL_PARAM_ABOVE_MIN,
     N_("Overall length"), N_("Left empty, the chamber's length.")},
    {"maker", BL_PARAM_TEXT, .label = N_("Maker"),
     .help = N_("Flight simulators list the motor under this.")},
    {"delays", BL_PARAM_TEXT, .label = N_("Delays"),
     .help = N_("Ejection delays in seconds, such as 6-10-14. Left empty, the motor is plugged.")},
    {"centre-of-gravity", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, NAN, BL_PARAM_ADVANCED,
     N_("Empty centre of gravity"), N_("From the motor's head. Left empty, half the overall length.")},
    {"closure-length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, 0, BL_PARAM_ADVANCED,
     N_("Head closure length"), N_("From the motor's head to the head of the chamber. Usually 5 to 50 mm.")},
    {NULL},
};

const BlPartSpec bl_hardware_spec = {"hardware", N_("Hardware"),
                                     N_("The motor as a flight simulator sees it, for .eng and .rse files."),
                                     params};
