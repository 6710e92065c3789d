/* The basis is kept in weighted units. Classical Gram-Schmidt needs only two sums over the ranks a step. */
#include "flow/matrix.h"

#include <string.h>

enum { MOST = FLOW_MOST_KRYLOV_STEPS };

typedef struct {
  double columns[MOST][MOST + 1]; /* of the Hessenberg matrix, made triangular */
  double cosines[MOST], sines[MOST], right[MOST + 1];
} Reduced;

static double *vector_at(const FlowKrylov *krylov, int index) {
  return krylov->space + index * krylov->room;
}

static double dot(const double *a, const double *b, size_t length) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (size_t i = 0; i < length; i++)
    sum += a[i] * b[i];
  return sum;
}

static void add_scaled(double *restrict sum, double factor, const double *restrict vector, size_t length) {
  for (size_t i = 0; i < length; i++)
    sum[i] += factor * vector[i];
}

static double normalise(double *vector, size_t length) {
  double norm = sqrt(flow_sum(dot(vector, vector, length))), scale = norm > 0 ? 1 / norm : 0;
  for (size_t i = 0; i < length; i++)
    vector[i] *= scale;
  return norm;
}

static void precondition(const FlowKrylov *krylov, const double *weighted, double *x) {
  double *plain = vector_at(krylov, krylov->most_steps + 1);
  for (size_t i = 0; i < krylov->length; i++)
    plain[i] = weighted[i] / krylov->weights[i];
  krylov->precondition(krylov->data, plain, x);
}

static void extend(const FlowKrylov *krylov, int step, double *column) {
  double *next = vector_at(krylov, step + 1), *x = vector_at(krylov, krylov->most_steps + 2);
  precondition(krylov, vector_at(krylov, step), x);
  krylov->multiply(krylov->data, x, next);
  for (size_t i = 0; i < krylov->length; i++)
    next[i] *= krylov->weights[i];
  for (int k = 0; k <= step; k++)
    column[k] = dot(next, vector_at(krylov, k), krylov->length);
  flow_sum_all(column, (size_t)step + 1);
  for (int k = 0; k <= step; k++)
    add_scaled(next, -column[k], vector_at(krylov, k), krylov->length);
  column[step + 1] = normalise(next, krylov->length);
}

static void rotate(Reduced *reduced, int step) {
  double *column = reduced->columns[step];
  for (int k = 0; k < step; k++) {
    double upper = reduced->cosines[k] * column[k] + reduced->sines[k] * column[k + 1];
    column[k + 1] = reduced->cosines[k] * column[k + 1] - reduced->sines[k] * column[k];
    column[k] = upper;
  }
  double length = hypot(column[step], column[step + 1]);
  reduced->cosines[step] = column[step] / length;
  reduced->sines[step] = column[step + 1] / length;
  column[step] = length;
  reduced->right[step + 1] = -reduced->sines[step] * reduced->right[step];
  reduced->right[step] *= reduced->cosines[step];
}

static void combine(const FlowKrylov *krylov, Reduced *reduced, int count, double *x) {
  double *sum = memset(vector_at(krylov, count), 0, krylov->length * sizeof(double));
  for (int k = count; k-- > 0;) {
    double share = reduced->right[k] / reduced->columns[k][k];
    for (int i = 0; i < k; i++)
      reduced->right[i] -= share * reduced->columns[k][i];
    add_scaled(sum, share, vector_at(krylov, k), krylov->length);
  }
  precondition(krylov, sum, x);
}

double flow_krylov_solve(const FlowKrylov *krylov, const double *right, double *x, long *steps) {
  Reduced reduced = {0};
  for (size_t i = 0; i < krylov->length; i++)
    krylov->space[i] = right[i] * krylov->weights[i];
  double first = reduced.right[0] = normalise(krylov->space, krylov->length);
  int count = 0;
  for (; count < krylov->most_steps && fabs(reduced.right[count]) > krylov->tolerance * first; count++) {
    extend(krylov, count, reduced.columns[count]);
    rotate(&reduced, count);
  }
  combine(krylov, &reduced, count, x);
  *steps += count;
  return first > 0 ? fabs(reduced.right[count]) / first : 0;
}
