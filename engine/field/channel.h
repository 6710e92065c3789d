/* The inside of a motor's case and nozzle, and a grid that fits it. The grid's outer side is the nozzle's
 * wall; where the case is narrower than the grid, it is cut out as the grain is. */
#pragma once

#include "ballistics/nozzle.h"

#include <burnline/flow-field.h>

typedef struct {
  double inlet, throat, exit; /* along x */
  double radius;              /* of the grid in the chamber */
  double throat_radius, exit_radius;
  int cells[2];
  int inlet_line; /* the grid's line at the nozzle's inlet */
  double *lines;  /* x of each */
  double *walls;  /* the nozzle's radius at each, from the inlet's on */
  BlVec *nodes;
  const BlProfilePoint *chamber; /* borrowed from the assembly */
  size_t chamber_count;
} FlowChannel;

/* `rounding` is in throat radii, and `across` counts cells. The counts do not change as the throat wears. */
FlowChannel flow_channel_new(const BlAssembly *assembly, const BlNozzle *nozzle, double rounding, int across);
void flow_channel_clear(FlowChannel *channel);

double flow_channel_wall(const FlowChannel *channel, double x);
