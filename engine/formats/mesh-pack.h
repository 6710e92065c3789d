/* A compact, exact copy of a mesh as text. docs/file-format.md describes the encoding. */
#pragma once

#include <burnline/mesh.h>

typedef struct {
  size_t triangles, vertices;
} BlPackCounts;

/* Gives corners with the same bits the same number, in order of first use, and returns how many there are. */
size_t bl_mesh_number_vertices(const BlMesh *mesh, uint32_t *vertex_of);

/* Base64 without line breaks. Free it with g_free(). */
char *bl_mesh_pack(const BlMesh *mesh, BlPackCounts *counts);
BlMesh *bl_mesh_unpack(const char *text, BlPackCounts counts, BlError *error);
