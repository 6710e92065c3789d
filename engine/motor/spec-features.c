/* The shapes that change along the axis, and the features that any built-in shape may have. */
#include "motor/spec-shapes.h"

#define POSITION(usual, help)                                                                                \
  {                                                                                                          \
    "position", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, usual, BL_PARAM_REQUIRED,                \
        N_("Position"), help                                                                                 \
  }

static const BlParam no_params[] = {{NULL}};

const BlPartSpec bl_end_burner_spec = {"end-burner", N_("End burner"),
                                       N_("A solid cylinder, whose head end never burns."), no_params};

static const BlParam cone_params[] = {
    BL_SIZE("head-diameter", 0.022, N_("Head diameter"),
            N_("Of the bore, at the grain's head end. Usually 0.2 to 0.4 of the grain's.")),
    BL_SIZE("aft-diameter", 0.038, N_("Aft diameter"),
            N_("Of the bore, at the aft end. Widening it lowers the mass flux. Usually 0.3 to 0.6 of the "
               "grain's.")),
    {NULL},
};

const BlPartSpec bl_cone_spec = {"cone", N_("Conical bore"), N_("A round bore with a straight taper."),
                                 cone_params};

static const BlParam section_params[] = {
    POSITION(0, N_("From the grain's head end. Sections are listed from head to aft.")),
    {NULL},
};

static const BlChildRule section_children[] = {BL_SECTION_RULES, {NULL}};

static const BlPartSpec section_spec = {"section", N_("Section"), N_("The port at one place along a loft."),
                                        section_params, section_children};

static const BlChildRule loft_children[] = {{&section_spec, 2, 50}, {NULL}};

const BlPartSpec bl_loft_spec = {
    "loft", N_("Loft"),
    N_("A port that blends from each section to the next, and runs straight on to the ends."), no_params,
    loft_children};

static const BlParam revolved_params[] = {
    {"points", BL_PARAM_TABLE, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_REQUIRED, N_("Coordinates"),
     N_("The port's wall from head to aft, as distance from the grain's head end and radius. It may turn "
        "back, to make a pocket. Where it stops short of an end, the port is blind."),
     .across = BL_QUANTITY_LENGTH},
    BL_ROUNDING,
    {NULL},
};

const BlPartSpec bl_revolved_spec = {"revolved", N_("Revolved profile"),
                                     N_("A round port of any profile, with slots and pockets."),
                                     revolved_params};

static const BlParam fins_params[] = {
    BL_COUNT("fins", 1, 6, N_("Fins"), N_("How many slots spread from the axis. Usually 4 to 8.")),
    BL_SIZE("fin-width", 0.004, N_("Fin width"), /* xgettext: no-c-format */
            N_("Usually 3% to 8% of the grain's diameter.")),
    BL_SIZE("outer-diameter", 0.06, N_("Outer diameter"),
            N_("Across the tips of the fins. Usually 0.6 to 0.85 of the grain's.")),
    BL_FIN_EXTENT,
    {"turn", BL_PARAM_NUMBER, BL_QUANTITY_ANGLE, -2 * G_PI, 2 * G_PI, 0, BL_PARAM_ADVANCED, N_("Turn"),
     N_("Of the first fin, anticlockwise from the y axis. Usually 0°.")},
    {NULL},
};

const BlPartSpec bl_fins_spec = {"fins", N_("Fins"), N_("Slots along part of the length, added to any port."),
                                 fins_params};

static const BlParam groove_params[] = {
    POSITION(0.06, N_("Of its middle where it meets the axis, from the grain's head end.")),
    BL_SIZE("width", 0.006, N_("Width"), /* xgettext: no-c-format */
            N_("Along the axis. Usually 2 to 10% of the grain's diameter.")),
    BL_SIZE("outer-diameter", 0.06, N_("Outer diameter"),
            N_("How far out it reaches. Usually 0.6 to 0.85 of the grain's.")),
    {"lean", BL_PARAM_NUMBER, BL_QUANTITY_ANGLE, -70 * BL_DEGREE, 70 * BL_DEGREE, 0, 0, N_("Lean"),
     N_("Makes it a cone, as in a conocyl; positive leans its rim aft. Usually within 45° either way.")},
    BL_OPTIONAL_SIZE("tip-radius", N_("Tip radius"),
                     N_("Rounds the corners at its rim. Usually up to half the width.")),
    {NULL},
};

const BlPartSpec bl_groove_spec = {"groove", N_("Radial slot"), N_("A slot all round the axis."),
                                   groove_params};

static const BlChoice end_choices[] = {{"aft", N_("Aft end")}, {"head", N_("Head end")}, {NULL}};

static const BlParam countersink_params[] = {
    {"end", BL_PARAM_CHOICE, .label = N_("End"), .help = N_("The end that it is cut into."),
     .choices = end_choices},
    BL_SIZE("outer-diameter", 0.056, N_("Outer diameter"),
            N_("At the end face. Usually 0.5 to 0.9 of the grain's.")),
    BL_SIZE("depth", 0.03, N_("Depth"),
            N_("From the end face to its floor. Usually up to half the grain's diameter.")),
    BL_OPTIONAL_SIZE("inner-diameter", N_("Inner diameter"),
                     N_("At its floor. Zero makes a pointed cone, and the outer diameter a plain pocket.")),
    {NULL},
};

const BlPartSpec bl_countersink_spec = {"countersink", N_("Countersink"),
                                        N_("A cone or pocket in one end, as for a submerged nozzle."),
                                        countersink_params};

static const BlParam void_params[] = {
    POSITION(0.06, N_("Of its centre, from the grain's head end.")),
    BL_SIZE("diameter", 0.008, N_("Diameter"),
            N_("Across the grain. Usually 1 to 10 mm, for a casting flaw.")),
    {"length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, NAN, BL_PARAM_ABOVE_MIN, N_("Length"),
     N_("Along the axis. Left empty, it is a sphere.")},
    {"x", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, -BL_WIDEST, BL_WIDEST, 0, 0, "x",
     N_("Of its centre, from the axis.")},
    {"y", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, -BL_WIDEST, BL_WIDEST, 0, 0, "y",
     N_("Of its centre, from the axis.")},
    {NULL},
};

const BlPartSpec bl_void_spec = {"void", N_("Void"), N_("A bubble, which lights when the front reaches it."),
                                 void_params};
