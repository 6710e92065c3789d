/* Where everything stands for one picture: the hardware, the lens and the cut. It needs no OpenGL, and is in
 * metres in the motor's frame. */
#pragma once

#include "plot/hardware.h"
#include "scene/scene.h"

/* The points p where normal . p > offset. */
typedef struct {
  BlVec normal;
  double offset;
} BlHalfSpace;

typedef struct {
  BlHardware hardware;
  double plume_length;
  BlVec eye, right, up, forward;
  double focal;    /* in half heights of the picture */
  double aspect;   /* width over height */
  double distance; /* from the eye to the target */
  double length;   /* of all that is fitted */
  BlCut cut;
  BlHalfSpace removed[2]; /* what lies in both is cut away */
} BlStage;

/* `motor` may be NULL. Clear the stage afterwards. */
BlStage bl_stage(const BlAssembly *assembly, const BlMotor *motor, const BlSceneLook *look, double aspect);
/* The half of the hardware that faces the eye is cut away. */
BlStage bl_stage_of_flow(const BlFlowField *field, BlCamera camera, double aspect);
void bl_stage_clear(BlStage *stage);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BlStage, bl_stage_clear)

bool bl_stage_removes(const BlStage *stage, BlVec point);

/* Places in the picture are measured from its middle, rightward and upward, in half heights. */

/* Moves the camera that the stage was made for, so that the motor slides by (x, y) in the picture. */
void bl_stage_pan(const BlStage *stage, BlCamera *camera, double x, double y);
/* The facet seen at a place; false over a cut face or the background. */
bool bl_stage_pick(const BlStage *stage, const BlAssembly *assembly, double x, double y, size_t *facet);
