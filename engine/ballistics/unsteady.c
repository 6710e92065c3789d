#include "ballistics/unsteady.h"

#include "ballistics/ignition.h"
#include "ballistics/sampler.h"
#include "core/i18n.h"

/* Steps of the gas for one of the grain, while waves run and once they have died. */
enum { LIVELY_STEPS = 8, CALM_STEPS = 24 };
/* The flow has settled when, over two round trips of sound, the head pressure wanders and drifts by less than
 * these shares, and the gas at the nozzle has the products' c* to within the third. */
static const double calm_wander = 0.002, calm_drift = 0.02, calm_gas = 0.003;

typedef struct {
  double start, first_pressure, last_pressure, travel;
} Window;

struct BlUnsteady {
  BlFiring *firing;
  BlCells *cells;
  BlIgnition *ignition; /* NULL without an igniter, and once it has done its work */
  BlSampler sampler;
  bool friction, calm, settled, stalled;
  Window window;
  double energy_added;
  double *depths;
};

static BlUnsteady *unsteady_new(BlFiring *firing) {
  double count = bl_part_child_number(firing->motor, "solver", "cells");
  BlUnsteady *unsteady = g_new(BlUnsteady, 1);
  *unsteady = (BlUnsteady){firing,
                           bl_cells_new(firing, isnan(count) ? 0 : (size_t)count),
                           .sampler = bl_sampler_start(firing),
                           .friction = bl_part_child_number(firing->motor, "solver", "wall-friction") != 0,
                           .window = {firing->time},
                           .depths = g_new(double, firing->grain->patch_count)};
  return unsteady;
}

void bl_unsteady_free(BlUnsteady *unsteady) {
  if (!unsteady)
    return;
  bl_ignition_free(unsteady->ignition);
  bl_cells_free(unsteady->cells);
  bl_sampler_clear(&unsteady->sampler);
  g_free(unsteady->depths);
  g_free(unsteady);
}

static void find_port_peaks(const BlCells *cells, BlChamber *chamber) {
  const BlStates *states = &cells->duct->states;
  double fastest = 0;
  chamber->peak_flux = 0;
  for (size_t i = cells->duct->first; i < cells->chamber_count; i++) {
    double flux = states->density[i] * states->velocity[i];
    chamber->peak_flux = MAX(chamber->peak_flux, fabs(flux));
    fastest = MAX(fastest, flux * states->velocity[i] * states->heat[i] /
                               ((states->heat[i] + 1) * states->pressure[i]));
  }
  chamber->peak_mach = sqrt(fastest);
}

/* Returns the c* that the products alone would have. */
static double read_chamber(BlUnsteady *unsteady, double step) {
  BlFiring *firing = unsteady->firing;
  const BlDuct *duct = unsteady->cells->duct;
  BlChamber *chamber = &firing->chamber;
  bl_cells_burn(unsteady->cells);
  BlGas gas = bl_state_total(bl_states_get(&duct->states, duct->throat - 1), &chamber->nozzle_pressure);
  chamber->products = bl_burning_products(firing->burning, chamber->nozzle_pressure, chamber->gas_mass, step);
  double pure = chamber->products.gas.c_star;
  chamber->products.gas = gas;
  chamber->head_pressure = duct->states.pressure[duct->first];
  chamber->gas_mass = bl_duct_mass(duct, duct->throat);
  find_port_peaks(unsteady->cells, chamber);
  return pure;
}

BlUnsteady *bl_unsteady_start(BlFiring *firing, BlError *error) {
  BlUnsteady *unsteady = unsteady_new(firing);
  const BlPart *igniter = bl_part_child(firing->motor, "igniter", 0);
  bl_cells_fill_cold(unsteady->cells);
  if (igniter)
    unsteady->ignition = bl_ignition_new(unsteady->cells, igniter, error);
  read_chamber(unsteady, 0);
  if ((igniter && !unsteady->ignition) || !bl_firing_account(firing, 0, error))
    g_clear_pointer(&unsteady, bl_unsteady_free);
  return unsteady;
}

BlUnsteady *bl_unsteady_resume(BlFiring *firing) {
  BlUnsteady *unsteady = unsteady_new(firing);
  const BlDuct *duct = unsteady->cells->duct;
  bl_cells_fill_steady(unsteady->cells);
  firing->pocket_mass += firing->chamber.gas_mass - bl_duct_mass(duct, duct->throat);
  firing->chamber.gas_mass = bl_duct_mass(duct, duct->throat);
  return unsteady;
}

static void set_sources(BlUnsteady *unsteady, double step) {
  bl_cells_feed(unsteady->cells);
  if (unsteady->friction)
    bl_cells_rub(unsteady->cells);
  if (unsteady->ignition)
    bl_ignition_feed(unsteady->ignition, step);
}

/* A strong source in thin gas raises the speed of sound within one step, so it limits the step too. */
static double source_limit(const BlDuct *duct) {
  double fastest = 0;
  for (size_t i = duct->first; i < duct->throat; i++)
    fastest = MAX(fastest, fabs(duct->sources.energy[i]) / duct->held.energy[i]);
  return fastest > 0 ? 0.2 / fastest : INFINITY;
}

/* Returns the time that passed, or NAN if the flow broke down. */
static double move_gas(BlUnsteady *unsteady, int steps) {
  BlDuct *duct = unsteady->cells->duct;
  BlNozzle *nozzle = &unsteady->firing->nozzle;
  double elapsed = 0, passed = 0, limit = source_limit(duct);
  for (int i = 0; i < steps && duct->longest_step > 0; i++) {
    double step = fmin(duct->longest_step, limit);
    bl_duct_step(duct, step);
    elapsed += step;
    passed += step * duct->fluxes.mass[duct->throat];
    if (duct->sealed && duct->states.pressure[duct->throat - 1] - nozzle->ambient >= nozzle->seal_pressure)
      duct->sealed = nozzle->sealed = false;
  }
  for (size_t i = duct->first; i < duct->throat; i++)
    unsteady->energy_added += elapsed * duct->sources.energy[i];
  unsteady->firing->chamber.mass_flow = passed / elapsed;
  return duct->longest_step > 0 ? elapsed : NAN;
}

static void watch_waves(BlUnsteady *unsteady, double pure_c_star) {
  const BlFiring *firing = unsteady->firing;
  const BlChamber *chamber = &firing->chamber;
  const BlGas *gas = &chamber->products.gas;
  Window *window = &unsteady->window;
  double pressure = chamber->head_pressure, span = firing->time - window->start;
  window->travel += fabs(pressure - window->last_pressure);
  window->last_pressure = pressure;
  double length = bl_cells_position(unsteady->cells, unsteady->cells->duct->throat);
  if (span < 4 * length / sqrt(gas->gamma * gas->constant * gas->temperature))
    return;
  double drift = fabs(pressure - window->first_pressure);
  unsteady->calm =
      window->travel - drift < calm_wander * pressure && drift < calm_drift * pressure && !unsteady->ignition;
  unsteady->settled = unsteady->calm && !firing->nozzle.sealed &&
                      fabs(gas->c_star / pure_c_star - 1) < calm_gas &&
                      fabs(chamber->mass_flow - chamber->generation) < 0.1 * chamber->generation;
  *window = (Window){firing->time, pressure, pressure};
}

static bool follow_ignition(BlUnsteady *unsteady, BlError *error) {
  if (bl_ignition_over(unsteady->ignition)) {
    g_clear_pointer(&unsteady->ignition, bl_ignition_free);
    unsteady->firing->chamber.igniter_flow = 0;
    return true;
  }
  unsteady->stalled = bl_ignition_stalled(unsteady->ignition);
  return !unsteady->stalled || bl_ignition_check(unsteady->ignition, error);
}

bool bl_unsteady_step(BlUnsteady *unsteady, BlError *error) {
  BlFiring *firing = unsteady->firing;
  int steps = unsteady->calm ? CALM_STEPS : LIVELY_STEPS;
  set_sources(unsteady, steps * unsteady->cells->duct->longest_step);
  double step = move_gas(unsteady, steps);
  if (!(step > 0))
    return bl_fail(error, BL_ERROR_RUN,
                   _("the unsteady flow breaks down at %s; try more cells, or the exact Riemann solver"),
                   bl_value_metric(firing->time, BL_QUANTITY_TIME).text);
  for (size_t i = 0; i < firing->grain->patch_count; i++)
    unsteady->depths[i] = firing->burning->patches[i].speed * step;
  if (!bl_firing_advance(firing, unsteady->depths, step, error))
    return false;
  if (unsteady->ignition)
    bl_ignition_advance(unsteady->ignition, step);
  bl_cells_reshape(unsteady->cells);
  watch_waves(unsteady, read_chamber(unsteady, step));
  if (!bl_firing_account(firing, step, error))
    return false;
  bl_sampler_offer(&unsteady->sampler, firing);
  return !unsteady->ignition || follow_ignition(unsteady, error);
}

bool bl_unsteady_settled(const BlUnsteady *unsteady) {
  return unsteady->settled;
}

bool bl_unsteady_over(const BlUnsteady *unsteady) {
  return unsteady->stalled || bl_firing_over(unsteady->firing);
}

const BlCells *bl_unsteady_cells(const BlUnsteady *unsteady) {
  return unsteady->cells;
}

double bl_unsteady_energy_added(const BlUnsteady *unsteady) {
  return unsteady->energy_added;
}
