#include "ballistics/sampler.h"

/* News is a curve that leaves its straight line by a share of its peak; a change in a station's pressure,
 * flame or surface temperature; or the burning of a share of the web. */
static const double curve_bend = 0.001, pressure_change = 0.02, flame_change = 0.3, surface_change = 20,
                    web_change = 0.004;
/* The counts at which the first two have doubled. */
static const double many_samples = 5000, many_frames = 2000;

BlSampler bl_sampler_start(const BlFiring *firing) {
  size_t count = firing->grain->station_count;
  return (BlSampler){firing->time,
                     firing->time,
                     .pressures = g_new0(double, count),
                     .lit = g_new0(double, count),
                     .temperatures = g_new0(double, count),
                     .peaks = {firing->peak_pressure, firing->peak_pressure}};
}

void bl_sampler_clear(BlSampler *sampler) {
  g_free(sampler->pressures);
  g_free(sampler->lit);
  g_free(sampler->temperatures);
}

static double choosiness(double count, double many) {
  return 1 + pow(count / many, 4);
}

static bool burnt_on(const BlFiring *firing, double since) {
  return firing->mean_rate * (firing->time - since) > web_change * bl_burnback_web(firing->grain->burnback);
}

static void offer_sample(BlSampler *sampler, BlFiring *firing) {
  const BlChamber *chamber = &firing->chamber;
  double values[BL_WATCHED_CURVES] = {chamber->head_pressure, chamber->nozzle_pressure, firing->jet.thrust,
                                      chamber->generation + chamber->igniter_flow};
  double span = firing->time - sampler->sample_time;
  double allowed = curve_bend * choosiness((double)bl_results_sample_count(firing->record), many_samples);
  bool news = burnt_on(firing, sampler->sample_time);
  for (size_t i = 0; i < BL_WATCHED_CURVES; i++) {
    sampler->peaks[i] = fmax(sampler->peaks[i], values[i]);
    news |= fabs(sampler->values[i] + sampler->slopes[i] * span - values[i]) > allowed * sampler->peaks[i];
  }
  if (!news)
    return;
  for (size_t i = 0; i < BL_WATCHED_CURVES; i++) {
    sampler->slopes[i] = (values[i] - sampler->values[i]) / span;
    sampler->values[i] = values[i];
  }
  sampler->sample_time = firing->time;
  bl_firing_sample(firing);
}

static void offer_frame(BlSampler *sampler, BlFiring *firing) {
  size_t count = firing->grain->station_count;
  double allowed = pressure_change * choosiness((double)firing->record->frames_offered, many_frames) *
                   fmax(firing->chamber.head_pressure, firing->peak_pressure / 10);
  bool news = burnt_on(firing, sampler->frame_time);
  for (size_t i = 0; i < count && !news; i++)
    news = fabs(firing->flows[i].pressure - sampler->pressures[i]) > allowed ||
           fabs(firing->burning->lit[i] - sampler->lit[i]) > flame_change ||
           fabs(firing->flows[i].surface_temperature - sampler->temperatures[i]) > surface_change;
  if (!news)
    return;
  for (size_t i = 0; i < count; i++) {
    sampler->pressures[i] = firing->flows[i].pressure;
    sampler->lit[i] = firing->burning->lit[i];
    sampler->temperatures[i] = firing->flows[i].surface_temperature;
  }
  sampler->frame_time = firing->time;
  bl_firing_frame(firing);
}

void bl_sampler_offer(BlSampler *sampler, BlFiring *firing) {
  offer_sample(sampler, firing);
  offer_frame(sampler, firing);
}
