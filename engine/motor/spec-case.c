/* The case's branch of the parameter table. */
#include "motor/specs.h"

const BlChoice bl_mesh_unit_choices[] = {{"m", N_("Metres")},       {"cm", N_("Centimetres")},
                                         {"mm", N_("Millimetres")}, {"in", N_("Inches")},
                                         {"ft", N_("Feet")},        {NULL}};

const BlChoice bl_mesh_axis_choices[] = {{"auto", N_("Automatic")},
                                         {"+x", "+X"},
                                         {"-x", "−X"},
                                         {"+y", "+Y"},
                                         {"-y", "−Y"},
                                         {"+z", "+Z"},
                                         {"-z", "−Z"},
                                         {NULL}};

static const BlParam mesh_params[] = {
    {"file", BL_PARAM_TEXT, .label = N_("File"), .help = N_("The STL file, relative to the motor file.")},
    {"unit", BL_PARAM_CHOICE, .label = N_("Unit"),
     .help = N_("Of the file's coordinates; STL does not record it."), .choices = bl_mesh_unit_choices},
    {"axis", BL_PARAM_CHOICE, .label = N_("Axis"),
     .help = N_("The file's direction toward the nozzle. Automatic finds the axis and puts the head at its "
                "low end."),
     .choices = bl_mesh_axis_choices},
    {"flip", BL_PARAM_SWITCH, .label = N_("Flip"), .help = N_("Turn the case end for end, where it stands.")},
    {NULL},
};

static const BlPartSpec mesh_spec = {
    "mesh",
    N_("STL mesh"),
    N_("The chamber as a filled solid, or the case as a hollow wall. It may carry the nozzle."),
    mesh_params,
    NULL,
    true};

static const BlParam params[] = {
    {"diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ABOVE_MIN,
     N_("Inside diameter"), N_("Of a case without a mesh. Left empty, that of the widest grain.")},
    {"length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_LONGEST, NAN, BL_PARAM_ABOVE_MIN,
     N_("Inside length"),
     N_("Of a case without a mesh, from its head to the nozzle's inlet. Left empty, it ends where the grains "
        "end.")},
    {"head-dome", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, 0, 0, N_("Head dome depth"),
     N_("Of an elliptical dome, within the case's length: 0 is flat, half the diameter a hemisphere. "
        "Built-in "
        "grains are trimmed to fit.")},
    {"aft-dome", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, 0, 0, N_("Aft dome depth"),
     N_("Of an elliptical dome, from the end of the cylinder to the opening. 0 is none.")},
    {"aft-opening", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ABOVE_MIN,
     N_("Aft opening"), N_("The diameter at which the aft dome ends. Left empty, half the case's.")},
    {"profile", BL_PARAM_TABLE, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_ADVANCED, N_("Profile"),
     N_("Inside diameter against distance from the head, in place of the sizes above. Repeat a distance for "
        "a "
        "step."),
     .across = BL_QUANTITY_LENGTH},
    {NULL},
};

static const BlChildRule children[] = {{&mesh_spec, 0, 1}, {NULL}};

const BlPartSpec bl_case_spec = {
    "case", N_("Case"),
    N_("The chamber round the grains. Without one, it is the tightest cylinder round them."), params,
    children};

static bool check_profile(const BlPart *motor_case, BlError *error) {
  size_t rows = 0;
  const double *pairs = bl_part_table(motor_case, "profile", &rows);
  for (size_t i = 1; i < rows; i++) {
    if (pairs[2 * i] < pairs[2 * i - 2])
      return bl_part_fail(motor_case, "profile", error, _("row %zu: the distance must not fall"), i + 1);
    if (pairs[2 * i + 1] <= 0)
      return bl_part_fail(motor_case, "profile", error, _("row %zu: only the head may close to a point"),
                          i + 1);
  }
  if (rows < 2 || pairs[0] != 0 || pairs[2 * rows - 2] <= 0 || pairs[2 * rows - 2] > BL_LONGEST)
    return bl_part_fail(motor_case, "profile", error,
                        _("must run from a distance of 0 to the case's length, at most 100 m"));
  return true;
}

bool bl_case_check(const BlPart *motor_case, BlError *error) {
  bool meshed = bl_part_child(motor_case, "mesh", 0), profiled = bl_part_has(motor_case, "profile");
  for (const BlParam *param = params; param->name; param++) {
    bool is_table = param->kind == BL_PARAM_TABLE;
    if (!bl_part_has(motor_case, param->name) || (!is_table && bl_part_number(motor_case, param->name) == 0))
      continue;
    if (meshed)
      return bl_part_fail(motor_case, param->name, error,
                          _("a case with a mesh takes its size from the mesh; leave this empty"));
    if (profiled && !is_table)
      return bl_part_fail(motor_case, param->name, error,
                          _("a case with a profile takes its size from the profile; leave this empty"));
  }
  return !profiled || check_profile(motor_case, error);
}
