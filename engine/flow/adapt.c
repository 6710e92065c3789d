/* Each criterion is a change across one cell, so that it halves as a smooth flow is refined but not at a
 * shock. */
#include "flow/snapshot.h"
#include "flow/transport.h"

enum { CRITERIA = 6 };
/* A relative change across a cell that is never worth refining. */
static const double negligible = 2e-3;

typedef struct {
  double of[CRITERIA];
} Criteria;

/* The width of the whole cell: the side of a square or cube of its size. */
static double cell_width(const FlowMesh *mesh, const FlowCell *cell) {
  return pow((cell->hoop > 0 ? cell->hoop : cell->volume) / cell->fraction, 1.0 / mesh->dimension);
}

static void judge_velocity(const FlowSlopes *slopes, double hoop_rate, double scale, double *criteria) {
  const BlVec *u = slopes->of + FLOW_VELOCITY;
  criteria[1] = scale * fabs(flow_divergence(slopes, hoop_rate));
  criteria[2] = scale * bl_vec_length((BlVec){u[2].y - u[1].z, u[0].z - u[2].x, u[1].x - u[0].y});
}

static void judge_gas(const FlowSolver *solver, Criteria *criteria) {
  for (int c = 0; c < solver->mesh->count; c++) {
    const FlowCell *cell = &solver->mesh->cells[c];
    const double *gas = solver->gas[c].of;
    const BlVec *slopes = solver->slopes[c].of;
    double width = cell_width(solver->mesh, cell);
    criteria[c].of[0] =
        width * bl_vec_distance(bl_vec_scale(slopes[FLOW_PRESSURE], 1 / gas[FLOW_PRESSURE]),
                                bl_vec_scale(slopes[FLOW_TEMPERATURE], 1 / gas[FLOW_TEMPERATURE]));
    judge_velocity(&solver->slopes[c], flow_hoop_rate(cell, gas), width / flow_sound(solver->fluid, gas),
                   criteria[c].of);
  }
}

/* Where there are next to no particles, what they do is of no account. */
static void judge_particles(const FlowSolver *solver, Criteria *criteria) {
  const FlowMesh *mesh = solver->mesh;
  size_t room = (size_t)mesh->total + 1;
  g_autofree BlVec *slopes = g_new(BlVec, 4 * room);
  for (int i = 0; i < 4; i++)
    flow_scalar_slopes(mesh, solver->scalars[i < 3 ? FLOW_SLIP + i : FLOW_LOAD], slopes + i * room);
  for (int c = 0; c < mesh->count; c++) {
    double width = cell_width(mesh, &mesh->cells[c]), load = solver->scalars[FLOW_LOAD][c],
           typical = solver->fluid->particle_load;
    FlowSlopes theirs = solver->slopes[c];
    for (int i = 0; i < 3; i++)
      theirs.of[FLOW_VELOCITY + i] = bl_vec_add(theirs.of[FLOW_VELOCITY + i], slopes[i * room + c]);
    double hoop_rate = (solver->gas[c].of[FLOW_VELOCITY + 1] + solver->scalars[FLOW_SLIP + 1][c]) *
                       mesh->cells[c].hoop / mesh->cells[c].volume;
    criteria[c].of[3] = width * bl_vec_length(slopes[3 * room + c]) / (load + typical);
    judge_velocity(&theirs, hoop_rate,
                   width / flow_sound(solver->fluid, solver->gas[c].of) * fmin(load / typical, 1),
                   criteria[c].of + 3);
  }
}

/* Each cell's strongest criterion, over the threshold. The mean is by size, so refining does not move it
 * much. */
static double *find_strengths(const FlowSolver *solver, double threshold) {
  const FlowMesh *mesh = solver->mesh;
  g_autofree Criteria *criteria = g_new0(Criteria, mesh->count + 1);
  judge_gas(solver, criteria);
  if (solver->carried)
    judge_particles(solver, criteria);
  double sums[CRITERIA + 1] = {0}, *strengths = g_new0(double, mesh->total + 1);
  for (int c = 0; c < mesh->count; c++) {
    double size = ldexp(1, -mesh->dimension * mesh->cells[c].place.level);
    for (int i = 0; i < CRITERIA; i++)
      sums[i] += size * criteria[c].of[i] * criteria[c].of[i];
    sums[CRITERIA] += size;
  }
  flow_sum_all(sums, CRITERIA + 1);
  for (int c = 0; c < mesh->count; c++)
    for (int i = 0; i < CRITERIA; i++)
      strengths[c] =
          fmax(strengths[c], criteria[c].of[i] / (threshold * sqrt(sums[i] / sums[CRITERIA]) + negligible));
  return strengths;
}

static void widen(const FlowMesh *mesh, double *strengths) {
  flow_halo_exchange(mesh->halo, strengths, sizeof(double));
  g_autofree double *before = g_memdup2(strengths, (mesh->total + 1) * sizeof(double));
  for (const FlowFace *face = mesh->faces; face < mesh->faces + mesh->face_count; face++)
    for (int s = 0; s < 2; s++)
      strengths[face->cells[s]] = fmax(strengths[face->cells[s]], before[face->cells[!s]]);
}

GArray *flow_adapt(const FlowSolver *solver, const FlowAdaptation *adaptation) {
  g_autofree double *strengths = find_strengths(solver, adaptation->threshold);
  if (adaptation->margin)
    widen(solver->mesh, strengths);
  GArray *splits = g_array_new(FALSE, FALSE, sizeof(uint64_t));
  for (int c = 0; c < solver->mesh->count; c++) {
    FlowPlace block = flow_place_block(solver->mesh->cells[c].place);
    int wanted = MIN(block.level + (strengths[c] > 1         ? 1
                                    : strengths[c] > 1.0 / 3 ? 0
                                                             : -1),
                     adaptation->most_level);
    while (block.level >= MAX(wanted, 0))
      block = flow_place_parent(block);
    flow_splits_add(splits, block);
  }
  flow_splits_sort(splits);
  splits = flow_gather(splits);
  flow_splits_sort(splits);
  return splits;
}
