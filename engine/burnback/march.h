/* Second-order fast marching on a polar grid: |grad T| = slowness (Sethian; Toker 2.2). */
#pragma once

#include "burnback/grid.h"

typedef enum { BL_NODE_OUTSIDE, BL_NODE_WAITING, BL_NODE_KNOWN } BlNodeState;

/* The arrays hold a value for each node, plane after plane. */
typedef struct {
  const BlGrid *grid;
  uint8_t *state;        /* BlNodeState; nodes that the front reaches become known */
  double *time;          /* given for the known nodes */
  const float *slowness; /* NULL for 1 */
  float *source;         /* carried along with the front; may be NULL */
} BlMarch;

/* False if cancelled. */
bool bl_march(const BlMarch *march, const BlJob *job);

/* The node `by` steps away in direction 0 (outward), 1 (round) or 2 (aft), and how far that is; or SIZE_MAX.
 */
size_t bl_march_neighbour(const BlGrid *grid, size_t node, int direction, int by, double *distance);
