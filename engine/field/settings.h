/* What follows from the solver's settings. */
#pragma once

#include <burnline/flow-field.h>

bool flow_in_3d(const BlPart *settings);
int flow_cells_across(const BlPart *settings);
int flow_finest_level(const BlPart *settings);
double flow_steps(const BlPart *settings);
