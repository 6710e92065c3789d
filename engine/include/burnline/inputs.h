/* The numbers of a motor that a fit or a study can vary.
 *
 * A name is a path, or one of: rate, exponent, alpha, beta, efficiency (of combustion), nozzle-efficiency,
 * erosion, throat, density, temperature. One index of a path may be [*]: "grain[*].length" is the first
 * grain's length, and the others keep in proportion. A burn rate can be varied however its law is written; a
 * law given by its coefficient turns about 7 MPa when the exponent changes. */
#pragma once

#include <burnline/motor.h>

typedef struct {
  BlPath path;
  const BlParam *param;
  double value;    /* SI; NAN if it is unset and the engine works it out */
  char label[160]; /* translated, with its part: "Nozzle: Throat diameter" */
  BL_RESERVED;
} BlInput;

/* Fails for what is no number, and for what the motor's other choices leave without effect. */
bool bl_input_find(const BlMotor *motor, const char *name, BlInput *input, BlError *error);
/* Every input that has a value, to choose from. Free the array with g_free(). */
BlInput *bl_inputs_list(const BlMotor *motor, size_t *count);

/* Reads a value, such as "9 mm", or a change of the input's own: "-10%" or, for what cannot be negative and
 * is no temperature, "+1 mm". A bare number is in `bare`, or SI if that is NULL. */
bool bl_input_parse(const BlInput *input, const char *text, const BlUnit *bare, double *si, BlError *error);
/* Likewise the size of a tolerance: "0.1 mm", "5 °C", or "2%" of the input's value. */
bool bl_input_parse_size(const BlInput *input, const char *text, const BlUnit *bare, double *si,
                         BlError *error);

/* Sets one SI value for each input, adding any part that is missing. A failure may leave some set. */
bool bl_inputs_set(BlMotor *motor, const BlInput *inputs, const double *values, size_t count, BlError *error);
