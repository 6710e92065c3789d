/* Cells where two fronts meet.
 *
 * Straight interpolation cuts the crest off the ridge between them, and the area then ripples each time the
 * ridge crosses a cell. Near a ridge the web is the least of the planes that touch it at the cell's corners,
 * so such a cell is divided, and filled from those planes. */
#pragma once

#include "burnback/measure.h"
#include "burnback/simplex.h"

/* In a prism or a solid of revolution, a ridge crosses all its cells at once. The ripple is then largest, and
 * finer parts are cheap. */
static inline bool bl_slice_is_flat(const BlSlice *slice) {
  return slice->row < 0 || slice->grid->spokes == 1;
}

/* Whether the web twists across the cell, as it does where a ridge runs through at a slant. */
static inline bool bl_cell_has_ridge(const BlCell *cell, float tolerance) {
  const float *w = cell->web;
  float twist = MAX(fabsf(w[0] - w[1] - w[2] + w[3]), fabsf(w[4] - w[5] - w[6] + w[7]));
  twist = MAX(twist, MAX(fabsf(w[0] - w[1] - w[4] + w[5]), fabsf(w[2] - w[3] - w[6] + w[7])));
  return MAX(twist, MAX(fabsf(w[0] - w[2] - w[4] + w[6]), fabsf(w[1] - w[3] - w[5] + w[7]))) > tolerance;
}

/* As bl_cell_add_left(), for the slice's cell at this spoke and ring. `part` is as for bl_cell_volumes(). */
void bl_ridge_add_left(const BlSlice *slice, size_t spoke, size_t ring, const BlCell *cell, double part,
                       int first, int last, double *left);
