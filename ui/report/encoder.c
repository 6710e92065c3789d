#include "report/encoder.h"

#include <burnline/writer.h>

#include "report/drawn.h"

#include <errno.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

struct BlEncoder {
  char *path;
  BlWriter *writer;
  FILE *log; /* a file, since a full pipe would block ffmpeg */
  int input; /* a socket, since writing to a dead pipe would raise a signal */
  GPid child;
};

static GStrv command_line(const BlExport *what, const char *const *arguments, const char *target) {
  g_autofree char *size = g_strdup_printf("%dx%d", what->width, what->height);
  g_autofree char *rate = g_strdup_printf("%d", what->frame_rate);
  g_autofree char *output = g_strconcat("file:", target, NULL);
  g_autoptr(GStrvBuilder) words = g_strv_builder_new();
  g_strv_builder_add_many(words, "ffmpeg", "-nostdin", "-loglevel", "error", "-xerror", "-y", "-f",
                          "rawvideo", "-pixel_format", G_BYTE_ORDER == G_LITTLE_ENDIAN ? "bgr0" : "0rgb",
                          "-video_size", size, "-framerate", rate, "-i", "pipe:0", NULL);
  g_strv_builder_addv(words, (const char **)arguments);
  g_strv_builder_add(words, output);
  return g_strv_builder_end(words);
}

static bool spawn(BlEncoder *encoder, const BlExport *what, const char *const *arguments, BlError *error) {
  const char *target = bl_writer_temporary_path(encoder->writer);
  int ends[2];
  if (!target)
    return bl_fail(error, BL_ERROR_INPUT, _("a film can be written only to an ordinary file"));
  if (!(encoder->log = tmpfile()) || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
    return bl_fail(error, BL_ERROR_IO, _("ffmpeg could not be started: %s"), g_strerror(errno));
  g_auto(GStrv) words = command_line(what, arguments, target);
  g_autoptr(GError) cause = NULL;
  g_spawn_async_with_fds(NULL, words, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
                         &encoder->child, ends[0], fileno(encoder->log), fileno(encoder->log), &cause);
  close(ends[0]);
  encoder->input = ends[1];
  return !cause ||
         bl_fail(error, BL_ERROR_IO,
                 _("this format needs ffmpeg; install it, or export the frames as PNG (%s)"), cause->message);
}

BlEncoder *bl_encoder_start(const BlExport *what, const char *const *arguments, const char *path,
                            BlError *error) {
  BlEncoder *encoder = g_new(BlEncoder, 1);
  *encoder = (BlEncoder){g_strdup(path), bl_writer_open(path, error), .input = -1};
  if (encoder->writer && spawn(encoder, what, arguments, error))
    return encoder;
  bl_encoder_finish(encoder, false, NULL);
  return NULL;
}

bool bl_encoder_add(BlEncoder *encoder, cairo_surface_t *image) {
  cairo_surface_flush(image);
  const unsigned char *data = cairo_image_surface_get_data(image);
  size_t size = (size_t)cairo_image_surface_get_stride(image) * (size_t)cairo_image_surface_get_height(image);
  for (size_t done = 0; done < size;) {
    ssize_t sent = send(encoder->input, data + done, size - done, MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR)
      return false;
    done += (size_t)MAX(sent, 0);
  }
  return true;
}

/* ffmpeg can end well after failing to write, so anything in its log counts as failure too. */
static bool wait_for_child(BlEncoder *encoder, BlError *error) {
  int status = 0;
  while (waitpid(encoder->child, &status, 0) < 0 && errno == EINTR)
    continue;
  char said[300] = "";
  rewind(encoder->log);
  bool silent = !fgets(said, sizeof said, encoder->log);
  return (status == 0 && silent) || bl_fail(error, BL_ERROR_IO, _("%s: ffmpeg could not write the film. %s"),
                                            encoder->path, g_strchomp(said));
}

bool bl_encoder_finish(BlEncoder *encoder, bool keep, BlError *error) {
  if (encoder->child && !keep)
    kill(encoder->child, SIGKILL);
  if (encoder->input >= 0)
    close(encoder->input);
  bool done = encoder->child && wait_for_child(encoder, keep ? error : NULL) && keep &&
              bl_writer_commit(g_steal_pointer(&encoder->writer), error);
  bl_writer_abandon(encoder->writer);
  if (encoder->log)
    fclose(encoder->log);
  g_free(encoder->path);
  g_free(encoder);
  return done;
}
