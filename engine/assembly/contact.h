/* Finding where one surface lies against another that is faceted differently. */
#pragma once

#include <burnline/job.h>

#include "geometry/tree.h"

typedef struct {
  const BlTree *other;
  double facing;   /* +1 if the other's normals point the same way, as a chamber's do; -1 for a neighbour's */
  double radius;   /* of the motor, which scales the tolerances */
  double faceting; /* of the other surface */
  double clearance; /* the widest gap that still counts as touching, as a fraction of the radius */
  BlSurfaceKind kind;
} BlContact;

/* Gives `contact->kind` to the outer surface that touches, dividing triangles that touch in part. Returns its
 * area. */
double bl_contact_mark(BlSoup *soup, const BlContact *contact, const BlJob *job);
