/* Opening a motor with the logs that --data names, and reporting how it agrees with them. */
#pragma once

#include "command.h"

#include <burnline/firings.h>

extern const GOptionEntry cli_firing_options[];

/* The first operand, adjusted, with a firing added for each log. The caller frees it. */
BlMotor *cli_open_fired_motor(CliCall *call, BlCache *cache);

/* Adds members to an open object. */
void cli_add_comparison(BlJson *json, const BlComparison *comparison);
/* Writes each of --save, --csv and --plot that was given. `comparisons` ends with NULL. */
bool cli_write_firings(CliCall *call, const BlMotor *motor, const BlComparison *const *comparisons);
/* Checks those options beside a command's own outputs, as cli_check_outputs() does. */
bool cli_check_firing_outputs(CliCall *call, bool json, const char *own, bool *printed);
