/* The cross flow that each piece of wall feels.
 *
 * Erosive laws are fitted to a port's mean mass flux, and gas that leaves the propellant has none along the
 * surface itself. So each piece of wall takes the mean over the gas that it faces. With
 *
 *   laplacian(phi[f]) = -f in the gas, and phi[f] = 0 on the walls,
 *
 * the slope of phi[f] at a wall gathers f from all the gas, each point by the chance that a random walk from
 * it ends there. The mean is phi[f] / phi[1]. In a round port or a flat slot it is the mean over the section,
 * whatever the profile; and a fin's slot sees its own flow, not the bore's. */
#pragma once

#include "flow/solver.h"

typedef struct FlowCrossFlow FlowCrossFlow;

/* Borrows the mesh. Collective. */
FlowCrossFlow *flow_cross_flow_new(const FlowMesh *mesh);
void flow_cross_flow_free(FlowCrossFlow *cross);

/* Follows the solver's flow, to within a hundredth of its change since the last call. Collective. */
void flow_cross_flow_update(FlowCrossFlow *cross, const FlowSolver *solver);
/* The size of the mean mass flux along a rim. */
double flow_cross_flow_at(const FlowCrossFlow *cross, int rim);
