#include "field/replay.h"

#include "ballistics/balance.h"
#include "core/i18n.h"

/* A step is these, then the patches' webs, then the stations' pressures. */
enum { THROAT, NOZZLE_PRESSURE, DISCHARGE, WEBS };

bool flow_balance(BlFiring *firing) {
  BlBalance *balance = bl_balance_new(firing, true);
  bool solved = firing->grain->sweep > 0 &&
                bl_balance_solve(balance, &(BlStorage){.step = 1}, BL_TYPICAL_PRESSURE, NULL);
  bl_balance_free(balance);
  return solved;
}

/* In steady flow, all the gas made upstream passes a station. */
double flow_burn_stations(BlFiring *firing, const double *pressures, double *rates) {
  double flow = 0;
  for (size_t i = 0; i < firing->grain->station_count; i++) {
    double made = bl_burning_update(firing->burning, i, pressures[i], flow);
    flow += bl_burning_update(firing->burning, i, pressures[i], flow + made / 2);
  }
  /* A hump in space is in the arrival field, where it makes the sweep differ from the area. */
  for (size_t p = 0; p < firing->grain->patch_count; p++) {
    const BlPatchBurn *burn = &firing->burning->patches[p];
    BlPatchState state = firing->grain->patch_states[p];
    firing->patch_scratch[p] = state.area > 0 && state.sweep > 0 ? burn->speed * state.sweep / state.area
                                                                 : burn->base_rate + burn->erosive_rate;
  }
  bl_grain_state_spread(firing->grain, firing->patch_scratch, rates);
  return flow;
}

void flow_note_step(BlFlowField *field, const BlFiring *firing, const double *figures,
                    const double *pressures) {
  const double head[] = {firing->nozzle.throat, figures[BL_FLOW_NOZZLE_PRESSURE], figures[BL_FLOW_DISCHARGE]};
  bl_flow_field_append(field, BL_FLOW_STEPS, head, WEBS);
  bl_flow_field_append(field, BL_FLOW_STEPS, firing->grain->webs, firing->grain->patch_count);
  bl_flow_field_append(field, BL_FLOW_STEPS, pressures, firing->grain->station_count);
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
static bool replay(BlFiring *firing, const double *step, const double *course, BlError *error) {
  BlChamber *chamber = &firing->chamber;
  const double *pressures = step + WEBS + firing->grain->patch_count;
  for (size_t p = 0; p < firing->grain->patch_count; p++)
    firing->patch_scratch[p] = step[WEBS + p] - firing->grain->webs[p];
  bl_grain_state_advance(firing->grain, firing->patch_scratch);
  firing->nozzle.throat = step[THROAT];
  firing->nozzle.discharge_coefficient = step[DISCHARGE];
  flow_balance(firing);
  chamber->generation = flow_burn_stations(firing, pressures, firing->station_scratch);
  for (size_t i = 0; i < firing->grain->station_count; i++)
    firing->flows[i].pressure = pressures[i];
  chamber->head_pressure = course[BL_FLOW_COURSE_PRESSURE];
  chamber->nozzle_pressure = step[NOZZLE_PRESSURE];
  chamber->mass_flow = course[BL_FLOW_COURSE_MASS_FLOW];
  double thrust =
      bl_nozzle_jet(&firing->nozzle, &chamber->products, step[NOZZLE_PRESSURE]).before[BL_LOSS_EFFICIENCY];
  firing->nozzle.efficiency = thrust > 0 ? course[BL_FLOW_COURSE_THRUST] / thrust : 1;
  return record(firing, course[BL_FLOW_COURSE_TIME], error);
}

/* What is left leaves in a flow that falls evenly to nothing. */
static bool tail_off(BlFiring *firing, BlError *error) {
  BlChamber *chamber = &firing->chamber;
  double duration = fmax(2 * bl_firing_mass_to_burn(firing) / chamber->mass_flow, 1e-6),
         ambient = firing->nozzle.ambient;
  for (size_t p = 0; p < firing->grain->patch_count; p++) {
    firing->patch_scratch[p] = fmax(firing->grain->patches[p].web_end - firing->grain->webs[p], 0);
    firing->burning->patches[p].mass_flow = firing->burning->patches[p].speed = 0;
  }
  bl_grain_state_advance(firing->grain, firing->patch_scratch);
  *chamber = (BlChamber){ambient, ambient, chamber->products};
  for (size_t i = 0; i < firing->grain->station_count; i++)
    firing->flows[i] = (BlStationFlow){ambient, .temperature = chamber->products.gas.temperature};
  return record(firing, firing->time + duration, error);
}

BlResults *bl_flow_field_results(const BlFlowField *field, const BlMotor *motor, const BlBurnback *burnback,
                                 BlError *error) {
  size_t steps = bl_flow_field_rows(field, BL_FLOW_COURSE);
  size_t size = WEBS + bl_burnback_patch_count(burnback) + bl_burnback_station_count(burnback);
  if (bl_flow_field_outcome(field) == BL_FLOW_UNFINISHED || steps == 0 ||
      bl_flow_field_rows(field, BL_FLOW_STEPS) != steps * size) {
    bl_fail(error, BL_ERROR_INPUT, _("only a whole burn of this motor makes a run"));
    return NULL;
  }
  BlFiring *firing = bl_firing_at_web(motor, burnback, 0, error);
  bool done = firing != NULL;
  for (size_t i = 0; done && i < steps; i++)
    done = replay(firing, bl_flow_field_row(field, BL_FLOW_STEPS, i * size),
                  bl_flow_field_row(field, BL_FLOW_COURSE, i), error);
  BlResults *results = done && tail_off(firing, error) ? bl_record_copy(firing->record) : NULL;
  if (results) {
    results->complete = true;
    results->surface_field = bl_burnback_ref(burnback);
    bl_alerts_add(results->alerts, BL_ALERT_NOTE, "flow-run", "",
                  _("This run is the flow field's. It leaves out ignition and tail-off."));
    bl_alerts_append(results->alerts, bl_flow_field_alerts(field));
    bl_burning_report(firing->burning, results->alerts);
  }
  bl_firing_free(firing);
  return results;
}
