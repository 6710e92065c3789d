/* What a designer reads from a motor's flow. */
#include "flow/motor.h"

static const double standard_gravity = 9.80665;

enum { HEAD_VOLUME, HEAD_PRESSURE, INLET_FLOW, INLET_PRESSURE, INFLOW, OUTFLOW, THRUST, IMPINGEMENT, SUMS };

/* In the first slab of cells that holds gas. */
static void sum_head(const FlowSolver *solver, double *sums) {
  const FlowMesh *mesh = solver->mesh;
  int head = -(int)flow_most(mesh->count > 0 ? -flow_cell_slab(mesh->cells) : -INT_MAX);
  for (int c = 0; c < mesh->count && flow_cell_slab(&mesh->cells[c]) == head; c++) {
    sums[HEAD_VOLUME] += mesh->cells[c].volume;
    sums[HEAD_PRESSURE] += mesh->cells[c].volume * solver->gas[c].of[FLOW_PRESSURE];
  }
}

static double total_pressure(const BlGas *products, const double *gas) {
  double speed = bl_vec_length(flow_vector(gas + FLOW_VELOCITY));
  double mach = speed / sqrt(products->gamma * products->constant * gas[FLOW_TEMPERATURE]);
  return gas[FLOW_PRESSURE] / bl_isentropic_pressure(products->gamma, mach);
}

/* The total pressure is averaged by mass over all that enters the nozzle, through its inlet or from a grain's
 * face just inside it. */
static void sum_inlet(const FlowMotor *motor, const FlowSolver *solver, double *sums) {
  const FlowMesh *mesh = solver->mesh;
  const BlGas *products = &motor->precedent.chamber.products.gas;
  int line = motor->channel.inlet_line;
  for (int i = 0; i < mesh->face_count + mesh->rim_count; i++) {
    int r = i - mesh->face_count, c = r < 0 ? mesh->faces[i].cells[1] : mesh->rims[r].cell;
    bool feeds =
        r < 0 ? flow_cell_slab(&mesh->cells[mesh->faces[i].cells[0]]) < line : motor->flames[r].grain >= 0;
    if (!feeds || c >= mesh->count || flow_cell_slab(&mesh->cells[c]) < line)
      continue;
    const FlowCrossing *crossing = r < 0 ? &solver->crossings[i] : &solver->rim_crossings[r];
    double flow = crossing->flux.of[FLOW_MASS] * (r < 0 ? mesh->faces[i].area : -mesh->rims[r].area);
    sums[INLET_FLOW] += flow;
    sums[INLET_PRESSURE] += flow * total_pressure(products, crossing->sides[flow < 0].of);
  }
}

static void sum_rims(const FlowMotor *motor, const FlowSolver *solver, double *sums) {
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowRim *rim = &solver->mesh->rims[r];
    const double *flux = solver->rim_crossings[r].flux.of;
    double area = motor->copies * rim->area, particles = area * flow_particles_leaving(solver, r);
    sums[OUTFLOW] += particles;
    if (rim->side == FLOW_SIDE_AFT) {
      sums[OUTFLOW] += area * flux[FLOW_MASS];
      sums[THRUST] += area * (flux[FLOW_MOMENTUM] - motor->firing->nozzle.ambient);
    } else if (motor->flames[r].grain >= 0) {
      sums[INFLOW] -= area * flux[FLOW_MASS] * (1 + solver->fluid->particle_load);
    } else if (rim->centre.x > motor->channel.inlet) {
      sums[IMPINGEMENT] += particles;
    }
  }
}

bool flow_motor_separates(const FlowMotor *motor) {
  BlNozzle full = motor->firing->nozzle;
  full.separation_ratio = 0;
  const BlChamber *chamber = &motor->precedent.chamber;
  double usual = fmax(motor->firing->nozzle.separation_ratio, 0.4);
  return bl_nozzle_jet(&full, &chamber->products, chamber->nozzle_pressure).exit_pressure <
         usual * full.ambient;
}

static double share_of(double thrust, double ideal) {
  return thrust > 0 && ideal > 0 ? thrust / ideal : NAN;
}

/* The ideal nozzle passes the same flow from the same total pressure, to the same exit. */
static void rate_nozzle(const FlowMotor *motor, double *own) {
  const BlProducts *products = &motor->precedent.chamber.products;
  BlNozzle nozzle = motor->firing->nozzle;
  nozzle.separation_ratio = 0;
  nozzle.discharge_coefficient = own[BL_FLOW_DISCHARGE] =
      own[BL_FLOW_OUTFLOW] * products->gas.c_star /
      (own[BL_FLOW_NOZZLE_PRESSURE] * bl_circle_area(nozzle.throat));
  BlJet jet = bl_nozzle_jet(&nozzle, products, own[BL_FLOW_NOZZLE_PRESSURE]);
  own[BL_FLOW_EFFICIENCY] = share_of(own[BL_FLOW_THRUST], jet.before[BL_LOSS_DIVERGENCE]);
  if (!flow_motor_separates(motor))
    own[BL_FLOW_MOTOR_EFFICIENCY] = share_of(own[BL_FLOW_THRUST], jet.before[BL_LOSS_EFFICIENCY]);
}

static void fill_precedent(const FlowMotor *motor, double *figures) {
  const BlChamber *chamber = &motor->precedent.chamber;
  const BlJet *jet = &motor->precedent.jet;
  figures[BL_FLOW_HEAD_PRESSURE] = chamber->head_pressure;
  figures[BL_FLOW_NOZZLE_PRESSURE] = chamber->nozzle_pressure;
  figures[BL_FLOW_THRUST] = jet->thrust;
  figures[BL_FLOW_SPECIFIC_IMPULSE] = jet->thrust / (chamber->mass_flow * standard_gravity);
  figures[BL_FLOW_INFLOW] = figures[BL_FLOW_OUTFLOW] = chamber->mass_flow;
  figures[BL_FLOW_DISCHARGE] = motor->firing->nozzle.discharge_coefficient;
  figures[BL_FLOW_EFFICIENCY] = share_of(jet->thrust, jet->before[BL_LOSS_DIVERGENCE]);
  figures[BL_FLOW_MOTOR_EFFICIENCY] = motor->firing->nozzle.efficiency;
}

void flow_motor_figures(const FlowMotor *motor, const FlowSolver *solver, double *own, double *precedent) {
  double sums[SUMS] = {0};
  sum_head(solver, sums);
  sum_inlet(motor, solver, sums);
  sum_rims(motor, solver, sums);
  flow_sum_all(sums, SUMS);
  for (int i = 0; i < BL_FLOW_FIGURE_COUNT; i++)
    own[i] = precedent[i] = NAN;
  own[BL_FLOW_HEAD_PRESSURE] = sums[HEAD_PRESSURE] / sums[HEAD_VOLUME];
  own[BL_FLOW_NOZZLE_PRESSURE] = sums[INLET_PRESSURE] / sums[INLET_FLOW];
  own[BL_FLOW_THRUST] = fmax(sums[THRUST], 0);
  own[BL_FLOW_SPECIFIC_IMPULSE] = own[BL_FLOW_THRUST] / (sums[OUTFLOW] * standard_gravity);
  own[BL_FLOW_INFLOW] = sums[INFLOW];
  own[BL_FLOW_OUTFLOW] = sums[OUTFLOW];
  own[BL_FLOW_IMPINGEMENT] = solver->carried ? sums[IMPINGEMENT] : NAN;
  rate_nozzle(motor, own);
  fill_precedent(motor, precedent);
}
