/* One body of propellant, prepared for distance queries, and the stages that fill its arrival field. */
#pragma once

#include "burnback/grid.h"
#include "geometry/tree.h"

/* How fast one grain of a body burns, against the body's first. The tables are borrowed pairs. */
typedef struct {
  double ratio;
  double z_head; /* where the axial table starts */
  const double *radial, *axial;
  size_t radial_rows, axial_rows;
} BlGrainRate;

double bl_grain_rate_at(const BlGrainRate *rate, double radius, double z);

typedef struct {
  BlTree *tree;
  BlBox bounds;
  uint32_t shell;
  double web;    /* at which it lights */
  double source; /* z of the place where the front that lights it started */
} BlVoid;

typedef struct {
  BlSoup soup; /* z from 0; grains counted from the body's first */
  const BlGrainRate *rates;
  size_t grain_count;
  double length, least_radius, most_radius, volume, burning_area, whole_area;
  bool flat_wall[2], flat_burns[2]; /* as in BlGrid */
  bool prism;                       /* nothing changes along it, apart from such ends */
  double nudge;                     /* how far from a flat face a plane is probed */
  /* Those flat ends are in no tree, since the grid's own ends stand for them. */
  BlTree *burning, *inhibited, *hollow, *bond;
  GArray *voids; /* BlVoid */
} BlSolid;

/* Takes the soup, and borrows the rates. With `part_ends`, a prism's burning ends are left out of its field.
 */
BlSolid bl_solid_new(BlSoup soup, const BlGrainRate *rates, size_t grain_count, bool part_ends,
                     const BlJob *job);
void bl_solid_clear(BlSolid *solid);
/* The tree that holds a triangle; NULL for a flat end that is left out. */
const BlTree *bl_solid_tree_of(const BlSolid *solid, const BlTriangle *triangle);
bool bl_solid_rate_varies(const BlSolid *solid);

/* The highest symmetry that the surface keeps to within `tolerance`. */
BlSymmetry bl_symmetry_find(const BlSolid *solid, double tolerance, const BlJob *job);

/* ---- Straight distances ---- */

/* Fills some spokes of a plane with the values at `z`, a hair from the plane's own. True if it saw an
 * inhibitor in a straight path. */
bool bl_distance_fill(const BlSolid *solid, const BlGrid *grid, BlPlane *plane, double z, size_t first_spoke,
                      size_t spokes);
/* Whether an inhibitor lies between a point and the burning point that is nearest to it. */
bool bl_distance_is_shadowed(const BlSolid *solid, const BlGrid *grid, BlVec point, BlVec nearest);

typedef struct {
  double tolerance; /* of a slab's web error, integrated over its volume, m4 */
  double longest;   /* slab */
  bool light_voids;
} BlSpacing;

/* Chooses the planes and fills them. `shadowed` is set if the front must turn round an inhibitor. False if
 * cancelled. */
bool bl_planes_fill(const BlSolid *solid, BlGrid *grid, BlSpacing spacing, bool *shadowed, const BlJob *job);

/* ---- Voids ---- */

/* The caller frees the array. */
GArray *bl_voids_find(const BlSoup *soup);
/* Works out when each void lights: from the grid if it is not NULL, or else from straight distances. */
void bl_voids_light(BlSolid *solid, const BlGrid *grid);
/* Lowers the webs of some spokes to those of the fronts from the voids. */
void bl_voids_apply(const BlSolid *solid, const BlGrid *grid, BlPlane *plane, size_t first_spoke,
                    size_t spokes);

/* ---- Curved paths ---- */

/* Corrects straight distances for inhibitors and for a rate that varies. Fails if cancelled, or if the front
 * cannot reach some propellant. */
bool bl_arrival_correct(const BlSolid *solid, BlGrid *grid, bool shadowed, const BlJob *job, BlError *error);
