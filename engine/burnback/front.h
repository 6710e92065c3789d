/* On-line coupling: a burning surface that moves with the local burn rate, in step with the flow.
 *
 * It presents itself as a burnback whose tables reach only a little ahead, and are measured afresh as the
 * surface moves. Its patches are the propellant that lies in each row, wherever its front started. */
#pragma once

#include "burnback/speed-map.h"

typedef struct BlFront BlFront;

/* `order` is 1 or 2. The burnback must be of a motor with on-line coupling; a reference to it is kept. */
BlFront *bl_front_new(const BlMotor *motor, const BlBurnback *burnback, int order);
void bl_front_free(BlFront *front);

/* Borrowed, and changed by bl_front_follow(), so not for other threads. It has the stations of the first
 * burnback, and a fixed list of patches of its own. */
const BlBurnback *bl_front_tables(const BlFront *front);
/* The most that a patch's web should grow between two calls of bl_front_follow(). */
double bl_front_most_depth(const BlFront *front);

/* From now on, while the patches' webs grow at `patch_speeds`, each point of the surface moves at the map's.
 * The patches still say how much is burnt, so their speeds should be the map's means over them. */
void bl_front_set_speeds(BlFront *front, const BlSpeedMap *map, const double *patch_speeds);
/* Call it after each change of the webs, which start at 0 and never fall. If it returns true, the tables are
 * new: a patch's volume, area and `web_end` may have changed, but each body's volume has not. */
bool bl_front_follow(BlFront *front, const double *patch_webs);

/* A burnback for pictures, exports and exposure webs. At every moment so far, the surface is where its field
 * has the web of that station's patches. The caller owns the reference. */
BlBurnback *bl_front_picture(const BlFront *front);
