/* The plots of a motor's acoustics. The caller owns each. Modes are counted from 0. */
#pragma once

#include <burnline/acoustics.h>

#include "plot/plot.h"

/* One mode's pressure and velocity along the motor. */
BlPlot *bl_chart_mode_shape(const BlAcoustics *acoustics, size_t mode, const BlUnitSet *units);
/* Every mode's frequency, and one mode's decay with its shares, against `times`. A moment may be NULL. */
BlPlot *bl_chart_mode_course(BlAcoustics *const *moments, const double *times, size_t count, size_t mode,
                             const BlUnitSet *units);

/* The head-end pressure against time. */
BlPlot *bl_chart_pulse_trace(const BlPulse *pulse, const BlUnitSet *units);
/* Its spectrum, a little beyond the last of the modes, which are marked on it. */
BlPlot *bl_chart_pulse_spectrum(const BlPulse *pulse, const BlAcoustics *acoustics, const BlUnitSet *units);
/* The wave along the motor at the trace's end. */
BlPlot *bl_chart_pulse_wave(const BlPulse *pulse, const BlUnitSet *units);
