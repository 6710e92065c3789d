/* Looking values up in sorted tables. */
#pragma once

#include <stddef.h>

/* The interval [xs[i], xs[i + 1]] that holds x, or the nearest one. `share`, if not NULL, receives x's place
 * in it, from 0 to 1. With fewer than two entries both are 0. */
size_t bl_table_locate(const double *xs, size_t count, double x, double *share);

/* Linear interpolation, held beyond the ends. */
double bl_table_at(const double *xs, const double *ys, size_t count, double x);
/* The same over pairs x0, y0, x1, y1... */
double bl_pairs_at(const double *pairs, size_t rows, double x);

/* For qsort(). */
int bl_compare_doubles(const void *a, const void *b);
