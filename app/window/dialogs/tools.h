/* Tools that change a motor toward an aim. Each declares its questions as a part, so that forms can ask them.
 */
#pragma once

#include <burnline/alerts.h>
#include <burnline/job.h>
#include <burnline/motor.h>

/* What a tool works on. All is borrowed. */
typedef struct {
  BlMotor *motor;
  const BlPart *answers;
  const char *path; /* of the selected part */
  const char *file; /* for a tool that reads one */
  BlAlerts *notes;
  BlJob *job;
} BlToolTask;

typedef struct {
  BlPartSpec questions; /* with the tool's name, title and explanation */
  /* Sets the answers to start from. May be NULL. */
  void (*suggest)(BlPart *answers, const BlMotor *motor);
  /* Off the main thread. */
  bool (*apply)(const BlToolTask *task, BlError *error);
  const char *shows; /* the part to select afterwards; or NULL */
} BlTool;

/* Static; there must be one of that name. */
const BlTool *bl_tool_named(const char *name);
