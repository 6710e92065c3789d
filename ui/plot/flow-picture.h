/* A flow field drawn to scale: the whole motor, a close view under it, and the colours' scale. */
#pragma once

#include <burnline/flow-field.h>
#include <cairo.h>

typedef struct {
  BlFlowValue value;
  bool streamlines, blocks, dark;
  double focus; /* the x in the middle of the close view; NAN for the nozzle */
  BlUnitSet units;
} BlFlowLook;

/* The values that a picture can show run from BL_FLOW_MACH to this. */
#define BL_FLOW_LAST_SHOWN BL_FLOW_AXIAL_SPEED

/* Into the rectangle from (0, 0), with no background. */
void bl_flow_picture_draw(const BlFlowField *field, const BlFlowLook *look, cairo_t *cr, double width,
                          double height);
/* The x at a position across the view of the whole motor. */
double bl_flow_picture_x(const BlFlowField *field, double width, double height, double position);
/* On white, as PNG, SVG or PDF. */
bool bl_flow_picture_save(const BlFlowField *field, const BlFlowLook *look, const char *path, BlError *error);
