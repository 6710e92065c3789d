/* Steady, frictionless flow along a duct of straight lengths, into which gas enters with no axial momentum.
 */
#pragma once

#include "combustion/gas.h"

typedef struct {
  double pressure, velocity;
} BlPortState;

typedef struct {
  size_t count;
  const double *areas; /* of each length, above zero */
  const double *flows; /* kg/s at the count + 1 ends */
  double outlet_area;  /* into which the last length opens */
  bool sudden;         /* whether a widening loses total pressure, after Borda and Carnot */
} BlPort;

/* Marches upstream from the total pressure at the outlet, and fills the state at the head and the aft end of
 * each length. Where the flow cannot pass it is sonic, and the pressure upstream is whatever that needs. */
void bl_port_march(const BlPort *port, const BlGas *gas, double total_pressure, BlPortState *heads,
                   BlPortState *afts);

BlPortState bl_port_sonic(const BlGas *gas, double flow, double area);

/* The state of a `flow` through an `area`, from its total pressure; sonic if that is too low. */
BlPortState bl_port_state(const BlGas *gas, double total_pressure, double flow, double area, bool supersonic);

/* The subsonic state in `area` for which p * `pressure_area` + flow * u equals `force`; or else sonic. */
BlPortState bl_port_balance(const BlGas *gas, double force, double pressure_area, double flow, double area);

static inline BlPortState bl_port_middle(BlPortState head, BlPortState aft) {
  return (BlPortState){(head.pressure + aft.pressure) / 2, (head.velocity + aft.velocity) / 2};
}

static inline double bl_port_temperature(const BlGas *gas, double velocity) {
  return gas->temperature - velocity * velocity / (2 * bl_gas_cp(gas));
}

static inline double bl_port_mach(const BlGas *gas, double velocity) {
  return velocity / sqrt(gas->gamma * gas->constant * bl_port_temperature(gas, velocity));
}
