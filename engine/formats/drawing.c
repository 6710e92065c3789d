#include <burnline/drawing.h>
#include <burnline/text.h>
#include <string.h>

#include "formats/drawing-parse.h"
#include "formats/source.h"

enum { MOST_BYTES = 32 << 20 };

static BlOutline *read_outline(const char *path, const BlUnit *unit, BlAlerts *notes, BlError *error) {
  static const char binary_mark[] = "AutoCAD Binary DXF";
  g_autoptr(GBytes) bytes = bl_source_read(path, MOST_BYTES, error);
  if (!bytes)
    return NULL;
  size_t size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  if (size >= strlen(binary_mark) && memcmp(data, binary_mark, strlen(binary_mark)) == 0) {
    bl_fail(error, BL_ERROR_INPUT, _("this is binary DXF; save it as ASCII DXF"));
    return NULL;
  }
  bool dxf = bl_path_has_extension(path, "dxf");
  /* No text of a DXF file is used, so its code page is worth no note. */
  g_autofree char *text = bl_text_decode(data, size, NULL, dxf ? NULL : notes, error);
  return text ? (dxf ? bl_dxf_parse : bl_points_parse)(text, unit, notes, error) : NULL;
}

bool bl_grain_load_drawing(BlPart *grain, const char *path, const BlDrawingOptions *options, BlAlerts *notes,
                           BlError *error) {
  BlOutline *outline = read_outline(path, options->unit, notes, error);
  bool loaded = outline && bl_grain_set_outlines(grain, outline->loops, outline->count,
                                                 options->outer_is_grain, notes, error);
  bl_outline_free(outline);
  return loaded || bl_error_in_file(error, path);
}
