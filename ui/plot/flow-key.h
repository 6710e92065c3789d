/* The colours that stand for a flow field's values, and the legend that explains them. */
#pragma once

#include "plot/flow-picture.h"
#include "plot/palette.h"
#include "plot/scale.h"

enum { BL_FLOW_LEGEND_HEIGHT = 58 };

/* The chamber's pressures lie within a few per cent, so they get the ramp to themselves. The lower ones in
 * the nozzle are then grey, on a scale of their own. */
typedef struct {
  const BlOutput *output;
  BlRamp ramp;
  BlScale scale;
  bool split;
  BlScale grey;
  const char *place; /* translated and static; NULL in 2D */
} BlFlowKey;

/* False for turbulence or particles in a flow that has none. */
bool bl_flow_has_value(const BlFlowField *field, BlFlowValue value);

BlFlowKey bl_flow_gas_key(const BlFlowField *field, const BlFlowLook *look);
BlFlowKey bl_flow_surface_key(const BlFlowField *field, const BlFlowLook *look);

/* From 0 to 1 along the ramp; below 0 only where the colour is grey. */
double bl_flow_key_share(const BlFlowKey *key, double si);
/* The share along the greys is 1 + this times the share along the ramp. */
double bl_flow_key_grey_slope(const BlFlowKey *key);
BlColour bl_flow_key_colour(const BlFlowKey *key, double si);

/* Side by side along the bottom of the rectangle from (0, 0). */
void bl_flow_keys_draw(const BlFlowKey *keys, int count, bool dark, cairo_t *cr, double width, double height);
