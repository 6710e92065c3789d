#include <burnline/library.h>

#include <burnline/files.h>
#include <burnline/writer.h>

#include "formats/burn.h"
#include "formats/published-propellants.h"
#include "formats/source.h"
#include "motor/specs.h"

#include <string.h>

enum { MOST_BYTES = 64 << 20 };

struct BlLibrary {
  char *path;
  GPtrArray *own, *published;
};

static void free_part(void *part) {
  bl_part_free(part);
}

static bool read_list(const void *bytes, size_t size, GPtrArray *list, BlError *error) {
  g_autoptr(BlXml) root = bl_xml_parse(bytes, size, NULL, error);
  if (!root)
    return false;
  if (!bl_xml_is(root, "propellants") ||
      g_strcmp0(bl_xml_attribute(root, "version"), G_STRINGIFY(BL_BURN_VERSION)) != 0)
    return bl_fail_at_line(error, root->line, _("this is not a propellant library of version %d"),
                           BL_BURN_VERSION);
  for (guint i = 0; i < root->children->len; i++) {
    BlPart *propellant = bl_burn_read_part(root->children->pdata[i], &bl_propellant_spec, NULL, NULL, error);
    if (!propellant)
      return false;
    g_ptr_array_add(list, propellant);
  }
  return true;
}

/* The user's own as the file has them now. The caller unrefs them. */
static GPtrArray *read_own(const BlLibrary *library, BlError *error) {
  g_autoptr(GPtrArray) own = g_ptr_array_new_with_free_func(free_part);
  if (!g_file_test(library->path, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&own);
  g_autoptr(GBytes) source = bl_source_read(library->path, MOST_BYTES, error);
  if (source && read_list(g_bytes_get_data(source, NULL), g_bytes_get_size(source), own, error))
    return g_steal_pointer(&own);
  bl_error_in_file(error, library->path);
  return NULL;
}

static bool save_own(BlLibrary *library, GPtrArray *own, BlError *error) {
  g_autoptr(GString) out = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                                        "<propellants version=\"" G_STRINGIFY(BL_BURN_VERSION) "\">\n");
  for (guint i = 0; i < own->len; i++)
    bl_burn_append_part(out, own->pdata[i], NULL, 1);
  g_string_append(out, "</propellants>\n");
  g_autofree char *folder = bl_path_folder(library->path);
  g_mkdir_with_parents(folder, 0777);
  if (!bl_file_write(library->path, out->str, out->len, error))
    return false;
  g_ptr_array_unref(library->own);
  library->own = g_ptr_array_ref(own);
  return true;
}

BlLibrary *bl_library_open(const char *path, BlAlerts *notes) {
  BlLibrary *library = g_new(BlLibrary, 1);
  library->path =
      path ? g_strdup(path) : g_build_filename(g_get_user_data_dir(), "burnline", "propellants.xml", NULL);
  library->published = g_ptr_array_new_with_free_func(free_part);
  read_list(published_propellants, sizeof published_propellants, library->published, NULL);
  BlError cause;
  library->own = read_own(library, &cause);
  if (!library->own) {
    library->own = g_ptr_array_new();
    bl_alerts_add(notes, BL_ALERT_WARNING, "library", "", _("Your own propellants could not be read: %s."),
                  cause.message);
  }
  return library;
}

void bl_library_free(BlLibrary *library) {
  if (!library)
    return;
  g_free(library->path);
  g_ptr_array_unref(library->own);
  g_ptr_array_unref(library->published);
  g_free(library);
}

size_t bl_library_count(const BlLibrary *library) {
  return (size_t)library->own->len + library->published->len;
}

bool bl_library_is_own(const BlLibrary *library, size_t index) {
  return index < library->own->len;
}

const BlPart *bl_library_get(const BlLibrary *library, size_t index) {
  if (index >= bl_library_count(library))
    return NULL;
  return bl_library_is_own(library, index) ? library->own->pdata[index]
                                           : library->published->pdata[index - library->own->len];
}

static BlPart *named(const GPtrArray *list, const char *name) {
  for (guint i = 0; i < list->len; i++)
    if (g_ascii_strcasecmp(bl_part_text(list->pdata[i], "name"), name) == 0)
      return list->pdata[i];
  return NULL;
}

const BlPart *bl_library_find(const BlLibrary *library, const char *name) {
  const BlPart *own = named(library->own, name);
  return own ? own : named(library->published, name);
}

bool bl_library_add(BlLibrary *library, const BlPart *propellant, BlError *error) {
  const char *name = bl_part_text(propellant, "name");
  if (!name[strspn(name, " ")])
    return bl_part_fail(propellant, "name", error, _("a propellant needs a name to join the library"));
  g_autoptr(GPtrArray) own = bl_part_check(propellant, error) ? read_own(library, error) : NULL;
  if (!own)
    return false;
  g_ptr_array_remove(own, named(own, name));
  g_ptr_array_add(own, bl_part_copy(propellant));
  return save_own(library, own, error);
}

bool bl_library_remove(BlLibrary *library, const char *name, BlError *error) {
  g_autoptr(GPtrArray) own = read_own(library, error);
  if (own && !g_ptr_array_remove(own, named(own, name)))
    return bl_fail(error, BL_ERROR_INPUT, _("none of your own propellants is called “%.100s”"), name);
  return own && save_own(library, own, error);
}

/* Gives the propellant a name that is free. False if the library has it already. */
static bool find_free_name(const BlLibrary *library, const GPtrArray *own, BlPart *propellant) {
  g_autofree char *stem =
      g_strdup(bl_part_text(propellant, "name")[0] ? bl_part_text(propellant, "name") : _("Imported"));
  for (int number = 1;; number++) {
    g_autofree char *name = number > 1 ? g_strdup_printf("%s (%d)", stem, number) : g_strdup(stem);
    const BlPart *rival = named(own, name) ? named(own, name) : named(library->published, name);
    bl_part_parse(propellant, "name", name, NULL, NULL);
    if (!rival || bl_part_hash(rival) == bl_part_hash(propellant))
      return !rival;
  }
}

bool bl_library_import(BlLibrary *library, const char *path, BlAlerts *notes, BlError *error) {
  g_autoptr(GPtrArray) own = read_own(library, error);
  BlPart **found = own ? bl_propellants_import(path, notes, error) : NULL;
  if (!found)
    return false;
  guint before = own->len;
  for (size_t i = 0; found[i]; i++)
    if (find_free_name(library, own, found[i]))
      g_ptr_array_add(own, bl_part_copy(found[i]));
  bl_propellants_free(found);
  if (!save_own(library, own, error))
    return false;
  bl_alerts_add(notes, BL_ALERT_NOTE, "library", "", _("Propellants added to the library: %u."),
                own->len - before);
  return true;
}
