/* Takes pictures of a motor with no display: in 3D, or in section where there is no OpenGL. */
#pragma once

#include <burnline/export.h>
#include <cairo.h>

typedef struct BlStudio BlStudio;

/* Borrows `what`. With `timed`, moments are times in its results; otherwise they are webs. */
BlStudio *bl_studio_new(const BlExport *what, bool timed, BlError *error);
void bl_studio_free(BlStudio *studio);

bool bl_studio_is_dark(const BlStudio *studio);
/* Fills the rectangle from (0, 0), in pixels. */
bool bl_studio_draw(BlStudio *studio, double moment, cairo_t *cr, int width, int height, BlError *error);

/* Writes an image surface whole or not at all. */
bool bl_png_write(cairo_surface_t *image, const char *path, BlError *error);
