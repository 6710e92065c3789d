/* Turning the state of a firing into channels and profiles. */
#include "ballistics/firing.h"

static double lit_area(const BlFiring *firing) {
  const BlGrainState *grain = firing->grain;
  double area = 0;
  for (size_t i = 0; i < grain->patch_count; i++)
    area += grain->patch_states[i].area * firing->burning->lit[grain->patches[i].station];
  return area;
}

static double equilibrium_pressure(const BlFiring *firing) {
  const BlChamber *chamber = &firing->chamber;
  double made = 0, pressure = 0;
  for (size_t i = 0; i < firing->grain->patch_count; i++) {
    const BlPatchBurn *burn = &firing->burning->patches[i];
    double steady = burn->mass_flow > 0
                        ? burn->mass_flow * burn->steady_rate / (burn->base_rate + burn->erosive_rate)
                        : 0;
    made += steady;
    pressure += steady * burn->pressure;
  }
  if (pressure <= 0)
    return firing->nozzle.ambient;
  pressure /= made;
  double exponent = fmin(bl_burning_exponent(firing->burning), 0.9);
  double excess = made * chamber->products.gas.c_star / (bl_nozzle_flow_area(&firing->nozzle) * pressure);
  return fmax(pressure * pow(excess, 1 / (1 - exponent)), firing->nozzle.ambient);
}

static void sample_port(const BlGrainState *grain, double *values) {
  double perimeter = 0, burning_length = 0, port = 0;
  for (size_t i = 0; i < grain->station_count; i++) {
    double length = bl_grain_state_length(grain, i);
    perimeter += grain->stations[i].burning_perimeter * length;
    burning_length += grain->stations[i].burning_perimeter > 0 ? length : 0;
    port += grain->stations[i].port_area * length;
  }
  values[BL_CHANNEL_BURNING_PERIMETER] = burning_length > 0 ? perimeter / burning_length : 0;
  values[BL_CHANNEL_PORT_AREA] = port / (grain->edges[grain->station_count] - grain->edges[0]);
}

void bl_firing_sample(BlFiring *firing) {
  const BlChamber *chamber = &firing->chamber;
  const BlGas *gas = &chamber->products.gas;
  BlMassProperties mass = bl_grain_state_mass(firing->grain);
  double area = lit_area(firing), throat_area = bl_circle_area(firing->nozzle.throat);
  double values[BL_CHANNEL_COUNT] = {
      [BL_CHANNEL_TIME] = firing->time,
      [BL_CHANNEL_HEAD_PRESSURE] = chamber->head_pressure,
      [BL_CHANNEL_NOZZLE_PRESSURE] = chamber->nozzle_pressure,
      [BL_CHANNEL_THRUST] = firing->jet.thrust,
      [BL_CHANNEL_MASS_FLOW] = chamber->mass_flow,
      [BL_CHANNEL_BURN_AREA] = area,
      [BL_CHANNEL_KN] = area / throat_area,
      [BL_CHANNEL_BURN_RATE] = area > 0 ? firing->mean_rate * firing->grain->area / area : 0,
      [BL_CHANNEL_WEB] = firing->mean_web,
      [BL_CHANNEL_PORT_MACH] = chamber->peak_mach,
      [BL_CHANNEL_MASS_FLUX] = chamber->peak_flux,
      [BL_CHANNEL_PROPELLANT_MASS] = mass.mass,
      [BL_CHANNEL_CENTRE_OF_GRAVITY] = mass.centre.z,
      [BL_CHANNEL_IMPULSE] = firing->impulse,
      [BL_CHANNEL_GAS_GENERATION] = chamber->generation,
      [BL_CHANNEL_IGNITER_FLOW] = chamber->igniter_flow,
      [BL_CHANNEL_EXPELLED_MASS] = firing->expelled_mass,
      [BL_CHANNEL_GAS_MASS] = chamber->gas_mass + firing->pocket_mass,
      [BL_CHANNEL_PROPELLANT_VOLUME] = firing->grain->volume,
      [BL_CHANNEL_FREE_VOLUME] = bl_firing_volume(firing),
      [BL_CHANNEL_EQUILIBRIUM_PRESSURE] = equilibrium_pressure(firing),
      [BL_CHANNEL_TEMPERATURE] = gas->temperature,
      [BL_CHANNEL_GAS_DENSITY] = chamber->nozzle_pressure / (gas->constant * gas->temperature),
      [BL_CHANNEL_C_STAR] = gas->c_star,
      [BL_CHANNEL_THRUST_COEFFICIENT] =
          firing->jet.thrust > 0 ? firing->jet.thrust / (chamber->nozzle_pressure * throat_area) : 0,
      [BL_CHANNEL_EXIT_PRESSURE] = firing->jet.exit_pressure,
      [BL_CHANNEL_EXIT_VELOCITY] = firing->jet.exit_speed,
      [BL_CHANNEL_THROAT_DIAMETER] = firing->nozzle.throat,
      [BL_CHANNEL_AXIAL_INERTIA] = mass.axial_inertia,
      [BL_CHANNEL_TRANSVERSE_INERTIA] = mass.transverse_inertia,
  };
  sample_port(firing->grain, values);
  bl_record_add_sample(firing->record, values);
}

/* Whether a surface burns in the station, or started there and burns elsewhere. */
static bool has_flame(const BlGrainState *grain, size_t station) {
  for (size_t k = grain->first_of[station]; k < grain->first_of[station + 1]; k++)
    if (grain->patch_states[grain->by_station[k]].area > 0)
      return true;
  const BlStationState *state = &grain->stations[station];
  return state->burning_perimeter > 0 || (grain->area > 0 && station < grain->first_open);
}

static void frame_rate(BlFiring *firing, bool erosive, float *values) {
  const BlGrainState *grain = firing->grain;
  for (size_t i = 0; i < grain->patch_count; i++) {
    const BlPatchBurn *burn = &firing->burning->patches[i];
    firing->patch_scratch[i] =
        (erosive ? burn->erosive_rate : burn->base_rate) * firing->burning->lit[grain->patches[i].station];
  }
  bl_grain_state_spread(grain, firing->patch_scratch, firing->station_scratch);
  for (size_t i = 0; i < grain->station_count; i++)
    values[i] = has_flame(grain, i) ? (float)firing->station_scratch[i] : 0;
}

void bl_firing_frame(BlFiring *firing) {
  size_t count = firing->grain->station_count;
  float *frame = bl_record_new_frame(firing->record);
  double burning_surface = firing->chamber.products.main->thermal.surface_temperature;
  frame_rate(firing, false, frame + BL_PROFILE_BASE_RATE * count);
  frame_rate(firing, true, frame + BL_PROFILE_EROSIVE_RATE * count);
  bl_grain_state_spread(firing->grain, firing->grain->webs, firing->station_scratch);
  for (size_t i = 0; i < count; i++) {
    const BlStationFlow *flow = &firing->flows[i];
    double lit = firing->burning->lit[i];
    float *at = frame + i;
    at[BL_PROFILE_PRESSURE * count] = (float)flow->pressure;
    at[BL_PROFILE_MACH * count] = (float)flow->mach;
    at[BL_PROFILE_MASS_FLUX * count] = (float)flow->mass_flux;
    at[BL_PROFILE_BURN_RATE * count] = at[BL_PROFILE_BASE_RATE * count] + at[BL_PROFILE_EROSIVE_RATE * count];
    at[BL_PROFILE_PORT_AREA * count] = (float)firing->grain->stations[i].port_area;
    at[BL_PROFILE_WEB * count] = (float)firing->station_scratch[i];
    at[BL_PROFILE_VELOCITY * count] = (float)flow->velocity;
    at[BL_PROFILE_DENSITY * count] = (float)flow->density;
    at[BL_PROFILE_TEMPERATURE * count] = (float)flow->temperature;
    at[BL_PROFILE_LIT * count] = (float)lit;
    at[BL_PROFILE_SURFACE_TEMPERATURE * count] =
        (float)(lit * burning_surface + (1 - lit) * flow->surface_temperature);
  }
  bl_record_add_frame(firing->record, firing->time, frame);
}
