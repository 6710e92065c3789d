#include "formats/vtk.h"

enum { BLOCK = 3 * 4096 };

void bl_vtk_begin(FILE *stream, const char *type) {
  fprintf(stream,
          "<?xml version=\"1.0\"?>\n<VTKFile type=\"%s\" version=\"1.0\" byte_order=\"%s\" "
          "header_type=\"UInt64\">\n",
          type, G_BYTE_ORDER == G_LITTLE_ENDIAN ? "LittleEndian" : "BigEndian");
}

void bl_vtk_end(FILE *stream, const char *type) {
  fprintf(stream, "</%s>\n</VTKFile>\n", type);
}

void bl_vtk_array(FILE *stream, const char *name, const char *type, int components, const void *data,
                  size_t size) {
  fprintf(stream, "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%d\" format=\"binary\">\n", type,
          name, components);
  char text[2 * BLOCK];
  int state = 0, saved = 0;
  guint64 header = size;
  fwrite(text, 1, g_base64_encode_step((const guchar *)&header, sizeof header, FALSE, text, &state, &saved),
         stream);
  for (size_t at = 0; at < size; at += BLOCK) {
    const guchar *block = (const guchar *)data + at;
    fwrite(text, 1, g_base64_encode_step(block, MIN(BLOCK, size - at), FALSE, text, &state, &saved), stream);
  }
  fwrite(text, 1, g_base64_encode_close(FALSE, text, &state, &saved), stream);
  fputs("\n</DataArray>\n", stream);
}
