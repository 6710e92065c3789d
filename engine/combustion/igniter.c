#include "combustion/igniter.h"

#include "core/table.h"

/* A self-sizing charge fills the chamber to the first pressure and holds the second against the open throat.
 * It brings some gas for each square metre of grain, and more for the spot that its jet must light. */
static const double filled_pressure = 2e5, held_pressure = 2e5, mass_per_area = 0.005,
                    spot_mass_per_area = 0.25;

/* Its first flow is no more than the throat passes at this pressure, at which its life is reckoned too. */
static const double gentle_pressure = 1.5e6;

static double usual_duration(const BlIgniterDuty *duty) {
  return 0.06 + 0.03 * duty->length;
}

static double usual_mass(const BlGas *gas, const BlIgniterDuty *duty) {
  return filled_pressure * duty->free_volume / (gas->constant * gas->temperature) +
         held_pressure * duty->throat_area / gas->c_star * usual_duration(duty) +
         mass_per_area * duty->burn_area + spot_mass_per_area * fmin(duty->burn_area, duty->section_area);
}

static double pellet_rate(const BlIgniter *igniter, double pressure) {
  return igniter->rate * pow(pressure / igniter->rate_pressure, igniter->exponent);
}

BlIgniter bl_igniter_read(const BlPart *part, const BlIgniterDuty *duty) {
  BlIgniter igniter = {
      .gas = bl_gas(bl_part_number(part, "gamma"), BL_GAS_CONSTANT / bl_part_number(part, "molar-mass"),
                    bl_part_number(part, "flame-temperature")),
      .position = bl_part_number(part, "position"),
      .jet_angle = bl_part_number(part, "jet-angle"),
      .emissivity = bl_part_number(part, "emissivity"),
      .rate = bl_part_number(part, "rate"),
      .rate_pressure = bl_part_number(part, "at"),
      .exponent = bl_part_number(part, "exponent"),
  };
  if (bl_part_chose(part, "kind", "flow"))
    igniter.history = bl_part_table(part, "mass-flow", &igniter.rows);
  igniter.first_mass =
      bl_part_has(part, "mass") ? bl_part_number(part, "mass") : usual_mass(&igniter.gas, duty);
  igniter.mass = igniter.first_mass;
  /* Spheres start at three times their mean flow. */
  double gentle_life = 3 * igniter.mass * igniter.gas.c_star / (gentle_pressure * duty->throat_area);
  igniter.pellet_radius =
      bl_part_has(part, "pellet-diameter")
          ? bl_part_number(part, "pellet-diameter") / 2
          : fmax(2 * usual_duration(duty), fmin(gentle_life, 1)) * pellet_rate(&igniter, gentle_pressure);
  return igniter;
}

bool bl_igniter_spent(const BlIgniter *igniter, double time) {
  return igniter->history ? time > igniter->history[2 * igniter->rows - 2]
                          : igniter->mass < 1e-4 * igniter->first_mass;
}

double bl_igniter_flow(const BlIgniter *igniter, double time, double pressure) {
  if (bl_igniter_spent(igniter, time))
    return 0;
  if (igniter->history)
    return time < igniter->history[0] ? 0 : bl_pairs_at(igniter->history, igniter->rows, time);
  double size = cbrt(igniter->mass / igniter->first_mass);
  return 3 * igniter->first_mass * size * size * pellet_rate(igniter, pressure) / igniter->pellet_radius;
}

void bl_igniter_consume(BlIgniter *igniter, double mass) {
  igniter->mass -= mass;
}

double bl_igniter_jet_speed(const BlIgniter *igniter) {
  return bl_gas_speed(&igniter->gas, igniter->gas.critical_ratio);
}
