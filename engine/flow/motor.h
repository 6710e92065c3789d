/* A motor at one moment, as a flow to be solved. */
#pragma once

#include "ballistics/firing.h"
#include "field/sector.h"
#include "flow/cross-flow.h"
#include "flow/round-grain.h"

#include <burnline/flow-field.h>

/* What the 1D model finds, in equilibrium, for the same grain and throat. */
typedef struct {
  BlChamber chamber;
  BlJet jet;
  double *pressures, *velocities; /* of the stations */
} FlowPrecedent;

/* A rim's part in the burning. */
typedef struct {
  int grain;      /* -1 if it does not burn */
  double stretch; /* the true surface's area for each unit of its own */
  double rate;
  size_t patch; /* this and the next only with local rates */
  double hump;  /* the factor of its place */
} FlowFlame;

typedef struct {
  FlowProblem problem;
  BlFiring *firing; /* borrowed. Its burn rates follow the solver's flow */
  FlowPrecedent precedent;
  FlowChannel channel;
  FlowRoundGrain round;      /* in 2D */
  FlowSector sector;         /* in 3D */
  BlBurnback *surface;       /* in 3D: the field in which the webs give it */
  double *webs;              /* of the stations */
  double copies;             /* of the domain in the whole motor */
  double *pressures;         /* at which the stations last burnt */
  FlowFlame *flames;         /* of each rim of the latest mesh */
  double lit_area;           /* of all ranks' burning rims, stretched, over the true burn area */
  bool local;                /* each flame has its own rate, not its station's */
  bool backfills;            /* as in flow_balance() */
  FlowCrossFlow *cross_flow; /* on the latest mesh, if local rates feel it */
} FlowMotor;

static inline double flow_radius(BlVec point) {
  return hypot(point.y, point.z);
}

/* In 3D the grid is the channel's, turned through the sector. The caller frees the nodes. */
BlVec *flow_motor_turn_nodes(const FlowMotor *motor);
/* The place of a grid's `index`, on the true circles instead of their chords. */
BlVec flow_motor_point(const FlowMotor *motor, const double *index);

/* Solves the firing's 1D equilibrium first. Fails with BL_ERROR_RUN if the nozzle is not choked. With
 * `averaged`, or a round grain that stands in for another, flames have their stations' rates. With
 * `averaged`, all their gas leaves. */
FlowMotor *flow_motor_new(BlFiring *firing, const BlPart *settings, bool averaged, BlError *error);
void flow_motor_free(FlowMotor *motor);

/* Whether the surface nearest to a point is burning propellant. */
bool flow_motor_burns(const FlowMotor *motor, BlVec point);
/* The gas and particles that enter at `speed`. */
FlowState flow_motor_products(const FlowMotor *motor, double pressure, double speed);

/* ---- The burning surface: the problem's `meshed` and `follow` ---- */

void flow_flames_find(void *data, FlowSolver *solver);
void flow_flames_follow(void *data, FlowSolver *solver);

/* The parts of those two for local rates. The stations must already burn at their pressures. */
void flow_local_rates_start(FlowMotor *motor, const FlowMesh *mesh);
void flow_local_rates_follow(FlowMotor *motor, const FlowSolver *solver);
/* Fills a map of the flames' speeds, and returns its numbers for the caller to free. Collective. */
double *flow_local_rates_map(const FlowMotor *motor, const FlowMesh *mesh, BlSpeedMap *map);

/* ---- Results. Each is collective. ---- */

/* Fills both rows of BL_FLOW_FIGURES, but for the impulse and the time. */
void flow_motor_figures(const FlowMotor *motor, const FlowSolver *solver, double *own, double *precedent);
/* Whether the 1D model's jet leaves the nozzle's wall. Not collective. */
bool flow_motor_separates(const FlowMotor *motor);
/* Adds the tables that show the flow. */
void flow_motor_describe(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field);
void flow_motor_trace_2d(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field);
void flow_motor_trace_3d(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field);
