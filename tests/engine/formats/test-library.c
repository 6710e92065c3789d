#include <burnline/library.h>
#include <burnline/propellant.h>

#include "scratch.h"

/* A slip in copying a coefficient shows as a jump where two ranges meet. */
static void assert_continuous(const BlPart *part) {
  BlPropellant *propellant = bl_propellant_new(part, NAN, NULL);
  for (size_t i = 1; bl_part_child(part, "burn-rate", i); i++) {
    double edge = bl_part_number(bl_part_child(part, "burn-rate", i), "min-pressure");
    assert_close(bl_propellant_rate(propellant, edge * 0.9999, NULL),
                 bl_propellant_rate(propellant, edge * 1.0001, NULL), 0.01);
  }
  bl_propellant_free(propellant);
}

static void test_published(void) {
  BlLibrary *library = bl_library_open(scratch_path("data/mine.xml"), NULL);
  g_autofree char *path = test_source_path("data/propellants.xml");
  g_auto(GStrv) pieces = g_strsplit(file_text(path), "</propellant>", -1);
  g_assert_cmpuint(bl_library_count(library), ==, g_strv_length(pieces) - 1);
  for (size_t i = 0; i < bl_library_count(library); i++) {
    g_assert_true(bl_part_has(bl_library_get(library, i), "source") && !bl_library_is_own(library, i));
    assert_continuous(bl_library_get(library, i));
  }
  g_assert_false(bl_library_remove(library, "KNSU", NULL));
  bl_library_free(library);
}

static void test_two_windows_share_one_file(void) {
  BlError error;
  BlLibrary *first = bl_library_open(scratch_path("data/mine.xml"), NULL),
            *second = bl_library_open(scratch_path("data/mine.xml"), NULL);
  size_t published = bl_library_count(first);
  BlMotor *motor = test_motor("propellant.name=Mine <1>");
  assert_ok(bl_library_add(first, bl_part_child(motor, "propellant", 0), &error), error);
  assert_ok(bl_library_import(second, sample_path("library.yaml"), NULL, &error), error);
  assert_ok(bl_library_import(second, sample_path("library.yaml"), NULL, &error), error);
  test_motor_apply(motor, "propellant.density=1600");
  assert_ok(bl_library_add(first, bl_part_child(motor, "propellant", 0), &error), error);
  g_assert_cmpuint(bl_library_count(first), ==, published + 3);
  assert_ok(bl_library_remove(second, "older", &error), error);
  g_assert_null(bl_library_find(second, "Older"));
  g_assert_cmpfloat(bl_part_number(bl_library_find(second, "Mine <1>"), "density"), ==, 1600);

  const char *other = replaced(file_text(sample_path("library.yaml")), "1700.0\n", "1710.0\n");
  assert_ok(bl_library_import(first, scratch_file("other.yaml", other, -1), NULL, &error), error);
  g_assert_cmpfloat(bl_part_number(bl_library_find(first, "First (2)"), "density"), ==, 1710);
  bl_part_free(motor);
  bl_library_free(first);
  bl_library_free(second);
}

static void test_damaged_file_is_kept(void) {
  const char *path = scratch_file("mine.xml", "<propellants version=\"1\"><propel", -1);
  BlAlerts *notes = bl_alerts_new();
  BlLibrary *library = bl_library_open(path, notes);
  assert_says(*bl_alerts_get(notes, 0), "mine.xml: line 1");
  g_assert_false(bl_library_add(library, bl_library_get(library, 0), NULL));
  g_assert_true(g_str_has_suffix(file_text(path), "<propel"));
  bl_library_free(library);
  bl_alerts_free(notes);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/library/published", test_published);
  g_test_add_func("/library/two-windows-share-one-file", test_two_windows_share_one_file);
  g_test_add_func("/library/damaged-file-is-kept", test_damaged_file_is_kept);
  return g_test_run();
}
