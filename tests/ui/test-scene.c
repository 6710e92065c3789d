#include <burnline/run.h>
#include <burnline/shapes.h>

#include "pixels.h"
#include "plot/charts.h"
#include "plot/section.h"
#include "scene/stage.h"
#include "scene/tint.h"
#include "support/support.h"

enum { WIDTH = 450, HEIGHT = 300 };

#define TUBE                                                                                                 \
  "grain.diameter=80 mm|grain.length=160 mm|grain.tube.bore-diameter=24 mm|grain.inhibit=head aft|"          \
  "nozzle.throat-diameter=11 mm"
#define EROSIVE TUBE "|grain.length=900 mm|nozzle.throat-diameter=21 mm|propellant.erosive.alpha=2e-5"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlResults, bl_results_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlScene, bl_scene_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BlSection, bl_section_free)

static BlOffscreen *offscreen;

static BlResults *simulate(const char *settings) {
  BlMotor *motor = test_motor(settings);
  BlError error;
  BlResults *results = bl_simulate(motor, NULL, NULL, &error);
  assert_ok(results, error);
  bl_part_free(motor);
  return results;
}

static const BlAssembly *assembly_of(const BlResults *results) {
  return bl_burnback_assembly(bl_results_burnback(results));
}

static double web_at(const BlResults *results, double time, double z) {
  const BlBurnback *field = bl_results_surface_field(results);
  g_autofree double *webs = g_new(double, bl_burnback_station_count(field));
  bl_results_surface_webs(results, time, webs);
  return bl_stations_value(field, webs, z);
}

static bool lacks_opengl(void) {
  if (!offscreen)
    g_test_skip("there is no OpenGL");
  return !offscreen;
}

static cairo_surface_t *draw(const BlScene *scene, const BlSceneLook *look, const BlResults *results,
                             double time) {
  BlError error;
  cairo_surface_t *image =
      bl_offscreen_draw(offscreen, scene, look, &(BlMoment){results, time}, WIDTH, HEIGHT, &error);
  assert_ok(image, error);
  return image;
}

/* The cut face is the one thing that is tan: redder than blue, but far less so than fire. */
static bool is_tan(BlColour colour) {
  return colour.red - colour.blue > 0.1 && colour.red - colour.green < 0.17 &&
         colour.red - colour.blue < 0.45;
}

/* From the side, a column of the picture crosses the cut face twice, each time as deep as the web that is
 * left there. */
static void test_picture_shows_the_web_that_the_flow_burnt(void) {
  if (lacks_opengl())
    return;
  g_autoptr(BlResults) results = simulate(EROSIVE);
  g_autoptr(BlScene) scene = bl_scene_new(bl_results_surface_field(results), NULL);
  const double time = 1.2, places[] = {0.1, 0.8};
  g_assert_cmpfloat(web_at(results, time, places[1]) - web_at(results, time, places[0]), >, 0.003);
  for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
    BlSceneLook look = bl_scene_look();
    look.camera = bl_camera(BL_VIEW_SIDE);
    look.camera.zoom = 8;
    look.show_case = look.contours = false;
    g_auto(BlStage) stage = bl_stage(assembly_of(results), bl_results_motor(results), &look, 1.5);
    look.camera.target.z = (places[i] - stage.eye.z) / stage.length;
    g_autoptr(cairo_surface_t) image = draw(scene, &look, results, time);
    int pixels = 0;
    for (int y = 0; y < HEIGHT; y++)
      pixels += is_tan(pixel_at(image, WIDTH * 6 / 10, y));
    double pixel = 2 * stage.distance / (stage.focal * HEIGHT);
    /* The glow along the burning edge is a millimetre deep. */
    g_assert_cmpfloat_with_epsilon(pixels * pixel / 2,
                                   0.028 - web_at(results, time, places[i] + 45 * pixel) - 0.0008, 0.0008);
  }
}

static void test_every_setting_changes_the_picture(void) {
  if (lacks_opengl())
    return;
  g_autoptr(BlResults) results = simulate(TUBE);
  g_autoptr(BlScene) scene = bl_scene_new(bl_results_surface_field(results), NULL);
  BlSceneLook usual = bl_scene_look(), looks[10];
  for (size_t i = 0; i < G_N_ELEMENTS(looks); i++)
    looks[i] = usual;
  looks[0].cut = BL_CUT_QUARTER;
  looks[1].cut = BL_CUT_ACROSS;
  looks[2].cut = BL_CUT_NONE;
  looks[3].cut_position = 0.3;
  looks[4].colouring = BL_PROFILE_PRESSURE;
  looks[5].contours = looks[6].show_case = looks[7].plume = false;
  looks[8].exposure = looks[9].dark = true;
  g_autoptr(cairo_surface_t) first = draw(scene, &usual, results, 1);
  for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
    g_autoptr(cairo_surface_t) image = draw(scene, &looks[i], results, 1);
    g_assert_cmpint(count_differences(first, image), >, 100);
  }
  g_autoptr(cairo_surface_t) again = draw(scene, &usual, results, 1);
  g_assert_cmpint(count_differences(first, again), ==, 0);
  g_assert_null(bl_offscreen_draw(offscreen, scene, &usual, &(BlMoment){results}, 5000, 10, NULL));
}

/* What a click finds must be what the pixel shows: burning, inhibited, or neither. */
static void test_picking_agrees_with_the_preview(void) {
  if (lacks_opengl())
    return;
  g_autoptr(BlResults) results = simulate(TUBE "|grain.inhibit=head");
  const BlAssembly *assembly = assembly_of(results);
  g_autoptr(BlScene) scene = bl_scene_new_preview(assembly, NULL);
  BlSceneLook look = bl_scene_look();
  look.cut = BL_CUT_QUARTER;
  look.show_case = false;
  g_autoptr(cairo_surface_t) image = draw(scene, &look, NULL, 0);
  g_auto(BlStage) stage = bl_stage(assembly, NULL, &look, 1.5);
  int found[2] = {0, 0}, wrong = 0;
  for (int y = 0; y < HEIGHT - 40; y += 5)
    for (int x = 0; x < WIDTH; x += 5) {
      size_t facet;
      bool hit =
          bl_stage_pick(&stage, assembly, (2 * x + 1.0 - WIDTH) / HEIGHT, 1 - (2 * y + 1.0) / HEIGHT, &facet);
      BlColour colour = pixel_at(image, x, y);
      int kind = hit ? (int)bl_assembly_facet(assembly, facet).kind : -1;
      int shown = colour.red > 1.3 * colour.green   ? BL_SURFACE_BURNING
                  : colour.blue > 1.25 * colour.red ? BL_SURFACE_INHIBITED
                                                    : -1;
      found[kind == BL_SURFACE_BURNING] += hit;
      wrong += kind != shown;
    }
  g_assert_cmpint(MIN(found[0], found[1]), >, 100);
  g_assert_cmpint(wrong, <, (found[0] + found[1]) / 25);
}

static void test_section_is_to_scale(void) {
  g_autoptr(BlResults) results = simulate(TUBE "|grain.inhibit=");
  g_autoptr(BlSection) section = bl_section_new(bl_results_burnback(results), bl_results_motor(results));
  const BlSectionLook look = {.web = 0.01};
  const BlSectionFrame frame = {300, 300, 6000};
  BlOutline *outline =
      bl_grain_outline(bl_part_child(bl_results_motor(results), "grain", 0), BL_PLANE_ACROSS, 0, NULL);
  const double areas[] = {36 * 140, G_PI * (40 * 40 - 22 * 22), G_PI * (40 * 40 - 12 * 12)};
  for (int view = 0; view < 3; view++) {
    g_autoptr(cairo_surface_t) image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1400, 600);
    g_autoptr(cairo_t) cr = cairo_create(image);
    if (view == 0)
      bl_section_draw_side(section, &look, cr, frame);
    else if (view == 1)
      bl_section_draw_across(section, &look, 0.08, cr, frame);
    else
      bl_section_draw_outline(outline, false, cr, frame);
    assert_close(find_colour(image, bl_theme(false)->propellant, 0.15).count / 36.0, areas[view], 0.025);
  }
  bl_outline_free(outline);
}

/* A plain bore needs few planes, however long it is. */
static void test_planes_crowd_only_where_needed(void) {
  g_autoptr(BlResults) results =
      simulate(TUBE "|grain.length=3.2 m|grain.inhibit=|grain.tube.bore-diameter=60 mm|"
                    "nozzle.throat-diameter=45 mm|nozzle.exit-diameter=80 mm");
  BlPlanes planes = bl_planes_choose(bl_results_burnback(results), 0.08 / 100, 400, NULL);
  g_assert_cmpuint(planes.count, <, planes.lattice / 15);
  g_assert_cmpfloat(planes.z[8] - planes.z[7], <, 0.001);
  bl_planes_clear(&planes);
}

static void test_charts_span_their_data(void) {
  g_autoptr(BlResults) results = simulate(TUBE);
  const BlBurnback *burnback = bl_results_burnback(results);
  BlUnitSet units = bl_unit_set(BL_UNITS_IMPERIAL);
  BlChannel channels[BL_CHANNEL_COUNT];
  BlProfile profiles[BL_PROFILE_COUNT];
  for (int i = 0; i < BL_CHANNEL_COUNT; i++)
    channels[i] = i;
  for (int i = 0; i < BL_PROFILE_COUNT; i++)
    profiles[i] = i;
  double end = bl_results_at(results, BL_CHANNEL_TIME, INFINITY);
  const struct {
    BlPlot *plot;
    double to;
  } charts[] = {
      {bl_chart_channels(results, BL_CHANNEL_TIME, channels, BL_CHANNEL_COUNT, &(BlPinned){results, "A"}, 1,
                         &units),
       end},
      {bl_chart_profiles(results, profiles, BL_PROFILE_COUNT, 1, NULL, &units), 0.16},
      {bl_chart_profiles(results, profiles, BL_PROFILE_COUNT, 1, &(BlStretch){0.5, 1.5}, &units), 0.16},
      {bl_chart_profile_map(results, BL_PROFILE_MACH, NULL, &units), end},
      {bl_chart_profile_map(results, BL_PROFILE_MACH, &(BlStretch){0.5, 1.5}, &units), 1.5},
      {bl_chart_grains(results, &units), end},
      {bl_chart_burnback(burnback, bl_results_motor(results), &units), 0.028},
      {bl_chart_port(burnback, &units), 0.16},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(charts); i++) {
    g_autoptr(cairo_surface_t) image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    g_autoptr(cairo_t) cr = cairo_create(image);
    bl_plot_draw(charts[i].plot, NULL, cr, WIDTH, HEIGHT);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    assert_close(bl_plot_span(charts[i].plot, NULL, WIDTH, HEIGHT).to, charts[i].to, 0.01);
    bl_plot_free(charts[i].plot);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  offscreen = bl_offscreen_new(NULL);
  g_test_add_func("/scene/picture-shows-the-web-that-the-flow-burnt",
                  test_picture_shows_the_web_that_the_flow_burnt);
  g_test_add_func("/scene/every-setting-changes-the-picture", test_every_setting_changes_the_picture);
  g_test_add_func("/scene/picking-agrees-with-the-preview", test_picking_agrees_with_the_preview);
  g_test_add_func("/scene/section-is-to-scale", test_section_is_to_scale);
  g_test_add_func("/scene/planes-crowd-only-where-needed", test_planes_crowd_only_where_needed);
  g_test_add_func("/scene/charts-span-their-data", test_charts_span_their_data);
  int status = g_test_run();
  bl_offscreen_free(offscreen);
  return status;
}
