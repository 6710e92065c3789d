#include "ballistics/steady.h"

#include "ballistics/balance.h"

/* Steps across the whole web: the fewest, the most for a bend in the area, and the most for a jump. */
static const double fewest_steps = 120, bend_steps = 1000, jump_steps = 50000;
/* What one step may do: change the area; miss the volume burnt; bend the pressure;
 * move a dynamic burn rate; and change the throat. */
static const double area_change = 0.04, volume_miss = 0.002, pressure_bend = 0.004, dynamic_change = 0.006,
                    throat_change = 0.004;
/* The backward formula is stable while steps grow by less than 1 + sqrt(2). */
static const double step_growth = 1.8;

struct BlSteady {
  BlFiring *firing;
  BlBalance *balance;
  bool stores;
  double *speeds; /* of the webs, at the start of the step */
  double *owed;   /* what the trapezoidal rule adds to the last step's depths */
  double *depths;
  double last_step; /* zero at a fresh start */
  double next_step;
  double earlier_mass, pressure_slope, peak_sweep;
};

/* How long the chamber takes to fill or empty. */
static double chamber_time(const BlChamber *chamber) {
  return chamber->gas_mass / fmax(fmax(chamber->generation, chamber->mass_flow), 1e-300);
}

static void start_afresh(BlSteady *steady) {
  steady->last_step = steady->pressure_slope = 0;
  steady->next_step = steady->stores ? 0.02 * chamber_time(&steady->firing->chamber) : INFINITY;
}

BlSteady *bl_steady_new(BlFiring *firing, bool one_dimensional, bool stores, double pressure,
                        BlError *error) {
  size_t patches = firing->grain->patch_count;
  BlSteady *steady = g_new(BlSteady, 1);
  *steady = (BlSteady){firing,
                       bl_balance_new(firing, one_dimensional),
                       stores,
                       .speeds = g_new(double, patches),
                       .owed = g_new0(double, patches),
                       .depths = g_new(double, patches)};
  bool solved = stores ? bl_balance_hold(steady->balance, pressure, error)
                       : bl_balance_solve(steady->balance, &(BlStorage){.step = 1}, pressure, error);
  if (!solved || !bl_firing_account(firing, 0, error)) {
    bl_steady_free(steady);
    return NULL;
  }
  start_afresh(steady);
  return steady;
}

void bl_steady_free(BlSteady *steady) {
  if (!steady)
    return;
  bl_balance_free(steady->balance);
  g_free(steady->speeds);
  g_free(steady->owed);
  g_free(steady->depths);
  g_free(steady);
}

/* The time in which the fastest patch would burn the whole web; infinite once all are spent. */
static double web_time(BlSteady *steady) {
  const BlGrainState *grain = steady->firing->grain;
  double fastest = 0;
  for (size_t i = 0; i < grain->patch_count; i++) {
    steady->speeds[i] = steady->firing->burning->patches[i].speed;
    if (bl_grain_state_alive(grain, i))
      fastest = MAX(fastest, steady->speeds[i]);
  }
  return fastest > 0 ? bl_burnback_web(grain->burnback) / fastest : INFINITY;
}

static double nozzle_limit(const BlSteady *steady, double step) {
  const BlFiring *firing = steady->firing;
  const BlNozzle *nozzle = &firing->nozzle;
  double pressure = firing->chamber.nozzle_pressure;
  double wear = fabs(bl_nozzle_wear_rate(nozzle, &firing->chamber.products, pressure, firing->time, step));
  if (wear > 0)
    step = fmin(step, throat_change * nozzle->throat / wear);
  if (nozzle->sealed && steady->pressure_slope > 0)
    step =
        fmin(step, (1.002 * (nozzle->ambient + nozzle->seal_pressure) - pressure) / steady->pressure_slope);
  return step;
}

static void plan_depths(BlSteady *steady, double step) {
  for (size_t i = 0; i < steady->firing->grain->patch_count; i++)
    steady->depths[i] = MAX(steady->speeds[i] * step + steady->owed[i], 0);
}

/* A step cannot be taken back, so it is shortened beforehand wherever the area would jump or bend. */
static double choose_step(BlSteady *steady) {
  const BlGrainState *grain = steady->firing->grain;
  double across = web_time(steady), step = fmin(steady->next_step, across / fewest_steps);
  step = fmin(step, across * bl_grain_state_most_depth(grain) / bl_burnback_web(grain->burnback));
  step = nozzle_limit(steady, isfinite(step) ? step : 1e-6);
  steady->peak_sweep = fmax(steady->peak_sweep, grain->sweep);
  for (;;) {
    plan_depths(steady, step);
    BlGrainForecast forecast = bl_grain_state_forecast(grain, steady->depths);
    double scale = fmax(grain->sweep, steady->peak_sweep / 3);
    double depth = bl_burnback_web(grain->burnback) * step / across;
    bool jumps = fabs(forecast.sweep_change) > area_change * scale && step > across / jump_steps;
    bool bends =
        fabs(forecast.unevenness) > volume_miss * steady->peak_sweep * depth && step > across / bend_steps;
    if (!jumps && !bends)
      return step;
    step /= 2;
  }
}

static BlStorage backward_formula(const BlSteady *steady, double step) {
  if (!steady->stores)
    return (BlStorage){.step = step};
  double ratio = steady->last_step > 0 ? step / steady->last_step : 0,
         mass = steady->firing->chamber.gas_mass;
  return (BlStorage){(1 + 2 * ratio) / ((1 + ratio) * step),
                     ((1 + ratio) * mass - ratio * ratio / (1 + ratio) * steady->earlier_mass) / step, mass,
                     step};
}

static void plan_next_step(BlSteady *steady, double step, double before, double expected) {
  const BlFiring *firing = steady->firing;
  double pressure = firing->chamber.nozzle_pressure;
  steady->pressure_slope = (pressure - before) / step;
  steady->last_step = step;
  steady->next_step = step * step_growth;
  if (!steady->stores)
    return;
  double bend = fabs(pressure - expected) / fmax(pressure, firing->peak_pressure / 5);
  double smooth = step * fmax(0.9 * sqrt(pressure_bend / (bend + 1e-12)), 0.3);
  steady->next_step = fmin(steady->next_step, fmax(smooth, 0.03 * chamber_time(&firing->chamber)));
  if (firing->dynamic_change > 0) {
    double shortest =
        1e-3 * bl_thermal_wave_time(firing->chamber.products.main, fmax(firing->mean_rate, 1e-3));
    steady->next_step =
        fmin(steady->next_step, fmax(step * dynamic_change / firing->dynamic_change, shortest));
  }
}

static bool burst_seal(BlSteady *steady, BlError *error) {
  BlFiring *firing = steady->firing;
  double pressure = firing->chamber.nozzle_pressure;
  if (!firing->nozzle.sealed || pressure - firing->nozzle.ambient < firing->nozzle.seal_pressure)
    return true;
  double mass = firing->chamber.gas_mass;
  firing->nozzle.sealed = false;
  if (!bl_balance_hold(steady->balance, pressure, error) || !bl_firing_account(firing, 0, error))
    return false;
  /* Flow packs more gas into the port at the same nozzle pressure; the next step must not count it as given.
   */
  firing->chamber.gas_mass = mass;
  start_afresh(steady);
  return true;
}

bool bl_steady_step(BlSteady *steady, BlError *error) {
  BlFiring *firing = steady->firing;
  if (!burst_seal(steady, error))
    return false;
  double step = choose_step(steady), before = firing->chamber.nozzle_pressure;
  double expected = before + steady->pressure_slope * step;
  BlStorage storage = backward_formula(steady, step);
  steady->earlier_mass = firing->chamber.gas_mass;
  if (!bl_firing_advance(firing, steady->depths, step, error) ||
      !bl_balance_solve(steady->balance, &storage, CLAMP(expected, before / 2, 2 * before), error) ||
      !bl_firing_account(firing, step, error))
    return false;
  for (size_t i = 0; i < firing->grain->patch_count; i++)
    steady->owed[i] += (steady->speeds[i] + firing->burning->patches[i].speed) / 2 * step - steady->depths[i];
  plan_next_step(steady, step, before, expected);
  return true;
}
