#include "plot/flow-slices.h"

#include "plot/flow-contour.h"

/* A field does not say where an inhibited face crosses a cell, so such a cell is drawn whole if this share of
 * it is gas. */
#define LEAST_GAS 0.4
/* In lengths of the motor. */
#define TOLERANCE 1e-7

/* The plane of the burning surface in a cell; its normal is zero if there is none. */
typedef struct {
  BlVec origin, into_gas;
} Wall;

struct BlFlowSlicer {
  const BlFlowField *field;
  GArray *rings;
  Wall *walls; /* of each cell */
  double length;
};

/* A whole cell: the radii at its head and aft ends, between two angles. */
typedef struct {
  double head, aft, inner[2], outer[2], from, to, gas;
} Cell;

/* A slice in the making. */
typedef struct {
  GArray *polygons, *cells; /* BlPolygon, and the size_t of each one's cell */
} Slice;

static Cell cell_at(const BlFlowField *field, size_t index) {
  const double *row = bl_flow_field_row(field, BL_FLOW_OUTLINES, index),
               *angles = row + BL_FLOW_OUTLINE_ANGLES;
  return (Cell){row[0],    row[2],    {row[1], row[3]},          {row[7], row[5]},
                angles[0], angles[1], row[BL_FLOW_OUTLINE_SHARE]};
}

static BlVec polar(double radius, double angle, double z) {
  return (BlVec){radius * cos(angle), radius * sin(angle), z};
}

static double radius_at(const Cell *cell, const double ends[2], double z) {
  return ends[0] + (ends[1] - ends[0]) * (z - cell->head) / (cell->aft - cell->head);
}

/* Its inner and outer sides are chords, not arcs. */
static bool holds(const Cell *cell, BlVec point) {
  if (!(point.z >= cell->head && point.z <= cell->aft))
    return false;
  double half = (cell->to - cell->from) / 2;
  BlVec spoke = polar(1, cell->from + half, 0);
  double radius = bl_vec_dot(point, spoke) / cos(half);
  return fabs(bl_vec_cross(spoke, point).z) <= radius * sin(half) &&
         radius >= radius_at(cell, cell->inner, point.z) && radius <= radius_at(cell, cell->outer, point.z);
}

/* The gas's centre lies on its side of both the wall and the cell's centre. The further one is the surer. */
static Wall facing_gas(const BlFlowField *field, size_t index, Wall plane) {
  const double *values = bl_flow_field_row(field, BL_FLOW_CELLS, index);
  Cell cell = cell_at(field, index);
  BlVec centre = polar((cell.inner[0] + cell.inner[1] + cell.outer[0] + cell.outer[1]) / 4,
                       (cell.from + cell.to) / 2, (cell.head + cell.aft) / 2);
  BlVec gas = polar(values[BL_FLOW_R], values[BL_FLOW_ANGLE], values[BL_FLOW_X]);
  double side = bl_vec_dot(bl_vec_sub(gas, cell.gas < 0.5 ? centre : plane.origin), plane.into_gas);
  return (Wall){plane.origin, bl_vec_scale(plane.into_gas, copysign(1, side))};
}

static int compare_heights(const void *a, const void *b) {
  double first = ((const Wall *)a)->origin.z, second = ((const Wall *)b)->origin.z;
  return (first > second) - (first < second);
}

static GArray *planes_by_height(const GArray *surface) {
  GArray *planes = g_array_sized_new(FALSE, FALSE, sizeof(Wall), surface->len);
  for (guint i = 0; i < surface->len; i++) {
    const BlPolygon *facet = &g_array_index(surface, BlPolygon, i);
    g_array_append_val(planes, ((Wall){bl_polygon_middle(facet), bl_vec_unit(bl_polygon_area(facet))}));
  }
  g_array_sort(planes, compare_heights);
  return planes;
}

/* Borrowed; NULL if none lies in the cell. */
static const Wall *plane_in(const GArray *planes, const Cell *cell) {
  const Wall *all = (const Wall *)(void *)planes->data;
  size_t first = 0;
  for (size_t end = planes->len; first < end;) {
    size_t middle = (first + end) / 2;
    if (all[middle].origin.z < cell->head)
      first = middle + 1;
    else
      end = middle;
  }
  for (size_t i = first; i < planes->len && all[i].origin.z <= cell->aft; i++)
    if (holds(cell, all[i].origin))
      return all + i;
  return NULL;
}

BlFlowSlicer *bl_flow_slicer_new(const BlFlowField *field, const GArray *surface) {
  size_t count = bl_flow_field_rows(field, BL_FLOW_CELLS);
  BlFlowSlicer slicer = {field, bl_flow_rings(field), g_new0(Wall, count), bl_flow_extent(field).x};
  g_autoptr(GArray) planes = planes_by_height(surface);
  for (size_t i = 0; i < count; i++) {
    Cell cell = cell_at(field, i);
    const Wall *plane = cell.gas < 1 ? plane_in(planes, &cell) : NULL;
    if (plane)
      slicer.walls[i] = facing_gas(field, i, *plane);
  }
  return g_memdup2(&slicer, sizeof slicer);
}

void bl_flow_slicer_free(BlFlowSlicer *slicer) {
  g_array_unref(slicer->rings);
  g_free(slicer->walls);
  g_free(slicer);
}

/* The wall is read from just inside the cell, as it may step at either end. */
static BlPolygon within_case(const BlFlowSlicer *slicer, BlPolygon polygon) {
  double middle = bl_polygon_middle(&polygon).z;
  for (BlCorner *corner = polygon.corners; corner < polygon.corners + polygon.count; corner++) {
    BlVec at = corner->at;
    BlRing ring;
    double radius = hypot(at.x, at.y);
    if (bl_ring_at(slicer->rings, at.z + 1e-6 * (middle - at.z), &ring) && radius > ring.inner)
      corner->at = (BlVec){at.x * ring.inner / radius, at.y * ring.inner / radius, at.z};
  }
  return polygon;
}

static BlPolygon within_gas(const BlFlowSlicer *slicer, size_t index, const BlPolygon *whole) {
  Wall wall = slicer->walls[index];
  BlPolygon inside = within_case(slicer, *whole);
  if (bl_vec_length(wall.into_gas) > 0)
    return bl_polygon_clipped(&inside, wall.origin, wall.into_gas);
  double room = bl_vec_length(bl_polygon_area(&inside)) / bl_vec_length(bl_polygon_area(whole));
  return cell_at(slicer->field, index).gas >= LEAST_GAS * room ? inside : (BlPolygon){0};
}

static Slice slice_new(void) {
  return (Slice){g_array_new(FALSE, FALSE, sizeof(BlPolygon)), g_array_new(FALSE, FALSE, sizeof(size_t))};
}

static void add_cell(Slice *slice, const BlFlowSlicer *slicer, size_t index, BlFlowValue value,
                     const BlVec points[4]) {
  BlPolygon polygon = bl_polygon(points, 4, bl_flow_field_row(slicer->field, BL_FLOW_CELLS, index)[value]);
  g_array_append_val(slice->polygons, polygon);
  g_array_append_val(slice->cells, index);
}

/* Takes the slice. Cells are smoothed while they are whole, and so still share their corners. */
static GArray *finished(const BlFlowSlicer *slicer, Slice slice) {
  g_autoptr(GArray) cells = slice.cells;
  bl_polygons_smooth(slice.polygons, TOLERANCE * slicer->length);
  for (guint i = 0; i < cells->len; i++) {
    BlPolygon *polygon = &g_array_index(slice.polygons, BlPolygon, i);
    *polygon = within_gas(slicer, g_array_index(cells, size_t, i), polygon);
  }
  return slice.polygons;
}

GArray *bl_flow_slice_across(const BlFlowSlicer *slicer, BlFlowValue value, double z) {
  Slice slice = slice_new();
  for (size_t i = 0; i < bl_flow_field_rows(slicer->field, BL_FLOW_CELLS); i++) {
    Cell cell = cell_at(slicer->field, i);
    if (!(z >= cell.head && z < cell.aft))
      continue;
    double inner = radius_at(&cell, cell.inner, z), outer = radius_at(&cell, cell.outer, z);
    add_cell(&slice, slicer, i, value,
             (BlVec[]){polar(outer, cell.from, z), polar(outer, cell.to, z), polar(inner, cell.to, z),
                       polar(inner, cell.from, z)});
  }
  return finished(slicer, slice);
}

GArray *bl_flow_slice_along(const BlFlowSlicer *slicer, BlFlowValue value, double angle) {
  Slice slice = slice_new();
  for (size_t i = 0; i < bl_flow_field_rows(slicer->field, BL_FLOW_CELLS); i++) {
    Cell cell = cell_at(slicer->field, i);
    if (angle >= cell.from && angle < cell.to)
      add_cell(&slice, slicer, i, value,
               (BlVec[]){polar(cell.inner[0], angle, cell.head), polar(cell.inner[1], angle, cell.aft),
                         polar(cell.outer[1], angle, cell.aft), polar(cell.outer[0], angle, cell.head)});
  }
  return finished(slicer, slice);
}
