/* Where the front's path is not straight: round an inhibitor, or through propellant of varying rate. */
#include "burnback/march.h"
#include "burnback/solid.h"
#include "core/i18n.h"
#include "core/parallel.h"
#include "core/table.h"

typedef struct {
  const BlSolid *solid;
  BlGrid *grid;
  size_t size, count; /* nodes in a plane, and in all */
  uint8_t *state;
  double *time;
  float *source, *slowness;
  const BlJob *job;
} Arrival;

static BlPlane *plane_of(const Arrival *arrival, size_t node) {
  return &arrival->grid->planes[node / arrival->size];
}

static float straight_web(const Arrival *arrival, size_t node) {
  return plane_of(arrival, node)->web[node % arrival->size];
}

static void find_shadows(void *data, size_t index) {
  const Arrival *arrival = data;
  const BlPlane *plane = &arrival->grid->planes[index];
  BlNearest nearest = {0};
  for (size_t node = 0; node < arrival->size; node++) {
    if (!bl_plane_holds(plane, node))
      continue;
    /* A node on a flat face belongs to the side that its plane was probed on. */
    bool first_of_pair = index + 1 == arrival->grid->plane_count || plane[1].z == plane->z;
    BlVec point =
        bl_grid_point(arrival->grid, plane->z + (first_of_pair ? -2 : 2) * arrival->solid->nudge, node);
    bl_tree_nearest(arrival->solid->burning, point, INFINITY, &nearest);
    if (bl_distance_is_shadowed(arrival->solid, arrival->grid, point, nearest.point))
      arrival->state[index * arrival->size + node] = BL_NODE_WAITING;
  }
}

/* Copies values from the known nodes to the others, a layer at a time, as far as a cell's corners can lie. */
static void spread(const Arrival *arrival, float *values) {
  g_autofree uint8_t *layer = g_new(uint8_t, arrival->count);
  for (size_t node = 0; node < arrival->count; node++)
    layer[node] = arrival->state[node] == BL_NODE_KNOWN ? 0 : UINT8_MAX;
  for (int pass = 1; pass <= 4; pass++)
    for (size_t node = 0; node < arrival->count; node++) {
      double sum = 0, weights = 0, distance = 0;
      for (int i = 0; layer[node] == UINT8_MAX && i < 6; i++) {
        size_t other = bl_march_neighbour(arrival->grid, node, i / 2, i % 2 ? 1 : -1, &distance);
        if (other != SIZE_MAX && layer[other] < pass) {
          sum += values[other] / distance;
          weights += 1 / distance;
        }
      }
      if (weights > 0) {
        values[node] = (float)(sum / weights);
        layer[node] = (uint8_t)pass;
      }
    }
}

static bool turn_round_inhibitors(Arrival *arrival, BlError *error) {
  if (!bl_parallel_for(arrival->job, arrival->grid->plane_count, find_shadows, arrival) ||
      !bl_march(&(BlMarch){arrival->grid, arrival->state, arrival->time, NULL, arrival->source},
                arrival->job))
    return bl_job_check(arrival->job, error);
  size_t unreached = 0, reached = 0, example = 0;
  for (size_t node = 0; node < arrival->count; node++) {
    reached += arrival->state[node] == BL_NODE_KNOWN;
    unreached += arrival->state[node] == BL_NODE_WAITING;
    example = arrival->state[node] == BL_NODE_WAITING ? node : example;
    arrival->time[node] = MAX(arrival->time[node], straight_web(arrival, node));
  }
  /* A few may sit alone in a sharp corner, and take their neighbours' values. */
  if (unreached > reached / 500 + 8)
    return bl_fail(error, BL_ERROR_INPUT,
                   _("the propellant %s from its head is sealed off by inhibited surface, and never burns"),
                   bl_value_metric(plane_of(arrival, example)->z, BL_QUANTITY_LENGTH).text);
  return true;
}

double bl_grain_rate_at(const BlGrainRate *rate, double radius, double z) {
  double speed = rate->ratio;
  if (rate->radial_rows > 0)
    speed *= bl_pairs_at(rate->radial, rate->radial_rows, radius);
  if (rate->axial_rows > 0)
    speed *= bl_pairs_at(rate->axial, rate->axial_rows, z - rate->z_head);
  return speed;
}

static float slowness_at(const Arrival *arrival, size_t node) {
  const BlPlane *plane = plane_of(arrival, node);
  const BlGrainRate *rate = &arrival->solid->rates[plane->grain ? plane->grain[node % arrival->size] : 0];
  return (float)(1 / bl_grain_rate_at(rate, bl_grid_radius(arrival->grid, node % arrival->grid->rings),
                                      plane->z));
}

/* The nodes that have a neighbour in the gas, or lie within a step of it, start the march. */
static bool starts_march(const Arrival *arrival, size_t node) {
  double reach = 0, distance = 0;
  for (int i = 0; i < 6; i++) {
    size_t other = bl_march_neighbour(arrival->grid, node, i / 2, i % 2 ? 1 : -1, &distance);
    if (other != SIZE_MAX)
      reach = MAX(reach, fabsf(straight_web(arrival, other) - straight_web(arrival, node)));
  }
  return arrival->time[node] <= 2 * reach && arrival->time[node] <= straight_web(arrival, node) * 1.001;
}

/* The mean on the straight way from the surface, which is the value half-way there. */
static double mean_slowness(const Arrival *arrival, size_t node) {
  double slowness = slowness_at(arrival, node), web = straight_web(arrival, node), steepest = 0, distance = 0,
         mean = slowness;
  for (int i = 0; i < 6; i++) {
    size_t other = bl_march_neighbour(arrival->grid, node, i / 2, i % 2 ? 1 : -1, &distance);
    double rise =
        other != SIZE_MAX && arrival->state[other] == BL_NODE_KNOWN ? straight_web(arrival, other) - web : 0;
    double change = rise > 0 ? slowness_at(arrival, other) - slowness : 0;
    /* A jump belongs to another grain. */
    if (rise / distance > MAX(steepest, 0.5) && fabs(change) < 0.03 * slowness) {
      steepest = rise / distance;
      mean = slowness - change / rise * web / 2;
    }
  }
  return mean;
}

typedef struct {
  BlMarch marches[2];
  const BlJob *job;
} Pair;

static void march_one(void *data, size_t index) {
  const Pair *pair = data;
  bl_march(&pair->marches[index], pair->job);
}

/* Marches with the true rate and with a uniform one, and scales the exact webs by the ratio. The two marches
 * make nearly the same errors, which cancel. */
static bool vary_rate(Arrival *arrival) {
  g_autofree uint8_t *states = g_new(uint8_t, 2 * arrival->count);
  g_autofree double *times = g_new(double, 2 * arrival->count);
  size_t count = arrival->count;
  for (size_t node = 0; node < count; node++) {
    bool inside = arrival->state[node] == BL_NODE_KNOWN;
    arrival->slowness[node] = slowness_at(arrival, node);
    states[node] = states[count + node] = !inside                       ? BL_NODE_OUTSIDE
                                          : starts_march(arrival, node) ? BL_NODE_KNOWN
                                                                        : BL_NODE_WAITING;
    times[node] = arrival->time[node];
    times[count + node] = states[node] == BL_NODE_KNOWN ? times[node] * mean_slowness(arrival, node) : 0;
  }
  Pair pair = {
      {{arrival->grid, states, times}, {arrival->grid, states + count, times + count, arrival->slowness}},
      arrival->job};
  if (!bl_parallel_for(arrival->job, 2, march_one, &pair))
    return false;
  for (size_t node = 0; node < count; node++)
    arrival->time[node] *=
        states[node] == BL_NODE_KNOWN ? times[count + node] / times[node] : arrival->slowness[node];
  spread(arrival, arrival->slowness);
  return true;
}

/* Beyond the wall, the straight distance is scaled and shifted like that of the propellant beside it. */
static void store(const Arrival *arrival) {
  g_autofree float *delay = g_new0(float, arrival->count);
  for (size_t node = 0; node < arrival->count; node++)
    if (arrival->state[node] == BL_NODE_KNOWN)
      delay[node] = (float)arrival->time[node] -
                    straight_web(arrival, node) * (arrival->slowness ? arrival->slowness[node] : 1);
  spread(arrival, delay);
  for (size_t index = 0; index < arrival->grid->plane_count; index++) {
    BlPlane *plane = &arrival->grid->planes[index];
    size_t first = index * arrival->size;
    memcpy(plane->source, arrival->source + first, arrival->size * sizeof(float));
    if (arrival->slowness)
      plane->slowness = g_memdup2(arrival->slowness + first, arrival->size * sizeof(float));
    for (size_t node = 0; node < arrival->size; node++)
      plane->web[node] = plane->web[node] * (plane->slowness ? plane->slowness[node] : 1) +
                         (plane->web[node] > 0 ? delay[first + node] : 0);
  }
}

bool bl_arrival_correct(const BlSolid *solid, BlGrid *grid, bool shadowed, const BlJob *job, BlError *error) {
  size_t size = bl_grid_plane_size(grid), count = size * grid->plane_count;
  g_autofree uint8_t *state = g_new(uint8_t, count);
  g_autofree double *time = g_new(double, count);
  g_autofree float *source = g_new(float, count);
  g_autofree float *slowness = bl_solid_rate_varies(solid) ? g_new(float, count) : NULL;
  Arrival arrival = {solid, grid, size, count, state, time, source, slowness, job};
  for (size_t node = 0; node < count; node++) {
    const BlPlane *plane = plane_of(&arrival, node);
    state[node] = bl_plane_holds(plane, node % size) ? BL_NODE_KNOWN : BL_NODE_OUTSIDE;
    time[node] = plane->web[node % size];
    source[node] = plane->source[node % size];
  }
  if (shadowed && !turn_round_inhibitors(&arrival, error))
    return false;
  if (slowness && !vary_rate(&arrival))
    return bl_job_check(job, error);
  store(&arrival);
  return true;
}
