/* Boolean operations on solids. */
#pragma once

#include <burnline/job.h>

#include "geometry/soup.h"

typedef struct {
  const BlSoup *solid;
  bool cut;     /* take it away, instead of keeping only what is inside it */
  bool trimmed; /* set by the operation: some of its surface is not in the result */
} BlOperand;

/* Appends to `result` the surface of what lies inside every kept operand and outside every cut. Triangles
 * keep their labels; where faces coincide, those of the earlier operand stay. False if cancelled. */
bool bl_boolean(BlOperand *operands, size_t count, BlSoup *result, const BlJob *job);
