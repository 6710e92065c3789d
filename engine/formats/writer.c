#include <burnline/writer.h>

#include "formats/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

struct BlWriter {
  char *path;      /* as given, for messages */
  char *target;    /* with links followed */
  char *temporary; /* NULL when writing straight to a pipe or device */
  FILE *stream;
};

static bool fail_write(const char *path, int code, BlError *error) {
  bl_fail(error, BL_ERROR_IO, _("cannot be written: %s"), g_strerror(code ? code : EIO));
  return bl_error_in_file(error, path);
}

static bool is_standard_output(const char *path) {
  return g_str_equal(path, "-") || g_str_equal(path, "/dev/stdout");
}

static int open_temporary(BlWriter *writer, const struct stat *old) {
  /* A rename needs only the folder's permission, and would go over a read-only file. */
  if (old && access(writer->path, W_OK) != 0)
    return -1;
  char *real = realpath(writer->path, NULL);
  writer->target = g_strdup(real ? real : writer->path);
  free(real);
  g_autofree char *folder = g_path_get_dirname(writer->target);
  g_autofree char *name = g_build_filename(folder, ".burnline-XXXXXX", NULL);
  int descriptor = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor < 0)
    return -1;
  writer->temporary = g_steal_pointer(&name);
  if (old)
    fchmod(descriptor, old->st_mode & 0777);
  return descriptor;
}

static int open_descriptor(BlWriter *writer) {
  if (is_standard_output(writer->path))
    return fflush(stdout) == 0 ? dup(STDOUT_FILENO) : -1;
  struct stat old;
  bool exists = stat(writer->path, &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    return open(writer->path, O_WRONLY | O_CLOEXEC);
  return open_temporary(writer, exists ? &old : NULL);
}

BlWriter *bl_writer_open(const char *path, BlError *error) {
  BlWriter *writer = g_new0(BlWriter, 1);
  writer->path = g_strdup(path);
  int descriptor = open_descriptor(writer);
  writer->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
  if (writer->stream)
    return writer;
  fail_write(path, errno, error);
  if (descriptor >= 0)
    close(descriptor);
  bl_writer_abandon(writer);
  return NULL;
}

FILE *bl_writer_stream(const BlWriter *writer) {
  return writer->stream;
}

const char *bl_writer_temporary_path(const BlWriter *writer) {
  return writer->temporary;
}

static bool finish(BlWriter *writer) {
  if (fflush(writer->stream) != 0 || ferror(writer->stream))
    return false;
  if (writer->temporary && fsync(fileno(writer->stream)) != 0 && errno != EINVAL)
    return false;
  if (fclose(g_steal_pointer(&writer->stream)) != 0)
    return false;
  if (writer->temporary && rename(writer->temporary, writer->target) != 0)
    return false;
  g_clear_pointer(&writer->temporary, g_free);
  return true;
}

bool bl_writer_commit(BlWriter *writer, BlError *error) {
  bool done = finish(writer) || fail_write(writer->path, errno, error);
  bl_writer_abandon(writer);
  return done;
}

void bl_writer_abandon(BlWriter *writer) {
  if (!writer)
    return;
  if (writer->stream)
    fclose(writer->stream);
  if (writer->temporary)
    unlink(writer->temporary);
  g_free(writer->path);
  g_free(writer->target);
  g_free(writer->temporary);
  g_free(writer);
}

bool bl_file_write(const char *path, const void *data, size_t size, BlError *error) {
  BlWriter *writer = bl_writer_open(path, error);
  if (!writer)
    return false;
  fwrite(data, 1, size, writer->stream);
  return bl_writer_commit(writer, error);
}
