/* Reads a `.burn` file, led by the parameter table. */
#include "formats/burn.h"

#include <burnline/files.h>

#include "formats/import.h"
#include "formats/mesh-pack.h"
#include "formats/source.h"

#include <string.h>
#include <sys/stat.h>

enum { MOST_STORED_TRIANGLES = 5 * BL_MESH_MAX_TRIANGLES };

typedef struct {
  const char *path;
  GHashTable *lines;  /* from a part to its element's line */
  GHashTable *meshes; /* from an STL's path to its mesh, since motors repeat one segment */
  BlAlerts *notes;
  BlError *error;
} Reader;

static bool read_version(const BlXml *root, BlError *error) {
  const char *text = bl_xml_attribute(root, "version");
  double version = 0;
  if (!bl_xml_is(root, "motor"))
    return bl_fail_at_line(error, root->line, _("a motor file begins with <motor>, but this has <%.40s>"),
                           root->name);
  if (!text || !bl_value_parse(text, BL_QUANTITY_NONE, NULL, &version, NULL, NULL) || version < 1)
    return bl_fail_at_line(error, root->line, _("<motor> needs its format version, as in version=\"%d\""),
                           BL_BURN_VERSION);
  if (version > BL_BURN_VERSION)
    return bl_fail_at_line(error, root->line,
                           _("the file has format version %.40s, and this program reads up to version %d; "
                             "open it with a newer Burnline"),
                           text, BL_BURN_VERSION);
  return true;
}

static bool fail_attribute(const BlPart *part, const char *name, BlError *error) {
  g_autoptr(GString) known = g_string_new(NULL);
  for (const BlParam *param = bl_part_spec(part)->params; param->name; param++)
    g_string_append_printf(known, "%s%s", known->len ? ", " : "", param->name);
  return bl_part_fail(part, NULL, error, _("unknown attribute “%.40s”; <%s> takes: %s"), name,
                      bl_part_spec(part)->name, known->len ? known->str : _("none"));
}

static bool read_attribute(BlPart *part, const char *spelling, const char *text, BlError *error) {
  g_autofree char *name = g_ascii_strdown(spelling, -1);
  const BlParam *param = bl_spec_param(bl_part_spec(part), name);
  if (!param)
    return (bl_part_is(part, "motor") && g_str_equal(name, "version")) ||
           fail_attribute(part, spelling, error);
  if (bl_part_has(part, name))
    return bl_part_fail(part, name, error, _("the value is given twice"));
  bool blank = !text[strspn(text, " \t\n")];
  return (blank && param->kind != BL_PARAM_TEXT && param->kind != BL_PARAM_FLAGS) ||
         bl_part_parse(part, name, text, NULL, error);
}

static BlPart *add_child(BlPart *part, const BlXml *element, BlError *error) {
  g_autofree char *name = g_ascii_strdown(element->name, -1);
  const BlChildRule *rule = bl_spec_child(bl_part_spec(part), name);
  const BlPart *rival = rule && rule->group ? bl_part_alternative(part, rule->group) : NULL;
  if (!rule) {
    g_autoptr(GString) known = g_string_new(NULL);
    for (rule = bl_part_spec(part)->children; rule && rule->spec; rule++)
      g_string_append_printf(known, "%s%s", known->len ? ", " : "", rule->spec->name);
    bl_part_fail(part, NULL, error, _("unknown element <%.40s>; <%s> holds: %s"), element->name,
                 bl_part_spec(part)->name, known->len ? known->str : _("none"));
  } else if (rival) {
    bl_part_fail(part, NULL, error, _("<%s> cannot stand beside <%s>; keep one of them"), name,
                 bl_part_spec(rival)->name);
  } else if (bl_part_count(part, name) == rule->max) {
    bl_part_fail(part, NULL, error, _("there are too many of <%s>; the limit is %u"), name, rule->max);
  } else {
    return bl_part_add(part, name);
  }
  return NULL;
}

static size_t count_attribute(const BlXml *element, const char *name) {
  const char *text = bl_xml_attribute(element, name);
  return text ? g_ascii_strtoull(text, NULL, 10) : 0;
}

/* A few kilobytes can unpack to a mesh of any size, so the claims are added up before any is believed. */
static size_t stored_triangles(const BlXml *element) {
  size_t claimed = count_attribute(element, "triangles"),
         total = MIN(claimed, MOST_STORED_TRIANGLES + (size_t)1);
  for (guint i = 0; i < element->children->len; i++)
    total += stored_triangles(element->children->pdata[i]);
  return total;
}

static bool read_stored_mesh(BlPart *part, const BlXml *data, BlError *error) {
  if (g_strcmp0(bl_xml_attribute(data, "encoding"), BL_BURN_MESH_ENCODING) != 0)
    return bl_fail_at_line(error, data->line, _("the stored copy of the mesh has an unknown encoding"));
  BlPackCounts counts = {count_attribute(data, "triangles"), count_attribute(data, "vertices")};
  BlMesh *mesh = bl_mesh_unpack(data->text->str, counts, error);
  if (!mesh)
    return bl_error_at_line(error, data->line);
  bl_part_set_mesh(part, mesh);
  bl_mesh_unref(mesh);
  return true;
}

/* The caller frees it. A file written on Windows may have backslashes. */
static char *source_path(const Reader *reader, const char *file) {
  g_autofree char *folder = bl_path_folder(reader->path);
  g_autofree char *path = g_canonicalize_filename(file, folder);
  if (g_file_test(path, G_FILE_TEST_EXISTS))
    return g_steal_pointer(&path);
  g_autofree char *slashed = g_strdelimit(g_strdup(file), "\\", '/');
  return g_canonicalize_filename(slashed, folder);
}

static const BlMesh *source_mesh(const Reader *reader, const char *path, BlAlerts *notes, BlError *error) {
  BlMesh *mesh = g_hash_table_lookup(reader->meshes, path);
  if (!mesh && (mesh = bl_stl_read(path, notes, error)))
    g_hash_table_insert(reader->meshes, g_strdup(path), mesh);
  return mesh;
}

static void note_changed_source(const Reader *reader, const BlPart *part, const char *path) {
  struct stat motor, source;
  if (stat(reader->path, &motor) != 0 || stat(path, &source) != 0 || !S_ISREG(source.st_mode) ||
      source.st_mtime <= motor.st_mtime)
    return;
  const BlMesh *mesh = source_mesh(reader, path, NULL, NULL);
  if (mesh && bl_mesh_hash(mesh) != bl_mesh_hash(bl_part_mesh(part)))
    bl_alerts_add(reader->notes, BL_ALERT_WARNING, "mesh-changed", bl_part_path(part, "file").text,
                  _("%s has changed since the motor was saved. The motor uses its own copy; reload its "
                    "meshes to use the new one."),
                  bl_part_text(part, "file"));
}

static bool link_source(const Reader *reader, BlPart *part) {
  if (!reader->path || !bl_part_text(part, "file")[0])
    return true;
  g_autofree char *path = source_path(reader, bl_part_text(part, "file"));
  g_autofree char *spelling = g_utf8_make_valid(path, -1);
  bl_part_parse(part, "file", spelling, NULL, NULL);
  if (bl_part_mesh(part))
    note_changed_source(reader, part, path);
  else
    bl_part_set_mesh(part, source_mesh(reader, path, reader->notes, reader->error));
  return bl_part_mesh(part) != NULL;
}

static bool read_element(const Reader *reader, BlPart *part, const BlXml *element);

static bool read_child(const Reader *reader, BlPart *part, const BlXml *element) {
  if (bl_part_spec(part)->holds_mesh && bl_xml_is(element, "data") && !bl_part_mesh(part))
    return read_stored_mesh(part, element, reader->error);
  BlPart *child = add_child(part, element, reader->error);
  return child ? read_element(reader, child, element) : bl_error_at_line(reader->error, element->line);
}

static bool read_element(const Reader *reader, BlPart *part, const BlXml *element) {
  g_hash_table_insert(reader->lines, part, GSIZE_TO_POINTER(element->line));
  for (GStrv pair = element->attributes; *pair; pair += 2)
    if (!read_attribute(part, pair[0], pair[1], reader->error))
      return bl_error_at_line(reader->error, element->line);
  const char *stray = element->text->str + strspn(element->text->str, " \t\n");
  if (*stray)
    return bl_fail_at_line(reader->error, element->line,
                           _("<%s> holds the text “%.*s”; values belong in attributes"), element->name,
                           (int)MIN(strcspn(stray, "\n"), 40), stray);
  for (guint i = 0; i < element->children->len; i++)
    if (!read_child(reader, part, element->children->pdata[i]))
      return false;
  return !bl_part_spec(part)->holds_mesh || link_source(reader, part) ||
         bl_error_at_line(reader->error, element->line);
}

static void unref_mesh(void *mesh) {
  bl_mesh_unref(mesh);
}

static BlPart *read_tree(const BlXml *element, const BlPartSpec *spec, const char *path, bool checked,
                         BlAlerts *notes, BlError *error) {
  g_autoptr(GHashTable) lines = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) meshes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, unref_mesh);
  Reader reader = {path, lines, meshes, notes, error};
  BlPart *part = bl_part_new(spec);
  if (read_element(&reader, part, element) && (!checked || bl_check_at_lines(part, lines, error)))
    return part;
  bl_part_free(part);
  return NULL;
}

BlPart *bl_burn_read_part(const BlXml *element, const BlPartSpec *spec, const char *path, BlAlerts *notes,
                          BlError *error) {
  return read_tree(element, spec, path, true, notes, error);
}

BlMotor *bl_burn_read(const BlXml *root, const char *path, bool checked, BlAlerts *notes, BlError *error) {
  if (stored_triangles(root) > MOST_STORED_TRIANGLES) {
    bl_fail(error, BL_ERROR_LIMIT, _("the stored meshes claim more triangles than the limit of %d"),
            MOST_STORED_TRIANGLES);
    return NULL;
  }
  return read_version(root, error) ? read_tree(root, bl_motor_spec(), path, checked, notes, error) : NULL;
}
