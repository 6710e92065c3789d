/* A flow on one mesh, and the implicit iteration that solves it. Every call is collective.
 *
 * The gas's equations are those of the whole mixture, with the particles' load and slip held still. That
 * leaves out the stiff drag between the phases, which cancels in the sum. */
#pragma once

#include "flow/matrix.h"
#include "flow/problem.h"

#include <burnline/error.h>

typedef struct {
  double of[FLOW_GAS_COUNT];
} FlowGas;

typedef struct {
  BlVec of[FLOW_GAS_COUNT];
} FlowSlopes;

/* The particles on one side of a face. */
typedef struct {
  double load, warmth, slip[3];
  double drift; /* the gas's density times their slip through the face */
} FlowCarried;

/* What last crossed a face or a rim, for each unit of area. */
typedef struct {
  FlowGas flux; /* of the mixture; but the mass is the gas's alone */
  FlowGas sides[2];
} FlowCrossing;

/* Imbalances summed over the cells, as shares of the flow through the domain. */
typedef struct {
  double gas, turbulence, particles;
} FlowResiduals;

typedef struct FlowWork FlowWork;

struct FlowSolver {
  const FlowProblem *problem; /* borrowed */
  const FlowFluid *fluid;
  FlowMesh *mesh;
  FlowBoundary *boundaries; /* one a rim */

  FlowGas *gas;
  double *scalars[FLOW_COUNT]; /* those from FLOW_K on */
  FlowSlopes *slopes;
  double *fadings; /* the share of each cell's slopes that a shock takes away */
  bool *flat;      /* the cells that have lost their slopes for good, by holding up the solution */
  FlowCrossing *crossings, *rim_crossings;
  FlowCarried (*carried)[2], *rim_carried; /* NULL without particles */
  double *eddy_viscosity, *wall_distance;
  int *nearest_wall; /* counted through all ranks' walls */
  double *friction;  /* of each rim: shear stress for each unit of the cell's speed along it */

  /* In time, d(content)/dt = rate (content - history). The rate is zero in steady flow. */
  double rate;
  FlowState *history;
  FlowState *earlier; /* the contents one step ago, or NULL */
  double last_step;

  double courant;
  double mixing;   /* the fluid's, until eddies hold up the solution */
  double *inertia; /* each cell's volume over its step in pseudo-time */
  FlowResiduals residuals;
  double throughput; /* kg/s */
  long iterations, linear_steps;
  FlowWork *work;
  FlowMatrix *scalar_matrix;
};

/* Starts from the problem's own first state. */
FlowSolver *flow_solver_new(const FlowProblem *problem, const FlowPlan *plan);
void flow_solver_free(FlowSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FlowSolver, flow_solver_free)

/* These two are not collective. After setting states, call flow_solver_refresh(). */
FlowState flow_solver_state(const FlowSolver *solver, int cell);
void flow_solver_set_state(FlowSolver *solver, int cell, const FlowState *state);
/* Works out everything that follows from the states. */
void flow_solver_refresh(FlowSolver *solver);

/* One step in pseudo-time. It fails, leaving the last good state, if the flow diverges. */
bool flow_solver_iterate(FlowSolver *solver, BlError *error);
/* The largest of the residuals. */
double flow_solver_residual(const FlowSolver *solver);
/* Iterates until that is below `tolerance`, or `most` times. */
bool flow_solver_converge(FlowSolver *solver, double tolerance, int most, BlError *error);

/* Sets up a step in real time, for iterations to solve: the second-order backward formula, or the first-order
 * one on a new mesh. */
void flow_solver_begin_step(FlowSolver *solver, double step);

/* ---- The parts of an iteration ---- */

/* The net outflow of each cell, with dimension + 2 numbers a cell. It brings the copies in `gas` up to date
 * and fills the slopes; with `record`, the crossings too. */
void flow_residual(FlowSolver *solver, FlowGas *gas, double *residual, bool record);
/* Its derivative with first-order fluxes, with the inertia added. */
void flow_jacobian(const FlowSolver *solver, FlowMatrix *matrix);

FlowWork *flow_work_new(const FlowSolver *solver);
void flow_work_free(FlowWork *work);

void flow_turbulence_start(FlowSolver *solver);
/* Fills the eddy viscosity, and the walls' friction in any viscous flow. */
void flow_turbulence_refresh(FlowSolver *solver);
void flow_turbulence_iterate(FlowSolver *solver);

/* Fills what is carried. */
void flow_particles_refresh(FlowSolver *solver);
void flow_particles_iterate(FlowSolver *solver);
/* Fills what each cell loses of them, in kg/s, beyond its load times what it loses of gas. */
void flow_particles_surplus(const FlowSolver *solver, double *surplus);
/* Their mass flux out through a rim. */
double flow_particles_leaving(const FlowSolver *solver, int rim);
