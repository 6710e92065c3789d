/* Each pass sweeps downstream for the burn rates and mass flows, solves one equation for the nozzle pressure,
 * and marches upstream for the shape of the pressure. */
#include "ballistics/balance.h"

#include "combustion/root.h"
#include "core/i18n.h"

enum { FREE_PASSES = 6, MOST_PASSES = 300 };
/* On the relative change over a pass. What is left after that pass is several times less. */
static const double tolerance = 3e-4;

BlBalance *bl_balance_new(BlFiring *firing, bool one_dimensional) {
  size_t count = firing->grain->station_count;
  BlBalance *balance = g_new(BlBalance, 1);
  *balance = (BlBalance){firing,
                         one_dimensional,
                         .made = g_new0(double, count),
                         .flows = g_new0(double, count + 1),
                         .ratios = g_new(double, count),
                         .volume_shares = g_new0(double, count + 1),
                         .heads = g_new0(BlPortState, count),
                         .afts = g_new0(BlPortState, count),
                         .head_ratio = 1};
  for (size_t i = 0; i < count; i++)
    balance->ratios[i] = 1;
  for (size_t i = 0; i < firing->burning->charge_count; i++)
    balance->erosive |= firing->burning->charges[i].propellant->erosive.law != BL_EROSIVE_NONE;
  return balance;
}

void bl_balance_free(BlBalance *balance) {
  if (!balance)
    return;
  g_free(balance->made);
  g_free(balance->flows);
  g_free(balance->ratios);
  g_free(balance->volume_shares);
  g_free(balance->heads);
  g_free(balance->afts);
  g_free(balance);
}

static void measure_volumes(BlBalance *balance) {
  const BlGrainState *grain = balance->firing->grain;
  double share = 1 / bl_firing_volume(balance->firing);
  for (size_t i = 0; i < grain->station_count; i++)
    balance->volume_shares[i + 1] =
        balance->volume_shares[i] + grain->stations[i].gas_area * bl_grain_state_length(grain, i) * share;
}

static void pack_volume(BlBalance *balance, const BlGas *gas) {
  size_t count = balance->firing->grain->station_count;
  double packing = 1 - balance->volume_shares[count];
  double cooling = balance->one_dimensional ? 1 / (2 * bl_gas_cp(gas) * gas->temperature) : 0;
  for (size_t i = 0; i < count; i++) {
    double velocity = (balance->heads[i].velocity + balance->afts[i].velocity) / 2;
    packing += (balance->volume_shares[i + 1] - balance->volume_shares[i]) * balance->ratios[i] /
               (1 - cooling * velocity * velocity);
  }
  balance->packed_volume = packing * bl_firing_volume(balance->firing);
}

/* Returns all the gas made. Half of a station's own gas, from the pass before, crosses its middle. */
static double sweep_rates(BlBalance *balance, double pressure, double stored) {
  BlFiring *firing = balance->firing;
  double upstream = 0;
  for (size_t i = 0; i < firing->grain->station_count; i++) {
    double kept = stored * (balance->volume_shares[i] + balance->volume_shares[i + 1]) / 2;
    double flow = balance->one_dimensional ? upstream + balance->made[i] / 2 - kept : 0;
    balance->made[i] = bl_burning_update(firing->burning, i, pressure * balance->ratios[i], flow);
    upstream += balance->made[i];
  }
  return upstream;
}

static void march(BlBalance *balance, double pressure, double scale) {
  const BlFiring *firing = balance->firing;
  const BlGrainState *grain = firing->grain;
  size_t first = grain->first_open, count = grain->station_count;
  double upstream = 0, stored = firing->chamber.generation - firing->chamber.mass_flow;
  for (size_t i = 0; i < count; i++) {
    upstream += scale * balance->made[i];
    balance->flows[i + 1] = upstream - stored * balance->volume_shares[i + 1];
  }
  /* Without loss the outlet's size does not matter, so long as it does not choke. */
  double last_area = grain->duct_areas[count - 1], inlet = bl_circle_area(firing->nozzle.inlet_diameter);
  BlPort port = {count - first, grain->duct_areas + first, balance->flows + first,
                 firing->sudden_expansion ? fmax(inlet, last_area) : last_area, firing->sudden_expansion};
  if (first < count)
    bl_port_march(&port, &firing->chamber.products.gas, pressure, balance->heads + first,
                  balance->afts + first);
  /* A dead end is a cavity: its gas joins the port with no momentum. */
  double dead_end = pressure;
  if (first < count)
    dead_end = balance->heads[first].pressure +
               balance->flows[first] * balance->heads[first].velocity / port.areas[0];
  for (size_t i = 0; i < first; i++)
    balance->heads[i] = balance->afts[i] = (BlPortState){dead_end, 0};
}

/* Returns the largest relative change. */
static double update_ratios(BlBalance *balance, double pressure, double relaxation) {
  double change = 0;
  if (pressure <= 0)
    return 0;
  for (size_t i = 0; i < balance->firing->grain->station_count; i++) {
    double ratio = (balance->heads[i].pressure + balance->afts[i].pressure) / (2 * pressure);
    change = MAX(change, fabs(ratio - balance->ratios[i]));
    balance->ratios[i] += relaxation * (ratio - balance->ratios[i]);
  }
  balance->head_ratio = balance->heads[0].pressure / pressure;
  return change / balance->head_ratio;
}

/* The mass balance near one pressure, with the gas made as a power of pressure. */
typedef struct {
  const BlNozzle *nozzle;
  const BlGas *gas;
  double pressure, made, exponent;
  double stored_per_pressure, stored_offset;
} Surplus;

static double made_at(const Surplus *surplus, double pressure) {
  return surplus->made * pow(fmax(pressure, 1) / fmax(surplus->pressure, 1), surplus->exponent);
}

/* Against the root of the gauge pressure, in which an unchoked flow is smooth. */
static double surplus_at(double root, void *data) {
  const Surplus *surplus = data;
  double pressure = surplus->nozzle->ambient + root * root;
  return made_at(surplus, pressure) - bl_nozzle_flow(surplus->nozzle, surplus->gas, pressure) -
         (surplus->stored_per_pressure * pressure - surplus->stored_offset);
}

static double balanced_pressure(Surplus *surplus) {
  double ambient = surplus->nozzle->ambient;
  double low = surplus->made > 0 ? sqrt(fmax(surplus->pressure / 4 - ambient, 0)) : 0;
  double high = sqrt(4 * fmax(surplus->pressure, 1) - ambient);
  double root = bl_falling_root(surplus_at, surplus, low, high, 1e-8 * high);
  return ambient + root * root;
}

static void publish(BlBalance *balance, double pressure, bool stores) {
  BlFiring *firing = balance->firing;
  BlChamber *chamber = &firing->chamber;
  const BlGas *gas = &chamber->products.gas;
  double fastest = 0;
  chamber->peak_flux = 0;
  for (size_t i = 0; i < firing->grain->station_count; i++) {
    BlStationFlow *flow = &firing->flows[i];
    double area = firing->grain->duct_areas[i];
    double flux = area > 0 ? (balance->flows[i] + balance->flows[i + 1]) / (2 * area) : 0;
    flow->pressure = pressure * balance->ratios[i];
    flow->velocity = (balance->heads[i].velocity + balance->afts[i].velocity) / 2;
    flow->temperature = bl_port_temperature(gas, flow->velocity);
    flow->mach = flow->velocity / sqrt(gas->gamma * gas->constant * flow->temperature);
    flow->density = flow->pressure / (gas->constant * flow->temperature);
    flow->mass_flux = flux;
    fastest = MAX(fastest, fabs(balance->afts[i].velocity));
    if (area > 0)
      chamber->peak_flux = MAX(chamber->peak_flux, fabs(balance->flows[i + 1]) / area);
  }
  chamber->peak_mach = bl_port_mach(gas, fastest);
  chamber->nozzle_pressure = pressure;
  chamber->head_pressure = pressure * balance->head_ratio;
  chamber->igniter_flow = 0;
  chamber->gas_mass = stores ? pressure * balance->packed_volume / (gas->constant * gas->temperature) : 0;
}

typedef struct {
  const BlStorage *storage; /* NULL to hold the pressure */
  double pressure, stored;
  double relaxation, last_move;
} Search;

/* Halves the steps whenever they turn back, which settles even on the steep link between two burn laws. */
static void relax(Search *search, int pass, double move) {
  if (pass >= FREE_PASSES)
    search->relaxation =
        move * search->last_move < 0 ? search->relaxation / 2 : fmin(1.2 * search->relaxation, 0.7);
  search->last_move = move;
}

/* Returns how much the answer changed. */
static double run_pass(BlBalance *balance, Search *search, int pass) {
  BlFiring *firing = balance->firing;
  BlChamber *chamber = &firing->chamber;
  const BlStorage *storage = search->storage;
  const BlGas *gas = &chamber->products.gas;
  double made = sweep_rates(balance, search->pressure, search->stored);
  chamber->products = bl_burning_products(firing->burning, search->pressure, storage ? storage->held : 0,
                                          storage ? storage->step : 1);
  Surplus surplus = {&firing->nozzle, gas, search->pressure, made,
                     fmin(bl_burning_exponent(firing->burning), 0.95)};
  double pressure = search->pressure;
  if (storage) {
    surplus.stored_per_pressure = storage->gain * balance->packed_volume / (gas->constant * gas->temperature);
    surplus.stored_offset = storage->offset;
    pressure = balanced_pressure(&surplus);
  }
  chamber->generation = made_at(&surplus, pressure);
  chamber->mass_flow = bl_nozzle_flow(&firing->nozzle, gas, pressure);
  double stored = chamber->generation - chamber->mass_flow;
  double moved = (pressure - search->pressure) / fmax(pressure, 1), change = fabs(moved);
  double restocked = (stored - search->stored) / (chamber->generation + chamber->mass_flow + 1e-300);
  relax(search, pass, balance->one_dimensional && fabs(restocked) > change ? restocked : moved);
  if (balance->one_dimensional) {
    march(balance, pressure, made > 0 ? chamber->generation / made : 0);
    change = fmax(change, update_ratios(balance, pressure, search->relaxation));
    change = fmax(change, balance->erosive ? fabs(restocked) / 4 : 0);
    pack_volume(balance, gas);
  }
  search->pressure += (change < tolerance ? 1 : search->relaxation) * (pressure - search->pressure);
  search->stored += search->relaxation * (stored - search->stored);
  return change;
}

static bool search_balance(BlBalance *balance, const BlStorage *storage, double guess, BlError *error) {
  BlFiring *firing = balance->firing;
  BlChamber *chamber = &firing->chamber;
  Search search = {storage, guess, chamber->generation - chamber->mass_flow, 1};
  /* With no flow before it, the first sweep knows nothing of a station's own gas. */
  int least = !storage || !chamber->products.main ? 4 : 1, pass = 0;
  double change = INFINITY;
  if (!chamber->products.main)
    chamber->products = bl_burning_products(firing->burning, guess, 0, 1);
  measure_volumes(balance);
  pack_volume(balance, &chamber->products.gas);
  while (pass < MOST_PASSES && search.pressure < 1e10 && (pass < least || !(change < tolerance)))
    change = run_pass(balance, &search, pass++);
  if (!(change < 30 * tolerance) && !(search.pressure >= 1e10))
    return bl_fail(error, BL_ERROR_RUN, _("the flow along the port has no steady solution at %s"),
                   bl_value_metric(firing->time, BL_QUANTITY_TIME).text);
  if (!balance->one_dimensional) {
    chamber->generation = sweep_rates(balance, search.pressure, 0);
    march(balance, search.pressure, 1);
  }
  publish(balance, search.pressure, !storage || storage->gain > 0);
  return true;
}

bool bl_balance_solve(BlBalance *balance, const BlStorage *storage, double guess, BlError *error) {
  return search_balance(balance, storage, fmax(guess, balance->firing->nozzle.ambient), error);
}

bool bl_balance_hold(BlBalance *balance, double pressure, BlError *error) {
  return search_balance(balance, NULL, pressure, error);
}
