/* The background job that runs burnline-flow as a child process, and reads its checkpoints as they come. */
#pragma once

#include "model/bl-worker.h"

#include <burnline/flow-field.h>

/* Owns each of its members. */
typedef struct {
  char *program;
  BlMotor *motor;
  BlPart *settings;
  int processes;
  BlFlowField *field; /* to resume from, or NULL; and then the latest */
} BlFlowProcess;

void bl_flow_process_free(void *process);

/* Publishes each BlFlowField. A flow that ends unconverged is a result, not a failure. */
bool bl_flow_process_run(void *process, BlWork *work, BlError *error);
