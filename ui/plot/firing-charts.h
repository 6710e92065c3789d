/* The plots of a motor's firings. The caller owns each. */
#pragma once

#include <burnline/reconstruction.h>

#include "plot/plot.h"

/* What a `firing` part measured. */
BlPlot *bl_chart_firing(const BlPart *firing, const BlUnitSet *units);
/* Measurements over predictions, on the predictions' clock. `comparisons` ends with NULL. */
BlPlot *bl_chart_comparisons(const BlComparison *const *comparisons, const BlUnitSet *units);
/* Hump, throat and nozzle efficiency against web. */
BlPlot *bl_chart_reconstruction(const BlReconstruction *reconstruction, const BlUnitSet *units);
/* The burn rates found against pressure, with the law through them. */
BlPlot *bl_chart_found_rates(const BlReconstruction *reconstruction, const BlUnitSet *units);
