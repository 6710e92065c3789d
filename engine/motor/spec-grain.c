/* The grain's branch of the parameter table. */
#include "motor/spec-shapes.h"

enum { MOST_FEATURES = 50 };

static const BlParam face_params[] = {
    {"x", BL_PARAM_NUMBER, BL_QUANTITY_NONE, -1e30, 1e30, 0, BL_PARAM_REQUIRED, "x",
     N_("Of a point on the face, in the file's own numbers.")},
    {"y", BL_PARAM_NUMBER, BL_QUANTITY_NONE, -1e30, 1e30, 0, BL_PARAM_REQUIRED, "y",
     N_("Of a point on the face, in the file's own numbers.")},
    {"z", BL_PARAM_NUMBER, BL_QUANTITY_NONE, -1e30, 1e30, 0, BL_PARAM_REQUIRED, "z",
     N_("Of a point on the face, in the file's own numbers.")},
    {"burns", BL_PARAM_SWITCH, .label = N_("Burns"), .help = N_("Whether the face burns or is inhibited.")},
    {NULL},
};

static const BlPartSpec face_spec = {
    "face", N_("Switched face"),
    N_("Makes one smooth face of the mesh burn or not, whatever the other rules say."), face_params};

static const BlChoice role_choices[] = {
    {"propellant", N_("Propellant")}, {"core", N_("Core")}, {"surface", N_("Burning surface")}, {NULL}};

static const BlParam mesh_params[] = {
    {"file", BL_PARAM_TEXT, .label = N_("File"), .help = N_("The STL file, relative to the motor file.")},
    {"unit", BL_PARAM_CHOICE, .label = N_("Unit"),
     .help = N_("Of the file's coordinates; STL does not record it."), .choices = bl_mesh_unit_choices},
    {"role", BL_PARAM_CHOICE, .label = N_("Role"),
     .help = N_("What the file shows: the propellant itself; the core, so that propellant is case minus "
                "core; or only the open surface that burns first."),
     .choices = role_choices},
    {"axis", BL_PARAM_CHOICE, .label = N_("Axis"),
     .help = N_("The file's direction toward the nozzle. Automatic finds the axis and puts the head at its "
                "low end."),
     .choices = bl_mesh_axis_choices},
    {"from", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, -1e4, 1e4, NAN, 0, N_("From"),
     N_("The lowest axial coordinate of propellant, in the file's coordinates. Left empty, there is no "
        "limit.")},
    {"to", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, -1e4, 1e4, NAN, 0, N_("To"),
     N_("The highest axial coordinate of propellant, in the file's coordinates. Left empty, there is no "
        "limit.")},
    {"centre", BL_PARAM_SWITCH, .label = N_("Centre in the case"),
     .help = N_("For a file whose origin is not the case's: put the mesh on the case's axis, in the middle "
                "of its length.")},
    {"flip", BL_PARAM_SWITCH, .label = N_("Flip"), .help = N_("Turn the mesh end for end, where it stands.")},
    {"slide", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, -1e4, 1e4, 0, 0, N_("Slide"),
     N_("Move the mesh along the case, toward the nozzle. Usually 0, unless the files have different "
        "origins.")},
    {NULL},
};

static const BlChildRule mesh_children[] = {{&face_spec, 0, 1000}, {NULL}};

static const BlPartSpec mesh_spec = {"mesh",      N_("STL mesh"), N_("A grain from CAD."),
                                     mesh_params, mesh_children,  true};

static const BlParam hump_params[] = {
    {"radial", BL_PARAM_TABLE, BL_QUANTITY_NONE, 0.1, 10, NAN, BL_PARAM_RISING, N_("Against radius"),
     N_("Factors on the burn rate against distance from the axis. Usually 0.95 to 1.05."),
     .across = BL_QUANTITY_LENGTH},
    {"axial", BL_PARAM_TABLE, BL_QUANTITY_NONE, 0.1, 10, NAN, BL_PARAM_RISING, N_("Against position"),
     N_("Factors on the burn rate against distance from the grain's head end. Usually 0.95 to 1.05."),
     .across = BL_QUANTITY_LENGTH},
    {"web", BL_PARAM_TABLE, BL_QUANTITY_NONE, 0.1, 10, NAN, BL_PARAM_RISING, N_("Against web"),
     N_("Factors on the burn rate against the depth burnt. Usually 0.95 to 1.05."),
     .across = BL_QUANTITY_LENGTH},
    {NULL},
};

static const BlPartSpec hump_spec = {
    "hump", N_("Hump"), N_("A burn rate that varies through the grain, as casting leaves it."), hump_params};

static const BlChoice end_choices[] = {{"head", N_("Head end")}, {"aft", N_("Aft end")}, {NULL}};

static const BlParam params[] = {
    {"diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ABOVE_MIN, N_("Diameter"),
     N_("The outside diameter of a built-in shape, or of the propellant round a core that has no case. "
        "Usually 20 to 150 mm in amateur motors.")},
    {"length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, NAN, BL_PARAM_ABOVE_MIN, N_("Length"),
     N_("Of a built-in shape. A tube with burning ends is near neutral at 1.7 diameters.")},
    {"inhibit", BL_PARAM_FLAGS, .label = N_("Inhibited ends"), .help = N_("The flat ends that do not burn."),
     .choices = end_choices},
    {"taper", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0.2, 5, 1, BL_PARAM_ADVANCED, N_("Port taper"),
     N_("The size of a cross-section's port at the aft end over its size at the head. Usually 1 to 1.3.")},
    {"outside-burns", BL_PARAM_SWITCH, .flags = BL_PARAM_ADVANCED, .label = N_("Outside burns"),
     .help = N_("The grain stands free, and its outside burns too. Give the case a larger diameter.")},
    {"gap", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, NAN, BL_PARAM_ADVANCED, N_("Gap before"),
     N_("Space between this grain and the one before it, or the head. Left empty, grains abut, and a mesh in "
        "a meshed case stays where its file puts it.")},
    {"bonded", BL_PARAM_SWITCH, .flags = BL_PARAM_ADVANCED, .label = N_("Bonded"),
     .help = N_("Cast against the grain before it: where they touch nothing burns, and the front crosses "
                "from one into the other.")},
    {NULL},
};

static const BlChildRule children[] = {
    BL_SECTION_RULES,
    {&bl_end_burner_spec, 0, 1, "shape"},
    {&bl_cone_spec, 0, 1, "shape"},
    {&bl_loft_spec, 0, 1, "shape"},
    {&bl_revolved_spec, 0, 1, "shape"},
    {&mesh_spec, 0, 1, "shape"},
    {&bl_fins_spec, 0, MOST_FEATURES},
    {&bl_groove_spec, 0, MOST_FEATURES},
    {&bl_countersink_spec, 0, MOST_FEATURES},
    {&bl_void_spec, 0, MOST_FEATURES},
    {&hump_spec, 0, 1},
    {&bl_propellant_spec, 0, 1},
    {NULL},
};

const BlPartSpec bl_grain_spec = {"grain", N_("Grain"),
                                  N_("A piece of propellant. Grains are listed from head to nozzle."), params,
                                  children};

static bool check_mesh(const BlPart *grain, const BlPart *mesh, BlError *error) {
  if (bl_part_number(mesh, "from") >= bl_part_number(mesh, "to"))
    return bl_part_fail(mesh, "to", error, _("must be more than “from”"));
  if (bl_part_has(grain, "length"))
    return bl_part_fail(grain, "length", error,
                        _("a mesh has its own length; leave this empty, and cut it with “from” and “to”"));
  if (bl_part_has(grain, "diameter") && bl_part_chose(mesh, "role", "propellant"))
    return bl_part_fail(grain, "diameter", error,
                        _("a mesh of the propellant has its own diameter; leave this empty"));
  return true;
}

static bool is_feature(const BlPart *part) {
  const BlPartSpec *spec = bl_part_spec(part);
  return spec == &bl_fins_spec || spec == &bl_groove_spec || spec == &bl_countersink_spec ||
         spec == &bl_void_spec;
}

static bool check_features(const BlPart *grain, const BlPart *shape, BlError *error) {
  for (size_t i = 0; bl_part_child(grain, NULL, i); i++) {
    const BlPart *child = bl_part_child(grain, NULL, i);
    if (is_feature(child) && bl_part_is(shape, "mesh"))
      return bl_part_fail(child, NULL, error, _("only a built-in shape can have this; draw it in the mesh"));
    if (is_feature(child) && !bl_shape_check_values(child, grain, error))
      return false;
  }
  return true;
}

/* Only the shapes that a loft's sections may have are cross-sections. */
static bool check_taper(const BlPart *grain, const BlPart *shape, BlError *error) {
  if (bl_part_number(grain, "taper") == 1 ||
      bl_spec_child(bl_loft_spec.children[0].spec, bl_part_spec(shape)->name))
    return true;
  return bl_part_fail(grain, "taper", error,
                      _("this shape has no one cross-section to taper; leave this empty"));
}

bool bl_grain_check(const BlPart *grain, BlError *error) {
  const BlPart *shape = bl_part_alternative(grain, "shape");
  if (bl_part_number(grain, "bonded") != 0 && bl_part_number(grain, "gap") > 0)
    return bl_part_fail(grain, "gap", error, _("a bonded grain cannot have a gap before it"));
  if (!check_taper(grain, shape, error))
    return false;
  if (bl_part_is(shape, "mesh"))
    return check_mesh(grain, shape, error) && check_features(grain, shape, error);
  if (!bl_part_has(grain, "diameter"))
    return bl_part_fail(grain, "diameter", error, _("a value is needed"));
  if (!bl_part_has(grain, "length"))
    return bl_part_fail(grain, "length", error, _("a value is needed"));
  return bl_shape_check_values(shape, grain, error) && check_features(grain, shape, error);
}
