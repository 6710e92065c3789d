#include "burnback/simplex.h"

#include <glib.h>
#include <stdbool.h>

/* Kuhn's division: the six ways from corner 0 to corner 7 along the edges. */
static const int middle_corners[BL_CELL_TETRAHEDRA][2] = {{1, 3}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}};

/* A tetrahedron's volume goes with the radius at which its way steps round the axis. */
void bl_cell_volumes(double inner, double outer, double part, double *volumes) {
  static const bool outward_first[BL_CELL_TETRAHEDRA] = {true, true, false, false, true, false};
  for (int i = 0; i < BL_CELL_TETRAHEDRA; i++)
    volumes[i] = part * 2 * G_PI * (outward_first[i] ? outer : inner) * (outer - inner) / BL_CELL_TETRAHEDRA;
}

typedef struct {
  int first, last;
  double *left;
} Knots;

static inline void order(double *low, double *high) {
  double least = MIN(*low, *high);
  *high = MAX(*low, *high);
  *low = least;
}

/* The share below a level is that of Bloechl, Jepsen and Andersen 1994, appendix A. */
static inline void add_tetrahedron(Knots knots, double volume, double a, double b, double c, double d) {
  order(&a, &b);
  order(&c, &d);
  order(&a, &c);
  order(&b, &d);
  order(&b, &c);
  int k = knots.first;
  for (; k <= knots.last && k <= a; k++)
    knots.left[k] += volume;
  if (k <= knots.last && k < b)
    for (double scale = volume / ((b - a) * (c - a) * (d - a)); k <= knots.last && k < b; k++)
      knots.left[k] += volume - scale * (k - a) * (k - a) * (k - a);
  if (k <= knots.last && k < c) {
    double scale = volume / ((c - a) * (d - a)), cubic = (c - a + d - b) / ((c - b) * (d - b));
    for (; k <= knots.last && k < c; k++)
      knots.left[k] +=
          volume - scale * ((b - a) * (b - a) + (k - b) * (3 * (k - a) - cubic * (k - b) * (k - b)));
  }
  if (k <= knots.last && k < d)
    for (double scale = volume / ((d - a) * (d - b) * (d - c)); k <= knots.last && k < d; k++)
      knots.left[k] += scale * (d - k) * (d - k) * (d - k);
}

/* Where the wall cuts the edge from one corner to another: how far along, and the web there. */
typedef struct {
  double share, web;
} Cut;

static Cut cut_edge(const BlCell *cell, int from, int to) {
  double share = cell->wall[from] / ((double)cell->wall[from] - cell->wall[to]);
  return (Cut){share, cell->web[from] + share * (cell->web[to] - cell->web[from])};
}

static void add_tip(Knots knots, double volume, const BlCell *cell, int tip, const int *base) {
  Cut p = cut_edge(cell, tip, base[0]), q = cut_edge(cell, tip, base[1]), r = cut_edge(cell, tip, base[2]);
  add_tetrahedron(knots, volume * p.share * q.share * r.share, cell->web[tip], p.web, q.web, r.web);
}

static void add_clipped(Knots knots, double volume, const BlCell *cell, const int *corners) {
  int in[4] = {0}, out[4] = {0}, ins = 0, outs = 0;
  for (int i = 0; i < 4; i++)
    *(cell->wall[corners[i]] < 0 ? &in[ins++] : &out[outs++]) = corners[i];
  const float *web = cell->web;
  if (ins >= 3)
    add_tetrahedron(knots, volume, web[corners[0]], web[corners[1]], web[corners[2]], web[corners[3]]);
  if (ins == 3)
    add_tip(knots, -volume, cell, out[0], in);
  if (ins == 1)
    add_tip(knots, volume, cell, in[0], out);
  if (ins != 2)
    return;
  Cut ac = cut_edge(cell, in[0], out[0]), ad = cut_edge(cell, in[0], out[1]);
  Cut bc = cut_edge(cell, in[1], out[0]), bd = cut_edge(cell, in[1], out[1]);
  add_tetrahedron(knots, volume * ac.share * ad.share * (1 - bd.share), web[in[0]], ac.web, ad.web, bd.web);
  add_tetrahedron(knots, volume * ac.share * (1 - bc.share) * bd.share, web[in[0]], ac.web, bc.web, bd.web);
  add_tetrahedron(knots, volume * bc.share * bd.share, web[in[0]], web[in[1]], bc.web, bd.web);
}

void bl_cell_add_left(const BlCell *cell, const double *volumes, int first, int last, double *left) {
  Knots knots = {first, last, left};
  bool whole = true;
  for (int i = 0; i < BL_CELL_CORNERS; i++)
    whole &= cell->wall[i] < 0;
  for (int i = 0; i < BL_CELL_TETRAHEDRA; i++) {
    const int corners[] = {0, middle_corners[i][0], middle_corners[i][1], 7};
    if (whole)
      add_tetrahedron(knots, volumes[i], cell->web[0], cell->web[corners[1]], cell->web[corners[2]],
                      cell->web[7]);
    else
      add_clipped(knots, volumes[i], cell, corners);
  }
}
