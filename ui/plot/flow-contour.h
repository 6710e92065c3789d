/* The inner wall of the case and nozzle in which a flow field was solved. */
#pragma once

#include "plot/hardware.h"

#include <burnline/flow-field.h>

/* The motor's length in x, and its radius in y. */
BlVec bl_flow_extent(const BlFlowField *field);
/* The x where the chamber ends and the nozzle begins. */
double bl_flow_inlet(const BlFlowField *field);

/* The whole wall as BlRing, with no outside. The caller unrefs it. */
GArray *bl_flow_rings(const BlFlowField *field);
/* For a field that the solver has filled. Clear the result afterwards. */
BlHardware bl_flow_hardware(const BlFlowField *field);
