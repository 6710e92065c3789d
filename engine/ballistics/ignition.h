/* Lighting the grain: the igniter's jet, the heat that each cell's surface takes, and so the flame's spread.
 */
#pragma once

#include "ballistics/cells.h"

typedef struct BlIgnition BlIgnition;

/* From an `igniter` part. It borrows the cells, and puts all their flames out. */
BlIgnition *bl_ignition_new(BlCells *cells, const BlPart *part, BlError *error);
void bl_ignition_free(BlIgnition *ignition);

/* Adds the igniter's gas to the cells' sources, and takes away the heat that the cold surface absorbs, for a
 * step of about `step`. */
void bl_ignition_feed(BlIgnition *ignition, double step);
/* Warms the surface over the step just made, and lights what is hot enough. */
void bl_ignition_advance(BlIgnition *ignition, double step);

/* Whether all is alight and the igniter is spent. */
bool bl_ignition_over(const BlIgnition *ignition);
/* Whether the igniter is spent, nothing burns, and nothing more will light. */
bool bl_ignition_stalled(const BlIgnition *ignition);
/* Fails, saying how near the grain came to lighting, if none of it ever lit. */
bool bl_ignition_check(const BlIgnition *ignition, BlError *error);
