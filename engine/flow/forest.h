/* The blocks of a mesh, and the rank that owns each. p4est refines, balances and shares them out. */
#pragma once

#include "flow/domain.h"

#include <glib.h>

/* Which blocks to split. */
typedef struct {
  int least_level;     /* everywhere */
  int surface_level;   /* where the embedded boundary passes */
  const GArray *split; /* more blocks, as sorted keys; may be NULL */
} FlowPlan;

typedef struct {
  uint64_t key;
  int owner;
} FlowBlock;

/* This rank's FlowBlocks and those that share a face with them, sorted by key. Neighbours differ by one level
 * at most. Collective. */
GArray *flow_forest_2d(const FlowDomain *domain, const FlowPlan *plan);
GArray *flow_forest_3d(const FlowDomain *domain, const FlowPlan *plan);
