/* Opening the motor that a command names, with --set applied. */
#pragma once

#include "command.h"

extern const GOptionEntry cli_motor_options[];

/* Whether any of them that changes the motor was given. */
bool cli_changes_motor(void);

/* Whether the path is "-" or ends in .burn. */
bool cli_is_motor_output(const char *path);
/* Refuses any other path, since it may be an input named in the wrong place; and, if the motor is `fresh`
 * instead of a change to a file, one that exists. */
bool cli_check_motor_output(CliCall *call, const char *path, bool fresh);

/* Applies --set and the like, and checks the motor. */
bool cli_adjust_motor(CliCall *call, BlMotor *motor);
/* The first operand, adjusted. The caller frees it. */
BlMotor *cli_open_motor(CliCall *call);

/* Opens the motor and computes as much as `needs`, into `what`. Release it even on failure. */
bool cli_compute(CliCall *call, BlExportNeed needs, BlExport *what);
/* The same for a moment given by --time or --web, either of which may be NULL. A time runs the motor, and
 * gives its web and throat then; a web is only read. */
bool cli_compute_moment(CliCall *call, const char *time_text, const char *web_text, BlExport *what,
                        double *web, double *throat);
void cli_release(BlExport *what);
