/* The report's dimensioned drawing, and its frames of the burning grain. */
#include "report/report.h"

#include "plot/section.h"

static const double DRAWING_HEIGHT = 110, FRAME_HEIGHT = 62, DIMENSION_ROOM = 26, TICK = 3;
enum { FRAMES = 6 };

static void draw_dimension(cairo_t *cr, double from, double to, double y, const char *label) {
  cairo_set_source_rgb(cr, 0.38, 0.38, 0.38);
  cairo_set_line_width(cr, 0.5);
  cairo_move_to(cr, from, y);
  cairo_line_to(cr, to, y);
  for (int end = 0; end < 2; end++) {
    cairo_move_to(cr, end ? to : from, y - TICK);
    cairo_rel_line_to(cr, 0, 2 * TICK);
  }
  cairo_stroke(cr);
  bl_pages_label(cr, (from + to) / 2, y + 2, label);
}

typedef struct {
  BlSectionFrame side, across;
} Views;

/* The side view from `left`, and the cross-section in a square at the right. */
static Views draw_views(cairo_t *cr, const BlSection *section, const BlSectionLook *look, double left,
                        double height) {
  double side_width = BL_PAGE_TEXT_WIDTH - left - 1.1 * height;
  Views views = {bl_section_fit_side(section, side_width, height),
                 bl_section_fit_across(section, height, height)};
  views.side.x += left;
  views.across.x += BL_PAGE_TEXT_WIDTH - height;
  bl_section_draw_side(section, look, cr, views.side);
  bl_section_draw_across(section, look, bl_section_telling_z(section), cr, views.across);
  return views;
}

static void add_caption(BlPages *pages, const BlExport *what, const BlSection *section) {
  const BlPart *nozzle = bl_part_child(what->motor, "nozzle", 0);
  g_autofree char *caption = g_strdup_printf(
      _("Throat %s, exit %s, web %s. The cross-section lies %s from the head. Contours show the burning "
        "surface at equal steps of web."),
      bl_report_value(what, bl_part_number(nozzle, "throat-diameter"), BL_QUANTITY_LENGTH).text,
      bl_report_value(what, bl_part_number(nozzle, "exit-diameter"), BL_QUANTITY_LENGTH).text,
      bl_report_value(what, bl_burnback_web(what->burnback), BL_QUANTITY_LENGTH).text,
      bl_report_value(what, bl_section_telling_z(section), BL_QUANTITY_LENGTH).text);
  bl_pages_text(pages, BL_TYPE_QUIET, caption);
}

void bl_report_drawing(BlPages *pages, const BlExport *what) {
  const BlAssembly *assembly = bl_burnback_assembly(what->burnback);
  double length = bl_assembly_length(assembly), radius = bl_assembly_radius(assembly);
  BlSection *section = bl_section_new(what->burnback, what->motor);
  bl_pages_skip(pages, 8);
  cairo_t *cr = bl_pages_block(pages, DRAWING_HEIGHT + DIMENSION_ROOM);
  Views views = draw_views(cr, section, &(BlSectionLook){.contours = 8}, 0, DRAWING_HEIGHT);
  double under = MIN(DRAWING_HEIGHT + TICK, views.side.y + 1.5 * views.side.scale * radius + 3 * TICK);
  draw_dimension(cr, views.side.x, views.side.x + views.side.scale * length, under,
                 bl_report_value(what, length, BL_QUANTITY_LENGTH).text);
  g_autofree char *diameter =
      g_strconcat("Ø ", bl_report_value(what, 2 * radius, BL_QUANTITY_LENGTH).text, NULL);
  draw_dimension(cr, views.across.x - views.across.scale * radius,
                 views.across.x + views.across.scale * radius, DRAWING_HEIGHT + TICK, diameter);
  cairo_destroy(cr);
  add_caption(pages, what, section);
  bl_section_free(section);
}

/* When the given share of the propellant has burnt. */
static double time_of_share(const BlResults *results, double share) {
  const double *mass = bl_results_channel(results, BL_CHANNEL_PROPELLANT_MASS);
  size_t sample = 0;
  while (sample + 1 < bl_results_sample_count(results) && mass[sample] > (1 - share) * mass[0])
    sample++;
  return bl_results_channel(results, BL_CHANNEL_TIME)[sample];
}

static void add_frame(BlPages *pages, const BlExport *what, const BlSection *section, double time) {
  const double label_width = 70;
  g_autofree double *webs = bl_export_webs(what->results, time);
  double left = bl_results_at(what->results, BL_CHANNEL_PROPELLANT_MASS, time) /
                bl_results_channel(what->results, BL_CHANNEL_PROPELLANT_MASS)[0];
  g_autofree char *share = g_strdup_printf(_("%.0f%% left"), 100 * left);
  cairo_t *cr = bl_pages_block(pages, FRAME_HEIGHT);
  draw_views(cr, section, &(BlSectionLook){.webs = webs}, label_width, FRAME_HEIGHT - 4);
  bl_pages_label(cr, label_width / 2, FRAME_HEIGHT / 2 - 13,
                 bl_report_value(what, time, BL_QUANTITY_TIME).text);
  bl_pages_label(cr, label_width / 2, FRAME_HEIGHT / 2 - 2, share);
  cairo_destroy(cr);
}

void bl_report_frames(BlPages *pages, const BlExport *what) {
  BlSection *section = bl_section_new(bl_results_surface_field(what->results), what->motor);
  bl_pages_heading(pages, _("The grain as it burns"), FRAMES * FRAME_HEIGHT);
  for (int i = 0; i < FRAMES; i++)
    add_frame(pages, what, section, time_of_share(what->results, 0.95 * i / (FRAMES - 1)));
  bl_section_free(section);
}
