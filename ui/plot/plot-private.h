/* What a plot holds, and how one drawing of it is laid out. */
#pragma once

#include "plot/palette.h"
#include "plot/plot.h"
#include "plot/scale.h"
#include "plot/text.h"

enum { BL_PANEL_AXES = BL_AXIS_X, BL_MAX_PANELS = 16 };

typedef struct {
  char *label; /* NULL while the axis is not in use */
  const BlUnit *unit;
  bool logarithmic;
  BlRange included;
} BlPlotAxis;

/* A BlSeries that owns its data. Its colour is counted from 0. */
typedef struct {
  char *label;
  double *x, *y, *y_high;
  size_t count;
  BlAxis axis;
  BlSeriesStyle style;
  int colour;
  bool sorted;   /* x is finite and never falls */
  BlRange range; /* of y, over the whole series */
} BlTrace;

typedef struct {
  BlAxis axis;
  double value;
  char *label;
} BlLimit;

typedef struct {
  double *x, *y, *values;
  size_t columns, rows;
} BlMap;

typedef struct {
  BlPlotAxis axes[BL_PANEL_AXES];
  GArray *traces; /* BlTrace */
  GArray *limits; /* BlLimit */
  BlMap map;
} BlPanel;

struct BlPlot {
  char *title;
  BlPlotAxis x_axis;
  BlRange x_range;
  BlPanel panels[BL_MAX_PANELS];
  size_t panel_count;
  int colours_used;
};

/* The first index whose value is at least `x`, among values that never fall; `count` if there is none. */
size_t bl_lower_bound(const double *values, size_t count, double x);
/* The samples from `*first` up to the one returned take in every segment that touches `shown`. */
size_t bl_trace_window(const BlTrace *trace, BlRange shown, size_t *first);
/* The index of the value nearest `x`, among values that never fall. */
size_t bl_nearest_index(const double *values, size_t count, double x);

typedef struct {
  const BlPanel *panel;
  double top, bottom;
  bool used[BL_PANEL_AXES];
  BlScale scales[BL_PANEL_AXES];
} BlPane;

typedef struct {
  const BlPlot *plot;
  BlPlotLook look;
  const BlTheme *theme;
  PangoLayout *font;
  double width, height;
  double left, right; /* of every pane */
  double legend_top;
  BlRange shown;
  BlScale x_scale;
  BlPane panes[BL_MAX_PANELS];
} BlLayout;

/* Clear it afterwards. */
BlLayout bl_layout(const BlPlot *plot, const BlPlotLook *look, double width, double height);
void bl_layout_clear(BlLayout *layout);

/* Positions in the drawing; NAN where a value cannot be shown. */
double bl_layout_x(const BlLayout *layout, double x);
double bl_pane_y(const BlPane *pane, BlAxis axis, double y);

/* Draws the legend if `cr` is not NULL, and returns its height. */
double bl_legend(const BlLayout *layout, cairo_t *cr);

/* The map and the series, clipped to the pane. */
void bl_draw_map(const BlLayout *layout, const BlPane *pane, cairo_t *cr);
void bl_draw_traces(const BlLayout *layout, const BlPane *pane, cairo_t *cr);
/* A sample of a series's style, from x to x + width. */
void bl_draw_swatch(const BlLayout *layout, const BlPane *pane, const BlTrace *trace, cairo_t *cr, double x,
                    double y, double width);

/* The cursor and the hover read-out. */
void bl_draw_readout(const BlLayout *layout, cairo_t *cr);
