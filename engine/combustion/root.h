/* Roots of a function of one variable. */
#pragma once

typedef double BlFunction(double x, void *data);

/* For a function that falls through zero between `low` and `high`: its root, within `tolerance`. If it does
 * not cross zero there, the end beyond which the root lies. */
double bl_falling_root(BlFunction *function, void *data, double low, double high, double tolerance);
