/* The dimension lines and figures of a drawing. */
#pragma once

#include <gtk/gtk.h>

#include "plot/section.h"

typedef struct {
  double u, v;
} BlSpot;

/* A handle, and the dimension that it changes. */
typedef struct {
  BlSpot at;
  BlSpot from, to; /* the same point where there is no line to draw */
  char name[96];
  char value[64]; /* may be empty */
  bool minor;     /* drawn small, and its value only while it is in use */
} BlMark;

/* In the widget's units. */
graphene_point_t bl_spot_place(BlSpot spot, BlSectionFrame frame);

/* Draws as many figures as fit without covering each other or a handle. That of `active`, which may be
 * SIZE_MAX, comes first, with its name. */
void bl_draw_dimensions(GtkWidget *widget, cairo_t *cr, BlSectionFrame frame, const BlMark *marks,
                        size_t count, size_t active);
