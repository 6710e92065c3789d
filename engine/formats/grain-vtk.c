/* The grain's field and surface for ParaView, in metres. */
#include <burnline/text.h>
#include <burnline/writer.h>

#include "formats/exports.h"
#include "formats/grain-grid.h"
#include "formats/mesh-pack.h"
#include "formats/vtk.h"

#include <string.h>

static void put_scalars(FILE *stream, const char *name, const float *values, size_t count) {
  bl_vtk_array(stream, name, "Float32", 1, values, count * sizeof(float));
}

static void put_triple(FILE *stream, const char *name, const double *values) {
  fprintf(stream, " %s=\"%s %s %s\"", name, bl_number_text(values[0], 0).text,
          bl_number_text(values[1], 0).text, bl_number_text(values[2], 0).text);
}

static void put_field_arrays(FILE *stream, const BlGrainGrid *grid) {
  size_t plane = grid->size[0] * grid->size[1], count = plane * grid->size[2];
  g_autofree float *values = g_new(float, count);
  /* Propellant that never burns would otherwise stretch ParaView's colour scale. */
  float most = (float)(2 * bl_burnback_web(grid->field));
  for (size_t i = 0; i < count; i++)
    values[i] = CLAMP(grid->samples[i].web, -most, most);
  put_scalars(stream, "web_m", values, count);
  for (size_t i = 0; i < count; i++)
    values[i] = CLAMP(grid->samples[i].wall, -most, most);
  put_scalars(stream, "wall_distance_m", values, count);
  for (size_t i = 0; i < count; i++)
    values[i] = MAX(values[i], MIN(grid->plane_webs[i / plane] - grid->samples[i].web, most));
  put_scalars(stream, "surface_distance_m", values, count);
}

static void put_field(FILE *stream, const BlGrainGrid *grid) {
  g_autofree char *extent =
      g_strdup_printf("0 %zu 0 %zu 0 %zu", grid->size[0] - 1, grid->size[1] - 1, grid->size[2] - 1);
  bl_vtk_begin(stream, "ImageData");
  fprintf(stream, "<ImageData WholeExtent=\"%s\"", extent);
  put_triple(stream, "Origin", grid->origin);
  put_triple(stream, "Spacing", grid->spacing);
  fprintf(stream, ">\n<Piece Extent=\"%s\">\n<PointData Scalars=\"web_m\">\n", extent);
  put_field_arrays(stream, grid);
  fputs("</PointData>\n</Piece>\n", stream);
  bl_vtk_end(stream, "ImageData");
}

bool bl_write_vti(const BlExport *what, const char *path, BlError *error) {
  BlGrainGrid grid;
  BlWriter *writer = bl_grain_grid_init(&grid, what, error) ? bl_writer_open(path, error) : NULL;
  if (writer)
    put_field(bl_writer_stream(writer), &grid);
  bl_grain_grid_clear(&grid);
  return writer && bl_writer_commit(writer, error);
}

static void put_surface_arrays(FILE *stream, const BlExport *what, const BlGrainGrid *grid,
                               const float *points, size_t count) {
  g_autofree float *values = g_new(float, count);
  for (size_t i = 0; i < count; i++) {
    const float *p = points + 3 * i;
    BlFieldSample sample = bl_burnback_sample(grid->field, (BlVec){p[0], p[1], p[2]});
    values[i] = bl_grain_grid_at(grid, grid->webs, p[2]) - sample.web > sample.wall;
  }
  put_scalars(stream, "burning", values, count);
  g_autofree double *stations = g_new(double, bl_burnback_station_count(what->burnback));
  for (BlProfile profile = 0; what->results && isnan(what->web) && profile < BL_PROFILE_COUNT; profile++) {
    bl_results_profile_at(what->results, profile, bl_export_time(what), stations);
    for (size_t i = 0; i < count; i++)
      values[i] = (float)bl_grain_grid_at(grid, stations, points[3 * i + 2]);
    put_scalars(stream, bl_profile_output(profile)->name, values, count);
  }
}

static void put_polygons(FILE *stream, const guint32 *vertex_of, size_t triangles) {
  g_autofree guint32 *ends = g_new(guint32, triangles);
  for (size_t i = 0; i < triangles; i++)
    ends[i] = 3 * (guint32)(i + 1);
  fputs("<Polys>\n", stream);
  bl_vtk_array(stream, "connectivity", "Int32", 1, vertex_of, 3 * triangles * sizeof *vertex_of);
  bl_vtk_array(stream, "offsets", "Int32", 1, ends, triangles * sizeof *ends);
  fputs("</Polys>\n", stream);
}

static void put_surface(FILE *stream, const BlExport *what, const BlGrainGrid *grid, const BlMesh *mesh) {
  size_t triangles = bl_mesh_triangle_count(mesh);
  g_autofree guint32 *vertex_of = g_new(guint32, 3 * triangles);
  size_t count = bl_mesh_number_vertices(mesh, vertex_of);
  g_autofree float *points = g_new0(float, 3 * count);
  for (size_t i = 0; i < 3 * triangles; i++)
    memcpy(points + (size_t)3 * vertex_of[i], bl_mesh_corners(mesh) + 3 * i, 3 * sizeof(float));
  bl_vtk_begin(stream, "PolyData");
  fprintf(stream, "<PolyData>\n<Piece NumberOfPoints=\"%zu\" NumberOfPolys=\"%zu\">\n", count, triangles);
  fputs("<PointData Scalars=\"burning\">\n", stream);
  put_surface_arrays(stream, what, grid, points, count);
  fputs("</PointData>\n<Points>\n", stream);
  bl_vtk_array(stream, "points", "Float32", 3, points, 3 * count * sizeof(float));
  fputs("</Points>\n", stream);
  put_polygons(stream, vertex_of, triangles);
  fputs("</Piece>\n", stream);
  bl_vtk_end(stream, "PolyData");
}

bool bl_write_vtp(const BlExport *what, const char *path, BlError *error) {
  BlGrainGrid grid;
  BlMesh *mesh = bl_grain_grid_init(&grid, what, error) ? bl_grain_grid_surface(&grid, 1, error) : NULL;
  BlWriter *writer = mesh ? bl_writer_open(path, error) : NULL;
  if (writer)
    put_surface(bl_writer_stream(writer), what, &grid, mesh);
  bl_mesh_unref(mesh);
  bl_grain_grid_clear(&grid);
  return writer && bl_writer_commit(writer, error);
}
