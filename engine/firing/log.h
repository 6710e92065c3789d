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

/* One signal in SI, in order of time, without gaps or repeats. False if it has fewer than two samples. */
bool bl_log_series(const BlSheet *sheet, const BlLogFormat *format, const double *times, BlSignal signal,
                   BlCurve *series, BlError *error);
