/* Sums over the whole motor. */
#include "burnback/private.h"

/* Sums of mass and its moments. */
typedef struct {
  double mass, x, y, z, zz, rr;
} Moments;

static BlMassProperties properties_of(Moments sums) {
  BlVec centre = bl_vec_scale((BlVec){sums.x, sums.y, sums.z}, 1 / sums.mass);
  double axial = MAX(sums.rr - sums.mass * (centre.x * centre.x + centre.y * centre.y), 0);
  return (BlMassProperties){sums.mass, centre, axial,
                            axial / 2 + MAX(sums.zz - sums.mass * centre.z * centre.z, 0)};
}

static void add_moments(Moments *sums, BlKnot knot, double head, double mass) {
  *sums = (Moments){sums->mass + mass,
                    sums->x + mass * knot.x,
                    sums->y + mass * knot.y,
                    sums->z + mass * (knot.z + head),
                    sums->zz + mass * (knot.zz + head * (2 * knot.z + head)),
                    sums->rr + mass * knot.rr};
}

BlMassProperties bl_burnback_mass_at(const BlBurnback *burnback, const BlMotor *motor,
                                     const double *patch_webs) {
  Moments sums = {0}, last = {0};
  double density = 0;
  for (size_t i = 0; i < burnback->patch_count; i++) {
    const BlPlacedPatch *placed = &burnback->patches[i];
    const BlTables *tables = placed->body->tables;
    if (i == 0 || placed->patch.grain != placed[-1].patch.grain)
      density =
          bl_part_number(bl_grain_propellant(bl_part_child(motor, "grain", placed->patch.grain)), "density");
    BlKnot knot = bl_tables_moments_at(tables, placed->index, patch_webs[i]);
    add_moments(&sums, knot, placed->body->head, density * knot.volume);
    if (sums.mass == 0 && placed->patch.web_end >= burnback->web)
      add_moments(&last, knot, placed->body->head, 1);
  }
  return sums.mass > 0 ? properties_of(sums) : (BlMassProperties){0, properties_of(last).centre};
}

BlBurnbackTotals bl_burnback_totals(const BlBurnback *burnback, const BlMotor *motor, double web) {
  g_autofree double *webs = g_new(double, burnback->patch_count);
  g_autofree BlStationState *states = g_new(BlStationState, burnback->station_count);
  BlBurnbackTotals totals = {0};
  for (size_t i = 0; i < burnback->patch_count; i++) {
    BlPatchState state = bl_burnback_patch_at(burnback, i, web);
    totals.burn_area += web > 0 ? state.area : 0;
    totals.propellant_volume += state.volume;
    webs[i] = web;
  }
  for (size_t i = 0; web <= 0 && i < burnback->body_count; i++)
    totals.burn_area += burnback->bodies[i].burn->first_area;
  totals.free_volume = MAX(bl_assembly_chamber_volume(burnback->assembly) - totals.propellant_volume, 0);
  totals.wetted_area = totals.burn_area;
  bl_burnback_stations_at(burnback, webs, states);
  for (size_t i = 0; i < burnback->station_count; i++)
    totals.wetted_area += (states[i].wetted_perimeter - states[i].burning_perimeter) *
                          (burnback->edges[i + 1] - burnback->edges[i]);
  totals.mass = bl_burnback_mass_at(burnback, motor, webs);
  return totals;
}
