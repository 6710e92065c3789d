#include "field/sector.h"

#include "burnback/private.h"

#include <burnline/flow-field.h>

/* A solid of revolution has every mirror plane; these are enough. */
enum { ROUND_FOLD = 12 };

static int common_factor(int a, int b) {
  while (b != 0) {
    int rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/* The mirror planes of a body stand every pi / fold from its angle. */
static bool mirrors_all(const BlBurnback *burnback, double angle) {
  for (size_t i = 0; i < burnback->body_count; i++) {
    BlSymmetry own = burnback->bodies[i].grid->symmetry;
    if (own.fold > 0 && (!own.mirror || fabs(remainder(angle - own.angle, M_PI / own.fold)) > 1e-3))
      return false;
  }
  return true;
}

FlowSector flow_sector(const BlBurnback *burnback, int across) {
  int fold = 0;
  double angle = 0;
  for (size_t i = 0, least = SIZE_MAX; i < burnback->body_count; i++) {
    BlSymmetry own = burnback->bodies[i].grid->symmetry;
    fold = common_factor(fold, own.fold);
    if (own.fold > 0 && (size_t)own.fold < least) {
      least = (size_t)own.fold;
      angle = own.angle;
    }
  }
  if (fold == 0)
    return (FlowSector){0, M_PI / ROUND_FOLD, false, BL_FLOW_BLOCK, true};
  bool whole = !mirrors_all(burnback, angle);
  double span = whole ? 2 * M_PI : M_PI / fold;
  /* Cells are about square at the wall, unless that would take too many. */
  int blocks = (int)lround(fmin(span, 2) * across / BL_FLOW_BLOCK);
  return (FlowSector){angle, span, whole, BL_FLOW_BLOCK * MAX(blocks, 1)};
}
