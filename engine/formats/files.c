/* Opening a motor in whichever format it has, and reading its meshes. */
#include <burnline/files.h>

#include "formats/burn.h"
#include "formats/source.h"

#define MOST_MOTOR_BYTES ((size_t)1000 << 20)

const char *const *bl_motor_extensions(void) {
  static const char *const extensions[] = {"burn", "ric", "bsx", NULL};
  return extensions;
}

static BlMotor *parse_motor(GBytes *source, const char *path, bool checked, BlAlerts *notes, BlError *error) {
  if (bl_path_has_extension(path, "stl")) {
    bl_fail(error, BL_ERROR_INPUT, _("this is a mesh, not a motor; import it to make a motor of it"));
    return NULL;
  }
  size_t size = 0;
  const void *bytes = g_bytes_get_data(source, &size);
  g_autoptr(BlXml) root = bl_xml_parse(bytes, size, notes, error);
  return root ? bl_burn_read(root, path, checked, notes, error) : NULL;
}

static BlMotor *load(const char *path, bool checked, BlAlerts *notes, BlError *error) {
  g_autoptr(GBytes) source = bl_source_read(path, MOST_MOTOR_BYTES, error);
  BlMotor *motor = source ? parse_motor(source, path, checked, notes, error) : NULL;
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
