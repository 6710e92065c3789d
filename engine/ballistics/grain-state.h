/* The grain as it burns: the flow models' one way to its geometry. */
#pragma once

#include "burnback/front.h"

/* Read the fields; change them only through the calls below. */
typedef struct {
  const BlMotor *motor; /* borrowed */
  BlBurnback *burnback;
  BlFront *front;           /* NULL unless the surface moves on-line */
  const BlBurnback *tables; /* the burnback, or the front's */
  size_t patch_count, station_count;
  const double *edges;

  BlPatch *patches;
  double *webs; /* of the patches; they go on growing after burn-out, with their neighbours */
  BlPatchState *patch_states;
  double *first_volumes;
  size_t *by_station; /* patch numbers, from head to nozzle */
  size_t *first_of;   /* where each station's patches start in `by_station`; one more than the stations */

  BlStationState *stations;
  /* What the flow along the axis uses of each port. The rest, in gaps and radial slots, is cavity. */
  double *duct_areas;
  size_t first_open; /* the stations before this one are a dead end, with no duct */

  double area, sweep, volume; /* sums over the patches */
  double gas_volume;          /* without the nozzle's convergent */
} BlGrainState;

/* Starts with the same web everywhere, and reads the shape from the burnback. */
BlGrainState *bl_grain_state_new(const BlMotor *motor, const BlBurnback *burnback, double web);
/* Starts unburnt, coupled as the motor's solver says. */
BlGrainState *bl_grain_state_start(const BlMotor *motor, const BlBurnback *burnback);
/* Goes on from `old` and takes its front. After that, only the numbers in `old` may be read. */
BlGrainState *bl_grain_state_succeed(const BlMotor *motor, BlGrainState *old);
void bl_grain_state_free(BlGrainState *grain);

static inline double bl_grain_state_length(const BlGrainState *grain, size_t station) {
  return grain->edges[station + 1] - grain->edges[station];
}

/* The most that one advance should add to a web; it may be INFINITY. */
double bl_grain_state_most_depth(const BlGrainState *grain);
/* Adds a depth to each patch's web. */
void bl_grain_state_advance(BlGrainState *grain, const double *depths);

/* What an advance would do, without making it. */
typedef struct {
  double sweep_change; /* with its sign */
  double unevenness;   /* the volume burnt, less its trapezoidal estimate */
  double volume;       /* burnt */
} BlGrainForecast;

BlGrainForecast bl_grain_state_forecast(const BlGrainState *grain, const double *depths);

/* Whether the patch has propellant left that will burn. */
bool bl_grain_state_alive(const BlGrainState *grain, size_t patch);
BlMassProperties bl_grain_state_mass(const BlGrainState *grain);

/* The field in which each station's web gives the surface, so far. The caller owns the reference. */
BlBurnback *bl_grain_state_picture(const BlGrainState *grain);

/* Turns a value for each patch into one for each station. A station with no patch follows its neighbours. */
void bl_grain_state_spread(const BlGrainState *grain, const double *of_patches, double *of_stations);
