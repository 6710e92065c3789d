/* Tools that change a motor toward an aim. A failed call changes nothing.
 * `cache` may be NULL. Those that take a job may run the motor several times, so call them off the main
 * thread. */
#pragma once

#include <burnline/burnback.h>

/* Both scale the exit with the throat, so the expansion ratio stays. */
typedef enum { BL_KN_INITIAL, BL_KN_PEAK } BlKnMoment;

bool bl_design_throat_for_kn(BlMotor *motor, double kn, BlKnMoment moment, BlCache *cache, BlJob *job,
                             BlError *error);
/* The peak at the head end, under the motor's own flow model; within 0.1%. */
bool bl_design_throat_for_pressure(BlMotor *motor, double peak_pressure, BlCache *cache, BlJob *job,
                                   BlError *error);

/* Sizes the exit to expand to `ambient_pressure` from the mean chamber pressure, which gives the most
 * impulse there. The mean is over the time when the pressure is above a tenth of its peak. */
bool bl_design_exit_for_pressure(BlMotor *motor, double ambient_pressure, BlCache *cache, BlJob *job,
                                 BlError *error);

typedef struct {
  double diameter, length; /* of the space to fill */
  double bore_diameter;    /* NAN takes a third of the diameter */
  double gap;              /* between grains */
  BL_RESERVED;
} BlBatesSpace;

/* Replaces the grains with the number of equal BATES grains whose first and last burn areas are nearest. */
bool bl_design_neutral_bates(BlMotor *motor, const BlBatesSpace *space, BlError *error);

/* Gives every built-in grain this diameter; a cylindrical case keeps its clearance. With `scale_ports`, each
 * port keeps its proportions instead of its size. Fails for a motor with a mesh. */
bool bl_design_set_diameter(BlMotor *motor, double diameter, bool scale_ports, BlError *error);
