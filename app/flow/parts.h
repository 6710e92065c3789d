/* The parts of burnline-flow. Each has options of its own. */
#pragma once

#include "command.h"

#include <burnline/flow.h>

/* One option for each of the solver's settings. */
void flow_add_setting_options(GOptionContext *context);
/* The caller frees them. */
BlPart *flow_read_settings(CliCall *call);

extern const GOptionEntry flow_solving_options[], flow_output_options[];

/* On all ranks. The caller owns the field. */
BlFlowField *flow_solve(CliCall *call, const BlMotor *motor, const BlPart *settings);

/* Before any work is done. */
bool flow_check_outputs(CliCall *call);
/* Whether they need a whole burn, and its motor. */
bool flow_exports_run(void);
/* Writes the files asked for, and prints the figures. */
bool flow_write_outputs(CliCall *call, const BlFlowField *field, const BlMotor *motor);
bool flow_write_estimate(CliCall *call, const BlMotor *motor, const BlPart *settings);
