/* A narrow-band level set on a grid: phi_t + F |grad phi| = 0, with Godunov's flux (Cavallini 3.4, 3.7).
 *
 * phi is the grid's web field less `burnt`. The web field solves the equation exactly for a uniform rate, so
 * the scheme's error on it is known, and is taken out: only the effect of uneven burning is approximated. */
#pragma once

#include "burnback/grid.h"

/* Lines are handled this many nodes at a time, and have at least as many. */
enum { BL_LEVEL_SET_RUN = 16 };

/* Rings of one line. */
typedef struct {
  uint32_t first, end;
} BlSpan;

/* The arrays hold a value for each node, plane after plane. */
typedef struct {
  const BlGrid *grid;
  int order;       /* 1, or 2 for ENO differences with Heun's method */
  bool balanced;   /* whether to take the known error out; if not, `web` may be any level-set function */
  double band;     /* nodes further than this from the front just follow the rate; it widens as needed */
  double shortest; /* `burnt` is differenced over at least this, so that thin cells do not limit the step */
  float *web;      /* the grid's, raised far beyond the wall so that it is never upwind there */
  float *burnt;
  float *stretch; /* |grad phi| over its first value; as of the last bl_level_set_measure() */
  float *paces;   /* each node's depth over that of its plane; or NULL for 1 */
  float *first_gradient, *scratch;
  double *plain;        /* `burnt` outside the band, for each grain of each plane */
  BlSpan *spans;        /* the rings of each line that lie in the band */
  uint32_t (*turns)[5]; /* each spoke between two neighbours on either side */
} BlLevelSet;

/* The grid must outlive it. */
BlLevelSet bl_level_set_new(const BlGrid *grid, int order);
void bl_level_set_clear(BlLevelSet *set);

/* `depths` holds one for each grain of each plane. */
void bl_level_set_advance(BlLevelSet *set, const double *depths, size_t grain_count);
void bl_level_set_measure(BlLevelSet *set);

/* |grad (web - burnt)| in one plane, over a span of each spoke, or all of it if `spans` is NULL. */
void bl_level_set_gradients(const BlLevelSet *set, const float *burnt, size_t plane, const BlSpan *spans,
                            float *gradients);
