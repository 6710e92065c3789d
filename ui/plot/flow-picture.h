/* A flow field drawn to scale: in 2D the whole motor, with a close view under it; in 3D the motor cut away.
 */
#pragma once

#include <burnline/flow-field.h>
#include <cairo.h>

typedef struct {
  BlFlowValue value;
  bool streamlines, blocks, dark;
  double focus; /* the x in the middle of the close view; NAN for the nozzle */
  BlUnitSet units;
  /* In 3D: */
  bool surface_rate; /* colours the burning surface by its rate, instead of its pressure */
  double cut;        /* the place of the slice across the motor, as a share of its length */
  double turn;       /* the angle of the slice along it; the motor rolls, and the slice stays upright */
  double yaw, pitch; /* of the eye: toward the nozzle, and upward */
  double zoom;       /* toward the slice across; 1 or less shows all */
} BlFlowLook;

BlFlowLook bl_flow_look(void);

/* The values that a picture can show run from BL_FLOW_MACH to this. */
#define BL_FLOW_LAST_SHOWN BL_FLOW_AXIAL_SPEED

/* Into the rectangle from (0, 0), with no background. */
void bl_flow_picture_draw(const BlFlowField *field, const BlFlowLook *look, cairo_t *cr, double width,
                          double height);
/* The x at a position across the view of the whole motor. */
double bl_flow_picture_x(const BlFlowField *field, double width, double height, double position);
/* On white, as PNG, SVG or PDF. */
bool bl_flow_picture_save(const BlFlowField *field, const BlFlowLook *look, const char *path, BlError *error);
