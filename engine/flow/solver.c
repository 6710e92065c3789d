#include "flow/solver.h"

#include <string.h>

static const double first_courant = 20;

FlowState flow_conserved(const FlowFluid *fluid, const FlowState *state) {
  const double *of = state->of;
  double density = flow_density(fluid, of), particles = density * of[FLOW_LOAD];
  BlVec velocity = flow_vector(of + FLOW_VELOCITY),
        theirs = bl_vec_add(velocity, flow_vector(of + FLOW_SLIP));
  FlowState conserved = {{
      [FLOW_MASS] = density,
      [FLOW_ENERGY] = of[FLOW_PRESSURE] / (fluid->gamma - 1) + density * bl_vec_dot(velocity, velocity) / 2,
      [FLOW_K] = density * of[FLOW_K],
      [FLOW_EPSILON] = density * of[FLOW_EPSILON],
      [FLOW_PARTICLE_MASS] = particles,
      [FLOW_PARTICLE_ENERGY] = particles * (fluid->particle_heat * (of[FLOW_TEMPERATURE] + of[FLOW_WARMTH]) +
                                            bl_vec_dot(theirs, theirs) / 2),
  }};
  flow_set_vector(conserved.of + FLOW_MOMENTUM, bl_vec_scale(velocity, density));
  flow_set_vector(conserved.of + FLOW_PARTICLE_MOMENTUM, bl_vec_scale(theirs, particles));
  return conserved;
}

FlowState flow_primitive(const FlowFluid *fluid, const FlowState *conserved) {
  const double *of = conserved->of;
  double density = of[FLOW_MASS], particles = of[FLOW_PARTICLE_MASS];
  BlVec velocity = bl_vec_scale(flow_vector(of + FLOW_MOMENTUM), 1 / density);
  double pressure = (fluid->gamma - 1) * (of[FLOW_ENERGY] - density * bl_vec_dot(velocity, velocity) / 2);
  FlowState state = {{pressure, pressure / (density * fluid->constant), velocity.x, velocity.y, velocity.z,
                      of[FLOW_K] / density, of[FLOW_EPSILON] / density, particles / density}};
  if (particles <= 0)
    return state;
  BlVec theirs = bl_vec_scale(flow_vector(of + FLOW_PARTICLE_MOMENTUM), 1 / particles);
  state.of[FLOW_WARMTH] =
      (of[FLOW_PARTICLE_ENERGY] / particles - bl_vec_dot(theirs, theirs) / 2) / fluid->particle_heat -
      state.of[FLOW_TEMPERATURE];
  flow_set_vector(state.of + FLOW_SLIP, bl_vec_sub(theirs, velocity));
  return state;
}

static void allocate(FlowSolver *solver) {
  size_t cells = (size_t)solver->mesh->total + 1, faces = (size_t)solver->mesh->face_count + 1,
         rims = (size_t)solver->mesh->rim_count + 1;
  solver->boundaries = g_new0(FlowBoundary, rims);
  solver->gas = g_new0(FlowGas, cells);
  for (int i = FLOW_K; i < FLOW_COUNT; i++)
    solver->scalars[i] = g_new0(double, cells);
  solver->slopes = g_new0(FlowSlopes, cells);
  solver->fadings = g_new0(double, cells);
  solver->flat = g_new0(bool, cells);
  solver->crossings = g_new0(FlowCrossing, faces);
  solver->rim_crossings = g_new0(FlowCrossing, rims);
  solver->eddy_viscosity = g_new0(double, cells);
  solver->wall_distance = g_new0(double, cells);
  solver->nearest_wall = g_new0(int, cells);
  solver->friction = g_new0(double, rims);
  solver->inertia = g_new0(double, cells);
  solver->work = flow_work_new(solver);
  if (solver->fluid->particle_load > 0) {
    solver->carried = g_malloc0_n(faces, sizeof *solver->carried);
    solver->rim_carried = g_new0(FlowCarried, rims);
  }
  if (solver->carried || solver->fluid->turbulent)
    solver->scalar_matrix = flow_matrix_new(solver->mesh, 1);
}

FlowSolver *flow_solver_new(const FlowProblem *problem, const FlowPlan *plan) {
  FlowSolver *solver = g_new(FlowSolver, 1);
  FlowMesh *mesh = flow_mesh_new(&problem->domain, plan, problem->drained);
  *solver =
      (FlowSolver){problem, &problem->fluid, mesh, .courant = first_courant, .mixing = problem->fluid.mixing};
  allocate(solver);
  for (int r = 0; r < mesh->rim_count; r++) {
    solver->boundaries[r] = problem->boundary(problem->data, &mesh->rims[r]);
    mesh->rims[r].mirror = solver->boundaries[r].kind == FLOW_SYMMETRY;
  }
  flow_mesh_weigh(mesh);
  for (int c = 0; c < mesh->count; c++) {
    FlowState state = problem->start(problem->data, &mesh->cells[c]);
    flow_solver_set_state(solver, c, &state);
  }
  if (problem->meshed)
    problem->meshed(problem->data, solver);
  if (solver->fluid->turbulent)
    flow_turbulence_start(solver);
  flow_solver_refresh(solver);
  return solver;
}

void flow_solver_free(FlowSolver *solver) {
  if (!solver)
    return;
  flow_work_free(solver->work);
  flow_matrix_free(solver->scalar_matrix);
  flow_mesh_free(solver->mesh);
  for (int i = FLOW_K; i < FLOW_COUNT; i++)
    g_free(solver->scalars[i]);
  void *arrays[] = {solver->boundaries,
                    solver->gas,
                    solver->slopes,
                    solver->fadings,
                    solver->crossings,
                    solver->rim_crossings,
                    solver->carried,
                    solver->rim_carried,
                    solver->eddy_viscosity,
                    solver->wall_distance,
                    solver->nearest_wall,
                    solver->friction,
                    solver->history,
                    solver->earlier,
                    solver->inertia,
                    solver->flat,
                    solver};
  for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

FlowState flow_solver_state(const FlowSolver *solver, int cell) {
  FlowState state;
  for (int i = 0; i < FLOW_COUNT; i++)
    state.of[i] = i < FLOW_GAS_COUNT ? solver->gas[cell].of[i] : solver->scalars[i][cell];
  return state;
}

void flow_solver_set_state(FlowSolver *solver, int cell, const FlowState *state) {
  memcpy(solver->gas[cell].of, state->of, sizeof(FlowGas));
  for (int i = FLOW_K; i < FLOW_COUNT; i++)
    solver->scalars[i][cell] = state->of[i];
}

void flow_solver_begin_step(FlowSolver *solver, double step) {
  double ratio = solver->earlier ? step / solver->last_step : 0, lead = (1 + 2 * ratio) / (1 + ratio);
  if (!solver->earlier)
    solver->earlier = g_new0(FlowState, solver->mesh->count + 1);
  if (!solver->history)
    solver->history = g_new0(FlowState, solver->mesh->count + 1);
  for (int c = 0; c < solver->mesh->count; c++) {
    FlowState state = flow_solver_state(solver, c), now = flow_conserved(solver->fluid, &state);
    for (int i = 0; i < FLOW_COUNT; i++) {
      now.of[i] *= solver->mesh->cells[c].volume;
      solver->history[c].of[i] =
          ((1 + ratio) * now.of[i] - ratio * ratio / (1 + ratio) * solver->earlier[c].of[i]) / lead;
    }
    solver->earlier[c] = now;
  }
  solver->rate = lead / step;
  solver->last_step = step;
  memset(solver->fadings, 0, solver->mesh->total * sizeof(double));
  flow_solver_refresh(solver);
}
