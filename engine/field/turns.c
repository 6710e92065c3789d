#include "field/turns.h"

/* In BL_FLOW_STEPS a turn is these, then the patches' webs, then the stations' pressures. */
enum { THROAT, NOZZLE_PRESSURE, DISCHARGE, STEP_HEAD };
/* In BL_FLOW_SPEEDS it is these, then the patches' erosive rates, then the map's planes and speeds. */
enum { PARTS, PLANES, SPOKES, RINGS, START, SPAN, RADIUS, SPEEDS_HEAD };

static const double most_count = 1e4;

bool flow_turns_are_averaged(const BlFlowField *field) {
  return bl_flow_field_rows(field, BL_FLOW_STEPS) > 0 && bl_flow_field_rows(field, BL_FLOW_SPEEDS) == 0;
}

BlFiring *flow_firing_new(const BlMotor *motor, bool front, BlCache *cache, BlJob *job, BlError *error) {
  BlMotor *own = bl_part_copy(motor);
  if (front)
    bl_motor_set(own, "solver.coupling", "online", NULL);
  BlBurnback *burnback = bl_burnback_new(own, cache, job, error);
  BlFiring *firing = NULL;
  if (burnback) {
    firing = front ? bl_firing_new(own, burnback, false, error) : bl_firing_at_web(own, burnback, 0, error);
    bl_burnback_unref(burnback);
  }
  bl_part_free(own);
  return firing;
}

void flow_turn_note(BlFlowField *field, const BlGrainState *grain, const FlowTurn *turn) {
  bl_flow_field_append(field, BL_FLOW_STEPS, (double[]){turn->throat, turn->nozzle_pressure, turn->discharge},
                       STEP_HEAD);
  bl_flow_field_append(field, BL_FLOW_STEPS, turn->webs, grain->patch_count);
  bl_flow_field_append(field, BL_FLOW_STEPS, turn->pressures, grain->station_count);
  if (!turn->erosive_rates)
    return;
  const BlSpeedMap *map = &turn->speeds;
  const double head[] = {turn->parts, (double)map->planes, (double)map->spokes, (double)map->rings,
                         map->start,  map->span,           map->radius};
  bl_flow_field_append(field, BL_FLOW_SPEEDS, head, SPEEDS_HEAD);
  bl_flow_field_append(field, BL_FLOW_SPEEDS, turn->erosive_rates, grain->patch_count);
  bl_flow_field_append(field, BL_FLOW_SPEEDS, map->z, map->planes);
  bl_flow_field_append(field, BL_FLOW_SPEEDS, map->speeds, bl_speed_map_size(map));
}

/* Returns how many numbers it read from row `first`, or zero if they do not fit the grain. */
static size_t read_speeds(const BlFlowField *field, size_t first, const BlGrainState *grain, FlowTurn *turn) {
  size_t patches = grain->patch_count;
  size_t left = bl_flow_field_rows(field, BL_FLOW_SPEEDS) - first;
  const double *head = bl_flow_field_row(field, BL_FLOW_SPEEDS, first);
  if (left < SPEEDS_HEAD || (grain->front && (head[SPAN] < 1e-3 || head[RADIUS] <= 0)))
    return 0;
  for (int i = PARTS; i <= RINGS; i++)
    if (head[i] < (grain->front || i == PARTS) || head[i] > most_count)
      return 0;
  BlSpeedMap map = {(size_t)head[PLANES], (size_t)head[SPOKES], (size_t)head[RINGS],
                    head[START],          head[SPAN],           head[RADIUS]};
  size_t size = SPEEDS_HEAD + patches + map.planes + bl_speed_map_size(&map);
  if (size > left)
    return 0;
  turn->erosive_rates = head + SPEEDS_HEAD;
  map.z = turn->erosive_rates + patches;
  map.speeds = map.z + map.planes;
  turn->speeds = map;
  turn->parts = head[PARTS];
  return size;
}

GArray *flow_turns_read(const BlFlowField *field, const BlGrainState *grain) {
  size_t count = bl_flow_field_rows(field, BL_FLOW_COURSE), read = 0;
  size_t size = STEP_HEAD + grain->patch_count + grain->station_count;
  if (bl_flow_field_rows(field, BL_FLOW_STEPS) != count * size ||
      !bl_flow_field_is_finite(field, BL_FLOW_STEPS) || !bl_flow_field_is_finite(field, BL_FLOW_SPEEDS))
    return NULL;
  bool averaged = flow_turns_are_averaged(field);
  g_autoptr(GArray) turns = g_array_new(FALSE, FALSE, sizeof(FlowTurn));
  for (size_t i = 0; i < count; i++) {
    const double *step = bl_flow_field_row(field, BL_FLOW_STEPS, i * size);
    FlowTurn turn = {step[THROAT],
                     step[NOZZLE_PRESSURE],
                     step[DISCHARGE],
                     step + STEP_HEAD,
                     step + STEP_HEAD + grain->patch_count,
                     .parts = 1};
    read += averaged ? 0 : read_speeds(field, read, grain, &turn);
    if (!averaged && !turn.erosive_rates)
      return NULL;
    g_array_append_val(turns, turn);
  }
  return g_steal_pointer(&turns);
}

/* In steady flow, all the gas made upstream passes a station. */
void flow_burn_stations(BlFiring *firing, const double *pressures) {
  double flow = 0;
  for (size_t i = 0; i < firing->grain->station_count; i++) {
    double made = bl_burning_update(firing->burning, i, pressures[i], flow);
    flow += bl_burning_update(firing->burning, i, pressures[i], flow + made / 2);
  }
}

void flow_turn_burn(BlFiring *firing, const FlowTurn *turn) {
  flow_burn_stations(firing, turn->pressures);
  for (size_t p = 0; turn->erosive_rates && p < firing->grain->patch_count; p++)
    bl_burning_set_erosive_rate(firing->burning, p, turn->erosive_rates[p]);
}

bool flow_turn_follow(BlFiring *firing, const FlowTurn *turn, const double *webs) {
  BlGrainState *grain = firing->grain;
  double *depths = firing->patch_scratch;
  if (grain->front) {
    flow_turn_burn(firing, turn);
    bl_firing_set_speeds(firing, &turn->speeds);
  }
  for (size_t p = 0; p < grain->patch_count; p++) {
    depths[p] = (webs[p] - grain->webs[p]) / turn->parts;
    if (fabs(depths[p]) > 1.01 * bl_grain_state_most_depth(grain))
      return false;
  }
  for (int part = 0; part < (int)turn->parts; part++)
    bl_grain_state_advance(grain, depths);
  return true;
}
