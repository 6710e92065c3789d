/* The background job of the import dialog: reads meshes, guesses what they are and puts them together. */
#pragma once

#include "model/bl-worker.h"
#include "widgets/bl-autoptr.h"

/* Owns each of its members. */
typedef struct {
  GStrv files;    /* to read first; or NULL */
  BlMotor *motor; /* with one grain, which is a mesh */
  bool guess, size_nozzle;
  bool read; /* the motor has its meshes, whatever else failed */
  BlAlerts *file_notes, *guesses;
  BlAssembly *assembly;
} BlImportTrial;

/* Copies the files, one or two. */
BlImportTrial *bl_import_trial_for_files(const char *const *files);
/* Copies the motor. */
BlImportTrial *bl_import_trial_for_motor(const BlMotor *motor, bool guess, bool size_nozzle);
void bl_import_trial_free(void *trial);
bool bl_import_trial_run(void *trial, BlWork *work, BlError *error);

/* Exchanges the files of grain and case, and forgets what was guessed of them. */
void bl_import_swap(BlMotor *motor);
/* Differs when the guesses must be made again. */
uint64_t bl_import_premises(const BlMotor *motor);
