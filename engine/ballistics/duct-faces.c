/* The faces of a duct that need more than a plain flux: walls, the exit, and steps in area.
 *
 * At a step, each side's state is carried to the narrower area as steady flow would carry it, and the two
 * meet there in the exact Riemann problem. Steady flow through any step, and through a choked throat, is then
 * exact however coarse the cells. */
#include "ballistics/duct.h"
#include "ballistics/port.h"

/* `toward` is the velocity toward the wall. */
static double wall_pressure(BlGasState state, double toward) {
  BlGasState image = state;
  state.velocity = toward;
  image.velocity = -toward;
  return bl_riemann_exact(state, image, 0).pressure;
}

/* Isentropic, at the same mass flow; or sonic, if the new area cannot pass it. */
static BlGasState carried_smoothly(BlGasState state, double narrowing) {
  double gamma = bl_state_gamma(&state), sound = bl_state_sound(&state), mach = fabs(state.velocity) / sound;
  double new_mach = bl_isentropic_mach(gamma, bl_isentropic_flux(gamma, mach) * narrowing, mach > 1);
  double cooling = (2 * state.heat + mach * mach) / (2 * state.heat + new_mach * new_mach);
  double velocity = copysign(new_mach * sound * sqrt(cooling), state.velocity);
  double thinning =
      new_mach < 1e-100 || new_mach == 1 ? pow(cooling, state.heat) : state.velocity * narrowing / velocity;
  return (BlGasState){state.density * thinning, velocity, state.pressure * thinning * cooling, state.constant,
                      state.heat};
}

/* The jet that becomes `state` after a sudden expansion, unless it would be sonic. */
static BlGasState carried_suddenly(BlGasState state, double narrowing) {
  double total_pressure = 0, flux = state.density * state.velocity;
  BlGas gas = bl_state_total(state, &total_pressure);
  BlPortState jet = bl_port_balance(&gas, state.pressure + flux * state.velocity, 1, flux, 1 / narrowing);
  if (fabs(bl_port_mach(&gas, jet.velocity)) > 0.999 || fabs(state.velocity) >= bl_state_sound(&state))
    return carried_smoothly(state, narrowing);
  return (BlGasState){jet.pressure / (gas.constant * bl_port_temperature(&gas, jet.velocity)), jet.velocity,
                      jet.pressure, state.constant, state.heat};
}

typedef struct {
  BlGasState carried;
  double force; /* of the step's wall, along the axis */
} Side;

/* `inward` is 1 on the upstream side of the face and -1 on the other. */
static Side meet_step(const BlDuct *duct, BlGasState state, double own_area, double face_area,
                      double inward) {
  if (own_area <= face_area)
    return (Side){state, 0};
  bool sudden = duct->sudden && inward < 0 && state.velocity > 0;
  BlGasState carried = (sudden ? carried_suddenly : carried_smoothly)(state, own_area / face_area);
  double own_flow = state.density * state.velocity * own_area,
         flow = carried.density * carried.velocity * face_area;
  /* Flow that a choked face turns away is reflected, with the impulse that it would have had there. */
  double reflected = inward * (own_flow - flow) * fabs(carried.velocity) * (1 + 1 / bl_state_gamma(&state));
  return (Side){carried, own_flow * state.velocity + state.pressure * own_area + reflected -
                             (flow * carried.velocity + carried.pressure * face_area)};
}

static void seal_flux(BlDuct *duct, size_t face) {
  BlGasState before = bl_states_get(&duct->before, face), after = bl_states_get(&duct->after, face);
  bl_fluxes_put(&duct->fluxes, face, (BlFlux){.momentum = wall_pressure(before, before.velocity)},
                duct->areas[face - 1]);
  duct->step_forces[face] =
      wall_pressure(after, -after.velocity) * duct->throat_area - duct->fluxes.momentum[face];
}

static void step_flux(BlDuct *duct, size_t face) {
  double area = duct->face_areas[face];
  Side before = meet_step(duct, bl_states_get(&duct->before, face), duct->areas[face - 1], area, 1);
  Side after = meet_step(duct, bl_states_get(&duct->after, face),
                         face == duct->throat ? area : duct->areas[face], area, -1);
  bl_fluxes_put(&duct->fluxes, face, bl_flux_of(bl_riemann_exact(before.carried, after.carried, 0)), area);
  duct->fluxes.momentum[face] += before.force;
  duct->step_forces[face] = after.force - before.force;
}

static BlFlux exit_flux(const BlDuct *duct) {
  BlGasState inside = bl_states_get(&duct->before, duct->count), beyond = duct->outside;
  if (beyond.density <= 0)
    return (BlFlux){.momentum = wall_pressure(inside, inside.velocity)};
  double gamma = bl_state_gamma(&inside), mach = inside.velocity / bl_state_sound(&inside);
  double behind_shock = inside.pressure * (1 + 2 * gamma / (gamma + 1) * (mach * mach - 1));
  if (mach > 1 && beyond.pressure < behind_shock)
    return bl_flux_of(inside);
  if (mach > 0 && mach <= 1) {
    beyond = inside;
    beyond.pressure = duct->outside.pressure;
  }
  return bl_flux_of(bl_riemann_exact(inside, beyond, 0));
}

void bl_duct_special_fluxes(BlDuct *duct) {
  for (size_t i = 0; i < duct->step_count; i++)
    if (duct->sealed && duct->steps[i] == duct->throat)
      seal_flux(duct, duct->steps[i]);
    else
      step_flux(duct, duct->steps[i]);
  bl_fluxes_put(&duct->fluxes, duct->count, exit_flux(duct), duct->face_areas[duct->count]);
}
