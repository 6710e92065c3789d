/* The burning surface as a boundary. The grain's patches burn as in every other model, at this flow's
 * pressure and cross flow. The rims of each grain share out its gas, so the mesh never changes how much is
 * made. */
#include "flow/motor.h"

#include "core/table.h"
#include "field/replay.h"

/* The narrowest grain round a point, or else the nearest. */
static int grain_at(const BlAssembly *assembly, BlVec point) {
  int found = 0;
  double least = INFINITY;
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++) {
    BlGrainFigures grain = bl_assembly_grain(assembly, i);
    double outside =
        fmax(fmax(grain.z_head - point.x, point.x - grain.z_aft), flow_radius(point) - grain.radius);
    double score = fmax(outside, 0) + 1e-3 * grain.radius;
    found = score < least ? (int)i : found;
    least = fmin(least, score);
  }
  return found;
}

static double stretch_of(const FlowMotor *motor, const FlowRim *rim) {
  const BlGrainState *grain = motor->firing->grain;
  size_t station = bl_table_locate(grain->edges, grain->station_count + 1, rim->centre.x, NULL);
  double ratio = grain->stations[station].burning_perimeter * rim->span / (2 * M_PI * rim->area);
  return motor->round.round ? 1 : hypot(rim->normal.x, fmax(ratio, 0.01) * rim->normal.y);
}

/* Returns the area of all ranks' flames. With `walls`, the chamber's bare wall is lit too. */
static double light(FlowMotor *motor, FlowSolver *solver, bool walls) {
  const BlAssembly *assembly = bl_burnback_assembly(motor->firing->grain->burnback);
  double area = 0;
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowRim *rim = &solver->mesh->rims[r];
    bool burns = walls ? (rim->side == FLOW_SIDE_OUTER || rim->side == FLOW_SIDE_CUT) &&
                             rim->centre.x < motor->channel.inlet
                       : rim->side == FLOW_SIDE_CUT && flow_motor_burns(motor, rim->centre);
    motor->flames[r] = (FlowFlame){-1};
    if (!burns)
      continue;
    motor->flames[r] = (FlowFlame){grain_at(assembly, rim->centre), stretch_of(motor, rim)};
    solver->boundaries[r].kind = FLOW_INJECTION;
    area += motor->copies * rim->area * motor->flames[r].stretch;
  }
  return flow_sum(area);
}

/* The last slivers may be too thin for the mesh, but still make gas. */
void flow_flames_find(void *data, FlowSolver *solver) {
  FlowMotor *motor = data;
  motor->flames = g_renew(FlowFlame, motor->flames, solver->mesh->rim_count + 1);
  motor->lit_area = light(motor, solver, false) / motor->firing->grain->area;
  if (motor->lit_area < 0.1)
    light(motor, solver, true);
  if (motor->local)
    flow_local_rates_start(motor, solver->mesh);
}

/* The pressure at each station: the mean on the flames in its slab of cells, or else that of the slab's gas.
 */
static void find_pressures(const FlowMotor *motor, const FlowSolver *solver, double *pressures) {
  const FlowMesh *mesh = solver->mesh;
  size_t slabs = (size_t)motor->channel.inlet_line, count = 0;
  g_autofree double(*sums)[2] = g_malloc0_n((size_t)motor->channel.cells[0], sizeof *sums);
  for (int i = 0; i < mesh->count + mesh->rim_count; i++) {
    int r = i - mesh->count, c = r < 0 ? i : mesh->rims[r].cell;
    double weight = r < 0                         ? 1e-6 * mesh->cells[c].surface
                    : motor->flames[r].grain >= 0 ? mesh->rims[r].area
                                                  : 0;
    sums[flow_cell_slab(&mesh->cells[c])][0] += weight;
    sums[flow_cell_slab(&mesh->cells[c])][1] += weight * solver->gas[c].of[FLOW_PRESSURE];
  }
  flow_sum_all(sums[0], 2 * (slabs + 1));
  g_autofree double *xs = g_new(double, slabs + 1), *means = g_new(double, slabs + 1);
  for (size_t s = 0; s <= slabs; s++)
    if (sums[s][0] > 0 && (s < slabs || count == 0)) {
      xs[count] = (motor->channel.lines[s] + motor->channel.lines[s + 1]) / 2;
      means[count++] = sums[s][1] / sums[s][0];
    }
  const BlGrainState *grain = motor->firing->grain;
  for (size_t i = 0; i < grain->station_count; i++)
    pressures[i] = bl_table_at(xs, means, count, (grain->edges[i] + grain->edges[i + 1]) / 2);
}

/* Fills the mass that each grain's flames give for each unit of their swept volume. The gas of a grain that
 * the mesh does not see goes to the others. */
static void share_out(const FlowMotor *motor, const FlowSolver *solver, size_t grains, double *densities) {
  const BlFiring *firing = motor->firing;
  g_autofree double *swept = g_new0(double, grains);
  for (int r = 0; r < solver->mesh->rim_count; r++)
    if (motor->flames[r].grain >= 0)
      swept[motor->flames[r].grain] +=
          motor->copies * solver->mesh->rims[r].area * motor->flames[r].stretch * motor->flames[r].rate;
  flow_sum_all(swept, grains);
  for (size_t p = 0; p < firing->grain->patch_count; p++)
    densities[firing->grain->patches[p].grain] += firing->burning->patches[p].mass_flow;
  double made = 0, all_swept = 0;
  for (size_t g = 0; g < grains; g++) {
    made += densities[g];
    all_swept += swept[g];
  }
  double spare = made;
  for (size_t g = 0; g < grains; g++) {
    densities[g] = swept[g] > 0 ? fmin(densities[g] / swept[g], 4 * made / all_swept) : 0;
    spare -= densities[g] * swept[g];
  }
  /* The mesh stands still, so it must not take in the gas that fills the room behind a receding surface. */
  double passing = motor->backfills ? 1 - flow_backfill(firing, motor->pressures) / made : 1;
  for (size_t g = 0; g < grains; g++)
    densities[g] = passing * (densities[g] + spare / all_swept);
}

/* Each flame has its station's rate, corrected for its own pressure. */
static void follow_stations(FlowMotor *motor, const FlowSolver *solver) {
  BlFiring *firing = motor->firing;
  const BlGrainState *grain = firing->grain;
  /* A hump in space is in the arrival field, where it makes the sweep differ from the area. */
  for (size_t p = 0; p < grain->patch_count; p++) {
    const BlPatchBurn *burn = &firing->burning->patches[p];
    BlPatchState state = grain->patch_states[p];
    firing->patch_scratch[p] = state.area > 0 && state.sweep > 0 ? burn->speed * state.sweep / state.area
                                                                 : burn->base_rate + burn->erosive_rate;
  }
  bl_grain_state_spread(grain, firing->patch_scratch, firing->station_scratch);
  double exponent = bl_burning_exponent(firing->burning);
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowRim *rim = &solver->mesh->rims[r];
    double ratio =
        solver->gas[rim->cell].of[FLOW_PRESSURE] / flow_station_value(grain, motor->pressures, rim->centre.x);
    if (motor->flames[r].grain >= 0)
      motor->flames[r].rate =
          flow_station_value(grain, firing->station_scratch, rim->centre.x) * pow(ratio, exponent);
  }
}

void flow_flames_follow(void *data, FlowSolver *solver) {
  FlowMotor *motor = data;
  size_t grains = bl_part_count(motor->firing->motor, "grain");
  g_autofree double *densities = g_new0(double, grains);
  find_pressures(motor, solver, motor->pressures);
  flow_burn_stations(motor->firing, motor->pressures);
  (motor->local ? flow_local_rates_follow : follow_stations)(motor, solver);
  double exponent = bl_burning_exponent(motor->firing->burning);
  share_out(motor, solver, grains, densities);
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowFlame *flame = &motor->flames[r];
    const double *gas = solver->gas[solver->mesh->rims[r].cell].of;
    if (flame->grain < 0)
      continue;
    double flux = densities[flame->grain] * flame->stretch * flame->rate / (1 + solver->fluid->particle_load);
    solver->boundaries[r] = (FlowBoundary){
        FLOW_INJECTION,
        flow_motor_products(motor, gas[FLOW_PRESSURE], flux / flow_density(solver->fluid, gas)), flux,
        exponent};
  }
}
