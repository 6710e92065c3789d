/* ASCII STL. Normals are skipped, since the order of the corners says the same more reliably. */
#include "formats/stl.h"

#include <burnline/text.h>

#include "formats/source.h"

#include <float.h>
#include <string.h>

typedef struct {
  const char *at, *end;
  const char *word; /* the last one read; it ends at `at` */
  size_t line;
  float *corners;
  size_t triangles, room;
  size_t open_corners; /* read so far in this facet */
  bool in_facet;
  BlError *error;
} Reader;

static bool is_space(char c) {
  return (guchar)c <= ' ';
}

static bool next_word(Reader *reader) {
  const char *at = reader->at, *end = reader->end;
  for (; at < end && is_space(*at); at++)
    reader->line += *at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n'));
  reader->word = at;
  while (at < end && !is_space(*at))
    at++;
  reader->at = at;
  return at > reader->word;
}

static inline bool word_is(const Reader *reader, const char *keyword) {
  size_t length = strlen(keyword);
  if ((size_t)(reader->at - reader->word) != length)
    return false;
  for (size_t i = 0; i < length; i++)
    if ((reader->word[i] | 0x20) != keyword[i])
      return false;
  return true;
}

static int quoted_length(const Reader *reader) {
  return (int)MIN(reader->at - reader->word, 40);
}

/* Skips a solid's name: the rest of the line, unless the whole file is on that line. */
static void skip_name(Reader *reader) {
  for (Reader ahead = *reader; next_word(&ahead) && ahead.line == reader->line; reader->at = ahead.at) {
    Reader after = ahead;
    if (word_is(&ahead, "facet") && next_word(&after) && word_is(&after, "normal"))
      return;
  }
}

static bool fail_cut_short(Reader *reader) {
  return bl_fail_at_line(reader->error, reader->line, _("the file is cut short, inside triangle %zu"),
                         reader->triangles + 1);
}

static bool make_room(Reader *reader) {
  if (reader->triangles == BL_MESH_MAX_TRIANGLES)
    return bl_fail(reader->error, BL_ERROR_LIMIT, _("there are more triangles than the limit of %d"),
                   BL_MESH_MAX_TRIANGLES);
  reader->room = MIN(reader->room + reader->room / 2 + 256, BL_MESH_MAX_TRIANGLES);
  reader->corners = bl_corners_resize(reader->corners, reader->room, reader->error);
  return reader->corners != NULL;
}

static bool read_vertex(Reader *reader) {
  if (reader->open_corners == 3)
    return bl_fail_at_line(reader->error, reader->line, _("triangle %zu has more than three corners"),
                           reader->triangles + 1);
  if (reader->triangles == reader->room && !make_room(reader))
    return false;
  float *corner = reader->corners + 9 * reader->triangles + 3 * reader->open_corners++;
  for (size_t i = 0; i < 3; i++) {
    double number = 0;
    if (!next_word(reader) || reader->at == reader->end)
      return fail_cut_short(reader);
    if (bl_number_scan(reader->word, reader->at, ".,", &number) != reader->at || fabs(number) > FLT_MAX)
      return bl_fail_at_line(reader->error, reader->line, _("the coordinate “%.*s” is not a finite number"),
                             quoted_length(reader), reader->word);
    corner[i] = (float)number;
  }
  return true;
}

static bool close_facet(Reader *reader) {
  if (reader->open_corners != 3)
    return bl_fail_at_line(reader->error, reader->line, _("triangle %zu has %zu corners, not three"),
                           reader->triangles + 1, reader->open_corners);
  reader->triangles++;
  reader->open_corners = 0;
  reader->in_facet = false;
  return true;
}

static bool read_in_facet(Reader *reader) {
  if (word_is(reader, "vertex"))
    return read_vertex(reader);
  if (word_is(reader, "endfacet"))
    return close_facet(reader);
  if (word_is(reader, "facet")) {
    reader->at = reader->word;
    return close_facet(reader);
  }
  if (reader->open_corners == 0 || word_is(reader, "endloop"))
    return true;
  if (word_is(reader, "end"))
    return !next_word(reader) || !word_is(reader, "facet") || close_facet(reader);
  if (reader->at == reader->end)
    return fail_cut_short(reader);
  return bl_fail_at_line(reader->error, reader->line, _("“%.*s” does not belong in a triangle"),
                         quoted_length(reader), reader->word);
}

static bool read_between_facets(Reader *reader) {
  if (word_is(reader, "facet"))
    reader->in_facet = true;
  else if (word_is(reader, "solid") || word_is(reader, "endsolid") || word_is(reader, "end") ||
           word_is(reader, "color") || reader->word[0] == '#')
    skip_name(reader);
  else if (reader->triangles > 0 && reader->at == reader->end)
    return fail_cut_short(reader);
  else
    return bl_fail_at_line(reader->error, reader->line,
                           _("an STL file has “solid” or “facet” here, but this has “%.*s”"),
                           quoted_length(reader), reader->word);
  return true;
}

static bool read_all(Reader *reader) {
  while (next_word(reader))
    if (!(reader->in_facet ? read_in_facet(reader) : read_between_facets(reader)))
      return false;
  return !reader->in_facet || fail_cut_short(reader);
}

BlMesh *bl_stl_parse_ascii(const char *text, size_t size, BlError *error) {
  Reader reader = {.at = text, .end = text + size, .line = 1, .error = error};
  while (reader.end - reader.at >= 3 && memcmp(reader.at, "\xef\xbb\xbf", 3) == 0)
    reader.at += 3;
  if (!read_all(&reader)) {
    g_free(reader.corners);
    return NULL;
  }
  float *corners = bl_corners_resize(reader.corners, reader.triangles, error);
  return corners ? bl_mesh_new(corners, reader.triangles, error) : NULL;
}
