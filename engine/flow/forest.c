/* Compiled twice, as p4est itself is: once for quadtrees, and once with FLOW_OCTREE. */
#include "flow/forest.h"

#ifdef FLOW_OCTREE
#include <p4est_to_p8est.h>

#include <p8est_extended.h>
#include <p8est_ghost.h>
#define flow_forest flow_forest_3d
#else
#include <p4est_extended.h>
#include <p4est_ghost.h>
#define flow_forest flow_forest_2d
#endif

typedef struct {
  const FlowDomain *domain;
  const FlowPlan *plan;
} Request;

static FlowPlace place_of(p4est_t *forest, p4est_topidx_t tree, const p4est_quadrant_t *quadrant) {
  double corner[3];
  p4est_qcoord_to_vertex(forest->connectivity, tree, quadrant->x, quadrant->y,
#ifdef FLOW_OCTREE
                         quadrant->z,
#endif
                         corner);
  FlowPlace place = {quadrant->level};
  for (int axis = 0; axis < P4EST_DIM; axis++)
    place.at[axis] = (int)lround(ldexp(corner[axis], place.level));
  return place;
}

static int should_split(p4est_t *forest, p4est_topidx_t tree, p4est_quadrant_t *quadrant) {
  const Request *request = forest->user_pointer;
  const FlowPlan *plan = request->plan;
  FlowPlace place = place_of(forest, tree, quadrant);
  uint64_t key = flow_place_key(place);
  if (place.level < plan->least_level ||
      (plan->split && plan->split->len > 0 &&
       bsearch(&key, plan->split->data, plan->split->len, sizeof key, flow_compare_keys)))
    return place.level < FLOW_MOST_LEVEL;
  double gas = place.level < plan->surface_level ? flow_domain_gas_share(request->domain, place) : 0;
  return gas > 0 && gas < 1;
}

static int work_of(p4est_t *forest, p4est_topidx_t tree, p4est_quadrant_t *quadrant) {
  const Request *request = forest->user_pointer;
  return 1 + (int)(200 * flow_domain_gas_share(request->domain, place_of(forest, tree, quadrant)));
}

static void add_block(GArray *blocks, p4est_t *forest, p4est_topidx_t tree, const p4est_quadrant_t *quadrant,
                      int owner) {
  FlowBlock block = {flow_place_key(place_of(forest, tree, quadrant)), owner};
  g_array_append_val(blocks, block);
}

static GArray *list_blocks(p4est_t *forest) {
  GArray *blocks = g_array_new(FALSE, FALSE, sizeof(FlowBlock));
  for (p4est_topidx_t tree = forest->first_local_tree; tree <= forest->last_local_tree; tree++) {
    sc_array_t *quadrants = &p4est_tree_array_index(forest->trees, tree)->quadrants;
    for (size_t i = 0; i < quadrants->elem_count; i++)
      add_block(blocks, forest, tree, p4est_quadrant_array_index(quadrants, i), forest->mpirank);
  }
  p4est_ghost_t *ghost = p4est_ghost_new(forest, P4EST_CONNECT_FACE);
  for (int owner = 0; owner < forest->mpisize; owner++)
    for (p4est_locidx_t i = ghost->proc_offsets[owner]; i < ghost->proc_offsets[owner + 1]; i++) {
      const p4est_quadrant_t *quadrant = p4est_quadrant_array_index(&ghost->ghosts, (size_t)i);
      add_block(blocks, forest, quadrant->p.piggy3.which_tree, quadrant, owner);
    }
  p4est_ghost_destroy(ghost);
  g_array_sort(blocks, flow_compare_keys);
  return blocks;
}

GArray *flow_forest(const FlowDomain *domain, const FlowPlan *plan) {
  const int *cells = domain->cells;
  p4est_connectivity_t *brick = p4est_connectivity_new_brick(cells[0] / FLOW_BLOCK, cells[1] / FLOW_BLOCK,
#ifdef FLOW_OCTREE
                                                             cells[2] / FLOW_BLOCK, 0,
#endif
                                                             0, domain->ring);
  Request request = {domain, plan};
  p4est_t *forest = p4est_new(sc_MPI_COMM_WORLD, brick, 0, NULL, &request);
  p4est_refine(forest, 1, should_split, NULL);
  p4est_balance(forest, P4EST_CONNECT_FULL, NULL);
  if (forest->mpisize > 1)
    p4est_partition(forest, 0, work_of);
  GArray *blocks = list_blocks(forest);
  p4est_destroy(forest);
  p4est_connectivity_destroy(brick);
  return blocks;
}
