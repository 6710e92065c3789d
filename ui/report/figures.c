/* Single plots and drawings as files. */
#include "report/drawn.h"

#include "plot/charts.h"
#include "plot/image.h"
#include "plot/section.h"
#include "report/formats.h"

/* A PNG has this many pixels to the unit of layout, so that its lettering suits its size. */
static double pixels_a_unit(const BlExport *what) {
  return MAX(1, MIN(what->width / 900.0, what->height / 500.0));
}

static bool save(const BlExport *what, const char *path, BlPainter *paint, const void *data, BlError *error) {
  double scale = pixels_a_unit(what);
  return bl_image_save(path, what->width / scale, what->height / scale, scale, paint, data, error);
}

BlPlot *bl_export_plot(const BlExport *what, BlError *error) {
  BlChannel channels[BL_CHANNEL_COUNT];
  size_t count = what->columns ? bl_export_channels(what, channels, error) : 0;
  if (what->columns && count == 0)
    return NULL;
  return bl_chart_channels(what->results, BL_CHANNEL_TIME, channels, count, NULL, 0, &what->units);
}

double *bl_export_webs(const BlResults *results, double time) {
  double *webs = g_new(double, bl_burnback_station_count(bl_results_surface_field(results)));
  bl_results_surface_webs(results, time, webs);
  return webs;
}

double bl_export_end_time(const BlResults *results) {
  return bl_results_channel(results, BL_CHANNEL_TIME)[bl_results_sample_count(results) - 1];
}

cairo_status_t bl_append_to_bytes(void *bytes, const unsigned char *data, unsigned length) {
  g_byte_array_append(bytes, data, length);
  return CAIRO_STATUS_SUCCESS;
}

static void paint_plot(cairo_t *cr, double width, double height, const void *plot) {
  bl_plot_draw(plot, NULL, cr, width, height);
}

bool bl_write_plot(const BlExport *what, const char *path, BlError *error) {
  g_autoptr(BlPlot) plot = bl_export_plot(what, error);
  if (plot && bl_part_text(what->motor, "name")[0])
    bl_plot_set_title(plot, bl_part_text(what->motor, "name"));
  return plot && save(what, path, paint_plot, plot, error);
}

bool bl_write_burnback_plot(const BlExport *what, const char *path, BlError *error) {
  g_autoptr(BlPlot) plot = bl_chart_burnback(what->burnback, what->motor, &what->units);
  return save(what, path, paint_plot, plot, error);
}

typedef struct {
  BlSection *section;
  BlSectionLook look;
} Drawing;

static void paint_section(cairo_t *cr, double width, double height, const void *data) {
  const Drawing *drawing = data;
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  bl_section_draw(drawing->section, &drawing->look, cr, width, height);
}

bool bl_write_section(const BlExport *what, const char *path, BlError *error) {
  bool timed = what->results && isnan(what->web);
  g_autofree double *webs = timed ? bl_export_webs(what->results, bl_export_time(what)) : NULL;
  Drawing drawing = {
      bl_section_new(timed ? bl_results_surface_field(what->results) : what->burnback, what->motor),
      {.contours = 8, .web = isnan(what->web) ? 0 : what->web, .webs = webs}};
  bool done = save(what, path, paint_section, &drawing, error);
  bl_section_free(drawing.section);
  return done;
}
