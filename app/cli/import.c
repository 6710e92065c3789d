#include "motor-options.h"

#include <burnline/files.h>

#include <string.h>

static char *output_path, *case_path, *base_path, *unit, *role, *axis;

static const GOptionEntry options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output_path, N_("The motor file to write"), N_("OUT.burn")},
    {"case", 0, 0, G_OPTION_ARG_FILENAME, &case_path, N_("The case; of two plain files, it is guessed"),
     N_("FILE.stl")},
    {"into", 0, 0, G_OPTION_ARG_FILENAME, &base_path,
     N_("Take the propellant, nozzle and the rest from this motor"), N_("MOTOR")},
    {"unit", 0, 0, G_OPTION_ARG_FILENAME, &unit, N_("Of the files: m, cm, mm, in or ft"), N_("UNIT")},
    {"role", 0, 0, G_OPTION_ARG_FILENAME, &role, N_("What the grain file shows: propellant, core or surface"),
     N_("ROLE")},
    {"axis", 0, 0, G_OPTION_ARG_FILENAME, &axis, N_("The direction toward the nozzle, from +x to -z"),
     N_("AXIS")},
    {NULL},
};

static bool set_option(CliCall *call, BlPart *mesh, const char *name, const char *text) {
  BlError cause;
  return !text || !bl_spec_param(bl_part_spec(mesh), name) || bl_part_parse(mesh, name, text, NULL, &cause) ||
         cli_misuse(call, "--%s: %s", name, cause.message);
}

static bool add_mesh(CliCall *call, BlMotor *motor, const char *holder, const char *path) {
  BlPart *mesh = bl_part_add(bl_part_add(motor, holder), "mesh");
  return set_option(call, mesh, "unit", unit) && set_option(call, mesh, "role", role) &&
         set_option(call, mesh, "axis", axis) && bl_part_load_mesh(mesh, path, call->notes, &call->error);
}

static void swap_if_case_came_first(BlMotor *motor) {
  BlPart *grain = bl_motor_find(motor, "grain.mesh", NULL, NULL);
  BlPart *motor_case = bl_motor_find(motor, "case.mesh", NULL, NULL);
  if (!bl_import_first_is_case(bl_part_mesh(grain), bl_part_mesh(motor_case)))
    return;
  BlPart *first = bl_part_copy(grain);
  BlPart *const to[] = {grain, motor_case}, *const from[] = {motor_case, first};
  for (size_t i = 0; i < G_N_ELEMENTS(to); i++) {
    bl_part_set_mesh(to[i], bl_part_mesh(from[i]));
    bl_part_parse(to[i], "file", bl_part_text(from[i], "file"), NULL, NULL);
  }
  bl_part_free(first);
}

static bool add_meshes(CliCall *call, BlMotor *motor, size_t count) {
  bool guess_case = count == 2 && !case_path;
  while (bl_part_child(motor, "grain", 0))
    bl_part_free(bl_part_detach(bl_part_child(motor, "grain", 0)));
  for (size_t i = 0; i < count - guess_case; i++)
    if (!add_mesh(call, motor, "grain", call->operands[i]))
      return false;
  if ((guess_case || case_path) && !add_mesh(call, motor, "case", guess_case ? call->operands[1] : case_path))
    return false;
  if (guess_case) {
    swap_if_case_came_first(motor);
    bl_alerts_add(call->notes, BL_ALERT_NOTE, "import-case", "case", _("%s was taken for the case."),
                  bl_part_text(bl_motor_find(motor, "case.mesh", NULL, NULL), "file"));
  }
  return bl_import_guess(motor, !base_path, call->notes, call->job, &call->error);
}

static BlMotor *starting_motor(CliCall *call) {
  if (base_path)
    return bl_motor_load(base_path, call->notes, &call->error);
  BlMotor *motor = bl_motor_new();
  g_autofree char *name =
      g_filename_display_basename(g_str_equal(output_path, "-") ? call->operands[0] : output_path);
  if (strrchr(name, '.'))
    *strrchr(name, '.') = '\0';
  bl_part_parse(motor, "name", name, NULL, NULL);
  return motor;
}

/* Assembling finds a mesh that is no solid, or lies outside its case, before anything is written. */
static bool check_geometry(CliCall *call, const BlMotor *motor) {
  BlAssembly *assembly = bl_assembly_new(motor, call->job, &call->error);
  if (!assembly)
    return false;
  bl_alerts_append(call->notes, bl_assembly_alerts(assembly));
  bl_assembly_unref(assembly);
  return true;
}

static void note_example_propellant(CliCall *call, const BlMotor *motor) {
  BlMotor *example = bl_motor_new();
  if (bl_part_hash(bl_part_child(motor, "propellant", 0)) ==
      bl_part_hash(bl_part_child(example, "propellant", 0)))
    bl_alerts_add(call->notes, BL_ALERT_NOTE, "import-propellant", "propellant",
                  _("The propellant is an example. Enter your own figures before you trust a result."));
  bl_part_free(example);
}

static bool run(CliCall *call) {
  size_t count = g_strv_length(call->operands);
  if (!output_path && count > 1 && cli_is_motor_output(call->operands[count - 1]))
    output_path = call->operands[--count];
  if (!output_path)
    return cli_misuse(call, _("name the .burn file to write, last or with --output"));
  if (!cli_check_motor_output(call, output_path, false))
    return false;
  BlMotor *motor = starting_motor(call);
  bool done = motor && add_meshes(call, motor, count) && cli_adjust_motor(call, motor) &&
              check_geometry(call, motor) && bl_motor_save(motor, output_path, &call->error);
  if (done)
    note_example_propellant(call, motor);
  bl_part_free(motor);
  return done;
}

const CliCommand cli_import = {
    "import",
    N_("GRAIN.stl… [CASE.stl] OUT.burn"),
    1,
    200,
    N_("Make a motor from STL files"),
    N_("The unit, role, axis and nozzle are guessed unless given, and each guess is reported.\n\n"
       "Example:\n"
       "  burnline-cli import core.stl --case case.stl --unit mm motor.burn"),
    options,
    CLI_MOTOR_OPTIONS,
    run};
