/* Outlines of a sampled field, by marching squares. */
#pragma once

#include <cairo.h>
#include <stddef.h>

typedef struct {
  const double *x, *y; /* where each column and row lies in the drawing */
  size_t columns, rows;
  const float *values; /* [row * columns + column] */
} BlContourGrid;

/* Adds closed outlines of the region where the value is above `level` to the path. Where that region meets
 * the grid's rim, they follow the rim. */
void bl_contour_path(cairo_t *cr, const BlContourGrid *grid, double level);
