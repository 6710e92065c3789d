/* The little statistics and linear algebra that fits and studies share. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Half the width of a 95% interval, in standard deviations. */
#define BL_Z_95 1.959964

/* Interpolated, for `share` from 0 to 1. NAN if there are no values. */
double bl_sorted_quantile(const double *sorted, size_t count, double share);
double bl_median(const double *values, size_t count);

/* Inverts a symmetric matrix in place. False if it is not positive definite. */
bool bl_invert(double *matrix, size_t size);

/* Draws depend on their three numbers alone, so on no order of work. Uniform strictly between 0 and 1. */
double bl_random_uniform(uint64_t seed, uint64_t row, uint64_t draw);
double bl_random_normal(uint64_t seed, uint64_t row, uint64_t draw);

/* To `digits` significant figures, so that files hold short numbers. */
double bl_round_digits(double value, int digits);
