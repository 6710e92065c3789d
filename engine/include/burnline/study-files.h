/* Writing a study's results. */
#pragma once

#include <burnline/csv.h>
#include <burnline/json.h>
#include <burnline/study.h>

/* A row for each design that was run: its inputs, figures, warnings and any reason for failing. */
void bl_study_write_rows(const BlStudy *study, BlCsv *csv);
/* Pressure and thrust against time: a scatter's bands, a search's best, or every curve of a sweep. */
void bl_study_write_curves(const BlStudy *study, BlCsv *csv);
/* Adds its inputs and findings to an open object. */
void bl_study_write_json(const BlStudy *study, BlJson *json);
