#include "ballistics/firing.h"

#include "core/i18n.h"

/* No case holds this, and no burn law reaches it. */
static const double runaway_pressure = 2e9;

static double fill_pressure(const BlMotor *motor, double ambient) {
  double given = bl_part_child_number(motor, "conditions", "fill-pressure");
  return isnan(given) ? fmax(ambient, 1e4) : given;
}

static double volume_to_burn(const BlGrainState *grain) {
  double volume = 0;
  for (size_t i = 0; i < grain->patch_count; i++)
    volume += bl_grain_state_alive(grain, i) ? grain->patch_states[i].volume : 0;
  return volume;
}

/* The grain is still to be made, for the firing's own copy of the motor. */
static BlFiring *bare_firing(const BlMotor *motor, const BlBurnback *burnback, bool transient) {
  BlFiring *firing = g_new0(BlFiring, 1);
  firing->record = bl_record_new(motor, burnback);
  motor = firing->motor = firing->record->motor;
  firing->nozzle = bl_nozzle_read(motor, bl_burnback_assembly(burnback));
  firing->nozzle.sealed &= transient;
  firing->sudden_expansion = bl_part_child_number(motor, "solver", "sudden-expansion") != 0;
  firing->fill_pressure = fill_pressure(motor, firing->nozzle.ambient);
  return firing;
}

/* Takes the grain, and frees the firing if it fails. */
static BlFiring *load(BlFiring *firing, BlGrainState *grain, bool transient, BlError *error) {
  firing->grain = grain;
  firing->first_volume = grain->volume;
  firing->flows = g_new0(BlStationFlow, grain->station_count);
  firing->patch_scratch = g_new(double, grain->patch_count);
  firing->station_scratch = g_new(double, grain->station_count);
  if (grain->sweep > 0)
    firing->burning = bl_burning_new(grain, transient, error);
  else
    bl_fail(error, BL_ERROR_INPUT, _("no surface of the grain burns"));
  if (!firing->burning)
    g_clear_pointer(&firing, bl_firing_free);
  return firing;
}

BlFiring *bl_firing_new(const BlMotor *motor, const BlBurnback *burnback, bool transient, BlError *error) {
  BlFiring *firing = bl_motor_check(motor, error) ? bare_firing(motor, burnback, transient) : NULL;
  return firing ? load(firing, bl_grain_state_start(firing->motor, burnback), transient, error) : NULL;
}

BlFiring *bl_firing_at_web(const BlMotor *motor, const BlBurnback *burnback, double web, BlError *error) {
  BlFiring *firing = bl_motor_check(motor, error) ? bare_firing(motor, burnback, false) : NULL;
  return firing ? load(firing, bl_grain_state_new(firing->motor, burnback, web), false, error) : NULL;
}

BlFiring *bl_firing_succeed(BlFiring *old) {
  BlFiring *firing = bare_firing(old->motor, old->grain->burnback, false);
  firing = load(firing, bl_grain_state_succeed(firing->motor, old->grain), false, NULL);
  if (!firing)
    return NULL;
  firing->first_volume = old->first_volume;
  firing->nozzle.throat = old->nozzle.throat;
  firing->time = old->time;
  return firing;
}

void bl_firing_free(BlFiring *firing) {
  if (!firing)
    return;
  bl_burning_free(firing->burning);
  bl_grain_state_free(firing->grain);
  bl_results_unref(firing->record);
  g_free(firing->flows);

  g_free(firing->patch_scratch);
  g_free(firing->station_scratch);
  g_free(firing);
}

void bl_firing_set_speeds(BlFiring *firing, const BlSpeedMap *map) {
  for (size_t i = 0; i < firing->grain->patch_count; i++)
    firing->patch_scratch[i] = firing->burning->patches[i].speed;
  bl_front_set_speeds(firing->grain->front, map, firing->patch_scratch);
}

bool bl_firing_advance(BlFiring *firing, const double *depths, double step, BlError *error) {
  BlNozzle *nozzle = &firing->nozzle;
  const BlChamber *chamber = &firing->chamber;
  double wear = bl_nozzle_wear_rate(nozzle, &chamber->products, chamber->nozzle_pressure, firing->time, step);
  /* Slag comes from the grain, so it stops with it. */
  if (wear > 0 || chamber->generation > 0 || nozzle->wear.law == BL_WEAR_TABLE)
    nozzle->throat += wear * step;
  firing->time += step;
  bl_grain_state_advance(firing->grain, depths);

  if (nozzle->throat > nozzle->first_throat / 100)
    return true;
  return bl_fail(error, BL_ERROR_RUN, _("slag closes the throat at %s"),
                 bl_value_metric(firing->time, BL_QUANTITY_TIME).text);
}

double bl_firing_volume_rate(const BlFiring *firing) {
  double sum = 0;
  for (size_t i = 0; i < firing->grain->patch_count; i++)
    sum += firing->burning->patches[i].speed * firing->grain->patch_states[i].sweep;
  return sum;
}

static double mean_rate(const BlFiring *firing) {
  return firing->grain->area > 0 ? bl_firing_volume_rate(firing) / firing->grain->area : 0;
}

/* The nozzle's steady jet, in proportion to the flow that the model found. */
static BlJet find_jet(const BlFiring *firing) {
  const BlChamber *chamber = &firing->chamber;
  BlJet jet = bl_nozzle_jet(&firing->nozzle, &chamber->products, chamber->nozzle_pressure);
  double steady = bl_nozzle_flow(&firing->nozzle, &chamber->products.gas, chamber->nozzle_pressure);
  double share = steady > 0 ? fmax(chamber->mass_flow, 0) / steady : 0;
  jet.thrust *= share;
  for (size_t i = 0; i < BL_LOSS_COUNT; i++)
    jet.before[i] *= share;
  return jet;
}

static void note_peaks(BlFiring *firing) {
  double *peaks = firing->record->peak_fluxes;
  firing->peak_pressure = fmax(firing->peak_pressure, firing->chamber.nozzle_pressure);
  if (!bl_chamber_filled(firing->chamber.generation, firing->chamber.igniter_flow, firing->chamber.mass_flow))
    return;
  for (size_t i = 0; i < firing->grain->station_count; i++)
    peaks[i] = MAX(peaks[i], fabs(firing->flows[i].mass_flux));
}

bool bl_firing_account(BlFiring *firing, double step, BlError *error) {
  const BlChamber *chamber = &firing->chamber;
  if (!(chamber->head_pressure < runaway_pressure && chamber->nozzle_pressure < runaway_pressure))
    return bl_fail(error, BL_ERROR_RUN,
                   _("the pressure runs away, past %s, at %s; widen the throat or check the burn rate"),
                   bl_value_metric(runaway_pressure, BL_QUANTITY_PRESSURE).text,
                   bl_value_metric(firing->time, BL_QUANTITY_TIME).text);
  BlJet jet = find_jet(firing);
  double rate = mean_rate(firing);
  firing->impulse += step * (firing->jet.thrust + jet.thrust) / 2;
  for (size_t i = 0; i < BL_LOSS_COUNT; i++)
    firing->record->impulse_before[i] += step * (firing->jet.before[i] + jet.before[i]) / 2;
  firing->expelled_mass += step * (firing->last_mass_flow + chamber->mass_flow) / 2;
  firing->mean_web += step * (firing->mean_rate + rate) / 2;
  firing->jet = jet;
  firing->last_mass_flow = chamber->mass_flow;
  firing->mean_rate = rate;
  firing->dynamic_change = bl_burning_finish_step(firing->burning, chamber->gas_mass, step);
  note_peaks(firing);
  return true;
}

double bl_firing_mass_to_burn(const BlFiring *firing) {
  const BlGrainState *grain = firing->grain;
  double mass = 0;
  for (size_t i = 0; i < grain->patch_count; i++)
    if (bl_grain_state_alive(grain, i))
      mass += grain->patch_states[i].volume * firing->burning->patches[i].charge->propellant->density;
  return mass;
}

double bl_firing_volume(const BlFiring *firing) {
  return firing->grain->gas_volume + bl_nozzle_volume(&firing->nozzle);
}

bool bl_firing_choked(const BlFiring *firing) {
  const BlChamber *chamber = &firing->chamber;
  return chamber->nozzle_pressure * chamber->products.gas.critical_ratio >
         fmax(firing->nozzle.ambient, BL_NEAR_VACUUM);
}

bool bl_firing_over(const BlFiring *firing) {
  double ambient = fmax(firing->nozzle.ambient, BL_NEAR_VACUUM);
  double highest = fmax(firing->chamber.head_pressure, firing->chamber.nozzle_pressure);
  if (!firing->nozzle.sealed && highest - ambient > 1e-3 * fmax(firing->peak_pressure - ambient, 1))
    return false;
  return volume_to_burn(firing->grain) <= 1e-6 * firing->first_volume;
}
