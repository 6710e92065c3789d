/* A whole flow, held alike by every rank and tied to no partition: what passes from one mesh to the next, and
 * what a checkpoint keeps. Every call is collective. */
#pragma once

#include "flow/solver.h"

typedef struct {
  uint64_t key;
  double volume;
  FlowState state;
} FlowRecord;

/* The FlowRecords of all cells, sorted by key. */
GArray *flow_snapshot_take(const FlowSolver *solver);
/* The record at a place or above it, borrowed; or NULL. Not collective. */
const FlowRecord *flow_snapshot_find(const GArray *snapshot, FlowPlace place);
/* The blocks that were split in its mesh, as FlowPlan wants them. Not collective. */
GArray *flow_snapshot_splits(const GArray *snapshot);
/* Gives each cell the state of the record that covers it, or the conserved mean of those that it covers. A
 * cell that was solid takes after its neighbours. */
void flow_snapshot_restore(const GArray *snapshot, FlowSolver *solver);

/* Adds a block and all its ancestors to a list of splits; sorts such a list and drops its repeats. */
void flow_splits_add(GArray *splits, FlowPlace block);
void flow_splits_sort(GArray *splits);

typedef struct {
  int most_level;
  /* A block is split where its strongest criterion is this many times the criterion's root mean square, and
   * joined again below a third of that. */
  double threshold;
  bool margin; /* also splits the neighbours, for a feature that moves */
} FlowAdaptation;

/* The splits that suit the flow, by the density gradient, divergence and curl of each phase (Sachdev 28, 29).
 */
GArray *flow_adapt(const FlowSolver *solver, const FlowAdaptation *adaptation);

/* The same flow on a new mesh, of the same problem or another on the same grid. Frees `old`. */
FlowSolver *flow_solver_remesh(FlowSolver *old, const FlowProblem *problem, const FlowPlan *plan);
/* The same after the embedded boundary has moved by less than a cell, set up for the `step` in time that
 * moved it. Mass, momentum and energy carry over exactly. Cut blocks must keep their level. */
FlowSolver *flow_solver_move(FlowSolver *old, const FlowPlan *plan, double step);
