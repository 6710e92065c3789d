/* What passes between a motor's cells and its stations: gas one way, pressure and cross flow the other. */
#include "ballistics/cells.h"

#include "combustion/erosive.h"

static BlGasState cold_gas(const BlFiring *firing, size_t kind, double pressure) {
  /* Air, nitrogen and helium: molar mass, and cv / R. */
  static const double gases[][2] = {{0.028965, 2.5}, {0.028013, 2.5}, {0.0040026, 1.5}};
  double constant = BL_GAS_CONSTANT / gases[kind][0];
  double temperature = firing->burning->charges[0].propellant->temperature;
  return (BlGasState){pressure / (constant * temperature), 0, pressure, constant, gases[kind][1]};
}

static BlGasState outside(const BlFiring *firing) {
  return cold_gas(firing, 0, fmax(firing->nozzle.ambient, BL_NEAR_VACUUM));
}

void bl_cells_fill_cold(BlCells *cells) {
  const BlFiring *firing = cells->firing;
  BlDuct *duct = cells->duct;
  size_t kind = (size_t)bl_part_child_number(firing->motor, "conditions", "fill-gas");
  duct->outside = outside(firing);
  for (size_t i = duct->first; i < duct->count; i++)
    bl_duct_set(duct, i, i < duct->throat ? cold_gas(firing, kind, firing->fill_pressure) : duct->outside);
  bl_duct_refresh(duct);
}

void bl_cells_feed(BlCells *cells) {
  const BlFiring *firing = cells->firing;
  size_t station = SIZE_MAX;
  BlGasMix mix = {0};
  bl_duct_clear_sources(cells->duct);
  for (const BlPiece *piece = cells->pieces; piece < cells->pieces + cells->piece_count; piece++) {
    size_t cell = bl_piece_cell(cells, piece);
    if (cells->lit[cell] == 0)
      continue;
    if (piece->station != station) {
      station = piece->station;
      mix = bl_burning_station_gas(firing->burning, station, firing->flows[station].pressure);
    }
    bl_duct_add_source(cells->duct, cell, &mix, piece->share / firing->burning->lit[station]);
  }
}

void bl_cells_march(BlCells *cells, BlPortState *heads, BlPortState *afts) {
  const BlDuct *duct = cells->duct;
  const BlChamber *chamber = &cells->firing->chamber;
  size_t first = duct->first;
  double stored = -chamber->mass_flow, volume = 0;
  bl_cells_feed(cells);
  for (size_t i = first; i < duct->throat; i++) {
    stored += duct->sources.mass[i];
    volume += duct->volumes[i];
  }
  g_autofree double *flows = g_new0(double, duct->throat + 1);
  for (size_t i = first; i < duct->throat; i++)
    flows[i + 1] = flows[i] + duct->sources.mass[i] - stored * duct->volumes[i] / volume;
  BlPort port = {duct->throat - first, duct->areas + first, flows + first, duct->areas[duct->throat - 1],
                 duct->sudden};
  bl_port_march(&port, &chamber->products.gas, chamber->nozzle_pressure, heads + first, afts + first);
}

static BlGasState moving_gas(const BlGas *gas, BlPortState state) {
  double density = state.pressure / (gas->constant * bl_port_temperature(gas, state.velocity));
  return (BlGasState){density, state.velocity, state.pressure, gas->constant, 1 / (gas->gamma - 1)};
}

void bl_cells_fill_steady(BlCells *cells) {
  BlDuct *duct = cells->duct;
  const BlChamber *chamber = &cells->firing->chamber;
  const BlGas *gas = &chamber->products.gas;
  g_autofree BlPortState *heads = g_new(BlPortState, duct->throat), *afts = g_new(BlPortState, duct->throat);
  bl_cells_march(cells, heads, afts);
  duct->outside = outside(cells->firing);
  bool choked = bl_firing_choked(cells->firing);
  for (size_t i = duct->first; i < duct->throat; i++)
    bl_duct_set(duct, i, moving_gas(gas, bl_port_middle(heads[i], afts[i])));
  for (size_t i = duct->throat; i < duct->count; i++)
    bl_duct_set(duct, i,
                moving_gas(gas, bl_port_state(gas, chamber->nozzle_pressure, chamber->mass_flow,
                                              duct->areas[i], choked)));
  bl_duct_refresh(duct);
}

/* Gas blown from a burning surface lifts the boundary layer off it, so only the rest of the wall drags. */
void bl_cells_rub(BlCells *cells) {
  BlDuct *duct = cells->duct;
  for (size_t i = duct->first; i < cells->chamber_count; i++) {
    double perimeter = cells->perimeters[i] - cells->lit[i] * cells->burning_perimeters[i];
    duct->drag[i] = 0;
    if (perimeter <= 1e-3 * cells->perimeters[i])
      continue;
    BlGasState state = bl_states_get(&duct->states, i);
    double viscosity = bl_gas_viscosity(state.constant, state.pressure / (state.density * state.constant));
    double reynolds =
        state.density * fabs(state.velocity) * 4 * duct->areas[i] / (cells->perimeters[i] * viscosity);
    /* The cap keeps the explicit drag stable in a crack. */
    duct->drag[i] = fmin(bl_darcy_friction(fmax(reynolds, 100), 0) / 8 * perimeter * duct->lengths[i],
                         duct->areas[i] / 4);
  }
}

static void gather(BlCells *cells, const BlPiece *piece) {
  const BlDuct *duct = cells->duct;
  size_t cell = bl_piece_cell(cells, piece);
  BlGasState state = bl_states_get(&duct->states, cell);
  BlStationFlow *flow = &cells->firing->flows[piece->station];
  double moving = cell == piece->cell ? piece->share * state.velocity : 0;
  flow->pressure += piece->share * state.pressure;
  flow->density += piece->share * state.density;
  flow->temperature += piece->share * state.pressure / (state.density * state.constant);
  flow->velocity += moving;
  flow->mach += moving / bl_state_sound(&state);
  flow->mass_flux += moving * state.density;
  cells->port_flows[piece->station] += moving * state.density * duct->areas[cell];
  cells->firing->burning->lit[piece->station] += piece->share * cells->lit[cell];
}

void bl_cells_burn(BlCells *cells) {
  BlFiring *firing = cells->firing;
  size_t count = firing->grain->station_count;
  for (size_t i = 0; i < count; i++) {
    firing->flows[i] = (BlStationFlow){.surface_temperature = firing->flows[i].surface_temperature};
    cells->port_flows[i] = firing->burning->lit[i] = 0;
  }
  for (size_t i = 0; i < cells->piece_count; i++)
    gather(cells, &cells->pieces[i]);
  firing->chamber.generation = 0;
  for (size_t i = 0; i < count; i++)
    firing->chamber.generation +=
        bl_burning_update(firing->burning, i, firing->flows[i].pressure, cells->port_flows[i]);
}
