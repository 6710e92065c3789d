/* Shows a long job's progress on a terminal, and lets an interrupt stop it cleanly. */
#pragma once

#include <burnline/job.h>

void cli_progress_start(BlJob *job);
void cli_progress_stop(void);
