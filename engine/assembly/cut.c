/* A placed grain's propellant, from its shape, its mesh or its core. */
#include "assembly/private.h"
#include "core/i18n.h"
#include "geometry/boolean.h"
#include "shapes/shape.h"

static void label_foreign(BlSoup *soup) {
  for (size_t i = 0; i < soup->count; i++)
    soup->at[i].shell = BL_NO_INDEX;
}

static void keep(GArray *soups, BlSoup *soup) {
  if (soup->count > 0)
    g_array_append_val(soups, *soup);
  else
    bl_soup_clear(soup);
}

static bool pokes_out(const BlGrain *grain, const BlChamber *chamber) {
  const GArray *profile = chamber->profile;
  return chamber->meshed ||
         bl_profile_stretch(bl_profile_point(profile, 0), profile->len, grain->head, grain->aft)
                 .least_radius < grain->radius * (1 - 1e-9);
}

static bool cut_shape(const BlGrain *grain, const BlChamber *chamber, GArray *soups, const BlJob *job,
                      BlError *error) {
  BlShapeSolids solids = {0};
  bool done = bl_shape_build(grain->part, &solids, error);
  g_autofree BlOperand *operands = g_new0(BlOperand, solids.cut_count + 2);
  size_t count = 0;
  bl_soup_slide(&solids.envelope, grain->head);
  operands[count++] = (BlOperand){&solids.envelope};
  if (pokes_out(grain, chamber))
    operands[count++] = (BlOperand){&chamber->solid};
  for (size_t i = 0; i < solids.cut_count; i++) {
    bl_soup_slide(&solids.cuts[i], grain->head);
    for (size_t j = 0; j < solids.cuts[i].count; j++)
      solids.cuts[i].at[j].shell = (uint32_t)i;
    operands[count++] = (BlOperand){&solids.cuts[i], true};
  }
  BlSoup result = {0};
  done = done && (bl_boolean(operands, count, &result, job) || bl_job_check(job, error));
  keep(soups, &result);
  bl_shape_clear(&solids);
  return done;
}

/* One soup for each shell; that of a void is empty, since its triangles go with its body. */
static BlSoup *bodies_of_mesh(const BlGrain *grain, BlSurfaceKind cavity) {
  const BlSurface *surface = grain->surface;
  BlSoup *bodies = g_new0(BlSoup, surface->shells->len);
  if (surface->shells->len == 1)
    bl_soup_reserve(bodies, surface->faces->len);
  for (uint32_t i = 0; i < surface->faces->len; i++) {
    BlTriangle triangle = bl_frame_triangle(&grain->frame, surface, i);
    const BlShell *shell = bl_surface_shell(surface, triangle.shell);
    triangle.kind = shell->body == triangle.shell ? BL_SURFACE_BURNING : cavity;
    triangle.shell = i;
    /* Stray sheets and needles bound nothing. */
    if (fabs(shell->volume) > 1e-9 * surface->report.volume && bl_triangle_area(&triangle) > 0)
      bl_soup_push(&bodies[shell->body], triangle);
  }
  return bodies;
}

static void trim_to_ends(const BlGrain *grain, BlSoup *body, const BlJob *job) {
  BlBox bounds = bl_soup_bounds(body);
  double slack = bl_flat_tolerance(bounds);
  if (body->count == 0 || (bounds.low.z > grain->head - slack && bounds.high.z < grain->aft + slack))
    return;
  BlSoup slab = {0}, result = {0};
  bl_soup_cylinder(&slab, grain->head, grain->aft, 1.1 * grain->radius, BL_SURFACE_BURNING,
                   BL_SURFACE_BURNING);
  label_foreign(&slab);
  bl_boolean((BlOperand[]){{body}, {&slab}}, 2, &result, job);
  bl_soup_clear(&slab);
  bl_soup_clear(body);
  *body = result;
}

/* The hindmost core is the port even if it is enclosed, since otherwise nothing would burn. */
static void mark_enclosed_cores(BlSoup *result, const BlOperand *cores, size_t count) {
  size_t port = 0;
  bool any_open = false;
  for (size_t i = 0; i < count; i++) {
    any_open |= cores[i].trimmed && cores[i].solid->count > 0;
    if (bl_soup_bounds(cores[i].solid).high.z > bl_soup_bounds(cores[port].solid).high.z)
      port = i;
  }
  for (BlTriangle *t = result->at; t < result->at + result->count; t++)
    if (t->grain > 0 && !cores[t->grain - 1].trimmed && (any_open || t->grain - 1U != port))
      t->kind = BL_SURFACE_VOID;
}

bool bl_cast_round_cores(const BlGrain *grain, const BlChamber *chamber, const double *planes,
                         BlSurfaceKind plane_kind, BlSoup *cores, size_t count, GArray *soups,
                         const BlJob *job) {
  BlSoup mould = {0}, slab = {0}, result = {0};
  double radius = grain->radius > 0 ? grain->radius : 1.1 * bl_soup_radius(&chamber->solid);
  bl_soup_revolve(&slab, planes[0], 0, planes[0], radius, plane_kind);
  bl_soup_revolve(&slab, planes[0], radius, planes[1], radius,
                  bl_part_number(grain->part, "outside-burns") != 0 ? BL_SURFACE_BURNING
                                                                    : BL_SURFACE_INHIBITED);
  bl_soup_revolve(&slab, planes[1], radius, planes[1], 0, plane_kind);
  bl_soup_append(&mould, &chamber->solid);
  label_foreign(&mould);
  label_foreign(&slab);
  g_autofree BlOperand *operands = g_new0(BlOperand, count + 2);
  bool slab_first = plane_kind == BL_SURFACE_INHIBITED;
  size_t first_core = slab_first ? 0 : 2, first_mould = slab_first ? count : 0;
  operands[first_mould + !slab_first] = (BlOperand){&slab};
  operands[first_mould + slab_first] = (BlOperand){&mould};
  for (size_t i = 0; i < count; i++) {
    operands[first_core + i] = (BlOperand){&cores[i], true};
    for (size_t j = 0; j < cores[i].count; j++)
      cores[i].at[j].grain = (uint16_t)(i + 1);
  }
  bool done = bl_boolean(operands, count + 2, &result, job);
  mark_enclosed_cores(&result, operands + first_core, count);
  keep(soups, &result);
  bl_soup_clear(&mould);
  bl_soup_clear(&slab);
  return done;
}

bool bl_grain_cut(const BlGrain *grain, const BlChamber *chamber, GArray *soups, const BlJob *job,
                  BlError *error) {
  if (!grain->mesh)
    return cut_shape(grain, chamber, soups, job, error);
  if (bl_part_chose(grain->mesh, "role", "surface"))
    return bl_grain_cut_from_surface(grain, chamber, soups, job, error);
  bool core = bl_part_chose(grain->mesh, "role", "core");
  size_t count = grain->surface->shells->len;
  g_autofree BlSoup *bodies = bodies_of_mesh(grain, core ? BL_SURFACE_BURNING : BL_SURFACE_VOID);
  if (core)
    bl_cast_round_cores(grain, chamber, (double[]){grain->head, grain->aft}, BL_SURFACE_BURNING, bodies,
                        count, soups, job);
  for (size_t i = 0; i < count; i++) {
    if (core)
      bl_soup_clear(&bodies[i]);
    trim_to_ends(grain, &bodies[i], job);
    keep(soups, &bodies[i]);
  }
  return bl_job_check(job, error);
}
