#include <burnline/files.h>

#include "formats/mesh-pack.h"
#include "scratch.h"

#include <glib/gstdio.h>
#include <utime.h>

static const char MOTOR[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<motor version=\"1\" name=\"Fusée\">\n"
    "  <propellant density=\"1750 kg/m3\">\n"
    "    <burn-rate rate=\"7 mm/s\" at=\"7 MPa\" exponent=\"0.35\"/>\n"
    "    <gas gamma=\"1.21\" molar-mass=\"25 g/mol\" flame-temperature=\"2900 K\"/>\n"
    "  </propellant>\n"
    "  <grain diameter=\"80 mm\" length=\"120 mm\"><tube bore-diameter=\"30 mm\"/></grain>\n"
    "  <nozzle throat-diameter=\"9 mm\" exit-diameter=\"24 mm\"/>\n"
    "</motor>\n";

static uint64_t hash_of_file(const char *path) {
  BlError error;
  BlMotor *motor = bl_motor_load(path, NULL, &error);
  assert_ok(motor, error);
  uint64_t hash = bl_part_hash(motor);
  bl_part_free(motor);
  return hash;
}

static void test_everyday_variants(void) {
  static const char *const swaps[][2] = {{"\n", "\r\n"},
                                         {"<?xml", "\xef\xbb\xbf<?xml"},
                                         {"<?xml", "\n <?xml"},
                                         {"é", "\xe9"},
                                         {"é", "&#233;"},
                                         {"0.35", "0,35"},
                                         {"nozzle throat", "Nozzle THROAT"},
                                         {"UTF-8", "utf-16"}};
  uint64_t clean = hash_of_file(scratch_file("a.burn", MOTOR, -1));
  for (size_t i = 0; i < G_N_ELEMENTS(swaps); i++)
    g_assert_cmpuint(hash_of_file(scratch_file("a.burn", replaced(MOTOR, swaps[i][0], swaps[i][1]), -1)), ==,
                     clean);
  static const char *const encodings[] = {"UTF-16", "UTF-16BE", "MACINTOSH"};
  for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
    size_t size = 0;
    g_autofree char *bytes =
        g_convert(replaced(MOTOR, "UTF-8", encodings[i]), -1, encodings[i], "UTF-8", NULL, &size, NULL);
    g_assert_cmpuint(hash_of_file(scratch_file("a.burn", bytes, (gssize)size)), ==, clean);
  }
}

static void assert_refused(const char *text, gssize size, const char *words) {
  BlError error;
  g_assert_null(bl_motor_load(scratch_file("bad.burn", text, size), NULL, &error));
  assert_says(error, "bad.burn: ");
  assert_says(error, words);
}

static void test_faults_name_their_place(void) {
  static const char *const faults[][3] = {
      {"version=\"1\"", "version=\"2\"", "line 2: the file has format version 2"},
      {"9 mm", "9 furlong", "line 8: nozzle.throat-diameter: unknown unit"},
      {"9 mm", "-9 mm", "line 8: nozzle.throat-diameter: must be more"},
      {"exit-diameter", "exit", "line 8: nozzle: unknown attribute “exit”"},
      {"30 mm", "90 mm", "line 7: grain"},
      {"<tube", "<pipe", "unknown element <pipe>"},
      {"</grain>", "<mesh/></grain>", "cannot stand beside <tube>"},
      {"</grain>", "80</grain>", "holds the text “80”"},
      {"</motor>", "<nozzle/></motor>", "line 9: there are too many of <nozzle>"},
      {"</propellant>", "</fuel>", "line 6: the XML is malformed"},
      {"<tube bore-diameter=\"30 mm\"", "<mesh file=\"gone.stl\"", "gone.stl: cannot be read"},
      {"<motor", "<!DOCTYPE motor [<!ENTITY a SYSTEM \"a.txt\">]>\n<motor", "line 2: a DOCTYPE"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(faults); i++)
    assert_refused(replaced(MOTOR, faults[i][0], faults[i][1]), -1, faults[i][2]);
  for (gssize size = 1; size < (gssize)strlen(MOTOR) - 1; size++)
    assert_refused(MOTOR, size, "line ");
  g_autoptr(GString) deep = g_string_new(NULL);
  for (int i = 0; i < 100000; i++)
    g_string_append(deep, "<a>");
  assert_refused(deep->str, -1, "nested too deeply");
}

/* Corners repeat, as in a real mesh, and zeros have both signs. */
static BlMesh *random_mesh(size_t triangles) {
  float *corners = g_new(float, 9 * triangles);
  for (size_t i = 0; i < 9 * triangles; i++)
    corners[i] = (float)g_test_rand_int_range(-3, 4) * (g_test_rand_bit() ? 0.1F : -1e-40F);
  return bl_mesh_new(corners, triangles, NULL);
}

static void test_packing_is_exact(void) {
  for (size_t triangles = 1; triangles < 5000; triangles *= 4) {
    BlMesh *mesh = random_mesh(triangles);
    BlPackCounts counts;
    g_autofree char *text = bl_mesh_pack(mesh, &counts);
    BlMesh *copy = bl_mesh_unpack(text, counts, NULL);
    g_assert_cmpmem(bl_mesh_corners(copy), 36 * triangles, bl_mesh_corners(mesh), 36 * triangles);
    text[strlen(text) / 2] = text[strlen(text) / 2] == 'A' ? 'z' : 'A';
    g_assert_null(bl_mesh_unpack(text, counts, NULL));
    bl_mesh_unref(mesh);
    bl_mesh_unref(copy);
  }
}

static void write_random_stl(const char *path) {
  BlMesh *mesh = random_mesh(50);
  g_assert_true(bl_stl_write(mesh, "", path, NULL));
  bl_mesh_unref(mesh);
}

static void test_saved_motor_outlives_its_stl(void) {
  BlError error;
  const char *stl = scratch_path("cad/grain é.stl"), *path = scratch_path("motors/a b.burn");
  write_random_stl(stl);
  BlMotor *motor = test_motor("name==1+1 <b>&amp;\"\n\t|grain[2].mesh.unit=in|grain[2].inhibit=none");
  assert_ok(bl_part_load_mesh(bl_motor_find(motor, "grain[2].mesh", NULL, NULL), stl, NULL, &error), error);
  assert_ok(bl_motor_save(motor, path, &error), error);
  g_assert_nonnull(strstr(file_text(path), "file=\"../cad/grain é.stl\""));
  uint64_t saved = bl_part_hash(motor);
  g_remove(stl);
  g_assert_cmpuint(hash_of_file(path), ==, saved);
  g_assert_false(bl_motor_reload_meshes(motor, NULL, &error));
  g_assert_cmpuint(bl_part_hash(motor), ==, saved);

  write_random_stl(stl);
  g_utime(path, &(struct utimbuf){1000, 1000});
  BlAlerts *notes = bl_alerts_new();
  bl_part_free(bl_motor_load(path, notes, NULL));
  g_assert_nonnull(bl_alerts_find(notes, "mesh-changed"));
  assert_ok(bl_motor_reload_meshes(motor, NULL, &error), error);
  g_assert_cmpuint(bl_part_hash(motor), !=, saved);
  bl_alerts_free(notes);
  bl_part_free(motor);
}

static void test_unfinished_work_reopens(void) {
  const char *path = scratch_file("a.burn", replaced(MOTOR, "30 mm", "90 mm"), -1);
  BlMotor *motor = bl_motor_load_unchecked(path, NULL, NULL);
  g_assert_nonnull(motor);
  g_assert_false(bl_motor_check(motor, NULL));
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/burn/everyday-variants", test_everyday_variants);
  g_test_add_func("/burn/faults-name-their-place", test_faults_name_their_place);
  g_test_add_func("/burn/packing-is-exact", test_packing_is_exact);
  g_test_add_func("/burn/saved-motor-outlives-its-stl", test_saved_motor_outlives_its_stl);
  g_test_add_func("/burn/unfinished-work-reopens", test_unfinished_work_reopens);
  return g_test_run();
}
