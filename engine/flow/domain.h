/* The space that a flow fills: a mapped grid, less whatever solid a level set cuts out of it.
 * x is the first axis of the grid, and the motor's axis. In 2D, z is zero. */
#pragma once

#include <burnline/flow-field.h>
#include <stdbool.h>
#include <stdint.h>

enum { FLOW_BLOCK = BL_FLOW_BLOCK, FLOW_MOST_LEVEL = 6 };

typedef struct {
  int dimension;
  bool axisymmetric; /* y is the radius, and areas and volumes are for one radian */
  bool ring;         /* the last axis bends round to close on itself */
  int cells[3];      /* of level 0: multiples of FLOW_BLOCK, or 1 on an axis that is not used */
  /* Of level 0, x slowest. Finer nodes are multilinear between them, so the levels nest exactly. */
  const BlVec *nodes;
  /* Positive in the solid. `index` counts cells of level 0. May be NULL. */
  double (*solid)(const void *data, const double *index, BlVec point);
  const void *data;
  double least_cut; /* the least share of an edge that is left to the gas */
  bool polar;       /* in 3D, the cells with index[1] = 0 are wedges that meet on the x axis */
} FlowDomain;

/* A cell or a block, counted in those of its own level. */
typedef struct {
  int level, at[3];
} FlowPlace;

static inline uint64_t flow_place_key(FlowPlace place) {
  const uint64_t span = 1U << 19; /* of the last two axes; the first has 8 times as much */
  return (((uint64_t)place.level * 8 * span + (uint64_t)place.at[0]) * span + (uint64_t)place.at[1]) * span +
         (uint64_t)place.at[2];
}

static inline FlowPlace flow_key_place(uint64_t key) {
  return (FlowPlace){(int)(key >> 60),
                     {(int)(key >> 38 & 0x3fffff), (int)(key >> 19 & 0x7ffff), (int)(key & 0x7ffff)}};
}

static inline FlowPlace flow_place_parent(FlowPlace place) {
  return (FlowPlace){place.level - 1, {place.at[0] / 2, place.at[1] / 2, place.at[2] / 2}};
}

/* Bit k of `child` chooses the upper half of axis k. */
static inline FlowPlace flow_place_child(FlowPlace place, int child) {
  return (FlowPlace){
      place.level + 1,
      {2 * place.at[0] + (child & 1), 2 * place.at[1] + (child >> 1 & 1), 2 * place.at[2] + (child >> 2)}};
}

static inline FlowPlace flow_place_block(FlowPlace cell) {
  return (FlowPlace){cell.level, {cell.at[0] / FLOW_BLOCK, cell.at[1] / FLOW_BLOCK, cell.at[2] / FLOW_BLOCK}};
}

static inline int flow_block_size(int dimension) {
  return FLOW_BLOCK * FLOW_BLOCK * (dimension == 3 ? FLOW_BLOCK : 1);
}

static inline FlowPlace flow_block_cell(FlowPlace block, int cell) {
  return (FlowPlace){block.level,
                     {FLOW_BLOCK * block.at[0] + cell % FLOW_BLOCK,
                      FLOW_BLOCK * block.at[1] + cell / FLOW_BLOCK % FLOW_BLOCK,
                      FLOW_BLOCK * block.at[2] + cell / (FLOW_BLOCK * FLOW_BLOCK)}};
}

/* For qsort() and bsearch(), over keys or anything that starts with one. */
int flow_compare_keys(const void *a, const void *b);

BlVec flow_domain_point(const FlowDomain *domain, const double *index);

/* The part of a face that is open to gas. */
typedef struct {
  BlVec area; /* out of the cell; zero where it is closed */
  BlVec centre;
  double span; /* its size without the radius of an axisymmetric domain */
} FlowOpening;

enum { FLOW_MOST_CHORDS = 12 };

/* The gas in one cell. */
typedef struct {
  double volume; /* zero in the solid */
  double hoop;   /* the area on which pressure pushes outward in an axisymmetric domain */
  double fraction;
  BlVec centre;
  FlowOpening faces[6]; /* the low and high face of each axis */
  BlVec wall_centre;
  /* Where the wall meets the faces. In 2D each is one point, given twice. */
  BlVec chords[FLOW_MOST_CHORDS][2];
  int chord_count;
} FlowCut;

FlowCut flow_domain_cut(const FlowDomain *domain, FlowPlace cell);
/* In 2D, fills up to six corners of the gas in a cell, anticlockwise, and returns how many. */
int flow_domain_outline(const FlowDomain *domain, FlowPlace cell, BlVec *points);
/* In 3D, fills up to `most` corners of the wall in a cell, in order, and returns how many. */
int flow_domain_wall(const FlowDomain *domain, FlowPlace cell, BlVec *points, int most);
/* How many of a block's nodes lie in the gas, as a share of them all. */
double flow_domain_gas_share(const FlowDomain *domain, FlowPlace block);
