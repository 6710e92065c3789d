/* STL, and the copy of a mesh that a motor file stores. */
#include "fuzz.h"

#include "formats/mesh-pack.h"
#include "formats/stl.h"

#include <zlib.h>

/* The checksum would keep random text from the decoder, so the bytes are wrapped as a sound stream. */
static void unpack(const uint8_t *bytes, size_t size) {
  size_t records = size / 12, triangles = 1 + bytes[0] % records;
  uLongf packed_size = compressBound(size);
  g_autofree uint8_t *packed = g_malloc(packed_size);
  compress2(packed, &packed_size, bytes, size, Z_NO_COMPRESSION);
  g_autofree char *text = g_base64_encode(packed, packed_size);
  bl_mesh_unref(bl_mesh_unpack(text, (BlPackCounts){triangles, records - triangles}, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  BlError error = {0};
  BlMesh *mesh = bl_stl_parse(bytes, size, "fuzz.stl", NULL, &error);
  if (!mesh)
    fuzz_check_refusal(&error);
  bl_mesh_unref(mesh);
  if (size > 0 && size % 12 == 0)
    unpack(bytes, size);
  return 0;
}
