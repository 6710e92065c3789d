/* The propellant as a level set in x and r. A grain that is not round gives way to one whose port has the
 * same area at each x. */
#pragma once

#include "ballistics/grain-state.h"
#include "field/channel.h"

typedef struct {
  float depth;   /* about the distance into the propellant; negative outside */
  float shelter; /* from inhibited surface. It equals the depth where that is the nearest surface */
} FlowGrainSample;

/* With `web` burnt, in a motor of that `radius`. */
FlowGrainSample flow_grain_sample(BlFieldSample field, double web, double radius);
/* Whether the nearest surface burns. */
bool flow_grain_sample_burns(FlowGrainSample sample, double radius);

typedef struct {
  bool round; /* of itself */
  int planes;
  double length, radius; /* covered by the samples */
  FlowGrainSample *samples;
} FlowRoundGrain;

/* `webs` are the stations'. */
FlowRoundGrain flow_round_grain_new(const BlGrainState *grain, const double *webs,
                                    const FlowChannel *channel);
void flow_round_grain_clear(FlowRoundGrain *round);

FlowGrainSample flow_round_grain_at(const FlowRoundGrain *round, BlVec point);

/* A value of each station, interpolated between their middles. */
double flow_station_value(const BlGrainState *grain, const double *values, double x);
