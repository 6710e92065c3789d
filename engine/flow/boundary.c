/* What crosses the boundaries of the gas. */
#include "flow/flux.h"

#include <string.h>

/* The pressure that stops gas from passing a surface at `excess` speed: acoustic, but never negative. */
static double stopping_pressure(const FlowFluid *fluid, const double *gas, double excess) {
  BlVec velocity = flow_vector(gas + FLOW_VELOCITY);
  double sound = flow_sound(fluid, gas);
  double share =
      flow_impedance_share(fluid, (bl_vec_dot(velocity, velocity) + excess * excess) / (sound * sound));
  double rise = fluid->gamma * share * excess / sound;
  return gas[FLOW_PRESSURE] * (rise > 0 ? 1 + rise : 1 / (1 - rise));
}

static void press(const FlowFluid *fluid, const FlowBoundary *boundary, BlVec normal,
                  FlowCrossing *crossing) {
  const double *gas = crossing->sides[0].of;
  double wall = bl_vec_dot(flow_vector(boundary->outside.of + FLOW_VELOCITY), normal);
  double pressure =
      stopping_pressure(fluid, gas, bl_vec_dot(flow_vector(gas + FLOW_VELOCITY), normal) - wall);
  crossing->flux.of[FLOW_ENERGY] = pressure * wall;
  flow_set_vector(crossing->flux.of + FLOW_MOMENTUM, bl_vec_scale(normal, pressure));
}

/* The speed follows from the mass flux, the pressure and the total temperature, up to that of sound. */
static void inject(const FlowFluid *fluid, const FlowBoundary *boundary, const double *centre, BlVec normal,
                   FlowCrossing *crossing) {
  const double *gas = crossing->sides[0].of, *outside = boundary->outside.of;
  double total = outside[FLOW_TEMPERATURE], load = outside[FLOW_LOAD], cp = flow_cp(fluid);
  double mass = boundary->mass_flux * pow(centre[FLOW_PRESSURE] / outside[FLOW_PRESSURE], boundary->exponent);
  double still = mass * fluid->constant * total / gas[FLOW_PRESSURE];
  double speed = flow_lesser(2 * still / (1 + sqrt(1 + 2 * still * still / (cp * total))),
                             sqrt(2 * fluid->gamma * fluid->constant * total / (fluid->gamma + 1)));
  double pressure =
      stopping_pressure(fluid, gas, bl_vec_dot(flow_vector(gas + FLOW_VELOCITY), normal) + speed);
  double *entering = crossing->sides[1].of;
  entering[FLOW_TEMPERATURE] = total - (1 + load) * speed * speed / (2 * (cp + load * fluid->particle_heat));
  flow_set_vector(entering + FLOW_VELOCITY, bl_vec_scale(normal, -speed));
  flow_add_carrying(&crossing->flux, -mass, cp * entering[FLOW_TEMPERATURE] + speed * speed / 2,
                    bl_vec_scale(normal, -speed), bl_vec_scale(normal, pressure));
}

/* Subsonic gas expands along its outgoing wave to the outside pressure, or until it is sonic. */
static void let_out(const FlowFluid *fluid, const FlowBoundary *boundary, BlVec normal,
                    FlowCrossing *crossing) {
  double *gas = crossing->sides[1].of, half = (fluid->gamma - 1) / 2, sound = flow_sound(fluid, gas);
  BlVec velocity = flow_vector(gas + FLOW_VELOCITY);
  double mach = bl_vec_dot(velocity, normal) / sound;
  if (mach < 1) {
    double cooling =
        flow_greater(pow(boundary->outside.of[FLOW_PRESSURE] / gas[FLOW_PRESSURE], half / fluid->gamma),
                     flow_greater(1 + half * mach, 0.1) / (1 + half));
    velocity = bl_vec_step(velocity, sound * (1 - cooling) / half, normal);
    gas[FLOW_PRESSURE] *= pow(cooling, fluid->gamma / half);
    gas[FLOW_TEMPERATURE] *= cooling * cooling;
    flow_set_vector(gas + FLOW_VELOCITY, velocity);
  }
  flow_add_carrying(&crossing->flux, flow_density(fluid, gas) * bl_vec_dot(velocity, normal),
                    flow_cp(fluid) * gas[FLOW_TEMPERATURE] + bl_vec_dot(velocity, velocity) / 2, velocity,
                    bl_vec_scale(normal, gas[FLOW_PRESSURE]));
}

static void rub(const FlowSolver *solver, int r, const double *centre, FlowGas *flux) {
  const FlowRim *rim = &solver->mesh->rims[r];
  const FlowBoundary *boundary = &solver->boundaries[r];
  const double *outside = boundary->outside.of;
  BlVec wall = flow_vector(outside + FLOW_VELOCITY),
        lag = bl_vec_sub(wall, flow_vector(centre + FLOW_VELOCITY));
  lag = bl_vec_step(lag, -bl_vec_dot(lag, rim->normal), rim->normal);
  bool conducts = boundary->kind == FLOW_WALL && outside[FLOW_TEMPERATURE] > 0;
  double transfer =
      conducts ? solver->friction[r] * solver->fluid->conductivity / solver->fluid->viscosity : 0;
  flow_add_stress(flux, bl_vec_scale(lag, solver->friction[r]), wall,
                  transfer * (centre[FLOW_TEMPERATURE] - outside[FLOW_TEMPERATURE]));
}

/* Where the gas goes on beyond the rim, so does its stress. */
static void continue_stress(const FlowSolver *solver, int r, const double *centre, const FlowSlopes *slopes,
                            FlowCrossing *crossing) {
  const FlowRim *rim = &solver->mesh->rims[r];
  double eddy = solver->eddy_viscosity[rim->cell];
  BlVec traction = flow_traction(solver->fluid->viscosity + eddy, slopes,
                                 flow_hoop_rate(&solver->mesh->cells[rim->cell], centre), rim->normal);
  if (rim->mirror)
    flow_add_stress(&crossing->flux, bl_vec_scale(rim->normal, bl_vec_dot(traction, rim->normal)), (BlVec){0},
                    0);
  else
    flow_add_stress(&crossing->flux, traction, flow_vector(crossing->sides[0].of + FLOW_VELOCITY), 0);
}

FlowCarried flow_outside_particles(const FlowSolver *solver, int r) {
  const FlowBoundary *boundary = &solver->boundaries[r];
  const double *outside = boundary->outside.of;
  FlowCarried carried = {outside[FLOW_LOAD], outside[FLOW_WARMTH]};
  memcpy(carried.slip, outside + FLOW_SLIP, sizeof carried.slip);
  if (boundary->kind == FLOW_OPEN)
    carried.drift = flow_density(solver->fluid, outside) *
                    bl_vec_dot(flow_vector(carried.slip), solver->mesh->rims[r].normal);
  return carried;
}

static void add_particles(const FlowSolver *solver, int r, FlowCrossing *crossing) {
  const FlowCarried sides[] = {solver->rim_carried[r], flow_outside_particles(solver, r)};
  for (int s = 0; s < 2; s++)
    flow_add_particles(&crossing->flux, solver->fluid,
                       sides[s].load * flow_carrier(crossing->flux.of[FLOW_MASS], &sides[s], s),
                       crossing->sides[s].of, &sides[s]);
}

FlowCrossing flow_rim_crossing(const FlowSolver *solver, int r, const double *centre, const double *face,
                               const FlowSlopes *slopes) {
  const FlowBoundary *boundary = &solver->boundaries[r];
  FlowBoundaryKind kind = boundary->kind;
  BlVec normal = solver->mesh->rims[r].normal;
  FlowCrossing crossing = {0};
  memcpy(crossing.sides[0].of, face, sizeof(FlowGas));
  memcpy(crossing.sides[1].of, kind == FLOW_OPEN ? boundary->outside.of : face, sizeof(FlowGas));
  if (kind == FLOW_OPEN)
    crossing.flux = flow_roe(solver->fluid, face, boundary->outside.of, normal);
  else if (kind == FLOW_INJECTION)
    inject(solver->fluid, boundary, centre, normal, &crossing);
  else
    (kind == FLOW_OUTFLOW ? let_out : press)(solver->fluid, boundary, normal, &crossing);
  if (solver->carried)
    add_particles(solver, r, &crossing);
  if (solver->fluid->viscous && (kind == FLOW_WALL || kind == FLOW_INJECTION))
    rub(solver, r, centre, &crossing.flux);
  else if (solver->fluid->viscous && slopes)
    continue_stress(solver, r, centre, slopes, &crossing);
  return crossing;
}
