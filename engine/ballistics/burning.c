#include "ballistics/burning.h"

#include "combustion/erosive.h"
#include "core/i18n.h"
#include "core/table.h"

static BlCharge *find_charge(BlBurning *burning, const BlPart *part, BlError *error) {
  for (size_t i = 0; i < burning->charge_count; i++)
    if (burning->charges[i].part == part)
      return &burning->charges[i];
  double temperature = bl_part_child_number(burning->grain->motor, "conditions", "temperature");
  BlPropellant *propellant = bl_propellant_new(part, temperature, error);
  if (!propellant)
    return NULL;
  BlCharge *charge = &burning->charges[burning->charge_count++];
  *charge = (BlCharge){part, propellant, .last_pressure = -1, .share = burning->charge_count == 1};
  return charge;
}

static bool read_grain(BlBurning *burning, size_t number, BlError *error) {
  const BlPart *part = bl_part_child(burning->grain->motor, "grain", number);
  const BlPart *hump = bl_part_child(part, "hump", 0);
  BlPatchBurn burn = {find_charge(burning, bl_grain_propellant(part), error)};
  if (hump)
    burn.hump = bl_part_table(hump, "web", &burn.hump_rows);
  for (size_t i = 0; i < burning->grain->patch_count; i++)
    if (burning->grain->patches[i].grain == number)
      burning->patches[i] = burn;
  return burn.charge != NULL;
}

BlBurning *bl_burning_new(const BlGrainState *grain, bool dynamic, BlError *error) {
  size_t grains = bl_part_count(grain->motor, "grain");
  BlBurning *burning = g_new(BlBurning, 1);
  *burning = (BlBurning){grain, g_new0(BlCharge, grains), .patches = g_new0(BlPatchBurn, grain->patch_count),
                         .lit = g_new(double, grain->station_count)};
  for (size_t i = 0; i < grain->station_count; i++)
    burning->lit[i] = 1;
  for (size_t i = 0; i < grains; i++)
    if (!read_grain(burning, i, error)) {
      bl_burning_free(burning);
      return NULL;
    }
  for (size_t i = 0; dynamic && !burning->waves && i < burning->charge_count; i++)
    if (burning->charges[i].propellant->surface_sensitivity > 0)
      burning->waves = g_new0(BlThermalWave, grain->patch_count);
  return burning;
}

void bl_burning_free(BlBurning *burning) {
  if (!burning)
    return;
  for (size_t i = 0; i < burning->charge_count; i++)
    bl_propellant_free(burning->charges[i].propellant);
  g_free(burning->charges);
  g_free(burning->patches);
  g_free(burning->waves);
  g_free(burning->lit);
  g_free(burning);
}

/* The flux is over the whole port, not the duct, so that faces in a gap are sheltered. */
static BlCrossFlow cross_flow(const BlGrainState *grain, size_t station, double port_flow) {
  const BlStationState *state = &grain->stations[station];
  if (station < grain->first_open || port_flow == 0 || state->wetted_perimeter <= 0)
    return (BlCrossFlow){0};
  return (BlCrossFlow){fabs(port_flow) / state->port_area, 4 * state->port_area / state->wetted_perimeter,
                       (grain->edges[station] + grain->edges[station + 1]) / 2};
}

static double hump_at_web(const BlBurning *burning, size_t patch) {
  const BlPatchBurn *burn = &burning->patches[patch];
  return burn->hump_rows > 0 ? bl_pairs_at(burn->hump, burn->hump_rows, burning->grain->webs[patch]) : 1;
}

static void update_base_rate(BlBurning *burning, size_t patch, double pressure) {
  BlPatchBurn *burn = &burning->patches[patch];
  BlCharge *charge = burn->charge;
  if (pressure != charge->last_pressure) {
    charge->last_pressure = pressure;
    charge->last_rate = bl_propellant_rate(charge->propellant, pressure, &charge->last_exponent);
  }
  burn->pressure = pressure;
  burn->exponent = charge->last_exponent;
  burn->steady_rate = charge->last_rate * hump_at_web(burning, patch);
  bool dynamic = burning->waves && burning->waves[patch].factor > 0;
  burn->base_rate = burn->steady_rate * (dynamic ? burning->waves[patch].factor : 1);
}

static inline void set_erosive_rate(BlBurning *burning, size_t patch, double rate) {
  const BlGrainState *grain = burning->grain;
  BlPatchBurn *burn = &burning->patches[patch];
  burn->erosive_rate = rate;
  burn->speed = burning->lit[grain->patches[patch].station] * (burn->base_rate + rate) /
                grain->patches[patch].rate_ratio;
  burn->mass_flow = burn->charge->propellant->density * grain->patch_states[patch].sweep * burn->speed;
}

void bl_burning_set_erosive_rate(BlBurning *burning, size_t patch, double rate) {
  set_erosive_rate(burning, patch, rate);
}

BlLocalRate bl_burning_rate_at(const BlBurning *burning, size_t patch, double pressure, double mass_flux) {
  const BlPatchBurn *burn = &burning->patches[patch];
  size_t station = burning->grain->patches[patch].station;
  BlCrossFlow flow =
      cross_flow(burning->grain, station, mass_flux * burning->grain->stations[station].port_area);
  double exponent = 0;
  double base =
      bl_propellant_rate(burn->charge->propellant, pressure, &exponent) * hump_at_web(burning, patch);
  return (BlLocalRate){base, bl_erosive_rate(burn->charge->propellant, base, &flow, burn->erosive_rate)};
}

double bl_burning_update(BlBurning *burning, size_t station, double pressure, double port_flow) {
  const BlGrainState *grain = burning->grain;
  BlCrossFlow flow = cross_flow(grain, station, port_flow);
  double made = 0;
  for (size_t k = grain->first_of[station]; k < grain->first_of[station + 1]; k++) {
    size_t patch = grain->by_station[k];
    BlPatchBurn *burn = &burning->patches[patch];
    const BlPropellant *propellant = burn->charge->propellant;
    update_base_rate(burning, patch, pressure);
    set_erosive_rate(burning, patch, bl_erosive_rate(propellant, burn->base_rate, &flow, burn->erosive_rate));
    made += burn->mass_flow;
  }
  return made;
}

BlGasMix bl_burning_station_gas(const BlBurning *burning, size_t station, double pressure) {
  const BlGrainState *grain = burning->grain;
  BlGasMix mix = {0};
  for (size_t k = grain->first_of[station]; k < grain->first_of[station + 1]; k++) {
    const BlPatchBurn *burn = &burning->patches[grain->by_station[k]];
    BlGas gas = bl_propellant_gas(burn->charge->propellant, pressure);
    bl_gas_mix_add(&mix, &gas, burn->mass_flow);
  }
  return mix;
}

double bl_burning_exponent(const BlBurning *burning) {
  double sum = 0, made = 0;
  for (size_t i = 0; i < burning->grain->patch_count; i++) {
    sum += burning->patches[i].exponent * burning->patches[i].mass_flow;
    made += burning->patches[i].mass_flow;
  }
  return made > 0 ? sum / made : 0;
}

/* The mass of one propellant's gas in a well-stirred chamber. The trace keeps the old mixture when nothing is
 * held or made. */
static double charge_mass(const BlBurning *burning, const BlCharge *charge, double held, double step) {
  double mass = (held + 1e-30) * charge->share;
  for (size_t i = 0; i < burning->grain->patch_count; i++)
    if (burning->patches[i].charge == charge)
      mass += burning->patches[i].mass_flow * step;
  return mass;
}

BlProducts bl_burning_products(const BlBurning *burning, double pressure, double held, double step) {
  const BlPropellant *first = burning->charges[0].propellant;
  if (burning->charge_count == 1)
    return (BlProducts){bl_propellant_gas(first, pressure), first->efficiency, first->particles.mass_fraction,
                        first, &first->particles};
  BlProducts products = {.main = first, .particles = &first->particles};
  BlGasMix mix = {0};
  double most = 0, most_particles = 0;
  for (size_t i = 0; i < burning->charge_count; i++) {
    const BlPropellant *propellant = burning->charges[i].propellant;
    BlGas gas = bl_propellant_gas(propellant, pressure);
    double mass = charge_mass(burning, &burning->charges[i], held, step);
    double particles = mass * propellant->particles.mass_fraction;
    bl_gas_mix_add(&mix, &gas, mass);
    products.efficiency += mass * propellant->efficiency;
    products.particle_fraction += particles;
    products.main = mass > most ? propellant : products.main;
    products.particles = particles > most_particles ? &propellant->particles : products.particles;
    most = fmax(most, mass);
    most_particles = fmax(most_particles, particles);
  }
  products.gas = bl_gas_mixed(&mix);
  products.efficiency /= mix.mass;
  products.particle_fraction /= mix.mass;
  return products;
}

static void stir(BlBurning *burning, double held, double step) {
  double total = 0;
  for (size_t i = 0; i < burning->charge_count; i++) {
    burning->charges[i].share = charge_mass(burning, &burning->charges[i], held, step);
    total += burning->charges[i].share;
  }
  for (size_t i = 0; i < burning->charge_count; i++)
    burning->charges[i].share /= total;
}

static double move_wave(BlBurning *burning, size_t patch, double step) {
  const BlPatchBurn *burn = &burning->patches[patch];
  const BlPropellant *propellant = burn->charge->propellant;
  BlThermalWave *wave = &burning->waves[patch];
  double before = wave->factor;
  if (propellant->surface_sensitivity <= 0 || burn->speed <= 0 ||
      !bl_grain_state_alive(burning->grain, patch))
    return 0;
  if (before == 0 || step == 0) {
    bl_thermal_wave_start(wave, propellant, burn->steady_rate);
    return 0;
  }
  /* Under one pressure, neighbours are alike. */
  const BlPatchBurn *previous = patch > 0 ? burn - 1 : NULL;
  if (previous && previous->charge == burn->charge && previous->steady_rate == burn->steady_rate &&
      previous->base_rate == burn->base_rate && bl_grain_state_alive(burning->grain, patch - 1))
    *wave = wave[-1];
  else
    bl_thermal_wave_advance(wave, propellant, burn->steady_rate, step);
  return fabs(wave->factor / before - 1);
}

double bl_burning_finish_step(BlBurning *burning, double held, double step) {
  double change = 0;
  for (size_t i = 0; i < burning->grain->patch_count; i++) {
    const BlPatchBurn *burn = &burning->patches[i];
    BlCharge *charge = burn->charge;
    double mass = burn->mass_flow * step;
    charge->burnt += mass;
    charge->burnt_below += burn->pressure < charge->propellant->law.lowest_pressure ? mass : 0;
    charge->burnt_above += burn->pressure > charge->propellant->law.highest_pressure ? mass : 0;
    if (burning->waves)
      change = fmax(change, move_wave(burning, i, step));
  }
  if (burning->charge_count > 1)
    stir(burning, held, step);
  return change;
}

void bl_burning_report(const BlBurning *burning, BlAlerts *alerts) {
  /* Every firing passes through low pressure at its start and end. */
  const double tolerated_below = 0.02;
  for (size_t i = 0; i < burning->charge_count; i++) {
    const BlCharge *charge = &burning->charges[i];
    BlPath path = bl_part_path(charge->part, "burn-rate");
    if (charge->burnt_above > 0)
      bl_alerts_add(
          alerts, BL_ALERT_WARNING, "burn-law-range", path.text,
          _("%.0f%% of the propellant burns above %s, where its burn rate is extrapolated. Widen the "
            "throat, or measure the rate at higher pressure."),
          fmax(100 * charge->burnt_above / charge->burnt, 1),
          bl_value_metric(charge->propellant->law.highest_pressure, BL_QUANTITY_PRESSURE).text);
    if (charge->burnt_below > tolerated_below * charge->burnt)
      bl_alerts_add(alerts, BL_ALERT_WARNING, "burn-law-range", path.text,
                    _("%.0f%% of the propellant burns below %s, where its burn rate is extrapolated. Narrow "
                      "the throat, or measure the rate at lower pressure."),
                    100 * charge->burnt_below / charge->burnt,
                    bl_value_metric(charge->propellant->law.lowest_pressure, BL_QUANTITY_PRESSURE).text);
  }
}
