#include "flow/motor.h"

#include "core/i18n.h"
#include "field/replay.h"
#include "field/settings.h"

/* Of the gas that leaves the propellant: the speed of its eddies over its own, and their size over the
 * chamber's radius. */
static const double surface_intensity = 0.05, surface_eddy_size = 0.01;

static double case_depth(const FlowMotor *motor, BlVec point) {
  return flow_radius(point) - flow_channel_wall(&motor->channel, point.x) - 1e-4 * motor->channel.radius;
}

/* In 3D a hair is left unburnt, so that a face in a plane of nodes is all on one side of them. */
static FlowGrainSample grain_at(const FlowMotor *motor, BlVec point) {
  if (motor->sector.spokes == 0)
    return flow_round_grain_at(&motor->round, point);
  const BlGrainState *grain = motor->firing->grain;
  double radius = motor->channel.radius;
  return flow_grain_sample(bl_burnback_sample(motor->surface, (BlVec){point.y, point.z, point.x}),
                           flow_station_value(grain, motor->webs, point.x) - 1e-3 * radius, radius);
}

static double solid(const void *data, const double *index, BlVec point) {
  const FlowMotor *motor = data;
  BlVec place = motor->sector.spokes > 0 ? flow_motor_point(motor, index) : point;
  return fmax(case_depth(motor, place), grain_at(motor, place).depth);
}

bool flow_motor_burns(const FlowMotor *motor, BlVec point) {
  FlowGrainSample sample = grain_at(motor, point);
  return sample.depth > case_depth(motor, point) && flow_grain_sample_burns(sample, motor->channel.radius);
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
  bool in_duct = motor->sector.spokes > 0 ||
                 M_PI * point.y * point.y < flow_station_value(grain, grain->duct_areas, point.x);
  state.of[FLOW_VELOCITY] = in_duct ? speed : 0;
  return state;
}

/* Isentropic flow along the grid's lines. */
static FlowState start_in_nozzle(const FlowMotor *motor, BlVec point) {
  const FlowChannel *channel = &motor->channel;
  const BlGas *gas = &motor->precedent.chamber.products.gas;
  double wall = flow_channel_wall(channel, point.x), step = 1e-3 * channel->throat_radius;
  double slope = (flow_channel_wall(channel, point.x + step) - wall) / (step * wall);
  double mach =
      bl_isentropic_mach(gas->gamma, pow(channel->throat_radius / wall, 2), point.x > channel->throat);
  double ratio = bl_isentropic_pressure(gas->gamma, mach);
  FlowState state = flow_motor_products(motor, motor->precedent.chamber.nozzle_pressure * ratio, 0);
  flow_set_vector(
      state.of + FLOW_VELOCITY,
      bl_vec_scale(bl_vec_unit((BlVec){1, slope * point.y, slope * point.z}), bl_gas_speed(gas, ratio)));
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
  return (FlowBoundary){rim->side == FLOW_SIDE_INNER || rim->side / 2 == 2 ? FLOW_SYMMETRY
                        : rim->side == FLOW_SIDE_AFT                       ? FLOW_OUTFLOW
                                                                           : FLOW_WALL};
}

/* A propellant's gas figures are those of all its products. So the gas phase gets the figures that give them
 * back when the particles keep up with it, and the two models share one c*. */
static bool read_fluid(const BlProducts *products, const BlPart *settings, FlowFluid *fluid, BlError *error) {
  bool viscous = !flow_in_3d(settings) && !bl_part_chose(settings, "model", "inviscid");
  double share = flow_in_3d(settings) ? 0 : products->particle_fraction,
         heat = bl_part_number(settings, "particle-heat");
  double constant = products->gas.constant / (1 - share),
         cp = (bl_gas_cp(&products->gas) - share * heat) / (1 - share);
  *fluid = (FlowFluid){cp / (cp - constant),
                       constant,
                       products->main->thermal.gas_viscosity,
                       products->main->thermal.gas_conductivity,
                       viscous,
                       viscous && bl_part_chose(settings, "model", "turbulent"),
                       share / (1 - share),
                       products->particles->diameter,
                       products->particles->density,
                       heat};
  /* Without friction, the eddies behind fins never settle unless the scheme damps them. */
  fluid->mixing = flow_in_3d(settings) ? 0.3 : 0;
  /* A refined mesh needs more of that, and loses little pressure by it. */
  fluid->full_impedance = flow_in_3d(settings) && flow_finest_level(settings) > 0;
  return share == 0 || cp > 2.49 * constant ||
         bl_fail(error, BL_ERROR_INPUT,
                 _("the particles' specific heat is too high for the propellant's gamma"));
}

static bool equilibrate(BlFiring *firing, bool backfills, BlError *error) {
  bool solved = flow_balance(firing, backfills);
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

static void lay_out(FlowMotor *motor, const BlPart *settings) {
  const BlGrainState *grain = motor->firing->grain;
  FlowDomain *domain = &motor->problem.domain;
  int across = flow_cells_across(settings);
  motor->channel = flow_channel_new(bl_burnback_assembly(grain->burnback), &motor->firing->nozzle,
                                    bl_part_number(settings, "throat-rounding"), across);
  *domain = (FlowDomain){2,     true,  false, {motor->channel.cells[0], across, 1}, motor->channel.nodes,
                         solid, motor, 0.1};
  if (!flow_in_3d(settings)) {
    motor->round = flow_round_grain_new(grain, motor->webs, &motor->channel);
    return;
  }
  motor->surface = bl_grain_state_picture(grain);
  motor->sector = flow_sector(grain->burnback, across);
  motor->copies /= motor->sector.span;
  *domain = (FlowDomain){3,
                         false,
                         motor->sector.whole,
                         {domain->cells[0], across, motor->sector.spokes},
                         flow_motor_turn_nodes(motor),
                         solid,
                         motor,
                         domain->least_cut,
                         .polar = true};
  /* Flattening a round port's profile would raise its pressure; but the sheets of shear from fins need some
   * of that. */
  motor->problem.fluid.profile_mixing = motor->sector.round ? 0 : 0.25;
}

FlowMotor *flow_motor_new(BlFiring *firing, const BlPart *settings, bool averaged, BlError *error) {
  FlowFluid fluid;
  if (!equilibrate(firing, !averaged, error) ||
      !read_fluid(&firing->chamber.products, settings, &fluid, error))
    return NULL;
  FlowMotor *motor = g_new(FlowMotor, 1);
  size_t stations = firing->grain->station_count;
  *motor = (FlowMotor){{{0}, fluid, true, motor, start, boundary, flow_flames_find, flow_flames_follow},
                       firing,
                       precedent_of(firing),
                       .round.round = true,
                       .webs = g_new(double, stations),
                       2 * M_PI,
                       g_new0(double, stations)};
  bl_grain_state_spread(firing->grain, firing->grain->webs, motor->webs);
  lay_out(motor, settings);
  motor->backfills = !averaged;
  motor->local = !averaged && motor->round.round;
  return motor;
}

void flow_motor_free(FlowMotor *motor) {
  if (!motor)
    return;
  flow_channel_clear(&motor->channel);
  flow_round_grain_clear(&motor->round);
  if (motor->sector.spokes > 0)
    g_free((BlVec *)motor->problem.domain.nodes);
  g_clear_pointer(&motor->surface, bl_burnback_unref);
  flow_cross_flow_free(motor->cross_flow);
  g_free(motor->webs);
  g_free(motor->pressures);
  g_free(motor->precedent.pressures);
  g_free(motor->precedent.velocities);
  g_free(motor->flames);
  g_free(motor);
}
