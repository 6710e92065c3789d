/* A grain's cross-section from a drawing: a DXF file, or a list of points. */
#pragma once

#include <burnline/shapes.h>

typedef struct {
  /* Of a file that names none; if this is NULL too, the file is refused. */
  const BlUnit *unit;
  /* As in bl_grain_set_outlines(). */
  bool outer_is_grain;
  BL_RESERVED;
} BlDrawingOptions;

/* Makes the grain's shape the polygon that the file draws. A name that ends in .dxf is DXF: lines, arcs,
 * circles, ellipses, polylines with bulges, splines and blocks. Any other is a table of x and y, with a blank
 * row between outlines. Messages name the file. `notes` may be NULL. */
bool bl_grain_load_drawing(BlPart *grain, const char *path, const BlDrawingOptions *options, BlAlerts *notes,
                           BlError *error);
