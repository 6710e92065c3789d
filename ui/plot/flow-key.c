#include "plot/flow-key.h"

#include "plot/flow-contour.h"
#include "plot/text.h"

#include <glib/gi18n-lib.h>

enum { MARGIN = 24, LONGEST_BAR = 420, BAR_HEIGHT = 10, GAP = 14, NUMBER_GAP = 8, FONT_SIZE = 12 };

/* Of a split key's length. */
#define GREY_SHARE 0.25

typedef struct {
  cairo_t *cr;
  PangoLayout *font;
  BlColour ink;
  double top;
} Legend;

/* Over the rows whose first column, x, is below `end`. */
static BlRange range_of(const BlFlowField *field, BlFlowTable table, size_t column, double end) {
  BlRange range = bl_range_empty();
  for (size_t i = 0; i < bl_flow_field_rows(field, table); i++) {
    const double *row = bl_flow_field_row(field, table, i);
    if (row[0] < end)
      range = bl_range_with(range, row[column]);
  }
  return range;
}

bool bl_flow_has_value(const BlFlowField *field, BlFlowValue value) {
  BlFlowValue sign = value == BL_FLOW_LAG ? BL_FLOW_CONCENTRATION : value;
  return (sign != BL_FLOW_TURBULENCE && sign != BL_FLOW_CONCENTRATION) ||
         range_of(field, BL_FLOW_CELLS, sign, INFINITY).high > 0;
}

static BlFlowKey key_over(const BlOutput *output, BlRamp ramp, bool logarithmic, BlRange range,
                          const BlFlowLook *look) {
  if (!(range.high > range.low))
    range = (BlRange){0, range.high > 0 ? range.high : 1};
  const BlUnit *unit = output->quantity ? look->units.of[output->quantity] : NULL;
  return (BlFlowKey){output, ramp, bl_scale_exact(unit, logarithmic, range, 6)};
}

static BlFlowKey split_at_inlet(const BlFlowField *field, BlFlowKey key, BlRange whole) {
  BlRange chamber = range_of(field, BL_FLOW_CELLS, BL_FLOW_PRESSURE, bl_flow_inlet(field));
  if (!(whole.low < chamber.low && chamber.low < whole.high))
    return key;
  key.split = true;
  key.grey = bl_scale_exact(key.scale.unit, false, (BlRange){0, chamber.low}, 4);
  key.scale = bl_scale_exact(key.scale.unit, false, (BlRange){chamber.low, whole.high}, 6);
  return key;
}

/* Particles gather in thin sheets, and a slice across the chamber is far slower than the nozzle. Either would
 * leave all the rest one colour, so those scales are logarithmic. */
BlFlowKey bl_flow_gas_key(const BlFlowField *field, const BlFlowLook *look) {
  BlRange range = range_of(field, BL_FLOW_CELLS, look->value, INFINITY);
  bool sheets = look->value == BL_FLOW_CONCENTRATION;
  bool logarithmic =
      range.high > 0 && (sheets || (look->value == BL_FLOW_MACH && bl_flow_field_is_3d(field)));
  if (logarithmic)
    range.low = range.high / (sheets ? 3000 : 400);
  else if (look->value == BL_FLOW_MACH || look->value == BL_FLOW_TURBULENCE)
    range.low = 0;
  BlFlowKey key =
      key_over(bl_flow_table_output(BL_FLOW_CELLS, look->value), BL_RAMP_HEAT, logarithmic, range, look);
  key.place = bl_flow_field_is_3d(field) ? _("Slices") : NULL;
  return look->value == BL_FLOW_PRESSURE ? split_at_inlet(field, key, range) : key;
}

BlFlowKey bl_flow_surface_key(const BlFlowField *field, const BlFlowLook *look) {
  const BlOutput *output = bl_flow_table_output(BL_FLOW_WALL, BL_FLOW_WALL_PRESSURE + look->surface_rate);
  BlRange range = range_of(field, BL_FLOW_SURFACE, BL_FLOW_SURFACE_PRESSURE + look->surface_rate, INFINITY);
  BlFlowKey key = key_over(output, BL_RAMP_COOL, false, range, look);
  key.place = _("Burning surface");
  return key;
}

double bl_flow_key_share(const BlFlowKey *key, double si) {
  double share = bl_scale_share(&key->scale, si);
  return key->split ? share : fmax(share, 0);
}

double bl_flow_key_grey_slope(const BlFlowKey *key) {
  return key->split ? (key->scale.high - key->scale.low) / (key->grey.high - key->grey.low) : 0;
}

BlColour bl_flow_key_colour(const BlFlowKey *key, double si) {
  double share = bl_flow_key_share(key, si);
  return share < 0 ? bl_ramp_colour(BL_RAMP_GREY, 1 + bl_flow_key_grey_slope(key) * share)
                   : bl_ramp_colour(key->ramp, share);
}

/* A number that would touch the one before it is left out. `taken` is the x where that one ends. */
static void draw_bar(const Legend *legend, const BlScale *scale, BlRamp ramp, double left, double length,
                     double *taken) {
  double top = legend->top + 25;
  bl_ramp_fill(legend->cr, ramp, left, top, length, BAR_HEIGHT);
  bl_set_colour(legend->cr, legend->ink, 1);
  BlTick ticks[BL_MAX_TICKS];
  for (size_t i = 0, count = bl_scale_ticks(scale, ticks); i < count; i++) {
    double x = left + length * ticks[i].share, half = bl_text_width(legend->font, ticks[i].text) / 2;
    if (x - half < *taken + NUMBER_GAP)
      continue;
    cairo_rectangle(legend->cr, round(x - ticks[i].share), top + BAR_HEIGHT, 1, 3);
    cairo_fill(legend->cr);
    bl_text_draw(legend->cr, legend->font, ticks[i].text, x, top + 22, 0.5, INFINITY);
    *taken = x + half;
  }
}

/* Free it with g_free(). */
static char *title_of(const BlFlowKey *key) {
  GString *title = g_string_new(key->place);
  g_string_append_printf(title, "%s%s", key->place ? " · " : "", bl_translate(key->output->label));
  if (key->scale.unit)
    g_string_append_printf(title, " (%s)", key->scale.unit->label);
  return g_string_free(title, FALSE);
}

static void draw_key(const Legend *legend, const BlFlowKey *key, double left, double width) {
  double length = fmin(width - 2 * MARGIN, LONGEST_BAR), start = round(left + (width - length) / 2);
  double grey = key->split ? round(GREY_SHARE * length) : 0, taken = -INFINITY;
  g_autofree char *title = title_of(key);
  bl_set_colour(legend->cr, legend->ink, 1);
  bl_text_draw(legend->cr, legend->font, title, left + width / 2, legend->top + 14, 0.5, width);
  if (key->split)
    draw_bar(legend, &key->grey, BL_RAMP_GREY, start, grey - GAP, &taken);
  draw_bar(legend, &key->scale, key->ramp, start + grey, length - grey, &taken);
}

void bl_flow_keys_draw(const BlFlowKey *keys, int count, bool dark, cairo_t *cr, double width,
                       double height) {
  g_autoptr(PangoLayout) font = bl_font_new(FONT_SIZE, PANGO_WEIGHT_NORMAL);
  Legend legend = {cr, font, bl_theme(dark)->ink, round(height) - BL_FLOW_LEGEND_HEIGHT};
  for (int i = 0; i < count; i++)
    draw_key(&legend, &keys[i], i * width / count, width / count);
}
