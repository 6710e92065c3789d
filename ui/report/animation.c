/* The firing as a film: the motor above, and its plot with a moving cursor below. */
#include "report/drawn.h"
#include "report/encoder.h"
#include "report/studio.h"

#include <string.h>

static const double VIEW_SHARE = 0.6, PLOT_HEIGHT = 260; /* the second in units of layout */

/* Takes frame `number`, from 0. False ends the film. */
typedef bool Sink(void *data, cairo_surface_t *frame, int number, BlError *error);

static bool draw_frame(BlStudio *studio, const BlPlot *plot, double time, cairo_surface_t *frame,
                       BlError *error) {
  int width = cairo_image_surface_get_width(frame), height = cairo_image_surface_get_height(frame);
  int view_height = (int)(VIEW_SHARE * height);
  cairo_t *cr = cairo_create(frame);
  bool drawn = bl_studio_draw(studio, time, cr, width, view_height, error);
  BlPlotLook look = bl_plot_look();
  look.dark = bl_studio_is_dark(studio);
  look.cursor = time;
  double scale = MIN((height - view_height) / PLOT_HEIGHT, width / (2 * PLOT_HEIGHT));
  cairo_translate(cr, 0, view_height);
  cairo_rectangle(cr, 0, 0, width, height - view_height);
  cairo_clip(cr);
  cairo_scale(cr, scale, scale);
  bl_plot_draw(plot, &look, cr, width / scale, (height - view_height) / scale);
  cairo_destroy(cr);
  return drawn;
}

static bool shoot(const BlExport *what, Sink *sink, void *data, BlError *error) {
  g_autoptr(BlPlot) plot = bl_export_plot(what, error);
  BlStudio *studio = plot ? bl_studio_new(what, true, error) : NULL;
  if (!studio)
    return false;
  cairo_surface_t *frame = cairo_image_surface_create(CAIRO_FORMAT_RGB24, what->width, what->height);
  int count = MAX(2, (int)lround(what->duration * what->frame_rate));
  bool going = true;
  for (int i = 0; going && i < count; i++) {
    double share = i / (count - 1.0);
    bl_job_set_progress(what->job, share);
    going = bl_job_check(what->job, error) &&
            draw_frame(studio, plot, share * bl_export_end_time(what->results), frame, error) &&
            sink(data, frame, i, error);
  }
  cairo_surface_destroy(frame);
  bl_studio_free(studio);
  return going;
}

static bool save_frame(void *stem, cairo_surface_t *frame, int number, BlError *error) {
  g_autofree char *path = g_strdup_printf("%s-%04d.png", (const char *)stem, number + 1);
  return bl_png_write(frame, path, error);
}

/* "burn.png" gives burn-0001.png and so on; a folder gets frame-0001.png. */
bool bl_write_frames(const BlExport *what, const char *path, BlError *error) {
  bool is_folder = g_str_has_suffix(path, "/") || g_file_test(path, G_FILE_TEST_IS_DIR);
  if (is_folder)
    g_mkdir_with_parents(path, 0777);
  g_autofree char *stem = is_folder ? g_build_filename(path, "frame", NULL) : g_strdup(path);
  char *dot = strrchr(stem, '.');
  if (dot && g_ascii_strcasecmp(dot, ".png") == 0)
    *dot = '\0';
  return shoot(what, save_frame, stem, error);
}

typedef struct {
  BlEncoder *encoder;
  bool refused;
} Film;

static bool encode_frame(void *data, cairo_surface_t *frame, G_GNUC_UNUSED int number, BlError *error) {
  Film *film = data;
  film->refused = !bl_encoder_add(film->encoder, frame);
  return !film->refused || bl_fail(error, BL_ERROR_IO, _("ffmpeg stopped before the last frame"));
}

static bool write_film(const BlExport *what, const char *const *arguments, const char *path, BlError *error) {
  Film film = {bl_encoder_start(what, arguments, path, error)};
  if (!film.encoder)
    return false;
  bool shot = shoot(what, encode_frame, &film, error);
  return bl_encoder_finish(film.encoder, shot || film.refused, error) && shot;
}

/* Players want 4:2:0 colour, which needs even sides. */
#define PLAYABLE "-vf", "crop=trunc(iw/2)*2:trunc(ih/2)*2", "-pix_fmt", "yuv420p"

bool bl_write_gif(const BlExport *what, const char *path, BlError *error) {
  static const char *const arguments[] = {
      "-vf", "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=bayer:bayer_scale=5", "-f", "gif", NULL};
  return write_film(what, arguments, path, error);
}

bool bl_write_mp4(const BlExport *what, const char *path, BlError *error) {
  static const char *const arguments[] = {PLAYABLE, "-movflags", "+faststart", "-f", "mp4", NULL};
  return write_film(what, arguments, path, error);
}

bool bl_write_webm(const BlExport *what, const char *path, BlError *error) {
  static const char *const arguments[] = {PLAYABLE,    "-crf", "30", "-b:v", "0",
                                          "-cpu-used", "4",    "-f", "webm", NULL};
  return write_film(what, arguments, path, error);
}
