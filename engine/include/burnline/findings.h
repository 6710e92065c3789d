/* What was learnt, worded for people: a label, then its text, and so on up to a NULL. A label with an empty
 * text is a heading. Free the list with g_strfreev(). */
#pragma once

#include <burnline/fit.h>
#include <burnline/reconstruction.h>
#include <burnline/study.h>

char **bl_comparison_findings(const BlComparison *comparison, const BlUnitSet *units);
char **bl_fit_findings(const BlFit *fit, const BlUnitSet *units);
char **bl_reconstruction_findings(const BlReconstruction *reconstruction, const BlUnitSet *units);
/* A scatter's spread, and what moves `figure`; or a search's best. A sweep has only its rows. */
char **bl_study_findings(const BlStudy *study, BlFigure figure, const BlUnitSet *units);

/* The figures that sum a run up, ending with BL_FIGURE_COUNT. Static. */
const BlFigure *bl_study_usual_figures(void);
