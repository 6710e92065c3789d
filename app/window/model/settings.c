#include "model/settings.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

enum { MOST_RECENT = 8 };

static char *program_folder(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  return program ? g_path_get_dirname(program) : NULL;
}

static bool runs_from_build_folder(void) {
  g_autofree char *folder = program_folder();
  return folder && g_str_has_prefix(folder, BURNLINE_BUILD_DIR "/");
}

/* Beside the program's folder, so that an installed tree can be moved. */
static char *installed_path(const char *folder, const char *name) {
  g_autofree char *program = program_folder();
  g_autofree char *near = g_build_filename(program ? program : "", "..", "share", folder, name, NULL);
  return g_file_test(near, G_FILE_TEST_IS_DIR) ? g_canonicalize_filename(near, NULL)
                                               : g_build_filename(BURNLINE_DATA_DIR, folder, name, NULL);
}

char *bl_data_path(const char *name) {
  return runs_from_build_folder() ? g_build_filename(BURNLINE_SOURCE_DIR, "data", name, NULL)
                                  : installed_path("burnline", name);
}

char *bl_flow_program_path(void) {
  g_autofree char *folder = program_folder();
  char *path = runs_from_build_folder() ? g_build_filename(BURNLINE_BUILD_DIR, "app/flow/burnline-flow", NULL)
                                        : g_build_filename(folder ? folder : "/", "burnline-flow", NULL);
  if (g_file_test(path, G_FILE_TEST_IS_EXECUTABLE))
    return path;
  g_free(path);
  return g_find_program_in_path("burnline-flow");
}

char *bl_locale_path(void) {
  return runs_from_build_folder() ? g_build_filename(BURNLINE_BUILD_DIR, "po", NULL)
                                  : installed_path("locale", "");
}

static GSettingsSchema *find_schema(void) {
  g_autofree char *folder = runs_from_build_folder()
                                ? g_build_filename(BURNLINE_BUILD_DIR, "app/window", NULL)
                                : installed_path("glib-2.0", "schemas");
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  g_autoptr(GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory(folder, system, FALSE, NULL);
  GSettingsSchemaSource *source = own ? own : system;
  GSettingsSchema *schema = source ? g_settings_schema_source_lookup(source, BURNLINE_APP_ID, TRUE) : NULL;
  if (!schema)
    g_error("The settings schema %s is not installed", BURNLINE_APP_ID);
  return schema;
}

/* A key file, because dconf needs a session bus, which a bare X session may not have. */
GSettings *bl_settings(void) {
  static GSettings *settings;
  if (!settings) {
    g_autoptr(GSettingsSchema) schema = find_schema();
    g_autofree char *file = g_build_filename(g_get_user_config_dir(), "burnline", "settings.ini", NULL);
    g_autoptr(GSettingsBackend) backend =
        g_keyfile_settings_backend_new(file, g_settings_schema_get_path(schema), "burnline");
    settings = g_settings_new_full(schema, backend, NULL);
  }
  return settings;
}

BlUnitSet bl_settings_get_units(void) {
  BlUnitSet units = bl_unit_set(BL_UNITS_METRIC);
  g_autoptr(GVariant) chosen = g_settings_get_value(bl_settings(), "units");
  for (BlQuantity quantity = 0; quantity < BL_QUANTITY_COUNT; quantity++) {
    const char *symbol = NULL;
    if (g_variant_lookup(chosen, bl_quantity_name(quantity), "&s", &symbol) && bl_unit_find(quantity, symbol))
      units.of[quantity] = bl_unit_find(quantity, symbol);
  }
  return units;
}

void bl_settings_set_units(const BlUnitSet *units) {
  BlUnitSet metric = bl_unit_set(BL_UNITS_METRIC);
  GVariantBuilder chosen;
  g_variant_builder_init(&chosen, G_VARIANT_TYPE("a{ss}"));
  for (BlQuantity quantity = 0; quantity < BL_QUANTITY_COUNT; quantity++)
    if (units->of[quantity] != metric.of[quantity])
      g_variant_builder_add(&chosen, "{ss}", bl_quantity_name(quantity), units->of[quantity]->symbol);
  g_settings_set_value(bl_settings(), "units", g_variant_builder_end(&chosen));
}

const BlUnit *bl_settings_get_unit(BlQuantity quantity) {
  return bl_settings_get_units().of[quantity];
}

char **bl_settings_dup_recent(void) {
  g_auto(GStrv) uris = g_settings_get_strv(bl_settings(), "recent-files");
  g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
  for (size_t i = 0; uris[i]; i++) {
    g_autofree char *path = g_filename_from_uri(uris[i], NULL, NULL);
    if (path && g_file_test(path, G_FILE_TEST_IS_REGULAR))
      g_strv_builder_add(paths, path);
  }
  return g_strv_builder_end(paths);
}

void bl_settings_add_recent(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *uri = g_file_get_uri(file);
  g_auto(GStrv) old = g_settings_get_strv(bl_settings(), "recent-files");
  const char *uris[MOST_RECENT + 1] = {uri};
  for (size_t i = 0, count = 1; old[i] && count < MOST_RECENT; i++)
    if (!g_str_equal(old[i], uri))
      uris[count++] = old[i];
  g_settings_set_strv(bl_settings(), "recent-files", uris);
}
