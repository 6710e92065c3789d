/* One rank's share of the gas, as cells and the faces between them. Blocks, levels, cuts and the dimension
 * are all settled here: a face between levels is the finer cell's, so whatever crosses it is conserved. */
#pragma once

#include "flow/forest.h"
#include "flow/ranks.h"

typedef struct {
  FlowPlace place;
  BlVec centre;
  double volume, hoop, fraction; /* as in FlowCut */
  double surface;                /* of all its faces */
} FlowCell;

typedef struct {
  int cells[2]; /* the normal points from the first to the second */
  int axis;
  double area;
  BlVec normal;
  BlVec reach[2];   /* from each cell's centre to the face's */
  BlVec weights[2]; /* in each cell's gradient, of the second value less the first */
} FlowFace;

/* Sides 0 to 5 are the low and high end of each axis. */
enum { FLOW_SIDE_HEAD, FLOW_SIDE_AFT, FLOW_SIDE_INNER, FLOW_SIDE_OUTER, FLOW_SIDE_CUT = 6 };

/* A face with gas on one side only. */
typedef struct {
  int cell, side;
  double area, span; /* as in FlowOpening */
  BlVec normal;      /* out of the gas */
  BlVec centre;
  double distance; /* from the cell's centre, along the normal */
  bool mirror;     /* set by the mesh's user, before flow_mesh_weigh() */
  BlVec weight;    /* of a mirror image's value less the cell's */
} FlowRim;

typedef struct {
  int dimension;
  bool polar; /* as in FlowDomain */
  int count;  /* this rank's cells, in order along x */
  int total;  /* with the copies of their neighbours on other ranks */
  int face_count, rim_count;
  FlowCell *cells;
  FlowFace *faces;
  FlowRim *rims;
  FlowHalo *halo;
} FlowMesh;

/* With `drained`, gas that has no path to the aft side is left out. Collective. */
FlowMesh *flow_mesh_new(const FlowDomain *domain, const FlowPlan *plan, bool drained);
void flow_mesh_free(FlowMesh *mesh);

/* Fills the weights of a least-squares gradient. */
void flow_mesh_weigh(FlowMesh *mesh);
/* The sorted keys of all ranks' cells that have no path to the aft side. Collective. */
GArray *flow_mesh_find_pockets(const FlowMesh *mesh);

/* Between its cells' centres, along its normal; but never so little that a skew face couples them stiffly. */
static inline double flow_face_spacing(const FlowFace *face) {
  BlVec across = bl_vec_sub(face->reach[0], face->reach[1]);
  double along = bl_vec_dot(across, face->normal), least = 0.1 * bl_vec_length(across);
  return along > least ? along : least;
}

/* The cell's place along x, in cells of level 0. */
static inline int flow_cell_slab(const FlowCell *cell) {
  return cell->place.at[0] >> cell->place.level;
}
