#include <burnline/alerts.h>

#include <glib.h>
#include <stdarg.h>

struct BlAlerts {
  GPtrArray *items;
  GStringChunk *strings;
};

BlAlerts *bl_alerts_new(void) {
  BlAlerts *alerts = g_new(BlAlerts, 1);
  *alerts = (BlAlerts){g_ptr_array_new_with_free_func(g_free), g_string_chunk_new(256)};
  return alerts;
}

void bl_alerts_free(BlAlerts *alerts) {
  if (!alerts)
    return;
  g_ptr_array_unref(alerts->items);
  g_string_chunk_free(alerts->strings);
  g_free(alerts);
}

void bl_alerts_add(BlAlerts *alerts, BlAlertLevel level, const char *code, const char *path,
                   const char *format, ...) {
  if (!alerts)
    return;
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *valid = g_utf8_make_valid(text, -1);

  /* The chunk interns its strings, so equal texts have equal pointers. */
  BlAlert alert = {level, g_string_chunk_insert_const(alerts->strings, code),
                   g_string_chunk_insert_const(alerts->strings, path ? path : ""),
                   g_string_chunk_insert_const(alerts->strings, valid)};
  for (size_t i = 0; i < alerts->items->len; i++) {
    const BlAlert *old = bl_alerts_get(alerts, i);
    if (old->message == alert.message && old->path == alert.path)
      return;
  }
  g_ptr_array_add(alerts->items, g_memdup2(&alert, sizeof alert));
}

void bl_alerts_append(BlAlerts *alerts, const BlAlerts *more) {
  for (size_t i = 0; i < bl_alerts_count(more); i++) {
    const BlAlert *alert = bl_alerts_get(more, i);
    bl_alerts_add(alerts, alert->level, alert->code, alert->path, "%s", alert->message);
  }
}

size_t bl_alerts_count(const BlAlerts *alerts) {
  return alerts ? alerts->items->len : 0;
}

const BlAlert *bl_alerts_get(const BlAlerts *alerts, size_t index) {
  return g_ptr_array_index(alerts->items, index);
}

const BlAlert *bl_alerts_find(const BlAlerts *alerts, const char *code) {
  for (size_t i = 0; i < bl_alerts_count(alerts); i++)
    if (g_str_equal(bl_alerts_get(alerts, i)->code, code))
      return bl_alerts_get(alerts, i);
  return NULL;
}
