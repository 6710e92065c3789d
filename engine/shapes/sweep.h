/* Solids swept along the axis from ports. */
#pragma once

#include "shapes/port.h"
#include "shapes/shape.h"

/* How far a cut that passes through sticks out of each end. */
double bl_overhang(const BlPart *grain);

/* Each adds the cuts of a checked grain's shape. */
bool bl_sweep_section(const BlPart *grain, const BlPart *shape, BlShapeSolids *solids, BlError *error);
bool bl_sweep_loft(const BlPart *grain, const BlPart *loft, BlShapeSolids *solids, BlError *error);

/* Adds a face between four corners, anticlockwise from outside. */
void bl_soup_add_quad(BlSoup *soup, BlVec a, BlVec b, BlVec c, BlVec d, BlSurfaceKind kind);
