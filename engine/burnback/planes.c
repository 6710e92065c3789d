/* Choosing a grid's planes: start at the body's features, and halve each slab that straight interpolation
 * does not fit. */
#include "burnback/solid.h"
#include "core/parallel.h"
#include "core/table.h"

enum { MOST_FLATS = 150, NODES_IN_A_TASK = 1024 };

typedef struct {
  BlPlane plane;
  double probed_z;
  bool settled; /* the slab after it needs no halving */
  bool trial;   /* it halves a slab, and has not been judged */
  bool unfilled;
} Slot;

typedef struct {
  const BlSolid *solid;
  const BlGrid *grid;
  BlSpacing spacing;
  GArray *slots;
  GArray *unfilled; /* indices of slots */
  size_t spokes_in_task, tasks_in_plane;
  gint shadowed;
} Planner;

static Slot *slot_at(const GArray *slots, size_t index) {
  return &g_array_index(slots, Slot, index);
}

static void add_slot(const Planner *planner, GArray *slots, double z, double probed_z, bool trial) {
  Slot slot = {bl_plane_new(planner->grid, z, planner->solid->grain_count > 1), probed_z, false, trial, true};
  slot.plane.major = !trial;
  g_array_append_val(slots, slot);
}

typedef struct {
  double z, area;
} Feature;

static int compare_areas(const void *a, const void *b) {
  return -bl_compare_doubles(&((const Feature *)a)->area, &((const Feature *)b)->area);
}

/* Sums the features that lie at the same z, and keeps the largest. */
static void merge_flats(GArray *flats, double tolerance, double least_area) {
  g_array_sort(flats, bl_compare_doubles);
  Feature *all = (Feature *)(void *)flats->data;
  guint count = 0;
  for (guint i = 0; i < flats->len; i++)
    if (count > 0 && all[i].z - all[count - 1].z < tolerance)
      all[count - 1].area += all[i].area;
    else
      all[count++] = all[i];
  g_array_set_size(flats, count);
  g_array_sort(flats, compare_areas);
  while (count > 0 && (count > MOST_FLATS || all[count - 1].area < least_area))
    count--;
  g_array_set_size(flats, count);
}

/* Each flat face, with its area; and, with none, one z in every stretch a web long that has a corner of a
 * sloping face. Between these the surface is a prism or a cone, so nothing can hide between planes. */
static GArray *find_features(const Planner *planner) {
  const BlSolid *solid = planner->solid;
  double stretch =
      MAX(MIN(2 * solid->volume / solid->burning_area, solid->most_radius), 8 * planner->grid->ring_step);
  size_t count = (size_t)(solid->length / stretch) + 1;
  g_autofree Feature *slopes = g_new0(Feature, count);
  GArray *features = g_array_new(FALSE, FALSE, sizeof(Feature));
  for (const BlTriangle *t = solid->soup.at; t < solid->soup.at + solid->soup.count; t++) {
    BlBox box = bl_triangle_box(t);
    BlVec cross = bl_triangle_cross(t);
    Feature feature = {box.low.z, fabs(cross.z) / 2};
    if (!bl_solid_tree_of(solid, t))
      continue;
    /* Parallel sides may still change from burning to inhibited, which only a corner of theirs can show. */
    if (feature.area < 1e-4 * bl_vec_length(cross) && t->kind != BL_SURFACE_INHIBITED)
      continue;
    feature.area = MAX(feature.area, 1e-6 * bl_vec_length(cross));
    if (box.high.z - box.low.z < solid->nudge)
      g_array_append_val(features, feature);
    for (int k = 0; k < 3; k++) {
      Feature *slope = &slopes[MIN((size_t)(MAX(t->p[k].z, 0) / stretch), count - 1)];
      *slope = (Feature){slope->z + feature.area * t->p[k].z, slope->area + feature.area};
    }
  }
  merge_flats(features, 2 * solid->nudge, 4 * pow(planner->grid->ring_step, 2));
  for (size_t i = 0; i < count; i++)
    if (slopes[i].area > 0)
      g_array_append_val(features, ((Feature){slopes[i].z / slopes[i].area, 0}));
  g_array_sort(features, bl_compare_doubles);
  return features;
}

static void seed_planes(Planner *planner) {
  double length = planner->solid->length, nudge = planner->solid->nudge, last = 0;
  g_autoptr(GArray) features = find_features(planner);
  add_slot(planner, planner->slots, 0, nudge, false);
  for (guint i = 0; i < features->len; i++) {
    const Feature *f = &g_array_index(features, Feature, i);
    double room = f->area > 0 ? 4 * nudge : planner->grid->ring_step;
    bool before_flat = i + 1 < features->len && f[1].z - f->z < room;
    if (f->z - last < room || length - f->z < room || (f->area == 0 && before_flat))
      continue;
    /* A flat face gets a plane on each side. */
    if (f->area > 0)
      add_slot(planner, planner->slots, f->z, f->z - 2 * nudge, false);
    add_slot(planner, planner->slots, f->z, f->z + 2 * nudge, false);
    last = f->z;
  }
  add_slot(planner, planner->slots, length, length - nudge, false);
}

static void fill_task(void *data, size_t task) {
  Planner *planner = data;
  Slot *slot =
      slot_at(planner->slots, g_array_index(planner->unfilled, guint, task / planner->tasks_in_plane));
  size_t first = task % planner->tasks_in_plane * planner->spokes_in_task;
  size_t spokes = MIN(planner->spokes_in_task, planner->grid->spokes - first);
  if (bl_distance_fill(planner->solid, planner->grid, &slot->plane, slot->probed_z, first, spokes))
    g_atomic_int_set(&planner->shadowed, 1);
  if (planner->spacing.light_voids)
    bl_voids_apply(planner->solid, planner->grid, &slot->plane, first, spokes);
}

static bool fill_new_planes(Planner *planner, const BlJob *job) {
  g_array_set_size(planner->unfilled, 0);
  for (guint i = 0; i < planner->slots->len; i++) {
    if (slot_at(planner->slots, i)->unfilled)
      g_array_append_val(planner->unfilled, i);
    slot_at(planner->slots, i)->unfilled = false;
  }
  return bl_parallel_for(job, planner->unfilled->len * planner->tasks_in_plane, fill_task, planner);
}

typedef struct {
  double integral; /* of the error over the cross-section */
  double worst, change;
} Misfit;

/* Only nodes that can be corners of a cell with propellant in it count. An error in the wall's place moves
 * propellant of every web, so it weighs as much as the same error in all the nodes behind it. */
static Misfit misfit(const BlGrid *grid, const BlPlane *a, const BlPlane *middle, const BlPlane *b) {
  Misfit found = {0};
  float cell = (float)grid->cell, behind = (float)grid->rings / 4;
  for (size_t node = 0, size = bl_grid_plane_size(grid); node < size; node++) {
    const float webs[] = {a->web[node], middle->web[node], b->web[node]};
    const float walls[] = {a->wall[node], middle->wall[node], b->wall[node]};
    float least_wall = MIN(walls[0], MIN(walls[1], walls[2]));
    if (MAX(webs[0], MAX(webs[1], webs[2])) < -cell || least_wall > cell)
      continue;
    bool at_wall = MAX(walls[0], MAX(walls[1], walls[2])) > -cell;
    float web_error = fabsf(webs[1] - (webs[0] + webs[2]) / 2);
    float wall_error = at_wall ? fabsf(walls[1] - (walls[0] + walls[2]) / 2) : 0;
    found.integral += (web_error + behind * wall_error) * bl_grid_radius(grid, node % grid->rings);
    found.worst = MAX(found.worst, MAX(web_error, wall_error));
    found.change = MAX(found.change, fabsf(webs[2] - webs[0]) + (at_wall ? fabsf(walls[2] - walls[0]) : 0));
  }
  found.integral *= 2 * G_PI * grid->ring_step / (double)grid->spokes;
  return found;
}

static void judge_task(void *data, size_t task) {
  const Planner *planner = data;
  const BlGrid *grid = planner->grid;
  Slot *slot = slot_at(planner->slots, g_array_index(planner->unfilled, guint, task));
  if (!slot->trial)
    return;
  Misfit found = misfit(grid, &slot[-1].plane, &slot->plane, &slot[1].plane);
  double length = slot[1].plane.z - slot[-1].plane.z;
  bool fits = found.integral * length <= planner->spacing.tolerance && found.worst <= 1.5 * grid->cell;
  bool short_enough = length <= 2 * planner->spacing.longest;
  slot[-1].settled = slot->settled = length <= 2 * grid->ring_step || (fits && short_enough);
  slot->plane.major = !slot->settled;
  slot[-1].plane.prismatic = short_enough && planner->spacing.longest == INFINITY &&
                             found.change + found.worst < 2e-3 * grid->ring_step + 2 * planner->solid->nudge;
}

/* Puts a trial plane in each unsettled slab, and drops those that halve a prism. False if it added none. */
static bool halve_slabs(Planner *planner) {
  GArray *old = planner->slots;
  planner->slots = g_array_sized_new(FALSE, FALSE, sizeof(Slot), 2 * old->len);
  bool added = false;
  for (guint i = 0; i < old->len; i++) {
    Slot *slot = slot_at(old, i);
    if (slot->trial && slot[-1].plane.prismatic) {
      bl_plane_clear(&slot->plane);
      continue;
    }
    slot->trial = false;
    slot->settled |= slot->plane.prismatic;
    g_array_append_val(planner->slots, *slot);
    if (i + 1 < old->len && !slot->settled && slot[1].plane.z > slot->plane.z) {
      double z = (slot->plane.z + slot[1].plane.z) / 2;
      add_slot(planner, planner->slots, z, z, true);
      added = true;
    }
  }
  g_array_unref(old);
  return added;
}

static void end_prism(Planner *planner) {
  Slot *first = slot_at(planner->slots, 0), last = {bl_plane_copy(planner->grid, &first->plane)};
  first->plane.prismatic = true;
  last.plane.z = planner->solid->length;
  g_array_append_val(planner->slots, last);
}

bool bl_planes_fill(const BlSolid *solid, BlGrid *grid, BlSpacing spacing, bool *shadowed, const BlJob *job) {
  Planner planner = {solid,
                     grid,
                     spacing,
                     g_array_new(FALSE, FALSE, sizeof(Slot)),
                     g_array_new(FALSE, FALSE, sizeof(guint)),
                     NODES_IN_A_TASK / grid->rings + 1};
  planner.tasks_in_plane = (grid->spokes - 1) / planner.spokes_in_task + 1;
  if (solid->prism)
    add_slot(&planner, planner.slots, 0, 0.4713 * solid->length, false);
  else
    seed_planes(&planner);
  bool going = fill_new_planes(&planner, job);
  while (!solid->prism && going && halve_slabs(&planner))
    going =
        fill_new_planes(&planner, job) && bl_parallel_for(job, planner.unfilled->len, judge_task, &planner);
  if (solid->prism)
    end_prism(&planner);
  grid->plane_count = planner.slots->len;
  grid->planes = g_new(BlPlane, grid->plane_count);
  for (size_t i = 0; i < grid->plane_count; i++)
    grid->planes[i] = slot_at(planner.slots, i)->plane;
  memcpy(grid->flat_wall, solid->flat_wall, sizeof grid->flat_wall);
  memcpy(grid->flat_burns, solid->flat_burns, sizeof grid->flat_burns);
  *shadowed = planner.shadowed;
  g_array_unref(planner.slots);
  g_array_unref(planner.unfilled);
  return going;
}
