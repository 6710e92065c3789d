#include "formats/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_FROM_PIPE = 256 << 20 };

static GBytes *fail_read(int code, BlError *error) {
  bl_fail(error, BL_ERROR_IO, _("cannot be read: %s"), g_strerror(code));
  return NULL;
}

static GBytes *fail_size(size_t most, BlError *error) {
  bl_fail(error, BL_ERROR_LIMIT, _("the file is larger than the limit of %zu MiB"), most >> 20);
  return NULL;
}

static GBytes *read_pipe(int descriptor, size_t most, BlError *error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  guint8 block[1 << 16];
  for (ssize_t got = 0; (got = read(descriptor, block, sizeof block)) != 0;) {
    if (got < 0)
      return fail_read(errno, error);
    if (bytes->len + (size_t)got > most)
      return fail_size(most, error);
    g_byte_array_append(bytes, block, (guint)got);
  }
  return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

static GBytes *map_file(int descriptor, size_t most, BlError *error) {
  struct stat status;
  if (fstat(descriptor, &status) != 0)
    return fail_read(errno, error);
  if (!S_ISREG(status.st_mode)) {
    bl_fail(error, BL_ERROR_INPUT, "%s",
            S_ISDIR(status.st_mode) ? _("this is a folder, not a file") : _("this is not an ordinary file"));
    return NULL;
  }
  if ((size_t)status.st_size > most)
    return fail_size(most, error);
  g_autoptr(GMappedFile) file = g_mapped_file_new_from_fd(descriptor, FALSE, NULL);
  return file ? g_mapped_file_get_bytes(file) : fail_read(ENOMEM, error);
}

static GBytes *read_path(const char *path, size_t most, BlError *error) {
  if (g_str_equal(path, "-") || g_str_equal(path, "/dev/stdin"))
    return read_pipe(STDIN_FILENO, MIN(most, MOST_FROM_PIPE), error);
  /* Without O_NONBLOCK, opening a named pipe would wait for ever. */
  int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0)
    return fail_read(errno, error);
  GBytes *bytes = map_file(descriptor, most, error);
  close(descriptor);
  return bytes;
}

GBytes *bl_source_read(const char *path, size_t most, BlError *error) {
  GBytes *bytes = read_path(path, most, error);
  if (!bytes || g_bytes_get_size(bytes) > 0)
    return bytes;
  g_bytes_unref(bytes);
  bl_fail(error, BL_ERROR_INPUT, _("the file is empty"));
  return NULL;
}

bool bl_error_in_file(BlError *error, const char *path) {
  enum { LONGEST = 300 }; /* leaves the cause room in the message */
  size_t length = strlen(path);
  return length > LONGEST ? bl_error_prefix(error, "…%s", path + length - LONGEST)
                          : bl_error_prefix(error, "%s", path);
}

bool bl_error_at_line(BlError *error, size_t line) {
  return bl_error_prefix(error, _("line %zu"), line);
}

bool bl_fail_at_line(BlError *error, size_t line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *cause = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  bl_fail(error, BL_ERROR_INPUT, "%s", cause);
  return bl_error_at_line(error, line);
}

bool bl_path_has_extension(const char *path, const char *extension) {
  size_t length = strlen(path), tail = strlen(extension);
  return length > tail && path[length - tail - 1] == '.' &&
         g_ascii_strcasecmp(path + length - tail, extension) == 0;
}

char *bl_path_relative(const char *folder, const char *path) {
  g_auto(GStrv) from = g_strsplit(g_str_equal(folder, "/") ? "" : folder + 1, "/", -1);
  g_auto(GStrv) to = g_strsplit(path + 1, "/", -1);
  size_t shared = 0;
  while (from[shared] && to[shared] && to[shared + 1] && g_str_equal(from[shared], to[shared]))
    shared++;
  GString *relative = g_string_new(NULL);
  for (size_t i = shared; from[i]; i++)
    g_string_append(relative, "../");
  g_autofree char *rest = g_strjoinv("/", to + shared);
  return g_string_free(g_string_append(relative, rest), FALSE);
}

char *bl_path_folder(const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  return g_path_get_dirname(absolute);
}
