/* A `.flow` file is the line "Burnline flow VERSION", padded to 24 bytes; the MD5 sum of the rest, in
 * hexadecimal; and a little-endian GVariant of the origin, mode, outcome, alerts and tables. Version 1 lacks
 * the last table. */
#include <burnline/flow-field.h>
#include <burnline/writer.h>

#include "core/i18n.h"

#include <errno.h>
#include <glib.h>
#include <string.h>

#define TITLE "Burnline flow "
#define LAYOUT "(tuua(usss)aad)"

enum { VERSION = 2, TITLE_SIZE = 24, SUM_SIZE = 32, HEADER_SIZE = TITLE_SIZE + SUM_SIZE };

static GVariant *pack_alerts(const BlAlerts *alerts) {
  GVariantBuilder list = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(usss)"));
  for (size_t i = 0; i < bl_alerts_count(alerts); i++) {
    const BlAlert *alert = bl_alerts_get(alerts, i);
    g_autofree char *message = g_utf8_make_valid(alert->message, -1);
    g_variant_builder_add(&list, "(usss)", alert->level, alert->code, alert->path, message);
  }
  return g_variant_builder_end(&list);
}

static GVariant *pack_tables(const BlFlowField *field) {
  GVariant *tables[BL_FLOW_TABLE_COUNT];
  for (BlFlowTable table = 0; table < BL_FLOW_TABLE_COUNT; table++)
    tables[table] = g_variant_new_fixed_array(G_VARIANT_TYPE_DOUBLE, bl_flow_field_row(field, table, 0),
                                              bl_flow_field_rows(field, table) * bl_flow_table_width(table),
                                              sizeof(double));
  return g_variant_new_array(NULL, tables, BL_FLOW_TABLE_COUNT);
}

/* Takes a floating reference. The swap is its own inverse. */
static GVariant *little_endian(GVariant *floating) {
  g_autoptr(GVariant) value = g_variant_ref_sink(floating);
  return G_BYTE_ORDER == G_LITTLE_ENDIAN ? g_variant_ref(value) : g_variant_byteswap(value);
}

bool bl_flow_field_save(const BlFlowField *field, const char *path, BlError *error) {
  g_autoptr(GVariant) body = little_endian(g_variant_new(
      "(tuu@a(usss)@aad)", (guint64)bl_flow_field_origin(field), bl_flow_field_mode(field),
      bl_flow_field_outcome(field), pack_alerts(bl_flow_field_alerts(field)), pack_tables(field)));
  g_autofree char *sum =
      g_compute_checksum_for_data(G_CHECKSUM_MD5, g_variant_get_data(body), g_variant_get_size(body));
  BlWriter *writer = bl_writer_open(path, error);
  if (!writer)
    return false;
  fprintf(bl_writer_stream(writer), TITLE "%-9d\n%s", VERSION, sum);
  fwrite(g_variant_get_data(body), 1, g_variant_get_size(body), bl_writer_stream(writer));
  return bl_writer_commit(writer, error);
}

static void unpack_alerts(GVariant *body, BlAlerts *alerts) {
  g_autoptr(GVariant) list = g_variant_get_child_value(body, 3);
  for (size_t i = 0; i < g_variant_n_children(list); i++) {
    guint32 level = 0;
    const char *code = NULL, *path = NULL, *message = NULL;
    g_variant_get_child(list, i, "(u&s&s&s)", &level, &code, &path, &message);
    bl_alerts_add(alerts, level ? BL_ALERT_WARNING : BL_ALERT_NOTE, code, path, "%s", message);
  }
}

static bool unpack_tables(GVariant *body, gint64 version, BlFlowField *field) {
  g_autoptr(GVariant) tables = g_variant_get_child_value(body, 4);
  BlFlowTable table_count = version == 1 ? BL_FLOW_SPEEDS : BL_FLOW_TABLE_COUNT;
  if (g_variant_n_children(tables) != table_count)
    return false;
  for (BlFlowTable table = 0; table < table_count; table++) {
    g_autoptr(GVariant) numbers = g_variant_get_child_value(tables, table);
    gsize count = 0;
    const double *values = g_variant_get_fixed_array(numbers, &count, sizeof(double));
    if (count % bl_flow_table_width(table) != 0)
      return false;
    bl_flow_field_append(field, table, values, count / bl_flow_table_width(table));
  }
  return bl_flow_field_rows(field, BL_FLOW_CELLS) == bl_flow_field_rows(field, BL_FLOW_OUTLINES);
}

static BlFlowField *unpack(const char *bytes, size_t size, gint64 version) {
  const char *rest = bytes + HEADER_SIZE;
  g_autofree char *sum =
      g_compute_checksum_for_data(G_CHECKSUM_MD5, (const guchar *)rest, size - HEADER_SIZE);
  if (memcmp(sum, bytes + TITLE_SIZE, SUM_SIZE) != 0)
    return NULL;
  g_autoptr(GVariant) body = little_endian(
      g_variant_new_from_data(G_VARIANT_TYPE(LAYOUT), rest, size - HEADER_SIZE, FALSE, NULL, NULL));
  guint64 origin = 0;
  guint32 mode = 0, outcome = 0;
  g_variant_get(body, LAYOUT, &origin, &mode, &outcome, NULL, NULL);
  BlFlowField *field = bl_flow_field_new(origin, mode, outcome);
  unpack_alerts(body, bl_flow_field_alerts(field));
  if (mode > BL_FLOW_BURN || outcome > BL_FLOW_UNCONVERGED || !unpack_tables(body, version, field))
    g_clear_pointer(&field, bl_flow_field_unref);
  return field;
}

static BlFlowField *parse(const char *bytes, size_t size, BlError *error) {
  bool ours =
      size >= HEADER_SIZE && memcmp(bytes, TITLE, strlen(TITLE)) == 0 && bytes[TITLE_SIZE - 1] == '\n';
  g_autofree char *digits = ours ? g_strndup(bytes + strlen(TITLE), TITLE_SIZE - strlen(TITLE)) : NULL;
  gint64 version = ours ? g_ascii_strtoll(digits, NULL, 10) : 0;
  if (version > VERSION) {
    bl_fail(error, BL_ERROR_INPUT, _("a newer Burnline wrote this flow file"));
    return NULL;
  }
  BlFlowField *field = ours ? unpack(bytes, size, version) : NULL;
  if (!field)
    bl_fail(error, BL_ERROR_INPUT, _("this is not a flow file, or it is damaged"));
  return field;
}

BlFlowField *bl_flow_field_load(const char *path, BlError *error) {
  bool regular = g_file_test(path, G_FILE_TEST_IS_REGULAR), absent = !g_file_test(path, G_FILE_TEST_EXISTS);
  g_autoptr(GMappedFile) file = regular ? g_mapped_file_new(path, FALSE, NULL) : NULL;
  BlFlowField *field = NULL;
  if (!file && (regular || absent))
    bl_fail(error, BL_ERROR_IO, "%s", g_strerror(absent ? ENOENT : errno));
  else
    field =
        parse(file ? g_mapped_file_get_contents(file) : "", file ? g_mapped_file_get_length(file) : 0, error);
  g_autofree char *name = g_filename_display_name(path);
  if (!field)
    bl_error_prefix(error, "%s", name);
  return field;
}
