/* How much of a grid cell is left at each web. The cell is six tetrahedra, in each of which web and wall
 * distance are linear, so the answer is an exact cubic. */
#pragma once

#include <stddef.h>

enum { BL_CELL_CORNERS = 8, BL_CELL_TETRAHEDRA = 6 };

/* Corner c is outward if c & 1, further round if c & 2, and aft if c & 4. */
typedef struct {
  float web[BL_CELL_CORNERS], wall[BL_CELL_CORNERS];
} BlCell;

/* The volumes of the tetrahedra of a cell between two radii, times `part`, for unit length and the whole
 * circle. Three have the first one's volume, and three the last one's. */
void bl_cell_volumes(double inner, double outer, double part, double *volumes);

/* Adds to left[k], for k from `first` to `last`, the volume whose web is more than k; webs are in units of
 * the table's step. */
void bl_cell_add_left(const BlCell *cell, const double *volumes, int first, int last, double *left);
