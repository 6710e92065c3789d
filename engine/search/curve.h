/* A signal against time, joined by straight lines and held beyond its ends. */
#pragma once

#include <burnline/results.h>
#include <glib.h>

typedef struct {
  size_t count;
  double *times, *values;
  double *areas; /* the integral from the first time */
  double peak;
} BlCurve;

/* Each copies at least two rows, whose times must not fall. */
BlCurve bl_curve_new(const double *times, const double *values, size_t count);
BlCurve bl_curve_from_pairs(const double *pairs, size_t rows);
/* A channel that stands at `rest` before and after the run. */
BlCurve bl_curve_from_results(const BlResults *results, BlChannel channel, double rest);
void bl_curve_clear(BlCurve *curve);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BlCurve, bl_curve_clear)

double bl_curve_at(const BlCurve *curve, double time);
/* Unlike a value at one time, this changes smoothly as a jump in the signal moves. */
double bl_curve_mean(const BlCurve *curve, double from, double to);
/* When the integral first reaches `area`. */
double bl_curve_time_of_area(const BlCurve *curve, double area);
/* When the line between two rows passes `level`. */
double bl_curve_crossing(const BlCurve *curve, size_t below, size_t above, double level);

typedef struct {
  double from, to;
} BlSpan;

/* From the first to the last moment at `level`; the whole curve if it is never reached. */
BlSpan bl_curve_above(const BlCurve *curve, double level);
/* The same at 5% of the way from `rest` to the peak. */
BlSpan bl_curve_burn(const BlCurve *curve, double rest);
