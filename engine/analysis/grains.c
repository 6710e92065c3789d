/* Each grain's share of a moment of the firing. */
#include <burnline/summary.h>

#include <glib.h>
#include <math.h>

static double *profile_at(const BlResults *results, BlProfile profile, double time) {
  double *values = g_new(double, bl_burnback_station_count(bl_results_burnback(results)));
  bl_results_profile_at(results, profile, time, values);
  return values;
}

static void add_patches(const BlResults *results, double time, BlGrainMoment *grains, size_t *patches) {
  const BlBurnback *burnback = bl_results_burnback(results);
  g_autofree double *webs = profile_at(results, BL_PROFILE_WEB, time);
  g_autofree double *rates = profile_at(results, BL_PROFILE_BURN_RATE, time);
  g_autofree double *fluxes = profile_at(results, BL_PROFILE_MASS_FLUX, time);
  for (size_t i = 0; i < bl_burnback_patch_count(burnback); i++) {
    BlPatch patch = bl_burnback_patch(burnback, i);
    BlPatchState state = bl_burnback_patch_at(burnback, i, webs[patch.station]);
    BlGrainMoment *grain = &grains[patch.grain];
    grain->mass += state.volume;
    grain->mass_flow += state.area * rates[patch.station];
    grain->mass_flux = fmax(grain->mass_flux, fluxes[patch.station]);
    grain->web += fmin(webs[patch.station], patch.web_end);
    patches[patch.grain] += patch.web_end > 0;
  }
}

static double share(double part, double whole) {
  return whole > 0 ? part / whole : 0;
}

void bl_results_grains_at(const BlResults *results, double time, BlGrainMoment *grains) {
  const BlMotor *motor = bl_results_motor(results);
  size_t count = bl_part_count(motor, "grain");
  g_autofree size_t *patches = g_new0(size_t, count);
  for (size_t i = 0; i < count; i++)
    grains[i] = (BlGrainMoment){0};
  add_patches(results, time, grains, patches);
  double mass = 0, flow = 0;
  for (size_t i = 0; i < count; i++) {
    double density = bl_part_number(bl_grain_propellant(bl_part_child(motor, "grain", i)), "density");
    grains[i].mass *= density;
    mass += grains[i].mass;
    flow += density * grains[i].mass_flow;
    grains[i].mass_flow = flow;
    grains[i].web = share(grains[i].web, (double)patches[i]);
  }
  for (size_t i = 0; i < count; i++) {
    grains[i].mass *= share(bl_results_at(results, BL_CHANNEL_PROPELLANT_MASS, time), mass);
    grains[i].mass_flow *= share(bl_results_at(results, BL_CHANNEL_GAS_GENERATION, time), flow);
  }
}
