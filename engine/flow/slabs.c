#include "flow/matrix.h"

#include <string.h>

enum { N = 3 };

typedef struct {
  double at[N][N];
} Block;

struct FlowSlabs {
  int count;
  Block (*rows)[3]; /* each slab's blocks for the slab before, itself and the slab after */
  double (*values)[N];
};

FlowSlabs *flow_slabs_new(int count) {
  FlowSlabs *slabs = g_new(FlowSlabs, 1);
  *slabs =
      (FlowSlabs){count, g_malloc_n(count, sizeof *slabs->rows), g_malloc_n(count, sizeof *slabs->values)};
  return slabs;
}

void flow_slabs_free(FlowSlabs *slabs) {
  g_free(slabs->rows);
  g_free(slabs->values);
  g_free(slabs);
}

static void add_corner(Block *sum, const double *block, int size) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++)
      sum->at[i][j] += block[i * size + j];
}

static Block product(const Block *a, const Block *b) {
  Block result = {0};
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++)
      for (int k = 0; k < N; k++)
        result.at[i][j] += a->at[i][k] * b->at[k][j];
  return result;
}

static void sum_rows(FlowSlabs *slabs, const FlowMatrix *matrix) {
  const FlowMesh *mesh = matrix->mesh;
  memset(slabs->rows, 0, slabs->count * sizeof *slabs->rows);
  for (int c = 0; c < mesh->count; c++) {
    int slab = flow_cell_slab(&mesh->cells[c]);
    add_corner(&slabs->rows[slab][1], flow_matrix_diagonal(matrix, c), matrix->size);
    for (int k = matrix->starts[c]; k < matrix->starts[c + 1]; k++)
      add_corner(&slabs->rows[slab][1 + flow_cell_slab(&mesh->cells[matrix->columns[k]]) - slab],
                 matrix->blocks + (size_t)k * matrix->size * matrix->size, matrix->size);
  }
  flow_sum_all((double *)slabs->rows, slabs->count * sizeof *slabs->rows / sizeof(double));
}

/* A slab with no gas in it keeps a block of zeros, and so gets no correction. */
void flow_slabs_factor(FlowSlabs *slabs, const FlowMatrix *matrix) {
  sum_rows(slabs, matrix);
  for (int s = 0; s < slabs->count; s++) {
    Block *row = slabs->rows[s], fill = s > 0 ? product(&row[0], &slabs->rows[s - 1][2]) : (Block){0};
    for (int i = 0; i < N; i++)
      for (int j = 0; j < N; j++)
        row[1].at[i][j] -= fill.at[i][j];
    if (row[1].at[0][0] != 0)
      flow_invert((double *)row[1].at, N);
    row[2] = product(&row[1], &row[2]);
  }
}

static void add_product(double sign, const Block *block, const double *x, double *sum) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++)
      sum[i] += sign * block->at[i][j] * x[j];
}

static void substitute(FlowSlabs *slabs) {
  for (int s = 0; s < slabs->count; s++) {
    double solved[N] = {0};
    if (s > 0)
      add_product(-1, &slabs->rows[s][0], slabs->values[s - 1], slabs->values[s]);
    add_product(1, &slabs->rows[s][1], slabs->values[s], solved);
    memcpy(slabs->values[s], solved, sizeof solved);
  }
  for (int s = slabs->count - 1; s-- > 0;)
    add_product(-1, &slabs->rows[s][2], slabs->values[s + 1], slabs->values[s]);
}

void flow_slabs_solve(FlowSlabs *slabs, const FlowMatrix *matrix, const double *right, double *x) {
  const FlowMesh *mesh = matrix->mesh;
  memset(slabs->values, 0, slabs->count * sizeof *slabs->values);
  for (int c = 0; c < mesh->count; c++)
    for (int i = 0; i < N; i++)
      slabs->values[flow_cell_slab(&mesh->cells[c])][i] += right[c * matrix->size + i];
  flow_sum_all((double *)slabs->values, (size_t)slabs->count * N);
  substitute(slabs);
  for (int c = 0; c < mesh->total; c++)
    for (int i = 0; i < matrix->size; i++)
      x[c * matrix->size + i] = i < N ? slabs->values[flow_cell_slab(&mesh->cells[c])][i] : 0;
}
