#include "formats/import.h"

#include <burnline/text.h>

#include "motor/specs.h"

bool bl_check_at_lines(const BlPart *part, GHashTable *lines, BlError *error) {
  if (bl_part_check(part, error))
    return true;
  const BlPart *faulty = error ? bl_motor_find(part, error->path, NULL, NULL) : NULL;
  while (faulty && !g_hash_table_contains(lines, faulty))
    faulty = bl_part_parent(faulty);
  return bl_error_at_line(error,
                          MAX(GPOINTER_TO_SIZE(g_hash_table_lookup(lines, faulty ? faulty : part)), 1));
}

BlPart *bl_import_add(const BlImport *import, BlPart *parent, const char *name, size_t line) {
  unsigned most = bl_spec_child(bl_part_spec(parent), name)->max;
  if (bl_part_count(parent, name) == most) {
    bl_fail_at_line(import->error, line, _("there are too many of <%s>; the limit is %u"), name, most);
    return NULL;
  }
  BlPart *part = bl_part_add(parent, name);
  g_hash_table_insert(import->lines, part, GSIZE_TO_POINTER(line));
  return part;
}

static bool fail_at_value(const BlImport *import, BlImportValue value) {
  bl_error_prefix(import->error, "%s", value.key);
  return bl_error_at_line(import->error, value.line);
}

bool bl_import_number(const BlImport *import, BlImportValue value, double *number) {
  if (!value.text)
    return bl_fail_at_line(import->error, value.line, _("“%s” is missing"), value.key);
  return bl_value_parse(value.text, BL_QUANTITY_NONE, NULL, number, NULL, import->error) ||
         fail_at_value(import, value);
}

bool bl_import_put(const BlImport *import, BlPart *part, const char *name, double si) {
  BlQuantity quantity = bl_spec_param(bl_part_spec(part), name)->quantity;
  const BlUnit *unit = bl_unit_set(import->units).of[quantity];
  return bl_part_parse(part, name, bl_number_text(bl_unit_from_si(unit, si), 14).text, unit, import->error);
}

bool bl_import_set(const BlImport *import, BlImportValue value, double factor, BlPart *part,
                   const char *name) {
  double number = 0;
  return bl_import_number(import, value, &number) &&
         (bl_import_put(import, part, name, number * factor) || fail_at_value(import, value));
}

void bl_import_note_ignored(const BlImport *import, const GPtrArray *keys) {
  g_autoptr(GString) list = g_string_new(NULL);
  for (guint i = 0; i < keys->len; i++) {
    const char *key = keys->pdata[i];
    g_autofree char *start = g_utf8_substring(key, 0, MIN(g_utf8_strlen(key, -1), 40));
    g_string_append_printf(list, "%s%s", i ? ", " : "", start);
  }
  if (keys->len > 0)
    bl_alerts_add(import->notes, BL_ALERT_NOTE, "import-ignored", "", _("The import had no use for: %s."),
                  list->str);
}

BlPart *bl_import_finish(BlImport *import, BlPart *part, bool read, bool checked) {
  if (!read || (checked && !bl_check_at_lines(part, import->lines, import->error)))
    g_clear_pointer(&part, bl_part_free);
  g_clear_pointer(&import->lines, g_hash_table_unref);
  return part;
}
