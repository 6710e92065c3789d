/* The plots of a motor. The caller owns each. Quantities share an axis where they can; a third quantity
 * starts another panel. */
#pragma once

#include <burnline/results.h>

#include "plot/plot.h"

/* Results to draw dashed, for comparison. */
typedef struct {
  const BlResults *results;
  const char *name;
} BlPinned;

/* Channels against `across`, which is usually BL_CHANNEL_TIME. With no channels, head-end pressure and
 * thrust. `pinned` may be NULL. */
BlPlot *bl_chart_channels(const BlResults *results, BlChannel across, const BlChannel *channels, size_t count,
                          const BlPinned *pinned, size_t pinned_count, const BlUnitSet *units);

/* A stretch of a firing, in seconds. */
typedef struct {
  double from, to;
} BlStretch;

/* Profiles against position at one time. The axes cover the stretch, or with NULL the whole firing, so they
 * hold still in playback. */
BlPlot *bl_chart_profiles(const BlResults *results, const BlProfile *profiles, size_t count, double time,
                          const BlStretch *stretch, const BlUnitSet *units);
/* One profile as a heat map over time and position. `stretch` may be NULL. */
BlPlot *bl_chart_profile_map(const BlResults *results, BlProfile profile, const BlStretch *stretch,
                             const BlUnitSet *units);
/* Each grain's mass, mass flow, mass flux and web against time. */
BlPlot *bl_chart_grains(const BlResults *results, const BlUnitSet *units);

/* Burn area and propellant volume against web. */
BlPlot *bl_chart_burnback(const BlBurnback *burnback, const BlMotor *motor, const BlUnitSet *units);

/* Port area and burning perimeter against position, at several webs. */
BlPlot *bl_chart_port(const BlBurnback *burnback, const BlUnitSet *units);

/* A `propellant` part's burn rate against pressure, dashed where it was not measured. NULL if the part is not
 * valid. */
BlPlot *bl_chart_burn_rate(const BlPart *propellant, const BlUnitSet *units);
