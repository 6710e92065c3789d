/* Burning back each body of a motor, or finding it in the cache, and putting the bodies together. */
#include "assembly/private.h"
#include "burnback/cache.h"
#include "burnback/private.h"
#include "core/hash.h"
#include "core/i18n.h"
#include "motor/rate.h"

/* Off-line, bonded grains keep the ratio of rates that they have at this pressure. */
static const double bonded_pressure = 7e6;

static double rate_ratio(const BlMotor *motor, size_t grain, size_t first) {
  if (grain == first)
    return 1;
  return bl_reference_rate(bl_grain_propellant(bl_part_child(motor, "grain", grain)), bonded_pressure) /
         bl_reference_rate(bl_grain_propellant(bl_part_child(motor, "grain", first)), bonded_pressure);
}

/* Everything that a burnback depends on, and no more. */
static uint64_t motor_key(const BlMotor *motor) {
  const BlPart *motor_case = bl_part_child(motor, "case", 0);
  uint64_t key = bl_hash_number(motor_case ? bl_part_hash(motor_case) : 0,
                                bl_part_child_number(motor, "solver", "quality"));
  key = bl_hash_number(key, bl_part_child_number(motor, "solver", "symmetry"));
  key = bl_hash_number(key, bl_part_child_number(motor, "solver", "coupling"));
  for (size_t i = 0; i < bl_part_count(motor, "grain"); i++) {
    BlPart *grain = bl_part_copy(bl_part_child(motor, "grain", i));
    if (bl_part_child(grain, "propellant", 0))
      bl_part_free(bl_part_detach(bl_part_child(grain, "propellant", 0)));
    key = bl_hash_word(key, bl_part_hash(grain));
    if (i > 0 && bl_part_number(grain, "bonded") != 0)
      key = bl_hash_number(key, rate_ratio(motor, i, i - 1));
    bl_part_free(grain);
  }
  return key;
}

/* Moves the body to z = 0 and rounds it to 2^-32 m, so that equal bodies are equal to the bit wherever they
 * stand, and a cached result is the one that would have been computed. */
static BlSoup normal_soup(const BlBody *body, double head) {
  BlSoup soup = {g_memdup2(body->soup.at, body->soup.count * sizeof(BlTriangle)), body->soup.count,
                 body->soup.count};
  for (BlTriangle *t = soup.at; t < soup.at + soup.count; t++) {
    for (BlVec *p = t->p; p < t->p + 3; p++)
      *p = bl_vec_scale(
          (BlVec){rint(p->x * 0x1p32) + 0.0, rint(p->y * 0x1p32) + 0.0, rint((p->z - head) * 0x1p32) + 0.0},
          0x1p-32);
    t->shell = t->kind == BL_SURFACE_VOID ? t->shell + ((uint32_t)(t->grain - body->first_grain) << 16) : 0;
    t->grain -= (uint16_t)body->first_grain;
  }
  return soup;
}

static uint64_t body_key(const BlSoup *soup, const BlBodyOptions *options) {
  uint64_t key = bl_hash_bytes(options->quality + 4 * options->use_symmetry + 8 * options->online +
                                   16 * options->row_count,
                               soup->at, soup->count * sizeof(BlTriangle));
  for (const BlGrainRate *rate = options->rates; rate < options->rates + options->grain_count; rate++) {
    key = bl_hash_number(key, rate->ratio);
    key = bl_hash_bytes(key, rate->radial, 2 * rate->radial_rows * sizeof(double));
    key = bl_hash_bytes(key, rate->axial, 2 * rate->axial_rows * sizeof(double));
  }
  return key;
}

static BlGrainRate *rates_of(const BlMotor *motor, const BlAssembly *assembly, const BlBody *body,
                             double head) {
  BlGrainRate *rates = g_new0(BlGrainRate, body->last_grain - body->first_grain + 1);
  for (size_t grain = body->first_grain; grain <= body->last_grain; grain++) {
    BlGrainRate *rate = &rates[grain - body->first_grain];
    const BlPart *hump = bl_part_child(bl_part_child(motor, "grain", grain), "hump", 0);
    rate->ratio = rate_ratio(motor, grain, body->first_grain);
    rate->z_head = bl_assembly_grain(assembly, grain).z_head - head;
    rate->radial = hump ? bl_part_table(hump, "radial", &rate->radial_rows) : NULL;
    rate->axial = hump ? bl_part_table(hump, "axial", &rate->axial_rows) : NULL;
  }
  return rates;
}

static bool burn_body(BlBurnback *burnback, size_t index, const BlMotor *motor, BlCache *cache,
                      const BlJob *job, BlError *error) {
  const BlBody *body = bl_assembly_body(burnback->assembly, index);
  BlBox bounds = bl_soup_bounds(&body->soup);
  g_autofree BlGrainRate *rates = rates_of(motor, burnback->assembly, body, bounds.low.z);
  /* Ten rows to a diameter. */
  double rows = 5 * (bounds.high.z - bounds.low.z) / bl_assembly_radius(burnback->assembly);
  BlBodyOptions options = {(BlQuality)bl_part_child_number(motor, "solver", "quality"),
                           bl_part_child_number(motor, "solver", "symmetry") != 0,
                           bl_part_child_number(motor, "solver", "coupling") != 0,
                           (int)CLAMP(rows + 0.501, 16, 96),
                           rates,
                           body->last_grain - body->first_grain + 1};
  BlSoup soup = normal_soup(body, bounds.low.z);
  uint64_t key = body_key(&soup, &options);
  for (size_t i = 0; i < options.grain_count; i++)
    key = rates[i].axial_rows > 0 ? bl_hash_number(key, rates[i].z_head) : key;
  BlBodyBurn *burn = bl_cache_find_body(cache, key);
  if (burn)
    bl_soup_clear(&soup);
  else if ((burn = bl_body_burn_new(soup, &options, job, error)))
    bl_cache_keep_body(cache, key, burn);
  burnback->bodies[index] = (BlPlacedBody){burn, burn ? &burn->grid : NULL, burn ? &burn->tables : NULL,
                                           bounds.low.z, body->first_grain};
  if (!burn && error && error->status == BL_ERROR_INPUT) {
    g_autofree char *cause = g_strdup(error->message);
    bl_part_fail(bl_part_child(motor, "grain", body->first_grain), NULL, error, "%s", cause);
  }
  return burn;
}

void bl_burnback_place_patches(BlBurnback *burnback, const BlMotor *motor) {
  burnback->patch_count = 0;
  for (BlPlacedBody *body = burnback->bodies; body < burnback->bodies + burnback->body_count; body++) {
    const BlTables *tables = body->tables;
    body->first_patch = burnback->patch_count;
    burnback->patch_count += tables->patch_count;
    burnback->patches = g_renew(BlPlacedPatch, burnback->patches, burnback->patch_count);
    for (int i = 0; i < tables->patch_count; i++) {
      size_t grain = body->first_grain + tables->patches[i].grain;
      BlPatch patch = {bl_station_of_row(burnback, body, tables->patches[i].row), grain,
                       tables->patches[i].end, rate_ratio(motor, grain, body->first_grain)};
      burnback->patches[body->first_patch + i] = (BlPlacedPatch){patch, body, i};
      burnback->web = MAX(burnback->web, patch.web_end);
    }
  }
}

static void judge_accuracy(BlBurnback *burnback, const BlMotor *motor) {
  double peak = 0, error = 0;
  for (int k = 0; k < 64; k++) {
    double area = 0;
    for (size_t i = 0; i < burnback->patch_count; i++)
      area += bl_burnback_patch_at(burnback, i, burnback->web * k / 64).area;
    peak = MAX(peak, area);
  }
  for (const BlPlacedBody *body = burnback->bodies; body < burnback->bodies + burnback->body_count; body++) {
    error += body->burn->area_error;
    if (body->burn->lost_area > 0.05)
      bl_alerts_add(
          burnback->alerts, BL_ALERT_WARNING, "thin-feature", "solver.quality",
          _("Grain %zu has a slot or web too thin for the burnback grid, whose cells are %s: its early "
            "burn area may be %.0f%% off. Raise the quality."),
          body->first_grain + 1, bl_value_metric(body->grid->cell, BL_QUANTITY_LENGTH).text,
          100 * body->burn->lost_area);
  }
  burnback->area_error = error / peak;
  bool draft = bl_part_child_number(motor, "solver", "quality") == BL_QUALITY_DRAFT;
  if (burnback->area_error > (draft ? 0.1 : 0.02))
    bl_alerts_add(
        burnback->alerts, BL_ALERT_WARNING, "area-error", "solver.quality",
        _("The burn area may be off by %.1f%% of its peak, since the grain has fine detail. Raise the "
          "quality."),
        100 * burnback->area_error);
}

static BlBurnback *compute(const BlMotor *motor, BlCache *cache, BlJob *job, BlError *error) {
  BlAssembly *assembly = bl_assembly_new(motor, job, error);
  if (!assembly)
    return NULL;
  BlBurnback *burnback = g_atomic_rc_box_new0(BlBurnback);
  *burnback = (BlBurnback){assembly, bl_alerts_new(), g_new0(BlPlacedBody, assembly->bodies->len),
                           .body_count = assembly->bodies->len};
  bl_alerts_append(burnback->alerts, assembly->alerts);
  for (size_t i = 0; i < burnback->body_count; i++) {
    bl_job_set_progress(job, ((double)i + 0.3) / (double)burnback->body_count);
    if (!burn_body(burnback, i, motor, cache, job, error)) {
      bl_burnback_unref(burnback);
      return NULL;
    }
  }
  bl_stations_lay_out(burnback);
  bl_burnback_place_patches(burnback, motor);
  judge_accuracy(burnback, motor);
  return burnback;
}

BlBurnback *bl_burnback_new(const BlMotor *motor, BlCache *cache, BlJob *job, BlError *error) {
  if (!bl_motor_check(motor, error))
    return NULL;
  /* Even one motor often repeats a grain. */
  BlCache *own = cache ? NULL : bl_cache_new();
  uint64_t key = motor_key(motor);
  BlBurnback *burnback = cache ? bl_cache_find_burnback(cache, key) : NULL;
  if (!burnback && (burnback = compute(motor, cache ? cache : own, job, error)) && cache)
    bl_cache_keep_burnback(cache, key, burnback);
  bl_cache_free(own);
  return burnback;
}

BlBurnback *bl_burnback_ref(const BlBurnback *burnback) {
  return g_atomic_rc_box_acquire((BlBurnback *)burnback);
}

BlBurnback *bl_burnback_copy(const BlBurnback *burnback) {
  BlBurnback *copy = g_atomic_rc_box_new(BlBurnback);
  *copy = *burnback;
  copy->assembly = bl_assembly_ref(burnback->assembly);
  copy->alerts = bl_alerts_new();
  bl_alerts_append(copy->alerts, burnback->alerts);
  copy->bodies = g_memdup2(burnback->bodies, burnback->body_count * sizeof(BlPlacedBody));
  copy->patches = g_memdup2(burnback->patches, burnback->patch_count * sizeof(BlPlacedPatch));
  copy->stations = g_memdup2(burnback->stations, burnback->station_count * sizeof(BlStation));
  copy->edges = g_memdup2(burnback->edges, (burnback->station_count + 1) * sizeof(double));
  copy->links = g_array_ref(burnback->links);
  copy->own_grids = NULL;
  for (size_t i = 0; i < copy->body_count; i++)
    bl_body_burn_ref(copy->bodies[i].burn);
  for (size_t i = 0; i < copy->patch_count; i++)
    copy->patches[i].body = copy->bodies + (burnback->patches[i].body - burnback->bodies);
  return copy;
}

static void clear(void *data) {
  BlBurnback *burnback = data;
  for (size_t i = 0; burnback->own_grids && i < burnback->body_count; i++)
    bl_grid_clear(&burnback->own_grids[i]);
  g_free(burnback->own_grids);
  for (size_t i = 0; i < burnback->body_count; i++)
    bl_body_burn_unref(burnback->bodies[i].burn);
  g_free(burnback->bodies);
  g_free(burnback->patches);
  g_free(burnback->stations);
  g_free(burnback->edges);
  g_clear_pointer(&burnback->links, g_array_unref);
  bl_alerts_free(burnback->alerts);
  bl_assembly_unref(burnback->assembly);
}

void bl_burnback_unref(BlBurnback *burnback) {
  if (burnback)
    g_atomic_rc_box_release_full(burnback, clear);
}

const BlAssembly *bl_burnback_assembly(const BlBurnback *burnback) {
  return burnback->assembly;
}

const BlAlerts *bl_burnback_alerts(const BlBurnback *burnback) {
  return burnback->alerts;
}

double bl_burnback_web(const BlBurnback *burnback) {
  return burnback->web;
}

double bl_burnback_area_error(const BlBurnback *burnback) {
  return burnback->area_error;
}

size_t bl_burnback_patch_count(const BlBurnback *burnback) {
  return burnback->patch_count;
}

BlPatch bl_burnback_patch(const BlBurnback *burnback, size_t patch) {
  return burnback->patches[patch].patch;
}

BlPatchState bl_burnback_patch_at(const BlBurnback *burnback, size_t patch, double web) {
  const BlPlacedPatch *placed = &burnback->patches[patch];
  return bl_tables_patch_at(placed->body->tables, placed->index, web);
}
