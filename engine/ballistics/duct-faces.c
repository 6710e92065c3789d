/* The faces of a duct that need more than a plain flux: walls, the exit, and steps in area.
 *
 * At a step, a sound wave runs into each side, such that steady flow joins the two states behind the waves.
 * Where the flow is too fast or the waves too strong for that, each state is carried to the narrower area as
 * steady flow would carry it, and they meet there in the exact Riemann problem. Either way, steady flow
 * through any step, and through a choked throat, is exact however coarse the cells. */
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

static void strong_step_flux(BlDuct *duct, size_t face, BlGasState left, BlGasState right,
                             double right_area) {
  double area = duct->face_areas[face];
  Side before = meet_step(duct, left, duct->areas[face - 1], area, 1);
  Side after = meet_step(duct, right, right_area, area, -1);
  bl_fluxes_put(&duct->fluxes, face, bl_flux_of(bl_riemann_exact(before.carried, after.carried, 0)), area);
  duct->fluxes.momentum[face] += before.force;
  duct->step_forces[face] = after.force - before.force;
}

/* One side of a step, with velocity counted from the side that the gas comes from. */
typedef struct {
  BlGasState state; /* with the density that the passing gas has at this pressure */
  double area;
  double per_impedance; /* the change in velocity for each change in pressure, with its sign */
} Bank;

static Bank bank_of(BlGasState state, double area, double direction, double wave_sign) {
  state.velocity *= direction;
  return (Bank){state, area, wave_sign / (state.density * bl_state_sound(&state))};
}

static double enthalpy_of(const BlGasState *state) {
  return (state->heat + 1) * state->pressure / state->density + state->velocity * state->velocity / 2;
}

/* d(mass flow)/dp and d(total enthalpy)/dp along the bank's wave. */
static double flow_slope(const Bank *bank) {
  const BlGasState *state = &bank->state;
  return bank->area * state->density *
         (state->velocity / (bl_state_gamma(state) * state->pressure) + bank->per_impedance);
}

static double enthalpy_slope(const Bank *bank) {
  return 1 / bank->state.density + bank->state.velocity * bank->per_impedance;
}

static double flow_of(const Bank *bank) {
  return bank->state.density * bank->state.velocity * bank->area;
}

static double force_behind_wave(const Bank *bank, double rise, double flow) {
  return (bank->state.pressure + rise) * bank->area +
         flow * (bank->state.velocity + rise * bank->per_impedance);
}

/* The flux out of the bank `from`, once a wave has raised its pressure. */
static BlFlux flux_behind_wave(const Bank *from, double rise, double direction) {
  double flow = flow_of(from) + flow_slope(from) * rise, along = direction * flow;
  return (BlFlux){along, force_behind_wave(from, rise, flow),
                  along * (enthalpy_of(&from->state) + enthalpy_slope(from) * rise),
                  along * from->state.constant, along * from->state.constant * from->state.heat};
}

/* Gives `to` the gas of `from`, and returns the enthalpy by which steady flow fails to join them. */
static double join_banks(const Bank *from, Bank *to, bool sudden) {
  const BlGasState *source = &from->state;
  BlGasState *state = &to->state;
  state->heat = source->heat;
  if (!sudden || to->area <= from->area) {
    state->density = source->density * pow(state->pressure / source->pressure, 1 / bl_state_gamma(source));
    return enthalpy_of(state) - enthalpy_of(source);
  }
  state->density =
      (state->heat + 1) * state->pressure / (enthalpy_of(source) - state->velocity * state->velocity / 2);
  return (state->pressure - source->pressure) / state->density +
         state->velocity * (state->velocity - source->velocity);
}

static bool is_weak(const Bank *bank, double rise) {
  const BlGasState *state = &bank->state;
  double velocity = fabs(state->velocity) + fabs(rise * bank->per_impedance);
  return fabs(rise) < 0.2 * state->pressure && state->density > 0 &&
         state->density * velocity * velocity < 0.7 * bl_state_gamma(state) * state->pressure;
}

static bool weak_step_flux(BlDuct *duct, size_t face, BlGasState left, BlGasState right, double right_area) {
  double left_area = duct->areas[face - 1];
  double drive = left.pressure - right.pressure + left.velocity * left.density * bl_state_sound(&left) +
                 right.velocity * right.density * bl_state_sound(&right);
  double direction = drive >= 0 ? 1 : -1;
  Bank from = drive >= 0 ? bank_of(left, left_area, 1, -1) : bank_of(right, right_area, -1, -1);
  Bank to = drive >= 0 ? bank_of(right, right_area, 1, 1) : bank_of(left, left_area, -1, 1);
  if (!is_weak(&from, 0) || !is_weak(&to, 0))
    return false;
  double enthalpy_gap = join_banks(&from, &to, duct->sudden && drive >= 0),
         flow_gap = flow_of(&to) - flow_of(&from);
  double determinant = flow_slope(&from) * enthalpy_slope(&to) - flow_slope(&to) * enthalpy_slope(&from);
  double from_rise = (flow_gap * enthalpy_slope(&to) - flow_slope(&to) * enthalpy_gap) / determinant;
  double to_rise = (flow_gap * enthalpy_slope(&from) - flow_slope(&from) * enthalpy_gap) / determinant;
  if (!is_weak(&from, from_rise) || !is_weak(&to, to_rise))
    return false;
  BlFlux flux = flux_behind_wave(&from, from_rise, direction);
  double to_force = force_behind_wave(&to, to_rise, direction * flux.mass);
  duct->step_forces[face] = direction * (to_force - flux.momentum);
  flux.momentum = drive >= 0 ? flux.momentum : to_force;
  bl_fluxes_put(&duct->fluxes, face, flux, 1);
  return true;
}

/* The wave into the chamber is the one that leaves just the flow that the throat can pass. */
static bool choked_flux(BlDuct *duct, size_t face, BlGasState left, BlGasState right) {
  Bank from = bank_of(left, duct->areas[face - 1], 1, -1);
  double total = 0;
  BlGas gas = bl_state_total(left, &total);
  double passed = total * duct->throat_area / gas.c_star;
  double passed_slope = passed * enthalpy_slope(&from) * (left.heat + 0.5) / enthalpy_of(&left);
  double rise = (flow_of(&from) - passed) / (passed_slope - flow_slope(&from));
  BlFlux flux = flux_behind_wave(&from, rise, 1);
  BlPortState sonic = bl_port_sonic(&gas, flux.mass, duct->throat_area);
  double sound = bl_state_sound(&right);
  bool pushed_back =
      right.velocity < 0.9 * sound &&
      right.pressure + right.density * sound * (sonic.velocity - right.velocity) > sonic.pressure;
  if (pushed_back || !is_weak(&from, rise))
    return false;
  bl_fluxes_put(&duct->fluxes, face, flux, 1);
  duct->step_forces[face] = sonic.pressure * duct->throat_area + flux.mass * sonic.velocity - flux.momentum;
  return true;
}

static void step_flux(BlDuct *duct, size_t face) {
  BlGasState left = bl_states_get(&duct->before, face), right = bl_states_get(&duct->after, face);
  double right_area = face == duct->throat ? duct->throat_area : duct->areas[face];
  if (face == duct->throat && choked_flux(duct, face, left, right))
    return;
  if (!weak_step_flux(duct, face, left, right, right_area))
    strong_step_flux(duct, face, left, right, right_area);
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
