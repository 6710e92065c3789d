#include "analysis/spectrum.h"

#include <complex.h>
#include <glib.h>
#include <math.h>

/* Cooley and Tukey's split into even and odd samples. */
static void transform(const double *values, size_t stride, size_t count, double complex *lines) {
  if (count == 1) {
    lines[0] = values[0];
    return;
  }
  size_t half = count / 2;
  transform(values, 2 * stride, half, lines);
  transform(values + stride, 2 * stride, half, lines + half);
  double complex turn = cexp(-I * G_PI / (double)half), phase = 1;
  for (size_t k = 0; k < half; k++) {
    double complex even = lines[k], odd = phase * lines[k + half];
    lines[k] = even + odd;
    lines[k + half] = even - odd;
    phase *= turn;
  }
}

void bl_spectrum(const double *values, size_t count, double *amplitudes) {
  g_autofree double *padded = g_new0(double, 2 * count);
  g_autofree double complex *lines = g_new(double complex, 2 * count);
  double mean = 0;
  for (size_t i = 0; i < count; i++)
    mean += values[i] / (double)count;
  for (size_t i = 0; i < count; i++)
    padded[i] = (values[i] - mean) * (1 - cos(2 * G_PI * (double)i / (double)count));
  transform(padded, 1, 2 * count, lines);
  for (size_t k = 0; k < count; k++)
    amplitudes[k] = 2 * cabs(lines[k]) / (double)count;
}
