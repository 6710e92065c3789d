#include <burnline/flow-field.h>

#include <glib.h>

struct BlFlowField {
  uint64_t origin;
  BlFlowMode mode;
  BlFlowOutcome outcome;
  BlAlerts *alerts;
  GArray *tables[BL_FLOW_TABLE_COUNT];
};

BlFlowField *bl_flow_field_new(uint64_t origin, BlFlowMode mode, BlFlowOutcome outcome) {
  BlFlowField *field = g_atomic_rc_box_new(BlFlowField);
  *field = (BlFlowField){origin, mode, outcome, bl_alerts_new()};
  for (BlFlowTable table = 0; table < BL_FLOW_TABLE_COUNT; table++)
    field->tables[table] = g_array_sized_new(FALSE, FALSE, bl_flow_table_width(table) * sizeof(double), 1);
  return field;
}

BlFlowField *bl_flow_field_ref(const BlFlowField *field) {
  return g_atomic_rc_box_acquire((BlFlowField *)field);
}

static void clear(void *data) {
  BlFlowField *field = data;
  for (BlFlowTable table = 0; table < BL_FLOW_TABLE_COUNT; table++)
    g_array_unref(field->tables[table]);
  bl_alerts_free(field->alerts);
}

void bl_flow_field_unref(BlFlowField *field) {
  if (field)
    g_atomic_rc_box_release_full(field, clear);
}

void bl_flow_field_append(BlFlowField *field, BlFlowTable table, const double *rows, size_t count) {
  g_array_append_vals(field->tables[table], rows, (guint)count);
}

uint64_t bl_flow_field_origin(const BlFlowField *field) {
  return field->origin;
}

BlFlowMode bl_flow_field_mode(const BlFlowField *field) {
  return field->mode;
}

BlFlowOutcome bl_flow_field_outcome(const BlFlowField *field) {
  return field->outcome;
}

BlAlerts *bl_flow_field_alerts(const BlFlowField *field) {
  return field->alerts;
}

size_t bl_flow_field_rows(const BlFlowField *field, BlFlowTable table) {
  return field->tables[table]->len;
}

const double *bl_flow_field_row(const BlFlowField *field, BlFlowTable table, size_t row) {
  return &g_array_index(field->tables[table], double, row *bl_flow_table_width(table));
}

bool bl_flow_field_is_finite(const BlFlowField *field, BlFlowTable table) {
  const double *values = bl_flow_field_row(field, table, 0);
  for (size_t i = 0; i < bl_flow_field_rows(field, table) * bl_flow_table_width(table); i++)
    if (!isfinite(values[i]))
      return false;
  return true;
}

double bl_flow_field_figure(const BlFlowField *field, BlFlowFigure figure, bool one_dimensional) {
  if (bl_flow_field_rows(field, BL_FLOW_FIGURES) < 2)
    return NAN;
  return bl_flow_field_row(field, BL_FLOW_FIGURES, one_dimensional)[figure];
}

size_t bl_flow_field_iterations(const BlFlowField *field) {
  size_t rows = bl_flow_field_rows(field, BL_FLOW_RESIDUALS);
  return rows > 0 ? (size_t)fmin(fmax(*bl_flow_field_row(field, BL_FLOW_RESIDUALS, rows - 1), 0), 1e15) : 0;
}
