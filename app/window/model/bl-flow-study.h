/* The flow field of a workspace's motor, solved when the user asks.
 *
 * Signal "field" (): there is another field. Signal "changed" (): anything here has changed. */
#pragma once

#include "model/bl-workspace.h"

#include <burnline/flow-field.h>

#define BL_TYPE_FLOW_STUDY (bl_flow_study_get_type())
G_DECLARE_FINAL_TYPE(BlFlowStudy, bl_flow_study, BL, FLOW_STUDY, GObject)

BlFlowStudy *bl_flow_study_new(BlWorkspace *workspace);

/* Borrowed. The first holds the solver's settings, and the second only "processes". */
BlDocument *bl_flow_study_get_settings(BlFlowStudy *self);
BlDocument *bl_flow_study_get_launch(BlFlowStudy *self);

/* At the timeline's moment. It goes on from a field that was left unfinished, if nothing has changed. */
void bl_flow_study_solve(BlFlowStudy *self);
void bl_flow_study_stop(BlFlowStudy *self);
bool bl_flow_study_is_busy(BlFlowStudy *self);
/* Whether the last solve was ended by the user, here or with the window's Stop. */
bool bl_flow_study_was_stopped(BlFlowStudy *self);

/* Each is borrowed until the next signal, and may be NULL. */
const BlFlowField *bl_flow_study_get_field(BlFlowStudy *self);
const BlError *bl_flow_study_get_error(BlFlowStudy *self);
/* A field stays until a solve gives another, and so outlasts one that fails or is stopped before that. */
bool bl_flow_study_shows_earlier_field(BlFlowStudy *self);
/* Whether the field is of the motor as it now is. */
bool bl_flow_study_is_current(BlFlowStudy *self);

/* Gives the motor's nozzle the efficiency and discharge coefficient found, as one step to undo. */
bool bl_flow_study_can_apply(BlFlowStudy *self);
void bl_flow_study_apply(BlFlowStudy *self);

/* Makes a whole burn the window's run, and pins the one that it replaces. That is done in the background, and
 * given up if the motor changes or another solve starts. */
bool bl_flow_study_can_adopt(BlFlowStudy *self);
void bl_flow_study_adopt(BlFlowStudy *self);
bool bl_flow_study_is_adopting(BlFlowStudy *self);

/* What solving would want; or "". Free it with g_free(). */
char *bl_flow_study_dup_estimate(BlFlowStudy *self);
