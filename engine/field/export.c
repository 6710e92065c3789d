#include <burnline/flow-field.h>
#include <burnline/writer.h>

#include "formats/vtk.h"

enum { VTK_POLYGON = 7 };

static void write_polygons(const BlFlowField *field, const GArray *points, const gint32 *ends, FILE *stream) {
  size_t cells = bl_flow_field_rows(field, BL_FLOW_CELLS);
  g_autofree gint32 *numbers = g_new(gint32, points->len + 1);
  g_autofree guint8 *types = g_new(guint8, cells + 1);
  for (guint i = 0; i < points->len; i++)
    numbers[i] = (gint32)i;
  memset(types, VTK_POLYGON, cells);
  fputs("<Points>\n", stream);
  bl_vtk_array(stream, "points", "Float64", 3, points->data, points->len * sizeof(BlVec));
  fputs("</Points>\n<Cells>\n", stream);
  bl_vtk_array(stream, "connectivity", "Int32", 1, numbers, points->len * sizeof(gint32));
  bl_vtk_array(stream, "offsets", "Int32", 1, ends, cells * sizeof(gint32));
  bl_vtk_array(stream, "types", "UInt8", 1, types, cells);
  fputs("</Cells>\n", stream);
}

static void write_values(const BlFlowField *field, FILE *stream) {
  size_t cells = bl_flow_field_rows(field, BL_FLOW_CELLS);
  g_autofree double *values = g_new(double, 3 * cells + 1);
  fputs("<CellData Scalars=\"mach\" Vectors=\"velocity_m_s\">\n", stream);
  for (BlFlowValue value = BL_FLOW_MACH; value < BL_FLOW_VALUE_COUNT; value++) {
    for (size_t c = 0; c < cells; c++)
      values[c] = bl_flow_field_row(field, BL_FLOW_CELLS, c)[value];
    bl_vtk_array(stream, bl_flow_table_output(BL_FLOW_CELLS, value)->name, "Float64", 1, values,
                 cells * sizeof(double));
  }
  for (size_t i = 0; i < 3 * cells; i++)
    values[i] = i % 3 < 2 ? bl_flow_field_row(field, BL_FLOW_CELLS, i / 3)[BL_FLOW_AXIAL_SPEED + i % 3] : 0;
  bl_vtk_array(stream, "velocity_m_s", "Float64", 3, values, 3 * cells * sizeof(double));
  fputs("</CellData>\n", stream);
}

static void add_corners(GArray *points, const double *outline) {
  for (size_t i = 0; i < (size_t)2 * BL_FLOW_CORNERS; i += 2)
    if (i == 0 || outline[i] != outline[i - 2] || outline[i + 1] != outline[i - 1])
      g_array_append_val(points, ((BlVec){outline[i], outline[i + 1], 0}));
}

bool bl_flow_field_write_vtk(const BlFlowField *field, const char *path, BlError *error) {
  size_t cells = bl_flow_field_rows(field, BL_FLOW_CELLS);
  g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(BlVec));
  g_autofree gint32 *ends = g_new(gint32, cells + 1);
  for (size_t c = 0; c < cells; c++) {
    add_corners(points, bl_flow_field_row(field, BL_FLOW_OUTLINES, c));
    ends[c] = (gint32)points->len;
  }
  BlWriter *writer = bl_writer_open(path, error);
  if (!writer)
    return false;
  FILE *stream = bl_writer_stream(writer);
  bl_vtk_begin(stream, "UnstructuredGrid");
  fprintf(stream, "<UnstructuredGrid>\n<Piece NumberOfPoints=\"%u\" NumberOfCells=\"%zu\">\n", points->len,
          cells);
  write_polygons(field, points, ends, stream);
  write_values(field, stream);
  fputs("</Piece>\n", stream);
  bl_vtk_end(stream, "UnstructuredGrid");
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
