/* Propellant behind a mesh of only its burning surface. Each rim is carried out through the nearer end and
 * capped, which makes the surface a core. */
#include "assembly/private.h"
#include "core/i18n.h"

typedef struct {
  BlSoup core;
  double low, high;
  double plane[2]; /* where its rims end the propellant; infinite toward a closed end */
} Sheet;

static BlVec rim_point(const BlGrain *grain, const BlRim *rim, size_t index) {
  g_assert(rim->points->len > 0);
  return bl_frame_to_motor(
      &grain->frame,
      bl_surface_point(grain->surface, g_array_index(rim->points, uint32_t, index % rim->points->len)));
}

/* A rim on the wall is first carried outward, or the facets would leave slivers between the two. */
static BlVec clear_of_wall(const BlGrain *grain, const BlChamber *chamber, BlVec p) {
  const GArray *profile = chamber->profile;
  double near = 1e-3 * bl_profile_end(profile)->z, radius = bl_vec_radius(p);
  double wall =
      bl_profile_stretch(bl_profile_point(profile, 0), profile->len, p.z - near, p.z + near).least_radius;
  wall = grain->radius > 0 ? MIN(wall, grain->radius) : wall;
  double swell = radius > 0.98 * wall ? 1.05 * MAX(wall, radius) / radius : 1;
  return (BlVec){p.x * swell, p.y * swell, p.z};
}

static void add_strip(BlSoup *core, BlVec a, BlVec b, BlVec beyond_a, BlVec beyond_b) {
  bl_soup_add(core, b, a, beyond_a, BL_SURFACE_BURNING);
  bl_soup_add(core, b, beyond_a, beyond_b, BL_SURFACE_BURNING);
}

static bool close_rim(const BlGrain *grain, const BlChamber *chamber, const BlRim *rim, Sheet *sheet,
                      BlError *error) {
  BlBox box = bl_box_empty();
  for (size_t i = 0; i < rim->points->len; i++)
    box = bl_box_with(box, rim_point(grain, rim, i));
  double length = sheet->high - sheet->low, width = MAX(box.high.x - box.low.x, box.high.y - box.low.y);
  if (box.high.z - box.low.z > MAX(0.9 * length, 0.5 * width)) {
    BlVec at = bl_frame_to_file(&grain->frame, rim_point(grain, rim, 0));
    return bl_part_fail(
        grain->mesh, "role", error,
        _("the open edge at (%g, %g, %g) runs along the motor; a burning surface may be open only "
          "toward its ends, so export the propellant or the core as a solid"),
        at.x, at.y, at.z);
  }
  int end = box.low.z + box.high.z >= sheet->low + sheet->high - bl_flat_tolerance(box);
  double far = end ? sheet->high + 0.1 * width : sheet->low - 0.1 * width,
         plane = end ? box.high.z : box.low.z;
  sheet->plane[end] =
      isinf(sheet->plane[end]) || (plane < sheet->plane[end]) == end ? plane : sheet->plane[end];
  size_t first = sheet->core.count;
  for (size_t i = 0; i < rim->points->len; i++) {
    BlVec a = rim_point(grain, rim, i), b = rim_point(grain, rim, i + 1);
    BlVec out_a = clear_of_wall(grain, chamber, a), out_b = clear_of_wall(grain, chamber, b);
    BlVec far_a = {out_a.x, out_a.y, far}, far_b = {out_b.x, out_b.y, far}, hub = {0, 0, far};
    add_strip(&sheet->core, a, b, out_a, out_b);
    add_strip(&sheet->core, out_a, out_b, far_a, far_b);
    add_strip(&sheet->core, far_a, far_b, hub, hub);
  }
  for (size_t i = first; i < sheet->core.count; i++)
    sheet->core.at[i].shell = BL_NO_INDEX;
  return true;
}

static bool make_sheets(const BlGrain *grain, const BlChamber *chamber, Sheet *sheets, BlError *error) {
  const BlSurface *surface = grain->surface;
  for (uint32_t i = 0; i < surface->faces->len; i++) {
    BlTriangle triangle = bl_frame_triangle(&grain->frame, surface, i);
    BlSoup *core = &sheets[triangle.shell].core;
    triangle.shell = i;
    if (bl_triangle_area(&triangle) > 0)
      bl_soup_push(core, triangle);
  }
  for (size_t i = 0; i < surface->shells->len; i++) {
    BlBox box = bl_soup_bounds(&sheets[i].core);
    sheets[i] = (Sheet){sheets[i].core, box.low.z, box.high.z, {-INFINITY, INFINITY}};
  }
  for (size_t i = 0; i < surface->rims->len; i++) {
    const BlRim *rim = &g_array_index(surface->rims, BlRim, i);
    if (!close_rim(grain, chamber, rim, &sheets[rim->shell], error))
      return false;
  }
  for (size_t i = 0; i < surface->shells->len; i++) {
    BlSoup *core = &sheets[i].core;
    bool inside_out = bl_soup_volume(core) < 0;
    for (size_t j = 0; inside_out && j < core->count; j++)
      core->at[j] = bl_triangle_reversed(core->at[j]);
  }
  return true;
}

static int compare_sheets(const void *a, const void *b) {
  const Sheet *first = a, *second = b;
  return (first->low > second->low) - (first->low < second->low);
}

/* Sheets that stand side by side, such as several bores, share one body. */
static void cast_segments(const BlGrain *grain, const BlChamber *chamber, Sheet *sheets, size_t count,
                          GArray *soups, const BlJob *job) {
  g_autofree BlSoup *cores = g_new(BlSoup, count);
  qsort(sheets, count, sizeof *sheets, compare_sheets);
  for (size_t first = 0, next = 0; first < count; first = next) {
    double planes[2] = {grain->head, grain->aft}, reach = sheets[first].high;
    for (; next < count && (next == first || sheets[next].low < reach - 1e-4 * (grain->aft - grain->head));
         next++) {
      reach = MAX(reach, sheets[next].high);
      planes[0] = MAX(planes[0], sheets[next].plane[0]);
      planes[1] = MIN(planes[1], sheets[next].plane[1]);
      cores[next] = sheets[next].core;
    }
    if (planes[1] > planes[0])
      bl_cast_round_cores(grain, chamber, planes, BL_SURFACE_INHIBITED, cores + first, next - first, soups,
                          job);
  }
}

bool bl_grain_cut_from_surface(const BlGrain *grain, const BlChamber *chamber, GArray *soups,
                               const BlJob *job, BlError *error) {
  size_t count = grain->surface->shells->len;
  g_autofree Sheet *sheets = g_new0(Sheet, count);
  bool done = make_sheets(grain, chamber, sheets, error);
  if (done)
    cast_segments(grain, chamber, sheets, count, soups, job);
  for (size_t i = 0; i < count; i++)
    bl_soup_clear(&sheets[i].core);
  return done && bl_job_check(job, error);
}
