/* The shapes that are one cross-section. */
#include "motor/spec-shapes.h"

static const BlParam tube_params[] = {
    BL_SIZE("bore-diameter", 0.03, N_("Bore diameter"),
            N_("Usually a third to a half of the grain's diameter.")),
    {NULL},
};

const BlPartSpec bl_tube_spec = {"tube", N_("Tube"), N_("A cylinder with a round bore, as in a BATES grain."),
                                 tube_params};

static const BlParam finocyl_params[] = {
    BL_SIZE("bore-diameter", 0.024, N_("Bore diameter"),
            N_("Usually a quarter to a half of the grain's diameter.")),
    BL_COUNT("fins", 0, 6, N_("Fins"), N_("How many slots spread from the bore. Usually 4 to 8.")),
    BL_SIZE("fin-width", 0.004, N_("Fin width"), /* xgettext: no-c-format */
            N_("Usually 3% to 8% of the grain's diameter.")),
    BL_SIZE("fin-length", 0.012, N_("Fin length"), N_("From the bore's wall. Usually up to half the web.")),
    {"inverted", BL_PARAM_SWITCH, .label = N_("Inverted"),
     .help = N_("The fins are ribs of propellant that reach into the bore.")},
    BL_FIN_EXTENT,
    {NULL},
};

const BlPartSpec bl_finocyl_spec = {
    "finocyl", N_("Finocyl"), N_("A round bore with slots, over all or part of the length."), finocyl_params};

static const BlParam star_params[] = {
    BL_COUNT("points", 2, 6, N_("Points"), N_("Usually 5 to 9.")),
    BL_SIZE("outer-diameter", 0.05, N_("Outer diameter"),
            N_("Across the port's farthest reach: the grain's diameter less twice the web. Usually 0.5 to "
               "0.8 of the grain's.")),
    {"inner-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ABOVE_MIN,
     N_("Inner diameter"),
     N_("Across the cusps of propellant. Give this or the point angle. Usually 0.3 to 0.6 of the outer.")},
    {"point-angle", BL_PARAM_NUMBER, BL_QUANTITY_ANGLE, 0, G_PI, NAN, BL_PARAM_ABOVE_MIN, N_("Point angle"),
     N_("θ, the whole angle of each wedge of propellant, in place of the inner diameter. Near 67° a star "
        "of six points burns neutrally.")},
    {"angular-fraction", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1, 1, BL_PARAM_ABOVE_MIN,
     N_("Angular fraction"),
     N_("ε, the share of the circle that the wedges take; the rest is arc at the outer diameter. Usually "
        "0.6 to 1.")},
    BL_OPTIONAL_SIZE("fillet-radius", N_("Fillet radius"),
                     /* xgettext: no-c-format */
                     N_("Rounds the port's outer corners. Usually 2% to 5% of the grain's diameter.")),
    BL_OPTIONAL_SIZE(
        "cusp-radius", N_("Cusp radius"),
        /* xgettext: no-c-format */
        N_("Rounds the tip of each wedge of propellant. Usually 0 to 3% of the grain's diameter.")),
    {NULL},
};

const BlPartSpec bl_star_spec = {"star", N_("Star"), N_("The classic star, with straight flanks."),
                                 star_params};

static const BlParam curved_star_params[] = {
    BL_COUNT("points", 1, 6, N_("Points"), N_("Usually 5 to 9.")),
    BL_SIZE("point-length", 0.028, N_("Point length"),
            N_("From the axis to the tip of each point. Usually 0.25 to 0.4 of the grain's diameter.")),
    BL_SIZE("point-width", 0.02, N_("Point width"),
            N_("The width that a point would have at the axis; it narrows evenly with radius. Usually 0.1 to "
               "0.3 of the grain's diameter.")),
    {NULL},
};

const BlPartSpec bl_curved_star_spec = {"curved-star", N_("Curved star"),
                                        N_("openMotor's star, whose flanks are curved."), curved_star_params};

static const BlParam wagon_wheel_params[] = {
    BL_COUNT("spokes", 1, 6, N_("Spokes"), N_("Of propellant. Usually 5 to 8.")),
    BL_SIZE("outer-diameter", 0.06, N_("Outer diameter"),
            N_("Of the port: the grain's diameter less twice the web. Usually 0.7 to 0.85 of the grain's.")),
    BL_SIZE("inner-diameter", 0.02, N_("Inner diameter"),
            N_("Across the tips of the spokes. Usually 0.2 to 0.5 of the outer.")),
    BL_SIZE("spoke-width", 0.012, N_("Spoke width"),
            N_("At twice the web, spokes and web burn out together.")),
    {"point-angle", BL_PARAM_NUMBER, BL_QUANTITY_ANGLE, 0, G_PI, 70 * BL_DEGREE, BL_POSITIVE_REQUIRED,
     N_("Point angle"),
     N_("The whole angle at each spoke's tip; 180° makes it square. Usually 50° to 120°.")},
    BL_OPTIONAL_SIZE(
        "fillet-radius", N_("Fillet radius"),
        /* xgettext: no-c-format */
        N_("Rounds the corners at the root of each spoke. Usually 1 to 3% of the grain's diameter.")),
    {NULL},
};

const BlPartSpec bl_wagon_wheel_spec = {"wagon-wheel", N_("Wagon wheel"),
                                        N_("Spokes of propellant, for a large area and a thin web."),
                                        wagon_wheel_params};

static const BlParam x_core_params[] = {
    BL_SIZE("slot-width", 0.008, N_("Slot width"), /* xgettext: no-c-format */
            N_("Usually 5% to 15% of the grain's diameter.")),
    BL_SIZE("slot-length", 0.024, N_("Slot length"),
            N_("From the axis to the end of each arm. Usually 0.2 to 0.4 of the grain's diameter.")),
    {NULL},
};

const BlPartSpec bl_x_core_spec = {"x-core", N_("X core"), N_("Two slots that cross on the axis."),
                                   x_core_params};

static const BlParam c_slot_params[] = {
    BL_SIZE("slot-width", 0.012, N_("Slot width"), /* xgettext: no-c-format */
            N_("Usually 10% to 25% of the grain's diameter.")),
    {"offset", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, -BL_WIDEST, BL_WIDEST, 0.004, BL_PARAM_REQUIRED,
     N_("Offset"),
     N_("From the axis to the floor of the slot; negative if the slot passes the axis. Usually within 0.2 "
        "diameters of the axis.")},
    {NULL},
};

const BlPartSpec bl_c_slot_spec = {"c-slot", N_("C slot"), N_("One slot, cut in from the outside."),
                                   c_slot_params};

static const BlParam d_slot_params[] = {
    {"offset", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, -BL_WIDEST, BL_WIDEST, 0.024, BL_PARAM_REQUIRED,
     N_("Offset"),
     N_("From the axis to the flat. Zero leaves half the cylinder, and more leaves more. Usually 0.1 to 0.35 "
        "of the diameter.")},
    {NULL},
};

const BlPartSpec bl_d_slot_spec = {"d-slot", N_("D grain"), N_("A cylinder with one side cut flat."),
                                   d_slot_params};

static const BlParam moon_params[] = {
    BL_SIZE("bore-diameter", 0.024, N_("Bore diameter"),
            N_("Usually a quarter to a third of the grain's diameter.")),
    {"offset", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, 0.022, BL_PARAM_REQUIRED, N_("Offset"),
     N_("From the axis to the bore's centre. The bore may cut the outside. Usually 0.2 to 0.35 of the "
        "diameter.")},
    {NULL},
};

const BlPartSpec bl_moon_spec = {"moon", N_("Moon burner"), N_("A round bore off the axis, for a long burn."),
                                 moon_params};

static const BlParam rod_and_tube_params[] = {
    BL_SIZE("bore-diameter", 0.052, N_("Bore diameter"),
            N_("Of the tube. Usually 0.6 to 0.75 of the grain's diameter.")),
    BL_SIZE("rod-diameter", 0.028, N_("Rod diameter"),
            N_("At twice the tube's web, both burn out together.")),
    BL_OPTIONAL_SIZE("support-diameter", N_("Support diameter"),
                     N_("Of an inert middle that carries the rod. Usually up to a third of the rod's.")),
    {NULL},
};

const BlPartSpec bl_rod_and_tube_spec = {"rod-and-tube", N_("Rod and tube"),
                                         N_("A rod inside a tube, whose areas sum to a constant."),
                                         rod_and_tube_params};

static const BlParam dogbone_params[] = {
    BL_COUNT("arms", 2, 2, N_("Arms"), N_("Usually 2 to 6.")),
    BL_SIZE("outer-diameter", 0.052, N_("Outer diameter"),
            N_("Across the port's farthest reach. Usually 0.5 to 0.8 of the grain's.")),
    BL_SIZE("slot-width", 0.006, N_("Slot width"),
            N_("Of each arm. Usually 0.05 to 0.15 of the grain's diameter.")),
    BL_SIZE("bulb-diameter", 0.016, N_("Bulb diameter"),
            N_("Of the round end of each arm, which eases stress. Usually 1.5 to 2.5 slot widths.")),
    BL_OPTIONAL_SIZE("bore-diameter", N_("Bore diameter"),
                     N_("Of a round bore where the arms meet. Usually up to a third of the grain's.")),
    {NULL},
};

const BlPartSpec bl_dogbone_spec = {"dogbone", N_("Dogbone"), N_("Slots that end in round bulbs."),
                                    dogbone_params};

static const BlParam anchor_params[] = {
    BL_COUNT("arms", 2, 2, N_("Arms"), N_("Usually 2 to 4.")),
    BL_SIZE("outer-diameter", 0.06, N_("Outer diameter"),
            N_("Across the outside of the curved slots. Usually 0.6 to 0.8 of the grain's.")),
    BL_SIZE("slot-width", 0.006, N_("Slot width"),
            N_("Of the straight and the curved slots. Usually 0.05 to 0.1 of the grain's diameter.")),
    {"arc-angle", BL_PARAM_NUMBER, BL_QUANTITY_ANGLE, 0, G_PI, 120 * BL_DEGREE, BL_POSITIVE_REQUIRED,
     N_("Arc angle"),
     N_("The angle that each curved slot spans, between the centres of its round ends. Usually half to three "
        "quarters of the angle between arms.")},
    BL_OPTIONAL_SIZE("bore-diameter", N_("Bore diameter"),
                     N_("Of a round bore where the arms meet. Usually up to a third of the grain's.")),
    {NULL},
};

const BlPartSpec bl_anchor_spec = {"anchor", N_("Anchor"), N_("Slots that end in arcs round the axis."),
                                   anchor_params};

static const BlParam perforated_params[] = {
    BL_COUNT("holes", 1, 6, N_("Holes"), N_("In the first ring. Usually 6.")),
    BL_SIZE("hole-diameter", 0.01, N_("Hole diameter"), N_("Usually about a tenth of the grain's diameter.")),
    BL_SIZE("ring-diameter", 0.046, N_("Ring diameter"),
            N_("Across the centres of the outermost holes. Usually 0.5 to 0.75 of the grain's.")),
    BL_OPTIONAL_SIZE("bore-diameter", N_("Bore diameter"),
                     N_("Of a hole on the axis. Usually as wide as the others.")),
    {"rings", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 1, 4, 1, 0, N_("Rings"),
     N_("Evenly spaced. The second has twice the holes of the first, and so on. Usually 1 or 2.")},
    {NULL},
};

const BlPartSpec bl_perforated_spec = {"perforated", N_("Multi-perforated"), N_("Rings of round holes."),
                                       perforated_params};

static const BlParam outline_params[] = {
    {"points", BL_PARAM_TABLE, BL_QUANTITY_LENGTH, -BL_WIDEST, BL_WIDEST, NAN, BL_PARAM_REQUIRED,
     N_("Coordinates"), N_("x and y of each corner, from the axis, either way round."),
     .across = BL_QUANTITY_LENGTH},
    BL_ROUNDING,
    {"separate", BL_PARAM_SWITCH, .label = N_("Separate copies"),
     .help = N_("The points close on themselves, and symmetry makes copies. Otherwise they are one sector of "
                "a single outline round the axis.")},
    {"island", BL_PARAM_SWITCH, .label = N_("Island"),
     .help = N_("It is propellant, standing inside an earlier outline.")},
    {NULL},
};

static const BlPartSpec outline_spec = {"outline", N_("Outline"),
                                        N_("The edge of a port. Ports may overlap."), outline_params};

static const BlParam polygon_params[] = {
    {"symmetry", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 1, 64, 1, 0, N_("Symmetry"),
     N_("How many times the points repeat round the axis. Usually 1 to 12.")},
    {"mirror", BL_PARAM_SWITCH, .label = N_("Mirror"),
     .help = N_("The points are half of each repeat, starting from the y axis, and are mirrored in it.")},
    {NULL},
};

static const BlChildRule polygon_children[] = {{&outline_spec, 1, 200}, {NULL}};

const BlPartSpec bl_polygon_spec = {"polygon", N_("Free polygon"), N_("Any port, drawn or read from a file."),
                                    polygon_params, polygon_children};
