/* An OpenGL context with no window, and the picture that it builds up pass by pass. */
#include <epoxy/egl.h>
#include <epoxy/gl.h>
#include <glib/gi18n-lib.h>

#include "scene/renderer.h"

enum { MOST_PIXELS_A_SIDE = 4096, COLOUR = 0, DEPTH = 1 };

struct BlOffscreen {
  EGLDisplay display;
  EGLContext context;
  BlRenderer *renderer;
  GLuint framebuffer, attachments[2];
  int width, height;
  cairo_surface_t *pass, *mean; /* the latest pass, and the mean of all so far */
  BlTint tint;
};

/* Displays are shared within the process, so none is ever terminated. */
static bool connect_to(BlOffscreen *offscreen, EGLDisplay display) {
  static const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
  if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API))
    return false;
  offscreen->display = display;
  offscreen->context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
  return offscreen->context != EGL_NO_CONTEXT;
}

static bool connect_to_any(BlOffscreen *offscreen) {
  if (!epoxy_has_egl() || !epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_base"))
    return false;
  if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless") &&
      connect_to(offscreen,
                 eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL)))
    return true;
  EGLDeviceEXT device;
  EGLint count = 0;
  return epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_device_enumeration") &&
         eglQueryDevicesEXT(1, &device, &count) && count > 0 &&
         connect_to(offscreen, eglGetPlatformDisplayEXT(EGL_PLATFORM_DEVICE_EXT, device, NULL));
}

static bool make_current(const BlOffscreen *offscreen) {
  return offscreen->context &&
         eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, offscreen->context);
}

BlOffscreen *bl_offscreen_new(BlError *error) {
  BlOffscreen *offscreen = g_new0(BlOffscreen, 1);
  if (connect_to_any(offscreen) && make_current(offscreen))
    offscreen->renderer = bl_renderer_new(error);
  else
    bl_fail(error, BL_ERROR_LIMIT, _("OpenGL 3.3 is not available through EGL"));
  if (!offscreen->renderer) {
    bl_offscreen_free(offscreen);
    return NULL;
  }
  glGenFramebuffers(1, &offscreen->framebuffer);
  glGenRenderbuffers(2, offscreen->attachments);
  return offscreen;
}

void bl_offscreen_free(BlOffscreen *offscreen) {
  if (!offscreen)
    return;
  if (make_current(offscreen)) {
    bl_renderer_free(offscreen->renderer);
    eglMakeCurrent(offscreen->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  }
  if (offscreen->context) {
    eglDestroyContext(offscreen->display, offscreen->context);
    eglReleaseThread();
  }
  cairo_surface_destroy(offscreen->pass);
  cairo_surface_destroy(offscreen->mean);
  bl_tint_clear(&offscreen->tint);
  g_free(offscreen);
}

static void attach(BlOffscreen *offscreen, int which, GLenum format, GLenum attachment) {
  glBindRenderbuffer(GL_RENDERBUFFER, offscreen->attachments[which]);
  glRenderbufferStorage(GL_RENDERBUFFER, format, offscreen->width, offscreen->height);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, offscreen->attachments[which]);
}

static void resize(BlOffscreen *offscreen, int width, int height) {
  if (width == offscreen->width && height == offscreen->height)
    return;
  offscreen->width = width;
  offscreen->height = height;
  glBindFramebuffer(GL_FRAMEBUFFER, offscreen->framebuffer);
  attach(offscreen, COLOUR, GL_RGBA8, GL_COLOR_ATTACHMENT0);
  attach(offscreen, DEPTH, GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT);
  glViewport(0, 0, width, height);
  cairo_surface_destroy(offscreen->pass);
  cairo_surface_destroy(offscreen->mean);
  offscreen->pass = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  offscreen->mean = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
}

/* Keeps a running mean. Bytes are averaged here since cairo's rounding would drift over the passes. */
static void take_pass(BlOffscreen *offscreen, unsigned pass) {
  unsigned char *mean = cairo_image_surface_get_data(offscreen->mean);
  unsigned char *latest = cairo_image_surface_get_data(offscreen->pass);
  size_t size = 4 * (size_t)offscreen->width * offscreen->height;
  uint16_t weight = 256 / (pass + 1);
  cairo_surface_flush(offscreen->mean);
  glReadPixels(0, 0, offscreen->width, offscreen->height, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
               pass > 0 ? latest : mean);
  for (size_t i = 0; pass > 0 && i < size; i++)
    mean[i] = (uint16_t)(mean[i] * (256 - weight) + latest[i] * weight + 128) >> 8;
  cairo_surface_mark_dirty(offscreen->mean);
}

static BlStage stage_of(const BlScene *scene, const BlSceneLook *look, const BlMoment *moment,
                        double aspect) {
  if (scene->flow)
    return bl_stage_of_flow(bl_flow_body_field(scene->flow), look->camera, aspect);
  return bl_stage(scene->assembly, moment->results ? bl_results_motor(moment->results) : moment->motor, look,
                  aspect);
}

bool bl_offscreen_expose(BlOffscreen *offscreen, const BlScene *scene, const BlSceneLook *look,
                         const BlMoment *moment, int width, int height, int pass, BlError *error) {
  /* In sixteenths of a pixel; no two share a row or a column. */
  static const int shifts[BL_SCENE_PASSES][2] = {{1, -1}, {-5, 3}, {3, 5},  {-3, -5},
                                                 {7, 1},  {-1, 7}, {5, -7}, {-7, -3}};
  g_return_val_if_fail(pass >= 0 && pass < BL_SCENE_PASSES, false);
  if (width < 1 || height < 1 || MAX(width, height) > MOST_PIXELS_A_SIDE)
    return bl_fail(error, BL_ERROR_LIMIT, _("a 3D picture must be 1 to %d pixels a side"),
                   MOST_PIXELS_A_SIDE);
  if (!make_current(offscreen))
    return bl_fail(error, BL_ERROR_LIMIT, _("the OpenGL context is lost"));
  resize(offscreen, width, height);
  if (cairo_surface_status(offscreen->pass) || cairo_surface_status(offscreen->mean))
    return bl_fail(error, BL_ERROR_LIMIT, _("there is not enough memory for the picture"));
  bl_tint_clear(&offscreen->tint);
  offscreen->tint = bl_tint(scene, look, moment);
  g_auto(BlStage) stage = stage_of(scene, look, moment, (double)width / height);
  bl_renderer_draw(offscreen->renderer,
                   &(BlShot){scene, look, &stage, &offscreen->tint, shifts[pass][0] / (8.0 * width),
                             shifts[pass][1] / (8.0 * height)});
  take_pass(offscreen, pass);
  GLenum status = glGetError();
  return status == GL_NO_ERROR || bl_fail(error, BL_ERROR_LIMIT, _("OpenGL failed with error 0x%x"), status);
}

static void paint_backdrop(cairo_t *cr, bool dark, double height) {
  BlColour bottom = bl_theme(dark)->background;
  BlColour top = bl_colour_mix(bottom, (BlColour){0.5, 0.56, 0.68}, dark ? 0.2 : 0.17);
  cairo_pattern_t *gradient = cairo_pattern_create_linear(0, 0, 0, height);
  cairo_pattern_add_color_stop_rgb(gradient, 0, top.red, top.green, top.blue);
  cairo_pattern_add_color_stop_rgb(gradient, 1, bottom.red, bottom.green, bottom.blue);
  cairo_set_source(cr, gradient);
  cairo_paint(cr);
  cairo_pattern_destroy(gradient);
}

cairo_surface_t *bl_offscreen_develop(BlOffscreen *offscreen, double scale) {
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, offscreen->width, offscreen->height);
  cairo_t *cr = cairo_create(image);
  paint_backdrop(cr, offscreen->tint.dark, offscreen->height);
  cairo_set_source_surface(cr, offscreen->mean, 0, 0);
  cairo_paint(cr);
  cairo_scale(cr, scale, scale);
  bl_tint_draw_legend(&offscreen->tint, cr, offscreen->width / scale, offscreen->height / scale);
  cairo_destroy(cr);
  cairo_surface_flush(image);
  return image;
}

cairo_surface_t *bl_offscreen_draw(BlOffscreen *offscreen, const BlScene *scene, const BlSceneLook *look,
                                   const BlMoment *moment, int width, int height, BlError *error) {
  for (int pass = 0; pass < BL_SCENE_PASSES; pass++)
    if (!bl_offscreen_expose(offscreen, scene, look, moment, width, height, pass, error))
      return NULL;
  return bl_offscreen_develop(offscreen, fmax(1, fmin(width / 900.0, height / 400.0)));
}
