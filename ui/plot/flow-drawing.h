/* What the 2D and the 3D picture of a flow field share. */
#pragma once

#include "plot/flow-picture.h"
#include "plot/palette.h"
#include "plot/scale.h"

#include <glib.h>

enum { BL_FLOW_LEGEND_HEIGHT = 58 };

/* The motor's length in x, and its radius in y. */
BlVec bl_flow_extent(const BlFlowField *field);
/* Over a column that holds `output`. */
BlScale bl_flow_scale(const BlFlowField *field, BlFlowTable table, size_t column, const BlOutput *output,
                      const BlUnitSet *units);
/* In the middle of a stretch of `width` from `left`, standing on `bottom`. */
void bl_flow_legend_draw(cairo_t *cr, const BlFlowLook *look, const BlOutput *output, const BlScale *scale,
                         BlRamp ramp, double left, double width, double bottom);

void bl_flow_solid_draw(const BlFlowField *field, const BlFlowLook *look, cairo_t *cr, double width,
                        double height);
