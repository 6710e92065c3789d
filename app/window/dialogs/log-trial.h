/* One background attempt at reading a log as a firing. */
#pragma once

#include <burnline/firings.h>

#include "model/bl-worker.h"

/* Owns each of its members; any but the path may be NULL. */
typedef struct {
  char *path;
  BlResults *predicted;
  struct BlSharedSheet *sheet; /* read once for each decimal mark, and shared by later attempts */
  char mark;
  BlLogFormat format; /* its columns are guessed when the sheet is read */
  BlAlerts *notes;
  BlPart *firing;
} BlLogTrial;

/* An attempt with the file and format of `last`. `mark` is as BlSheetOptions has it. */
BlLogTrial *bl_log_trial_next(const BlLogTrial *last, char mark);
void bl_log_trial_clear(BlLogTrial *trial);
void bl_log_trial_free(void *trial);

bool bl_log_trial_run(void *trial, BlWork *work, BlError *error);
/* Borrowed; NULL if the file could not be read. */
const BlSheet *bl_log_trial_sheet(const BlLogTrial *trial);
