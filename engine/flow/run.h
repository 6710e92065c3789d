/* The inside of a run: a ladder of ever finer meshes for one moment, and the steps in time that may follow.
 */
#pragma once

#include "field/settings.h"
#include "field/turns.h"
#include "flow/motor.h"
#include "flow/snapshot.h"

#include <burnline/flow.h>

/* All that a checkpoint needs beside the flow and the webs. It is stored as it stands, so it only grows. */
typedef struct {
  double level;      /* the finest that the mesh may have */
  double step;       /* in time; a pulse's first follows the steady flow */
  double spent;      /* iterations on this mesh */
  double iterations; /* in all */
  double shortfall;  /* the worst residual at which a solution was given up; or zero */
  double time, throat;
  double impulses[2]; /* so far, of this flow and of the 1D model */
  double exhausts[2]; /* their thrust over their mass flow, at the last step */
  double separated;   /* how many steps of a burn had a jet that would separate */
  double depth, pace; /* of the last step of a burn: the web burnt, and the speed assumed for it */
} FlowProgress;

struct BlFlowRun {
  BlPart *settings;
  uint64_t origin;
  BlFlowMode mode;
  BlFiring *firing;
  FlowMotor *motor;
  FlowSolver *solver;
  FlowProgress progress;
  BlFlowField *history; /* the residuals, the course and the steps */
  bool averaged;        /* as in flow_turns_are_averaged() */
  bool finished;
};

/* For a mesh of the present level, with more `splits`, which may be NULL. */
FlowPlan flow_run_plan(const BlFlowRun *run, const GArray *splits);
/* Moves the flow to a mesh that suits it, of `motor`, which the run takes. */
bool flow_run_adapt(BlFlowRun *run, FlowMotor *motor, BlError *error);
void flow_run_note_residuals(BlFlowRun *run);
/* Adds a row to the course, and fills the figures that it came from. */
void flow_run_note_course(BlFlowRun *run, double *own);

/* Each takes one step from a converged flow, or finishes the run. */
bool flow_run_pulse(BlFlowRun *run, BlError *error);
bool flow_run_burn(BlFlowRun *run, BlError *error);

/* Adds the tables from which to resume; reads the grain's and the run's state; and then the flow. */
void flow_run_store(const BlFlowRun *run, BlFlowField *field);
bool flow_run_recall(BlFlowRun *run, const BlFlowField *checkpoint, BlError *error);
bool flow_run_resume(BlFlowRun *run, const BlFlowField *checkpoint, BlError *error);

/* To a field that has its figures. */
void flow_run_add_alerts(const BlFlowRun *run, BlFlowField *field);
