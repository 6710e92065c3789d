#include <burnline/files.h>

#include "formats/stl.h"
#include "scratch.h"

static const char TRIANGLE[] = "solid a facet of it\n facet normal 0 0 1\n  outer loop\n   vertex 0 0 0\n"
                               "   vertex 1.5 0 0\n   vertex 0 -2.5e+00 0\n  endloop\n endfacet\nendsolid\n";
static const float CORNERS[] = {0, 0, 0, 1.5F, 0, 0, 0, -2.5F, 0};

static void assert_triangle(const void *bytes, size_t size, size_t warnings) {
  BlError error;
  BlAlerts *notes = bl_alerts_new();
  BlMesh *mesh = bl_stl_parse(bytes, size, "a.stl", notes, &error);
  assert_ok(mesh, error);
  g_assert_cmpmem(bl_mesh_corners(mesh), 36 * bl_mesh_triangle_count(mesh), CORNERS, sizeof CORNERS);
  g_assert_cmpuint(bl_alerts_count(notes), ==, warnings);
  bl_mesh_unref(mesh);
  bl_alerts_free(notes);
}

static void test_ascii_dialects(void) {
  static const char *const swaps[][2] = {{"\n", "\r\n"},
                                         {"\n", "\r"},
                                         {"\n", " "},
                                         {"vertex", "VERTEX"},
                                         {".5", ",5"},
                                         {"e+00", "D+000"},
                                         {"0 0 1", "nan -1.#IND"},
                                         {"endsolid\n", ""},
                                         {"endloop", "end loop"},
                                         {"endfacet", "end facet"},
                                         {"solid a", "\xef\xbb\xbfsolid \xe9"}};
  for (size_t i = 0; i < G_N_ELEMENTS(swaps); i++) {
    const char *text = replaced(TRIANGLE, swaps[i][0], swaps[i][1]);
    assert_triangle(text, strlen(text), 0);
  }
  static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"};
  for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
    size_t size = 0;
    g_autofree char *wide = g_convert(TRIANGLE, -1, encodings[i], "UTF-8", NULL, &size, NULL);
    assert_triangle(wide, size, 0);
  }
}

static void assert_refused(const void *bytes, gssize size, const char *words) {
  BlError error;
  g_assert_null(bl_stl_read(scratch_file("bad.stl", bytes, size), NULL, &error));
  assert_says(error, "bad.stl: ");
  assert_says(error, words);
}

static void test_ascii_faults(void) {
  assert_refused("", 0, "empty");
  assert_refused("solid\nendsolid\n", -1, "no triangles");
  assert_refused("ISO-10303-21;\nHEADER;", -1, "line 1: an STL file has");
  assert_refused(replaced(TRIANGLE, "1.5", "nan"), -1, "line 5: the coordinate “nan”");
  assert_refused(replaced(TRIANGLE, "1.5", "1e39"), -1, "line 5: the coordinate “1e39”");
  assert_refused(replaced(TRIANGLE, "vertex 1.5 0 0", ""), -1, "2 corners");
  assert_refused(replaced(TRIANGLE, "endloop", "vertex 1 1 1"), -1, "more than three");
  for (gssize size = 27; size < strstr(TRIANGLE, "endfacet") + 7 - TRIANGLE; size++)
    assert_refused(TRIANGLE, size, "cut short");
}

static void test_binary(void) {
  BlError error;
  BlMesh *mesh = bl_mesh_new(g_memdup2(CORNERS, sizeof CORNERS), 1, &error);
  const char *path = scratch_path("é ü.stl");
  assert_ok(bl_stl_write(mesh, "solid, though binary", path, &error), error);
  bl_mesh_unref(mesh);
  char bytes[135] = {0};
  memcpy(bytes, file_text(path), 134);
  assert_triangle(bytes, 134, 0);
  assert_triangle(bytes, 135, 0);
  assert_refused(bytes, 120, "cut short");
  assert_refused(bytes, 60, "inside the STL header");
  memset(bytes + 80, 0xff, 4);
  assert_triangle(bytes, 134, 1);
  memset(bytes + 100, 0xff, 4);
  assert_refused(bytes, 134, "triangle 1 has a coordinate");
}

static void test_everyday_files(void) {
  g_autofree char *list = test_shared_path("outside/stl-formats/SOURCES.tsv");
  if (!list)
    return;
  g_autofree char *folder = g_path_get_dirname(list);
  g_auto(GStrv) rows = g_strsplit(file_text(list), "\n", -1);
  for (size_t i = 1; rows[i] && rows[i][0]; i++) {
    g_auto(GStrv) cells = g_strsplit(rows[i], "\t", -1);
    g_autofree char *path = g_build_filename(folder, cells[0], NULL);
    BlError error;
    BlMesh *mesh = bl_stl_read(path, NULL, &error);
    assert_ok(mesh, error);
    g_assert_cmpuint(bl_mesh_triangle_count(mesh), ==, g_ascii_strtoull(cells[5], NULL, 10));
    bl_mesh_unref(mesh);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/stl/ascii-dialects", test_ascii_dialects);
  g_test_add_func("/stl/ascii-faults", test_ascii_faults);
  g_test_add_func("/stl/binary", test_binary);
  g_test_add_func("/stl/everyday-files", test_everyday_files);
  return g_test_run();
}
