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
    {NULL},
};

static const BlChildRule children[] = {{&mesh_spec, 0, 1}, {NULL}};

const BlPartSpec bl_case_spec = {
    "case", N_("Case"),
    N_("The chamber round the grains. Without one, it is the tightest cylinder round them."), params,
    children};

bool bl_case_check(const BlPart *motor_case, BlError *error) {
  if (!bl_part_child(motor_case, "mesh", 0))
    return true;
  for (const BlParam *param = params; param->name; param++)
    if (param->quantity == BL_QUANTITY_LENGTH && bl_part_has(motor_case, param->name))
      return bl_part_fail(motor_case, param->name, error,
                          _("a case with a mesh takes its size from the mesh; leave this empty"));
  return true;
}
