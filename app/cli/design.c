#include "motor-options.h"
#include "output-options.h"

#include <burnline/design.h>
#include <burnline/drawing.h>
#include <burnline/files.h>

static char *bates_text, *bore_text, *gap_text, *diameter_text, *shape_name, *section_path, *unit_name;
static char *kn_text, *peak_kn_text, *pressure_text, *ambient_text;
static gboolean scale_ports, outer_is_grain;
static int grain_number;

static const GOptionEntry options[] = {
    {"bates", 0, 0, G_OPTION_ARG_FILENAME, &bates_text,
     N_("Fill a diameter and length with neutral BATES grains"), "DxL"},
    {"bore", 0, 0, G_OPTION_ARG_FILENAME, &bore_text, N_("Their bore, instead of a third of the diameter"),
     N_("LENGTH")},
    {"gap", 0, 0, G_OPTION_ARG_FILENAME, &gap_text, N_("The space between them"), N_("LENGTH")},
    {"diameter", 0, 0, G_OPTION_ARG_FILENAME, &diameter_text, N_("Give every grain this diameter"),
     N_("LENGTH")},
    {"scale-ports", 0, 0, G_OPTION_ARG_NONE, &scale_ports, N_("And keep each port in proportion")},
    {"shape", 0, 0, G_OPTION_ARG_FILENAME, &shape_name,
     N_("Give grains a shape, such as star, sized to suit"), N_("NAME")},
    {"section", 0, 0, G_OPTION_ARG_FILENAME, &section_path, N_("Or the port in a DXF file or list of points"),
     N_("FILE")},
    {"unit", 0, 0, G_OPTION_ARG_FILENAME, &unit_name, N_("Of that file, if it names none"), N_("UNIT")},
    {"outer-is-grain", 0, 0, G_OPTION_ARG_NONE, &outer_is_grain,
     N_("Its outermost circle is the grain's outside")},
    {"grain", 0, 0, G_OPTION_ARG_INT, &grain_number, N_("Shape only this grain, counted from 1"), "N"},
    {"kn", 0, 0, G_OPTION_ARG_FILENAME, &kn_text, N_("Size the throat for a Kn at ignition"), "KN"},
    {"peak-kn", 0, 0, G_OPTION_ARG_FILENAME, &peak_kn_text, N_("Or for a peak Kn"), "KN"},
    {"peak-pressure", 0, 0, G_OPTION_ARG_FILENAME, &pressure_text, N_("Or for a peak pressure"),
     N_("PRESSURE")},
    {"exit-pressure", 0, 0, G_OPTION_ARG_FILENAME, &ambient_text, N_("Size the exit for an ambient pressure"),
     N_("PRESSURE")},
    {NULL},
};

static bool check_usage(CliCall *call) {
  if (!!kn_text + !!peak_kn_text + !!pressure_text > 1)
    return cli_misuse(call, _("give only one of %s"), "--kn, --peak-kn, --peak-pressure");
  if (shape_name && section_path)
    return cli_misuse(call, _("give only one of %s"), "--shape, --section");
  if ((bore_text || gap_text) && !bates_text)
    return cli_misuse(call, _("%s needs %s"), bore_text ? "--bore" : "--gap", "--bates");
  return !unit_name || bl_unit_find(BL_QUANTITY_LENGTH, unit_name) ||
         cli_misuse(call, _("%s takes one of: %s"), "--unit", "m, cm, mm, in, ft");
}

static bool fill_with_bates(CliCall *call, BlMotor *motor) {
  g_auto(GStrv) sizes = g_strsplit(bates_text, "x", -1);
  BlBatesSpace space = {.bore_diameter = NAN};
  if (g_strv_length(sizes) != 2)
    return cli_misuse(call, _("--bates takes a diameter and a length, as in 54mmx400mm"));
  return cli_option_value(call, "--bates", sizes[0], BL_QUANTITY_LENGTH, &space.diameter) &&
         cli_option_value(call, "--bates", sizes[1], BL_QUANTITY_LENGTH, &space.length) &&
         cli_option_value(call, "--bore", bore_text, BL_QUANTITY_LENGTH, &space.bore_diameter) &&
         cli_option_value(call, "--gap", gap_text, BL_QUANTITY_LENGTH, &space.gap) &&
         bl_design_neutral_bates(motor, &space, &call->error);
}

static bool shape_grains(CliCall *call, BlMotor *motor) {
  BlDrawingOptions drawing = {unit_name ? bl_unit_find(BL_QUANTITY_LENGTH, unit_name) : NULL, outer_is_grain};
  int count = (int)bl_part_count(motor, "grain");
  if (grain_number < 0 || grain_number > count)
    return bl_fail(&call->error, BL_ERROR_INPUT, _("--grain takes 1 to %d for this motor"), count);
  for (int i = 1; i <= count; i++) {
    BlPart *grain = bl_part_child(motor, "grain", (size_t)i - 1);
    if (grain_number && i != grain_number)
      continue;
    if ((shape_name && !bl_grain_set_shape(grain, shape_name, &call->error)) ||
        (section_path && !bl_grain_load_drawing(grain, section_path, &drawing, call->notes, &call->error)))
      return false;
  }
  return true;
}

static bool change_grains(CliCall *call, BlMotor *motor) {
  double diameter = 0;
  return (!bates_text || fill_with_bates(call, motor)) &&
         cli_option_value(call, "--diameter", diameter_text, BL_QUANTITY_LENGTH, &diameter) &&
         (!diameter_text || bl_design_set_diameter(motor, diameter, scale_ports, &call->error)) &&
         shape_grains(call, motor);
}

static bool size_nozzle(CliCall *call, BlMotor *motor, BlCache *cache) {
  double kn = 0, pressure = 0, ambient = 0;
  BlError *error = &call->error;
  if (!cli_option_value(call, "--kn", kn_text, BL_QUANTITY_NONE, &kn) ||
      !cli_option_value(call, "--peak-kn", peak_kn_text, BL_QUANTITY_NONE, &kn) ||
      !cli_option_value(call, "--peak-pressure", pressure_text, BL_QUANTITY_PRESSURE, &pressure) ||
      !cli_option_value(call, "--exit-pressure", ambient_text, BL_QUANTITY_PRESSURE, &ambient))
    return false;
  BlKnMoment moment = kn_text ? BL_KN_INITIAL : BL_KN_PEAK;
  return (!(kn_text || peak_kn_text) ||
          bl_design_throat_for_kn(motor, kn, moment, cache, call->job, error)) &&
         (!pressure_text || bl_design_throat_for_pressure(motor, pressure, cache, call->job, error)) &&
         (!ambient_text || bl_design_exit_for_pressure(motor, ambient, cache, call->job, error));
}

static void print_outcome(const BlMotor *motor) {
  cli_print_value(_("Grains"), bl_part_count(motor, "grain"), BL_QUANTITY_NONE);
  cli_print_value(_("Throat diameter"), bl_part_child_number(motor, "nozzle", "throat-diameter"),
                  BL_QUANTITY_LENGTH);
  cli_print_value(_("Exit diameter"), bl_part_child_number(motor, "nozzle", "exit-diameter"),
                  BL_QUANTITY_LENGTH);
}

static bool run(CliCall *call) {
  const char *output = call->operands[call->operands[1] ? 1 : 0];
  if (!check_usage(call) || !cli_check_motor_output(call, output, !call->operands[1]))
    return false;
  BlMotor *motor = call->operands[1] ? bl_motor_load_unchecked(call->operands[0], call->notes, &call->error)
                                     : bl_motor_new();
  BlCache *cache = bl_cache_new();
  bool done = motor && change_grains(call, motor) && cli_adjust_motor(call, motor) &&
              size_nozzle(call, motor, cache) && bl_motor_save(motor, output, &call->error);
  if (done && !g_str_equal(output, "-"))
    print_outcome(motor);
  bl_cache_free(cache);
  bl_part_free(motor);
  return done;
}

const CliCommand cli_design = {
    "design",
    N_("[MOTOR] OUT.burn"),
    1,
    2,
    N_("Shape the grains and size the nozzle of a motor, or of a new one"),
    N_("The grains are changed first, then --propellant and --set apply, then the nozzle is sized.\n\n"
       "Examples:\n"
       "  burnline-cli design new.burn --bates 54mmx400mm --propellant KNDX --peak-pressure 6MPa\n"
       "  burnline-cli design motor.burn motor.burn --section port.dxf --kn 250"),
    options,
    CLI_MOTOR_OPTIONS | CLI_UNIT_OPTIONS,
    run};
