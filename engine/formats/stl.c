/* Binary STL, and telling it from ASCII. */
#include "formats/stl.h"

#include <burnline/files.h>
#include <burnline/text.h>
#include <burnline/writer.h>

#include "formats/encoding.h"
#include "formats/source.h"

#include <string.h>

enum { TITLE_SIZE = 80, HEADER_SIZE = 84, RECORD_SIZE = 50, NORMAL_SIZE = 12, CORNERS_SIZE = 36 };
#define MOST_BYTES ((size_t)4000 << 20)

float *bl_corners_resize(float *corners, size_t triangles, BlError *error) {
  float *resized = g_try_realloc_n(corners, MAX(triangles, 1), CORNERS_SIZE);
  if (!resized) {
    g_free(corners);
    bl_fail(error, BL_ERROR_LIMIT, _("there is not enough memory for %zu triangles"), triangles);
  }
  return resized;
}

static void copy_little_endian(void *to, const void *from, size_t words) {
  for (size_t i = 0; i < words; i++) {
    guint32 word = 0;
    memcpy(&word, (const char *)from + 4 * i, 4);
    word = GUINT32_FROM_LE(word);
    memcpy((char *)to + 4 * i, &word, 4);
  }
}

static size_t claimed_count(const char *bytes) {
  guint32 count = 0;
  copy_little_endian(&count, bytes + TITLE_SIZE, 1);
  return count;
}

/* The file's size is better evidence than its count field, which some programs never fill in. */
static bool true_count(const char *bytes, size_t size, const char *name, size_t *count, BlAlerts *notes,
                       BlError *error) {
  if (size < HEADER_SIZE)
    return bl_fail(error, BL_ERROR_INPUT, _("the file ends after %zu bytes, inside the STL header"), size);
  size_t claimed = claimed_count(bytes), whole = (size - HEADER_SIZE) / RECORD_SIZE;
  bool ragged = (size - HEADER_SIZE) % RECORD_SIZE != 0;
  if (ragged && (claimed > whole || claimed == 0))
    return bl_fail(error, BL_ERROR_INPUT,
                   _("the file is cut short or is no STL: its header promises %zu triangles, and it ends "
                     "inside triangle %zu"),
                   claimed, whole + 1);
  *count = ragged ? claimed : whole;
  if (*count > BL_MESH_MAX_TRIANGLES)
    return bl_fail(error, BL_ERROR_LIMIT, _("there are %zu triangles, and the limit is %d"), *count,
                   BL_MESH_MAX_TRIANGLES);
  if (claimed != whole)
    bl_alerts_add(notes, BL_ALERT_WARNING, "stl-count", "",
                  _("%s: the header says %zu triangles, but the file has room for %zu; %zu were read. Check "
                    "that the export is complete."),
                  name, claimed, whole, *count);
  return true;
}

static BlMesh *parse_binary(const char *bytes, size_t size, const char *name, BlAlerts *notes,
                            BlError *error) {
  size_t count = 0;
  float *corners =
      true_count(bytes, size, name, &count, notes, error) ? bl_corners_resize(NULL, count, error) : NULL;
  if (!corners)
    return NULL;
  for (size_t i = 0; i < count; i++)
    copy_little_endian(corners + 9 * i, bytes + HEADER_SIZE + i * RECORD_SIZE + NORMAL_SIZE, 9);
  return bl_mesh_new(corners, count, error);
}

/* Many binary files begin with "solid" too, so the word proves nothing. */
static bool looks_like_text(const char *bytes, size_t size) {
  char start[1024] = {0};
  bool control = false;
  for (size_t i = 0; i < MIN(size, sizeof start - 1); i++) {
    control |= (guchar)bytes[i] < ' ' && !strchr("\t\n\v\f\r\x1a", bytes[i] ? bytes[i] : '0');
    start[i] = bytes[i] ? g_ascii_tolower(bytes[i]) : ' ';
  }
  return !control || (strstr(start, "outer loop") && strstr(start, "vertex"));
}

BlMesh *bl_stl_parse(const void *bytes, size_t size, const char *name, BlAlerts *notes, BlError *error) {
  if (size >= HEADER_SIZE && size == HEADER_SIZE + RECORD_SIZE * claimed_count(bytes))
    return parse_binary(bytes, size, name, notes, error);
  if (bl_wide_encoding(bytes, size)) {
    g_autofree char *text = bl_text_decode(bytes, size, NULL, NULL, NULL);
    if (text)
      return bl_stl_parse_ascii(text, strlen(text), error);
  }
  return looks_like_text(bytes, size) ? bl_stl_parse_ascii(bytes, size, error)
                                      : parse_binary(bytes, size, name, notes, error);
}

BlMesh *bl_stl_read(const char *path, BlAlerts *notes, BlError *error) {
  g_autoptr(GBytes) bytes = bl_source_read(path, MOST_BYTES, error);
  g_autofree char *name = g_filename_display_basename(path);
  BlMesh *mesh =
      bytes ? bl_stl_parse(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), name, notes, error) : NULL;
  if (!mesh)
    bl_error_in_file(error, path);
  return mesh;
}

static void write_record(FILE *stream, const float *p) {
  BlVec a = {p[0], p[1], p[2]}, b = {p[3], p[4], p[5]}, c = {p[6], p[7], p[8]};
  BlVec normal = bl_vec_unit(bl_vec_cross(bl_vec_sub(b, a), bl_vec_sub(c, a)));
  char record[RECORD_SIZE] = {0};
  copy_little_endian(record, (float[]){(float)normal.x, (float)normal.y, (float)normal.z}, 3);
  copy_little_endian(record + NORMAL_SIZE, p, 9);
  fwrite(record, 1, sizeof record, stream);
}

bool bl_stl_write(const BlMesh *mesh, const char *title, const char *path, BlError *error) {
  BlWriter *writer = bl_writer_open(path, error);
  if (!writer)
    return false;
  char header[HEADER_SIZE] = {0};
  guint32 count = (guint32)bl_mesh_triangle_count(mesh);
  g_strlcpy(header, title, TITLE_SIZE);
  copy_little_endian(header + TITLE_SIZE, &count, 1);
  fwrite(header, 1, sizeof header, bl_writer_stream(writer));
  for (size_t i = 0; i < count; i++)
    write_record(bl_writer_stream(writer), bl_mesh_corners(mesh) + 9 * i);
  return bl_writer_commit(writer, error);
}
