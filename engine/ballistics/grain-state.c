#include "ballistics/grain-state.h"

#include <glib.h>

/* Flow leaves a wall that opens faster than about 7 degrees. */
static const double jet_spread = 0.125;

static void sort_patches(BlGrainState *grain) {
  size_t *first = grain->first_of;
  for (size_t i = 0; i < grain->patch_count; i++)
    first[grain->patches[i].station]++;
  for (size_t i = 0; i < grain->station_count; i++)
    first[i + 1] += first[i];
  for (size_t i = grain->patch_count; i-- > 0;)
    grain->by_station[--first[grain->patches[i].station]] = i;
}

/* The station after a solid one is solid in part, so its mean port is no passage either. */
static size_t find_first_open(const BlGrainState *grain) {
  for (size_t i = grain->station_count; i-- > 0;)
    if (grain->stations[i].port_area <= 0)
      return MIN(i + 2, grain->station_count);
  return 0;
}

static double port_radius(const BlGrainState *grain, size_t station) {
  return sqrt(grain->stations[station].port_area / G_PI);
}

static double centre_distance(const BlGrainState *grain, size_t upstream) {
  return (grain->edges[upstream + 2] - grain->edges[upstream]) / 2;
}

/* A jet spreads from each narrow place, both ways. Port that neither jet reaches, with narrower port on both
 * sides, is cavity. A port that only widens or only narrows is duct throughout. */
static void find_duct(BlGrainState *grain) {
  size_t first = grain->first_open = find_first_open(grain), count = grain->station_count;
  double *duct = grain->duct_areas, reach = INFINITY;
  for (size_t i = 0; i < count; i++) {
    if (i > first)
      reach = duct[i - 1] + jet_spread * centre_distance(grain, i - 1);
    duct[i] = i < first ? 0 : MIN(port_radius(grain, i), reach);
  }
  reach = INFINITY;
  for (size_t i = count; i-- > first;) {
    reach = MIN(port_radius(grain, i), reach);
    double radius = MAX(duct[i], reach);
    duct[i] = G_PI * radius * radius;
    if (i > first)
      reach += jet_spread * centre_distance(grain, i - 1);
  }
}

static void measure(BlGrainState *grain) {
  grain->area = grain->sweep = grain->volume = grain->gas_volume = 0;
  for (size_t i = 0; i < grain->patch_count; i++) {
    BlPatchState state = grain->patch_states[i] = bl_burnback_patch_at(grain->tables, i, grain->webs[i]);
    grain->area += state.area;
    grain->sweep += state.sweep;
    grain->volume += state.volume;
  }
  bl_burnback_stations_at(grain->tables, grain->webs, grain->stations);
  for (size_t i = 0; i < grain->station_count; i++)
    grain->gas_volume += grain->stations[i].gas_area * bl_grain_state_length(grain, i);
  find_duct(grain);
}

static void read_patches(BlGrainState *grain) {
  for (size_t i = 0; i < grain->patch_count; i++)
    grain->patches[i] = bl_burnback_patch(grain->tables, i);
}

static BlGrainState *grain_state_new(const BlMotor *motor, const BlBurnback *burnback, BlFront *front,
                                     double web) {
  const BlBurnback *tables = front ? bl_front_tables(front) : burnback;
  size_t patches = bl_burnback_patch_count(tables), stations = bl_burnback_station_count(burnback);
  BlGrainState *grain = g_new(BlGrainState, 1);
  *grain = (BlGrainState){.motor = motor,
                          .burnback = bl_burnback_ref(burnback),
                          .front = front,
                          .tables = tables,
                          .patch_count = patches,
                          .station_count = stations,
                          .edges = bl_burnback_station_edges(burnback),
                          .patches = g_new(BlPatch, patches),
                          .webs = g_new(double, patches),
                          .patch_states = g_new(BlPatchState, patches),
                          .first_volumes = g_new(double, patches),
                          .by_station = g_new(size_t, patches),
                          .first_of = g_new0(size_t, stations + 1),
                          .stations = g_new(BlStationState, stations),
                          .duct_areas = g_new(double, stations)};
  for (size_t i = 0; i < patches; i++) {
    grain->first_volumes[i] = bl_burnback_patch_at(tables, i, 0).volume;
    grain->webs[i] = web;
  }
  read_patches(grain);
  sort_patches(grain);
  measure(grain);
  return grain;
}

BlGrainState *bl_grain_state_new(const BlMotor *motor, const BlBurnback *burnback, double web) {
  return grain_state_new(motor, burnback, NULL, web);
}

BlGrainState *bl_grain_state_start(const BlMotor *motor, const BlBurnback *burnback) {
  const BlPart *solver = bl_part_child(motor, "solver", 0);
  bool online = solver && bl_part_chose(solver, "coupling", "online");
  BlFront *front = online ? bl_front_new(motor, burnback, (int)bl_part_number(solver, "front-order")) : NULL;
  return grain_state_new(motor, burnback, front, 0);
}

BlGrainState *bl_grain_state_succeed(const BlMotor *motor, BlGrainState *old) {
  BlGrainState *grain = grain_state_new(motor, old->burnback, g_steal_pointer(&old->front), 0);
  old->tables = NULL;
  memcpy(grain->webs, old->webs, old->patch_count * sizeof(double));
  memcpy(grain->first_volumes, old->first_volumes, old->patch_count * sizeof(double));
  measure(grain);
  return grain;
}

void bl_grain_state_free(BlGrainState *grain) {
  if (!grain)
    return;
  g_clear_pointer(&grain->front, bl_front_free);
  bl_burnback_unref(grain->burnback);
  g_free(grain->patches);
  g_free(grain->webs);
  g_free(grain->patch_states);
  g_free(grain->first_volumes);
  g_free(grain->by_station);
  g_free(grain->first_of);
  g_free(grain->stations);
  g_free(grain->duct_areas);
  g_free(grain);
}

double bl_grain_state_most_depth(const BlGrainState *grain) {
  return grain->front ? bl_front_most_depth(grain->front) : INFINITY;
}

void bl_grain_state_advance(BlGrainState *grain, const double *depths) {
  for (size_t i = 0; i < grain->patch_count; i++)
    grain->webs[i] += depths[i];
  if (grain->front && bl_front_follow(grain->front, grain->webs))
    read_patches(grain);
  measure(grain);
}

BlGrainForecast bl_grain_state_forecast(const BlGrainState *grain, const double *depths) {
  BlGrainForecast forecast = {0};
  for (size_t i = 0; i < grain->patch_count; i++) {
    if (!bl_grain_state_alive(grain, i))
      continue;
    BlPatchState now = grain->patch_states[i];
    BlPatchState then = bl_burnback_patch_at(grain->tables, i, grain->webs[i] + depths[i]);
    forecast.sweep_change += then.sweep - now.sweep;
    forecast.volume += now.volume - then.volume;
    forecast.unevenness += now.volume - then.volume - (now.sweep + then.sweep) / 2 * depths[i];
  }
  return forecast;
}

bool bl_grain_state_alive(const BlGrainState *grain, size_t patch) {
  return grain->webs[patch] < grain->patches[patch].web_end;
}

BlMassProperties bl_grain_state_mass(const BlGrainState *grain) {
  return bl_burnback_mass_at(grain->tables, grain->motor, grain->webs);
}

BlBurnback *bl_grain_state_picture(const BlGrainState *grain) {
  return grain->front ? bl_front_picture(grain->front) : bl_burnback_ref(grain->burnback);
}

static bool station_mean(const BlGrainState *grain, size_t station, const double *of_patches, double *mean) {
  double sum = 0, weight = 0;
  for (size_t k = grain->first_of[station]; k < grain->first_of[station + 1]; k++) {
    size_t patch = grain->by_station[k];
    double volume = grain->first_volumes[patch];
    sum += volume * of_patches[patch];
    weight += volume;
  }
  *mean = weight > 0 ? sum / weight : 0;
  return weight > 0;
}

void bl_grain_state_spread(const BlGrainState *grain, const double *of_patches, double *of_stations) {
  size_t filled = 0;
  for (size_t i = 0; i < grain->station_count; i++) {
    if (!station_mean(grain, i, of_patches, &of_stations[i]))
      continue;
    double before = of_stations[filled > 0 ? filled - 1 : i];
    for (size_t k = filled; k < i; k++)
      of_stations[k] =
          before + (of_stations[i] - before) * (double)(k + 1 - filled) / (double)(i + 1 - filled);
    filled = i + 1;
  }
  for (size_t k = filled; filled > 0 && k < grain->station_count; k++)
    of_stations[k] = of_stations[filled - 1];
}
