/* Each pass sweeps downstream for the burn rates and mass flows, solves one equation for the nozzle pressure,
 * and marches upstream for the shape of the pressure. */
#include "ballistics/balance.h"

#include "combustion/root.h"
#include "core/i18n.h"

enum { QUICK_PASSES = 6, DAMPED_PASSES = 30, MOST_PASSES = 400 };
/* On the relative change over a pass. What is left after that pass is several times less. */
static const double tolerance = 3e-4;
/* Far beyond the pressure at which a firing is given up. */
static const double highest_pressure = 1e10;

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
    balance->erosive |=
        one_dimensional && firing->burning->charges[i].propellant->erosive.law != BL_EROSIVE_NONE;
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

/* The flow past a place, with `upstream` of all the gas `made` ahead of it. A chamber that fills keeps its
 * gas where that is made: the rush into empty space is over in one passage of sound, and is no steady flow. A
 * chamber that empties gives gas up throughout its volume. */
static double flow_past(double upstream, double made, double stored, double volume_share) {
  return stored > 0 ? upstream * MAX(1 - stored / made, 0) : upstream - stored * volume_share;
}

/* Returns all the gas made. Half of a station's own gas, from the pass before, crosses its middle. */
static double sweep_rates(BlBalance *balance, double pressure, double stored) {
  BlFiring *firing = balance->firing;
  double upstream = 0;
  for (size_t i = 0; i < firing->grain->station_count; i++) {
    double share = (balance->volume_shares[i] + balance->volume_shares[i + 1]) / 2;
    double flow = balance->erosive
                      ? flow_past(upstream + balance->made[i] / 2, firing->chamber.generation, stored, share)
                      : 0;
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
    balance->flows[i + 1] =
        flow_past(upstream, firing->chamber.generation, stored, balance->volume_shares[i + 1]);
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
  BlBalance *balance;
  const BlStorage *storage;
  double pressure;
  double passing; /* the share of the gas made that leaves, as the sweep assumes it */
  double change;  /* over the last pass */
} Search;

static double stored_per_pressure(const Search *search) {
  const BlGas *gas = &search->balance->firing->chamber.products.gas;
  return search->storage->gain * search->balance->packed_volume / (gas->constant * gas->temperature);
}

static double passing_share(const BlChamber *chamber) {
  return chamber->generation > chamber->mass_flow ? chamber->mass_flow / chamber->generation : 1;
}

/* With `hold`, the pressure stays and the chamber stores whatever is left over. */
static void run_pass(Search *search, bool hold, double relaxation) {
  BlBalance *balance = search->balance;
  BlFiring *firing = balance->firing;
  BlChamber *chamber = &firing->chamber;
  const BlGas *gas = &chamber->products.gas;
  double made = sweep_rates(balance, search->pressure,
                            search->passing < 1 ? chamber->generation * (1 - search->passing)
                                                : chamber->generation - chamber->mass_flow);
  chamber->products =
      bl_burning_products(firing->burning, search->pressure, search->storage->held, search->storage->step);
  Surplus surplus = {&firing->nozzle,
                     gas,
                     search->pressure,
                     made,
                     fmin(bl_burning_exponent(firing->burning), 0.95),
                     stored_per_pressure(search),
                     search->storage->offset};
  double pressure = hold ? search->pressure : balanced_pressure(&surplus);
  chamber->generation = made_at(&surplus, pressure);
  chamber->mass_flow = bl_nozzle_flow(&firing->nozzle, gas, pressure);
  double shift = passing_share(chamber) - search->passing;
  search->change = fabs(pressure - search->pressure) / fmax(pressure, 1);
  search->pressure = pressure;
  /* More gas made means a smaller share passing and so less erosion, which overshoots without a light touch.
   */
  search->passing += (search->passing < 0.95 ? 0.7 : 1) * relaxation * shift;
  if (!balance->one_dimensional)
    return;
  march(balance, pressure, made > 0 ? chamber->generation / made : 0);
  search->change = fmax(search->change, update_ratios(balance, pressure, relaxation));
  if (balance->erosive && made > 0)
    search->change = fmax(search->change, fabs(shift) / 4);
  pack_volume(balance, gas);
}

/* The passes are damped while they swing to and fro. */
static void hold_pressure(Search *search, double pressure) {
  const BlChamber *chamber = &search->balance->firing->chamber;
  double relaxation = 1, trend = 0;
  search->pressure = pressure;
  search->change = INFINITY;
  for (int pass = 0; pass < MOST_PASSES && !(search->change < tolerance / 1000); pass++) {
    double before = chamber->generation, last_trend = trend;
    run_pass(search, true, relaxation);
    trend = chamber->generation - before;
    relaxation = trend * last_trend < -last_trend * last_trend / 2 ? fmax(0.6 * relaxation, 0.02)
                                                                   : fmin(1.1 * relaxation, 1);
  }
}

static double held_surplus(double root, void *data) {
  Search *search = data;
  const BlFiring *firing = search->balance->firing;
  hold_pressure(search, firing->nozzle.ambient + root * root);
  return firing->chamber.generation - firing->chamber.mass_flow -
         (stored_per_pressure(search) * search->pressure - search->storage->offset);
}

/* Slow but sure, for a port that chokes as the chamber fills, or a steep link between two burn laws. */
static void bracket_pressure(Search *search, double guess) {
  double root = sqrt(fmax(guess - search->balance->firing->nozzle.ambient, 1)), low = 0, high = 0;
  do {
    low = root > 1 ? root / 1.2 : 0;
    high = root * 1.2;
    root = bl_falling_root(held_surplus, search, low, high, 1e-6 * high);
  } while (((root == low && low > 0) || root == high) && root * root < highest_pressure);
  held_surplus(root, search);
}

static Search start_search(BlBalance *balance, const BlStorage *storage, double guess) {
  BlChamber *chamber = &balance->firing->chamber;
  if (!chamber->products.main)
    chamber->products = bl_burning_products(balance->firing->burning, guess, 0, 1);
  measure_volumes(balance);
  pack_volume(balance, &chamber->products.gas);
  return (Search){balance, storage, guess, passing_share(chamber), INFINITY};
}

static bool end_search(Search *search, bool stores, BlError *error) {
  BlBalance *balance = search->balance;
  /* The last wisps of a firing in vacuum need not settle. */
  bool spent = search->pressure < 1e-3 * balance->firing->peak_pressure;
  if (!(search->change < (spent ? 1 : 10 * tolerance)))
    return bl_fail(error, BL_ERROR_RUN, _("the flow along the port has no steady solution at %s"),
                   bl_value_metric(balance->firing->time, BL_QUANTITY_TIME).text);
  if (!balance->one_dimensional) {
    balance->firing->chamber.generation = sweep_rates(balance, search->pressure, 0);
    march(balance, search->pressure, 1);
  }
  publish(balance, search->pressure, stores);
  return true;
}

bool bl_balance_solve(BlBalance *balance, const BlStorage *storage, double guess, BlError *error) {
  Search search = start_search(balance, storage, fmax(guess, balance->firing->nozzle.ambient));
  for (int pass = 0; pass < DAMPED_PASSES && !(search.change < tolerance); pass++)
    run_pass(&search, false, pass < QUICK_PASSES ? 1 : 0.5);
  if (!(search.change < tolerance))
    bracket_pressure(&search, guess);
  return end_search(&search, storage->gain > 0, error);
}

bool bl_balance_hold(BlBalance *balance, double pressure, BlError *error) {
  BlStorage storage = {.held = balance->firing->chamber.gas_mass, .step = 1e-9};
  Search search = start_search(balance, &storage, pressure);
  hold_pressure(&search, pressure);
  return end_search(&search, true, error);
}
