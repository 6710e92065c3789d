/* The legend: rows of swatches and labels above the panes. */
#include "plot/plot-private.h"

#include <math.h>

/* Further entries are left to the read-out, so that the legend cannot crowd out the plot. */
enum { MOST_ROWS = 4 };

typedef struct {
  const BlPane *pane;
  const BlTrace *trace;
  double width;
} Entry;

/* The same thing in another panel needs no second entry. */
static bool is_listed(const GArray *entries, const BlTrace *trace) {
  for (size_t i = 0; i < entries->len; i++) {
    const BlTrace *other = g_array_index(entries, Entry, i).trace;
    if (other->colour == trace->colour && other->style == trace->style &&
        g_str_equal(other->label, trace->label))
      return true;
  }
  return false;
}

static GArray *list_entries(const BlLayout *layout) {
  GArray *entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  for (size_t p = 0; p < layout->plot->panel_count; p++) {
    GArray *traces = layout->plot->panels[p].traces;
    for (size_t i = 0; i < traces->len; i++) {
      Entry entry = {&layout->panes[p], &g_array_index(traces, BlTrace, i)};
      if (!entry.trace->label || is_listed(entries, entry.trace))
        continue;
      entry.width =
          fmin(bl_text_width(layout->font, entry.trace->label) + 3.8 * layout->look.font_size, layout->width);
      g_array_append_val(entries, entry);
    }
  }
  return entries;
}

static void draw_row(const BlLayout *layout, const Entry *entries, size_t count, cairo_t *cr, double x,
                     double y) {
  double em = layout->look.font_size;
  for (const Entry *entry = entries; entry < entries + count; entry++) {
    bl_draw_swatch(layout, entry->pane, entry->trace, cr, x + 0.6 * em, y, 1.9 * em);
    bl_set_colour(cr, layout->theme->ink, 1);
    bl_text_draw(cr, layout->font, entry->trace->label, x + 3 * em, y, 0, entry->width - 3.2 * em);
    x += entry->width;
  }
}

double bl_legend(const BlLayout *layout, cairo_t *cr) {
  g_autoptr(GArray) list = list_entries(layout);
  const Entry *entries = (const Entry *)list->data;
  double pitch = 1.55 * layout->look.font_size;
  size_t rows = 0;
  for (size_t first = 0, end = 0; first < list->len && rows < MOST_ROWS; first = end, rows++) {
    double width = entries[end++].width;
    while (end < list->len && width + entries[end].width <= layout->width)
      width += entries[end++].width;
    if (cr)
      draw_row(layout, entries + first, end - first, cr, (layout->width - width) / 2,
               round(layout->legend_top + (rows + 0.5) * pitch));
  }
  return rows * pitch;
}
