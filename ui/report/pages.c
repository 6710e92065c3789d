#include "report/pages.h"

#include <burnline/writer.h>

#include "report/drawn.h"

#include <cairo-pdf.h>
#include <pango/pangocairo.h>

static const double PAGE_WIDTH = 595, PAGE_HEIGHT = 842, MARGIN = 48, FOOT = 56, ROW_PADDING = 2.2,
                    GUTTER = 8;

static const struct {
  double size;
  PangoWeight weight;
  int most_lines;
  double colour[3];
} types[] = {
    [BL_TYPE_BODY] = {8.5, PANGO_WEIGHT_NORMAL, 12, {0.1, 0.1, 0.1}},
    [BL_TYPE_STRONG] = {8.5, PANGO_WEIGHT_BOLD, 4, {0.1, 0.1, 0.1}},
    [BL_TYPE_QUIET] = {8, PANGO_WEIGHT_NORMAL, 12, {0.38, 0.38, 0.38}},
    [BL_TYPE_WARNING] = {8.5, PANGO_WEIGHT_BOLD, 4, {0.7, 0.25, 0}},
    [BL_TYPE_HEADING] = {12, PANGO_WEIGHT_BOLD, 2, {0.1, 0.1, 0.1}},
    [BL_TYPE_TITLE] = {20, PANGO_WEIGHT_BOLD, 2, {0.1, 0.1, 0.1}},
};

struct BlPages {
  GByteArray *bytes;
  cairo_surface_t *surface;
  cairo_t *cr;
  char *title;
  int number;
  double y;
};

/* Line breaks and other control characters become spaces. The caller frees it. */
static char *one_line(const char *text) {
  g_autofree char *cut = g_strndup(text, 2000);
  char *line = g_utf8_make_valid(cut, -1);
  for (char *at = line; *at; at++)
    *at = g_ascii_iscntrl(*at) ? ' ' : *at;
  return line;
}

BlPages *bl_pages_new(const char *title) {
  BlPages *pages = g_new(BlPages, 1);
  *pages = (BlPages){g_byte_array_new(), .title = one_line(title), .number = 1, .y = MARGIN};
  pages->surface =
      cairo_pdf_surface_create_for_stream(bl_append_to_bytes, pages->bytes, PAGE_WIDTH, PAGE_HEIGHT);
  /* cairo 1.16 does not escape an ASCII title. */
  g_autofree char *safe = g_strdelimit(g_strdup(pages->title), "()\\", ' ');
  cairo_pdf_surface_set_metadata(pages->surface, CAIRO_PDF_METADATA_TITLE, safe);
  cairo_pdf_surface_set_metadata(pages->surface, CAIRO_PDF_METADATA_CREATOR, "Burnline " BURNLINE_VERSION);
  pages->cr = cairo_create(pages->surface);
  return pages;
}

static PangoLayout *lay_out(cairo_t *cr, const BlPageCell *cell) {
  PangoLayout *layout = pango_cairo_create_layout(cr);
  pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
  PangoFontDescription *font = pango_font_description_from_string("Cantarell,Sans");
  pango_font_description_set_absolute_size(font, types[cell->type].size * PANGO_SCALE);
  pango_font_description_set_weight(font, types[cell->type].weight);
  pango_layout_set_font_description(layout, font);
  pango_font_description_free(font);
  pango_layout_set_width(layout, pango_units_from_double(cell->share * BL_PAGE_TEXT_WIDTH - GUTTER));
  pango_layout_set_height(layout, -types[cell->type].most_lines);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment(layout, cell->right ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  g_autofree char *line = one_line(cell->text);
  pango_layout_set_text(layout, line, -1);
  return layout;
}

static void show(cairo_t *cr, PangoLayout *layout, BlType type, double x, double y) {
  cairo_set_source_rgb(cr, types[type].colour[0], types[type].colour[1], types[type].colour[2]);
  cairo_move_to(cr, x, y);
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
}

static double height_of(cairo_t *cr, const BlPageCell *cells, size_t count) {
  int most = 0, height = 0;
  for (size_t i = 0; i < count; i++) {
    PangoLayout *layout = lay_out(cr, &cells[i]);
    pango_layout_get_size(layout, NULL, &height);
    most = MAX(most, height);
    g_object_unref(layout);
  }
  return pango_units_to_double(most);
}

static void draw_cells(cairo_t *cr, const BlPageCell *cells, size_t count, double y) {
  double x = MARGIN;
  for (size_t i = 0; i < count; i++) {
    PangoLayout *layout = lay_out(cr, &cells[i]);
    show(cr, layout, cells[i].type, x, y);
    x += cells[i].share * BL_PAGE_TEXT_WIDTH;
    g_object_unref(layout);
  }
}

static void end_page(BlPages *pages) {
  g_autofree char *number = g_strdup_printf(_("Page %d"), pages->number++);
  g_autofree char *title = g_utf8_substring(pages->title, 0, MIN(g_utf8_strlen(pages->title, -1), 80));
  const BlPageCell cells[] = {{title, 0.8, BL_TYPE_QUIET}, {number, 0.2, BL_TYPE_QUIET, true}};
  draw_cells(pages->cr, cells, G_N_ELEMENTS(cells), PAGE_HEIGHT - FOOT + 16);
  cairo_show_page(pages->cr);
  pages->y = MARGIN;
}

bool bl_pages_commit(BlPages *pages, const char *path, BlError *error) {
  end_page(pages);
  cairo_status_t status = cairo_status(pages->cr);
  cairo_destroy(pages->cr);
  cairo_surface_finish(pages->surface);
  status = status ? status : cairo_surface_status(pages->surface);
  bool done = status ? bl_fail(error, BL_ERROR_LIMIT, "%s: %s", path, cairo_status_to_string(status))
                     : bl_file_write(path, pages->bytes->data, pages->bytes->len, error);
  cairo_surface_destroy(pages->surface);
  g_byte_array_unref(pages->bytes);
  g_free(pages->title);
  g_free(pages);
  return done;
}

void bl_pages_keep_room(BlPages *pages, double height) {
  if (pages->y + height > PAGE_HEIGHT - FOOT && pages->y > MARGIN)
    end_page(pages);
}

void bl_pages_skip(BlPages *pages, double height) {
  pages->y += pages->y > MARGIN ? height : 0;
}

static void add_cells(BlPages *pages, const BlPageCell *cells, size_t count) {
  double height = height_of(pages->cr, cells, count) + 2 * ROW_PADDING;
  bl_pages_keep_room(pages, height);
  draw_cells(pages->cr, cells, count, pages->y + ROW_PADDING);
  pages->y += height;
}

void bl_pages_text(BlPages *pages, BlType type, const char *text) {
  add_cells(pages, &(BlPageCell){text, 1, type}, 1);
}

void bl_pages_heading(BlPages *pages, const char *text, double following) {
  bl_pages_skip(pages, 12);
  bl_pages_keep_room(pages, 22 + following);
  bl_pages_text(pages, BL_TYPE_HEADING, text);
}

void bl_pages_row(BlPages *pages, const BlPageCell *cells, size_t count) {
  add_cells(pages, cells, count);
  cairo_set_source_rgb(pages->cr, 0.86, 0.86, 0.86);
  cairo_rectangle(pages->cr, MARGIN, pages->y - 0.2, BL_PAGE_TEXT_WIDTH, 0.4);
  cairo_fill(pages->cr);
}

cairo_t *bl_pages_block(BlPages *pages, double height) {
  bl_pages_keep_room(pages, height);
  cairo_t *cr = cairo_create(pages->surface);
  cairo_translate(cr, MARGIN, pages->y);
  cairo_rectangle(cr, 0, 0, BL_PAGE_TEXT_WIDTH, height);
  cairo_clip(cr);
  pages->y += height;
  return cr;
}

void bl_pages_label(cairo_t *cr, double x, double y, const char *text) {
  PangoLayout *layout = lay_out(cr, &(BlPageCell){text, 1, BL_TYPE_QUIET});
  int width = 0;
  pango_layout_get_size(layout, &width, NULL);
  show(cr, layout, BL_TYPE_QUIET, x - pango_units_to_double(width) / 2, y);
  g_object_unref(layout);
}
