/* From a body's triangles to its tables. */
#include "burnback/body.h"

#include "core/i18n.h"
#include "core/parallel.h"

/* Cells across the web are for a body that needs only a 2D grid, and for one that needs a 3D grid. */
static const struct {
  double cells_2d, cells_3d, most_nodes;
  double symmetry_tolerance; /* as a fraction of the radius */
  int bins;
} qualities[] = {
    [BL_QUALITY_DRAFT] = {40, 24, 6e4, 6e-3, 64},
    [BL_QUALITY_NORMAL] = {96, 56, 7e5, 3e-3, 160},
    [BL_QUALITY_FINE] = {256, 150, 8e6, 3e-4, 320},
};

typedef struct {
  BlSolid solid;
  BlSymmetry symmetry;
  double thickness; /* of the web, roughly */
  bool online;
  bool marching, shadowed;
  const BlJob *job;
} Plan;

static BlGrid empty_grid(const Plan *plan, double step) {
  return bl_grid_new(plan->symmetry, plan->solid.least_radius, plan->solid.most_radius, step);
}

static bool fill_grid(Plan *plan, BlGrid *grid) {
  double step = grid->ring_step;
  /* Like the error within a plane, that between planes falls with the square of the step. */
  BlSpacing spacing = {plan->solid.volume * step * step / plan->thickness / 100,
                       plan->marching && !plan->solid.prism ? 3 * step : INFINITY, !plan->marching};
  bool shadowed = false, done = bl_planes_fill(&plan->solid, grid, spacing, &shadowed, plan->job);
  plan->shadowed |= shadowed;
  return done;
}

/* The step that keeps the grid within its count of nodes. A coarse trial tells how many planes it needs. */
static double choose_step(Plan *plan, BlQuality quality) {
  const double coarser = 4;
  /* On-line, a prism soon stops being one. */
  bool flat = plan->symmetry.fold == 0 || (plan->solid.prism && !plan->online);
  double step = plan->thickness / (flat ? qualities[quality].cells_2d : qualities[quality].cells_3d);
  double most = qualities[quality].most_nodes / (plan->marching ? 2 : 1);
  BlGrid grid = empty_grid(plan, step);
  double size = (double)bl_grid_plane_size(&grid);
  if (plan->solid.prism)
    return step * sqrt(MAX(1, (plan->online ? 100 : 32) * size / most));
  if (plan->marching)
    return step * pow(MAX(1, size * plan->solid.length / (2 * step) / most), flat ? 0.5 : 1.0 / 3);
  if (flat && size * plan->solid.length / step < 20 * most)
    return step;
  step *= sqrt(MAX(1, 16 * size / most));
  size = MIN(size, most / 16);
  grid = empty_grid(plan, coarser * step);
  fill_grid(plan, &grid);
  /* A slab's error goes with the cube of its length. */
  double nodes = size * (double)grid.plane_count * pow(coarser, 2.0 / 3);
  bl_grid_clear(&grid);
  return step * pow(MAX(1, nodes / most), flat ? 0.6 : 0.375);
}

static void light_plane(void *data, size_t index) {
  const BlSolid *solid = ((void **)data)[0];
  const BlGrid *grid = ((void **)data)[1];
  bl_voids_apply(solid, grid, &grid->planes[index], 0, grid->spokes);
}

static bool fill_field(Plan *plan, BlQuality quality, BlGrid *grid, BlError *error) {
  plan->marching = bl_solid_rate_varies(&plan->solid);
  bl_voids_light(&plan->solid, NULL);
  for (bool settled = false; !settled;) {
    double step = choose_step(plan, quality);
    bl_grid_clear(grid);
    *grid = empty_grid(plan, step);
    if ((plan->marching || !plan->shadowed) && !fill_grid(plan, grid))
      return bl_job_check(plan->job, error);
    /* Marching needs closer planes, so a shadow means starting again. */
    settled = plan->marching || !plan->shadowed;
    plan->marching |= plan->shadowed;
  }
  if (!plan->marching)
    return true;
  if (!bl_arrival_correct(&plan->solid, grid, plan->shadowed, plan->job, error))
    return false;
  bl_voids_light(&plan->solid, grid);
  return bl_parallel_for(plan->job, grid->plane_count, light_plane, (void *[]){&plan->solid, grid}) ||
         bl_job_check(plan->job, error);
}

static bool burn_back(BlBodyBurn *burn, Plan *plan, const BlBodyOptions *options, BlError *error) {
  const BlSolid *solid = &plan->solid;
  plan->thickness = MIN(solid->most_radius - solid->least_radius, 8 * solid->volume / solid->whole_area);
  plan->symmetry = (BlSymmetry){1};
  if (options->use_symmetry)
    plan->symmetry = bl_symmetry_find(
        solid,
        MIN(qualities[options->quality].symmetry_tolerance * solid->most_radius, 0.02 * plan->thickness),
        plan->job);
  if (!fill_field(plan, options->quality, &burn->grid, error))
    return false;
  BlMeasures measures = {options->row_count, qualities[options->quality].bins,
                         bl_grid_greatest_web(&burn->grid)};
  if (!(measures.web > 0))
    return bl_fail(error, BL_ERROR_INPUT,
                   _("the propellant is too thin for the burnback grid; raise the quality"));
  bool done = bl_measure(&burn->grid, false, &measures, plan->job) &&
              bl_body_calibrate(burn, solid, &measures, plan->job);
  if (done)
    burn->tables = bl_tables_new(&measures, plan->symmetry);
  bl_measures_clear(&measures);
  return done || bl_job_check(plan->job, error);
}

BlBodyBurn *bl_body_burn_new(BlSoup soup, const BlBodyOptions *options, const BlJob *job, BlError *error) {
  Plan plan = {bl_solid_new(soup, options->rates, options->grain_count, !options->online, job),
               .online = options->online, .job = job};
  BlBodyBurn *burn = g_atomic_rc_box_new0(BlBodyBurn);
  burn->first_area = plan.solid.burning_area;
  burn->grain_count = options->grain_count;
  bool done = bl_job_check(job, error);
  if (done && burn->first_area <= 0)
    done =
        bl_fail(error, BL_ERROR_INPUT,
                _("none of its surface burns; free an end, or click a face in the 3D view to make it burn"));
  if (!done || !burn_back(burn, &plan, options, error))
    g_clear_pointer(&burn, bl_body_burn_unref);
  bl_solid_clear(&plan.solid);
  return burn;
}

BlBodyBurn *bl_body_burn_ref(const BlBodyBurn *burn) {
  return g_atomic_rc_box_acquire((BlBodyBurn *)burn);
}

static void clear(void *data) {
  BlBodyBurn *burn = data;
  bl_grid_clear(&burn->grid);
  bl_tables_clear(&burn->tables);
}

void bl_body_burn_unref(BlBodyBurn *burn) {
  if (burn)
    g_atomic_rc_box_release_full(burn, clear);
}
