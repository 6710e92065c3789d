#include "field/channel.h"

#include "core/table.h"

#include <glib.h>

/* A steeper wall would shear the cells too far. */
static const double steepest = M_PI / 3;
/* How much finer the cells are at the nozzle's wall, where the boundary layer is thin: 0 for not at all. */
static const double crowding = 0.6;

/* Cones that meet the throat through circular arcs. Lengths are from the throat's start. */
typedef struct {
  double radius, inlet_radius, throat_radius, exit_radius, arc;
  double wall_angle, grid_angle, exit_angle;
  double convergent, straight, divergent;
} Contour;

static double rise(const Contour *contour, double angle, double length) {
  double arc = contour->arc, curved = fmin(fmax(length, 0), arc * sin(angle));
  return arc - sqrt(arc * arc - curved * curved) + fmax(length - curved, 0) * tan(angle);
}

static double run_to(const Contour *contour, double angle, double radius) {
  double height = radius - contour->throat_radius, curved = fmin(height, contour->arc * (1 - cos(angle)));
  double length = sqrt(curved * (2 * contour->arc - curved)) + (height - curved) / tan(angle);
  return fmax(length, contour->throat_radius / 4);
}

static Contour contour_of(const BlAssembly *assembly, const BlNozzle *nozzle, double throat,
                          double rounding) {
  Contour contour = {.throat_radius = throat / 2,
                     .inlet_radius = fmax(nozzle->inlet_diameter, throat) / 2,
                     .exit_radius = fmax(nozzle->exit_diameter, throat) / 2,
                     .arc = rounding * throat / 2,
                     .exit_angle = fmin(nozzle->half_angle > 0 ? nozzle->half_angle : M_PI / 12, steepest),
                     .straight = isnan(nozzle->throat_length) ? 0 : nozzle->throat_length};
  contour.radius = fmax(bl_assembly_radius(assembly), contour.inlet_radius);
  double drop = nozzle->inlet_diameter - nozzle->first_throat;
  contour.wall_angle = drop > 0 ? fmin(atan2(drop / 2, nozzle->convergent_length), steepest) : steepest;
  contour.grid_angle =
      fmin(atan2(contour.radius - nozzle->first_throat / 2, nozzle->convergent_length), steepest);
  contour.grid_angle = fmax(contour.grid_angle, contour.wall_angle);
  contour.convergent = run_to(&contour, contour.grid_angle, contour.radius);
  contour.divergent = run_to(&contour, contour.exit_angle, contour.exit_radius);
  return contour;
}

static double radius_at(const Contour *contour, double x, bool of_grid) {
  if (x > 0)
    return fmin(contour->throat_radius + rise(contour, contour->exit_angle, x - contour->straight),
                contour->exit_radius);
  return fmin(contour->throat_radius + rise(contour, of_grid ? contour->grid_angle : contour->wall_angle, -x),
              of_grid ? contour->radius : contour->inlet_radius);
}

/* The length of a cell at x, times the cells across: finest at the throat, then at the chamber's aft end. */
static double spacing(const Contour *contour, double length, double x) {
  const double growth = 1.2;
  double from_throat = x < 0 ? -x : fmin(x, fabs(x - contour->straight)),
         from_inlet = -x - contour->convergent;
  double usual = x > 0 ? fmax(2 * contour->exit_radius, contour->divergent / 4)
                       : fmax(contour->radius, contour->convergent / 4);
  if (from_inlet > 0)
    usual = fmin(usual + growth * from_inlet, fmax(3 * contour->radius, length / 6));
  return fmin(1.6 * contour->throat_radius + growth * from_throat, usual);
}

enum { PARTS = 3, SAMPLES = 2000 };

/* Spreads `count` cells over the chamber, the convergent or the rest. Returns how many suit it, for each cell
 * across. `lines` may be NULL. */
static double spread(const Contour *contour, double length, int part, int count, double *lines) {
  const double ends[] = {-contour->convergent - length, -contour->convergent, 0,
                         contour->straight + contour->divergent};
  double xs[SAMPLES + 1] = {ends[part]}, sums[SAMPLES + 1] = {0};
  for (int i = 1; i <= SAMPLES; i++) {
    xs[i] = ends[part] + (ends[part + 1] - ends[part]) * i / SAMPLES;
    sums[i] = sums[i - 1] + (xs[i] - xs[i - 1]) / spacing(contour, length, (xs[i] + xs[i - 1]) / 2);
  }
  for (int i = 1; lines && i <= count; i++)
    lines[i] = bl_table_at(sums, xs, SAMPLES + 1, sums[SAMPLES] * i / count) - ends[0];
  return sums[SAMPLES];
}

static void place_nodes(FlowChannel *channel, const Contour *contour) {
  int across = channel->cells[1];
  for (int i = 0; i <= channel->cells[0]; i++) {
    double x = channel->lines[i], outer = radius_at(contour, x - channel->throat, true);
    double into_nozzle = fmin(fmax((x - channel->inlet) / contour->convergent, 0), 1);
    channel->walls[i] = radius_at(contour, x - channel->throat, false);
    for (int j = 0; j <= across; j++) {
      double share = (double)j / across;
      channel->nodes[i * (across + 1) + j] =
          (BlVec){x, outer * share * (1 + crowding * into_nozzle * (1 - share))};
    }
  }
}

FlowChannel flow_channel_new(const BlAssembly *assembly, const BlNozzle *nozzle, double rounding,
                             int across) {
  Contour first = contour_of(assembly, nozzle, nozzle->first_throat, rounding);
  Contour contour = contour_of(assembly, nozzle, nozzle->throat, rounding);
  double length = bl_assembly_length(assembly), throat = length + contour.convergent;
  FlowChannel channel = {length,
                         throat,
                         throat + contour.straight + contour.divergent,
                         contour.radius,
                         contour.throat_radius,
                         contour.exit_radius,
                         {0, across}};
  channel.chamber = bl_assembly_chamber(assembly, &channel.chamber_count);
  int counts[PARTS];
  for (int part = 0; part < PARTS; part++) {
    counts[part] =
        BL_FLOW_BLOCK * (int)ceil(across * fmin(spread(&first, length, part, 0, NULL), 12) / BL_FLOW_BLOCK);
    channel.cells[0] += counts[part];
  }
  channel.inlet_line = counts[0];
  channel.lines = g_new0(double, channel.cells[0] + 1);
  channel.walls = g_new(double, channel.cells[0] + 1);
  channel.nodes = g_new(BlVec, (size_t)(channel.cells[0] + 1) * (across + 1));
  for (int part = 0, line = 0; part < PARTS; line += counts[part++])
    spread(&contour, length, part, counts[part], channel.lines + line);
  channel.lines[channel.inlet_line] = length;
  place_nodes(&channel, &contour);
  return channel;
}

void flow_channel_clear(FlowChannel *channel) {
  g_free(channel->lines);
  g_free(channel->walls);
  g_free(channel->nodes);
}

double flow_channel_wall(const FlowChannel *channel, double x) {
  if (x > channel->inlet * (1 + 1e-12))
    return bl_table_at(channel->lines, channel->walls, (size_t)channel->cells[0] + 1, x);
  const BlProfilePoint *low = channel->chamber, *high = low + channel->chamber_count - 1;
  while (high - low > 1) {
    const BlProfilePoint *middle = low + (high - low) / 2;
    *(middle->z <= x && middle->z < channel->inlet ? &low : &high) = middle;
  }
  double share = high->z > low->z ? fmin(fmax((x - low->z) / (high->z - low->z), 0), 1) : 0;
  return low->radius + share * (high->radius - low->radius);
}
