/* The parts of burnline-flow. Each has options of its own. */
#pragma once

#include "command.h"

#include <burnline/flow.h>

/* One option for each of the solver's settings. */
void flow_add_setting_options(GOptionContext *context);
/* The caller frees them. */
BlPart *flow_read_settings(CliCall *call);

extern const GOptionEntry flow_solving_options[], flow_output_options[];

/* Solves the motor that the call names, on all ranks. The caller frees the field. */
BlFlowField *flow_solve(CliCall *call);

/* Before any work is done. */
bool flow_check_outputs(CliCall *call);
/* Writes the files asked for, and prints the figures. */
bool flow_write_outputs(CliCall *call, const BlFlowField *field);
