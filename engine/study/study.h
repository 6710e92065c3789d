/* The inside of a study. */
#pragma once

#include <burnline/study.h>

#include <glib.h>

typedef struct {
  BlInput input;
  GArray *steps; /* a sweep's values */
  BlSpread spread;
  double size;      /* of a scatter's spread */
  double low, high; /* of a search */
} BlFactor;

struct BlStudy {
  BlStudyKind kind;
  BlMotor *motor; /* NULL after a merge */
  BlFactor factors[BL_STUDY_MAX_INPUTS];
  size_t count;
  uint64_t seed;
  double pressure_limit;
  BlGoal goal;
  GPtrArray *rows; /* BlStudyRow, or NULL; a sweep and a scatter have a place for each from the start */
};

void bl_study_set_row_count(BlStudy *study, size_t count);
/* With one value for each input. The caller owns the results. */
BlResults *bl_study_simulate(const BlStudy *study, const double *values, BlCache *cache, BlJob *job,
                             BlError *error);

/* ---- Rows, which are shared by reference ---- */

/* Copies all that `model` points to. */
BlStudyRow *bl_row_copy(const BlStudyRow *model, size_t inputs);
/* From the results, or from `error` if they are NULL. */
BlStudyRow *bl_row_new(const double *values, size_t inputs, const BlResults *results, const BlError *error);
void bl_row_unref(void *row);
/* The row, if it has been run and did not fail. */
const BlStudyRow *bl_study_sound_row(const BlStudy *study, size_t row);

/* Fills in the rows of a search. */
bool bl_study_optimize(BlStudy *study, const BlStudyOptions *options, BlJob *job, BlError *error);
