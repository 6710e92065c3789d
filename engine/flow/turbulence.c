/* The k-epsilon model, with Wolfshtein's one-equation layer near walls (Sachdev 9 to 15 and 30).
 *
 * A wall's shear comes from Reichardt's law, which holds from the sublayer to the log layer. So a fine mesh
 * is integrated to the wall, a coarse one gets the standard wall functions, and nothing need be chosen. */
#include "flow/transport.h"

static const double c_mu = 0.09, c_1 = 1.44, c_2 = 1.92, sigma_epsilon = 1.3;
static const double karman = 0.41, a_mu = 70, layer_edge = 200, edge_width = 30;
/* karman / c_mu^(3/4) */
static const double c_length = 2.495;
/* Production over dissipation, which the plain model overstates in a nozzle's strain. */
static const double most_production = 10;
static const double least_k = 1e-12;
/* A share of the turbulence moves the flow far less than the same share of the mass. */
static const double residual_weight = 0.01;

/* For each step of the gas; they cost little beside it. */
enum { STEPS = 3 };

static bool is_wall(const FlowBoundary *boundary) {
  return boundary->kind == FLOW_WALL || boundary->kind == FLOW_INJECTION;
}

/* In 2D a rim is a segment. */
static double distance_squared(const FlowRim *rim, BlVec point) {
  BlVec offset = bl_vec_sub(point, rim->centre);
  double above = bl_vec_dot(offset, rim->normal);
  double beside = flow_greater(fabs(offset.x * rim->normal.y - offset.y * rim->normal.x) - rim->span / 2, 0);
  return above * above + beside * beside;
}

void flow_turbulence_start(FlowSolver *solver) {
  const FlowMesh *mesh = solver->mesh;
  GArray *own = g_array_new(FALSE, FALSE, sizeof(FlowRim));
  for (int r = 0; r < mesh->rim_count; r++)
    if (is_wall(&solver->boundaries[r]))
      g_array_append_val(own, mesh->rims[r]);
  g_autoptr(GArray) walls = flow_gather(own);
  for (int c = 0; c < mesh->count; c++) {
    double least = 1e30;
    for (guint i = 0; i < walls->len; i++) {
      double squared = distance_squared(&g_array_index(walls, FlowRim, i), mesh->cells[c].centre);
      solver->nearest_wall[c] = squared < least ? (int)i : solver->nearest_wall[c];
      least = flow_lesser(least, squared);
    }
    solver->wall_distance[c] = fmax(sqrt(least), 0.1 * mesh->cells[c].volume / mesh->cells[c].surface);
  }
}

/* u+ at y+, and its slope. */
static double reichardt(double y, double *slope) {
  double slow = exp(-y / 11), fast = exp(-y / 3);
  *slope = 1 / (1 + karman * y) + 7.8 / 11 * (slow - fast + y / 3 * fast);
  return log1p(karman * y) / karman + 7.8 * (1 - slow - y / 11 * fast);
}

typedef struct {
  double friction;   /* as in FlowSolver */
  double production; /* of k in the cell, for each unit of volume */
  double blowing;    /* v+ */
} WallLaw;

static WallLaw wall_law(const FlowSolver *solver, int r) {
  const FlowRim *rim = &solver->mesh->rims[r];
  const FlowBoundary *boundary = &solver->boundaries[r];
  const double *gas = solver->gas[rim->cell].of;
  BlVec lag = bl_vec_sub(flow_vector(gas + FLOW_VELOCITY), flow_vector(boundary->outside.of + FLOW_VELOCITY));
  double speed = bl_vec_length(bl_vec_cross(lag, rim->normal)), viscosity = solver->fluid->viscosity;
  double density = flow_density(solver->fluid, gas),
         reynolds = density * speed * rim->distance / viscosity + 1e-12;
  double y = sqrt(reynolds), slope = 1;
  for (int i = 0; solver->fluid->turbulent && i < 8; i++) {
    double u = reichardt(y, &slope);
    y -= (y * u - reynolds) / (u + y * slope);
  }
  double friction = y * y / reynolds * viscosity / rim->distance,
         shear_speed = y * viscosity / (density * rim->distance);
  /* Blowing lifts the layer off the wall, by the factor of Couette flow with transpiration. */
  double lift = boundary->kind == FLOW_INJECTION ? fmin(boundary->mass_flux / friction, 50) : 0;
  friction *= lift > 0 ? lift / expm1(lift) : 1;
  double stress = friction * speed;
  return (WallLaw){friction, stress * stress / viscosity * slope * fmax(1 - slope, 0),
                   lift > 0 ? boundary->mass_flux / (density * shear_speed) : 0};
}

/* What the walls say of each cell. */
typedef struct {
  double area, production, blowing;
} Beside;

static Beside *look_at_walls(FlowSolver *solver) {
  const FlowMesh *mesh = solver->mesh;
  Beside *beside = g_new0(Beside, mesh->count + 1);
  for (int r = 0; r < mesh->rim_count; r++) {
    if (!is_wall(&solver->boundaries[r]))
      continue;
    WallLaw law = wall_law(solver, r);
    Beside *cell = &beside[mesh->rims[r].cell];
    solver->friction[r] = law.friction;
    cell->area += mesh->rims[r].area;
    double share = mesh->rims[r].area / cell->area;
    cell->production += share * (law.production - cell->production);
    cell->blowing += share * (law.blowing - cell->blowing);
  }
  return beside;
}

typedef struct {
  double outer;                  /* 0 in the wall layer, 1 outside it */
  double dissipation, viscosity; /* the layer's own */
} Layer;

static Layer layer_at(const FlowSolver *solver, int c, const Beside *beside) {
  double k = solver->scalars[FLOW_K][c], density = flow_density(solver->fluid, solver->gas[c].of);
  double length = c_length * solver->wall_distance[c];
  double reynolds = density * sqrt(k) * solver->wall_distance[c] / solver->fluid->viscosity;
  double thinning = 1 + 5.15 * beside->blowing; /* 25 / A+ */
  return (Layer){beside->area > 0 ? 0 : 1 / (1 + exp(2 * (layer_edge - reynolds) / edge_width)),
                 k * sqrt(k) / (-length * expm1(-reynolds / (2 * c_length))),
                 -density * c_mu * sqrt(k) * length * expm1(-reynolds / a_mu * thinning)};
}

/* Each cell takes the blowing of its nearest wall, whichever rank holds that. */
static void spread_blowing(const FlowSolver *solver, Beside *beside) {
  GArray *own = g_array_new(FALSE, FALSE, sizeof(double));
  for (int r = 0; r < solver->mesh->rim_count; r++)
    if (is_wall(&solver->boundaries[r]))
      g_array_append_val(own, beside[solver->mesh->rims[r].cell].blowing);
  g_autoptr(GArray) all = flow_gather(own);
  for (int c = 0; all->len > 0 && c < solver->mesh->count; c++)
    beside[c].blowing = g_array_index(all, double, solver->nearest_wall[c]);
}

static void find_viscosity(FlowSolver *solver, const Beside *beside) {
  for (int c = 0; c < solver->mesh->count; c++) {
    double k = solver->scalars[FLOW_K][c];
    Layer layer = layer_at(solver, c, &beside[c]);
    double outer =
        flow_density(solver->fluid, solver->gas[c].of) * c_mu * k * k / solver->scalars[FLOW_EPSILON][c];
    /* No eddy is much larger than its distance from the wall. */
    outer =
        fmin(outer, 4 * flow_density(solver->fluid, solver->gas[c].of) * sqrt(k) * solver->wall_distance[c]);
    solver->eddy_viscosity[c] = layer.outer * outer + (1 - layer.outer) * layer.viscosity;
  }
  flow_halo_exchange(solver->mesh->halo, solver->eddy_viscosity, sizeof(double));
}

void flow_turbulence_refresh(FlowSolver *solver) {
  if (!solver->fluid->viscous)
    return;
  g_autofree Beside *beside = look_at_walls(solver);
  if (solver->fluid->turbulent) {
    spread_blowing(solver, beside);
    find_viscosity(solver, beside);
  }
}

static double production_at(const FlowSolver *solver, int c, const Beside *beside) {
  if (beside->area > 0)
    return beside->production;
  const BlVec *u = solver->slopes[c].of + FLOW_VELOCITY;
  double hoop = flow_hoop_rate(&solver->mesh->cells[c], solver->gas[c].of),
         divergence = flow_divergence(&solver->slopes[c], hoop);
  double strain =
      2 * (u[0].x * u[0].x + u[1].y * u[1].y + u[2].z * u[2].z + hoop * hoop - divergence * divergence / 3) +
      pow(u[0].y + u[1].x, 2) + pow(u[0].z + u[2].x, 2) + pow(u[1].z + u[2].y, 2);
  return fmin(solver->eddy_viscosity[c] * strain, most_production *
                                                      flow_density(solver->fluid, solver->gas[c].of) *
                                                      solver->scalars[FLOW_EPSILON][c]);
}

static void prepare(FlowTransport *transport, int unknown) {
  const FlowSolver *solver = transport->solver;
  const FlowMesh *mesh = solver->mesh;
  for (int f = 0; f < mesh->face_count; f++) {
    double flow = solver->crossings[f].flux.of[FLOW_MASS] * mesh->faces[f].area;
    transport->flows[f][0] = flow_greater(flow, 0);
    transport->flows[f][1] = flow_lesser(flow, 0);
  }
  for (int r = 0; r < mesh->rim_count; r++) {
    bool feeds = solver->boundaries[r].kind != FLOW_OUTFLOW;
    transport->rim_flows[r] =
        feeds * flow_lesser(solver->rim_crossings[r].flux.of[FLOW_MASS], 0) * mesh->rims[r].area;
    transport->rim_values[r] = solver->boundaries[r].outside.of[unknown];
  }
  for (int c = 0; c < mesh->total; c++)
    transport->diffusivity[c] =
        solver->fluid->viscosity + solver->eddy_viscosity[c] / (unknown == FLOW_K ? 1 : sigma_epsilon);
  for (int c = 0; c < mesh->count; c++) {
    transport->sink[c] = solver->rate > 0 ? solver->rate * solver->history[c].of[FLOW_MASS] : 0;
    transport->source[c] = solver->rate > 0 ? solver->rate * solver->history[c].of[unknown] : 0;
    transport->damping[c] = flow_density(solver->fluid, solver->gas[c].of) * solver->inertia[c];
  }
}

/* Returns the residual, as a share of all that is made and lost. */
static double step_k(FlowSolver *solver, FlowTransport *transport, const double *production) {
  double *k = solver->scalars[FLOW_K], turnover = 0;
  prepare(transport, FLOW_K);
  for (int c = 0; c < solver->mesh->count; c++) {
    double volume = solver->mesh->cells[c].volume;
    double loss = flow_density(solver->fluid, solver->gas[c].of) * solver->scalars[FLOW_EPSILON][c] * volume;
    transport->sink[c] += loss / k[c];
    transport->source[c] += production[c] * volume + least_k * loss / k[c];
    transport->damping[c] += (loss / 2 + production[c] * volume / 4) / k[c];
    turnover += loss + production[c] * volume;
  }
  return flow_transport_step(transport, k, true) / flow_sum(turnover);
}

/* In the wall layer, a stiff pull holds epsilon at the layer's own. */
static void step_epsilon(FlowSolver *solver, FlowTransport *transport, const double *production,
                         const Beside *beside) {
  double *epsilon = solver->scalars[FLOW_EPSILON];
  prepare(transport, FLOW_EPSILON);
  for (int c = 0; c < solver->mesh->count; c++) {
    Layer layer = layer_at(solver, c, &beside[c]);
    double pace = solver->mesh->cells[c].volume * epsilon[c] / solver->scalars[FLOW_K][c];
    double decay = c_2 * flow_density(solver->fluid, solver->gas[c].of) * pace;
    double pull = (1 - layer.outer) / (layer.outer + 1e-8) * decay;
    transport->sink[c] += decay + pull;
    transport->source[c] += c_1 * production[c] * pace + pull * layer.dissipation;
    transport->damping[c] += decay;
  }
  flow_transport_step(transport, epsilon, true);
}

static void find_production(FlowSolver *solver, const Beside *beside, double *production) {
  find_viscosity(solver, beside);
  for (int c = 0; c < solver->mesh->count; c++)
    production[c] = production_at(solver, c, &beside[c]);
}

/* Epsilon must answer the new k, or the two swing about each other. */
void flow_turbulence_iterate(FlowSolver *solver) {
  g_autofree Beside *beside = look_at_walls(solver);
  g_autofree double *production = g_new0(double, solver->mesh->count + 1);
  FlowTransport transport = flow_transport_new(solver, true);
  spread_blowing(solver, beside);
  for (int i = 0; i < STEPS; i++) {
    find_production(solver, beside, production);
    double residual = step_k(solver, &transport, production);
    if (i == 0)
      solver->residuals.turbulence = residual_weight * residual;
    find_production(solver, beside, production);
    step_epsilon(solver, &transport, production, beside);
  }
  flow_transport_clear(&transport);
}
