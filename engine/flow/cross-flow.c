#include "flow/cross-flow.h"

#include "flow/flux.h"

/* The mass flux is averaged in its parts along, out from and round the axis, so that mirror images agree. */
enum { AXIAL, RADIAL, SWIRL, UNIT, POTENTIALS };
enum { KRYLOV_STEPS = 30, MOST_RESTARTS = 20 };

struct FlowCrossFlow {
  FlowMatrix *matrix;
  double *potentials[POTENTIALS];
  double *weights, *sources, *rest, *change, *space;
  double most; /* the greatest mass flux, which no mean can exceed */
};

static void assemble(FlowMatrix *matrix) {
  const FlowMesh *mesh = matrix->mesh;
  for (int f = 0; f < mesh->face_count; f++) {
    double conductance = mesh->faces[f].area / flow_face_spacing(&mesh->faces[f]);
    for (int s = 0; s < 2; s++) {
      matrix->diagonal[mesh->faces[f].cells[s]] += conductance;
      *flow_matrix_across(matrix, f, s) = -conductance;
    }
  }
  for (const FlowRim *rim = mesh->rims; rim < mesh->rims + mesh->rim_count; rim++)
    if (!rim->mirror)
      matrix->diagonal[rim->cell] += rim->area / rim->distance;
  flow_matrix_factor(matrix);
}

static void multiply(void *data, double *x, double *product) {
  const FlowMatrix *matrix = data;
  flow_halo_exchange(matrix->mesh->halo, x, sizeof(double));
  flow_matrix_multiply(matrix, x, product);
}

static void precondition(void *data, double *right, double *x) {
  const FlowMatrix *matrix = data;
  memcpy(x, right, matrix->mesh->count * sizeof(double));
  flow_matrix_relax(matrix, x);
}

/* Brings a potential nearer to that of the sources, until `tolerance` of its residual is left. */
static void improve(FlowCrossFlow *cross, double *potential, double tolerance) {
  const FlowMesh *mesh = cross->matrix->mesh;
  FlowKrylov krylov = {multiply,    precondition, cross->matrix, cross->weights, mesh->count,
                       mesh->total, KRYLOV_STEPS, tolerance,     cross->space};
  long steps = 0;
  for (int restart = 0; restart < MOST_RESTARTS; restart++) {
    multiply(cross->matrix, potential, cross->rest);
    for (int c = 0; c < mesh->count; c++)
      cross->rest[c] = cross->sources[c] * mesh->cells[c].volume - cross->rest[c];
    double left = flow_krylov_solve(&krylov, cross->rest, cross->change, &steps);
    for (int c = 0; c < mesh->count; c++)
      potential[c] += cross->change[c];
    if (left <= krylov.tolerance)
      return;
    krylov.tolerance /= left;
  }
}

FlowCrossFlow *flow_cross_flow_new(const FlowMesh *mesh) {
  size_t room = (size_t)mesh->total + 1;
  FlowCrossFlow *cross = g_new(FlowCrossFlow, 1);
  *cross = (FlowCrossFlow){flow_matrix_new(mesh, 1), .weights = g_new0(double, room),
                           g_new0(double, room),     g_new0(double, room),
                           g_new0(double, room),     g_new0(double, room *(KRYLOV_STEPS + 3))};
  for (int i = 0; i < POTENTIALS; i++)
    cross->potentials[i] = g_new0(double, room);
  assemble(cross->matrix);
  for (int c = 0; c < mesh->count; c++) {
    cross->weights[c] = 1 / sqrt(cross->matrix->diagonal[c]);
    cross->sources[c] = 1;
  }
  improve(cross, cross->potentials[UNIT], 1e-7);
  return cross;
}

void flow_cross_flow_free(FlowCrossFlow *cross) {
  if (!cross)
    return;
  flow_matrix_free(cross->matrix);
  for (int i = 0; i < POTENTIALS; i++)
    g_free(cross->potentials[i]);
  void *arrays[] = {cross->weights, cross->sources, cross->rest, cross->change, cross->space, cross};
  for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

static BlVec direction(int part, BlVec point) {
  BlVec outward = bl_vec_unit((BlVec){0, point.y, point.z});
  return part == AXIAL ? (BlVec){1} : part == RADIAL ? outward : (BlVec){0, -outward.z, outward.y};
}

/* With the particles, as in the 1D model. */
static BlVec mass_flux(const FlowSolver *solver, int cell) {
  const double *gas = solver->gas[cell].of;
  return bl_vec_scale(flow_vector(gas + FLOW_VELOCITY),
                      flow_density(solver->fluid, gas) * (1 + solver->scalars[FLOW_LOAD][cell]));
}

void flow_cross_flow_update(FlowCrossFlow *cross, const FlowSolver *solver) {
  const FlowMesh *mesh = solver->mesh;
  double most = 0;
  for (int c = 0; c < mesh->count; c++)
    most = flow_greater(most, bl_vec_length(mass_flux(solver, c)));
  cross->most = flow_most(most);
  for (int part = AXIAL; part <= SWIRL; part++) {
    for (int c = 0; c < mesh->count; c++)
      cross->sources[c] = bl_vec_dot(mass_flux(solver, c), direction(part, mesh->cells[c].centre));
    improve(cross, cross->potentials[part], 0.01);
  }
}

double flow_cross_flow_at(const FlowCrossFlow *cross, int r) {
  const FlowRim *rim = &cross->matrix->mesh->rims[r];
  BlVec sum = {0};
  for (int part = AXIAL; part <= SWIRL; part++)
    sum = bl_vec_step(sum, cross->potentials[part][rim->cell], direction(part, rim->centre));
  double along = bl_vec_length(bl_vec_step(sum, -bl_vec_dot(sum, rim->normal), rim->normal));
  return fmin(along / fmax(cross->potentials[UNIT][rim->cell], 1e-300), cross->most);
}
