/* Newton's method, held back by a step in pseudo-time that grows as the flow settles. GMRES solves each step,
 * taking the true second-order derivative from differences of the residual. The first-order matrix, by slabs
 * and then by its factors, preconditions it. Being implicit, it needs no care for small cut cells. */
#include "flow/flux.h"

#include "core/i18n.h"

#include <string.h>

enum { KRYLOV_STEPS = 20, PATIENCE = 10 };
static const double least_courant = 1e-3, most_courant = 1e5, wildest_residual = 1e9;
/* The most that one step may change pressure, temperature, or velocity as a share of the speed of sound. */
static const double most_change = 0.3;

struct FlowWork {
  FlowMatrix *matrix;
  FlowSlabs *slabs;
  size_t n;
  FlowGas *trial;
  double *residual, *offsets, *weights, *change, *scratch, *space;
  double mark; /* a residual to halve */
  int waited;  /* iterations since it was set */
};

FlowWork *flow_work_new(const FlowSolver *solver) {
  size_t n = (size_t)solver->mesh->dimension + 2, room = n * solver->mesh->total + 1;
  FlowWork *work = g_new(FlowWork, 1);
  *work = (FlowWork){flow_matrix_new(solver->mesh, (int)n),
                     flow_slabs_new(solver->problem->domain.cells[0]),
                     n,
                     g_new0(FlowGas, solver->mesh->total + 1),
                     g_new0(double, room),
                     g_new0(double, room),
                     g_new0(double, room),
                     g_new0(double, room),
                     g_new0(double, room),
                     g_new0(double, room *(KRYLOV_STEPS + 3))};
  return work;
}

void flow_work_free(FlowWork *work) {
  flow_matrix_free(work->matrix);
  flow_slabs_free(work->slabs);
  void *arrays[] = {work->trial,  work->residual, work->offsets, work->weights,
                    work->change, work->scratch,  work->space,   work};
  for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

/* Each equation in the units of a mass flow. */
static double equation_scale(const FlowFluid *fluid, const double *gas, size_t equation) {
  return equation == FLOW_MASS     ? 1
         : equation == FLOW_ENERGY ? 1 / (flow_cp(fluid) * gas[FLOW_TEMPERATURE])
                                   : 1 / flow_sound(fluid, gas);
}

static void weigh(FlowSolver *solver) {
  FlowWork *work = solver->work;
  for (int c = 0; c < solver->mesh->count; c++) {
    const double *gas = solver->gas[c].of;
    double sound = flow_sound(solver->fluid, gas), surface = solver->mesh->cells[c].surface;
    solver->inertia[c] =
        (sound + bl_vec_length(flow_vector(gas + FLOW_VELOCITY))) * surface / (2 * solver->courant);
    double size = flow_density(solver->fluid, gas) * sound * surface;
    for (size_t i = 0; i < work->n; i++)
      work->weights[c * work->n + i] = equation_scale(solver->fluid, gas, i) / sqrt(size);
  }
}

static double weighted_norm(const FlowSolver *solver, const double *residual) {
  double sum = 0;
  for (size_t i = 0; i < solver->mesh->count * solver->work->n; i++)
    sum += residual[i] * solver->work->weights[i] * residual[i] * solver->work->weights[i];
  return sqrt(flow_sum(sum));
}

/* A closed domain is measured against a slow flow through its walls. */
static void measure(FlowSolver *solver) {
  const FlowMesh *mesh = solver->mesh;
  double sums[2] = {0};
  for (int c = 0; c < mesh->count; c++)
    for (size_t i = 0; i < solver->work->n; i++)
      sums[0] += fabs(solver->work->residual[c * solver->work->n + i]) *
                 equation_scale(solver->fluid, solver->gas[c].of, i);
  for (int r = 0; r < mesh->rim_count; r++) {
    const double *gas = solver->gas[mesh->rims[r].cell].of;
    double seepage = 1e-4 * flow_density(solver->fluid, gas) * flow_sound(solver->fluid, gas);
    sums[1] += mesh->rims[r].area * (fabs(solver->rim_crossings[r].flux.of[FLOW_MASS]) / 2 + seepage);
  }
  flow_sum_all(sums, 2);
  solver->throughput = sums[1];
  solver->residuals.gas = sums[0] / sums[1];
}

/* Until the load has settled, particles appear and vanish in a cell. The momentum and energy that go with
 * them are no push on the gas, so they are left out of its equations. */
static void find_offsets(FlowSolver *solver) {
  FlowWork *work = solver->work;
  flow_particles_surplus(solver, work->scratch);
  for (int c = 0; c < solver->mesh->count; c++) {
    FlowState state = flow_solver_state(solver, c), content = flow_conserved(solver->fluid, &state);
    for (size_t i = FLOW_ENERGY; i < work->n; i++) {
      work->offsets[c * work->n + i] =
          work->scratch[c] * content.of[FLOW_PARTICLE_MASS + i] / (content.of[FLOW_PARTICLE_MASS] + 1e-300);
      work->residual[c * work->n + i] -= work->offsets[c * work->n + i];
    }
  }
}

static void evaluate_trial(FlowSolver *solver, double *residual) {
  flow_residual(solver, solver->work->trial, residual, false);
  for (size_t i = 0; solver->carried && i < solver->mesh->count * solver->work->n; i++)
    residual[i] -= solver->work->offsets[i];
}

static void evaluate(FlowSolver *solver) {
  flow_residual(solver, solver->gas, solver->work->residual, true);
  if (solver->carried)
    find_offsets(solver);
  measure(solver);
}

void flow_solver_refresh(FlowSolver *solver) {
  flow_halo_exchange(solver->mesh->halo, solver->gas, sizeof(FlowGas));
  for (int i = FLOW_K; i < FLOW_COUNT; i++)
    flow_halo_exchange(solver->mesh->halo, solver->scalars[i], sizeof(double));
  if (solver->problem->follow)
    solver->problem->follow(solver->problem->data, solver);
  flow_turbulence_refresh(solver);
  if (solver->carried)
    flow_particles_refresh(solver);
  evaluate(solver);
}

/* The largest change in a cell, as a share of its state. */
static double change_size(const FlowSolver *solver, int c, const double *change) {
  const double *gas = solver->gas[c].of, *own = change + c * solver->work->n;
  double speed = 0;
  for (size_t i = FLOW_VELOCITY; i < solver->work->n; i++)
    speed += own[i] * own[i];
  return flow_greater(flow_greater(fabs(own[FLOW_PRESSURE]) / gas[FLOW_PRESSURE],
                                   fabs(own[FLOW_TEMPERATURE]) / gas[FLOW_TEMPERATURE]),
                      sqrt(speed / (solver->fluid->gamma * solver->fluid->constant * gas[FLOW_TEMPERATURE])));
}

/* The change of the gas's own conserved quantities, times the inertia. */
static void add_inertia(const FlowSolver *solver, int c, const double *change, double *product) {
  const double *gas = solver->gas[c].of;
  double density = flow_density(solver->fluid, gas), inertia = solver->inertia[c];
  double denser = density * (change[FLOW_PRESSURE] / gas[FLOW_PRESSURE] -
                             change[FLOW_TEMPERATURE] / gas[FLOW_TEMPERATURE]);
  product[FLOW_MASS] += inertia * denser;
  product[FLOW_ENERGY] += inertia * change[FLOW_PRESSURE] / (solver->fluid->gamma - 1);
  for (size_t i = FLOW_VELOCITY; i < solver->work->n; i++) {
    product[FLOW_ENERGY] += inertia * gas[i] * (denser * gas[i] / 2 + density * change[i]);
    product[i] += inertia * (denser * gas[i] + density * change[i]);
  }
}

static void multiply(void *data, double *x, double *product) {
  FlowSolver *solver = data;
  FlowWork *work = solver->work;
  double largest = 1e-300;
  for (int c = 0; c < solver->mesh->count; c++)
    largest = flow_greater(largest, change_size(solver, c, x));
  double step = 1e-7 / flow_most(largest), per_step = 1 / step;
  for (int c = 0; c < solver->mesh->count; c++)
    for (size_t i = 0; i < work->n; i++)
      work->trial[c].of[i] = solver->gas[c].of[i] + step * x[c * work->n + i];
  evaluate_trial(solver, product);
  for (size_t i = 0; i < solver->mesh->count * work->n; i++)
    product[i] = (product[i] - work->residual[i]) * per_step;
  for (int c = 0; c < solver->mesh->count; c++)
    add_inertia(solver, c, x + c * work->n, product + c * work->n);
}

static void precondition(void *data, double *right, double *x) {
  const FlowSolver *solver = data;
  FlowWork *work = solver->work;
  size_t length = solver->mesh->count * work->n;
  flow_slabs_solve(work->slabs, work->matrix, right, x);
  flow_matrix_multiply(work->matrix, x, work->scratch);
  for (size_t i = 0; i < length; i++)
    work->scratch[i] = right[i] - work->scratch[i];
  flow_matrix_relax(work->matrix, work->scratch);
  for (size_t i = 0; i < length; i++)
    x[i] += work->scratch[i];
}

/* Returns the share of the linear residual that is left. */
static double solve_change(FlowSolver *solver) {
  FlowWork *work = solver->work;
  flow_jacobian(solver, work->matrix);
  flow_matrix_factor(work->matrix);
  flow_slabs_factor(work->slabs, work->matrix);
  FlowKrylov krylov = {multiply,
                       precondition,
                       solver,
                       work->weights,
                       solver->mesh->count * work->n,
                       solver->mesh->total * work->n,
                       KRYLOV_STEPS,
                       0.1,
                       work->space};
  return flow_krylov_solve(&krylov, work->residual, work->change, &solver->linear_steps);
}

/* Puts `share` of the change into the trial state, and returns its residual's norm. */
static double try_change(FlowSolver *solver, double share) {
  FlowWork *work = solver->work;
  for (int c = 0; c < solver->mesh->count; c++) {
    double taken = flow_lesser(share, most_change / (change_size(solver, c, work->change) + 1e-300));
    for (size_t i = 0; i < work->n; i++)
      work->trial[c].of[i] = solver->gas[c].of[i] - taken * work->change[c * work->n + i];
  }
  evaluate_trial(solver, work->scratch);
  return weighted_norm(solver, work->scratch);
}

/* False if no part of the change is any good. */
static bool step_gas(FlowSolver *solver) {
  double before = weighted_norm(solver, solver->work->residual), left = solve_change(solver), share = 1;
  double after = try_change(solver, share);
  while (!(after <= 1.2 * before) && share > 0.2)
    after = try_change(solver, share /= 2);
  bool taken = after <= 2 * before;
  /* Over a short step the residual may rightly grow; over a long one, that starts a cycle. */
  bool cycling = after > before && solver->courant > 50;
  double growth = !taken ? 0.2 : share < 1 || cycling || left > 0.85 ? 0.6 : left > 0.6 ? 1 : 1.6;
  solver->courant = fmin(solver->courant * growth, most_courant);
  if (taken)
    memcpy(solver->gas, solver->work->trial, solver->mesh->total * sizeof(FlowGas));
  return taken;
}

static bool stalls(FlowWork *work, double residual) {
  bool halved = work->mark == 0 || residual < work->mark / 2;
  if (!halved && ++work->waited < PATIENCE)
    return false;
  work->mark = residual;
  work->waited = 0;
  return !halved;
}

/* In a corner, a cell's slopes rest on so few neighbours that they can feed a disturbance. So the cells at a
 * wall that each hold a tenth of the residual's norm, which are a hundred at most, drop to first order. */
static void flatten_worst(FlowSolver *solver) {
  const FlowWork *work = solver->work;
  double least = 0.1 * weighted_norm(solver, work->residual);
  for (const FlowRim *rim = solver->mesh->rims; rim < solver->mesh->rims + solver->mesh->rim_count; rim++)
    for (size_t i = rim->cell * work->n; !rim->mirror && i < (rim->cell + 1) * work->n; i++)
      solver->flat[rim->cell] |= fabs(work->residual[i] * work->weights[i]) > least;
}

/* Without friction a sheet of shear may roll up for ever, which leaves a small residual spread along it. */
static void calm_eddies(FlowSolver *solver) {
  if (solver->residuals.gas < 0.03)
    solver->mixing = fmin(3 * solver->mixing, 9 * solver->fluid->mixing);
}

bool flow_solver_iterate(FlowSolver *solver, BlError *error) {
  solver->iterations++;
  weigh(solver);
  if (solver->mesh->polar && solver->rate == 0 && stalls(solver->work, solver->residuals.gas)) {
    flatten_worst(solver);
    calm_eddies(solver);
    evaluate(solver);
  }
  if (step_gas(solver) && (solver->fluid->turbulent || solver->carried)) {
    evaluate(solver);
    if (solver->fluid->turbulent)
      flow_turbulence_iterate(solver);
    if (solver->carried)
      flow_particles_iterate(solver);
  }
  flow_solver_refresh(solver);
  const FlowResiduals *residuals = &solver->residuals;
  if (solver->courant > least_courant &&
      residuals->gas + residuals->turbulence + residuals->particles < wildest_residual)
    return true;
  return bl_fail(error, BL_ERROR_RUN, _("the flow diverges at iteration %ld; try another mesh or model"),
                 solver->iterations);
}

double flow_solver_residual(const FlowSolver *solver) {
  return fmax(solver->residuals.gas, fmax(solver->residuals.turbulence, solver->residuals.particles));
}

bool flow_solver_converge(FlowSolver *solver, double tolerance, int most, BlError *error) {
  for (int i = 0; i < most && (i == 0 || flow_solver_residual(solver) > tolerance); i++)
    if (!flow_solver_iterate(solver, error))
      return false;
  return true;
}
