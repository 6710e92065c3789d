/* A run's state as tables. Cells are named by their place in the grid, so any number of ranks can read them.
 */
#include "flow/run.h"

#include "core/i18n.h"

enum { PROGRESS_SIZE = sizeof(FlowProgress) / sizeof(double) };

typedef struct {
  double level, at[3], volume;
  FlowState state;
} StateRow;

G_STATIC_ASSERT(sizeof(StateRow) == 17 * sizeof(double));

static void copy_history(const BlFlowField *from, BlFlowField *to) {
  static const BlFlowTable tables[] = {BL_FLOW_RESIDUALS, BL_FLOW_COURSE, BL_FLOW_STEPS, BL_FLOW_SPEEDS};
  for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
    bl_flow_field_append(to, tables[i], bl_flow_field_row(from, tables[i], 0),
                         bl_flow_field_rows(from, tables[i]));
}

void flow_run_store(const BlFlowRun *run, BlFlowField *field) {
  FlowProgress progress = run->progress;
  progress.throat = run->firing->nozzle.throat;
  copy_history(run->history, field);
  bl_flow_field_append(field, BL_FLOW_PROGRESS, (const double *)&progress, PROGRESS_SIZE);
  bl_flow_field_append(field, BL_FLOW_WEBS, run->firing->grain->webs, run->firing->grain->patch_count);
  g_autoptr(GArray) snapshot = flow_snapshot_take(run->solver);
  for (guint i = 0; i < snapshot->len; i++) {
    const FlowRecord *record = &g_array_index(snapshot, FlowRecord, i);
    FlowPlace place = flow_key_place(record->key);
    StateRow row = {place.level, {place.at[0], place.at[1], place.at[2]}, record->volume, record->state};
    bl_flow_field_append(field, BL_FLOW_STATES, (const double *)&row, 1);
  }
}

static bool refuse(BlError *error) {
  return bl_fail(error, BL_ERROR_INPUT, _("the checkpoint is of another motor, or of other settings"));
}

/* A moving surface is not stored, but taken through its turns again. */
static bool recall_grain(BlFiring *firing, const BlFlowField *checkpoint) {
  const double *webs = bl_flow_field_row(checkpoint, BL_FLOW_WEBS, 0);
  bool fits = bl_flow_field_rows(checkpoint, BL_FLOW_WEBS) == firing->grain->patch_count;
  if (!firing->grain->front) {
    if (fits)
      bl_grain_state_advance(firing->grain, webs);
    return fits;
  }
  g_autoptr(GArray) turns = flow_turns_read(checkpoint, firing->grain);
  if (!turns || (turns->len > 0 && !fits))
    return false;
  /* A finished burn stands at its last turn. */
  guint count = turns->len - (turns->len > 0 && bl_flow_field_outcome(checkpoint) != BL_FLOW_UNFINISHED);
  for (guint i = 0; i < count; i++) {
    const FlowTurn *turn = &g_array_index(turns, FlowTurn, i);
    if (!flow_turn_follow(firing, turn, i + 1 < turns->len ? turn[1].webs : webs))
      return false;
  }
  return true;
}

bool flow_run_recall(BlFlowRun *run, const BlFlowField *checkpoint, BlError *error) {
  BlFiring *firing = run->firing;
  if (bl_flow_field_origin(checkpoint) != run->origin ||
      bl_flow_field_rows(checkpoint, BL_FLOW_PROGRESS) != PROGRESS_SIZE ||
      !bl_flow_field_is_finite(checkpoint, BL_FLOW_PROGRESS) ||
      !bl_flow_field_is_finite(checkpoint, BL_FLOW_WEBS) ||
      !bl_flow_field_is_finite(checkpoint, BL_FLOW_STATES) || !recall_grain(firing, checkpoint))
    return refuse(error);
  memcpy(&run->progress, bl_flow_field_row(checkpoint, BL_FLOW_PROGRESS, 0), sizeof run->progress);
  firing->time = run->progress.time;
  firing->nozzle.throat = run->progress.throat;
  copy_history(checkpoint, run->history);
  /* One moment may always be taken further. */
  run->finished = run->mode != BL_FLOW_STEADY && bl_flow_field_outcome(checkpoint) != BL_FLOW_UNFINISHED;
  run->progress.shortfall *= run->mode != BL_FLOW_STEADY;
  run->progress.spent = 0;
  return (run->progress.throat > 0 && run->progress.level >= 0 && run->progress.level <= FLOW_MOST_LEVEL) ||
         refuse(error);
}

static bool fits(const FlowDomain *domain, const StateRow *row) {
  bool inside = row->level >= 0 && row->level <= FLOW_MOST_LEVEL;
  for (int axis = 0; inside && axis < 3; axis++)
    inside = row->at[axis] >= 0 && row->at[axis] < domain->cells[axis] << (int)row->level;
  return inside && row->state.of[FLOW_PRESSURE] > 0 && row->state.of[FLOW_TEMPERATURE] > 0;
}

bool flow_run_resume(BlFlowRun *run, const BlFlowField *checkpoint, BlError *error) {
  g_autoptr(GArray) snapshot = g_array_new(FALSE, FALSE, sizeof(FlowRecord));
  for (size_t i = 0; i < bl_flow_field_rows(checkpoint, BL_FLOW_STATES); i++) {
    const StateRow *row = (const StateRow *)bl_flow_field_row(checkpoint, BL_FLOW_STATES, i);
    if (!fits(&run->motor->problem.domain, row))
      return refuse(error);
    FlowPlace place = {(int)row->level, {(int)row->at[0], (int)row->at[1], (int)row->at[2]}};
    g_array_append_val(snapshot, ((FlowRecord){flow_place_key(place), row->volume, row->state}));
  }
  g_array_sort(snapshot, flow_compare_keys);
  g_autoptr(GArray) splits = flow_snapshot_splits(snapshot);
  FlowPlan plan = flow_run_plan(run, splits);
  run->solver = flow_solver_new(&run->motor->problem, &plan);
  run->solver->iterations = (long)fmin(run->progress.iterations, 1e9);
  flow_snapshot_restore(snapshot, run->solver);
  return true;
}
