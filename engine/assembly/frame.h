/* How a mesh file's coordinates map into the motor frame. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/motor.h>

#include "geometry/surface.h"

typedef struct {
  double scale; /* metres to the file's unit */
  BlVec origin; /* a point of the axis, in metres, along the file's axes */
  BlVec u, v, axis;
} BlFrame;

/* Metres to the unit of a `mesh` part. */
double bl_mesh_part_scale(const BlPart *mesh);
/* False if its axis is left to be found. */
bool bl_mesh_part_axis(const BlPart *mesh, BlVec *axis);

/* About the tightest cylinder round the surface along `axis`; z is 0 at the file's origin. */
BlFrame bl_frame_about(const BlSurface *surface, BlVec axis, double scale);
/* The same about the axis that the part gives, or else the one found. */
BlFrame bl_frame_of_part(const BlPart *mesh, const BlSurface *surface);

BlVec bl_frame_to_motor(const BlFrame *frame, BlVec point);
BlVec bl_frame_to_file(const BlFrame *frame, BlVec point);
BlTriangle bl_frame_triangle(const BlFrame *frame, const BlSurface *surface, size_t face);
BlBox bl_frame_bounds(const BlFrame *frame, const BlSurface *surface);

/* The z of one of the file's own axial coordinates, in metres, which `from` and `to` use. */
double bl_frame_z_of(const BlFrame *frame, double coordinate);

/* Moves the mesh within the motor frame. */
void bl_frame_move(BlFrame *frame, BlVec by);
/* Turns the mesh end for end about the plane z = `middle`. */
void bl_frame_flip(BlFrame *frame, double middle);

/* Mends the mesh of a part. With `solid`, refuses one that leaks. The caller owns the surface. */
BlSurface *bl_mesh_part_surface(const BlPart *mesh, bool solid, BlAlerts *alerts, const BlJob *job,
                                BlError *error);
