/* Finding the axis of a part. */
#pragma once

#include "geometry/surface.h"

/* Two unit vectors that make a right-handed set with `axis`; coordinate axes, if it is one. */
void bl_axis_basis(BlVec axis, BlVec *u, BlVec *v);
/* The axis or its reverse, whichever has its largest component positive. */
BlVec bl_axis_rising(BlVec axis);

/* The rising direction along which the surface is most nearly a prism or a solid of revolution. */
BlVec bl_axis_find(const BlSurface *surface);
/* The centre of the tightest cylinder along `axis`, in the plane through the origin. */
BlVec bl_axis_centre(const BlSurface *surface, BlVec axis, double *radius);
