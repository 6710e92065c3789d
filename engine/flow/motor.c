#include "flow/motor.h"

#include "ballistics/balance.h"
#include "core/i18n.h"

/* Of the gas that leaves the propellant: the speed of its eddies over its own, and their size over the
 * chamber's radius. */
static const double surface_intensity = 0.05, surface_eddy_size = 0.01;

static double case_depth(const FlowMotor *motor, BlVec point) {
  return point.y - flow_channel_wall(&motor->channel, point.x) - 1e-4 * motor->channel.radius;
}

static double solid(const void *data, const double *index G_GNUC_UNUSED, BlVec point) {
  const FlowMotor *motor = data;
  return fmax(case_depth(motor, point), flow_round_grain_depth(&motor->grain, point));
}

bool flow_motor_burns(const FlowMotor *motor, BlVec point) {
  return flow_round_grain_depth(&motor->grain, point) > case_depth(motor, point) &&
         flow_round_grain_burns(&motor->grain, point);
}

static void stir(FlowState *state, double speed, double size) {
  state->of[FLOW_K] = 1.5 * speed * speed + 1e-8;
  state->of[FLOW_EPSILON] = 0.164 * pow(state->of[FLOW_K], 1.5) / size; /* c_mu^(3/4) */
}

FlowState flow_motor_products(const FlowMotor *motor, double pressure, double speed) {
  FlowState state = {
      {pressure,
       motor->precedent.chamber.products.gas.temperature, [FLOW_LOAD] = motor->problem.fluid.particle_load}};
  if (motor->problem.fluid.turbulent)
    stir(&state, surface_intensity * speed, surface_eddy_size * motor->channel.radius);
  return state;
}

/* The 1D flow in the port, with the gas in cavities at rest. */
static FlowState start_in_chamber(const FlowMotor *motor, BlVec point) {
  const BlGrainState *grain = motor->firing->grain;
  FlowState state =
      flow_motor_products(motor, flow_station_value(grain, motor->precedent.pressures, point.x), 0);
  double speed = flow_station_value(grain, motor->precedent.velocities, point.x);
  bool in_duct = M_PI * point.y * point.y < flow_station_value(grain, grain->duct_areas, point.x);
  state.of[FLOW_VELOCITY] = in_duct ? speed : 0;
  return state;
}

/* Isentropic flow along the grid's lines. */
static FlowState start_in_nozzle(const FlowMotor *motor, BlVec point) {
  const FlowChannel *channel = &motor->channel;
  const BlGas *gas = &motor->precedent.chamber.products.gas;
  double wall = flow_channel_wall(channel, point.x), step = 1e-3 * channel->throat_radius;
  double slope = (flow_channel_wall(channel, point.x + step) - wall) / step * fmin(point.y / wall, 1);
  double mach =
      bl_isentropic_mach(gas->gamma, pow(channel->throat_radius / wall, 2), point.x > channel->throat);
  double ratio = bl_isentropic_pressure(gas->gamma, mach);
  FlowState state = flow_motor_products(motor, motor->precedent.chamber.nozzle_pressure * ratio, 0);
  flow_set_vector(state.of + FLOW_VELOCITY,
                  bl_vec_scale(bl_vec_unit((BlVec){1, slope}), bl_gas_speed(gas, ratio)));
  return state;
}

static FlowState start(void *data, const FlowCell *cell) {
  const FlowMotor *motor = data;
  FlowState state =
      (cell->centre.x < motor->channel.inlet ? start_in_chamber : start_in_nozzle)(motor, cell->centre);
  double speed = bl_vec_length(flow_vector(state.of + FLOW_VELOCITY));
  state.of[FLOW_TEMPERATURE] -= speed * speed / (2 * bl_gas_cp(&motor->precedent.chamber.products.gas));
  if (motor->problem.fluid.turbulent)
    stir(&state, 1 + 0.02 * speed, 0.05 * flow_channel_wall(&motor->channel, cell->centre.x) + 1e-6);
  return state;
}

/* The nozzle runs full, so the gas meets no pressure outside. Flames are lit later. */
static FlowBoundary boundary(void *data G_GNUC_UNUSED, const FlowRim *rim) {
  return (FlowBoundary){rim->side == FLOW_SIDE_INNER ? FLOW_SYMMETRY
                        : rim->side == FLOW_SIDE_AFT ? FLOW_OUTFLOW
                                                     : FLOW_WALL};
}

/* A propellant's gas figures are those of all its products. So the gas phase gets the figures that give them
 * back when the particles keep up with it, and the two models share one c*. */
static bool read_fluid(const BlProducts *products, const BlPart *settings, FlowFluid *fluid, BlError *error) {
  double share = products->particle_fraction, heat = bl_part_number(settings, "particle-heat");
  double constant = products->gas.constant / (1 - share),
         cp = (bl_gas_cp(&products->gas) - share * heat) / (1 - share);
  *fluid = (FlowFluid){cp / (cp - constant),
                       constant,
                       products->main->thermal.gas_viscosity,
                       products->main->thermal.gas_conductivity,
                       !bl_part_chose(settings, "model", "inviscid"),
                       bl_part_chose(settings, "model", "turbulent"),
                       share / (1 - share),
                       products->particles->diameter,
                       products->particles->density,
                       heat};
  return share == 0 || cp > 2.49 * constant ||
         bl_fail(error, BL_ERROR_INPUT,
                 _("the particles' specific heat is too high for the propellant's gamma"));
}

static bool equilibrate(BlFiring *firing, BlError *error) {
  BlBalance *balance = bl_balance_new(firing, true);
  bool solved = firing->grain->sweep > 0 &&
                bl_balance_solve(balance, &(BlStorage){.step = 1}, BL_TYPICAL_PRESSURE, NULL);
  bl_balance_free(balance);
  if (solved && !bl_firing_account(firing, 0, error))
    return false;
  return (solved && bl_firing_choked(firing)) ||
         bl_fail(error, BL_ERROR_RUN, _("at %s the grain makes no steady flow that chokes the nozzle"),
                 bl_value_metric(firing->time, BL_QUANTITY_TIME).text);
}

static FlowPrecedent precedent_of(const BlFiring *firing) {
  size_t count = firing->grain->station_count;
  FlowPrecedent precedent = {firing->chamber, firing->jet, g_new(double, count), g_new(double, count)};
  for (size_t i = 0; i < count; i++) {
    precedent.pressures[i] = firing->flows[i].pressure;
    precedent.velocities[i] = firing->flows[i].velocity;
  }
  return precedent;
}

FlowMotor *flow_motor_new(BlFiring *firing, const BlPart *settings, BlError *error) {
  FlowFluid fluid;
  if (!equilibrate(firing, error) || !read_fluid(&firing->chamber.products, settings, &fluid, error))
    return NULL;
  FlowMotor *motor = g_new(FlowMotor, 1);
  int across = FLOW_BLOCK * (int)ceil(bl_part_number(settings, "cells") / FLOW_BLOCK);
  FlowChannel channel = flow_channel_new(bl_burnback_assembly(firing->grain->burnback), &firing->nozzle,
                                         bl_part_number(settings, "throat-rounding"), across);
  FlowDomain domain = {2, true, false, {channel.cells[0], across, 1}, channel.nodes, solid, motor, 0.1};
  *motor = (FlowMotor){{domain, fluid, true, motor, start, boundary, flow_flames_find, flow_flames_follow},
                       firing,
                       precedent_of(firing),
                       channel,
                       flow_round_grain_new(firing->grain, &channel)};
  return motor;
}

void flow_motor_free(FlowMotor *motor) {
  if (!motor)
    return;
  flow_channel_clear(&motor->channel);
  flow_round_grain_clear(&motor->grain);
  g_free(motor->precedent.pressures);
  g_free(motor->precedent.velocities);
  g_free(motor->flames);
  g_free(motor);
}
