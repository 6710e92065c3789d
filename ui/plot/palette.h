/* The colours of every picture. They stay apart for colour-blind readers, and in grey. */
#pragma once

#include <cairo.h>
#include <stdbool.h>

/* sRGB, from 0 to 1. */
typedef struct {
  double red, green, blue;
} BlColour;

typedef struct {
  BlColour background, ink, faint_ink;
  BlColour propellant, flame, inhibitor, metal, nozzle;
} BlTheme;

const BlTheme *bl_theme(bool dark);

/* Counted from 0; they repeat after six. */
BlColour bl_series_colour(int index, bool dark);

typedef enum {
  BL_RAMP_HEAT, /* purple through red to pale yellow */
  BL_RAMP_FIRE, /* red through orange to pale yellow */
  BL_RAMP_COOL, /* navy through teal to pale green */
  BL_RAMP_GREY, /* dark to pale, for what lies below another ramp */
} BlRamp;

/* Lightness rises steadily with `share`, which is held between 0 and 1. */
BlColour bl_ramp_colour(BlRamp ramp, double share);
/* Fills a rectangle with a ramp that rises along its longer side, upward or to the right. */
void bl_ramp_fill(cairo_t *cr, BlRamp ramp, double x, double y, double width, double height);

BlColour bl_colour_mix(BlColour a, BlColour b, double share);
void bl_set_colour(cairo_t *cr, BlColour colour, double opacity);
