/* Each flame burns at its own pressure and cross flow. The patches, which make the gas, take the mean
 * of the flames; and in 3D the surface moves by a map of them. */
#include "flow/motor.h"

#include "burnback/solid.h"
#include "core/table.h"

/* A patch of the flame's grain, as near to it as there is one. */
static size_t patch_of(const BlGrainState *grain, size_t number, double x) {
  size_t found = 0;
  double least = INFINITY;
  for (size_t p = 0; p < grain->patch_count; p++) {
    const double *edges = grain->edges + grain->patches[p].station;
    double distance = grain->patches[p].grain == number ? fabs((edges[0] + edges[1]) / 2 - x) : INFINITY;
    found = distance < least ? p : found;
    least = fmin(least, distance);
  }
  return found;
}

static double hump_at(const BlGrainState *grain, size_t number, BlVec point) {
  const BlPart *hump = bl_part_child(bl_part_child(grain->motor, "grain", number), "hump", 0);
  if (!hump)
    return 1;
  BlGrainRate rate = {1, bl_assembly_grain(bl_burnback_assembly(grain->burnback), number).z_head};
  rate.radial = bl_part_table(hump, "radial", &rate.radial_rows);
  rate.axial = bl_part_table(hump, "axial", &rate.axial_rows);
  return bl_grain_rate_at(&rate, flow_radius(point), point.x);
}

static bool any_erodes(const BlBurning *burning) {
  for (size_t i = 0; i < burning->charge_count; i++)
    if (burning->charges[i].propellant->erosive.law != BL_EROSIVE_NONE)
      return true;
  return false;
}

void flow_local_rates_start(FlowMotor *motor, const FlowMesh *mesh) {
  for (int r = 0; r < mesh->rim_count; r++) {
    FlowFlame *flame = &motor->flames[r];
    if (flame->grain < 0)
      continue;
    flame->patch = patch_of(motor->firing->grain, (size_t)flame->grain, mesh->rims[r].centre.x);
    flame->hump = hump_at(motor->firing->grain, (size_t)flame->grain, mesh->rims[r].centre);
  }
  flow_cross_flow_free(motor->cross_flow);
  motor->cross_flow = any_erodes(motor->firing->burning) ? flow_cross_flow_new(mesh) : NULL;
}

/* The last slivers may lie far from the flames that stand in for them. */
static const double most_scale = 2;

/* Over the flames of one grain in one slab of cells. */
typedef struct {
  double area, erosion;
} Slab;

/* The patches of a grain follow the slabs' mean erosive rates, and together erode as much as the flames.
 * Surface that the mesh does not see lies in narrow gaps, and so is sheltered. */
static void erode_patches(const FlowMotor *motor, size_t number, const Slab *slabs) {
  const BlGrainState *grain = motor->firing->grain;
  size_t count = 0, lines = (size_t)motor->channel.cells[0];
  g_autofree double *xs = g_new(double, lines), *means = g_new(double, lines);
  Slab flames = {0}, patches = {0};
  for (size_t s = 0; s < lines; s++)
    if (slabs[s].area > 0) {
      xs[count] = (motor->channel.lines[s] + motor->channel.lines[s + 1]) / 2;
      means[count++] = slabs[s].erosion / slabs[s].area;
      flames = (Slab){flames.area + slabs[s].area, flames.erosion + slabs[s].erosion};
    }
  double *rates = motor->firing->patch_scratch;
  for (size_t p = 0; count > 0 && p < grain->patch_count; p++) {
    const double *edges = grain->edges + grain->patches[p].station;
    double area = grain->patches[p].grain == number ? grain->patch_states[p].area : 0;
    rates[p] = bl_table_at(xs, means, count, (edges[0] + edges[1]) / 2);
    patches = (Slab){patches.area + area, patches.erosion + area * rates[p]};
  }
  double erosion = flames.erosion * fmin(motor->copies, patches.area / flames.area);
  double scale = patches.erosion > 0 ? fmin(erosion / patches.erosion, most_scale) : 1;
  for (size_t p = 0; count > 0 && p < grain->patch_count; p++)
    if (grain->patches[p].grain == number)
      bl_burning_set_erosive_rate(motor->firing->burning, p, scale * rates[p]);
}

void flow_local_rates_follow(FlowMotor *motor, const FlowSolver *solver) {
  const BlGrainState *grain = motor->firing->grain;
  size_t grains = bl_part_count(grain->motor, "grain"), lines = (size_t)motor->channel.cells[0];
  g_autofree Slab *slabs = g_new0(Slab, grains * lines);
  if (motor->cross_flow)
    flow_cross_flow_update(motor->cross_flow, solver);
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowRim *rim = &solver->mesh->rims[r];
    FlowFlame *flame = &motor->flames[r];
    if (flame->grain < 0)
      continue;
    BlLocalRate rate =
        bl_burning_rate_at(motor->firing->burning, flame->patch, solver->gas[rim->cell].of[FLOW_PRESSURE],
                           motor->cross_flow ? flow_cross_flow_at(motor->cross_flow, r) : 0);
    flame->rate = flame->hump * (rate.base + rate.erosive);
    Slab *slab = slabs + flame->grain * lines + flow_cell_slab(&solver->mesh->cells[rim->cell]);
    *slab = (Slab){slab->area + rim->area, slab->erosion + rim->area * rate.erosive};
  }
  flow_sum_all((double *)slabs, 2 * grains * lines);
  for (size_t g = 0; motor->cross_flow && g < grains; g++)
    erode_patches(motor, g, slabs + g * lines);
}

typedef struct {
  BlVec point; /* in the motor's frame */
  double area, speed;
} Source;

static GArray *own_sources(const FlowMotor *motor, const FlowMesh *mesh) {
  GArray *sources = g_array_new(FALSE, FALSE, sizeof(Source));
  for (int r = 0; r < mesh->rim_count; r++) {
    const FlowFlame *flame = &motor->flames[r];
    BlVec centre = mesh->rims[r].centre;
    if (flame->grain >= 0)
      g_array_append_val(
          sources,
          ((Source){{centre.y, centre.z, centre.x},
                    mesh->rims[r].area,
                    flame->rate / (flame->hump * motor->firing->grain->patches[flame->patch].rate_ratio)}));
  }
  return sources;
}

/* Shepard's weights, steep enough that a point has the speed of the surface nearest to it. Lengths are in
 * cells. */
static void weigh_sources(const GArray *sources, BlVec point, double cell, double *sums) {
  for (guint i = 0; i < sources->len; i++) {
    const Source *source = &g_array_index(sources, Source, i);
    BlVec apart = bl_vec_sub(source->point, point);
    double nearness = 1 / (0.25 + bl_vec_dot(apart, apart) / (cell * cell)), square = nearness * nearness;
    double weight = source->area * square * square * square;
    sums[0] += weight;
    sums[1] += weight * source->speed;
  }
}

double *flow_local_rates_map(const FlowMotor *motor, const FlowMesh *mesh, BlSpeedMap *map) {
  const FlowChannel *channel = &motor->channel;
  *map = (BlSpeedMap){(size_t)channel->inlet_line, (size_t)motor->sector.spokes, (size_t)channel->cells[1],
                      motor->sector.start,         motor->sector.span,           channel->radius};
  size_t size = bl_speed_map_size(map);
  double *numbers = g_new(double, map->planes + size), *speeds = numbers + map->planes;
  for (size_t i = 0; i < map->planes; i++)
    numbers[i] = (channel->lines[i] + channel->lines[i + 1]) / 2;
  map->z = numbers;
  map->speeds = speeds;
  g_autoptr(GArray) sources = own_sources(motor, mesh);
  g_autofree double *sums = g_new0(double, 2 * size);
  for (size_t i = 0; i < size; i++)
    weigh_sources(sources, bl_speed_map_point(map, i), map->radius / (double)map->rings, sums + 2 * i);
  flow_sum_all(sums, 2 * size);
  for (size_t i = 0; i < size; i++)
    speeds[i] = sums[2 * i] > 0 ? sums[2 * i + 1] / sums[2 * i] : 0;
  return numbers;
}
