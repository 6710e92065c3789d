#include "plot/palette.h"

#include <math.h>

#define HEX(code)                                                                                            \
  { ((code) >> 16) / 255.0, (((code) >> 8) & 0xff) / 255.0, ((code)&0xff) / 255.0 }

enum { SERIES_COLOURS = 6, RAMP_STOPS = 6 };

const BlTheme *bl_theme(bool dark) {
  static const BlTheme light_theme = {HEX(0xffffff), HEX(0x24262b), HEX(0x666a73), HEX(0xdcc9a3),
                                      HEX(0xe8590c), HEX(0x4f7396), HEX(0xa9b2be), HEX(0x555a63)};
  static const BlTheme dark_theme = {HEX(0x1e1e1e), HEX(0xeceef1), HEX(0xa3a8b1), HEX(0xb5a27c),
                                     HEX(0xff8a33), HEX(0x6f97bd), HEX(0xa3adbb), HEX(0x626873)};
  return dark ? &dark_theme : &light_theme;
}

/* After Okabe and Ito's palette, ordered so that neighbours differ in lightness. */
BlColour bl_series_colour(int index, bool dark) {
  static const BlColour on_light[SERIES_COLOURS] = {HEX(0x0060a8), HEX(0xe08a00), HEX(0x00805c),
                                                    HEX(0xcc79a7), HEX(0x9c3d00), HEX(0x4aa8de)};
  static const BlColour on_dark[SERIES_COLOURS] = {HEX(0x4aa3e8), HEX(0xffc04d), HEX(0x22b088),
                                                   HEX(0xeba8cd), HEX(0xe8702a), HEX(0xb4e0fa)};
  return (dark ? on_dark : on_light)[(unsigned)index % SERIES_COLOURS];
}

BlColour bl_ramp_colour(BlRamp ramp, double share) {
  static const BlColour stops[][RAMP_STOPS] = {
      [BL_RAMP_HEAT] = {HEX(0x4a1a6b), HEX(0x8f2568), HEX(0xd03f4a), HEX(0xf4751e), HEX(0xfcb22b),
                        HEX(0xfdf0a0)},
      [BL_RAMP_FIRE] = {HEX(0xc9301f), HEX(0xe35219), HEX(0xf4761a), HEX(0xfb9c23), HEX(0xfdc23c),
                        HEX(0xfeee9a)},
      [BL_RAMP_COOL] = {HEX(0x1f2a5e), HEX(0x27558c), HEX(0x23849b), HEX(0x36b09c), HEX(0x8ad5a0),
                        HEX(0xe6f5c4)},
      [BL_RAMP_GREY] = {HEX(0x7d736a), HEX(0x8c8278), HEX(0x9b9187), HEX(0xaaa096), HEX(0xb9b0a5),
                        HEX(0xc8bfb4)},
  };
  double place = fmin(fmax(share, 0), 1) * (RAMP_STOPS - 1);
  int below = (int)fmin(place, RAMP_STOPS - 2);
  return bl_colour_mix(stops[ramp][below], stops[ramp][below + 1], place - below);
}

void bl_ramp_fill(cairo_t *cr, BlRamp ramp, double x, double y, double width, double height) {
  cairo_pattern_t *gradient = width > height ? cairo_pattern_create_linear(x, y, x + width, y)
                                             : cairo_pattern_create_linear(x, y + height, x, y);
  for (int i = 0; i < RAMP_STOPS; i++) {
    double share = i / (RAMP_STOPS - 1.0);
    BlColour colour = bl_ramp_colour(ramp, share);
    cairo_pattern_add_color_stop_rgb(gradient, share, colour.red, colour.green, colour.blue);
  }
  cairo_set_source(cr, gradient);
  cairo_rectangle(cr, x, y, width, height);
  cairo_fill(cr);
  cairo_pattern_destroy(gradient);
}

BlColour bl_colour_mix(BlColour a, BlColour b, double share) {
  return (BlColour){a.red + share * (b.red - a.red), a.green + share * (b.green - a.green),
                    a.blue + share * (b.blue - a.blue)};
}

void bl_set_colour(cairo_t *cr, BlColour colour, double opacity) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, opacity);
}
