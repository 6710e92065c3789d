#include "widgets/dimensions.h"

#include "plot/palette.h"

#include <adwaita.h>

enum { ARROW = 6, PADDING = 3, CLEARANCE = 7 }; /* pixels */

typedef struct {
  GtkWidget *widget;
  cairo_t *cr;
  BlSectionFrame frame;
  const BlTheme *theme;
  GArray *taken; /* of graphene_rect_t */
} Sheet;

graphene_point_t bl_spot_place(BlSpot spot, BlSectionFrame frame) {
  return GRAPHENE_POINT_INIT(frame.x + frame.scale * spot.u, frame.y - frame.scale * spot.v);
}

static void trace_arrow(cairo_t *cr, graphene_point_t tip, graphene_point_t tail) {
  double angle = atan2((double)tail.y - tip.y, (double)tail.x - tip.x), spread = 0.4;
  cairo_move_to(cr, tip.x + ARROW * cos(angle - spread), tip.y + ARROW * sin(angle - spread));
  cairo_line_to(cr, tip.x, tip.y);
  cairo_line_to(cr, tip.x + ARROW * cos(angle + spread), tip.y + ARROW * sin(angle + spread));
}

/* Over a halo, so that it shows on propellant and gas alike. */
static void draw_line(const Sheet *sheet, graphene_point_t from, graphene_point_t to, bool active) {
  cairo_t *cr = sheet->cr;
  double length = graphene_point_distance(&from, &to, NULL, NULL);
  if (length < 1)
    return;
  cairo_move_to(cr, from.x, from.y);
  cairo_line_to(cr, to.x, to.y);
  if (length > 2 * ARROW) {
    trace_arrow(cr, from, to);
    trace_arrow(cr, to, from);
  }
  bl_set_colour(cr, sheet->theme->background, 0.5);
  cairo_set_line_width(cr, 3);
  cairo_stroke_preserve(cr);
  bl_set_colour(cr, sheet->theme->ink, active ? 1 : 0.7);
  cairo_set_line_width(cr, active ? 1.5 : 1);
  cairo_stroke(cr);
}

static bool is_free(const Sheet *sheet, const graphene_rect_t *box) {
  for (guint i = 0; i < sheet->taken->len; i++)
    if (graphene_rect_intersection(box, &g_array_index(sheet->taken, graphene_rect_t, i), NULL))
      return false;
  return true;
}

/* Tries places on the line, then round its middle, always within the widget. */
static bool find_room(const Sheet *sheet, const BlMark *mark, graphene_rect_t *box) {
  static const struct {
    float along, right, down;
  } places[] = {{0.5F},    {0.85F},    {0.15F},       {0.5F, 0, -1}, {0.5F, 0, 1},
                {0.5F, 1}, {0.5F, -1}, {0.5F, 1, -1}, {0.5F, -1, 1}};
  graphene_point_t from = bl_spot_place(mark->from, sheet->frame), to = bl_spot_place(mark->to, sheet->frame);
  float width = box->size.width, height = box->size.height;
  for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
    graphene_point_t on;
    graphene_point_interpolate(&from, &to, places[i].along, &on);
    float x = on.x - width / 2 + places[i].right * (width / 2 + CLEARANCE + 1);
    float y = on.y - height / 2 + places[i].down * (height / 2 + CLEARANCE + 1);
    box->origin.x = roundf(MAX(0, MIN(x, gtk_widget_get_width(sheet->widget) - width)));
    box->origin.y = roundf(MAX(0, MIN(y, gtk_widget_get_height(sheet->widget) - height)));
    if (is_free(sheet, box))
      return true;
  }
  return false;
}

static PangoLayout *layout_new(const Sheet *sheet, const BlMark *mark, bool active) {
  g_autofree char *text = g_strjoin("  ", mark->name, mark->value[0] ? mark->value : NULL, NULL);
  PangoLayout *layout = gtk_widget_create_pango_layout(sheet->widget, active ? text : mark->value);
  g_autoptr(PangoAttrList) style = pango_attr_list_new();
  pango_attr_list_insert(style, pango_attr_scale_new(PANGO_SCALE_SMALL));
  pango_attr_list_insert(style, pango_attr_weight_new(active ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL));
  pango_layout_set_attributes(layout, style);
  return layout;
}

static void draw_figure(const Sheet *sheet, const BlMark *mark, bool active) {
  g_autoptr(PangoLayout) layout = layout_new(sheet, mark, active);
  int width = 0, height = 0;
  pango_layout_get_pixel_size(layout, &width, &height);
  graphene_rect_t box = GRAPHENE_RECT_INIT(0, 0, width + 2 * PADDING, height);
  if (!find_room(sheet, mark, &box) && !active)
    return;
  g_array_append_val(sheet->taken, box);
  cairo_rectangle(sheet->cr, box.origin.x, box.origin.y, box.size.width, box.size.height);
  bl_set_colour(sheet->cr, sheet->theme->background, 0.88);
  cairo_fill(sheet->cr);
  cairo_move_to(sheet->cr, box.origin.x + PADDING, box.origin.y);
  bl_set_colour(sheet->cr, sheet->theme->ink, 1);
  pango_cairo_show_layout(sheet->cr, layout);
  cairo_new_path(sheet->cr);
}

void bl_draw_dimensions(GtkWidget *widget, cairo_t *cr, BlSectionFrame frame, const BlMark *marks,
                        size_t count, size_t active) {
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(graphene_rect_t));
  Sheet sheet = {widget, cr, frame, bl_theme(adw_style_manager_get_dark(adw_style_manager_get_default())),
                 taken};
  for (size_t i = 0; i < count; i++) {
    graphene_point_t at = bl_spot_place(marks[i].at, frame);
    graphene_rect_t box =
        GRAPHENE_RECT_INIT(at.x - CLEARANCE, at.y - CLEARANCE, 2 * CLEARANCE, 2 * CLEARANCE);
    g_array_append_val(taken, box);
    if (!marks[i].minor || i == active)
      draw_line(&sheet, bl_spot_place(marks[i].from, frame), bl_spot_place(marks[i].to, frame), i == active);
  }
  if (active < count)
    draw_figure(&sheet, &marks[active], true);
  /* Last to first, since a grain's own diameter, which comes first, has the most room along its line. */
  for (size_t i = count; i-- > 0;)
    if (i != active && !marks[i].minor && marks[i].value[0])
      draw_figure(&sheet, &marks[i], false);
}
