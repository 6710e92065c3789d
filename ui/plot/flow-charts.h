/* Plots of a flow field. The caller owns each. */
#pragma once

#include "plot/plot.h"

#include <burnline/flow-field.h>

BlPlot *bl_chart_flow_residuals(const BlFlowField *field);
/* Pressure and thrust against time. */
BlPlot *bl_chart_flow_course(const BlFlowField *field, const BlUnitSet *units);
/* The burn rate, and the particles that strike the walls, along the motor. */
BlPlot *bl_chart_flow_wall(const BlFlowField *field, const BlUnitSet *units);
