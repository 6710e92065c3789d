/* The parts of the DXF reader. A file is a list of groups, each a code and a value on two lines. */
#pragma once

#include "shapes/path.h"

typedef struct {
  int code;
  const char *value;
  size_t line;
} BlDxfGroup;

/* The group with code 0 that names it, and those up to the next such. One of those ends every file. */
typedef struct {
  const BlDxfGroup *first, *end;
} BlDxfEntity;

static inline bool bl_dxf_is(BlDxfEntity entity, const char *name) {
  return g_ascii_strcasecmp(entity.first->value, name) == 0;
}

/* Of the first group with that code. The parser has checked every number of the entities that are drawn. */
double bl_dxf_number(BlDxfEntity entity, int code, double otherwise);
double bl_dxf_value(const BlDxfGroup *group);

/* One entity's curve, in the drawing's unit. */
typedef struct {
  BlPath2 path;
  bool closed;
  size_t line;
} BlDxfPiece;

/* Each draws one kind of entity, in the entity's own coordinates. */
typedef bool BlDxfTracer(BlDxfEntity entity, BlDxfPiece *piece, BlAlerts *notes, BlError *error);

BlDxfTracer bl_dxf_line, bl_dxf_arc, bl_dxf_ellipse, bl_dxf_polyline, bl_dxf_spline;

/* Joins pieces end to end into loops, scaled by `metres`. */
BlOutline *bl_dxf_join(GArray *pieces, double metres, BlAlerts *notes, BlError *error);
