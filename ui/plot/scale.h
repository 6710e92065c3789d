/* An axis's range and its round ticks. */
#pragma once

#include <burnline/units.h>

/* Covered by data, in SI; empty while low > high. */
typedef struct {
  double low, high;
} BlRange;

BlRange bl_range_empty(void);
/* Ignores a value that is not finite. */
BlRange bl_range_with(BlRange range, double value);

/* The ends and the step are in the unit shown, or in its decades. */
typedef struct {
  const BlUnit *unit; /* may be NULL */
  bool logarithmic;
  double low, high, step;
} BlScale;

/* Exactly over `range`, with at most about `intervals` round steps inside it, and at least two ticks. */
BlScale bl_scale_exact(const BlUnit *unit, bool logarithmic, BlRange range, int intervals);
/* The tightest cover of `range` by exactly `intervals` round steps, which may be 2 or more. */
BlScale bl_scale_rounded(const BlUnit *unit, bool logarithmic, BlRange range, int intervals);

/* 0 at the low end and 1 at the high; NAN for a value that the scale cannot show. */
double bl_scale_share(const BlScale *scale, double si);
double bl_scale_value(const BlScale *scale, double share);

typedef struct {
  double share;
  char text[32];
} BlTick;

enum { BL_MAX_TICKS = 40 };

size_t bl_scale_ticks(const BlScale *scale, BlTick ticks[BL_MAX_TICKS]);
