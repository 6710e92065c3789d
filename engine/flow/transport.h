/* One implicit step of a quantity that a flow carries along:
 *
 *   sum over faces of flow (face value - own value) - diffusion + sink * value = source
 *
 * This is the conservative form less the value times the balance of mass, which keeps it bounded while the
 * flow has not yet converged. */
#pragma once

#include "flow/flux.h"

typedef struct {
  const FlowSolver *solver;
  /* In kg/s. Of a face: from the first cell, not negative, and from the second, not positive. Of a rim:
   * the flow that enters, not positive. */
  double (*flows)[2], *rim_flows;
  double *rim_values;  /* of what enters */
  double *diffusivity; /* of each cell and copy; or NULL */
  double *sink, *source;
  double *damping; /* slows the step without changing the answer */
  double *residual, *change;
} FlowTransport;

/* With every array zero. */
FlowTransport flow_transport_new(const FlowSolver *solver, bool diffuses);
void flow_transport_clear(FlowTransport *transport);

/* Updates `values` and their copies, with upwind face values; a correction to those belongs in the source.
 * Values that are `positive` stay so. Returns the sum of the sizes of all ranks' residuals before the step.
 */
double flow_transport_step(FlowTransport *transport, double *values, bool positive);

/* The slope of `values` in each cell and copy. A mirror is taken to leave them as they are. */
void flow_scalar_slopes(const FlowMesh *mesh, const double *values, BlVec *slopes);
