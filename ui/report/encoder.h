/* Turns pictures into a film with ffmpeg, whole or not at all. No shell is involved. */
#pragma once

#include <burnline/export.h>
#include <cairo.h>

typedef struct BlEncoder BlEncoder;

/* `arguments` end with NULL, and choose the container and codec. */
BlEncoder *bl_encoder_start(const BlExport *what, const char *const *arguments, const char *path,
                            BlError *error);
/* False once ffmpeg has stopped; bl_encoder_finish() then says why. */
bool bl_encoder_add(BlEncoder *encoder, cairo_surface_t *image);
/* Frees the encoder. Without `keep`, the film is thrown away and `error` is left alone. */
bool bl_encoder_finish(BlEncoder *encoder, bool keep, BlError *error);
