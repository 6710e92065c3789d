#include "scene/tint.h"

#include <glib/gi18n-lib.h>

enum { RANGE_TIMES = 64, KEY_INTERVALS = 4 };

/* The colours span the times when the pressure is above this share of its mean. Taking in the start and the
 * tail-off would leave the whole of the main burn in one colour. */
#define MAIN_BURN 0.6
/* A ramp spans at least this share of its top value, so that rounding noise does not look like a pattern. */
#define LEAST_SPAN 0.1

static double mean_pressure(const BlResults *results) {
  const double *times = bl_results_channel(results, BL_CHANNEL_TIME);
  const double *pressures = bl_results_channel(results, BL_CHANNEL_HEAD_PRESSURE);
  size_t last = bl_results_sample_count(results) - 1;
  double integral = 0;
  for (size_t i = 0; i < last; i++)
    integral += (pressures[i] + pressures[i + 1]) / 2 * (times[i + 1] - times[i]);
  return last > 0 ? integral / (times[last] - times[0]) : 0;
}

static bool shows_ignition(BlProfile profile) {
  return profile == BL_PROFILE_LIT || profile == BL_PROFILE_SURFACE_TEMPERATURE;
}

/* A station with no burning surface has a rate of zero, but nothing to colour. */
static BlRange profile_range(const BlResults *results, BlProfile profile, size_t stations) {
  const double *times = bl_results_channel(results, BL_CHANNEL_TIME);
  const double *pressures = bl_results_channel(results, BL_CHANNEL_HEAD_PRESSURE);
  size_t last = bl_results_sample_count(results) - 1;
  bool skip_zero = profile == BL_PROFILE_BURN_RATE || profile == BL_PROFILE_BASE_RATE;
  double least_pressure = shows_ignition(profile) ? 0 : MAIN_BURN * mean_pressure(results);
  g_autofree double *values = g_new(double, stations);
  BlRange range = bl_range_empty();
  for (size_t i = 0; i <= RANGE_TIMES; i++) {
    size_t sample = i * last / RANGE_TIMES;
    if (pressures[sample] < least_pressure)
      continue;
    bl_results_profile_at(results, profile, times[sample], values);
    for (size_t station = 0; station < stations; station++)
      if (values[station] != 0 || !skip_zero)
        range = bl_range_with(range, values[station]);
  }
  return range;
}

static BlKey key_of(const char *label, const BlUnit *unit, BlRange range) {
  range.low = fmin(range.low, range.high - LEAST_SPAN * fabs(range.high));
  return (BlKey){label, bl_scale_exact(unit, false, range, KEY_INTERVALS + 1)};
}

/* Fills the float at `offset` in each texel from a value for each station. */
static void fill_texels(const BlScene *scene, BlTint *tint, size_t offset, const BlBurnback *stations,
                        const double *values, const BlScale *scale) {
  for (size_t i = 0; i < scene->planes.lattice; i++) {
    double value = bl_stations_value(stations, values, scene->planes.z_first + i * scene->planes.pitch);
    G_STRUCT_MEMBER(float, &tint->texels[i], offset) =
        (float)(scale ? fmax(bl_scale_share(scale, value), 0) : value / scene->unit);
  }
}

/* Gives each station with no rate that of the nearest which has one, so that a receding end face keeps its
 * colour up to the edge. */
static void fill_gaps(double *values, size_t count) {
  for (size_t start = 0, end = 0; start < count; start = end + 1) {
    for (end = start; end < count && values[end] == 0;)
      end++;
    for (size_t i = start; i < end; i++)
      if (start > 0 && (end == count || i - start < end - i))
        values[i] = values[start - 1];
      else if (end < count)
        values[i] = values[end];
  }
}

static void colour_surface(const BlScene *scene, const BlSceneLook *look, const BlMoment *moment,
                           BlTint *tint) {
  const BlBurnback *burnback = bl_results_burnback(moment->results);
  const BlOutput *output = bl_profile_output(look->colouring);
  size_t stations = bl_burnback_station_count(burnback);
  tint->surface = key_of(bl_translate(output->label), look->units.of[output->quantity],
                         profile_range(moment->results, look->colouring, stations));
  g_autofree double *values = g_new(double, stations);
  bl_results_profile_at(moment->results, look->colouring, moment->time, values);
  if (look->colouring == BL_PROFILE_BURN_RATE || look->colouring == BL_PROFILE_BASE_RATE)
    fill_gaps(values, stations);
  fill_texels(scene, tint, offsetof(BlAxialTexel, surface), burnback, values, &tint->surface.scale);
}

static void leave_unlit_bare(const BlScene *scene, const BlMoment *moment, BlTint *tint) {
  const BlBurnback *burnback = bl_results_burnback(moment->results);
  g_autofree double *lit = g_new(double, bl_burnback_station_count(burnback));
  bl_results_profile_at(moment->results, BL_PROFILE_LIT, moment->time, lit);
  for (size_t i = 0; i < scene->planes.lattice; i++)
    if (bl_stations_value(burnback, lit, scene->planes.z_first + i * scene->planes.pitch) < 0.5)
      tint->texels[i].surface = -1;
}

static void colour_case(const BlScene *scene, const BlSceneLook *look, const BlResults *results,
                        BlTint *tint) {
  const BlBurnback *burnback = bl_results_burnback(results);
  size_t stations = bl_burnback_station_count(burnback);
  double end = bl_results_channel(results, BL_CHANNEL_TIME)[bl_results_sample_count(results) - 1];
  g_autofree double *values = g_new(double, stations);
  bl_results_exposure_times(results, values);
  for (size_t i = 0; i < stations; i++)
    values[i] = fmax(end - values[i], 0);
  tint->exposure = key_of(_("Case exposed for"), look->units.of[BL_QUANTITY_TIME], (BlRange){0, end});
  fill_texels(scene, tint, offsetof(BlAxialTexel, exposure), burnback, values, &tint->exposure.scale);
}

static double fire_at(const BlResults *results, double time) {
  const double *flows = bl_results_channel(results, BL_CHANNEL_MASS_FLOW);
  double peak = 0;
  for (size_t i = 0; i < bl_results_sample_count(results); i++)
    peak = fmax(peak, flows[i]);
  return peak > 0 ? fmax(bl_results_at(results, BL_CHANNEL_MASS_FLOW, time) / peak, 0) : 0;
}

static void tint_results(const BlScene *scene, const BlSceneLook *look, const BlMoment *moment,
                         BlTint *tint) {
  g_autofree double *webs =
      g_new(double, MAX(bl_burnback_station_count(scene->field),
                        bl_burnback_station_count(bl_results_burnback(moment->results))));
  bl_results_surface_webs(moment->results, moment->time, webs);
  fill_texels(scene, tint, offsetof(BlAxialTexel, web), scene->field, webs, NULL);
  tint->fire = fire_at(moment->results, moment->time);
  if (look->colouring < BL_PROFILE_COUNT)
    colour_surface(scene, look, moment, tint);
  if (!shows_ignition(look->colouring))
    leave_unlit_bare(scene, moment, tint);
  if (look->exposure && look->show_case)
    colour_case(scene, look, moment->results, tint);
}

static BlAxialTexel *plain_texels(const BlScene *scene, double web) {
  const BlPlanes *planes = &scene->planes;
  BlAxialTexel *texels = g_new(BlAxialTexel, planes->lattice);
  for (size_t plane = 0; plane + 1 < planes->count; plane++) {
    size_t from = planes->places[plane], to = planes->places[plane + 1];
    for (size_t i = from; i <= to; i++)
      texels[i] = (BlAxialTexel){(plane + 0.5 + (double)(i - from) / (to - from)) / planes->count,
                                 web / scene->unit, 0.5F};
  }
  return texels;
}

static BlTint flow_tint(const BlFlowField *field, BlFlowLook look) {
  return (BlTint){.flow_keys = {bl_flow_surface_key(field, &look), bl_flow_gas_key(field, &look)},
                  .flow = true,
                  .dark = look.dark};
}

BlTint bl_tint(const BlScene *scene, const BlSceneLook *look, const BlMoment *moment) {
  if (scene->flow)
    return flow_tint(bl_flow_body_field(scene->flow), bl_scene_flow_look(look));
  BlTint tint = {.preview = !scene->field, .dark = look->dark};
  for (size_t i = 0; i < scene->vertex_count; i += 3)
    tint.kinds |= 1U << (unsigned)scene->vertices[i].kind;
  if (tint.preview)
    return tint;
  tint.texels = plain_texels(scene, moment->web);
  if (moment->results)
    tint_results(scene, look, moment, &tint);
  return tint;
}

void bl_tint_clear(BlTint *tint) {
  g_clear_pointer(&tint->texels, g_free);
}

BlColour bl_surface_colour(BlSurfaceKind kind, bool dark) {
  const BlColour colours[] = {[BL_SURFACE_BURNING] = bl_ramp_colour(BL_RAMP_FIRE, 0.45),
                              [BL_SURFACE_INHIBITED] = bl_theme(dark)->inhibitor,
                              [BL_SURFACE_VOID] = bl_ramp_colour(BL_RAMP_HEAT, 0.2),
                              [BL_SURFACE_BOND] = bl_ramp_colour(BL_RAMP_COOL, 0.8)};
  return colours[kind];
}
