/* The balance of each cell, and its derivative. */
#include "flow/flux.h"

#include <string.h>

/* Changes under this share of the pressure, the temperature or the speed of sound are not limited. */
static const double smooth_share = 0.02;
/* Of the pressure: the misfit at which slopes are halved. */
static const double shock_share = 0.2;

/* The limiter looks only along the line between two cells, which is not enough in a cut cell at a shock. So
 * all of a cell's slopes fade where its neighbours' pressures are far from the plane through its own. Within
 * a step in time the fading only grows, and in jumps, or Newton's method would chase it for ever. */
static void find_shocks(FlowSolver *solver, const FlowGas *gas) {
  const FlowMesh *mesh = solver->mesh;
  g_autofree double *misfits = g_new0(double, mesh->total + 1);
  for (const FlowFace *face = mesh->faces; face < mesh->faces + mesh->face_count; face++) {
    double first = gas[face->cells[0]].of[FLOW_PRESSURE], second = gas[face->cells[1]].of[FLOW_PRESSURE];
    double per_square = 1 / (first * second * shock_share * shock_share);
    BlVec across = bl_vec_sub(face->reach[0], face->reach[1]);
    for (int s = 0; s < 2; s++) {
      double misfit = second - first - bl_vec_dot(solver->slopes[face->cells[s]].of[FLOW_PRESSURE], across);
      misfits[face->cells[s]] += misfit * misfit * per_square;
    }
  }
  for (int c = 0; c < mesh->count; c++) {
    double fading = 1 - 1 / (1 + misfits[c] * misfits[c]);
    if (solver->rate == 0 || fading > solver->fadings[c] + 0.02)
      solver->fadings[c] = fading;
  }
}

FLOW_INLINE void find_slopes(int n, FlowSolver *solver, const FlowGas *gas, bool record) {
  const FlowMesh *mesh = solver->mesh;
  FlowSlopes *slopes = memset(solver->slopes, 0, mesh->total * sizeof(FlowSlopes));
  for (const FlowFace *face = mesh->faces; face < mesh->faces + mesh->face_count; face++)
    for (int i = 0; i < n; i++) {
      double jump = gas[face->cells[1]].of[i] - gas[face->cells[0]].of[i];
      for (int s = 0; s < 2; s++)
        slopes[face->cells[s]].of[i] = bl_vec_step(slopes[face->cells[s]].of[i], jump, face->weights[s]);
    }
  for (const FlowRim *rim = mesh->rims; rim < mesh->rims + mesh->rim_count; rim++) {
    double jumps[3];
    flow_set_vector(
        jumps, bl_vec_scale(rim->normal,
                            -2 * bl_vec_dot(flow_vector(gas[rim->cell].of + FLOW_VELOCITY), rim->normal)));
    for (int i = FLOW_VELOCITY; rim->mirror && i < n; i++)
      slopes[rim->cell].of[i] = bl_vec_step(slopes[rim->cell].of[i], jumps[i - FLOW_VELOCITY], rim->weight);
  }
  if (record || solver->rate == 0)
    find_shocks(solver, gas);
  for (int c = 0; c < mesh->count; c++)
    for (int i = 0; i < n; i++)
      slopes[c].of[i] = bl_vec_scale(slopes[c].of[i], solver->flat[c] ? 0 : 1 - solver->fadings[c]);
  flow_halo_exchange(mesh->halo, slopes, sizeof(FlowSlopes));
}

FLOW_INLINE void keep_positive(FlowGas *face, const FlowGas *centre) {
  for (int i = 0; i < FLOW_VELOCITY; i++)
    face->of[i] = flow_lesser(flow_greater(face->of[i], centre->of[i] / 2), 2 * centre->of[i]);
}

/* The velocity's components share one limiter, so that the answer does not depend on the axes. */
FLOW_INLINE FlowGas reconstruct(int n, const FlowSolver *solver, const FlowGas *gas, const FlowFace *face,
                                int side) {
  const FlowGas *own = &gas[face->cells[side]], *other = &gas[face->cells[!side]];
  const BlVec *slopes = solver->slopes[face->cells[side]].of;
  BlVec across = bl_vec_sub(face->reach[side], face->reach[!side]);
  double noise = smooth_share * smooth_share, factors[FLOW_GAS_COUNT];
  for (int i = 0; i < FLOW_VELOCITY; i++)
    factors[i] = flow_limiter(other->of[i] - own->of[i], bl_vec_dot(slopes[i], across),
                              noise * own->of[i] * own->of[i]);
  double agreement = noise * solver->fluid->constant * own->of[FLOW_TEMPERATURE], size = agreement;
  for (int i = FLOW_VELOCITY; i < n; i++) {
    double jump = other->of[i] - own->of[i], behind = 2 * bl_vec_dot(slopes[i], across) - jump;
    agreement += 2 * jump * behind;
    size += jump * jump + behind * behind;
  }
  factors[FLOW_VELOCITY] = flow_greater(agreement, 0) / size;
  FlowGas found = {0};
  for (int i = 0; i < n; i++)
    found.of[i] = own->of[i] + factors[MIN(i, FLOW_VELOCITY)] * bl_vec_dot(slopes[i], face->reach[side]);
  keep_positive(&found, own);
  return found;
}

/* The slopes at a face are the cells' mean, corrected along the normal to fit the jump between them. */
FLOW_INLINE void add_viscous(int n, const FlowSolver *solver, const FlowFace *face, const double *left,
                             const double *right, bool sloped, FlowGas *flux) {
  const int *cells = face->cells;
  BlVec across = bl_vec_sub(face->reach[0], face->reach[1]);
  double apart = flow_greater(bl_vec_dot(across, face->normal), 1e-3 * bl_vec_length(across)),
         per_apart = 1 / apart;
  double share = flow_lesser(flow_greater(bl_vec_dot(face->reach[0], face->normal) * per_apart, 0), 1);
  FlowSlopes slopes = {0};
  for (int i = FLOW_TEMPERATURE; i < n; i++) {
    BlVec mean =
        sloped ? bl_vec_mix(solver->slopes[cells[0]].of[i], solver->slopes[cells[1]].of[i], 0.5) : (BlVec){0};
    slopes.of[i] =
        bl_vec_step(mean, (right[i] - left[i] - bl_vec_dot(mean, across)) * per_apart, face->normal);
  }
  double eddy = solver->eddy_viscosity[cells[0]] * (1 - share) + solver->eddy_viscosity[cells[1]] * share;
  double hoop_rate = (flow_hoop_rate(&solver->mesh->cells[cells[0]], left) +
                      flow_hoop_rate(&solver->mesh->cells[cells[1]], right)) /
                     2;
  flow_add_stress(flux, flow_traction(solver->fluid->viscosity + eddy, &slopes, hoop_rate, face->normal),
                  bl_vec_mix(flow_vector(left + FLOW_VELOCITY), flow_vector(right + FLOW_VELOCITY), share),
                  -flow_conductivity(solver->fluid, eddy) *
                      bl_vec_dot(slopes.of[FLOW_TEMPERATURE], face->normal));
}

/* A stress that grows as the square of the shear between two cells, so in smooth flow it is of second order.
 */
FLOW_INLINE void add_mixing(const FlowSolver *solver, const FlowFace *face, const double *left,
                            const double *right, FlowGas *flux) {
  const FlowFluid *fluid = solver->fluid;
  BlVec first = flow_vector(left + FLOW_VELOCITY),
        jump = bl_vec_sub(flow_vector(right + FLOW_VELOCITY), first);
  BlVec shear = bl_vec_step(jump, -bl_vec_dot(jump, face->normal), face->normal);
  double stirring =
      bl_vec_length((BlVec){(face->axis == 1 ? fluid->profile_mixing : 1) * shear.x, shear.y, shear.z});
  double density = (left[FLOW_PRESSURE] + right[FLOW_PRESSURE]) /
                   (fluid->constant * (left[FLOW_TEMPERATURE] + right[FLOW_TEMPERATURE]));
  flow_add_stress(flux, bl_vec_scale(shear, solver->mixing * density * stirring),
                  bl_vec_step(first, 0.5, jump), 0);
}

FLOW_INLINE FlowGas convect(const FlowSolver *solver, int f, const FlowGas *sides) {
  FlowGas flux = flow_roe(solver->fluid, sides[0].of, sides[1].of, solver->mesh->faces[f].normal);
  for (int s = 0; solver->carried && s < 2; s++) {
    const FlowCarried *carried = &solver->carried[f][s];
    flow_add_particles(&flux, solver->fluid, carried->load * flow_carrier(flux.of[FLOW_MASS], carried, s),
                       sides[s].of, carried);
  }
  return flux;
}

/* What a cell's own state takes from it: its change in time at `rate`, and the forces on it. */
static FlowGas cell_terms(const FlowSolver *solver, int c, const double *gas, double rate,
                          const FlowSlopes *slopes) {
  const FlowFluid *fluid = solver->fluid;
  const FlowCell *cell = &solver->mesh->cells[c];
  FlowGas terms = {0};
  if (rate > 0) {
    double density = flow_density(fluid, gas), mass = rate * density;
    BlVec velocity = flow_vector(gas + FLOW_VELOCITY);
    flow_add_carrying(&terms, mass,
                      gas[FLOW_PRESSURE] / ((fluid->gamma - 1) * density) +
                          bl_vec_dot(velocity, velocity) / 2,
                      velocity, (BlVec){0});
    double *const *scalars = solver->scalars;
    if (solver->carried)
      flow_add_particles(
          &terms, fluid, mass * scalars[FLOW_LOAD][c], gas,
          &(FlowCarried){0,
                         scalars[FLOW_WARMTH][c],
                         {scalars[FLOW_SLIP][c], scalars[FLOW_SLIP + 1][c], scalars[FLOW_SLIP + 2][c]}});
  }
  double hoop_stress = -gas[FLOW_PRESSURE], hoop_rate = flow_hoop_rate(cell, gas);
  if (fluid->viscous)
    hoop_stress += 2 * (fluid->viscosity + solver->eddy_viscosity[c]) *
                   (hoop_rate - (slopes ? flow_divergence(slopes, hoop_rate) / 3 : 0));
  terms.of[FLOW_MOMENTUM + 1] += hoop_stress * cell->hoop;
  return terms;
}

FLOW_INLINE void start_balances(int n, const FlowSolver *solver, const FlowGas *gas, double *residual) {
  for (int c = 0; c < solver->mesh->count; c++) {
    FlowGas terms =
        cell_terms(solver, c, gas[c].of, solver->rate * solver->mesh->cells[c].volume, &solver->slopes[c]);
    for (int i = 0; solver->rate > 0 && i < n; i++)
      terms.of[i] -= solver->rate * (solver->history[c].of[i] +
                                     (i == FLOW_MASS ? 0 : solver->history[c].of[FLOW_PARTICLE_MASS + i]));
    memcpy(residual + (size_t)c * n, terms.of, n * sizeof(double));
  }
}

FLOW_INLINE void add_faces(int n, FlowSolver *solver, const FlowGas *gas, double *residual, bool record) {
  for (int f = 0; f < solver->mesh->face_count; f++) {
    const FlowFace *face = &solver->mesh->faces[f];
    const FlowGas sides[] = {reconstruct(n, solver, gas, face, 0), reconstruct(n, solver, gas, face, 1)};
    FlowGas flux = convect(solver, f, sides);
    if (solver->fluid->viscous)
      add_viscous(n, solver, face, gas[face->cells[0]].of, gas[face->cells[1]].of, true, &flux);
    if (solver->mixing > 0)
      add_mixing(solver, face, gas[face->cells[0]].of, gas[face->cells[1]].of, &flux);
    for (int i = 0; i < n; i++) {
      residual[face->cells[0] * n + i] += face->area * flux.of[i];
      residual[face->cells[1] * n + i] -= face->area * flux.of[i];
    }
    if (record)
      solver->crossings[f] = (FlowCrossing){flux, {sides[0], sides[1]}};
  }
}

static void add_rims(int n, FlowSolver *solver, const FlowGas *gas, double *residual, bool record) {
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowRim *rim = &solver->mesh->rims[r];
    BlVec reach = bl_vec_sub(rim->centre, solver->mesh->cells[rim->cell].centre);
    FlowGas face = gas[rim->cell];
    for (int i = 0; i < n; i++)
      face.of[i] += bl_vec_dot(solver->slopes[rim->cell].of[i], reach);
    keep_positive(&face, &gas[rim->cell]);
    FlowCrossing crossing =
        flow_rim_crossing(solver, r, gas[rim->cell].of, face.of, &solver->slopes[rim->cell]);
    for (int i = 0; i < n; i++)
      residual[rim->cell * n + i] += rim->area * crossing.flux.of[i];
    if (record)
      solver->rim_crossings[r] = crossing;
  }
}

FLOW_INLINE void balance(int n, FlowSolver *solver, const FlowGas *gas, double *residual, bool record) {
  find_slopes(n, solver, gas, record);
  start_balances(n, solver, gas, residual);
  add_faces(n, solver, gas, residual, record);
  add_rims(n, solver, gas, residual, record);
}

void flow_residual(FlowSolver *solver, FlowGas *gas, double *residual, bool record) {
  const FlowMesh *mesh = solver->mesh;
  flow_halo_exchange(mesh->halo, gas, sizeof(FlowGas));
  size_t n = (size_t)mesh->dimension + 2;
  memset(residual + mesh->count * n, 0, (mesh->total - mesh->count) * n * sizeof(double));
  if (n == 4)
    balance(4, solver, gas, residual, record);
  else
    balance(5, solver, gas, residual, record);
}

/* ---- The derivative, by differences ---- */

static double nudge(const FlowFluid *fluid, const FlowGas *gas, int unknown) {
  return 1e-7 * (unknown < FLOW_VELOCITY ? gas->of[unknown] : flow_sound(fluid, gas->of));
}

static FlowGas plain_flux(const FlowSolver *solver, int f, const FlowGas *sides) {
  FlowGas flux = convect(solver, f, sides);
  if (solver->fluid->viscous)
    add_viscous(FLOW_GAS_COUNT, solver, &solver->mesh->faces[f], sides[0].of, sides[1].of, false, &flux);
  if (solver->mixing > 0)
    add_mixing(solver, &solver->mesh->faces[f], sides[0].of, sides[1].of, &flux);
  return flux;
}

static void differentiate_face(const FlowSolver *solver, FlowMatrix *matrix, int f) {
  const FlowFace *face = &solver->mesh->faces[f];
  const FlowGas sides[] = {solver->gas[face->cells[0]], solver->gas[face->cells[1]]};
  FlowGas base = plain_flux(solver, f, sides);
  for (int s = 0, n = matrix->size; s < 2; s++) {
    double *own = flow_matrix_diagonal(matrix, face->cells[s]), *other = flow_matrix_across(matrix, f, !s);
    for (int j = 0; j < n; j++) {
      FlowGas moved[] = {sides[0], sides[1]};
      double step = nudge(solver->fluid, &sides[s], j), scale = (s ? -face->area : face->area) / step;
      moved[s].of[j] += step;
      FlowGas flux = plain_flux(solver, f, moved);
      for (int i = 0; i < n; i++) {
        other[i * n + j] = scale * (base.of[i] - flux.of[i]);
        own[i * n + j] -= other[i * n + j];
      }
    }
  }
}

/* Of a rim; or, if that is -1, of the cell's own terms. */
static FlowGas own_terms(const FlowSolver *solver, int c, int r, const FlowGas *gas) {
  if (r >= 0)
    return flow_rim_crossing(solver, r, gas->of, gas->of, NULL).flux;
  return cell_terms(solver, c, gas->of, solver->rate * solver->mesh->cells[c].volume + solver->inertia[c],
                    NULL);
}

static void differentiate_own(const FlowSolver *solver, FlowMatrix *matrix, int c, int r) {
  FlowGas base = own_terms(solver, c, r, &solver->gas[c]);
  double *own = flow_matrix_diagonal(matrix, c), size = r >= 0 ? solver->mesh->rims[r].area : 1;
  for (int j = 0, n = matrix->size; j < n; j++) {
    FlowGas moved = solver->gas[c];
    double step = nudge(solver->fluid, &moved, j);
    moved.of[j] += step;
    FlowGas terms = own_terms(solver, c, r, &moved);
    for (int i = 0; i < n; i++)
      own[i * n + j] += size * (terms.of[i] - base.of[i]) / step;
  }
}

/* With less than the full impedance, the incomplete factors are unstable where the gas is slow. */
void flow_jacobian(const FlowSolver *original, FlowMatrix *matrix) {
  FlowFluid fluid = *original->fluid;
  FlowSolver damped = *original, *solver = &damped;
  fluid.full_impedance = true;
  damped.fluid = &fluid;
  const FlowMesh *mesh = solver->mesh;
  memset(matrix->diagonal, 0, (size_t)mesh->total * matrix->size * matrix->size * sizeof(double));
  for (int c = 0; c < mesh->count; c++)
    differentiate_own(solver, matrix, c, -1);
  for (int r = 0; r < mesh->rim_count; r++)
    differentiate_own(solver, matrix, mesh->rims[r].cell, r);
  for (int f = 0; f < mesh->face_count; f++)
    differentiate_face(solver, matrix, f);
}
