/* A motor's axial acoustic modes, and its answer to a pulse or a forcing at the head end.
 *
 * The burn rate is held fixed here. So the decay rates are the damping that the gas flow offers, and no
 * verdict on stability: what the propellant's response drives, and what particles damp, are left out. */
#pragma once

#include <burnline/burnback.h>

enum { BL_MOST_MODES = 20 };

typedef struct {
  double web;             /* burnt everywhere; BL_CHANNEL_WEB gives it for a moment of a run */
  double throat_diameter; /* NAN for the nozzle's first */
  size_t modes;           /* from 1 to BL_MOST_MODES */
  bool slip;              /* gas enters with the wave's own velocity, so there is no flow turning */
  BL_RESERVED;
} BlAcousticsOptions;

/* Five modes at web 0, without slip. */
BlAcousticsOptions bl_acoustics_options(void);

/* Translated: the caveat above, to show beside any decay rate. */
const char *bl_acoustics_caveat(void);

/* ---- Modes ---- */

/* Amplitude falls as exp(-decay t). */
typedef struct {
  double frequency;
  double decay;         /* 1/s; the sum of the next two */
  double nozzle_decay;  /* the decay that is left with slip */
  double turning_decay; /* the rest; zero with slip */
  /* The shape at `positions`. Pressure is 1 at its largest; velocity is times rho c, on the same scale.
   * Each is the part in phase with its standing wave. */
  double *pressure, *velocity;
  BL_RESERVED;
} BlMode;

/* Owned by the caller; read-only. */
typedef struct {
  double web;
  double mean_pressure; /* at the head end */
  size_t mode_count;    /* as asked, unless the port is too short or too fast to hold that many */
  BlMode *modes;        /* by rising frequency */
  size_t point_count;
  double *positions; /* from the head of the gas to the throat */
} BlAcoustics;

/* Takes some milliseconds. Fails where the nozzle is not choked or nothing burns. */
BlAcoustics *bl_acoustics_new(const BlMotor *motor, const BlBurnback *burnback,
                              const BlAcousticsOptions *options, BlError *error);
void bl_acoustics_free(BlAcoustics *acoustics);

typedef struct {
  size_t count;
  BlAcoustics **moments; /* by rising web */
} BlAcousticsSweep;

/* At `steps` even webs through the burn, leaving out those at which the nozzle is not choked. The options'
 * web is not used. */
BlAcousticsSweep *bl_acoustics_sweep(const BlMotor *motor, const BlBurnback *burnback,
                                     const BlAcousticsOptions *options, size_t steps, BlJob *job,
                                     BlError *error);
void bl_acoustics_sweep_free(BlAcousticsSweep *sweep);

/* ---- A pulse or a forcing, in the unsteady 1D model ---- */

typedef struct {
  double web, throat_diameter; /* as above */
  bool forcing;                /* a sine wave throughout, in place of one short pulse */
  double amplitude;            /* of the wave sent in, as a share of the mean pressure; up to 0.5 */
  double frequency;            /* of the forcing; NAN for the first mode's */
  double duration;             /* NAN for 40 periods of the first mode; at most 1000 of them */
  size_t cells;                /* from 20 to 5000 */
  BL_RESERVED;
} BlPulseOptions;

/* A pulse of 1% at web 0, on 200 cells. */
BlPulseOptions bl_pulse_options(void);

/* Owned by the caller; read-only. Pressures are departures from the undisturbed flow. */
typedef struct {
  double mean_pressure; /* at the head end */
  size_t sample_count;
  double *times, *pressures; /* at the head end, evenly spaced */
  size_t line_count;
  double *frequencies, *amplitudes; /* the trace's spectrum, under a Hann window */
  size_t point_count;
  double *positions, *last_pressures; /* along the port, at the last sample */
} BlPulse;

/* Takes some tenths of a second by default. */
BlPulse *bl_pulse_new(const BlMotor *motor, const BlBurnback *burnback, const BlPulseOptions *options,
                      BlJob *job, BlError *error);
void bl_pulse_free(BlPulse *pulse);
