#include "report/studio.h"

#include <burnline/writer.h>

#include "plot/section.h"
#include "report/drawn.h"
#include "scene/scene.h"

struct BlStudio {
  const BlExport *what;
  bool timed;
  BlSceneLook look;
  BlOffscreen *offscreen;
  BlScene *scene;
  BlSection *section; /* in place of the two above */
};

BlStudio *bl_studio_new(const BlExport *what, bool timed, BlError *error) {
  BlStudio *studio = g_new(BlStudio, 1);
  BlError cause;
  *studio = (BlStudio){what, timed, what->look ? *(const BlSceneLook *)what->look : bl_scene_look(),
                       bl_offscreen_new(&cause)};
  studio->look.units = what->units;
  const BlBurnback *field = timed ? bl_results_surface_field(what->results) : what->burnback;
  if (studio->offscreen) {
    studio->scene = bl_scene_new(field, what->job);
  } else {
    bl_alerts_add(what->notes, BL_ALERT_WARNING, "export-no-opengl", "",
                  _("The motor is drawn in section instead of in 3D: %s"), cause.message);
    studio->section = bl_section_new(field, what->motor);
  }
  if (!bl_job_check(what->job, error))
    g_clear_pointer(&studio, bl_studio_free);
  return studio;
}

void bl_studio_free(BlStudio *studio) {
  if (!studio)
    return;
  g_clear_pointer(&studio->offscreen, bl_offscreen_free);
  g_clear_pointer(&studio->scene, bl_scene_unref);
  g_clear_pointer(&studio->section, bl_section_free);
  g_free(studio);
}

bool bl_studio_is_dark(const BlStudio *studio) {
  return studio->look.dark;
}

static void draw_section(const BlStudio *studio, double moment, cairo_t *cr, int width, int height) {
  g_autofree double *webs = studio->timed ? bl_export_webs(studio->what->results, moment) : NULL;
  double grey = studio->look.dark ? 0.12 : 1;
  cairo_set_source_rgb(cr, grey, grey, grey);
  cairo_rectangle(cr, 0, 0, width, height);
  cairo_fill(cr);
  BlSectionLook look = {studio->look.dark, studio->look.contours ? 8 : 0, webs ? 0 : moment, webs};
  bl_section_draw(studio->section, &look, cr, width, height);
}

bool bl_studio_draw(BlStudio *studio, double moment, cairo_t *cr, int width, int height, BlError *error) {
  if (studio->section) {
    draw_section(studio, moment, cr, width, height);
    return true;
  }
  BlMoment shown = studio->timed ? (BlMoment){studio->what->results, moment}
                                 : (BlMoment){.motor = studio->what->motor, .web = moment};
  cairo_surface_t *image =
      bl_offscreen_draw(studio->offscreen, studio->scene, &studio->look, &shown, width, height, error);
  if (!image)
    return false;
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_paint(cr);
  cairo_surface_destroy(image);
  return true;
}

bool bl_png_write(cairo_surface_t *image, const char *path, BlError *error) {
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_status_t status = cairo_surface_write_to_png_stream(image, bl_append_to_bytes, bytes);
  if (status != CAIRO_STATUS_SUCCESS)
    return bl_fail(error, BL_ERROR_LIMIT, "%s: %s", path, cairo_status_to_string(status));
  return bl_file_write(path, bytes->data, bytes->len, error);
}

bool bl_write_view(const BlExport *what, const char *path, BlError *error) {
  bool timed = what->results && isnan(what->web);
  BlStudio *studio = bl_studio_new(what, timed, error);
  if (!studio)
    return false;
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, what->width, what->height);
  cairo_t *cr = cairo_create(image);
  double moment = timed ? bl_export_time(what) : fmax(what->web, 0);
  bool done = bl_studio_draw(studio, moment, cr, what->width, what->height, error) &&
              bl_png_write(image, path, error);
  cairo_destroy(cr);
  cairo_surface_destroy(image);
  bl_studio_free(studio);
  return done;
}
