/* The unknowns are the changes in pressure, in velocity and in entropy over cp. Each cell balances mass,
 * momentum and energy between its faces, by the box scheme. Entropy spots are far shorter than a cell where
 * the gas is slow, so they are taken from the downstream face, which damps them as mixing does. */
#include "analysis/waves.h"

typedef struct {
  double at[3][3];
} Matrix;

/* Unknowns at the aft face: (out + lambda store_out) aft = (in - lambda store_in) head. */
typedef struct {
  Matrix in, out, store_in, store_out;
  Matrix onward; /* across the step in area to the next cell */
  double impedance;
} Cell;

struct BlWaves {
  const BlDuct *duct;
  BlGas gas;
  BlPortState *heads, *afts;
  size_t count;
  Cell *cells;
  double throat[3]; /* the Mach number at the last face does not change */
};

/* The mean flow at a place, and how its density and enthalpy change with each unknown. */
typedef struct {
  double density, velocity, enthalpy;
  double d_density[3], d_enthalpy[3];
} Mean;

static Mean mean_of(const BlGas *gas, BlPortState state, double flow_share) {
  double temperature = bl_port_temperature(gas, state.velocity), enthalpy = bl_gas_cp(gas) * temperature;
  double density = state.pressure / (gas->constant * temperature);
  return (Mean){density,
                flow_share * state.velocity,
                enthalpy,
                {density / (gas->gamma * state.pressure), 0, -density},
                {1 / density, 0, enthalpy}};
}

/* Mass flow, total enthalpy and entropy, which pass a step unchanged. */
static Matrix invariants(const Mean *mean, double area) {
  Matrix rows = {.at[2][2] = 1};
  for (int k = 0; k < 3; k++) {
    rows.at[0][k] = area * (mean->d_density[k] * mean->velocity + (k == 1) * mean->density);
    rows.at[1][k] = mean->d_enthalpy[k] + (k == 1) * mean->velocity;
  }
  return rows;
}

/* Of mass, of momentum, and of energy less the mean total enthalpy times mass. */
static Matrix fluxes(const Mean *mean, double area) {
  Matrix kept = invariants(mean, area), rows;
  double flow = mean->density * mean->velocity * area;
  for (int k = 0; k < 3; k++) {
    rows.at[0][k] = kept.at[0][k];
    rows.at[1][k] = (k == 0) * area + kept.at[0][k] * mean->velocity + (k == 1) * flow;
    rows.at[2][k] = flow * kept.at[1][k];
  }
  return rows;
}

static Matrix contents(const Mean *mean, double gamma, double volume, double duct_volume) {
  double kinetic = mean->velocity * mean->velocity / 2;
  Matrix rows;
  for (int k = 0; k < 3; k++) {
    double d_density = mean->d_density[k], d_momentum = (k == 1) * mean->density;
    rows.at[0][k] = volume * d_density;
    rows.at[1][k] = duct_volume * (d_density * mean->velocity + d_momentum);
    rows.at[2][k] = volume * ((k == 0) / (gamma - 1) - (mean->enthalpy + kinetic) * d_density) +
                    duct_volume * (d_density * kinetic + d_momentum * mean->velocity);
  }
  return rows;
}

/* Solves `to` x = `from`, where the last row of both is (0, 0, 1). */
static Matrix across_step(Matrix from, Matrix to) {
  double determinant = to.at[0][0] * to.at[1][1] - to.at[0][1] * to.at[1][0];
  Matrix map = {.at[2][2] = 1};
  for (int k = 0; k < 3; k++) {
    double flow = from.at[0][k] - (k == 2) * to.at[0][2], enthalpy = from.at[1][k] - (k == 2) * to.at[1][2];
    map.at[0][k] = (flow * to.at[1][1] - enthalpy * to.at[0][1]) / determinant;
    map.at[1][k] = (enthalpy * to.at[0][0] - flow * to.at[1][0]) / determinant;
  }
  return map;
}

static Cell linearise(const BlWaves *waves, size_t i, double flow_share, bool slip) {
  const BlDuct *duct = waves->duct;
  const BlGas *gas = &waves->gas;
  Mean head = mean_of(gas, waves->heads[i], flow_share), aft = mean_of(gas, waves->afts[i], flow_share);
  Mean middle = mean_of(gas, bl_port_middle(waves->heads[i], waves->afts[i]), flow_share);
  Matrix held = contents(&middle, gas->gamma, duct->volumes[i], duct->areas[i] * duct->lengths[i]);
  Cell cell = {fluxes(&head, duct->areas[i]), fluxes(&aft, duct->areas[i]),
               .onward = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
               .impedance = aft.density * sqrt((gas->gamma - 1) * aft.enthalpy)};
  for (int row = 0; row < 3; row++)
    for (int k = 0; k < 3; k++) {
      cell.store_in.at[row][k] = k == 2 ? 0 : held.at[row][k] / 2;
      cell.store_out.at[row][k] = held.at[row][k] - cell.store_in.at[row][k];
    }
  double slipping = slip ? flow_share * duct->sources.mass[i] / 2 : 0;
  cell.in.at[1][1] += slipping;
  cell.out.at[1][1] -= slipping;
  if (i + 1 < duct->first + waves->count) {
    Mean next = mean_of(gas, waves->heads[i + 1], flow_share);
    cell.onward = across_step(invariants(&aft, duct->areas[i]), invariants(&next, duct->areas[i + 1]));
  }
  return cell;
}

void bl_waves_set(BlWaves *waves, double flow_share, bool slip) {
  size_t first = waves->duct->first;
  for (size_t i = 0; i < waves->count; i++)
    waves->cells[i] = linearise(waves, first + i, flow_share, slip);
  Mean last = mean_of(&waves->gas, waves->afts[first + waves->count - 1], flow_share);
  for (int k = 0; k < 3; k++)
    waves->throat[k] = (k == 1) - last.velocity * last.d_enthalpy[k] / (2 * last.enthalpy);
}

BlWaves *bl_waves_new(BlCells *cells) {
  const BlDuct *duct = cells->duct;
  BlWaves *waves = g_new(BlWaves, 1);
  *waves = (BlWaves){duct,
                     cells->firing->chamber.products.gas,
                     g_new(BlPortState, duct->throat),
                     g_new(BlPortState, duct->throat),
                     1,
                     g_new(Cell, duct->throat)};
  bl_cells_march(cells, waves->heads, waves->afts);
  /* Nothing travels upstream through a sonic place, so the waves end just before it. */
  while (duct->first + waves->count < duct->throat &&
         bl_port_mach(&waves->gas, waves->afts[duct->first + waves->count].velocity) < 0.97)
    waves->count++;
  return waves;
}

void bl_waves_free(BlWaves *waves) {
  g_free(waves->heads);
  g_free(waves->afts);
  g_free(waves->cells);
  g_free(waves);
}

size_t bl_waves_count(const BlWaves *waves) {
  return waves->count;
}

double bl_waves_crossing_time(const BlWaves *waves) {
  const BlDuct *duct = waves->duct;
  double length = 0;
  for (size_t i = duct->first; i < duct->first + waves->count; i++)
    length += duct->lengths[i];
  return length / sqrt(waves->gas.gamma * waves->gas.constant * waves->gas.temperature);
}

/* Cramer's rule. */
static void solve(double complex a[3][3], const double complex *b, double complex *x) {
  double complex cofactors[3][3];
  for (int row = 0; row < 3; row++)
    for (int k = 0; k < 3; k++)
      cofactors[row][k] = a[(row + 1) % 3][(k + 1) % 3] * a[(row + 2) % 3][(k + 2) % 3] -
                          a[(row + 1) % 3][(k + 2) % 3] * a[(row + 2) % 3][(k + 1) % 3];
  double complex inverse =
      1 / (a[0][0] * cofactors[0][0] + a[0][1] * cofactors[0][1] + a[0][2] * cofactors[0][2]);
  for (int k = 0; k < 3; k++)
    x[k] = (b[0] * cofactors[0][k] + b[1] * cofactors[1][k] + b[2] * cofactors[2][k]) * inverse;
}

static double complex dot(const double *row, const double complex *wave) {
  return row[0] * wave[0] + row[1] * wave[1] + row[2] * wave[2];
}

double complex bl_waves_miss(const BlWaves *waves, double complex lambda, double complex *shape) {
  double complex wave[3] = {1, 0, 0}, system[3][3], known[3], aft[3];
  if (shape) {
    shape[0] = 1;
    shape[1] = 0;
  }
  for (size_t i = 0; i < waves->count; i++) {
    const Cell *cell = &waves->cells[i];
    for (int row = 0; row < 3; row++) {
      known[row] = dot(cell->in.at[row], wave) - lambda * dot(cell->store_in.at[row], wave);
      for (int k = 0; k < 3; k++)
        system[row][k] = cell->out.at[row][k] + lambda * cell->store_out.at[row][k];
    }
    solve(system, known, aft);
    for (int row = 0; row < 3; row++)
      wave[row] = dot(cell->onward.at[row], aft);
    if (shape) {
      shape[2 * i + 2] = aft[0];
      shape[2 * i + 3] = aft[1] * cell->impedance;
    }
  }
  return dot(waves->throat, wave);
}
