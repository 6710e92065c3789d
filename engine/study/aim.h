/* How far a design is from a search's goal, as numbers whose squares are to be made small. */
#pragma once

#include "study/study.h"

enum { BL_AIM_RESIDUALS = 160, BL_AIM_LIMITS = 6, BL_AIM_OUTPUTS = BL_AIM_RESIDUALS + BL_AIM_LIMITS };

/* Fills the residuals, then the limits; and the row's merit and excess. `impulse` is of the order of the
 * designs', and the same for all. */
void bl_aim_measure(const BlStudy *study, const BlResults *results, double impulse, BlStudyRow *row,
                    double *outputs);
