/* What the tests of the flow solver share. With "-m thorough" they use the meshes of docs/validation-flow.md,
 * and otherwise coarser ones. */
#pragma once

#include "flow/snapshot.h"
#include "support/support.h"

#define AIR .gamma = 1.4, .constant = 287
static const double air_pressure = 1e5, air_temperature = 300, air_density = 1e5 / (287 * 300.0);
static const double air_sound = 347.188709493843;

/* From `low` to `high`. Each cell along an axis is `growth` times the one before it. */
typedef struct {
  int cells;
  double low, high, growth;
} Axis;

double axis_at(Axis axis, int node);
/* A box; `z` may be left out for 2D. Free the nodes with box_clear(). */
FlowDomain box_domain(Axis x, Axis y, Axis z);
void box_clear(FlowDomain *domain);

/* Asserts that it converges. */
void settle(FlowSolver *solver, double tolerance, int most);
FlowSolver *solve(const FlowProblem *problem, double tolerance, int most);
double total_content(const FlowSolver *solver, int which);

/* Starts MPI and runs the tests that have been added. */
int run_flow_tests(void);
