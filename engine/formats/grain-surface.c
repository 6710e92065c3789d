/* Marching cubes, without a table. Each face of a cell cuts its own corners of propellant off, by a rule that
 * depends on that face alone; the cuts chain into loops. Neighbours therefore agree on every edge, and the
 * surface is closed. Bits 0, 1 and 2 of a corner's number are its x, y and z. */
#include "formats/grain-grid.h"

#include "core/i18n.h"

/* An edge is numbered by its two corners, as 8 * lower + higher. */
enum { EDGE_NUMBERS = 64, MOST_LOOP = 12 };

/* Keeps crossings on different edges apart, even in single precision. */
static const double CORNER_CLEARANCE = 0.01;

/* Anticlockwise, seen from outside the cell. */
static const int FACES[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};

typedef struct {
  const BlGrainGrid *grid;
  double scale;
  GArray *corners;
  size_t at[3];
  float burnt[8], wall[8]; /* both are negative in propellant */
  unsigned inside;
} Cell;

static void load_corners(Cell *cell) {
  const BlGrainGrid *grid = cell->grid;
  cell->inside = 0;
  for (size_t c = 0; c < 8; c++) {
    size_t i = cell->at[0] + (c & 1), j = cell->at[1] + (c >> 1 & 1), k = cell->at[2] + (c >> 2);
    BlFieldSample sample = grid->samples[(k * grid->size[1] + j) * grid->size[0] + i];
    cell->burnt[c] = grid->plane_webs[k] - sample.web;
    cell->wall[c] = sample.wall;
    cell->inside |= (unsigned)(cell->burnt[c] < 0 && cell->wall[c] < 0) << c;
  }
}

static bool is_inside(const Cell *cell, int corner) {
  return cell->inside >> corner & 1;
}

static int edge_number(const int *face, int side) {
  int a = face[side % 4], b = face[(side + 1) % 4];
  return 8 * MIN(a, b) + MAX(a, b);
}

/* From each edge where a face's rim enters propellant, to the edge where it next leaves. */
static void link_edges(const Cell *cell, int *next) {
  for (size_t f = 0; f < G_N_ELEMENTS(FACES); f++)
    for (int side = 0; side < 4; side++) {
      if (is_inside(cell, FACES[f][side]) || !is_inside(cell, FACES[f][(side + 1) % 4]))
        continue;
      int exit = side + 1;
      while (is_inside(cell, FACES[f][(exit + 1) % 4]))
        exit++;
      next[edge_number(FACES[f], side)] = edge_number(FACES[f], exit);
    }
}

static double share_to_zero(double inner, double outer) {
  return outer >= 0 && isfinite(inner) ? inner / (inner - outer) : 1;
}

/* The two fields are interpolated apart, since their maximum has a kink where the surfaces meet. */
static BlVec crossing(const Cell *cell, int edge) {
  int in = is_inside(cell, edge / 8) ? edge / 8 : edge % 8, out = edge / 8 + edge % 8 - in;
  double share =
      MIN(share_to_zero(cell->burnt[in], cell->burnt[out]), share_to_zero(cell->wall[in], cell->wall[out]));
  share = CLAMP(share, CORNER_CLEARANCE, 1 - CORNER_CLEARANCE);
  double p[3];
  for (int axis = 0; axis < 3; axis++) {
    int from = in >> axis & 1, to = out >> axis & 1;
    double index = (double)(cell->at[axis] + (size_t)from) + share * (to - from);
    p[axis] = cell->scale * (cell->grid->origin[axis] + index * cell->grid->spacing[axis]);
  }
  return (BlVec){p[0], p[1], p[2]};
}

static void add_triangle(const Cell *cell, BlVec a, BlVec b, BlVec c) {
  const float corners[] = {a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z};
  g_array_append_vals(cell->corners, corners, G_N_ELEMENTS(corners));
}

/* A long loop may cross one face twice. A fan from its middle then keeps its diagonals off that face. */
static void fill_loop(const Cell *cell, const BlVec *loop, int count) {
  if (count < 6) {
    for (int i = 2; i < count; i++)
      add_triangle(cell, loop[0], loop[i - 1], loop[i]);
    return;
  }
  BlVec middle = {0};
  for (int i = 0; i < count; i++)
    middle = bl_vec_step(middle, 1.0 / count, loop[i]);
  for (int i = 0; i < count; i++)
    add_triangle(cell, middle, loop[i], loop[(i + 1) % count]);
}

static void march_cell(Cell *cell) {
  load_corners(cell);
  if (cell->inside == 0 || cell->inside == 0xff)
    return;
  int next[EDGE_NUMBERS] = {0};
  link_edges(cell, next);
  for (int start = 1; start < EDGE_NUMBERS; start++) {
    BlVec loop[MOST_LOOP];
    int count = 0;
    for (int edge = start, after = 0; (after = next[edge]); edge = after) {
      loop[count++] = crossing(cell, edge);
      next[edge] = 0;
    }
    fill_loop(cell, loop, count);
  }
}

BlMesh *bl_grain_grid_surface(const BlGrainGrid *grid, double scale, BlError *error) {
  Cell cell = {grid, scale, g_array_new(FALSE, FALSE, sizeof(float))};
  for (cell.at[2] = 0; cell.at[2] + 1 < grid->size[2]; cell.at[2]++)
    for (cell.at[1] = 0; cell.at[1] + 1 < grid->size[1]; cell.at[1]++)
      for (cell.at[0] = 0; cell.at[0] + 1 < grid->size[0]; cell.at[0]++)
        march_cell(&cell);
  size_t triangles = cell.corners->len / 9;
  BlMesh *mesh = bl_mesh_new((float *)g_array_free(cell.corners, FALSE), triangles, error);
  if (triangles == 0)
    bl_fail(error, BL_ERROR_INPUT, _("no propellant is left at that moment; choose an earlier one"));
  return mesh;
}
