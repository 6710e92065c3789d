/* A 3D flow field painted with cairo, for exports and for where there is no OpenGL. */
#pragma once

#include "plot/flow-picture.h"

void bl_flow_solid_draw(const BlFlowField *field, const BlFlowLook *look, cairo_t *cr, double width,
                        double height);
