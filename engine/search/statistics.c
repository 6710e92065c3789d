#include "search/statistics.h"

#include "core/table.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

double bl_sorted_quantile(const double *sorted, size_t count, double share) {
  if (count == 0)
    return NAN;
  double place = share * (double)(count - 1);
  size_t below = (size_t)place, above = MIN(below + 1, count - 1);
  return sorted[below] + (place - (double)below) * (sorted[above] - sorted[below]);
}

double bl_median(const double *values, size_t count) {
  if (count == 0)
    return NAN;
  g_autofree double *sorted = g_memdup2(values, count * sizeof(double));
  qsort(sorted, count, sizeof(double), bl_compare_doubles);
  return bl_sorted_quantile(sorted, count, 0.5);
}

/* Gauss-Jordan elimination, which needs no pivoting for such a matrix. */
bool bl_invert(double *matrix, size_t size) {
  for (size_t k = 0; k < size; k++) {
    double *row = matrix + k * size, pivot = row[k];
    if (!(pivot > 0))
      return false;
    row[k] = 1;
    for (size_t j = 0; j < size; j++)
      row[j] /= pivot;
    for (double *other = matrix; other < matrix + size * size; other += size) {
      if (other == row)
        continue;
      double factor = other[k];
      other[k] = 0;
      for (size_t j = 0; j < size; j++)
        other[j] -= factor * row[j];
    }
  }
  return true;
}

/* SplitMix64's finaliser. A study's results depend on it, so it never changes. */
static uint64_t mix(uint64_t word) {
  word += 0x9e3779b97f4a7c15U;
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9U;
  word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
  return word ^ (word >> 31);
}

double bl_random_uniform(uint64_t seed, uint64_t row, uint64_t draw) {
  return ldexp((double)(mix(mix(mix(seed) + row) + draw) >> 12) + 0.5, -52);
}

/* Box and Muller. */
double bl_random_normal(uint64_t seed, uint64_t row, uint64_t draw) {
  return sqrt(-2 * log(bl_random_uniform(seed, row, draw))) *
         cos(2 * G_PI * bl_random_uniform(seed, row, ~draw));
}

double bl_round_digits(double value, int digits) {
  char format[16], text[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%dg", digits);
  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
}
