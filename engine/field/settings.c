#include "field/settings.h"

#include "core/i18n.h"

static const BlChoice modes[] = {
    {"steady", N_("One moment")}, {"pulse", N_("Pulse")}, {"burn", N_("Whole burn")}, {NULL}};

static const BlChoice spaces[] = {{"2d", "2D"}, {"3d", "3D"}, {NULL}};

static const BlChoice models[] = {
    {"inviscid", N_("Inviscid")}, {"laminar", N_("Laminar")}, {"turbulent", N_("Turbulent")}, {NULL}};

static const BlParam params[] = {
    {"space", BL_PARAM_CHOICE, .label = N_("Space"),
     .help = N_(
         "2D takes the grain as round. 3D has its true shape, but neither friction nor lagging particles."),
     .choices = spaces},
    {"mode", BL_PARAM_CHOICE, .label = N_("Solve for"),
     .help = N_("The steady flow at one moment, its answer to a pulse of pressure, or the whole burn."),
     .choices = modes},
    {"time", BL_PARAM_NUMBER, BL_QUANTITY_TIME, 0, 1e5, 0, 0, N_("Time"),
     N_("The moment of the firing, instead of ignition"), .shown_when = "mode=steady pulse"},
    {"model", BL_PARAM_CHOICE, .fallback = 2, .label = N_("Flow model"),
     .help = N_("Turbulent flow follows the two-layer k-epsilon model."), .choices = models,
     .shown_when = "space=2d"},
    {"refinement", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 0, 4, NAN, 0, N_("Refinements"),
     N_("How often a cell may be halved. Left empty, 2; less one in 3D, and less one for steps in time.")},
    {"steps", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 4, 100000, NAN, 0, N_("Steps"),
     N_("In time. Left empty, 200 for a pulse and 20 for the whole burn."), .shown_when = "mode=pulse burn"},
    {"amplitude", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 0.5, 0.01, 0, N_("Amplitude"),
     N_("Of the wave sent in, as a share of the mean pressure. Usually 0.01; at 0.1 waves steepen."),
     .shown_when = "mode=pulse"},
    {"duration", BL_PARAM_NUMBER, BL_QUANTITY_TIME, 1e-9, 10, NAN, 0, N_("Duration"),
     N_("Of the pulse's trace. Left empty, five round trips of sound."), .shown_when = "mode=pulse"},
    {"throat-rounding", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0.2, 5, 1.5, 0, N_("Throat rounding"),
     N_("The radius of the wall's curve at the throat, in throat radii. Usually 0.5 to 2.")},
    {"particle-heat", BL_PARAM_NUMBER, BL_QUANTITY_SPECIFIC_HEAT, 100, 5000, 900, BL_PARAM_ADVANCED,
     N_("Particles' specific heat"), N_("Usually 900 to 1900 J/(kg·K)."), .shown_when = "space=2d"},
    {"cells", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 8, 64, 16, BL_PARAM_ADVANCED, N_("Cells"),
     N_("From axis to wall before any refinement, rounded up to a multiple of 4.")},
    {"adaptive", BL_PARAM_SWITCH, .fallback = 1, .flags = BL_PARAM_ADVANCED, .label = N_("Adaptive mesh"),
     .help = N_("Refine only where the flow asks for it, instead of everywhere.")},
    {"tolerance", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 1e-9, 0.01, 1e-4, BL_PARAM_ADVANCED, N_("Tolerance"),
     N_("The sum of all cells' imbalances, as a share of the mass flow.")},
    {"iterations", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 1, 100000, 300, BL_PARAM_ADVANCED, N_("Iterations"),
     N_("The most to spend on one mesh.")},
    {NULL},
};

const BlPartSpec *bl_flow_settings_spec(void) {
  static const BlPartSpec spec = {"flow", N_("Flow Field"), "", params};
  return &spec;
}

/* How far a run is carried does not change what it is. */
uint64_t bl_flow_origin(const BlMotor *motor, const BlPart *settings) {
  BlPart *essence = bl_part_copy(settings);
  bl_part_unset(essence, "tolerance");
  bl_part_unset(essence, "iterations");
  uint64_t origin = bl_part_hash(motor) ^ bl_part_hash(essence);
  bl_part_free(essence);
  return origin;
}

bool flow_in_3d(const BlPart *settings) {
  return bl_part_chose(settings, "space", "3d");
}

int flow_cells_across(const BlPart *settings) {
  return BL_FLOW_BLOCK * (int)ceil(bl_part_number(settings, "cells") / BL_FLOW_BLOCK);
}

int flow_finest_level(const BlPart *settings) {
  int usual = 2 - flow_in_3d(settings) - !bl_part_chose(settings, "mode", "steady");
  return bl_part_has(settings, "refinement") ? (int)bl_part_number(settings, "refinement") : usual;
}

double flow_steps(const BlPart *settings) {
  double usual = bl_part_chose(settings, "mode", "pulse") ? 200 : 20;
  return bl_part_has(settings, "steps") ? bl_part_number(settings, "steps") : usual;
}
