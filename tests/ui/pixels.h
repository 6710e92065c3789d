/* Looking at what was drawn. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdint.h>

#include "plot/palette.h"

static inline BlColour pixel_at(cairo_surface_t *image, int x, int y) {
  const unsigned char *row =
      cairo_image_surface_get_data(image) + (ptrdiff_t)y * cairo_image_surface_get_stride(image);
  uint32_t pixel = ((const uint32_t *)row)[x];
  return (BlColour){(pixel >> 16 & 0xff) / 255.0, (pixel >> 8 & 0xff) / 255.0, (pixel & 0xff) / 255.0};
}

static inline double colour_distance(BlColour a, BlColour b) {
  return fmax(fabs(a.red - b.red), fmax(fabs(a.green - b.green), fabs(a.blue - b.blue)));
}

/* The pixels near a colour, and the box round them. */
typedef struct {
  int count, left, top, right, bottom;
} Blot;

static inline Blot find_colour(cairo_surface_t *image, BlColour colour, double tolerance) {
  Blot blot = {0, G_MAXINT, G_MAXINT, -1, -1};
  cairo_surface_flush(image);
  for (int y = 0; y < cairo_image_surface_get_height(image); y++)
    for (int x = 0; x < cairo_image_surface_get_width(image); x++)
      if (colour_distance(pixel_at(image, x, y), colour) <= tolerance)
        blot = (Blot){blot.count + 1, MIN(blot.left, x), MIN(blot.top, y), MAX(blot.right, x), y};
  return blot;
}

static inline int count_differences(cairo_surface_t *a, cairo_surface_t *b) {
  int count = 0;
  for (int y = 0; y < cairo_image_surface_get_height(a); y++)
    for (int x = 0; x < cairo_image_surface_get_width(a); x++)
      count += colour_distance(pixel_at(a, x, y), pixel_at(b, x, y)) > 0.05;
  return count;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
