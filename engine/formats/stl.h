/* STL in memory. Messages do not name the file. */
#pragma once

#include <burnline/alerts.h>
#include <burnline/mesh.h>

/* `name` is for the notes. */
BlMesh *bl_stl_parse(const void *bytes, size_t size, const char *name, BlAlerts *notes, BlError *error);
BlMesh *bl_stl_parse_ascii(const char *text, size_t size, BlError *error);

/* Resizes a block of corners, or makes one from NULL. On failure it frees the block and returns NULL. */
float *bl_corners_resize(float *corners, size_t triangles, BlError *error);
