/* What a run produced: immutable, and shared by reference. Everything is SI. */
#pragma once

#include <burnline/burnback.h>

typedef struct BlResults BlResults;

/* A row of a table of outputs. Static. Pass the label and help through bl_translate(). */
typedef struct {
  const char *name; /* in CSV and JSON, with its unit: "head_pressure_pa" */
  BlQuantity quantity;
  const char *label;
  const char *help;
} BlOutput;

/* Values against time. */
typedef enum {
  BL_CHANNEL_TIME,
  BL_CHANNEL_HEAD_PRESSURE,
  BL_CHANNEL_NOZZLE_PRESSURE,
  BL_CHANNEL_THRUST,
  BL_CHANNEL_MASS_FLOW,
  BL_CHANNEL_BURN_AREA,
  BL_CHANNEL_KN,
  BL_CHANNEL_BURN_RATE,
  BL_CHANNEL_WEB,
  BL_CHANNEL_PORT_MACH,
  BL_CHANNEL_MASS_FLUX,
  BL_CHANNEL_PROPELLANT_MASS,
  BL_CHANNEL_CENTRE_OF_GRAVITY,
  BL_CHANNEL_IMPULSE,
  BL_CHANNEL_GAS_GENERATION,
  BL_CHANNEL_IGNITER_FLOW,
  BL_CHANNEL_EXPELLED_MASS,
  BL_CHANNEL_GAS_MASS,
  BL_CHANNEL_PROPELLANT_VOLUME,
  BL_CHANNEL_FREE_VOLUME,
  BL_CHANNEL_BURNING_PERIMETER,
  BL_CHANNEL_PORT_AREA,
  BL_CHANNEL_EQUILIBRIUM_PRESSURE,
  BL_CHANNEL_TEMPERATURE,
  BL_CHANNEL_GAS_DENSITY,
  BL_CHANNEL_C_STAR,
  BL_CHANNEL_THRUST_COEFFICIENT,
  BL_CHANNEL_EXIT_PRESSURE,
  BL_CHANNEL_EXIT_VELOCITY,
  BL_CHANNEL_THROAT_DIAMETER,
  BL_CHANNEL_AXIAL_INERTIA,
  BL_CHANNEL_TRANSVERSE_INERTIA,
  BL_CHANNEL_COUNT,
} BlChannel;

/* Values against time and station. */
typedef enum {
  BL_PROFILE_PRESSURE,
  BL_PROFILE_MACH,
  BL_PROFILE_MASS_FLUX,
  BL_PROFILE_BURN_RATE,
  BL_PROFILE_BASE_RATE,
  BL_PROFILE_EROSIVE_RATE,
  BL_PROFILE_PORT_AREA,
  BL_PROFILE_WEB,
  BL_PROFILE_VELOCITY,
  BL_PROFILE_DENSITY,
  BL_PROFILE_TEMPERATURE,
  BL_PROFILE_LIT,
  BL_PROFILE_SURFACE_TEMPERATURE,
  BL_PROFILE_COUNT,
} BlProfile;

const BlOutput *bl_channel_output(BlChannel channel);
const BlOutput *bl_profile_output(BlProfile profile);
/* By name; the COUNT value if there is none. */
BlChannel bl_channel_find(const char *name);
BlProfile bl_profile_find(const char *name);

BlResults *bl_results_ref(const BlResults *results);
void bl_results_unref(BlResults *results);

/* Borrowed: what was run. */
const BlMotor *bl_results_motor(const BlResults *results);
const BlBurnback *bl_results_burnback(const BlResults *results);
/* False for a snapshot of a run that had not ended. */
bool bl_results_complete(const BlResults *results);

/* At least one. Time rises strictly. */
size_t bl_results_sample_count(const BlResults *results);
/* One value a sample. Borrowed. */
const double *bl_results_channel(const BlResults *results, BlChannel channel);
/* Interpolated, and held beyond the ends. */
double bl_results_at(const BlResults *results, BlChannel channel, double time);
/* Likewise; fills one value for each station of the burnback. */
void bl_results_profile_at(const BlResults *results, BlProfile profile, double time, double *values);

/* The lowest and highest value of a profile over the whole run, for a scale that holds still. */
void bl_results_profile_range(const BlResults *results, BlProfile profile, double *low, double *high);

/* The burning surface at a time is where the field of the first call (borrowed) has the web that the second
 * gives for each station. With off-line coupling they are the run's burnback and BL_PROFILE_WEB. */
const BlBurnback *bl_results_surface_field(const BlResults *results);
void bl_results_surface_webs(const BlResults *results, double time, double *webs);

/* Fills the time at which gas first touches the case, for each station; where it has not yet, that of the
 * last sample. */
void bl_results_exposure_times(const BlResults *results, double *times);
