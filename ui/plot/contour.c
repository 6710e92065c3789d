#include "plot/contour.h"

#include <glib.h>
#include <stdbool.h>

/* A point of the grid, or of a ring of points round it that count as outside. */
typedef struct {
  ptrdiff_t column, row;
} Node;

typedef struct {
  const BlContourGrid *grid;
  float level;
  bool *walked; /* for each node, whether an outline has passed on its left */
} Tracer;

static bool on_grid(const BlContourGrid *grid, Node node) {
  return (size_t)node.column < grid->columns && (size_t)node.row < grid->rows;
}

static size_t index_of(const BlContourGrid *grid, Node node) {
  return (size_t)node.row * grid->columns + (size_t)node.column;
}

static bool inside(const Tracer *tracer, Node node) {
  return on_grid(tracer->grid, node) && tracer->grid->values[index_of(tracer->grid, node)] > tracer->level;
}

static void add_crossing(const Tracer *tracer, cairo_t *cr, Node in, Node out) {
  const BlContourGrid *grid = tracer->grid;
  double x = grid->x[in.column], y = grid->y[in.row];
  if (on_grid(grid, out)) {
    double high = grid->values[index_of(grid, in)], low = grid->values[index_of(grid, out)];
    double share = (high - tracer->level) / (high - low);
    share = share >= 0 && share <= 1 ? share : 0;
    x += share * (grid->x[out.column] - x);
    y += share * (grid->y[out.row] - y);
  }
  cairo_line_to(cr, x, y);
}

/* Steps from one crossed edge to the next with the inside always on the same hand, so that holes run the
 * other way round. Inside nodes that touch only diagonally are kept apart. */
static void trace(const Tracer *tracer, cairo_t *cr, Node start) {
  Node in = start, out = {start.column - 1, start.row};
  cairo_new_sub_path(cr);
  do {
    if (out.column < in.column)
      tracer->walked[index_of(tracer->grid, in)] = true;
    add_crossing(tracer, cr, in, out);
    Node ahead = {in.row - out.row, out.column - in.column};
    Node past_in = {in.column + ahead.column, in.row + ahead.row};
    Node past_out = {out.column + ahead.column, out.row + ahead.row};
    if (!inside(tracer, past_in)) {
      out = past_in;
    } else if (inside(tracer, past_out)) {
      in = past_out;
    } else {
      in = past_in;
      out = past_out;
    }
  } while (in.column != start.column || in.row != start.row || out.column != start.column - 1);
  cairo_close_path(cr);
}

void bl_contour_path(cairo_t *cr, const BlContourGrid *grid, double level) {
  g_autofree bool *walked = g_new0(bool, grid->columns * grid->rows);
  Tracer tracer = {grid, (float)level, walked};
  for (Node node = {0, 0}; (size_t)node.row < grid->rows; node.row++) {
    bool was_inside = false;
    for (node.column = 0; (size_t)node.column < grid->columns; node.column++) {
      bool is_inside = inside(&tracer, node);
      if (is_inside && !was_inside && !walked[index_of(grid, node)])
        trace(&tracer, cr, node);
      was_inside = is_inside;
    }
  }
}
