/* Streamlines in 3D: paths from the burning surface, followed through the cells in the grid's own indices. */
#include "flow/motor.h"
#include "flow/snapshot.h"

enum { SEEDS_ROUND = 36, FEWEST_SEEDS = 3, MOST_STEPS = 3000, STEPS_A_PIECE = 4 };

typedef struct {
  uint64_t key; /* of its cell */
  double flow;
} Source;

typedef struct {
  const FlowMotor *motor;
  const GArray *snapshot;
  int level; /* the finest */
} Tracing;

static const FlowRecord *record_at(const Tracing *tracing, const double *index) {
  FlowPlace place = {tracing->level};
  for (int axis = 0; axis < 3; axis++)
    place.at[axis] = (int)ldexp(index[axis], tracing->level);
  return flow_snapshot_find(tracing->snapshot, place);
}

/* The velocity in indices, by Cramer's rule, scaled so that its largest component is 1. */
static BlVec heading(const Tracing *tracing, const double *index, BlVec velocity) {
  BlVec here = flow_motor_point(tracing->motor, index), axes[3];
  for (int axis = 0; axis < 3; axis++) {
    double moved[] = {index[0], index[1], index[2]};
    moved[axis] += 1e-4;
    axes[axis] = bl_vec_sub(flow_motor_point(tracing->motor, moved), here);
  }
  double rates[3];
  for (int axis = 0; axis < 3; axis++)
    rates[axis] = bl_vec_dot(velocity, bl_vec_cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]));
  return bl_vec_scale(flow_vector(rates),
                      1 / fmax(fmax(fabs(rates[0]), fabs(rates[1])), fabs(rates[2]) + 1e-300));
}

/* A step that would end in the solid keeps only its part along the axis. False at the path's end. */
static bool advance(const Tracing *tracing, double *index) {
  const FlowDomain *domain = &tracing->motor->problem.domain;
  BlVec step = bl_vec_scale(
      heading(tracing, index, flow_vector(record_at(tracing, index)->state.of + FLOW_VELOCITY)), 0.25);
  double spokes = domain->cells[2],
         around = domain->ring ? fmod(index[2] + step.z + spokes, spokes) : index[2] + step.z;
  double next[] = {fmax(index[0] + step.x, 0), CLAMP(index[1] + step.y, 0.05, domain->cells[1] - 0.01),
                   CLAMP(around, 0, spokes - 0.01)};
  if (!record_at(tracing, next))
    memcpy(next + 1, index + 1, 2 * sizeof(double));
  if (next[0] >= domain->cells[0] - 0.01 || !record_at(tracing, next))
    return false;
  memcpy(index, next, sizeof next);
  return true;
}

static void follow(const Tracing *tracing, FlowPlace cell, BlFlowField *field) {
  double index[3], piece[6];
  for (int axis = 0; axis < 3; axis++)
    index[axis] = ldexp(cell.at[axis] + 0.5, -cell.level);
  flow_set_vector(piece, flow_motor_point(tracing->motor, index));
  for (int step = 1; step < MOST_STEPS && advance(tracing, index); step++)
    if (step % STEPS_A_PIECE == 0) {
      flow_set_vector(piece + 3, flow_motor_point(tracing->motor, index));
      bl_flow_field_append(field, BL_FLOW_STREAMLINES, piece, 1);
      memcpy(piece, piece + 3, 3 * sizeof(double));
    }
}

static GArray *list_sources(const FlowMotor *motor, const FlowSolver *solver) {
  GArray *sources = g_array_new(FALSE, FALSE, sizeof(Source));
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowRim *rim = &solver->mesh->rims[r];
    Source source = {flow_place_key(solver->mesh->cells[rim->cell].place),
                     rim->area * solver->boundaries[r].mass_flux};
    if (motor->flames[r].grain >= 0)
      g_array_append_val(sources, source);
  }
  sources = flow_gather(sources);
  g_array_sort(sources, flow_compare_keys);
  return sources;
}

/* Each path stands for the same share of the gas. */
void flow_motor_trace_3d(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field) {
  g_autoptr(GArray) snapshot = flow_snapshot_take(solver), sources = list_sources(motor, solver);
  Tracing tracing = {motor, snapshot,
                     flow_key_place(g_array_index(snapshot, FlowRecord, snapshot->len - 1).key).level};
  double total = 0, seeds = fmax(round(SEEDS_ROUND / motor->copies), FEWEST_SEEDS), owed = 0.5;
  for (guint i = 0; i < sources->len; i++)
    total += g_array_index(sources, Source, i).flow;
  for (guint i = 0; i < sources->len; i++) {
    owed += seeds * g_array_index(sources, Source, i).flow / total;
    if (owed >= 1)
      follow(&tracing, flow_key_place(g_array_index(sources, Source, i).key), field);
    owed -= floor(owed);
  }
}
