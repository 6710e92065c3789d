/* Runs a study in the background, and keeps a digest of it in step as rows arrive.
 *
 * Signal "changed" (): there is a new digest, or none. */
#pragma once

#include <burnline/study.h>

#include "model/bl-workspace.h"

#define BL_TYPE_SURVEY (bl_survey_get_type())
G_DECLARE_FINAL_TYPE(BlSurvey, bl_survey, BL, SURVEY, GObject)

/* All is NULL before the first row. The statistics of many rows are slow, so these are made off the main
 * thread too. */
typedef struct {
  BlStudy *study;
  BlPlot *plot;
  char **findings;
  BlAlerts *alerts;
} BlDigest;

BlSurvey *bl_survey_new(BlWorkspace *workspace);

/* Takes `study`, which must have been made from the document's motor. */
void bl_survey_start(BlSurvey *self, BlStudy *study);
/* The rows so far stay. */
void bl_survey_stop(BlSurvey *self);
bool bl_survey_is_running(BlSurvey *self);
/* Whether the document's motor is still the one studied. */
bool bl_survey_is_current(BlSurvey *self);
/* Why the last study ended early, borrowed; or NULL. */
const BlError *bl_survey_get_fault(BlSurvey *self);

/* The digest plots the curves, or else `figure`. */
void bl_survey_ask(BlSurvey *self, bool curves, BlFigure figure);
/* Borrowed until the next signal. The caller may steal the plot. */
BlDigest *bl_survey_get_digest(BlSurvey *self);

/* Writes the rows so far as CSV, in the background, and tells the user the outcome. */
void bl_survey_export(BlSurvey *self, const char *path);
