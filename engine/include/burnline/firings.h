/* Static fires: reading a logger's table into a motor's `firing` part, and comparing that with the
 * prediction. */
#pragma once

#include <burnline/results.h>
#include <burnline/sheet.h>

typedef enum { BL_SIGNAL_PRESSURE, BL_SIGNAL_THRUST, BL_SIGNAL_COUNT } BlSignal;

/* Static. Its name is that of the firing's table. */
const BlOutput *bl_signal_output(BlSignal signal);

/* ---- Reading a log ---- */

/* A firing keeps at most this many samples of a signal; more are averaged. */
#define BL_FIRING_MAX_SAMPLES 4000
#define BL_LOG_NO_COLUMN SIZE_MAX

typedef struct {
  size_t index;  /* in the sheet, or BL_LOG_NO_COLUMN */
  char unit[48]; /* a unit, or what a reading of 1 stands for: "psi", "250 psi". Empty if it is not known. */
  bool index_guessed, unit_guessed; /* from the numbers, since the heading does not say */
} BlLogColumn;

typedef enum {
  BL_ZERO_FIND,     /* the level at rest stands for ambient pressure and no thrust */
  BL_ZERO_ABSOLUTE, /* readings are taken as they are */
  BL_ZERO_GAUGE,    /* likewise, with ambient pressure added */
} BlLogZero;

/* How to read a sheet. */
typedef struct {
  BlLogColumn time, signals[BL_SIGNAL_COUNT];
  double sample_rate; /* Hz, in place of a time column; or NAN */
  double from, to;    /* the part of the log to look in, in seconds on its own clock; NAN for its ends */
  BlLogZero zero;
  double ambient_pressure;
  BL_RESERVED;
} BlLogFormat;

/* Reads the headings. Where they are silent, it takes the columns and units that come nearest to `predicted`,
 * or to a usual motor if that is NULL. */
BlLogFormat bl_log_guess(const BlSheet *sheet, const BlResults *predicted);
/* Guesses a column's unit again, after its index has been corrected. `column` is a member of `format`. */
void bl_log_guess_unit(const BlSheet *sheet, const BlResults *predicted, const BlLogFormat *format,
                       BlLogColumn *column);

/* Orders the times, finds the burn and the zero, and trims. Time zero is ignition. Returns a `firing` part,
 * which the caller owns. `notes`, which may be NULL, say all that was read, guessed and changed. */
BlPart *bl_log_import(const BlSheet *sheet, const BlLogFormat *format, const char *name, BlAlerts *notes,
                      BlError *error);

/* ---- Comparing ---- */

/* Whether the firing has the signal, and lets fits use it. */
bool bl_firing_uses(const BlPart *firing, BlSignal signal);

typedef struct BlComparison BlComparison;

/* Simulates the motor as it was for one of its firings, counted from 0, and aligns the two where each first
 * rises to half its mean level. `cache` may be NULL. */
BlComparison *bl_comparison_new(const BlMotor *motor, size_t firing, BlCache *cache, BlJob *job,
                                BlError *error);
void bl_comparison_free(BlComparison *comparison);

/* Borrowed. */
const BlPart *bl_comparison_firing(const BlComparison *comparison);
const BlResults *bl_comparison_results(const BlComparison *comparison);
/* Added to the firing's times, it gives the prediction's. */
double bl_comparison_offset(const BlComparison *comparison);
/* The channel that a signal is compared with. */
BlChannel bl_comparison_channel(const BlComparison *comparison, BlSignal signal);

/* At a time of the prediction's; NAN if the firing lacks the signal. */
double bl_comparison_measured_at(const BlComparison *comparison, BlSignal signal, double time);
double bl_comparison_predicted_at(const BlComparison *comparison, BlSignal signal, double time);
/* Adds what in the firing would mislead a fit or a reconstruction. */
void bl_comparison_warn(const BlComparison *comparison, BlAlerts *alerts);

typedef struct {
  double peak;
  double integral;  /* over time, above ambient: the impulse, for thrust */
  double burn_time; /* between the first and last moments at 5% of the peak above ambient */
} BlTraceFigures;

typedef struct {
  BlTraceFigures measured, predicted;
  /* A fraction of the measured peak, even in time, while the measurement is above 5% of that peak. */
  double rms_error;
  BL_RESERVED;
} BlAgreement;

/* False if the firing lacks the signal. */
bool bl_comparison_agreement(const BlComparison *comparison, BlSignal signal, BlAgreement *agreement);
