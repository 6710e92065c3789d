#include "formats/encoding.h"

#include <burnline/text.h>

#include "formats/source.h"

#include <string.h>

static bool starts_with(const void *bytes, size_t size, const char *mark, size_t length) {
  return size >= length && memcmp(bytes, mark, length) == 0;
}

/* Latin text in UTF-16 has a zero in nearly every other byte, and none between. */
static bool zeros_alternate(const guint8 *bytes, size_t size, size_t high) {
  size_t pairs = MIN(size / 2, 128), zeros = 0;
  for (size_t i = 0; i < pairs; i++) {
    if (!bytes[2 * i + 1 - high])
      return false;
    zeros += !bytes[2 * i + high];
  }
  return 2 * zeros > pairs;
}

const char *bl_wide_encoding(const void *bytes, size_t size) {
  if (starts_with(bytes, size, "\xff\xfe\0\0", 4))
    return "UTF-32LE";
  if (starts_with(bytes, size, "\0\0\xfe\xff", 4))
    return "UTF-32BE";
  if (starts_with(bytes, size, "\xff\xfe", 2) || zeros_alternate(bytes, size, 1))
    return "UTF-16LE";
  if (starts_with(bytes, size, "\xfe\xff", 2) || zeros_alternate(bytes, size, 0))
    return "UTF-16BE";
  return NULL;
}

static char *from_code_page(const char *bytes, size_t size, const char *code_page, BlAlerts *notes,
                            size_t *length) {
  char *text = code_page ? g_convert(bytes, (gssize)size, "UTF-8", code_page, NULL, length, NULL) : NULL;
  if (text)
    return text;
  bl_alerts_add(notes, BL_ALERT_NOTE, "code-page", "",
                _("The file is not in UTF-8, and was read as Western European (Windows-1252). If letters "
                  "look wrong, save it as UTF-8."));
  text = g_convert(bytes, (gssize)size, "UTF-8", "WINDOWS-1252", NULL, length, NULL);
  /* Windows-1252 leaves five bytes undefined. */
  return text ? text : g_convert(bytes, (gssize)size, "UTF-8", "ISO-8859-1", NULL, length, NULL);
}

static char *to_utf8(const char *bytes, size_t size, const char *code_page, BlAlerts *notes, size_t *length) {
  const char *wide = bl_wide_encoding(bytes, size);
  if (wide)
    return g_convert(bytes, (gssize)size, "UTF-8", wide, NULL, length, NULL);
  /* Loggers pad their last block with zeros. */
  while (size > 0 && !bytes[size - 1])
    size--;
  if (size == 0 || memchr(bytes, 0, size))
    return NULL;
  *length = size;
  return g_utf8_validate_len(bytes, size, NULL) ? g_strndup(bytes, size)
                                                : from_code_page(bytes, size, code_page, notes, length);
}

/* Drops byte-order marks and the end-of-file mark of DOS, and unifies line ends. */
static void tidy(char *text) {
  const char *from = text;
  while (g_str_has_prefix(from, "\xef\xbb\xbf"))
    from += 3;
  char *to = text;
  for (; *from; from++)
    if (*from != '\r')
      *to++ = *from;
    else if (from[1] != '\n')
      *to++ = '\n';
  to -= to > text && to[-1] == '\x1a';
  *to = '\0';
}

char *bl_text_decode(const void *bytes, size_t size, const char *code_page, BlAlerts *notes, BlError *error) {
  size_t length = 0;
  g_autofree char *text = to_utf8(bytes, size, code_page, notes, &length);
  if (!text || strlen(text) != length) {
    bl_fail(error, BL_ERROR_INPUT, _("this is not a text file, or it is damaged"));
    return NULL;
  }
  tidy(text);
  return g_steal_pointer(&text);
}

char *bl_text_read(const char *path, size_t most, BlAlerts *notes, BlError *error) {
  g_autoptr(GBytes) bytes = bl_source_read(path, most, error);
  char *text =
      bytes ? bl_text_decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), NULL, notes, error)
            : NULL;
  if (!text)
    bl_error_in_file(error, path);
  return text;
}
