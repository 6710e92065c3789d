/* Opening a motor in whichever format it has, and reading its meshes. */
#include <burnline/files.h>

#include "formats/bsx.h"
#include "formats/burn.h"
#include "formats/parse.h"
#include "formats/ric.h"

#include <string.h>

#define MOST_MOTOR_BYTES ((size_t)1000 << 20)

const char *const *bl_motor_extensions(void) {
  static const char *const extensions[] = {"burn", "ric", "bsx", NULL};
  return extensions;
}

/* Looks past byte-order marks, blanks and the zeros of a wide encoding. */
static bool is_xml(const guint8 *bytes, size_t size, const char *path) {
  size_t first = 0;
  while (first < size && (bytes[first] <= ' ' || bytes[first] > '~'))
    first++;
  return (first < size && bytes[first] == '<') ||
         (path && (bl_path_has_extension(path, "burn") || bl_path_has_extension(path, "bsx")));
}

/* Both kinds begin with <motor>, but only ours has a version and no ThroatDia. */
static bool is_burnsim(const BlXml *root, const char *path) {
  const BlXml *nozzle = bl_xml_child(root, "Nozzle");
  return (nozzle && bl_xml_attribute(nozzle, "ThroatDia")) ||
         (path && bl_path_has_extension(path, "bsx") && !bl_xml_attribute(root, "version"));
}

static BlMotor *named_after_file(BlMotor *motor, const char *path) {
  if (!motor || !path || g_str_equal(path, "-") || bl_part_has(motor, "name"))
    return motor;
  g_autofree char *name = g_filename_display_basename(path);
  char *dot = strrchr(name, '.');
  if (dot)
    *dot = '\0';
  bl_part_parse(motor, "name", name, NULL, NULL);
  return motor;
}

BlMotor *bl_motor_parse(const void *bytes, size_t size, const char *path, bool checked, BlAlerts *notes,
                        BlError *error) {
  if (!is_xml(bytes, size, path)) {
    g_autoptr(BlYaml) tree = bl_yaml_parse(bytes, size, notes, error);
    return tree ? named_after_file(bl_ric_read(tree, checked, notes, error), path) : NULL;
  }
  g_autoptr(BlXml) root = bl_xml_parse(bytes, size, notes, error);
  if (root && is_burnsim(root, path))
    return named_after_file(bl_bsx_read(root, checked, notes, error), path);
  return root ? bl_burn_read(root, path, checked, notes, error) : NULL;
}

static BlMotor *load(const char *path, bool checked, BlAlerts *notes, BlError *error) {
  g_autoptr(GBytes) source = bl_source_read(path, MOST_MOTOR_BYTES, error);
  BlMotor *motor = NULL;
  if (source && bl_path_has_extension(path, "stl"))
    bl_fail(error, BL_ERROR_INPUT, _("this is a mesh, not a motor; import it to make a motor of it"));
  else if (source)
    motor =
        bl_motor_parse(g_bytes_get_data(source, NULL), g_bytes_get_size(source), path, checked, notes, error);
  if (!motor)
    bl_error_in_file(error, path);
  return motor;
}

BlMotor *bl_motor_load(const char *path, BlAlerts *notes, BlError *error) {
  return load(path, true, notes, error);
}

BlMotor *bl_motor_load_unchecked(const char *path, BlAlerts *notes, BlError *error) {
  return load(path, false, notes, error);
}

bool bl_part_load_mesh(BlPart *mesh, const char *path, BlAlerts *notes, BlError *error) {
  BlMesh *read = bl_stl_read(path, notes, error);
  if (!read)
    return false;
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *spelling = g_utf8_make_valid(absolute, -1);
  bl_part_parse(mesh, "file", spelling, NULL, NULL);
  bl_part_set_mesh(mesh, read);
  bl_mesh_unref(read);
  return true;
}

static bool reload(BlPart *part, BlAlerts *notes, BlError *error) {
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    if (!reload(bl_part_child(part, NULL, i), notes, error))
      return false;
  if (!bl_part_spec(part)->holds_mesh || !bl_part_text(part, "file")[0])
    return true;
  return bl_part_load_mesh(part, bl_part_text(part, "file"), notes, error);
}

static void take_meshes(BlPart *part, const BlPart *from) {
  bl_part_set_mesh(part, bl_part_mesh(from));
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    take_meshes(bl_part_child(part, NULL, i), bl_part_child(from, NULL, i));
}

bool bl_motor_reload_meshes(BlMotor *motor, BlAlerts *notes, BlError *error) {
  BlMotor *trial = bl_part_copy(motor);
  bool read = reload(trial, notes, error);
  if (read)
    take_meshes(motor, trial);
  bl_part_free(trial);
  return read;
}

static void free_part(void *part) {
  bl_part_free(part);
}

static void copy_propellants(const BlPart *part, GPtrArray *propellants) {
  for (size_t i = 0; bl_part_child(part, NULL, i); i++) {
    const BlPart *child = bl_part_child(part, NULL, i);
    if (bl_part_is(child, "propellant"))
      g_ptr_array_add(propellants, bl_part_copy(child));
    else if (bl_part_is(child, "grain"))
      copy_propellants(child, propellants);
  }
}

static bool read_propellants(GBytes *source, const char *path, GPtrArray *propellants, BlAlerts *notes,
                             BlError *error) {
  size_t size = 0;
  const void *bytes = g_bytes_get_data(source, &size);
  g_autoptr(BlYaml) tree = is_xml(bytes, size, path) ? NULL : bl_yaml_parse(bytes, size, NULL, NULL);
  if (tree && (tree->kind == BL_YAML_LIST || bl_ric_type(tree) == BL_RIC_LIBRARY))
    return bl_ric_read_library(tree, propellants, notes, error);
  BlMotor *motor = bl_motor_parse(bytes, size, path, true, notes, error);
  copy_propellants(motor, propellants);
  bl_part_free(motor);
  return propellants->len > 0;
}

BlPart **bl_propellants_import(const char *path, BlAlerts *notes, BlError *error) {
  g_autoptr(GBytes) source = bl_source_read(path, MOST_MOTOR_BYTES, error);
  g_autoptr(GPtrArray) propellants = g_ptr_array_new_null_terminated(0, free_part, TRUE);
  if (source && read_propellants(source, path, propellants, notes, error))
    return (BlPart **)g_ptr_array_free(g_steal_pointer(&propellants), FALSE);
  bl_error_in_file(error, path);
  return NULL;
}

void bl_propellants_free(BlPart **propellants) {
  for (size_t i = 0; propellants && propellants[i]; i++)
    bl_part_free(propellants[i]);
  g_free(propellants);
}
