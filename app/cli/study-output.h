/* What every study prints and writes. */
#pragma once

#include "command.h"

#include <burnline/study.h>

extern const GOptionEntry cli_study_options[];

/* Checks those options, before any work is done. */
bool cli_check_study_outputs(CliCall *call);
bool cli_write_study(CliCall *call, const BlStudy *study);
bool cli_study_has_outputs(void);
