/* Small waves on a motor's steady flow: the quasi-1D Euler equations, linearised, for a disturbance that goes
 * as exp(lambda t). They are marched from the head wall; a mode is a lambda that also suits the throat. */
#pragma once

#include "ballistics/cells.h"

#include <complex.h>

typedef struct BlWaves BlWaves;

/* It borrows the cells. */
BlWaves *bl_waves_new(BlCells *cells);
void bl_waves_free(BlWaves *waves);

/* `flow_share` scales the mean flow, from still gas at 0 to the true flow at 1. */
void bl_waves_set(BlWaves *waves, double flow_share, bool slip);

/* The cells that carry waves: from the first in use to the first place that chokes. */
size_t bl_waves_count(const BlWaves *waves);
/* The time that sound takes along them, in still gas. */
double bl_waves_crossing_time(const BlWaves *waves);

/* How far the wave misses the throat's condition. `shape`, if not NULL, receives the pressure and rho c times
 * the velocity, in turn, at each of the count + 1 faces. */
double complex bl_waves_miss(const BlWaves *waves, double complex lambda, double complex *shape);
