/* Writing VTK's XML files, with arrays in base64. The caller prints the elements between. */
#pragma once

#include <glib.h>
#include <stdio.h>

void bl_vtk_begin(FILE *stream, const char *type);
void bl_vtk_end(FILE *stream, const char *type);

/* `type` is one of VTK's, such as "Float32"; `size` is in bytes. */
void bl_vtk_array(FILE *stream, const char *name, const char *type, int components, const void *data,
                  size_t size);
