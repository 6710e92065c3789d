/* Polygons in space that carry a value at each corner. */
#pragma once

#include <burnline/vector.h>
#include <glib.h>
#include <stdbool.h>

enum { BL_MOST_CORNERS = 10 };

typedef struct {
  BlVec at, normal; /* the normal may point to either side */
  double value;
} BlCorner;

/* Two corners make a line. */
typedef struct {
  int count;
  BlCorner corners[BL_MOST_CORNERS];
} BlPolygon;

/* With one value and one normal throughout. A point that repeats the one before it is left out. */
BlPolygon bl_polygon(const BlVec *points, int count, double value);
BlVec bl_polygon_middle(const BlPolygon *polygon);
/* As long as its area. */
BlVec bl_polygon_area(const BlPolygon *polygon);

/* The part where (p - origin) . inward >= 0. It has no corners if nothing is left. */
BlPolygon bl_polygon_clipped(const BlPolygon *polygon, BlVec origin, BlVec inward);
/* Mirrored in the plane y = 0 if asked, and then turned about z. */
BlPolygon bl_polygon_turned(const BlPolygon *polygon, bool mirrored, double angle);

/* Faces whose normals have a smaller cosine than this meet in an edge that stays sharp. */
#define BL_CREASE 0.7

/* Gives the corners that meet within about `tolerance` their mean value and normal. */
void bl_polygons_smooth(GArray *polygons, double tolerance);
