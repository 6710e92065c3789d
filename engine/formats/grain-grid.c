#include "formats/grain-grid.h"

#include <burnline/files.h>

#include "core/table.h"
#include "formats/exports.h"

enum { MOST_POINTS = 32000000, MOST_PLANES_A_CELL = 6 };

static void find_webs(BlGrainGrid *grid, const BlExport *what) {
  bool timed = what->results && isnan(what->web);
  grid->field = timed ? bl_results_surface_field(what->results) : what->burnback;
  size_t stations = bl_burnback_station_count(grid->field);
  grid->middles = g_new(double, stations);
  grid->webs = g_new(double, stations);
  for (size_t i = 0; i < stations; i++) {
    grid->middles[i] = bl_station_middle(grid->field, i);
    grid->webs[i] = isnan(what->web) ? 0 : what->web;
  }
  if (timed)
    bl_results_surface_webs(what->results, bl_export_time(what), grid->webs);
}

/* The outermost points lie just outside the propellant, so its flat ends and its wall lose no corner. */
static void lay_out(BlGrainGrid *grid, size_t cells) {
  const BlAssembly *assembly = bl_burnback_assembly(grid->field);
  double head = INFINITY, aft = -INFINITY, radius = bl_assembly_radius(assembly);
  for (size_t i = 0; i < bl_assembly_grain_count(assembly); i++) {
    head = MIN(head, bl_assembly_grain(assembly, i).z_head);
    aft = MAX(aft, bl_assembly_grain(assembly, i).z_aft);
  }
  double most = MIN(MOST_PLANES_A_CELL * cells, MOST_POINTS / (cells * cells));
  size_t along = (size_t)CLAMP(ceil((aft - head) / (2 * radius) * cells), cells / 2.0, most);
  const double low[] = {-radius, -radius, head}, span[] = {2 * radius, 2 * radius, aft - head};
  const double overlap = 0.05; /* of a cell, by which the second point lies inside */
  for (size_t axis = 0; axis < 3; axis++) {
    size_t count = axis == 2 ? along : cells;
    grid->size[axis] = count + 3;
    grid->spacing[axis] = span[axis] / (count + 2 * overlap);
    grid->origin[axis] = low[axis] - (1 - overlap) * grid->spacing[axis];
  }
}

/* Far from a surface the field may understate a distance, so the margin is made gas beyond doubt. */
static void clear_margin(BlGrainGrid *grid) {
  size_t across = grid->size[0], planes = grid->size[2];
  for (size_t k = 0; k < planes; k++)
    for (size_t j = 0; j < across; j++) {
      bool whole_row = k == 0 || k + 1 == planes || j == 0 || j + 1 == across;
      BlFieldSample *row = grid->samples + (k * across + j) * across;
      for (size_t i = 0; i < across; i += whole_row ? 1 : across - 1)
        if (row[i].wall < 0 && row[i].web > grid->plane_webs[k])
          row[i].wall = (float)grid->spacing[0];
    }
}

bool bl_grain_grid_init(BlGrainGrid *grid, const BlExport *what, BlError *error) {
  *grid = (BlGrainGrid){0};
  find_webs(grid, what);
  lay_out(grid, (size_t)what->cells);
  size_t across = grid->size[0], planes = grid->size[2];
  grid->samples = g_try_new(BlFieldSample, across * across * planes);
  if (!grid->samples)
    return bl_fail(error, BL_ERROR_LIMIT, _("there is not enough memory; use fewer cells"));
  g_autofree double *z = g_new(double, planes);
  grid->plane_webs = g_new(float, planes);
  for (size_t k = 0; k < planes; k++) {
    z[k] = grid->origin[2] + k * grid->spacing[2];
    grid->plane_webs[k] = (float)bl_grain_grid_at(grid, grid->webs, z[k]);
  }
  if (!bl_burnback_sample_planes(grid->field, z, planes, across, -grid->origin[0], grid->samples, what->job))
    return bl_fail(error, BL_ERROR_CANCELLED, _("the export was stopped"));
  clear_margin(grid);
  return true;
}

void bl_grain_grid_clear(BlGrainGrid *grid) {
  g_free(grid->samples);
  g_free(grid->middles);
  g_free(grid->webs);
  g_free(grid->plane_webs);
}

double bl_grain_grid_at(const BlGrainGrid *grid, const double *values, double z) {
  return bl_table_at(grid->middles, values, bl_burnback_station_count(grid->field), z);
}

bool bl_write_grain_stl(const BlExport *what, const char *path, BlError *error) {
  const BlUnit *inch = bl_unit_find(BL_QUANTITY_LENGTH, "in"), *chosen = what->units.of[BL_QUANTITY_LENGTH];
  bool imperial = chosen == inch || chosen == bl_unit_find(BL_QUANTITY_LENGTH, "ft");
  const BlUnit *unit = imperial ? inch : bl_unit_find(BL_QUANTITY_LENGTH, "mm");
  g_autofree char *title = g_strconcat("Burnline grain, nozzle toward +z, UNITS=", unit->symbol, NULL);
  BlGrainGrid grid;
  BlMesh *mesh =
      bl_grain_grid_init(&grid, what, error) ? bl_grain_grid_surface(&grid, 1 / unit->factor, error) : NULL;
  bl_grain_grid_clear(&grid);
  bool done = mesh && bl_stl_write(mesh, title, path, error);
  bl_mesh_unref(mesh);
  return done;
}
