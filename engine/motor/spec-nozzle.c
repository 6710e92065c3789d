/* The nozzle's branch of the parameter table. */
#include "motor/specs.h"

static const BlParam params[] = {
    {"throat-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, 0.009, BL_POSITIVE_REQUIRED,
     N_("Throat diameter"),
     N_("Sets the chamber pressure. Usually burn area is 150 to 400 times throat area.")},
    {"exit-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, 0.024, BL_POSITIVE_REQUIRED,
     N_("Exit diameter"), N_("Usually 2 to 3 throat diameters at sea level.")},
    {"divergence-half-angle", BL_PARAM_NUMBER, BL_QUANTITY_ANGLE, 0, 90 * BL_DEGREE, 0, 0,
     N_("Divergence half angle"), N_("Of the exit cone. Usually 12° to 18°.")},
    {"inlet-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN,
     BL_PARAM_ABOVE_MIN | BL_PARAM_ADVANCED, N_("Inlet diameter"),
     N_("Where the convergent starts. Left empty, the chamber's diameter at its aft end.")},
    {"convergent-length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ADVANCED,
     N_("Convergent length"), N_("From inlet to throat. Left empty, that of a 45° cone.")},
    {NULL},
};

const BlPartSpec bl_nozzle_spec = {"nozzle", N_("Nozzle"), N_("A conical nozzle and its losses."), params};

bool bl_nozzle_check(const BlPart *nozzle, BlError *error) {
  if (bl_part_number(nozzle, "exit-diameter") < bl_part_number(nozzle, "throat-diameter"))
    return bl_part_fail(nozzle, "exit-diameter", error, _("the exit cannot be narrower than the throat"));
  return true;
}
