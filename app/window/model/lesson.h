/* The background job that learns from a motor's firings, and what it found. */
#pragma once

#include <burnline/findings.h>

#include "model/bl-worker.h"
#include "plot/plot.h"

typedef enum { BL_LESSON_COMPARE, BL_LESSON_FIT, BL_LESSON_RECONSTRUCT, BL_LESSON_COUNT } BlLessonKind;

/* Owns each of its members. Of the last three, the kind fills one. */
typedef struct {
  BlLessonKind kind;
  BlMotor *motor;
  size_t firing; /* to compare with */
  char **names;  /* to fit */
  BlAlerts *alerts;
  BlComparison *comparison;
  BlFit *fit;
  BlReconstruction *reconstruction;
} BlLesson;

/* Takes `names`, which may be NULL. */
BlLesson *bl_lesson_new(BlLessonKind kind, const BlMotor *motor, size_t firing, char **names);
void bl_lesson_free(void *lesson);
/* Moves what a job found into a lesson of the caller's own. */
BlLesson *bl_lesson_steal(BlLesson *lesson);

bool bl_lesson_compute(void *lesson, BlWork *work, BlError *error);

typedef enum { BL_SHOW_CURVES, BL_SHOW_AGAINST_WEB, BL_SHOW_RATES } BlLessonView;

/* Of a computed lesson. The caller owns each. Only a reconstruction has more views than the first. */
BlPlot *bl_lesson_plot(const BlLesson *lesson, BlLessonView view, const BlUnitSet *units);
char **bl_lesson_findings(const BlLesson *lesson, const BlUnitSet *units);
