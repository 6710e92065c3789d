/* The statistics of a Monte Carlo study, over the rows that ran. */
#pragma once

#include <burnline/study.h>

typedef struct {
  size_t count;
  double mean, deviation;
  double lowest, low, median, high, highest; /* 95% of the runs lie between `low` and `high` */
  BL_RESERVED;
} BlStatistics;

/* With no runs, the count is zero and the rest NAN. */
BlStatistics bl_scatter_figure(const BlStudy *study, BlFigure figure);
/* Of BL_CHANNEL_HEAD_PRESSURE or BL_CHANNEL_THRUST at one time. */
BlStatistics bl_scatter_channel(const BlStudy *study, BlChannel channel, double time);

#define BL_SCATTER_TIMES 300

/* Times at which to read the channels: up to the end of the longest run, and closer at the start. */
void bl_scatter_times(const BlStudy *study, double times[BL_SCATTER_TIMES]);

typedef struct {
  size_t over, count;
  double chance;
  double low, high; /* Wilson's 95% interval */
  BL_RESERVED;
} BlChance;

/* That the peak pressure passes the motor's limit. */
BlChance bl_scatter_chance(const BlStudy *study);

/* Fills, for each input, the share of a figure's variance that follows it in a straight line. The shares sum
 * to less than 1 by what is not linear. False if the figure never changes, or the runs are too few. */
bool bl_scatter_shares(const BlStudy *study, BlFigure figure, double *shares);
