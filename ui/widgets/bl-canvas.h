/* A drawing to scale, with handles that the pointer and the arrow keys move. Positions (u, v) are metres,
 * with v upward. The wheel zooms, dragging the paper pans, and Home shows all. */
#pragma once

#include <gtk/gtk.h>

#include "widgets/dimensions.h"

#define BL_TYPE_CANVAS (bl_canvas_get_type())
G_DECLARE_FINAL_TYPE(BlCanvas, bl_canvas, BL, CANVAS, GtkWidget)

/* What the canvas asks of its owner. It must outlive the canvas, so make it static. */
typedef struct {
  void (*draw)(gpointer owner, BlCanvas *canvas, cairo_t *cr, BlSectionFrame frame);
  /* A drag begins; or, with SIZE_MAX for the handle, ends. */
  void (*hold)(gpointer owner, BlCanvas *canvas, size_t handle);
  /* `grid` is the length to round to, or 0 while Shift is down. */
  void (*move)(gpointer owner, BlCanvas *canvas, size_t handle, BlSpot to, double grid);
  /* A double click on the paper, with SIZE_MAX for the handle; or Insert on a handle. */
  void (*insert)(gpointer owner, BlCanvas *canvas, size_t handle, BlSpot at);
  /* Delete, or a right click, on a handle. */
  void (*remove)(gpointer owner, BlCanvas *canvas, size_t handle);
  /* A click on the paper, with SIZE_MAX for the handle; or a handle taking the focus. */
  void (*choose)(gpointer owner, BlCanvas *canvas, size_t handle, BlSpot at);
} BlCanvasOwner;

void bl_canvas_set_owner(BlCanvas *self, const BlCanvasOwner *calls, gpointer owner);

/* What must be in view. The scale holds still during a drag. */
void bl_canvas_set_extent(BlCanvas *self, BlSpot low, BlSpot high);
/* Copies the marks. The grid is of round numbers in `unit`. */
void bl_canvas_set_marks(BlCanvas *self, const BlMark *marks, size_t count, const BlUnit *unit);
void bl_canvas_show_all(BlCanvas *self);
/* Where the drawing lies in the widget. */
BlSectionFrame bl_canvas_get_frame(BlCanvas *self);
