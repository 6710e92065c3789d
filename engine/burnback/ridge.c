#include "burnback/ridge.h"

enum { MOST_PARTS = 12 };

/* Coordinates run from 0 to 1 across the slab's cell: outward, round and aft. Webs are in bins. */
typedef struct {
  float at_origin[BL_CELL_CORNERS], slope[3][BL_CELL_CORNERS];
} Planes;

static bool is_measured(const BlGrid *grid, const BlPlane *plane, size_t node) {
  return plane->wall[node] < 0.8 * grid->band;
}

static const BlPlane *plane_beyond(const BlGrid *grid, const BlPlane *plane, int side) {
  for (size_t next = plane - grid->planes + side; next < grid->plane_count; next += side)
    if (grid->planes[next].z != plane->z)
      return &grid->planes[next];
  return NULL;
}

/* Each slope is taken on the corner's far side from the cell, away from the ridge. */
static void touch_corner(const BlSlice *slice, size_t spoke, size_t ring, int c, float scale,
                         Planes *planes) {
  const BlGrid *grid = slice->grid;
  const BlPlane *plane = c & 4 ? slice->b : slice->a, *across = c & 4 ? slice->a : slice->b;
  size_t stride = slice->stride, i = ring + (c & 1) * stride,
         j = grid->spokes > 1 && c & 2 ? spoke + stride : spoke;
  size_t node = j * grid->rings + i, outer_ring = c & 1 ? i + 1 : i - 1;
  size_t outer_node = bl_grid_next_spoke(grid, j, c & 2 ? 1 : -1) * grid->rings + i;
  const BlPlane *outer_plane = plane_beyond(grid, plane, c & 4 ? 1 : -1);
  float web = plane->web[node], inward[3];
  inward[0] = outer_ring < grid->rings && is_measured(grid, plane, node - i + outer_ring)
                  ? (web - plane->web[node - i + outer_ring]) * (float)stride
                  : plane->web[c & 1 ? node - stride : node + stride] - web;
  inward[1] = is_measured(grid, plane, outer_node) ? (web - plane->web[outer_node]) * (float)stride : 0;
  inward[2] = across->web[node] - web;
  if (slice->row >= 0 && outer_plane && is_measured(grid, outer_plane, node))
    inward[2] =
        (web - outer_plane->web[node]) * (float)((across->z - plane->z) / (plane->z - outer_plane->z));
  planes->at_origin[c] = scale * web;
  for (int k = 0; k < 3; k++) {
    planes->slope[k][c] = scale * (c >> k & 1 ? -inward[k] : inward[k]);
    planes->at_origin[c] -= c >> k & 1 ? planes->slope[k][c] : 0;
  }
}

static float trilinear(const float *v, float x, float y, float z) {
  float a = v[0] + x * (v[1] - v[0]), b = v[2] + x * (v[3] - v[2]);
  float c = v[4] + x * (v[5] - v[4]), d = v[6] + x * (v[7] - v[6]);
  a += y * (b - a);
  return a + z * (c + y * (d - c) - a);
}

/* Enough parts along a direction that the web changes by about `step` in each. */
static int part_count(const BlCell *cell, int bit, float step) {
  float change = 0;
  for (int c = 0; c < BL_CELL_CORNERS; c++)
    change = MAX(change, fabsf(cell->web[c | bit] - cell->web[c & ~bit]));
  return (int)CLAMP(change / step + 0.7F, 1, MOST_PARTS);
}

typedef struct {
  int parts[3];
  float web[MOST_PARTS + 1][MOST_PARTS + 1][MOST_PARTS + 1],
      wall[MOST_PARTS + 1][MOST_PARTS + 1][MOST_PARTS + 1];
} Lattice;

static void fill_lattice(const BlSlice *slice, const BlCell *cell, const Planes *planes, Lattice *lattice) {
  for (int k = 0; k <= lattice->parts[2]; k++)
    for (int j = 0; j <= lattice->parts[1]; j++)
      for (int i = 0; i <= lattice->parts[0]; i++) {
        float x = (float)i / (float)lattice->parts[0], y = (float)j / (float)lattice->parts[1];
        float z = (float)k / (float)lattice->parts[2],
              along = (float)(slice->from + z * (slice->to - slice->from));
        float least = INFINITY;
        for (int c = 0; c < BL_CELL_CORNERS; c++)
          least = MIN(least, planes->at_origin[c] + x * planes->slope[0][c] + y * planes->slope[1][c] +
                                 along * planes->slope[2][c]);
        float straight = trilinear(cell->web, x, y, z);
        lattice->web[k][j][i] = MAX(least, straight);
        lattice->wall[k][j][i] = trilinear(cell->wall, x, y, z);
      }
}

void bl_ridge_add_left(const BlSlice *slice, size_t spoke, size_t ring, const BlCell *cell, double part,
                       int first, int last, double *left) {
  float scale = (float)(slice->measures->bin_count / slice->measures->web);
  double width = (double)slice->stride * slice->grid->ring_step;
  Planes planes;
  Lattice lattice;
  for (int c = 0; c < BL_CELL_CORNERS; c++)
    touch_corner(slice, spoke, ring, c, scale, &planes);
  for (int k = 0; k < 3; k++)
    lattice.parts[k] =
        part_count(cell, 1 << k, scale * (float)width / (bl_slice_is_flat(slice) ? 9.0F : 3.0F));
  fill_lattice(slice, cell, &planes, &lattice);
  for (int i = 0; i < lattice.parts[0]; i++) {
    double inner = bl_grid_radius(slice->grid, ring) + width * i / lattice.parts[0],
           volumes[BL_CELL_TETRAHEDRA];
    bl_cell_volumes(inner, inner + width / lattice.parts[0], part / (lattice.parts[1] * lattice.parts[2]),
                    volumes);
    for (int n = 0; n < lattice.parts[1] * lattice.parts[2]; n++) {
      int j = n % lattice.parts[1], k = n / lattice.parts[1];
      BlCell piece;
      for (int c = 0; c < BL_CELL_CORNERS; c++) {
        piece.web[c] = lattice.web[k + (c >> 2)][j + (c >> 1 & 1)][i + (c & 1)];
        piece.wall[c] = lattice.wall[k + (c >> 2)][j + (c >> 1 & 1)][i + (c & 1)];
      }
      bl_cell_add_left(&piece, volumes, first, last, left);
    }
  }
}
