/* The port of a shape that is one cross-section. */
#pragma once

#include <burnline/mesh.h>

#include "shapes/path.h"

/* Chords lie within this share of the grain's radius from their arcs. */
#define BL_SAG 1e-4

typedef struct {
  BlPath2 path; /* closed */
  size_t solid; /* the loops of one solid are its rim, and then the islands in it; solids may overlap */
  bool island;
  bool inert; /* its wall never burns */
} BlPortLoop;

typedef struct {
  GArray *loops; /* BlPortLoop */
  size_t solids;
  double radius; /* of the grain */
} BlPort;

static inline BlPortLoop *bl_port_loop(const BlPort *port, size_t index) {
  return &g_array_index(port->loops, BlPortLoop, index);
}

/* For a checked shape. Clear the port afterwards, even after a failure. */
bool bl_port_draw(const BlPart *shape, double radius, BlPort *port, BlError *error);
void bl_port_clear(BlPort *port);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BlPort, bl_port_clear)

/* For the files that draw the shapes. Each starts a solid; the loop is valid until the next is added. */
BlPortLoop *bl_port_add(BlPort *port);
BlPortLoop *bl_port_add_circle(BlPort *port, BlPoint centre, double diameter);
/* Makes the last loop an island in an earlier solid. */
void bl_port_make_island(BlPort *port, size_t solid);

/* Ribs of propellant with parallel sides, between two radii. */
typedef struct {
  int count;
  double outer, inner, width, point_angle, fillet;
} BlSpokes;

/* False if they do not fit. */
bool bl_port_add_spokes(BlPort *port, const BlSpokes *spokes);

typedef bool BlPortDrawer(const BlPart *shape, BlPort *port, BlError *error);

BlPortDrawer bl_draw_star, bl_draw_curved_star, bl_draw_wagon_wheel, bl_draw_finocyl, bl_draw_x_core,
    bl_draw_dogbone, bl_draw_anchor, bl_draw_polygon;

/* Of a star that is given by either that or its point angle. */
double bl_star_inner_radius(const BlPart *star);
/* Whether a finocyl's fins stop short of an end, and so are no part of its cross-section. */
bool bl_fins_are_partial(const BlPart *shape);

/* The radius that rounds each of the part's `points`. The caller frees them. */
double *bl_point_radii(const BlPart *part, size_t count);
/* Where one of a polygon's symmetric copies puts a point; with `back`, the reverse. */
size_t bl_polygon_copies(const BlPart *polygon);
BlPoint bl_polygon_copy(const BlPart *polygon, size_t copy, bool back, BlPoint point);
/* The corners of an outline that is not `separate`, all round the axis. Keys are their rows in `points`. */
GArray *bl_outline_corners(const BlPart *outline);
