/* The propellant as a level set in x and r. A grain that is not round gives way to one whose port has the
 * same area at each x. */
#pragma once

#include "ballistics/grain-state.h"
#include "flow/channel.h"

typedef struct {
  float depth;   /* about the distance into the propellant; negative outside */
  float shelter; /* from inhibited surface. It equals the depth where that is the nearest surface */
} FlowGrainSample;

typedef struct {
  bool round; /* of itself */
  int planes;
  double length, radius; /* covered by the samples */
  FlowGrainSample *samples;
} FlowRoundGrain;

FlowRoundGrain flow_round_grain_new(const BlGrainState *grain, const FlowChannel *channel);
void flow_round_grain_clear(FlowRoundGrain *round);

double flow_round_grain_depth(const FlowRoundGrain *round, BlVec point);
/* Whether the surface nearest to a point burns. */
bool flow_round_grain_burns(const FlowRoundGrain *round, BlVec point);

/* A value of each station, interpolated between their middles. */
double flow_station_value(const BlGrainState *grain, const double *values, double x);
