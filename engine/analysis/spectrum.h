/* The spectrum of an evenly sampled trace. */
#pragma once

#include <stddef.h>

/* `count` is a power of two. Fills `count` amplitudes, 1 / (2 count) cycles a sample apart, so that a steady
 * sine wave reads as its own amplitude. The mean is removed, and a Hann window applied. */
void bl_spectrum(const double *values, size_t count, double *amplitudes);
