#include "field/replay.h"

#include "ballistics/balance.h"
#include "core/i18n.h"

double flow_backfill(const BlFiring *firing, const double *pressures) {
  const BlGas *gas = &firing->chamber.products.gas;
  double work = 0;
  for (size_t p = 0; p < firing->grain->patch_count; p++)
    work += pressures[firing->grain->patches[p].station] *
            (firing->grain->patch_states[p].sweep * firing->burning->patches[p].speed);
  return work / (gas->constant * gas->temperature);
}

bool flow_balance(BlFiring *firing, bool backfills) {
  BlBalance *balance = bl_balance_new(firing, true);
  bool solved = firing->grain->sweep > 0 &&
                bl_balance_solve(balance, &(BlStorage){.step = 1}, BL_TYPICAL_PRESSURE, NULL);
  if (solved && backfills) {
    BlStorage storage = {.gain = bl_firing_volume_rate(firing) / bl_firing_volume(firing), .step = 1};
    solved = bl_balance_solve(balance, &storage, firing->chamber.nozzle_pressure, NULL);
    firing->chamber.gas_mass = 0; /* a steady flow hands no gas on to the next */
  }
  bl_balance_free(balance);
  return solved;
}

static bool record(BlFiring *firing, double time, BlError *error) {
  double step = time - firing->time;
  firing->time = time;
  if (!bl_firing_account(firing, step, error))
    return false;
  bl_firing_sample(firing);
  bl_firing_frame(firing);
  return true;
}

/* The 1D model fills in what the field did not keep, such as the speed along the port. The nozzle's
 * efficiency takes up whatever its other losses leave of the difference in thrust. */
static bool replay(BlFiring *firing, const FlowTurn *turn, const double *course, bool backfills,
                   BlError *error) {
  BlChamber *chamber = &firing->chamber;
  firing->nozzle.throat = turn->throat;
  firing->nozzle.discharge_coefficient = turn->discharge;
  flow_balance(firing, backfills);
  flow_turn_burn(firing, turn);
  chamber->generation = 0;
  for (size_t p = 0; p < firing->grain->patch_count; p++)
    chamber->generation += firing->burning->patches[p].mass_flow;
  for (size_t i = 0; i < firing->grain->station_count; i++)
    firing->flows[i].pressure = turn->pressures[i];
  chamber->head_pressure = course[BL_FLOW_COURSE_PRESSURE];
  chamber->nozzle_pressure = turn->nozzle_pressure;
  chamber->mass_flow = course[BL_FLOW_COURSE_MASS_FLOW];
  double thrust =
      bl_nozzle_jet(&firing->nozzle, &chamber->products, turn->nozzle_pressure).before[BL_LOSS_EFFICIENCY];
  firing->nozzle.efficiency = thrust > 0 ? course[BL_FLOW_COURSE_THRUST] / thrust : 1;
  return record(firing, course[BL_FLOW_COURSE_TIME], error);
}

static void burn_out(BlFiring *firing) {
  BlGrainState *grain = firing->grain;
  double part = bl_grain_state_most_depth(grain);
  for (size_t p = 0; p < grain->patch_count; p++)
    firing->patch_scratch[p] = grain->front ? part : fmax(grain->patches[p].web_end - grain->webs[p], 0);
  int most_parts = grain->front ? (int)(4 * bl_burnback_web(grain->burnback) / part) : 1;
  for (int i = 0; i < most_parts && grain->volume > 0; i++)
    bl_grain_state_advance(grain, firing->patch_scratch);
}

/* The propellant that is left, and the mass of gas `held` in its place, leave in a flow that falls evenly to
 * nothing. */
static bool tail_off(BlFiring *firing, double held, BlError *error) {
  BlChamber *chamber = &firing->chamber;
  double duration = fmax(2 * (bl_firing_mass_to_burn(firing) + held) / chamber->mass_flow, 1e-6),
         ambient = firing->nozzle.ambient;
  for (size_t p = 0; p < firing->grain->patch_count; p++)
    firing->burning->patches[p].mass_flow = firing->burning->patches[p].speed = 0;
  burn_out(firing);
  *chamber = (BlChamber){ambient, ambient, chamber->products};
  for (size_t i = 0; i < firing->grain->station_count; i++)
    firing->flows[i] = (BlStationFlow){ambient, .temperature = chamber->products.gas.temperature};
  return record(firing, firing->time + duration, error);
}

static bool refuse(BlError *error) {
  return bl_fail(error, BL_ERROR_INPUT, _("only a whole burn of this motor makes a run"));
}

static bool replay_all(BlFiring *firing, const BlFlowField *field, BlError *error) {
  g_autoptr(GArray) turns = flow_turns_read(field, firing->grain);
  if (!turns)
    return refuse(error);
  bool backfills = !flow_turns_are_averaged(field);
  double held = 0, backfill = 0;
  for (guint i = 0; i < turns->len; i++) {
    const FlowTurn *turn = &g_array_index(turns, FlowTurn, i);
    double last_time = firing->time, last_backfill = backfill;
    if (i > 0 && !flow_turn_follow(firing, turn - 1, turn->webs))
      return refuse(error);
    if (!replay(firing, turn, bl_flow_field_row(field, BL_FLOW_COURSE, i), backfills, error))
      return false;
    backfill = backfills ? flow_backfill(firing, turn->pressures) : 0;
    held += (firing->time - last_time) * (last_backfill + backfill) / 2;
  }
  return tail_off(firing, held, error);
}

/* A run's figures are of all its steps. */
static void pass_on_alerts(const BlAlerts *from, BlAlerts *to) {
  for (size_t i = 0; i < bl_alerts_count(from); i++) {
    const BlAlert *alert = bl_alerts_get(from, i);
    if (!g_str_equal(alert->code, "flow-last-step"))
      bl_alerts_add(to, alert->level, alert->code, alert->path, "%s", alert->message);
  }
}

BlResults *bl_flow_field_results(const BlFlowField *field, const BlMotor *motor, const BlBurnback *burnback,
                                 BlError *error) {
  if (bl_flow_field_outcome(field) == BL_FLOW_UNFINISHED || bl_flow_field_rows(field, BL_FLOW_STEPS) == 0) {
    refuse(error);
    return NULL;
  }
  bool front = bl_flow_field_is_3d(field) && !flow_turns_are_averaged(field);
  BlFiring *firing =
      front ? flow_firing_new(motor, true, NULL, NULL, error) : bl_firing_at_web(motor, burnback, 0, error);
  BlResults *results = firing && replay_all(firing, field, error) ? bl_record_copy(firing->record) : NULL;
  if (results) {
    results->complete = true;
    results->surface_field = bl_grain_state_picture(firing->grain);
    bl_alerts_add(results->alerts, BL_ALERT_NOTE, "flow-run", "",
                  _("This run is the flow field's. It leaves out ignition and tail-off."));
    pass_on_alerts(bl_flow_field_alerts(field), results->alerts);
    bl_burning_report(firing->burning, results->alerts);
  }
  bl_firing_free(firing);
  return results;
}
