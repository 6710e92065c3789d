#include "plot/image.h"

#include <burnline/writer.h>
#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib.h>
#include <math.h>
#include <string.h>

#include <glib/gi18n-lib.h>

#define MOST_PIXELS_A_SIDE 16384

typedef enum { FORMAT_PNG, FORMAT_SVG, FORMAT_PDF, FORMAT_UNKNOWN } Format;

static Format format_of(const char *extension) {
  static const char *const extensions[] = {"png", "svg", "pdf"};
  for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++)
    if (g_ascii_strcasecmp(extension, extensions[i]) == 0)
      return (Format)i;
  return FORMAT_UNKNOWN;
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *new_surface(Format format, GByteArray *bytes, double width, double height,
                                    double png_scale) {
  if (format == FORMAT_SVG)
    return cairo_svg_surface_create_for_stream(append, bytes, width, height);
  if (format == FORMAT_PDF)
    return cairo_pdf_surface_create_for_stream(append, bytes, width, height);
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)lround(width * png_scale),
                                                      (int)lround(height * png_scale));
  cairo_surface_set_device_scale(image, png_scale, png_scale);
  return image;
}

bool bl_image_save_as(const char *extension, const char *path, double width, double height, double png_scale,
                      BlPainter *paint, const void *data, BlError *error) {
  g_autofree char *name = g_filename_display_name(path);
  Format format = format_of(extension);
  if (format == FORMAT_UNKNOWN)
    return bl_fail(error, BL_ERROR_INPUT, _("%s: a picture's name must end in .png, .svg or .pdf"), name);
  if (!(width >= 1 && height >= 1 && fmax(width, height) * png_scale <= MOST_PIXELS_A_SIDE))
    return bl_fail(error, BL_ERROR_LIMIT, _("%s: a picture must be 1 to %d pixels a side"), name,
                   MOST_PIXELS_A_SIDE);

  g_autoptr(GByteArray) bytes = g_byte_array_new();
  cairo_surface_t *surface = new_surface(format, bytes, width, height, png_scale);
  cairo_t *cr = cairo_create(surface);
  paint(cr, width, height, data);
  cairo_status_t status = cairo_status(cr);
  cairo_destroy(cr);
  if (status == CAIRO_STATUS_SUCCESS && format == FORMAT_PNG)
    status = cairo_surface_write_to_png_stream(surface, append, bytes);
  cairo_surface_finish(surface);
  status = status == CAIRO_STATUS_SUCCESS ? cairo_surface_status(surface) : status;
  cairo_surface_destroy(surface);
  if (status != CAIRO_STATUS_SUCCESS)
    return bl_fail(error, BL_ERROR_LIMIT, _("%s: cannot draw the picture: %s"), name,
                   cairo_status_to_string(status));
  return bl_file_write(path, bytes->data, bytes->len, error);
}

bool bl_image_save(const char *path, double width, double height, double png_scale, BlPainter *paint,
                   const void *data, BlError *error) {
  const char *dot = strrchr(path, '.'), *bare = g_str_equal(path, "-") ? "png" : "";
  return bl_image_save_as(dot ? dot + 1 : bare, path, width, height, png_scale, paint, data, error);
}
