#include "core/table.h"

static size_t locate(const double *xs, size_t stride, size_t count, double x, double *share) {
  size_t low = 0, high = count > 0 ? count - 1 : 0;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    if (xs[middle * stride] <= x)
      low = middle;
    else
      high = middle;
  }
  if (share) {
    double span = high > low ? xs[high * stride] - xs[low * stride] : 0;
    double place = span > 0 ? (x - xs[low * stride]) / span : 0;
    *share = place < 0 ? 0 : place > 1 ? 1 : place;
  }
  return low;
}

static double interpolate(const double *xs, const double *ys, size_t stride, size_t count, double x) {
  double share = 0;
  const double *y = ys + locate(xs, stride, count, x, &share) * stride;
  return share > 0 ? y[0] + share * (y[stride] - y[0]) : y[0];
}

size_t bl_table_locate(const double *xs, size_t count, double x, double *share) {
  return locate(xs, 1, count, x, share);
}

double bl_table_at(const double *xs, const double *ys, size_t count, double x) {
  return interpolate(xs, ys, 1, count, x);
}

double bl_pairs_at(const double *pairs, size_t rows, double x) {
  return interpolate(pairs, pairs + 1, 2, rows, x);
}

int bl_compare_doubles(const void *a, const void *b) {
  double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}
