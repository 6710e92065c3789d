/* Solving a motor's core flow on all the ranks of an MPI job. This is a library of its own, which only
 * burnline-flow links. Every rank makes every call, with the same arguments, and gets the same answer. */
#pragma once

#include <burnline/flow-field.h>
#include <burnline/run.h>

/* Once each, round all the rest. */
void bl_flow_start(void);
void bl_flow_end(void);

/* True on one rank, which should do the writing. */
bool bl_flow_leads(void);
/* Whether all ranks are `done`. If not, each receives the first one's error. */
bool bl_flow_agree(bool done, BlError *error);

typedef struct BlFlowRun BlFlowRun;

/* `settings` is a part of bl_flow_settings_spec(). `checkpoint` may be NULL, and may come from any number of
 * ranks. Nothing is borrowed. */
BlFlowRun *bl_flow_run_new(const BlMotor *motor, const BlPart *settings, const BlFlowField *checkpoint,
                           BlJob *job, BlError *error);
void bl_flow_run_free(BlFlowRun *run);

/* One iteration; or, of a pulse, one step in time. A run that has failed can only be freed. */
BlStep bl_flow_run_step(BlFlowRun *run, BlError *error);
/* The flow as it stands. The caller owns it. */
BlFlowField *bl_flow_run_field(const BlFlowRun *run);
