/* Built-in grain shapes, as an editor needs them. None of this needs a burnback, so it is quick.
 *
 * A grain holds one shape (its alternative "shape") and any number of features: fins, groove, countersink and
 * void. A `z` is measured from the grain's head end. A failed call changes nothing. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/motor.h>

/* Across the grain (u, v) is (x, y), and the first arm of a shape points along +y. From the side it is (z,
 * y), in the plane x = 0. */
typedef struct {
  double u, v;
} BlPoint;

typedef enum { BL_PLANE_ACROSS, BL_PLANE_SIDE } BlPlane;

/* Whether a grain with a built-in shape can be made: bl_motor_check(), and also that its outlines close
 * without crossing themselves. */
bool bl_grain_check_shape(const BlPart *grain, BlError *error);

/* Gives a grain, or a section of a loft, the named shape, with valid values that suit the grain's size. */
bool bl_grain_set_shape(BlPart *grain, const char *name, BlError *error);
/* Adds the named feature likewise, or with "section" another section to a loft. Borrowed. */
BlPart *bl_grain_add_feature(BlPart *grain, const char *name, BlError *error);
/* Multiplies the grain's diameter and every size across it. Lengths along the axis stay. */
bool bl_grain_scale_across(BlPart *grain, double factor, BlError *error);

/* ---- Outlines ---- */

typedef struct {
  BlPoint *points; /* the last joins the first */
  size_t count;
  size_t solid; /* 0 is the whole grain, and each other is cut from it; fill a solid's loops together */
} BlLoop;

typedef struct {
  BlLoop *loops; /* in the order of their solids */
  size_t count;
} BlOutline;

/* The grain cut by a plane; only BL_PLANE_ACROSS needs `z`. The caller frees it. */
BlOutline *bl_grain_outline(const BlPart *grain, BlPlane plane, double z, BlError *error);
void bl_outline_free(BlOutline *outline);

/* ---- Handles ---- */

typedef enum {
  BL_HANDLE_SLIDE, /* at = origin + value * direction */
  BL_HANDLE_TURN,  /* about the axis: its angle is origin.u + value * direction.u */
  BL_HANDLE_POINT, /* a row of a table of points; it has no dimension line */
} BlHandleKind;

typedef struct {
  BlHandleKind kind;
  BlPlane plane;
  BlPath path;       /* of the parameter that it changes */
  const char *label; /* translated; static */
  BlQuantity quantity;
  double value;     /* for a point, the radius that rounds it */
  size_t row;       /* of a point */
  BlPoint at;       /* side positions are from the grain's head */
  BlPoint from, to; /* the ends of its dimension line */
  BlPoint origin, direction;
  BL_RESERVED;
} BlHandle;

/* Where the handles across the grain lie, as near `z` as can be: a loft's nearest section, a taper's head,
 * or inside fins that stop short. Draw the cross-section there. With a NAN it chooses the most telling. */
double bl_grain_handle_z(const BlPart *grain, double z);

/* The handles of both planes, for a grain of a motor; none for a mesh. Free them with g_free(). */
BlHandle *bl_grain_handles(const BlPart *grain, double z, size_t *count);

/* Moves a handle toward `to`, as far as the shape stays valid. Lengths are rounded to multiples of `snap`,
 * and angles to whole degrees, unless it is zero. One handle serves for a whole drag. */
bool bl_handle_drag(const BlHandle *handle, BlMotor *motor, BlPoint to, double snap, BlError *error);

/* Adds a point to the nearest edge of a polygon (across, at any of its symmetric copies) or of a revolved
 * profile (from the side). Fails for any other shape. */
bool bl_grain_insert_point(BlPart *grain, BlPlane plane, double z, BlPoint at, BlError *error);
/* For a BL_HANDLE_POINT. A radius of zero makes the corner sharp; one too large is drawn as large as fits. */
bool bl_handle_remove_point(const BlHandle *handle, BlMotor *motor, BlError *error);
bool bl_handle_round_point(const BlHandle *handle, BlMotor *motor, double radius, BlError *error);

/* ---- Drawings ---- */

/* Makes a grain's shape the polygon that closed `loops` draw. Those inside one other are islands of
 * propellant, those inside two are ports again, and so on. If one circle holds all the rest, and it is as
 * wide as the grain or `outer_is_grain` is set, it is the grain's outside: it gives the diameter and the
 * axis. */
bool bl_grain_set_outlines(BlPart *grain, const BlLoop *loops, size_t count, bool outer_is_grain,
                           BlAlerts *notes, BlError *error);
