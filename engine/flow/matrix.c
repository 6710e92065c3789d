#include "flow/matrix.h"

#include <string.h>

/* Calls an inline kernel with the block's size as a constant, so that its loops unroll. */
#define WITH_SIZE(matrix, kernel, ...)                                                                       \
  ((matrix)->size == 1   ? kernel(1, __VA_ARGS__)                                                            \
   : (matrix)->size == 4 ? kernel(4, __VA_ARGS__)                                                            \
                         : kernel(5, __VA_ARGS__))
#define KERNEL static inline __attribute__((always_inline)) void

/* 0 for an earlier cell, 1 for a later one, 2 for a copy. */
static int group_of(const FlowMesh *mesh, int row, int column) {
  return column >= mesh->count ? 2 : column > row;
}

static void lay_out(FlowMatrix *matrix) {
  const FlowMesh *mesh = matrix->mesh;
  g_autofree int *next = g_new0(int, 3 * (size_t)mesh->total + 1);
  for (int f = 0; f < mesh->face_count; f++)
    for (int s = 0; s < 2; s++)
      next[3 * mesh->faces[f].cells[s] + group_of(mesh, mesh->faces[f].cells[s], mesh->faces[f].cells[!s]) +
           1]++;
  for (int i = 0; i < 3 * mesh->total; i++)
    next[i + 1] += next[i];
  for (size_t c = 0; c < (size_t)mesh->total; c++) {
    matrix->uppers[c] = next[3 * c + 1];
    matrix->ghosts[c] = next[3 * c + 2];
    matrix->starts[c + 1] = next[3 * c + 3];
  }
  for (int f = 0; f < mesh->face_count; f++) {
    const int *cells = mesh->faces[f].cells;
    int *slots = matrix->slots[f];
    for (int s = 0; s < 2; s++) {
      slots[s] = next[3 * cells[s] + group_of(mesh, cells[s], cells[!s])]++;
      matrix->columns[slots[s]] = cells[!s];
    }
    matrix->opposites[slots[0]] = slots[1];
    matrix->opposites[slots[1]] = slots[0];
  }
}

FlowMatrix *flow_matrix_new(const FlowMesh *mesh, int size) {
  size_t cells = (size_t)mesh->total + 1, blocks = 2 * (size_t)mesh->face_count + 1,
         square = (size_t)size * size;
  FlowMatrix *matrix = g_new(FlowMatrix, 1);
  *matrix = (FlowMatrix){mesh,
                         size,
                         g_new0(int, cells),
                         g_new0(int, cells),
                         g_new0(int, cells),
                         g_new0(int, blocks),
                         g_new0(int, blocks),
                         g_malloc0_n(blocks, sizeof(int)),
                         g_new0(double, cells *square),
                         g_new0(double, blocks *square),
                         g_new0(double, cells *square)};
  lay_out(matrix);
  return matrix;
}

void flow_matrix_free(FlowMatrix *matrix) {
  if (!matrix)
    return;
  void *arrays[] = {matrix->starts, matrix->uppers,   matrix->ghosts, matrix->columns, matrix->opposites,
                    matrix->slots,  matrix->diagonal, matrix->blocks, matrix->pivots,  matrix};
  for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

KERNEL add_product(size_t n, const double *restrict block, const double *restrict x, double *restrict sum) {
  for (size_t i = 0; i < n; i++) {
    double row = 0;
    for (size_t j = 0; j < n; j++)
      row += block[i * n + j] * x[j];
    sum[i] += row;
  }
}

KERNEL add_row(size_t n, const FlowMatrix *matrix, int from, int to, const double *x, double *sum) {
  for (int k = from; k < to; k++)
    add_product(n, matrix->blocks + k * n * n, x + matrix->columns[k] * n, sum);
}

KERNEL multiply(size_t n, const FlowMatrix *matrix, const double *x, double *product) {
  for (int c = 0; c < matrix->mesh->count; c++) {
    double sum[FLOW_LARGEST_BLOCK] = {0};
    add_product(n, matrix->diagonal + c * n * n, x + c * n, sum);
    add_row(n, matrix, matrix->starts[c], matrix->starts[c + 1], x, sum);
    memcpy(product + c * n, sum, n * sizeof(double));
  }
}

void flow_matrix_multiply(const FlowMatrix *matrix, const double *x, double *product) {
  WITH_SIZE(matrix, multiply, matrix, x, product);
}

KERNEL swap_apart(size_t n, double *a, double *b, size_t stride) {
  for (size_t j = 0; j < n; j++) {
    double held = a[j * stride];
    a[j * stride] = b[j * stride];
    b[j * stride] = held;
  }
}

/* Gauss and Jordan's elimination. */
KERNEL invert(size_t n, double *a) {
  size_t chosen[FLOW_LARGEST_BLOCK];
  for (size_t k = 0; k < n; k++) {
    chosen[k] = k;
    for (size_t i = k + 1; i < n; i++)
      chosen[k] = fabs(a[i * n + k]) > fabs(a[chosen[k] * n + k]) ? i : chosen[k];
    swap_apart(n, a + k * n, a + chosen[k] * n, 1);
    double inverse = 1 / a[k * n + k];
    a[k * n + k] = 1;
    for (size_t j = 0; j < n; j++)
      a[k * n + j] *= inverse;
    for (size_t i = 0; i < n; i++) {
      if (i == k)
        continue;
      double factor = a[i * n + k];
      a[i * n + k] = 0;
      for (size_t j = 0; j < n; j++)
        a[i * n + j] -= factor * a[k * n + j];
    }
  }
  for (size_t k = n; k-- > 0;)
    swap_apart(n, a + k, a + chosen[k], n);
}

void flow_invert(double *block, int size) {
  invert((size_t)size, block);
}

KERNEL add_block_product(size_t n, double sign, const double *restrict a, const double *restrict b,
                         double *restrict sum) {
  for (size_t i = 0; i < n; i++)
    for (size_t k = 0; k < n; k++)
      for (size_t j = 0; j < n; j++)
        sum[i * n + j] += sign * a[i * n + k] * b[k * n + j];
}

KERNEL factor(size_t n, FlowMatrix *matrix) {
  for (int c = 0; c < matrix->mesh->count; c++) {
    double *pivot = memcpy(matrix->pivots + c * n * n, matrix->diagonal + c * n * n, n * n * sizeof(double));
    for (int k = matrix->starts[c]; k < matrix->uppers[c]; k++) {
      double scaled[FLOW_LARGEST_BLOCK * FLOW_LARGEST_BLOCK] = {0};
      add_block_product(n, 1, matrix->blocks + k * n * n, matrix->pivots + matrix->columns[k] * n * n,
                        scaled);
      add_block_product(n, -1, scaled, matrix->blocks + matrix->opposites[k] * n * n, pivot);
    }
    invert(n, pivot);
  }
}

void flow_matrix_factor(FlowMatrix *matrix) {
  WITH_SIZE(matrix, factor, matrix);
}

KERNEL relax(size_t n, const FlowMatrix *matrix, double *x) {
  for (int c = 0; c < matrix->mesh->count; c++) {
    double sum[FLOW_LARGEST_BLOCK] = {0};
    add_row(n, matrix, matrix->starts[c], matrix->uppers[c], x, sum);
    for (size_t i = 0; i < n; i++) {
      sum[i] = x[c * n + i] - sum[i];
      x[c * n + i] = 0;
    }
    add_product(n, matrix->pivots + c * n * n, sum, x + c * n);
  }
  for (int c = matrix->mesh->count; c-- > 0;) {
    double sum[FLOW_LARGEST_BLOCK] = {0};
    add_row(n, matrix, matrix->uppers[c], matrix->ghosts[c], x, sum);
    for (size_t i = 0; i < n; i++)
      sum[i] = -sum[i];
    add_product(n, matrix->pivots + c * n * n, sum, x + c * n);
  }
}

void flow_matrix_relax(const FlowMatrix *matrix, double *x) {
  WITH_SIZE(matrix, relax, matrix, x);
}
