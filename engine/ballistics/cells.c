/* The shape of a motor's cells. */
#include "ballistics/cells.h"

/* Gas leaves at about three times the chamber's speed of sound, so cells that long keep the time step. */
static const double cone_stretch = 3, cone_growth = 1.3;

static double chamber_length(const BlGrainState *grain) {
  return grain->edges[grain->station_count] - grain->edges[0];
}

static size_t usual_count(const BlFiring *firing) {
  /* Cells much shorter than the chamber is wide add nothing that a 1D model can mean. */
  double diameter = 2 * bl_assembly_radius(bl_burnback_assembly(firing->grain->burnback));
  double count = 10 + 8 * (chamber_length(firing->grain) + firing->nozzle.convergent_length) / diameter;
  return (size_t)CLAMP(count, 20, 100);
}

static void cut_pieces(BlCells *cells) {
  const BlGrainState *grain = cells->firing->grain;
  cells->pieces = g_new(BlPiece, grain->station_count + cells->chamber_count);
  double from = grain->edges[0], length = cells->duct->lengths[0];
  for (size_t station = 0, cell = 0; station < grain->station_count;) {
    double cell_end =
        cell + 1 < cells->chamber_count ? grain->edges[0] + length * (double)(cell + 1) : INFINITY;
    double station_end = grain->edges[station + 1], to = fmin(cell_end, station_end);
    double span = bl_grain_state_length(grain, station);
    if (to > from)
      cells->pieces[cells->piece_count++] = (BlPiece){station, cell, to - from, (to - from) / span,
                                                      ((from + to) / 2 - grain->edges[station]) / span - 0.5};
    from = to;
    station += station_end <= cell_end;
    cell += cell_end <= station_end;
  }
}

/* The change of duct area across a station, limited so that a step stays a step. */
static double area_slope(const BlGrainState *grain, size_t i) {
  if (i <= grain->first_open || i + 1 >= grain->station_count)
    return 0;
  const double *areas = grain->duct_areas, *edges = grain->edges;
  double length = 2 * bl_grain_state_length(grain, i);
  double behind = (areas[i] - areas[i - 1]) * MIN(length / (edges[i + 1] - edges[i - 1]), 1);
  double ahead = (areas[i + 1] - areas[i]) * MIN(length / (edges[i + 2] - edges[i]), 1);
  return behind * ahead <= 0 ? 0 : fabs(behind) < fabs(ahead) ? behind : ahead;
}

static double cone_diameter(const BlNozzle *nozzle, double share) {
  return nozzle->inlet_diameter + share * (nozzle->first_throat - nozzle->inlet_diameter);
}

static void shape_nozzle(BlCells *cells) {
  BlDuct *duct = cells->duct;
  const BlNozzle *nozzle = &cells->firing->nozzle;
  double throat = duct->throat_area = bl_nozzle_flow_area(nozzle);
  double count = (double)(duct->throat - cells->chamber_count);
  for (size_t i = cells->chamber_count; i < duct->throat; i++) {
    double share = (double)(i - cells->chamber_count) / count;
    double wide = cone_diameter(nozzle, share), narrow = cone_diameter(nozzle, share + 1 / count);
    duct->areas[i] = fmax(G_PI / 12 * (wide * wide + wide * narrow + narrow * narrow), 1.1 * throat);
  }
  if (duct->sudden) /* the loss depends on the inlet's full area */
    duct->areas[cells->chamber_count] = fmax(bl_circle_area(nozzle->inlet_diameter), 1.1 * throat);
  double expansion = fmax(bl_circle_area(nozzle->exit_diameter) / throat, 1.2);
  double growth = pow(expansion, 1 / (double)(duct->count - duct->throat));
  for (size_t i = duct->throat; i < duct->count; i++)
    duct->areas[i] = i == duct->throat ? throat * (1 + growth) / 2 : duct->areas[i - 1] * growth;
  for (size_t i = cells->chamber_count; i < duct->count; i++)
    duct->volumes[i] = duct->areas[i] * duct->lengths[i];
  duct->sealed = nozzle->sealed;
}

static double station_area(const BlGrainState *grain, size_t station) {
  double area = 0;
  for (size_t k = grain->first_of[station]; k < grain->first_of[station + 1]; k++)
    area += grain->patch_states[grain->by_station[k]].area;
  return area;
}

static size_t first_open_cell(const BlCells *cells) {
  size_t first = 0;
  for (size_t i = 0; i < cells->piece_count && cells->pieces[i].station < cells->firing->grain->first_open;
       i++)
    first = cells->pieces[i].cell + 1;
  return first;
}

static void add_piece(BlCells *cells, const BlPiece *piece) {
  BlDuct *duct = cells->duct;
  const BlGrainState *grain = cells->firing->grain;
  const BlStationState *station = &grain->stations[piece->station];
  size_t cell = bl_piece_cell(cells, piece);
  cells->surfaces[cell] += piece->share * station_area(grain, piece->station);
  if (cell != piece->cell) {
    duct->volumes[cell] += station->gas_area * piece->length;
    return;
  }
  double share = piece->length / duct->lengths[cell], mean = grain->duct_areas[piece->station];
  double area = mean + piece->offset * area_slope(grain, piece->station);
  duct->areas[cell] += share * area;
  duct->volumes[cell] += (area + MAX(station->gas_area - mean, 0)) * piece->length;
  cells->perimeters[cell] += share * station->wetted_perimeter;
  cells->burning_perimeters[cell] += share * station->burning_perimeter;
}

static void measure(BlCells *cells) {
  BlDuct *duct = cells->duct;
  duct->first = first_open_cell(cells);
  for (size_t i = 0; i < duct->throat; i++)
    duct->areas[i] = duct->volumes[i] = cells->surfaces[i] = cells->perimeters[i] =
        cells->burning_perimeters[i] = 0;
  shape_nozzle(cells);
  for (size_t i = 0; i < cells->piece_count; i++)
    add_piece(cells, &cells->pieces[i]);
}

static BlDuct *lay_out(const BlFiring *firing, size_t count, size_t *chamber_count) {
  const BlNozzle *nozzle = &firing->nozzle;
  double length = chamber_length(firing->grain), convergent = nozzle->convergent_length;
  double expansion = bl_circle_area(nozzle->exit_diameter) / bl_nozzle_flow_area(nozzle);
  size_t in_cone = (size_t)fmax(ceil(log(expansion) / log(cone_growth)), 3);
  double before_throat = fmax((double)count - (double)in_cone, (double)count / 2);
  size_t in_convergent =
      (size_t)CLAMP(round(before_throat * convergent / (length + convergent)), 1, before_throat - 4);
  *chamber_count = (size_t)before_throat - in_convergent;
  BlDuct *duct = bl_duct_new(*chamber_count + in_convergent + in_cone);
  duct->stepped_from = *chamber_count;
  duct->throat = *chamber_count + in_convergent;
  double spacing = length / (double)*chamber_count;
  for (size_t i = 0; i < duct->count; i++)
    duct->lengths[i] = i < *chamber_count ? spacing
                       : i < duct->throat
                           ? fmax(convergent / (double)in_convergent, 0.7 * spacing)
                           : fmax(bl_nozzle_cone_length(nozzle) / (double)in_cone, cone_stretch * spacing);
  return duct;
}

BlCells *bl_cells_new(BlFiring *firing, size_t count) {
  BlCells *cells = g_new0(BlCells, 1);
  cells->firing = firing;
  BlDuct *duct = cells->duct =
      lay_out(firing, count > 0 ? count : usual_count(firing), &cells->chamber_count);
  duct->sudden = firing->sudden_expansion;
  duct->exact = bl_part_child_number(firing->motor, "solver", "flux") != 0;
  cells->perimeters = g_new0(double, duct->count);
  cells->burning_perimeters = g_new0(double, duct->count);
  cells->surfaces = g_new0(double, duct->count);
  cells->lit = g_new(double, duct->count);
  cells->port_flows = g_new0(double, firing->grain->station_count);
  for (size_t i = 0; i < duct->count; i++)
    cells->lit[i] = 1;
  cut_pieces(cells);
  measure(cells);
  bl_duct_shape(duct);
  return cells;
}

void bl_cells_free(BlCells *cells) {
  if (!cells)
    return;
  bl_duct_free(cells->duct);
  g_free(cells->pieces);
  g_free(cells->perimeters);
  g_free(cells->burning_perimeters);
  g_free(cells->surfaces);
  g_free(cells->lit);
  g_free(cells->port_flows);
  g_free(cells);
}

double bl_cells_position(const BlCells *cells, size_t face) {
  size_t in_chamber = MIN(face, cells->chamber_count);
  return cells->firing->grain->edges[0] + cells->duct->lengths[0] * (double)in_chamber +
         cells->duct->lengths[cells->chamber_count] * (double)(face - in_chamber);
}

void bl_cells_reshape(BlCells *cells) {
  size_t first = cells->duct->first;
  measure(cells);
  for (size_t i = cells->duct->first; i < first; i++)
    cells->lit[i] = cells->lit[first];
  bl_duct_reshape(cells->duct);
}
