/* A plot, drawn with cairo and Pango alone, so that the window, exports and the command line agree.
 *
 * A plot is a stack of panels over one x axis. Each panel has a left and a right axis. Values are SI and are
 * shown in each axis's unit. Every array and text is copied, and no text is read as markup. */
#pragma once

#include <burnline/units.h>
#include <cairo.h>
#include <glib.h>

typedef struct BlPlot BlPlot;

typedef enum { BL_AXIS_LEFT, BL_AXIS_RIGHT, BL_AXIS_COLOUR, BL_AXIS_X } BlAxis;

/* With one panel. `title` may be NULL. */
BlPlot *bl_plot_new(const char *title);
void bl_plot_free(BlPlot *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlPlot, bl_plot_free)

void bl_plot_set_title(BlPlot *plot, const char *title);
/* Starts a panel under the others. The calls below apply to the last panel. */
void bl_plot_add_panel(BlPlot *plot);

/* `unit` may be NULL for a pure number. */
void bl_plot_set_axis(BlPlot *plot, BlAxis axis, const char *label, const BlUnit *unit);
/* Makes the axis cover at least this range; NAN leaves an end to the data. */
void bl_plot_include(BlPlot *plot, BlAxis axis, double low, double high);
/* Values that are not positive are then left out. */
void bl_plot_set_logarithmic(BlPlot *plot, BlAxis axis);

typedef enum {
  BL_SERIES_LINE,
  BL_SERIES_PINNED, /* dashed and paler, for a design to compare with */
  BL_SERIES_POINTS,
  BL_SERIES_BAND, /* filled between `y` and `y_high` */
} BlSeriesStyle;

typedef struct {
  const char *label; /* NULL keeps it out of the legend and the read-out */
  const double *x, *y, *y_high;
  size_t count; /* may be millions; a value that is not finite breaks the line */
  BlAxis axis;  /* left or right */
  BlSeriesStyle style;
  int colour; /* from 1 in the palette; 0 takes the next one free */
} BlSeries;

void bl_plot_add_series(BlPlot *plot, const BlSeries *series);
/* A labelled line across the panel, such as a pressure limit. It shows only when the data come near it. */
void bl_plot_add_limit(BlPlot *plot, BlAxis axis, double value, const char *label);
/* A heat map on BL_AXIS_COLOUR, with x and y rising and `values[row * columns + column]`. NAN is left blank.
 */
void bl_plot_set_map(BlPlot *plot, const double *x, size_t columns, const double *y, size_t rows,
                     const double *values);

/* ---- Drawing ---- */

/* How a plot is being looked at. Start from bl_plot_look(). */
typedef struct {
  bool dark;
  bool transparent;        /* paints no background */
  double font_size;        /* in the context's units */
  double from, to;         /* the x range shown, with the y axes fitted to it; NAN for all */
  double cursor;           /* an x to mark, such as the timeline's; or NAN */
  double hover_x, hover_y; /* where the pointer is, for the read-out, in the context's units; or NAN */
} BlPlotLook;

BlPlotLook bl_plot_look(void);

/* Into the rectangle from (0, 0). `look` may be NULL. */
void bl_plot_draw(const BlPlot *plot, const BlPlotLook *look, cairo_t *cr, double width, double height);

/* Where a drawing put its x axis. */
typedef struct {
  double left, right; /* in the context's units */
  double from, to;    /* SI */
  bool logarithmic;
} BlPlotSpan;

BlPlotSpan bl_plot_span(const BlPlot *plot, const BlPlotLook *look, double width, double height);
double bl_plot_span_value(BlPlotSpan span, double position);

/* The same for the first panel's left axis, with `left` at its foot. */
BlPlotSpan bl_plot_rise(const BlPlot *plot, const BlPlotLook *look, double width, double height);
double bl_plot_span_position(BlPlotSpan span, double value);

/* The height that suits its panels at a width of 900. */
double bl_plot_usual_height(const BlPlot *plot);

/* PNG, SVG or PDF by the extension, whole or not at all. A PNG has two pixels to the unit. `look` may be
 * NULL. */
bool bl_plot_save(const BlPlot *plot, const BlPlotLook *look, const char *path, double width, double height,
                  BlError *error);
/* Its numbers as CSV, in the units of its axes. */
bool bl_plot_save_table(const BlPlot *plot, const char *path, BlError *error);
