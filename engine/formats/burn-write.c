/* Writes a `.burn` file: only the values that are set, each in the unit that was typed. */
#include "formats/burn.h"

#include <burnline/files.h>
#include <burnline/writer.h>

#include "formats/mesh-pack.h"
#include "formats/source.h"

#include <string.h>

enum { LINE_LENGTH = 100 };

static void append_values(GString *out, const BlPart *part, const char *folder) {
  for (const BlParam *param = bl_part_spec(part)->params; param->name; param++) {
    if (!bl_part_has(part, param->name))
      continue;
    g_autofree char *text = bl_part_format(part, param->name);
    bool is_source = bl_part_spec(part)->holds_mesh && g_str_equal(param->name, "file") && text[0] == '/';
    g_autofree char *relative = is_source ? bl_path_relative(folder, text) : NULL;
    bl_xml_append_attribute(out, param->name, is_source ? relative : text);
  }
}

static void append_mesh(GString *out, const BlMesh *mesh, int depth) {
  BlPackCounts counts;
  g_autofree char *text = bl_mesh_pack(mesh, &counts);
  g_string_append_printf(out, "%*s<data encoding=\"%s\" triangles=\"%zu\" vertices=\"%zu\">\n", 2 * depth, "",
                         BL_BURN_MESH_ENCODING, counts.triangles, counts.vertices);
  for (size_t at = 0, length = strlen(text); at < length; at += LINE_LENGTH)
    g_string_append_c(g_string_append_len(out, text + at, (gssize)MIN(LINE_LENGTH, length - at)), '\n');
  g_string_append_printf(out, "%*s</data>\n", 2 * depth, "");
}

void bl_burn_append_part(GString *out, const BlPart *part, const char *folder, int depth) {
  const char *name = bl_part_spec(part)->name;
  g_string_append_printf(out, "%*s<%s", 2 * depth, "", name);
  if (bl_part_is(part, "motor"))
    bl_xml_append_attribute(out, "version", G_STRINGIFY(BL_BURN_VERSION));
  append_values(out, part, folder);
  if (!bl_part_count(part, NULL) && !bl_part_mesh(part)) {
    g_string_append(out, "/>\n");
    return;
  }
  g_string_append(out, ">\n");
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    bl_burn_append_part(out, bl_part_child(part, NULL, i), folder, depth + 1);
  if (bl_part_mesh(part))
    append_mesh(out, bl_part_mesh(part), depth + 1);
  g_string_append_printf(out, "%*s</%s>\n", 2 * depth, "", name);
}

bool bl_motor_save(const BlMotor *motor, const char *path, BlError *error) {
  g_autofree char *folder = bl_path_folder(path);
  g_autoptr(GString) out = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  bl_burn_append_part(out, motor, folder, 0);
  return bl_file_write(path, out->str, out->len, error);
}
