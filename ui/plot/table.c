/* A plot's numbers as CSV. Neighbouring series over the same x share its column. */
#include "plot/plot-private.h"

#include <burnline/csv.h>
#include <math.h>

typedef struct {
  const char *label;
  const BlUnit *unit;
  const double *values;
  size_t count;
} Column;

static void add_column(GArray *columns, const char *label, const BlPlotAxis *axis, const double *values,
                       size_t count) {
  Column column = {label ? label : axis->label, axis->unit, values, count};
  g_array_append_val(columns, column);
}

static bool share_x(const BlTrace *a, const BlTrace *b) {
  for (size_t i = 0; a && a->count == b->count && i < a->count; i++)
    if (a->x[i] != b->x[i])
      return false;
  return a && a->count == b->count;
}

static GArray *list_columns(const BlPlot *plot) {
  GArray *columns = g_array_new(FALSE, FALSE, sizeof(Column));
  const BlTrace *last = NULL;
  for (const BlPanel *panel = plot->panels; panel < plot->panels + plot->panel_count; panel++)
    for (size_t i = 0; i < panel->traces->len; i++) {
      const BlTrace *trace = &g_array_index(panel->traces, BlTrace, i);
      if (!share_x(last, trace))
        add_column(columns, NULL, &plot->x_axis, trace->x, trace->count);
      add_column(columns, trace->label, &panel->axes[trace->axis], trace->y, trace->count);
      if (trace->y_high)
        add_column(columns, trace->label, &panel->axes[trace->axis], trace->y_high, trace->count);
      last = trace;
    }
  return columns;
}

static void write_heading(BlCsv *csv, const char *label, const BlUnit *unit) {
  g_autoptr(GString) text = g_string_new(label);
  if (unit && unit->symbol[0])
    g_string_append_printf(text, " (%s)", unit->symbol);
  bl_csv_text(csv, text->str);
}

static void write_value(BlCsv *csv, double si, const BlUnit *unit) {
  bl_csv_number(csv, unit ? bl_unit_from_si(unit, si) : si, BL_QUANTITY_NONE);
}

static void write_series(BlCsv *csv, const BlPlot *plot) {
  g_autoptr(GArray) list = list_columns(plot);
  const Column *columns = (const Column *)list->data;
  size_t rows = 0;
  for (size_t i = 0; i < list->len; i++) {
    write_heading(csv, columns[i].label, columns[i].unit);
    rows = MAX(rows, columns[i].count);
  }
  bl_csv_end_row(csv);
  for (size_t row = 0; row < rows; row++) {
    for (size_t i = 0; i < list->len; i++)
      write_value(csv, row < columns[i].count ? columns[i].values[row] : NAN, columns[i].unit);
    bl_csv_end_row(csv);
  }
}

/* One cell to a row. */
static void write_map(BlCsv *csv, const BlPlot *plot) {
  const BlMap *map = &plot->panels[0].map;
  const BlPlotAxis *axes[] = {&plot->x_axis, &plot->panels[0].axes[BL_AXIS_LEFT],
                              &plot->panels[0].axes[BL_AXIS_COLOUR]};
  for (size_t i = 0; i < G_N_ELEMENTS(axes); i++)
    write_heading(csv, axes[i]->label, axes[i]->unit);
  bl_csv_end_row(csv);
  for (size_t column = 0; column < map->columns; column++)
    for (size_t row = 0; row < map->rows; row++) {
      write_value(csv, map->x[column], axes[0]->unit);
      write_value(csv, map->y[row], axes[1]->unit);
      write_value(csv, map->values[row * map->columns + column], axes[2]->unit);
      bl_csv_end_row(csv);
    }
}

bool bl_plot_save_table(const BlPlot *plot, const char *path, BlError *error) {
  BlCsv *csv = bl_csv_open(path, NULL, false, error);
  if (!csv)
    return false;
  if (plot->panels[0].map.values)
    write_map(csv, plot);
  else
    write_series(csv, plot);
  return bl_csv_commit(csv, error);
}
