#include "dialogs/tools.h"

#include "model/bl-simulation.h"
#include "model/settings.h"

#include <burnline/design.h>
#include <burnline/drawing.h>
#include <glib/gi18n.h>

#define POSITIVE_REQUIRED (BL_PARAM_REQUIRED | BL_PARAM_ABOVE_MIN)

static double answer(const BlToolTask *task, const char *name) {
  return bl_part_number(task->answers, name);
}

/* ---- The nozzle ---- */

static const BlParam pressure_questions[] = {
    {"pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e9, 7e6, POSITIVE_REQUIRED, N_("Peak pressure"),
     N_("At the head end. Usually 3 to 10 MPa.")},
    {NULL},
};

static bool throat_for_pressure(const BlToolTask *task, BlError *error) {
  return bl_design_throat_for_pressure(task->motor, answer(task, "pressure"), bl_shared_cache(), task->job,
                                       error);
}

static const BlChoice kn_moments[] = {
    [BL_KN_INITIAL] = {"initial", N_("At ignition")}, [BL_KN_PEAK] = {"peak", N_("At its peak")}, {NULL}};

static const BlParam kn_questions[] = {
    {"kn", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 1e5, 250, POSITIVE_REQUIRED, N_("Kn"),
     N_("Burn area over throat area. Usually 150 to 400.")},
    {"moment", BL_PARAM_CHOICE, .fallback = BL_KN_PEAK, .label = N_("When"),
     .help = N_("The moment at which the motor has this Kn."), .choices = kn_moments},
    {NULL},
};

static bool throat_for_kn(const BlToolTask *task, BlError *error) {
  return bl_design_throat_for_kn(task->motor, answer(task, "kn"), (BlKnMoment)answer(task, "moment"),
                                 bl_shared_cache(), task->job, error);
}

static const BlParam exit_questions[] = {
    {"pressure", BL_PARAM_NUMBER, BL_QUANTITY_PRESSURE, 0, 1e8, 101325, POSITIVE_REQUIRED,
     N_("Ambient pressure"), N_("101.325 kPa at sea level, and about 54 kPa at 5 km.")},
    {NULL},
};

static void suggest_ambient(BlPart *answers, const BlMotor *motor) {
  bl_part_set_number(answers, "pressure", bl_part_child_number(motor, "conditions", "ambient-pressure"),
                     NULL);
}

static bool exit_for_pressure(const BlToolTask *task, BlError *error) {
  return bl_design_exit_for_pressure(task->motor, answer(task, "pressure"), bl_shared_cache(), task->job,
                                     error);
}

/* ---- The grains ---- */

static const BlParam bates_questions[] = {
    {"diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 10, 0.08, POSITIVE_REQUIRED, N_("Diameter"),
     N_("Of the propellant, inside any liner.")},
    {"length", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 100, 0.5, POSITIVE_REQUIRED, N_("Length to fill"),
     N_("From the head to the nozzle's inlet.")},
    {"bore-diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 10, NAN, BL_PARAM_ABOVE_MIN,
     N_("Bore diameter"), N_("Left empty, a third of the diameter.")},
    {"gap", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 1, 0, 0, N_("Gap between grains"),
     N_("Room for the ends to light. Usually 1 to 3 mm.")},
    {NULL},
};

/* A value that the motor lacks is NaN, which the setter refuses, so the earlier one stays. */
static void suggest_diameter(BlPart *answers, const BlMotor *motor) {
  bl_part_set_number(answers, "diameter", bl_part_child_number(motor, "grain", "diameter"), NULL);
}

static void suggest_space(BlPart *answers, const BlMotor *motor) {
  double length = 0;
  for (size_t i = 0; i < bl_part_count(motor, "grain"); i++)
    length += bl_part_number(bl_part_child(motor, "grain", i), "length");
  suggest_diameter(answers, motor);
  bl_part_set_number(answers, "length", length, NULL);
  bl_part_set_number(answers, "length", bl_part_child_number(motor, "case", "length"), NULL);
}

static bool fill_with_bates(const BlToolTask *task, BlError *error) {
  BlBatesSpace space = {answer(task, "diameter"), answer(task, "length"), answer(task, "bore-diameter"),
                        answer(task, "gap")};
  return bl_design_neutral_bates(task->motor, &space, error);
}

static const BlParam diameter_questions[] = {
    {"diameter", BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, 10, 0.08, POSITIVE_REQUIRED, N_("Diameter"),
     N_("The outside of every grain.")},
    {"scale-ports", BL_PARAM_SWITCH, .fallback = 1, .label = N_("Scale the ports too"),
     .help = N_("Each port keeps its proportions instead of its size.")},
    {NULL},
};

static bool set_diameters(const BlToolTask *task, BlError *error) {
  return bl_design_set_diameter(task->motor, answer(task, "diameter"), answer(task, "scale-ports") != 0,
                                error);
}

static const BlChoice drawing_units[] = {
    {"mm", N_("Millimetres")}, {"cm", N_("Centimetres")}, {"m", N_("Metres")}, {"in", N_("Inches")}, {NULL}};

static const BlParam drawing_questions[] = {
    {"unit", BL_PARAM_CHOICE, .label = N_("Unit"), .help = N_("Used only if the file names none."),
     .choices = drawing_units},
    {"outer", BL_PARAM_SWITCH, .label = N_("The outer circle is the grain"),
     .help =
         N_("A circle round everything else gives the grain's diameter and axis, instead of being a port.")},
    {NULL},
};

static void suggest_unit(BlPart *answers, const BlMotor *motor G_GNUC_UNUSED) {
  bl_part_parse(answers, "unit", bl_settings_get_unit(BL_QUANTITY_LENGTH)->symbol, NULL, NULL);
}

static bool load_section(const BlToolTask *task, BlError *error) {
  BlDrawingOptions options = {bl_unit_find(BL_QUANTITY_LENGTH, bl_part_text(task->answers, "unit")),
                              answer(task, "outer") != 0};
  return bl_grain_load_drawing(bl_motor_find(task->motor, task->path, NULL, NULL), task->file, &options,
                               task->notes, error);
}

static const BlTool TOOLS[] = {
    {{"throat-for-pressure", N_("Throat for a Pressure"),
      N_("Finds the throat that gives this peak pressure. The exit keeps its expansion ratio."),
      pressure_questions},
     NULL,
     throat_for_pressure,
     "nozzle"},
    {{"throat-for-kn", N_("Throat for a Kn"),
      N_("Finds the throat that gives this Kn. The exit keeps its expansion ratio."), kn_questions},
     NULL,
     throat_for_kn,
     "nozzle"},
    {{"exit-for-pressure", N_("Exit for an Ambient Pressure"),
      N_("Finds the exit that expands the gas to this pressure, which gives the most impulse there."),
      exit_questions},
     suggest_ambient,
     exit_for_pressure,
     "nozzle"},
    {{"fill-with-bates", N_("Fill with BATES Grains"),
      N_("Replaces the grains with as many equal tubes as make the burn most nearly neutral."),
      bates_questions},
     suggest_space,
     fill_with_bates,
     "grain"},
    {{"set-diameters", N_("Change Every Diameter"),
      N_("Gives every grain this diameter. A plain case keeps its clearance."), diameter_questions},
     suggest_diameter,
     set_diameters},
    {{"load-section", N_("Section from a Drawing"),
      N_("The drawing’s closed outlines become the port of the selected grain."), drawing_questions},
     suggest_unit,
     load_section},
};

const BlTool *bl_tool_named(const char *name) {
  const BlTool *tool = TOOLS;
  while (!g_str_equal(tool->questions.name, name)) {
    tool++;
    g_assert(tool < TOOLS + G_N_ELEMENTS(TOOLS));
  }
  return tool;
}
