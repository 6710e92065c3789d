#include "geometry/boolean.h"
#include "geometry/tree.h"
#include "support/solids.h"

static BlVec random_point(GRand *random, double size) {
  double x = g_rand_double_range(random, -size, size), y = g_rand_double_range(random, -size, size);
  return (BlVec){x, y, g_rand_double_range(random, -size, size)};
}

static void the_tree_finds_what_a_full_search_finds(void) {
  BlSoup soup = test_lobed(-50, 50, 15, 6, 5, 40, 150);
  BlTree *tree = bl_tree_new(&soup, NULL, NULL);
  GRand *random = g_rand_new_with_seed(4);
  BlNearest nearest = {0};
  for (int i = 0; i < 400; i++) {
    BlVec p = random_point(random, 60);
    double least = INFINITY, radius = bl_vec_radius(p);
    for (size_t k = 0; k < soup.count; k++)
      least = MIN(least, bl_vec_distance(p, bl_triangle_closest(&soup.at[k], p)));
    g_assert_true(bl_tree_nearest(tree, p, INFINITY, &nearest));
    g_assert_cmpfloat_with_epsilon(nearest.distance, least, 2e-5);
    g_assert_false(bl_tree_nearest(tree, p, 0.99 * least, &nearest));
    bool inside = fabs(p.z) < 50 && radius < 40 && radius > 15 + 6 * cos(5 * atan2(p.y, p.x));
    g_assert_true(least < 0.1 || bl_tree_contains(tree, p) == inside);
  }
  g_rand_free(random);
  bl_tree_free(tree);
  bl_soup_clear(&soup);
}

/* Also checks that the result is closed: the volume must not depend on where it is measured from. */
static double boolean_volume(const BlSoup *a, const BlSoup *b, bool cut) {
  BlSoup result = {0};
  g_assert_true(bl_boolean((BlOperand[]){{a}, {b, cut}}, 2, &result, NULL));
  BlVec sum = {0};
  for (size_t i = 0; i < result.count; i++)
    sum = bl_vec_add(sum, bl_triangle_cross(&result.at[i]));
  g_assert_cmpfloat(bl_vec_length(sum), <, 1e-5 * bl_soup_area(a, BL_SURFACE_BURNING));
  double volume = bl_soup_volume(&result);
  bl_soup_clear(&result);
  return volume;
}

static void the_parts_inside_and_outside_a_cut_make_the_whole(void) {
  GRand *random = g_rand_new_with_seed(5);
  BlSoup tube = test_tube(-30, 30, 10, 25, 24);
  for (int i = 0; i < 20; i++) {
    BlSoup rod = test_lobed(-40, 40, 12, 4, 3, 0, 18);
    BlVec about = random_point(random, 1);
    test_soup_place(&rod, about, i, 1, random_point(random, 15));
    double inside = boolean_volume(&tube, &rod, false);
    g_assert_cmpfloat(inside, >, 0);
    assert_close(inside + boolean_volume(&tube, &rod, true), bl_soup_volume(&tube), 1e-5);
    bl_soup_clear(&rod);
  }
  bl_soup_clear(&tube);
  g_rand_free(random);
}

static void faces_that_coincide_are_counted_once(void) {
  BlSoup block = test_box((BlVec){0, 0, 0}, (BlVec){4, 4, 4});
  for (int i = 0; i < 27; i++) {
    int steps[] = {i % 3, i / 3 % 3, i / 9};
    BlVec low = {2.0 * steps[0], 2.0 * steps[1], 2.0 * steps[2]};
    BlSoup other = test_box(low, bl_vec_add(low, (BlVec){4, 4, 4}));
    double shared = (4 - low.x) * (4 - low.y) * (4 - low.z);
    g_assert_cmpfloat_with_epsilon(boolean_volume(&block, &other, false), shared, 1e-9);
    g_assert_cmpfloat_with_epsilon(boolean_volume(&block, &other, true), 64 - shared, 1e-9);
    bl_soup_clear(&other);
  }
  bl_soup_clear(&block);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/queries/the-tree-finds-what-a-full-search-finds",
                  the_tree_finds_what_a_full_search_finds);
  g_test_add_func("/queries/the-parts-inside-and-outside-a-cut-make-the-whole",
                  the_parts_inside_and_outside_a_cut_make_the_whole);
  g_test_add_func("/queries/faces-that-coincide-are-counted-once", faces_that_coincide_are_counted_once);
  return g_test_run();
}
