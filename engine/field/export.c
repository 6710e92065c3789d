#include <burnline/flow-field.h>
#include <burnline/writer.h>

#include "formats/vtk.h"

enum { VTK_POLYGON = 7, VTK_HEXAHEDRON = 12 };

/* Each cell has points of its own. The burning surface's polygons follow the cells. */
typedef struct {
  const BlFlowField *field;
  size_t cells, count;
  GArray *points;
  gint32 *ends;
  FILE *stream;
} Grid;

static void add_new_point(GArray *points, bool first, BlVec point) {
  if (first || bl_vec_distance(point, g_array_index(points, BlVec, points->len - 1)) > 0)
    g_array_append_val(points, point);
}

static void add_points(const Grid *grid, size_t item) {
  bool solid = item < grid->cells && bl_flow_field_is_3d(grid->field);
  const double *row = item < grid->cells
                          ? bl_flow_field_row(grid->field, BL_FLOW_OUTLINES, item)
                          : bl_flow_field_row(grid->field, BL_FLOW_SURFACE, item - grid->cells);
  for (size_t i = 0; solid && i < 8; i++) {
    double radius = row[2 * (i % 4) + 1], angle = row[BL_FLOW_OUTLINE_ANGLES + i / 4];
    add_new_point(grid->points, true, (BlVec){row[2 * (i % 4)], radius * cos(angle), radius * sin(angle)});
  }
  for (size_t i = 0; !solid && i < BL_FLOW_CORNERS; i++)
    add_new_point(grid->points, i == 0,
                  item < grid->cells ? (BlVec){row[2 * i], row[2 * i + 1]}
                                     : (BlVec){row[3 * i], row[3 * i + 1], row[3 * i + 2]});
}

static void write_shapes(const Grid *grid) {
  g_autofree gint32 *numbers = g_new(gint32, grid->points->len + 1);
  g_autofree guint8 *types = g_new(guint8, grid->count + 1);
  for (guint i = 0; i < grid->points->len; i++)
    numbers[i] = (gint32)i;
  for (size_t i = 0; i < grid->count; i++)
    types[i] = i < grid->cells && bl_flow_field_is_3d(grid->field) ? VTK_HEXAHEDRON : VTK_POLYGON;
  fputs("<Points>\n", grid->stream);
  bl_vtk_array(grid->stream, "points", "Float64", 3, grid->points->data, grid->points->len * sizeof(BlVec));
  fputs("</Points>\n<Cells>\n", grid->stream);
  bl_vtk_array(grid->stream, "connectivity", "Int32", 1, numbers, grid->points->len * sizeof(gint32));
  bl_vtk_array(grid->stream, "offsets", "Int32", 1, grid->ends, grid->count * sizeof(gint32));
  bl_vtk_array(grid->stream, "types", "UInt8", 1, types, grid->count);
  fputs("</Cells>\n", grid->stream);
}

/* From a column of the cells' `table` and one of the surface; either may be -1 for zeros. */
static void write_column(const Grid *grid, const char *name, BlFlowTable table, int of_cells,
                         int of_surface) {
  g_autofree double *values = g_new0(double, grid->count + 1);
  for (size_t i = 0; of_cells >= 0 && i < grid->cells; i++)
    values[i] = bl_flow_field_row(grid->field, table, i)[of_cells];
  for (size_t i = grid->cells; of_surface >= 0 && i < grid->count; i++)
    values[i] = bl_flow_field_row(grid->field, BL_FLOW_SURFACE, i - grid->cells)[of_surface];
  bl_vtk_array(grid->stream, name, "Float64", 1, values, grid->count * sizeof(double));
}

static void write_velocities(const Grid *grid) {
  g_autofree BlVec *velocities = g_new0(BlVec, grid->count + 1);
  for (size_t c = 0; c < grid->cells; c++) {
    const double *row = bl_flow_field_row(grid->field, BL_FLOW_CELLS, c);
    double cosine = cos(row[BL_FLOW_ANGLE]), sine = sin(row[BL_FLOW_ANGLE]);
    velocities[c] = (BlVec){row[BL_FLOW_AXIAL_SPEED],
                            row[BL_FLOW_RADIAL_SPEED] * cosine - row[BL_FLOW_SWIRL_SPEED] * sine,
                            row[BL_FLOW_RADIAL_SPEED] * sine + row[BL_FLOW_SWIRL_SPEED] * cosine};
  }
  bl_vtk_array(grid->stream, "velocity_m_s", "Float64", 3, velocities, grid->count * sizeof(BlVec));
}

static void write_values(const Grid *grid) {
  fputs("<CellData Scalars=\"mach\" Vectors=\"velocity_m_s\">\n", grid->stream);
  for (BlFlowValue value = BL_FLOW_MACH; value < BL_FLOW_VALUE_COUNT; value++)
    write_column(grid, bl_flow_table_output(BL_FLOW_CELLS, value)->name, BL_FLOW_CELLS, (int)value,
                 value == BL_FLOW_PRESSURE ? BL_FLOW_SURFACE_PRESSURE : -1);
  if (bl_flow_field_is_3d(grid->field)) {
    write_column(grid, "gas_share", BL_FLOW_OUTLINES, BL_FLOW_OUTLINE_SHARE, -1);
    write_column(grid, "burn_rate_m_s", BL_FLOW_CELLS, -1, BL_FLOW_SURFACE_RATE);
  }
  write_velocities(grid);
  fputs("</CellData>\n", grid->stream);
}

bool bl_flow_field_write_vtk(const BlFlowField *field, const char *path, BlError *error) {
  BlWriter *writer = bl_writer_open(path, error);
  if (!writer)
    return false;
  size_t cells = bl_flow_field_rows(field, BL_FLOW_CELLS),
         count = cells + bl_flow_field_rows(field, BL_FLOW_SURFACE);
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(BlVec));
  g_autofree gint32 *ends = g_new(gint32, count + 1);
  Grid grid = {field, cells, count, points, ends, bl_writer_stream(writer)};
  for (size_t i = 0; i < count; i++) {
    add_points(&grid, i);
    ends[i] = (gint32)points->len;
  }
  bl_vtk_begin(grid.stream, "UnstructuredGrid");
  fprintf(grid.stream, "<UnstructuredGrid>\n<Piece NumberOfPoints=\"%u\" NumberOfCells=\"%zu\">\n",
          points->len, count);
  write_shapes(&grid);
  write_values(&grid);
  fputs("</Piece>\n", grid.stream);
  bl_vtk_end(grid.stream, "UnstructuredGrid");
  return bl_writer_commit(writer, error);
}

bool bl_flow_field_write_csv(const BlFlowField *field, BlFlowTable table, BlCsv *csv, BlError *error) {
  const BlOutput *columns = bl_flow_table_output(table, 0);
  size_t width = bl_flow_table_width(table);
  for (size_t i = 0; i < width; i++)
    bl_csv_heading(csv, columns[i].name, columns[i].quantity);
  bl_csv_end_row(csv);
  for (size_t row = 0; row < bl_flow_field_rows(field, table); row++) {
    for (size_t i = 0; i < width; i++)
      bl_csv_number(csv, bl_flow_field_row(field, table, row)[i], columns[i].quantity);
    bl_csv_end_row(csv);
  }
  return bl_csv_commit(csv, error);
}
