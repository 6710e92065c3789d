#include "ballistics/port.h"

BlPortState bl_port_sonic(const BlGas *gas, double flow, double area) {
  double speed = sqrt(2 * gas->gamma / (gas->gamma + 1) * gas->constant * gas->temperature);
  return (BlPortState){fabs(flow) * speed / (gas->gamma * area), copysign(speed, flow)};
}

BlPortState bl_port_state(const BlGas *gas, double total_pressure, double flow, double area,
                          bool supersonic) {
  if (flow == 0)
    return (BlPortState){total_pressure, 0};
  double share = fabs(flow) * gas->c_star / (total_pressure * area);
  if (share >= 1)
    return bl_port_sonic(gas, flow, area);
  double mach = bl_isentropic_mach(gas->gamma, share, supersonic);
  double thermal = gas->constant * gas->temperature / (1 + (gas->gamma - 1) / 2 * mach * mach);
  double velocity = copysign(mach * sqrt(gas->gamma * thermal), flow);
  return (BlPortState){flow * thermal / (velocity * area), velocity};
}

/* With p = (flow / area) (R T0 - u^2 (gamma - 1) / (2 gamma)) / u, the balance is a quadratic in u. */
BlPortState bl_port_balance(const BlGas *gas, double force, double pressure_area, double flow, double area) {
  double widening = pressure_area / area, thermal = gas->constant * gas->temperature;
  double quadratic = 1 - widening * (gas->gamma - 1) / (2 * gas->gamma);
  double discriminant = force * force - 4 * quadratic * widening * thermal * flow * flow;
  if (discriminant < 0)
    return bl_port_sonic(gas, flow, area);
  double velocity = 2 * widening * thermal * flow / (force + sqrt(discriminant));
  if (velocity * velocity * (gas->gamma + 1) > 2 * gas->gamma * thermal)
    return bl_port_sonic(gas, flow, area);
  return (BlPortState){(force - flow * velocity) / pressure_area, velocity};
}

/* The state in `area`, just upstream of a change to `next_area`. */
static BlPortState before_change(const BlPort *port, const BlGas *gas, BlPortState next, double flow,
                                 double area, double next_area) {
  double change = next_area - area, force = next.pressure * next_area + flow * next.velocity;
  if (fabs(change) < 1e-9 * area)
    return next;
  if (port->sudden && change > 0 && flow > 0)
    return bl_port_balance(gas, force, next_area, flow, area);
  /* The mean of the two pressures on the step is isentropic to third order, and far cheaper. */
  bool slow = next.velocity * next.velocity < 0.5 * gas->constant * gas->temperature;
  if (slow && fabs(change) < 0.05 * area)
    return bl_port_balance(gas, force - next.pressure * change / 2, area + change / 2, flow, area);
  double total = next.pressure / bl_isentropic_pressure(gas->gamma, bl_port_mach(gas, next.velocity));
  return bl_port_state(gas, total, flow, area, false);
}

void bl_port_march(const BlPort *port, const BlGas *gas, double total_pressure, BlPortState *heads,
                   BlPortState *afts) {
  double next_area = port->outlet_area;
  BlPortState next = bl_port_state(gas, total_pressure, port->flows[port->count], next_area, false);
  for (size_t i = port->count; i-- > 0;) {
    double area = port->areas[i];
    afts[i] = before_change(port, gas, next, port->flows[i + 1], area, next_area);
    double force = afts[i].pressure * area + port->flows[i + 1] * afts[i].velocity;
    next = heads[i] = bl_port_balance(gas, force, area, port->flows[i], area);
    next_area = area;
  }
}
