#include "flow/snapshot.h"

GArray *flow_snapshot_take(const FlowSolver *solver) {
  GArray *records = g_array_sized_new(FALSE, FALSE, sizeof(FlowRecord), (guint)solver->mesh->count);
  for (int c = 0; c < solver->mesh->count; c++) {
    const FlowCell *cell = &solver->mesh->cells[c];
    FlowRecord record = {flow_place_key(cell->place), cell->volume, flow_solver_state(solver, c)};
    g_array_append_val(records, record);
  }
  records = flow_gather(records);
  g_array_sort(records, flow_compare_keys);
  return records;
}

void flow_splits_add(GArray *splits, FlowPlace block) {
  for (; block.level >= 0; block = flow_place_parent(block))
    g_array_append_val(splits, ((uint64_t){flow_place_key(block)}));
}

void flow_splits_sort(GArray *splits) {
  g_array_sort(splits, flow_compare_keys);
  uint64_t *keys = (uint64_t *)(void *)splits->data;
  guint count = 0;
  for (guint i = 0; i < splits->len; i++)
    if (count == 0 || keys[i] != keys[count - 1])
      keys[count++] = keys[i];
  g_array_set_size(splits, count);
}

GArray *flow_snapshot_splits(const GArray *snapshot) {
  GArray *splits = g_array_new(FALSE, FALSE, sizeof(uint64_t));
  for (guint i = 0; i < snapshot->len; i++)
    flow_splits_add(splits, flow_place_parent(flow_place_block(
                                flow_key_place(g_array_index(snapshot, FlowRecord, i).key))));
  flow_splits_sort(splits);
  return splits;
}

static FlowRecord *find(const GArray *records, FlowPlace place) {
  uint64_t key = flow_place_key(place);
  return records->len > 0 ? bsearch(&key, records->data, records->len, sizeof(FlowRecord), flow_compare_keys)
                          : NULL;
}

const FlowRecord *flow_snapshot_find(const GArray *snapshot, FlowPlace place) {
  const FlowRecord *record = NULL;
  for (; !record && place.level >= 0; place = flow_place_parent(place))
    record = find(snapshot, place);
  return record;
}

static void add_content(FlowState *sum, double volume, const FlowState *conserved) {
  for (int i = 0; i < FLOW_COUNT; i++)
    sum->of[i] += volume * conserved->of[i];
}

/* Adds the content of the records at or under a place, and returns their volume. */
static double sum_under(const GArray *snapshot, const FlowSolver *solver, FlowPlace place, FlowState *sum) {
  const FlowRecord *record = find(snapshot, place);
  if (record) {
    FlowState conserved = flow_conserved(solver->fluid, &record->state);
    add_content(sum, record->volume, &conserved);
    return record->volume;
  }
  int finest = flow_key_place(g_array_index(snapshot, FlowRecord, snapshot->len - 1).key).level;
  double volume = 0;
  for (int child = 0; place.level < finest && child < 1 << solver->mesh->dimension; child++)
    volume += sum_under(snapshot, solver, flow_place_child(place, child), sum);
  return volume;
}

static bool state_at(const GArray *snapshot, const FlowSolver *solver, FlowPlace place, FlowState *state) {
  const FlowRecord *covering = flow_snapshot_find(snapshot, place);
  if (covering) {
    *state = covering->state;
    return true;
  }
  FlowState sum = {0}, mean = {0};
  double volume = sum_under(snapshot, solver, place, &sum);
  if (volume > 0) {
    add_content(&mean, 1 / volume, &sum);
    *state = flow_primitive(solver->fluid, &mean);
  }
  return volume > 0;
}

/* Each pass gives the cells that border known ones the mean of those. */
static bool fill_from_neighbours(FlowSolver *solver, FlowState *states) {
  const FlowMesh *mesh = solver->mesh;
  g_autofree FlowState *sums = g_new0(FlowState, mesh->total + 1);
  g_autofree int *counts = g_new0(int, mesh->total + 1);
  flow_halo_exchange(mesh->halo, states, sizeof(FlowState));
  for (const FlowFace *face = mesh->faces; face < mesh->faces + mesh->face_count; face++)
    for (int s = 0; s < 2; s++)
      if (states[face->cells[s]].of[FLOW_PRESSURE] == 0 && states[face->cells[!s]].of[FLOW_PRESSURE] > 0) {
        add_content(&sums[face->cells[s]], 1, &states[face->cells[!s]]);
        counts[face->cells[s]]++;
      }
  bool filled = false;
  for (int c = 0; c < mesh->count; c++)
    if (counts[c] > 0) {
      add_content(&states[c], 1.0 / counts[c], &sums[c]);
      filled = true;
    }
  return flow_most(filled) > 0;
}

void flow_snapshot_restore(const GArray *snapshot, FlowSolver *solver) {
  g_autofree FlowState *states = g_new0(FlowState, solver->mesh->total + 1);
  for (int c = 0; snapshot->len > 0 && c < solver->mesh->count; c++)
    state_at(snapshot, solver, solver->mesh->cells[c].place, &states[c]);
  while (fill_from_neighbours(solver, states))
    ;
  for (int c = 0; c < solver->mesh->count; c++)
    if (states[c].of[FLOW_PRESSURE] > 0)
      flow_solver_set_state(solver, c, &states[c]);
  flow_solver_refresh(solver);
}

static FlowSolver *succeed(FlowSolver *old, const GArray *snapshot, const FlowProblem *problem,
                           const FlowPlan *plan) {
  const FlowSolver before = *old;
  flow_solver_free(old);
  FlowSolver *solver = flow_solver_new(problem, plan);
  solver->iterations = before.iterations;
  solver->linear_steps = before.linear_steps;
  solver->courant = fmax(solver->courant, fmin(before.courant / 10, 200));
  flow_snapshot_restore(snapshot, solver);
  return solver;
}

FlowSolver *flow_solver_remesh(FlowSolver *old, const FlowProblem *problem, const FlowPlan *plan) {
  g_autoptr(GArray) snapshot = flow_snapshot_take(old);
  return succeed(old, snapshot, problem, plan);
}

/* ---- A moving boundary. Its work and its sweep belong to the cells that it now cuts. So a cell that it has
 * covered gives them its content, and one that it has left takes from them what it needs to be full. ---- */

/* A record for each cut cell, with the wall's area for its volume and, for its state, what it inherits. */
static GArray *list_heirs(const FlowSolver *solver) {
  GArray *heirs = g_array_new(FALSE, FALSE, sizeof(FlowRecord));
  for (const FlowRim *rim = solver->mesh->rims; rim < solver->mesh->rims + solver->mesh->rim_count; rim++)
    if (rim->side == FLOW_SIDE_CUT)
      g_array_append_val(heirs,
                         ((FlowRecord){flow_place_key(solver->mesh->cells[rim->cell].place), rim->area}));
  heirs = flow_gather(heirs);
  g_array_sort(heirs, flow_compare_keys);
  return heirs;
}

/* Among the heirs that touch a place, most of all those that share a face. False if there is none. */
static bool bequeath(GArray *heirs, int dimension, FlowPlace place, double volume,
                     const FlowState *conserved) {
  FlowRecord *found[27];
  double shares[27], total = 0;
  int count = 0;
  for (int n = 0; n < (dimension == 3 ? 27 : 9); n++) {
    const int steps[] = {n % 3 - 1, n / 3 % 3 - 1, dimension == 3 ? n / 9 - 1 : 0};
    FlowPlace next = {place.level, {place.at[0] + steps[0], place.at[1] + steps[1], place.at[2] + steps[2]}};
    found[count] = MIN(next.at[0], MIN(next.at[1], next.at[2])) < 0 ? NULL : find(heirs, next);
    if (found[count]) {
      shares[count] = found[count]->volume * (ABS(steps[0]) + ABS(steps[1]) + ABS(steps[2]) == 1 ? 1 : 1e-6);
      total += shares[count++];
    }
  }
  for (int i = 0; i < count; i++)
    add_content(&found[i]->state, volume * shares[i] / total, conserved);
  return count > 0;
}

/* Moves volume between `before`'s records and the heirs. */
static void settle(const FlowSolver *solver, GArray *before, const GArray *after, GArray *heirs) {
  for (guint i = 0; i < before->len; i++) {
    FlowRecord *old = &g_array_index(before, FlowRecord, i);
    FlowPlace place = flow_key_place(old->key);
    const FlowRecord *now = find(after, place);
    FlowState conserved = flow_conserved(solver->fluid, &old->state), unused;
    if (find(heirs, place) || (now ? now->volume == old->volume : state_at(after, solver, place, &unused)))
      continue;
    double kept = now ? now->volume : 0;
    if (bequeath(heirs, solver->mesh->dimension, place, old->volume - kept, &conserved))
      old->volume = kept;
  }
}

FlowSolver *flow_solver_move(FlowSolver *old, const FlowPlan *plan, double step) {
  g_autoptr(GArray) before = flow_snapshot_take(old);
  FlowSolver *solver = succeed(old, before, old->problem, plan);
  g_autoptr(GArray) after = flow_snapshot_take(solver), heirs = list_heirs(solver);
  settle(solver, before, after, heirs);
  flow_solver_begin_step(solver, step);
  for (int c = 0; c < solver->mesh->count; c++) {
    FlowPlace place = solver->mesh->cells[c].place;
    const FlowRecord *heir = find(heirs, place);
    if (heir || find(before, place)) {
      solver->history[c] = heir ? heir->state : (FlowState){0};
      sum_under(before, solver, place, &solver->history[c]);
    }
  }
  flow_solver_refresh(solver);
  return solver;
}
