/* Saving anything that cairo draws. */
#pragma once

#include <burnline/error.h>
#include <cairo.h>

typedef void BlPainter(cairo_t *cr, double width, double height, const void *data);

/* PNG, SVG or PDF by the extension, whole or not at all. A PNG has `png_scale` pixels to the unit. */
bool bl_image_save(const char *path, double width, double height, double png_scale, BlPainter *paint,
                   const void *data, BlError *error);
/* The same in the format that `extension` names, such as "svg", whatever the path. */
bool bl_image_save_as(const char *extension, const char *path, double width, double height, double png_scale,
                      BlPainter *paint, const void *data, BlError *error);
