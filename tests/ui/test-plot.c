#include <glib/gstdio.h>

#include "pixels.h"
#include "plot/contour.h"
#include "plot/plot.h"
#include "plot/scale.h"
#include "support/support.h"

enum { WIDTH = 600, HEIGHT = 400 };

static cairo_surface_t *render(const BlPlot *plot, const BlPlotLook *look, int width, int height) {
  cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  g_autoptr(cairo_t) cr = cairo_create(image);
  bl_plot_draw(plot, look, cr, width, height);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  return image;
}

static void test_ticks_are_round_in_the_unit_shown(void) {
  BlScale scale = bl_scale_rounded(bl_unit_find(BL_QUANTITY_PRESSURE, "psi"), false, (BlRange){0, 6.5e6}, 4);
  BlTick ticks[BL_MAX_TICKS];
  g_assert_cmpuint(bl_scale_ticks(&scale, ticks), ==, 5);
  g_assert_cmpstr(ticks[1].text, ==, "250");
  g_assert_cmpstr(ticks[4].text, ==, "1000");
  assert_close(bl_scale_value(&scale, 1), 6.894757e6, 1e-6);

  scale = bl_scale_exact(NULL, true, (BlRange){0.5, 2000}, 4);
  g_assert_cmpuint(bl_scale_ticks(&scale, ticks), ==, 4);
  g_assert_cmpstr(ticks[3].text, ==, "1000");
}

static void test_a_short_axis_has_two_ticks(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  BlTick ticks[BL_MAX_TICKS];
  for (int i = 0; i < 2000; i++) {
    double low = pow(10, g_rand_double_range(random, -8, 3));
    BlRange range = {low, low * (1 + pow(10, g_rand_double_range(random, -2, 8)))};
    BlScale scale = bl_scale_exact(NULL, i % 2, range, g_rand_int_range(random, 1, 4));
    g_assert_cmpuint(bl_scale_ticks(&scale, ticks), >=, 2);
  }
}

static void test_scales_cover_any_range(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < 5000; i++) {
    double low = g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -12, 12));
    BlRange range = {low, low + (i % 10 > 0) * pow(10, g_rand_double_range(random, -12, 12))};
    int intervals = g_rand_int_range(random, 2, 10);
    BlScale scale = bl_scale_rounded(NULL, false, range, intervals);
    g_assert_cmpfloat(bl_scale_share(&scale, range.low), >, -1e-5);
    g_assert_cmpfloat(bl_scale_share(&scale, range.high), <, 1 + 1e-5);
    BlTick ticks[BL_MAX_TICKS];
    g_assert_cmpuint(bl_scale_ticks(&scale, ticks), >=, intervals - 1);
  }
}

/* One sample in a million must survive the thinning, and stand at its own x. */
static void test_thinning_keeps_a_spike(void) {
  enum { COUNT = 1000000, SPIKE = 612345 };
  g_autofree double *x = g_new(double, COUNT);
  g_autofree double *y = g_new0(double, COUNT);
  for (size_t i = 0; i < COUNT; i++)
    x[i] = i * 1e-6;
  y[SPIKE] = 1;
  g_autoptr(BlPlot) plot = bl_plot_new(NULL);
  bl_plot_add_series(plot, &(BlSeries){NULL, x, y, .count = COUNT});
  BlPlotLook look = bl_plot_look();
  for (int zoomed = 0; zoomed < 2; zoomed++) {
    look.from = zoomed ? 0.6 : NAN;
    look.to = zoomed ? 0.7 : NAN;
    g_autoptr(cairo_surface_t) image = render(plot, &look, WIDTH, HEIGHT);
    g_autoptr(cairo_surface_t) upper = cairo_image_surface_create_for_data(
        cairo_image_surface_get_data(image), CAIRO_FORMAT_RGB24, WIDTH, HEIGHT / 2, 4 * WIDTH);
    Blot spike = find_colour(upper, bl_series_colour(0, false), 0.15);
    BlPlotSpan span = bl_plot_span(plot, &look, WIDTH, HEIGHT);
    g_assert_cmpint(spike.count, >, 0);
    g_assert_cmpfloat_with_epsilon(bl_plot_span_value(span, spike.left + 0.5), x[SPIKE],
                                   2 * (span.to - span.from) / WIDTH);
  }
}

static void test_map_puts_values_in_place(void) {
  g_autoptr(BlPlot) plot = bl_plot_new(NULL);
  bl_plot_set_map(plot, (double[]){0, 1}, 2, (double[]){0, 1}, 2, (double[]){0, NAN, 0.5, 1});
  g_autoptr(cairo_surface_t) image = render(plot, NULL, WIDTH, HEIGHT);
  g_assert_cmpfloat(colour_distance(pixel_at(image, 170, 290), bl_ramp_colour(BL_RAMP_HEAT, 0)), <, 0.1);
  g_assert_cmpfloat(colour_distance(pixel_at(image, 170, 90), bl_ramp_colour(BL_RAMP_HEAT, 0.5)), <, 0.1);
  g_assert_cmpfloat(colour_distance(pixel_at(image, 420, 90), bl_ramp_colour(BL_RAMP_HEAT, 1)), <, 0.1);
  g_assert_cmpfloat(colour_distance(pixel_at(image, 420, 290), bl_theme(false)->background), <, 0.1);
}

static double grey(BlColour colour) {
  return 0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue;
}

static void test_colours_print_in_grey(void) {
  for (int i = 0; i < 5; i++)
    g_assert_cmpfloat(fabs(grey(bl_series_colour(i, false)) - grey(bl_series_colour(i + 1, false))), >, 0.2);
  for (BlRamp ramp = BL_RAMP_HEAT; ramp <= BL_RAMP_COOL; ramp++)
    for (int i = 0; i < 20; i++)
      g_assert_cmpfloat(grey(bl_ramp_colour(ramp, (i + 1) / 20.0)), >, grey(bl_ramp_colour(ramp, i / 20.0)));
}

static double awkward(GRand *random) {
  static const double values[] = {0, 0, 1, -1, 1e-300, 1e300, -1e300, NAN, INFINITY, 1 + 1e-15};
  return g_rand_boolean(random) ? values[g_rand_int_range(random, 0, G_N_ELEMENTS(values))]
                                : g_rand_double_range(random, -5, 50);
}

static BlPlot *awkward_plot(GRand *random) {
  BlPlot *plot = bl_plot_new("<b>&\n\xff");
  for (int i = g_rand_int_range(random, 0, 6); i > 0; i--) {
    double values[3][5];
    for (int k = 0; k < 15; k++)
      values[k / 5][k % 5] = k < 5 && i % 2 ? k : awkward(random);
    bl_plot_add_series(plot,
                       &(BlSeries){"=1+1", values[0], values[1], values[2], g_rand_int_range(random, 0, 6),
                                   g_rand_boolean(random), g_rand_int_range(random, 0, 4)});
    bl_plot_add_limit(plot, BL_AXIS_LEFT, awkward(random), NULL);
    if (g_rand_boolean(random))
      bl_plot_set_logarithmic(plot, g_rand_int_range(random, 0, 4));
    if (g_rand_boolean(random))
      bl_plot_add_panel(plot);
  }
  return plot;
}

static void test_awkward_data_draw(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int i = 0; i < 150; i++) {
    g_autoptr(BlPlot) plot = awkward_plot(random);
    BlPlotLook look = {i % 2, false, 12, awkward(random), awkward(random), awkward(random), 100, 60};
    cairo_surface_destroy(
        render(plot, &look, g_rand_int_range(random, 1, 400), g_rand_int_range(random, 1, 300)));
  }
}

static void test_saving(void) {
  static const char *const formats[][2] = {{"a.PNG", "\x89PNG"}, {"a.svg", "<?xml"}, {"a.pdf", "%PDF"}};
  g_autofree char *folder = g_dir_make_tmp("burnline-XXXXXX", NULL);
  g_autoptr(BlPlot) plot = bl_plot_new("Title");
  BlError error;
  for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
    g_autofree char *path = g_build_filename(folder, formats[i][0], NULL);
    g_autofree char *bytes = NULL;
    assert_ok(bl_plot_save(plot, NULL, path, WIDTH, HEIGHT, &error), error);
    g_assert_false(bl_plot_save(plot, NULL, path, 1e6, HEIGHT, &error));
    g_assert_true(g_file_get_contents(path, &bytes, NULL, NULL));
    g_assert_true(g_str_has_prefix(bytes, formats[i][1]));
    g_remove(path);
  }
  g_autofree char *unknown = g_build_filename(folder, "a.bmp", NULL);
  g_assert_false(bl_plot_save(plot, NULL, unknown, WIDTH, HEIGHT, &error));
  g_assert_nonnull(strstr(error.message, "a.bmp"));
  g_assert_cmpint(g_rmdir(folder), ==, 0);
}

/* A ring that runs off the grid on one side: the hole must stay empty, and the outline closed. */
static void test_contour_area(void) {
  enum { POINTS = 81, SIZE = 400 };
  double places[POINTS];
  static float values[POINTS * POINTS];
  for (int i = 0; i < POINTS; i++)
    places[i] = (double)SIZE * i / (POINTS - 1);
  for (int i = 0; i < POINTS * POINTS; i++) {
    double x = places[i % POINTS], y = places[i / POINTS];
    values[i] = (float)fmin(190 - hypot(x, y - 200), hypot(x - 90, y - 200) - 50);
  }
  g_autoptr(cairo_surface_t) image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIZE, SIZE);
  g_autoptr(cairo_t) cr = cairo_create(image);
  bl_contour_path(cr, &(BlContourGrid){places, places, POINTS, POINTS, values}, 0);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_fill(cr);
  assert_close(find_colour(image, (BlColour){1, 1, 1}, 0.5).count, G_PI * (190 * 190 / 2.0 - 50 * 50), 0.003);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/plot/ticks-are-round-in-the-unit-shown", test_ticks_are_round_in_the_unit_shown);
  g_test_add_func("/plot/a-short-axis-has-two-ticks", test_a_short_axis_has_two_ticks);
  g_test_add_func("/plot/scales-cover-any-range", test_scales_cover_any_range);
  g_test_add_func("/plot/thinning-keeps-a-spike", test_thinning_keeps_a_spike);
  g_test_add_func("/plot/map-puts-values-in-place", test_map_puts_values_in_place);
  g_test_add_func("/plot/colours-print-in-grey", test_colours_print_in_grey);
  g_test_add_func("/plot/awkward-data-draw", test_awkward_data_draw);
  g_test_add_func("/plot/saving", test_saving);
  g_test_add_func("/plot/contour-area", test_contour_area);
  return g_test_run();
}
