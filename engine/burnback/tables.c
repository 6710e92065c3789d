#include "burnback/tables.h"

/* Van Leer's monotonised central slope: second order on a smooth curve, with no overshoot at a jump. */
static double limited(double before, double after) {
  if (before * after <= 0)
    return 0;
  return copysign(MIN(fabs(before + after) / 2, 2 * MIN(fabs(before), fabs(after))), before);
}

static double volume_of(const BlBin *bin) {
  return bin->volume;
}

static double surface_of(const BlBin *bin) {
  return bin->surface;
}

/* The change of a bin's sum across it. An end bin follows its neighbours. */
static double change_across(const BlBin *bins, int count, int k, double (*sum)(const BlBin *)) {
  if (count < 3)
    return 0;
  const BlBin *at = &bins[CLAMP(k, 1, count - 2)];
  double change = limited(sum(at) - sum(at - 1), sum(at + 1) - sum(at));
  return CLAMP(change, -2 * sum(&bins[k]), 2 * sum(&bins[k]));
}

/* The sector's first moments stand for the whole only as far as the symmetry lets them. */
static void symmetrise(BlKnot *knot, BlSymmetry symmetry) {
  double cosine = cos(symmetry.angle), sine = sin(symmetry.angle), along = knot->x * cosine + knot->y * sine;
  knot->x = symmetry.fold != 1 ? 0 : symmetry.mirror ? along * cosine : knot->x;
  knot->y = symmetry.fold != 1 ? 0 : symmetry.mirror ? along * sine : knot->y;
}

/* Makes the last bin as long as its volume lasts. */
static void open_end(BlPatchTable *patch, double step) {
  BlKnot *last = &patch->knots[patch->bin_count - 1];
  last->sweep = MAX(last[-1].sweep + last[-1].slope * step, 0);
  last->area = MAX(last[-1].area + last[-1].area_slope * step, 0);
  last->slope = last->area_slope = 0;
  patch->end += MIN(last->volume / last->sweep, 1e6 * step) - step;
}

static void fill_patch(BlPatchTable *patch, const BlBin *bins, const BlMeasures *measures,
                       BlSymmetry symmetry) {
  int count = measures->bin_count;
  double step = measures->web / count;
  while (count > 0 && bins[count - 1].volume <= 0)
    count--;
  bool outlasts = measures->window && count == measures->bin_count;
  patch->bin_count = count;
  patch->end = count * step;
  patch->knots = g_new0(BlKnot, count + 1);
  /* In a window, a face that leaves one row enters the next. Their slopes cancel if both span the same bins.
   */
  int sloped = measures->window ? measures->bin_count - 1 : count;
  BlBin left = {0};
  for (int k = count; k-- > 0;) {
    const BlBin *bin = &bins[k];
    left = (BlBin){left.volume + bin->volume, .x = left.x + bin->x, left.y + bin->y,
                   left.z + bin->z,           left.zz + bin->zz,    left.rr + bin->rr};
    double change = change_across(bins, sloped, k, volume_of);
    double area_change = change_across(bins, sloped, k, surface_of);
    patch->knots[k] = (BlKnot){left.volume,
                               (bin->volume - change / 2) / step,
                               change / (step * step),
                               (bin->surface - area_change / 2) / step,
                               area_change / (step * step),
                               left.x / left.volume,
                               left.y / left.volume,
                               left.z / left.volume,
                               left.zz / left.volume,
                               left.rr / left.volume};
    symmetrise(&patch->knots[k], symmetry);
  }
  patch->knots[count] = patch->knots[MAX(count - 1, 0)];
  patch->knots[count].volume = 0;
  if (outlasts)
    open_end(patch, step);
}

/* Area and cover hold their last values up to the patch's burn-out, after `count` bins. */
static BlShareKnot *share_knots(const BlBin *bins, int count, const BlMeasures *measures) {
  BlShareKnot *knots = g_new0(BlShareKnot, measures->bin_count + 1);
  double volume = 0, cover = 0, step = measures->web / measures->bin_count;
  for (int k = measures->bin_count; k-- > 0;) {
    volume += bins[k].volume;
    cover += bins[k].cover;
    double side = k > 0 ? bins[k - 1].side + bins[k].side : MAX(3 * bins[0].side - bins[1].side, 0);
    knots[k] = (BlShareKnot){(float)volume, (float)(side / (2 * step)), (float)cover};
  }
  if (measures->window && count == measures->bin_count) {
    knots[count - 1].side_area = knots[count - 2].side_area;
    knots[count] = knots[count - 1];
  } else if (count > 0)
    knots[count] = (BlShareKnot){0, (float)(bins[count - 1].side / step), knots[count - 1].cover};
  return knots;
}

static int compare_patches(const void *a, const void *b) {
  const BlPatchTable *first = a, *second = b;
  return first->row != second->row ? first->row - second->row : first->grain - second->grain;
}

static int patch_of(const BlTables *tables, const BlShare *share) {
  int patch = 0;
  while (patch < tables->patch_count &&
         (tables->patches[patch].row != share->source || tables->patches[patch].grain != share->grain))
    patch++;
  return patch;
}

static void fill_patches(BlTables *tables, const BlMeasures *measures, BlSymmetry symmetry) {
  const GArray *shares = measures->shares;
  for (int patch = 0; patch < tables->patch_count; patch++) {
    g_autofree BlBin *sum = g_new0(BlBin, tables->bin_count);
    for (int i = 0; i < tables->share_count; i++)
      for (int k = 0; tables->shares[i].patch == patch && k < tables->bin_count; k++) {
        const BlBin *bin = &g_array_index(shares, BlShare, i).bins[k];
        /* Rounding can leave a trace of either sign in an empty bin. */
        if (bin->volume > 0)
          bl_bin_add(&sum[k], bin);
      }
    fill_patch(&tables->patches[patch], sum, measures, symmetry);
  }
}

static void weigh_shares(BlTables *tables) {
  g_autofree double *volumes = g_new0(double, tables->row_count);
  for (const BlShareTable *share = tables->shares; share < tables->shares + tables->share_count; share++)
    volumes[share->row] += share->knots[0].volume;
  for (BlShareTable *share = tables->shares; share < tables->shares + tables->share_count; share++)
    share->weight = volumes[share->row] > 0 ? share->knots[0].volume / volumes[share->row] : 0;
}

BlTables bl_tables_new(const BlMeasures *measures, BlSymmetry symmetry) {
  const GArray *shares = measures->shares;
  BlTables tables = {measures->row_count,
                     measures->bin_count,
                     measures->web / measures->bin_count,
                     g_memdup2(measures->rows, measures->row_count * sizeof(BlRow)),
                     g_new0(BlPatchTable, shares->len + 1),
                     g_new0(BlShareTable, shares->len + 1),
                     .share_count = (int)shares->len};
  for (guint i = 0; i < shares->len; i++) {
    const BlShare *share = &g_array_index(shares, BlShare, i);
    if (patch_of(&tables, share) == tables.patch_count)
      tables.patches[tables.patch_count++] = (BlPatchTable){share->source, share->grain};
  }
  qsort(tables.patches, tables.patch_count, sizeof(BlPatchTable), compare_patches);
  for (guint i = 0; i < shares->len; i++)
    tables.shares[i] = (BlShareTable){g_array_index(shares, BlShare, i).row,
                                      patch_of(&tables, &g_array_index(shares, BlShare, i))};
  fill_patches(&tables, measures, symmetry);
  for (guint i = 0; i < shares->len; i++)
    tables.shares[i].knots = share_knots(g_array_index(shares, BlShare, i).bins,
                                         tables.patches[tables.shares[i].patch].bin_count, measures);
  weigh_shares(&tables);
  return tables;
}

void bl_tables_set_origin(BlTables *tables, int patch, double origin) {
  tables->patches[patch].end += origin - tables->patches[patch].origin;
  tables->patches[patch].origin = origin;
}

void bl_tables_clear(BlTables *tables) {
  for (int i = 0; i < tables->patch_count; i++)
    g_free(tables->patches[i].knots);
  for (int i = 0; i < tables->share_count; i++)
    g_free(tables->shares[i].knots);
  g_free(tables->patches);
  g_free(tables->shares);
  g_free(tables->rows);
  *tables = (BlTables){0};
}

BlPatchState bl_tables_patch_at(const BlTables *tables, int patch, double web) {
  const BlPatchTable *table = &tables->patches[patch];
  if (!(web < table->end) || table->bin_count == 0)
    return (BlPatchState){0};
  web -= table->origin;
  int k = (int)CLAMP(web / tables->step, 0, table->bin_count - 1);
  const BlKnot *knot = &table->knots[k];
  double into = MAX(web - k * tables->step, 0), sweep = MAX(knot->sweep + knot->slope * into, 0);
  return (BlPatchState){MAX(knot->volume - into * (knot->sweep + sweep) / 2, 0), sweep,
                        MAX(knot->area + knot->area_slope * into, 0)};
}

BlKnot bl_tables_moments_at(const BlTables *tables, int patch, double web) {
  const BlPatchTable *table = &tables->patches[patch];
  double place = CLAMP((web - table->origin) / tables->step, 0, table->bin_count);
  int k = MIN((int)place, MAX(table->bin_count - 1, 0));
  const BlKnot *a = &table->knots[k], *b = table->bin_count > 0 ? a + 1 : a;
  double t = place - k;
  return (BlKnot){bl_tables_patch_at(tables, patch, web).volume,
                  .x = a->x + t * (b->x - a->x),
                  a->y + t * (b->y - a->y),
                  a->z + t * (b->z - a->z),
                  a->zz + t * (b->zz - a->zz),
                  a->rr + t * (b->rr - a->rr)};
}

BlShareKnot bl_tables_share_at(const BlTables *tables, const BlShareTable *share, double web) {
  const BlPatchTable *patch = &tables->patches[share->patch];
  if (!(web < patch->end))
    return (BlShareKnot){0};
  double place = CLAMP((web - patch->origin) / tables->step, 0, tables->bin_count);
  int k = MIN((int)place, tables->bin_count - 1);
  const BlShareKnot *a = &share->knots[k], *b = a + 1;
  float t = (float)(place - k);
  return (BlShareKnot){a->volume + t * (b->volume - a->volume),
                       a->side_area + t * (b->side_area - a->side_area),
                       a->cover + t * (b->cover - a->cover)};
}
