#include "flow/transport.h"

#include <string.h>

enum { SWEEPS = 2 };

FlowTransport flow_transport_new(const FlowSolver *solver, bool diffuses) {
  size_t cells = (size_t)solver->mesh->total + 1, rims = (size_t)solver->mesh->rim_count + 1;
  return (FlowTransport){solver,
                         g_malloc0_n((size_t)solver->mesh->face_count + 1, sizeof(double[2])),
                         g_new0(double, rims),
                         g_new0(double, rims),
                         diffuses ? g_new0(double, cells) : NULL,
                         g_new0(double, cells),
                         g_new0(double, cells),
                         g_new0(double, cells),
                         g_new0(double, cells),
                         g_new0(double, cells)};
}

void flow_transport_clear(FlowTransport *transport) {
  void *arrays[] = {transport->flows,       transport->rim_flows, transport->rim_values,
                    transport->diffusivity, transport->sink,      transport->source,
                    transport->damping,     transport->residual,  transport->change};
  for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

static double conductance(const FlowTransport *transport, const FlowFace *face) {
  if (!transport->diffusivity)
    return 0;
  return (transport->diffusivity[face->cells[0]] + transport->diffusivity[face->cells[1]]) / 2 * face->area /
         flow_face_spacing(face);
}

/* The residual here is what the cell lacks. */
static void assemble(FlowTransport *transport, const double *values, FlowMatrix *matrix) {
  const FlowMesh *mesh = matrix->mesh;
  for (int c = 0; c < mesh->total; c++) {
    matrix->diagonal[c] = transport->sink[c] + transport->damping[c];
    transport->residual[c] = transport->source[c] - transport->sink[c] * values[c];
  }
  for (int f = 0; f < mesh->face_count; f++) {
    const int *cells = mesh->faces[f].cells;
    double diffusion = conductance(transport, &mesh->faces[f]);
    for (int s = 0; s < 2; s++) {
      double pull = diffusion + fabs(transport->flows[f][!s]);
      matrix->diagonal[cells[s]] += pull;
      *flow_matrix_across(matrix, f, s) = -pull;
      transport->residual[cells[s]] += pull * (values[cells[!s]] - values[cells[s]]);
    }
  }
  for (int r = 0; r < mesh->rim_count; r++) {
    int c = mesh->rims[r].cell;
    matrix->diagonal[c] -= transport->rim_flows[r];
    transport->residual[c] -= transport->rim_flows[r] * (transport->rim_values[r] - values[c]);
  }
}

static void solve(FlowTransport *transport, FlowMatrix *matrix) {
  const FlowMesh *mesh = matrix->mesh;
  g_autofree double *rest = g_new(double, mesh->total + 1);
  flow_matrix_factor(matrix);
  memcpy(transport->change, transport->residual, mesh->count * sizeof(double));
  flow_matrix_relax(matrix, transport->change);
  for (int sweep = 0; sweep < SWEEPS; sweep++) {
    flow_halo_exchange(mesh->halo, transport->change, sizeof(double));
    flow_matrix_multiply(matrix, transport->change, rest);
    for (int c = 0; c < mesh->count; c++)
      rest[c] = transport->residual[c] - rest[c];
    flow_matrix_relax(matrix, rest);
    for (int c = 0; c < mesh->count; c++)
      transport->change[c] += rest[c];
  }
}

double flow_transport_step(FlowTransport *transport, double *values, bool positive) {
  FlowMatrix *matrix = transport->solver->scalar_matrix;
  assemble(transport, values, matrix);
  solve(transport, matrix);
  double sum = 0;
  for (int c = 0; c < matrix->mesh->count; c++) {
    sum += fabs(transport->residual[c]);
    double next = values[c] + transport->change[c];
    values[c] = positive ? flow_greater(next, values[c] / 4) : next;
  }
  flow_halo_exchange(matrix->mesh->halo, values, sizeof(double));
  return flow_sum(sum);
}

void flow_scalar_slopes(const FlowMesh *mesh, const double *values, BlVec *slopes) {
  memset(slopes, 0, mesh->total * sizeof(BlVec));
  for (const FlowFace *face = mesh->faces; face < mesh->faces + mesh->face_count; face++)
    for (int s = 0; s < 2; s++)
      slopes[face->cells[s]] = bl_vec_step(slopes[face->cells[s]],
                                           values[face->cells[1]] - values[face->cells[0]], face->weights[s]);
  flow_halo_exchange(mesh->halo, slopes, sizeof(BlVec));
}
