#include "plot/flow-contour.h"

static BlProfilePoint point_of(const BlFlowField *field, size_t row) {
  const double *point = bl_flow_field_row(field, BL_FLOW_CONTOUR, row);
  return (BlProfilePoint){.z = point[0], .radius = point[1]};
}

BlVec bl_flow_extent(const BlFlowField *field) {
  BlVec extent = {1e-9, 1e-9};
  for (size_t i = 0; i < bl_flow_field_rows(field, BL_FLOW_CONTOUR); i++)
    extent = (BlVec){fmax(extent.x, point_of(field, i).z), fmax(extent.y, point_of(field, i).radius)};
  return extent;
}

/* The nozzle's first point repeats the x of the chamber's last, and from there x only rises. */
static size_t inlet_row(const BlFlowField *field) {
  size_t row = MAX(bl_flow_field_rows(field, BL_FLOW_CONTOUR), 1) - 1;
  while (row > 0 && point_of(field, row - 1).z < (1 - 1e-9) * point_of(field, row).z)
    row--;
  return row;
}

double bl_flow_inlet(const BlFlowField *field) {
  return bl_flow_field_rows(field, BL_FLOW_CONTOUR) > 0 ? point_of(field, inlet_row(field)).z : 0;
}

static GArray *rings_between(const BlFlowField *field, size_t first, size_t end) {
  GArray *rings = g_array_new(FALSE, FALSE, sizeof(BlRing));
  for (size_t i = first; i < end; i++) {
    BlProfilePoint point = point_of(field, i);
    g_array_append_val(rings, ((BlRing){point.z, point.radius, point.radius}));
  }
  return rings;
}

GArray *bl_flow_rings(const BlFlowField *field) {
  return rings_between(field, 0, bl_flow_field_rows(field, BL_FLOW_CONTOUR));
}

BlHardware bl_flow_hardware(const BlFlowField *field) {
  size_t inlet = inlet_row(field);
  g_autoptr(GArray) chamber = rings_between(field, 0, MAX(inlet, 1));
  g_autoptr(GArray) nozzle = rings_between(field, inlet, bl_flow_field_rows(field, BL_FLOW_CONTOUR));
  return bl_hardware_round(chamber, nozzle);
}
