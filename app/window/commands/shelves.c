#include "commands/shelves.h"

#include "model/settings.h"
#include "widgets/bl-file-dialogs.h"

#include <stdio.h>

static void append_item(GMenu *menu, const char *path, const char *title, const char *subtitle) {
  g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
  g_autoptr(GString) label = g_string_new(title);
  g_string_replace(label, "_", "__", 0);
  g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
  g_menu_item_set_action_and_target(item, "win.open-uri", "s", uri);
  g_menu_item_set_attribute(item, "title", "s", title);
  g_menu_item_set_attribute(item, "subtitle", "s", subtitle);
  g_menu_append_item(menu, item);
}

GMenuModel *bl_recent_menu_new(void) {
  GMenu *menu = g_menu_new();
  g_auto(GStrv) paths = bl_settings_dup_recent();
  for (size_t i = 0; paths[i]; i++) {
    g_autofree char *name = g_filename_display_basename(paths[i]), *folder = g_path_get_dirname(paths[i]);
    g_autofree char *place = g_filename_display_basename(folder);
    append_item(menu, paths[i], name, place);
  }
  return G_MENU_MODEL(menu);
}

static void on_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *element, const char **names,
                       const char **values, gpointer name, GError **error G_GNUC_UNUSED) {
  for (size_t i = 0; g_str_equal(element, "motor") && names[i]; i++)
    if (g_str_equal(names[i], "name") && !*(char **)name)
      *(char **)name = g_strdup(values[i]);
}

/* From the head of the file alone, since reading its meshes would hold up the start. */
static char *example_name(const char *path) {
  char head[2048], *name = NULL;
  FILE *file = fopen(path, "rb");
  if (file) {
    static const GMarkupParser parser = {on_element};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &name, NULL);
    g_markup_parse_context_parse(context, head, (gssize)fread(head, 1, sizeof head, file), NULL);
    fclose(file);
  }
  return name ? name : bl_path_stem(path);
}

static int compare_paths(const void *first, const void *second) {
  return strcmp(*(char *const *)first, *(char *const *)second);
}

GMenuModel *bl_examples_menu_new(void) {
  GMenu *menu = g_menu_new();
  g_autofree char *folder = bl_data_path("examples");
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  for (const char *name; entries && (name = g_dir_read_name(entries));)
    if (bl_has_extension(name, "burn"))
      g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  g_ptr_array_sort(paths, compare_paths);
  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *name = example_name(g_ptr_array_index(paths, i));
    append_item(menu, g_ptr_array_index(paths, i), name, "");
  }
  return G_MENU_MODEL(menu);
}
