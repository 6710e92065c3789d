/* The plots of a study, from the rows that it has so far. The caller owns each. */
#pragma once

#include <burnline/study.h>

#include "plot/plot.h"

/* Pressure and thrust against time: a sweep's family, a scatter's bands, or a search's best and first. */
BlPlot *bl_chart_study_curves(const BlStudy *study, const BlUnitSet *units);
/* One figure: against a sweep's input, or as a map over two; a scatter's distribution; or its course through
 * a search. */
BlPlot *bl_chart_study_figure(const BlStudy *study, BlFigure figure, const BlUnitSet *units);
