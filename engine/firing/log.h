/* The steps from a logger's table to a firing. */
#pragma once

#include <burnline/firings.h>

#include "search/curve.h"

/* What a reading of 1 stands for, in SI. */
bool bl_log_factor(const BlLogColumn *column, BlQuantity quantity, double *factor, BlError *error);
/* Whether a heading says that its pressure is above ambient, as "psig" does. */
bool bl_log_heading_is_gauge(const char *heading);
/* The heading, or else the column's number, for messages. Free it with g_free(). */
char *bl_log_column_name(const BlSheet *sheet, size_t column);

/* One time a row, in seconds, with coarse stamps spread out; NAN where a row has none. The caller frees it.
 */
double *bl_log_times(const BlSheet *sheet, const BlLogFormat *format, BlAlerts *notes, BlError *error);

typedef struct {
  const BlOutput *output;
  BlCurve raw;
  BlCurve smooth; /* without glitches, and with less noise */
  double noise;   /* the standard deviation of a reading */
  double floor;   /* the lower of the levels at the two ends */
  BlSpan burn;
} BlLogTrace;

/* Warns of signs that the sensor or the logger failed. `rest` is the reading that stands for no burn. */
void bl_log_warn_of_faults(const BlLogTrace *trace, double rest, BlAlerts *notes);

/* One signal in SI, in order of time, without gaps or repeats. False if it has fewer than two samples. */
bool bl_log_series(const BlSheet *sheet, const BlLogFormat *format, const double *times, BlSignal signal,
                   BlCurve *series, BlError *error);
