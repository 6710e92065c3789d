/* The built-in shapes' part of the parameter table. Starting values suit a grain of this size. */
#pragma once

#include "motor/specs.h"

#define BL_USUAL_DIAMETER 0.08
#define BL_USUAL_LENGTH 0.12

/* Rows of the table: a size that must be given, one that may be zero, and a count. */
#define BL_SIZE(name, usual, label, help)                                                                    \
  { name, BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, usual, BL_POSITIVE_REQUIRED, label, help }
#define BL_OPTIONAL_SIZE(name, label, help)                                                                  \
  { name, BL_PARAM_NUMBER, BL_QUANTITY_LENGTH, 0, BL_WIDEST, 0, 0, label, help }
#define BL_COUNT(name, least, usual, label, help)                                                            \
  { name, BL_PARAM_INTEGER, BL_QUANTITY_NONE, least, 64, usual, BL_PARAM_REQUIRED, label, help }

/* The rows that a finocyl shares with added fins. */
#define BL_FIN_EXTENT                                                                                        \
  BL_OPTIONAL_SIZE("tip-radius", N_("Tip radius"),                                                           \
                   N_("Rounds the corners at the end of each fin; half the width makes it fully round.")),   \
      {"from",                                                                                               \
       BL_PARAM_NUMBER,                                                                                      \
       BL_QUANTITY_LENGTH,                                                                                   \
       0,                                                                                                    \
       BL_LONGEST,                                                                                           \
       NAN,                                                                                                  \
       0,                                                                                                    \
       N_("Fins from"),                                                                                      \
       N_("Where the fins start, from the grain's head end. Left empty, at that end.")},                     \
      {"to",                                                                                                 \
       BL_PARAM_NUMBER,                                                                                      \
       BL_QUANTITY_LENGTH,                                                                                   \
       0,                                                                                                    \
       BL_LONGEST,                                                                                           \
       NAN,                                                                                                  \
       BL_PARAM_ABOVE_MIN,                                                                                   \
       N_("Fins to"),                                                                                        \
       N_("Where the fins stop, from the grain's head end. Left empty, at the aft end.")},                   \
      BL_OPTIONAL_SIZE("ramp", N_("Ramp length"),                                                            \
                       N_("Where fins end inside the grain, they grow to full depth over this length. "      \
                          "Usually up to twice the fins' length."))

#define BL_ROUNDING                                                                                          \
  {                                                                                                          \
    "rounding", BL_PARAM_TABLE, BL_QUANTITY_LENGTH, 0, BL_WIDEST, NAN, BL_PARAM_RISING | BL_PARAM_ADVANCED,  \
        N_("Rounded points"), N_("Pairs of a point's number, from 1, and the radius that rounds it.")        \
  }

extern const BlPartSpec bl_tube_spec, bl_star_spec, bl_curved_star_spec, bl_wagon_wheel_spec, bl_finocyl_spec,
    bl_x_core_spec, bl_c_slot_spec, bl_d_slot_spec, bl_moon_spec, bl_rod_and_tube_spec, bl_dogbone_spec,
    bl_anchor_spec, bl_perforated_spec, bl_polygon_spec;

/* The shapes that are one cross-section, as alternatives. */
#define BL_SECTION_RULES                                                                                     \
  {&bl_tube_spec, 0, 1, "shape"}, {&bl_finocyl_spec, 0, 1, "shape"}, {&bl_star_spec, 0, 1, "shape"},         \
      {&bl_curved_star_spec, 0, 1, "shape"}, {&bl_wagon_wheel_spec, 0, 1, "shape"},                          \
      {&bl_x_core_spec, 0, 1, "shape"}, {&bl_c_slot_spec, 0, 1, "shape"}, {&bl_d_slot_spec, 0, 1, "shape"},  \
      {&bl_moon_spec, 0, 1, "shape"}, {&bl_rod_and_tube_spec, 0, 1, "shape"},                                \
      {&bl_dogbone_spec, 0, 1, "shape"}, {&bl_anchor_spec, 0, 1, "shape"},                                   \
      {&bl_perforated_spec, 0, 1, "shape"}, {                                                                \
    &bl_polygon_spec, 0, 1, "shape"                                                                          \
  }

extern const BlPartSpec bl_end_burner_spec, bl_cone_spec, bl_loft_spec, bl_revolved_spec;
extern const BlPartSpec bl_fins_spec, bl_groove_spec, bl_countersink_spec, bl_void_spec;

/* The comparisons between the values of a shape or feature, of all below it, and of its grain. */
bool bl_shape_check_values(const BlPart *part, const BlPart *grain, BlError *error);
