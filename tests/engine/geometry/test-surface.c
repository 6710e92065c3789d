#include "support/solids.h"

static BlMeshReport inspect(BlSoup soup) {
  BlMesh *mesh = test_mesh(soup);
  BlMeshReport report = bl_mesh_inspect(mesh);
  bl_mesh_unref(mesh);
  return report;
}

static const double tube_volume = G_PI * (40 * 40 - 15 * 15) * 100;

static void a_careless_export_is_mended(void) {
  BlSoup soup = test_tube(0, 100, 15, 40, 48);
  GRand *random = g_rand_new_with_seed(1);
  size_t flipped = 0, count = soup.count;
  for (size_t i = 0; i < count; i++) {
    for (int k = 0; k < 3; k++)
      soup.at[i].p[k].x += g_rand_double_range(random, -2e-4, 2e-4);
    if (g_rand_boolean(random)) {
      soup.at[i] = bl_triangle_reversed(soup.at[i]);
      flipped++;
    }
  }
  bl_soup_push(&soup, soup.at[7]);
  bl_soup_push(&soup, (BlTriangle){{soup.at[3].p[0], soup.at[3].p[0], soup.at[3].p[1]}});
  BlMeshReport report = inspect(soup);
  g_assert_true(report.closed && report.solid);
  g_assert_cmpuint(report.shells, ==, 1);
  g_assert_cmpuint(report.flipped, ==, flipped);
  g_assert_cmpuint(report.dropped, ==, 2);
  assert_close(report.volume, tube_volume, 1e-5);
  g_rand_free(random);
}

static void a_small_hole_is_patched_and_a_large_one_is_located(void) {
  BlSoup soup = test_tube(0, 100, 15, 40, 48);
  soup.count--;
  BlMeshReport report = inspect(soup);
  g_assert_true(report.solid && !report.closed);
  assert_close(report.volume, tube_volume, 1e-6);

  soup = test_box((BlVec){0, 0, 0}, (BlVec){5, 6, 7});
  soup.count -= 2;
  report = inspect(soup);
  g_assert_false(report.solid);
  g_assert_cmpfloat(report.leak.x, ==, 5);
}

static void a_crack_where_edges_meet_unevenly_is_no_hole(void) {
  BlSoup soup = test_box((BlVec){0, 0, 0}, (BlVec){4, 4, 4});
  BlTriangle half = soup.at[0];
  half.p[0] = soup.at[0].p[1] = bl_vec_mix(half.p[0], half.p[1], 0.5);
  bl_soup_push(&soup, half);
  BlMeshReport report = inspect(soup);
  g_assert_true(report.closed);
  assert_close(report.volume, 64, 1e-9);
}

static void bodies_that_touch_stay_apart(void) {
  BlSoup soup = test_tube(0, 100, 15, 40, 48);
  test_soup_join(&soup, test_tube(100, 200, 15, 40, 48), false);
  BlMeshReport report = inspect(soup);
  g_assert_cmpuint(report.shells, ==, 2);
  assert_close(report.volume, 2 * tube_volume, 1e-6);
}

static void a_shell_inside_another_is_a_void_whichever_way_it_faces(void) {
  for (int reversed = 0; reversed < 2; reversed++) {
    BlSoup soup = test_box((BlVec){0, 0, 0}, (BlVec){9, 9, 9});
    test_soup_join(&soup, test_box((BlVec){1, 1, 1}, (BlVec){8, 8, 8}), reversed);
    test_soup_join(&soup, test_box((BlVec){2, 2, 2}, (BlVec){4, 4, 4}), reversed);
    BlMeshReport report = inspect(soup);
    g_assert_cmpuint(report.voids, ==, 1);
    assert_close(report.volume, 729 - 343 + 8, 1e-9);
  }
}

static void the_axis_is_found_however_the_part_lies(void) {
  GRand *random = g_rand_new_with_seed(2);
  /* The middle length has the same inertia about every axis. */
  static const double lengths[] = {8, 69.3, 900};
  for (int i = 0; i < 12; i++) {
    BlSoup soup = test_lobed(0, lengths[i % 3], 15, 5, 5, 40, 60), pointer = {0};
    BlVec about = {g_rand_double(random), g_rand_double(random), g_rand_double(random)};
    double angle = i < 3 ? 0.01 : g_rand_double_range(random, 0, 6);
    bl_soup_push(&pointer, (BlTriangle){{{0, 0, 1}}});
    test_soup_place(&pointer, about, angle, 1, (BlVec){0});
    test_soup_place(&soup, about, angle, 1, (BlVec){300, -20, 7});
    g_assert_cmpfloat(bl_vec_length(bl_vec_cross(inspect(soup).axis, pointer.at[0].p[0])), <, 1e-5);
    bl_soup_clear(&pointer);
  }
  g_rand_free(random);
}

static void any_heap_of_triangles_gets_an_answer(void) {
  GRand *random = g_rand_new_with_seed(3);
  for (int i = 0; i < 300; i++) {
    BlSoup soup = {0};
    for (int n = 0; n <= i % 40; n++) {
      BlTriangle t = {{{0}}};
      for (int k = 0; k < 3; k++)
        t.p[k] = (BlVec){g_rand_int_range(random, 0, 2), g_rand_int_range(random, 0, 2),
                         g_rand_int_range(random, 0, 1 + i % 3)};
      bl_soup_push(&soup, t);
    }
    BlMeshReport report = inspect(soup);
    g_assert_true(isfinite(report.area + report.volume));
    assert_close(bl_vec_length(report.axis), 1, 1e-9);
  }
  g_rand_free(random);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/surface/a-careless-export-is-mended", a_careless_export_is_mended);
  g_test_add_func("/surface/a-small-hole-is-patched-and-a-large-one-is-located",
                  a_small_hole_is_patched_and_a_large_one_is_located);
  g_test_add_func("/surface/a-crack-where-edges-meet-unevenly-is-no-hole",
                  a_crack_where_edges_meet_unevenly_is_no_hole);
  g_test_add_func("/surface/bodies-that-touch-stay-apart", bodies_that_touch_stay_apart);
  g_test_add_func("/surface/a-shell-inside-another-is-a-void-whichever-way-it-faces",
                  a_shell_inside_another_is_a_void_whichever_way_it_faces);
  g_test_add_func("/surface/the-axis-is-found-however-the-part-lies",
                  the_axis_is_found_however_the_part_lies);
  g_test_add_func("/surface/any-heap-of-triangles-gets-an-answer", any_heap_of_triangles_gets_an_answer);
  return g_test_run();
}
