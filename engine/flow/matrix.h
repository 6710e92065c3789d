/* A sparse matrix with one square block for each cell and two for each face, and ways to solve with it.
 * A vector has `size` numbers for each of the mesh's cells, copies included. */
#pragma once

#include "flow/mesh.h"

enum { FLOW_LARGEST_BLOCK = 5 };

typedef struct {
  const FlowMesh *mesh;
  int size;
  /* A row's blocks: from `starts`, those of earlier cells; from `uppers`, later ones; from `ghosts`, copies.
   */
  int *starts, *uppers, *ghosts, *columns;
  int *opposites;  /* of a block, across the diagonal */
  int (*slots)[2]; /* of each face: the block in each cell's row */
  double *diagonal, *blocks;
  double *pivots; /* the inverted diagonal of the factors */
} FlowMatrix;

FlowMatrix *flow_matrix_new(const FlowMesh *mesh, int size);
void flow_matrix_free(FlowMatrix *matrix);

/* Row by row. */
static inline double *flow_matrix_diagonal(const FlowMatrix *matrix, int cell) {
  return matrix->diagonal + (size_t)cell * matrix->size * matrix->size;
}

/* How the equations of the cell on one `side` of a face depend on the other cell. */
static inline double *flow_matrix_across(const FlowMatrix *matrix, int face, int side) {
  return matrix->blocks + (size_t)matrix->slots[face][side] * matrix->size * matrix->size;
}

/* The copies in `x` must be up to date. */
void flow_matrix_multiply(const FlowMatrix *matrix, const double *x, double *product);
/* Incomplete LU factors of this rank's rows, with no fill. */
void flow_matrix_factor(FlowMatrix *matrix);
/* Solves with the factors, in place. */
void flow_matrix_relax(const FlowMatrix *matrix, double *x);

/* In place, with pivoting. */
void flow_invert(double *block, int size);

/* ---- The same equations summed over each slab of cells across the axis: a 1D problem, which every rank
 * solves whole. It carries pressure along the motor at once, where the factors would take many sweeps. ----
 */

typedef struct FlowSlabs FlowSlabs;

FlowSlabs *flow_slabs_new(int count);
void flow_slabs_free(FlowSlabs *slabs);
/* Both are collective. The first three unknowns and equations of each block take part. */
void flow_slabs_factor(FlowSlabs *slabs, const FlowMatrix *matrix);
void flow_slabs_solve(FlowSlabs *slabs, const FlowMatrix *matrix, const double *right, double *x);

/* ---- GMRES, preconditioned on the right ---- */

typedef void FlowOperator(void *data, double *in, double *out);

typedef struct {
  FlowOperator *multiply, *precondition;
  void *data;
  const double *weights; /* of each equation, in the norm */
  size_t length, room;   /* of a vector, without and with the copies */
  int most_steps;
  double tolerance;
  double *space; /* for most_steps + 3 vectors */
} FlowKrylov;

enum { FLOW_MOST_KRYLOV_STEPS = 40 };

/* Returns the share of the residual that is left, and adds to `steps`. Collective. */
double flow_krylov_solve(const FlowKrylov *krylov, const double *right, double *x, long *steps);
