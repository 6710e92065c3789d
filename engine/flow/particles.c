/* A dilute phase of inert particles, with drag and heat exchange (Sachdev 16 and 17).
 *
 * They cross a face with the gas's own mass flux plus their slip, so the smallest follow the gas exactly.
 * Those that slip into a wall stay there. */
#include "flow/transport.h"

/* Of the typical load: a trace that keeps the slip defined where no particle goes. */
static const double trace_share = 1e-9;
/* Below this share of the typical load, particles cling ever closer to the gas. */
static const double clinging_share = 1e-4;

static double *carried_value(FlowCarried *carried, int unknown) {
  return unknown == FLOW_LOAD     ? &carried->load
         : unknown == FLOW_WARMTH ? &carried->warmth
                                  : &carried->slip[unknown - FLOW_SLIP];
}

static int unknowns_end(const FlowSolver *solver) {
  return FLOW_SLIP + solver->mesh->dimension;
}

/* The size of a change that the limiter leaves alone. */
static double noise_of(const FlowSolver *solver, int unknown, int c) {
  const double *gas = solver->gas[c].of;
  if (unknown == FLOW_LOAD)
    return 0.1 * solver->scalars[FLOW_LOAD][c];
  return 0.005 * (unknown == FLOW_WARMTH ? gas[FLOW_TEMPERATURE] : flow_sound(solver->fluid, gas));
}

static void reconstruct(FlowSolver *solver, int unknown, BlVec *slopes) {
  const FlowMesh *mesh = solver->mesh;
  const double *values = solver->scalars[unknown];
  flow_scalar_slopes(mesh, values, slopes);
  for (int f = 0; f < mesh->face_count; f++)
    for (int s = 0; s < 2; s++) {
      const FlowFace *face = &mesh->faces[f];
      int c = face->cells[s];
      double noise = noise_of(solver, unknown, c);
      double change = bl_vec_dot(slopes[c], face->reach[s]) *
                      flow_limiter(values[face->cells[!s]] - values[c],
                                   bl_vec_dot(slopes[c], bl_vec_sub(face->reach[s], face->reach[!s])),
                                   noise * noise + 1e-300);
      if (unknown == FLOW_LOAD)
        change *= values[c] / sqrt(values[c] * values[c] + 4 * change * change + 1e-300);
      *carried_value(&solver->carried[f][s], unknown) = values[c] + change;
    }
  for (int r = 0; r < mesh->rim_count; r++)
    *carried_value(&solver->rim_carried[r], unknown) = values[mesh->rims[r].cell];
}

static void set_drift(const FlowSolver *solver, FlowCarried *carried, int c, BlVec normal) {
  carried->drift =
      flow_density(solver->fluid, solver->gas[c].of) * bl_vec_dot(flow_vector(carried->slip), normal);
}

void flow_particles_refresh(FlowSolver *solver) {
  const FlowMesh *mesh = solver->mesh;
  g_autofree BlVec *slopes = g_new(BlVec, mesh->total + 1);
  for (int unknown = FLOW_LOAD; unknown < unknowns_end(solver); unknown++)
    reconstruct(solver, unknown, slopes);
  for (int f = 0; f < mesh->face_count; f++)
    for (int s = 0; s < 2; s++)
      set_drift(solver, &solver->carried[f][s], mesh->faces[f].cells[s], mesh->faces[f].normal);
  for (int r = 0; r < mesh->rim_count; r++)
    set_drift(solver, &solver->rim_carried[r], mesh->rims[r].cell,
              mesh->rims[r].mirror ? (BlVec){0} : mesh->rims[r].normal);
}

double flow_particles_leaving(const FlowSolver *solver, int r) {
  if (!solver->carried)
    return 0;
  return solver->rim_carried[r].load *
         flow_carrier(solver->rim_crossings[r].flux.of[FLOW_MASS], &solver->rim_carried[r], 0);
}

void flow_particles_surplus(const FlowSolver *solver, double *surplus) {
  const FlowMesh *mesh = solver->mesh;
  const double *load = solver->scalars[FLOW_LOAD];
  for (int c = 0; c < mesh->total; c++)
    surplus[c] = solver->rate > 0 && c < mesh->count
                     ? solver->rate * (load[c] * solver->history[c].of[FLOW_MASS] -
                                       solver->history[c].of[FLOW_PARTICLE_MASS])
                     : 0;
  for (int f = 0; f < mesh->face_count; f++) {
    const FlowCarried *sides = solver->carried[f];
    double gas = solver->crossings[f].flux.of[FLOW_MASS];
    double particles =
        sides[0].load * flow_carrier(gas, &sides[0], 0) + sides[1].load * flow_carrier(gas, &sides[1], 1);
    for (int s = 0; s < 2; s++)
      surplus[mesh->faces[f].cells[s]] +=
          (s ? -1 : 1) * mesh->faces[f].area * (particles - load[mesh->faces[f].cells[s]] * gas);
  }
  for (int r = 0; r < mesh->rim_count; r++) {
    FlowCarried outside = flow_outside_particles(solver, r);
    double gas = solver->rim_crossings[r].flux.of[FLOW_MASS];
    double particles = flow_particles_leaving(solver, r) + outside.load * flow_carrier(gas, &outside, 1);
    surplus[mesh->rims[r].cell] += mesh->rims[r].area * (particles - load[mesh->rims[r].cell] * gas);
  }
}

/* The flows are of the carrier, whose unit of mass holds one load; or, with `weighed`, of the particles. */
static void find_flows(FlowTransport *transport, bool weighed) {
  const FlowSolver *solver = transport->solver;
  const FlowMesh *mesh = solver->mesh;
  for (int f = 0; f < mesh->face_count; f++)
    for (int s = 0; s < 2; s++)
      transport->flows[f][s] =
          mesh->faces[f].area * (weighed ? solver->carried[f][s].load : 1) *
          flow_carrier(solver->crossings[f].flux.of[FLOW_MASS], &solver->carried[f][s], s);
  for (int r = 0; r < mesh->rim_count; r++) {
    FlowCarried outside = flow_outside_particles(solver, r);
    transport->rim_flows[r] = mesh->rims[r].area * (weighed ? outside.load : 1) *
                              flow_carrier(solver->rim_crossings[r].flux.of[FLOW_MASS], &outside, 1);
  }
}

/* Slip gathers particles and thins them: the sink is the divergence of the carrier's flow less the gas's. */
static void add_gathering(FlowTransport *transport) {
  const FlowSolver *solver = transport->solver;
  const FlowMesh *mesh = solver->mesh;
  for (int f = 0; f < mesh->face_count; f++) {
    const int *cells = mesh->faces[f].cells;
    double excess = transport->flows[f][0] + transport->flows[f][1] -
                    mesh->faces[f].area * solver->crossings[f].flux.of[FLOW_MASS];
    double sharpening = 0;
    for (int s = 0; s < 2; s++)
      sharpening +=
          transport->flows[f][s] * (solver->carried[f][s].load - solver->scalars[FLOW_LOAD][cells[s]]);
    for (int s = 0; s < 2; s++) {
      transport->sink[cells[s]] += s ? -excess : excess;
      transport->source[cells[s]] += s ? sharpening : -sharpening;
    }
  }
  for (int r = 0; r < mesh->rim_count; r++) {
    double gas = solver->rim_crossings[r].flux.of[FLOW_MASS];
    transport->sink[mesh->rims[r].cell] +=
        transport->rim_flows[r] + mesh->rims[r].area * (flow_carrier(gas, &solver->rim_carried[r], 0) - gas);
    transport->rim_values[r] = solver->boundaries[r].outside.of[FLOW_LOAD];
  }
}

static double step_load(FlowSolver *solver, FlowTransport *transport) {
  double *load = solver->scalars[FLOW_LOAD];
  find_flows(transport, false);
  add_gathering(transport);
  for (int c = 0; c < solver->mesh->count; c++) {
    transport->damping[c] =
        flow_density(solver->fluid, solver->gas[c].of) * solver->inertia[c] + fmax(-transport->sink[c], 0);
    if (solver->rate > 0) {
      transport->sink[c] += solver->rate * solver->history[c].of[FLOW_MASS];
      transport->source[c] += solver->rate * solver->history[c].of[FLOW_PARTICLE_MASS];
    }
  }
  double residual = flow_transport_step(transport, load, true);
  for (int c = 0; c < solver->mesh->total; c++)
    load[c] = fmax(load[c], trace_share * solver->fluid->particle_load);
  return residual;
}

/* One over the time in which a particle takes up the gas's velocity or, at a Nusselt number of 2, its
 * temperature. */
static double relaxation_rate(const FlowSolver *solver, int unknown, int c) {
  const FlowFluid *fluid = solver->fluid;
  double bulk = fluid->particle_density * fluid->particle_diameter * fluid->particle_diameter;
  if (unknown == FLOW_WARMTH)
    return 12 * fluid->conductivity / (bulk * fluid->particle_heat);
  BlVec slip = {solver->scalars[FLOW_SLIP][c], solver->scalars[FLOW_SLIP + 1][c],
                solver->scalars[FLOW_SLIP + 2][c]};
  double reynolds = flow_density(fluid, solver->gas[c].of) * bl_vec_length(slip) * fluid->particle_diameter /
                    fluid->viscosity;
  return 18 * fluid->viscosity / bulk * (1 + cbrt(reynolds * reynolds) / 6);
}

/* Far more may leave a cell than enters it before the load has settled, or where there is only a trace. The
 * second-order part of what leaves would then drive the lag without bound, so it counts by this share. */
static double *find_trusts(const FlowTransport *transport) {
  const FlowSolver *solver = transport->solver;
  const FlowMesh *mesh = solver->mesh;
  double *entering = g_new0(double, mesh->total + 1);
  g_autofree double *leaving = g_new0(double, mesh->total + 1);
  for (int f = 0; f < mesh->face_count; f++)
    for (int s = 0; s < 2; s++) {
      leaving[mesh->faces[f].cells[s]] += fabs(transport->flows[f][s]);
      entering[mesh->faces[f].cells[!s]] += fabs(transport->flows[f][s]);
    }
  for (int r = 0; r < mesh->rim_count; r++) {
    leaving[mesh->rims[r].cell] += mesh->rims[r].area * flow_particles_leaving(solver, r);
    entering[mesh->rims[r].cell] -= transport->rim_flows[r];
  }
  for (int c = 0; c < mesh->count; c++) {
    double held = solver->rate > 0 ? fmax(solver->rate * solver->history[c].of[FLOW_PARTICLE_MASS], 0) : 0;
    entering[c] = fmin(1.1 * (entering[c] + held) / (leaving[c] + 1e-300), 1);
  }
  return entering;
}

/* Particles bring the gas's value and their lag from upwind; all but the plain upwind lag is a source. */
static void add_gas_changes(FlowTransport *transport, int unknown, const double *trusts) {
  const FlowSolver *solver = transport->solver;
  const FlowMesh *mesh = solver->mesh;
  int of_gas = unknown - FLOW_LOAD;
  for (int f = 0; f < mesh->face_count; f++)
    for (int s = 0; s < 2; s++) {
      int from = mesh->faces[f].cells[s], to = mesh->faces[f].cells[!s];
      double flow = fabs(transport->flows[f][s]);
      double brought = solver->crossings[f].sides[s].of[of_gas] +
                       *carried_value(&solver->carried[f][s], unknown) - solver->scalars[unknown][from];
      transport->source[from] -= trusts[from] * flow * (brought - solver->gas[from].of[of_gas]);
      transport->source[to] += flow * (brought - solver->gas[to].of[of_gas]);
      transport->damping[from] += 0.1 * trusts[from] * flow;
    }
  for (int r = 0; r < mesh->rim_count; r++) {
    const FlowGas *sides = solver->rim_crossings[r].sides;
    int c = mesh->rims[r].cell;
    transport->source[c] -= transport->rim_flows[r] * (sides[1].of[of_gas] - solver->gas[c].of[of_gas]) +
                            trusts[c] * mesh->rims[r].area * flow_particles_leaving(solver, r) *
                                (sides[0].of[of_gas] - solver->gas[c].of[of_gas]);
    transport->rim_values[r] = solver->boundaries[r].outside.of[unknown];
  }
}

static void add_time(FlowTransport *transport, int unknown, int c) {
  const FlowSolver *solver = transport->solver;
  double held = solver->rate * solver->history[c].of[FLOW_PARTICLE_MASS];
  if (held <= 0)
    return;
  FlowState before = flow_primitive(solver->fluid, &solver->history[c]);
  int of_gas = unknown - FLOW_LOAD;
  transport->sink[c] += held;
  transport->source[c] += held * (before.of[unknown] + before.of[of_gas] - solver->gas[c].of[of_gas]);
}

/* Returns the residual in the units of a mass flow. */
static double step_lag(FlowSolver *solver, FlowTransport *transport, int unknown, const double *trusts) {
  double scale = 0;
  for (int c = 0; c < solver->mesh->count; c++) {
    const double *gas = solver->gas[c].of;
    double density = flow_density(solver->fluid, gas) * solver->scalars[FLOW_LOAD][c];
    transport->sink[c] =
        density * solver->mesh->cells[c].volume * relaxation_rate(solver, unknown, c) *
        (1 + pow(clinging_share * solver->fluid->particle_load / solver->scalars[FLOW_LOAD][c], 2));
    transport->source[c] = 0;
    transport->damping[c] = density * solver->inertia[c] + transport->sink[c] * 0.5;
    if (solver->rate > 0)
      add_time(transport, unknown, c);
    scale = fmax(scale, unknown == FLOW_WARMTH ? gas[FLOW_TEMPERATURE] : flow_sound(solver->fluid, gas));
  }
  add_gas_changes(transport, unknown, trusts);
  return flow_transport_step(transport, solver->scalars[unknown], false) / flow_most(scale);
}

void flow_particles_iterate(FlowSolver *solver) {
  FlowTransport transport = flow_transport_new(solver, false);
  double residual = step_load(solver, &transport);
  g_autofree BlVec *slopes = g_new(BlVec, solver->mesh->total + 1);
  reconstruct(solver, FLOW_LOAD, slopes);
  find_flows(&transport, true);
  g_autofree double *trusts = find_trusts(&transport);
  for (int unknown = FLOW_WARMTH; unknown < unknowns_end(solver); unknown++)
    residual += step_lag(solver, &transport, unknown, trusts);
  solver->residuals.particles = residual / solver->throughput;
  flow_transport_clear(&transport);
}
