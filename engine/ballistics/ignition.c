#include "ballistics/ignition.h"

#include "combustion/heating.h"
#include "combustion/igniter.h"
#include "core/i18n.h"

static const double stefan_boltzmann = 5.670374e-8;
/* The igniter's gas spreads over a length of this many port diameters. */
static const double jet_reach = 2;

typedef struct {
  BlHeating heating;
  const BlPropellant *propellant;
  double temperature;
  double flux;         /* into the surface, W/m2 */
  double radiation;    /* that falls on it */
  double jet_share;    /* of the igniter's gas */
  double jet_distance; /* a port radius, and twice the way from where the jet strikes */
} Surface;

struct BlIgnition {
  BlCells *cells;
  BlIgniter igniter;
  Surface *surfaces;
  size_t jet_cell;
  double flow, jet_speed;
  bool any_lit, all_lit, warming;
  double hottest, wanted; /* the surface that came nearest to lighting, and its ignition temperature */
};

static double diameter(const BlCells *cells, size_t cell) {
  double area = cells->duct->areas[cell];
  return cells->perimeters[cell] > 0 ? 4 * area / cells->perimeters[cell] : sqrt(4 * area / G_PI);
}

static void aim_jet(BlIgnition *ignition) {
  const BlCells *cells = ignition->cells;
  const BlDuct *duct = cells->duct;
  size_t last = MAX(cells->chamber_count - 1, duct->first);
  size_t cell = ignition->jet_cell =
      CLAMP((size_t)(ignition->igniter.position / duct->lengths[0]), duct->first, last);
  double reach = fmax(jet_reach * sqrt(4 * duct->areas[cell] / G_PI) / duct->lengths[0], 2);
  double middle = (double)cell + reach / 2 * cos(ignition->igniter.jet_angle), total = 0;
  for (size_t i = duct->first; i <= last; i++) {
    ignition->surfaces[i].jet_share = fmax(reach / 2 + 0.5 - fabs((double)i - middle), 0) * duct->volumes[i];
    total += ignition->surfaces[i].jet_share;
  }
  for (size_t i = duct->first; i <= last; i++)
    ignition->surfaces[i].jet_share /= total;
  for (size_t i = duct->first; i < duct->throat; i++)
    ignition->surfaces[i].jet_distance =
        sqrt(duct->areas[i] / G_PI) + 2 * fabs((double)i - middle) * duct->lengths[0];
}

static void find_surfaces(BlIgnition *ignition) {
  const BlCells *cells = ignition->cells;
  const BlBurning *burning = cells->firing->burning;
  const BlGrainState *grain = cells->firing->grain;
  for (size_t i = 0; i < cells->duct->throat; i++)
    ignition->surfaces[i].propellant = burning->charges[0].propellant;
  for (const BlPiece *piece = cells->pieces; piece < cells->pieces + cells->piece_count; piece++)
    for (size_t k = grain->first_of[piece->station]; k < grain->first_of[piece->station + 1]; k++)
      if (grain->patch_states[grain->by_station[k]].area > 0)
        ignition->surfaces[bl_piece_cell(cells, piece)].propellant =
            burning->patches[grain->by_station[k]].charge->propellant;
  for (size_t i = 0; i < cells->duct->throat; i++) {
    ignition->surfaces[i].temperature = ignition->surfaces[i].propellant->temperature;
    cells->lit[i] = 0;
  }
}

static void publish_temperatures(const BlIgnition *ignition) {
  const BlCells *cells = ignition->cells;
  BlStationFlow *flows = cells->firing->flows;
  for (size_t i = 0; i < cells->firing->grain->station_count; i++)
    flows[i].surface_temperature = 0;
  for (const BlPiece *piece = cells->pieces; piece < cells->pieces + cells->piece_count; piece++)
    flows[piece->station].surface_temperature +=
        piece->share * ignition->surfaces[bl_piece_cell(cells, piece)].temperature;
}

BlIgnition *bl_ignition_new(BlCells *cells, const BlPart *part, BlError *error) {
  const BlFiring *firing = cells->firing;
  double length = bl_cells_position(cells, cells->chamber_count);
  if (bl_part_number(part, "position") > length * (1 + 1e-6)) {
    bl_part_fail(part, "position", error, _("the igniter is outside the chamber, which is %s long"),
                 bl_value_metric(length, BL_QUANTITY_LENGTH).text);
    return NULL;
  }
  BlIgniterDuty duty = {bl_firing_volume(firing), firing->grain->area, bl_nozzle_flow_area(&firing->nozzle),
                        bl_circle_area(2 * bl_assembly_radius(bl_burnback_assembly(firing->grain->burnback))),
                        length};
  BlIgnition *ignition = g_new(BlIgnition, 1);
  *ignition = (BlIgnition){cells, bl_igniter_read(part, &duty), g_new0(Surface, cells->duct->throat),
                           .warming = true};
  ignition->jet_speed = bl_igniter_jet_speed(&ignition->igniter);
  find_surfaces(ignition);
  aim_jet(ignition);
  publish_temperatures(ignition);
  return ignition;
}

void bl_ignition_free(BlIgnition *ignition) {
  if (ignition)
    g_free(ignition->surfaces);
  g_free(ignition);
}

static double gas_temperature(const BlDuct *duct, size_t cell) {
  return duct->states.pressure[cell] / (duct->states.density[cell] * duct->states.constant[cell]);
}

static double black_body(double temperature) {
  return stefan_boltzmann * temperature * temperature * temperature * temperature;
}

/* A ring of wall sees the gas up and down the port, with a weight that falls by e in half a diameter. This is
 * what carries the flame into a pocket that no hot gas enters. */
static void find_radiation(BlIgnition *ignition) {
  const BlDuct *duct = ignition->cells->duct;
  size_t count = duct->throat - duct->first;
  for (size_t i = duct->first; i < duct->throat; i++)
    ignition->surfaces[i].radiation = 0;
  for (int backward = 0; backward < 2; backward++) {
    double seen = black_body(gas_temperature(duct, backward ? duct->throat - 1 : duct->first));
    for (size_t k = 0; k < count; k++) {
      size_t i = backward ? duct->throat - 1 - k : duct->first + k;
      double own = black_body(gas_temperature(duct, i)),
             depth = 2 * duct->lengths[i] / diameter(ignition->cells, i);
      double absorbed = -expm1(-depth);
      ignition->surfaces[i].radiation += (own + (seen - own) * absorbed / depth) / 2;
      seen += (own - seen) * absorbed;
    }
  }
}

static void absorb_heat(BlIgnition *ignition, size_t cell, double step) {
  const BlCells *cells = ignition->cells;
  BlDuct *duct = cells->duct;
  Surface *surface = &ignition->surfaces[cell];
  BlGasState state = bl_states_get(&duct->states, cell);
  double gas = gas_temperature(duct, cell), cp = (state.heat + 1) * state.constant;
  BlFilm film = {state.density, bl_gas_viscosity(state.constant, (gas + surface->temperature) / 2), cp,
                 bl_gas_prandtl(bl_state_gamma(&state))};
  double transfer = bl_convection(&film, fabs(state.velocity), diameter(cells, cell));
  if (ignition->flow > 0 && surface->jet_distance > 0)
    transfer =
        fmax(transfer, bl_impingement(&film, ignition->flow * ignition->jet_speed, surface->jet_distance));
  double convected = transfer * (gas + state.velocity * state.velocity / (2 * cp) - surface->temperature);
  double emissivity = ignition->igniter.emissivity, emitted = black_body(surface->temperature);
  surface->flux = convected + emissivity * (surface->radiation - emitted);
  /* Each cell's gas pays for what it radiates, wherever that lands; never so fast as to overshoot. */
  double lost = (convected + emissivity * (black_body(gas) - emitted)) * cells->surfaces[cell];
  double most = duct->held.capacity[cell] * fabs(gas - surface->temperature) / (4 * step);
  duct->sources.energy[cell] -= CLAMP(lost, -most, most);
}

void bl_ignition_feed(BlIgnition *ignition, double step) {
  BlCells *cells = ignition->cells;
  BlDuct *duct = cells->duct;
  double pressure = duct->states.pressure[MAX(ignition->jet_cell, duct->first)];
  ignition->flow = bl_igniter_flow(&ignition->igniter, cells->firing->time + step / 2, pressure);
  if (!ignition->igniter.history)
    ignition->flow = fmin(ignition->flow, fmax(ignition->igniter.mass, 0) / step);
  cells->firing->chamber.igniter_flow = ignition->flow;
  BlGasMix mix = {0};
  bl_gas_mix_add(&mix, &ignition->igniter.gas, ignition->flow);
  double thrust = ignition->flow * ignition->jet_speed * cos(ignition->igniter.jet_angle);
  for (size_t i = 0; ignition->flow > 0 && i < duct->throat; i++) {
    size_t cell = MAX(i, duct->first);
    bl_duct_add_source(duct, cell, &mix, ignition->surfaces[i].jet_share);
    duct->sources.momentum[cell] += thrust * ignition->surfaces[i].jet_share * duct->duct_shares[cell];
  }
  if (ignition->all_lit)
    return;
  find_radiation(ignition);
  for (size_t i = duct->first; i < duct->throat; i++)
    if (cells->lit[i] == 0 && cells->surfaces[i] > 0)
      absorb_heat(ignition, i, step);
}

/* Returns whether the surface has lit. */
static bool warm(BlIgnition *ignition, Surface *surface, const BlHeatingStep *step) {
  double before = surface->temperature, wanted = surface->propellant->thermal.ignition_temperature;
  surface->temperature = bl_heating_advance(&surface->heating, step, surface->propellant, surface->flux);
  /* Whether at this pace it would light within a second. */
  ignition->warming |= surface->temperature + (surface->temperature - before) / step->length > wanted;
  if (ignition->wanted == 0 || surface->temperature - wanted > ignition->hottest - ignition->wanted) {
    ignition->hottest = surface->temperature;
    ignition->wanted = wanted;
  }
  return surface->temperature >= wanted;
}

void bl_ignition_advance(BlIgnition *ignition, double step) {
  BlCells *cells = ignition->cells;
  bl_igniter_consume(&ignition->igniter, ignition->flow * step);
  if (ignition->all_lit)
    return;
  BlHeatingStep heating = bl_heating_step(step);
  bool all_lit = true;
  ignition->warming = false;
  for (size_t i = cells->duct->first; i < cells->duct->throat; i++)
    if (cells->lit[i] == 0 && cells->surfaces[i] > 0) {
      cells->lit[i] = warm(ignition, &ignition->surfaces[i], &heating);
      ignition->any_lit |= cells->lit[i] != 0;
      all_lit &= cells->lit[i] != 0;
    }
  ignition->all_lit = all_lit;
  /* Surface that opens later, as in a void, opens into flame. */
  for (size_t i = 0; all_lit && i < cells->duct->throat; i++)
    cells->lit[i] = 1;
  publish_temperatures(ignition);
}

bool bl_ignition_over(const BlIgnition *ignition) {
  return ignition->all_lit && bl_igniter_spent(&ignition->igniter, ignition->cells->firing->time);
}

bool bl_ignition_stalled(const BlIgnition *ignition) {
  const BlFiring *firing = ignition->cells->firing;
  return !ignition->all_lit && !ignition->warming && firing->chamber.generation <= 0 &&
         bl_igniter_spent(&ignition->igniter, firing->time);
}

bool bl_ignition_check(const BlIgnition *ignition, BlError *error) {
  if (ignition->any_lit)
    return true;
  bl_fail(
      error, BL_ERROR_RUN,
      _("misfire: the igniter heats the grain to %s, and it lights at %s; use a larger or hotter igniter"),
      bl_value_metric(ignition->hottest, BL_QUANTITY_TEMPERATURE).text,
      bl_value_metric(ignition->wanted, BL_QUANTITY_TEMPERATURE).text);
  if (error)
    g_strlcpy(error->path, "igniter", sizeof error->path);
  return false;
}
