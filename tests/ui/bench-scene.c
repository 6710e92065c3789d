/* How long the 3D view takes to prepare a motor and to draw a frame of playback at 900 by 600. */
#include <burnline/files.h>
#include <burnline/run.h>
#include <stdio.h>
#include <time.h>

#include "scene/scene.h"
#include "support/support.h"

enum { WIDTH = 900, HEIGHT = 600, FRAMES = 30 };

/* Of every thread together. */
static double processor_ms(void) {
  return 1e3 * (double)clock() / CLOCKS_PER_SEC;
}

static void play(BlOffscreen *offscreen, const BlScene *scene, const BlResults *results, double zoom,
                 int frames) {
  BlSceneLook look = bl_scene_look();
  BlError error;
  look.camera.zoom = zoom;
  for (int i = 0; i < frames; i++) {
    BlMoment moment = {results, bl_results_at(results, BL_CHANNEL_TIME, INFINITY) * (i + 0.5) / frames};
    assert_ok(bl_offscreen_expose(offscreen, scene, &look, &moment, WIDTH, HEIGHT, 0, &error), error);
    cairo_surface_destroy(bl_offscreen_develop(offscreen, 1));
  }
}

static void measure(BlOffscreen *offscreen, const char *example) {
  g_autofree char *relative = g_strdup_printf("data/examples/%s.burn", example);
  g_autofree char *path = test_source_path(relative);
  BlError error;
  BlMotor *motor = bl_motor_load(path, NULL, &error);
  BlResults *results = motor ? bl_simulate(motor, NULL, NULL, &error) : NULL;
  assert_ok(results, error);
  double start = processor_ms();
  BlScene *scene = bl_scene_new(bl_results_surface_field(results), NULL);
  printf("%-12s %10.0f", example, processor_ms() - start);
  /* The first frame compiles the shaders. */
  play(offscreen, scene, results, 1, 1);
  for (int zoom = 1; zoom <= 4; zoom += 3) {
    gint64 wall = g_get_monotonic_time();
    start = processor_ms();
    play(offscreen, scene, results, zoom, FRAMES);
    printf(" %10.1f %8.0f", (processor_ms() - start) / FRAMES,
           1e6 * FRAMES / (double)(g_get_monotonic_time() - wall));
  }
  printf("\n");
  bl_scene_unref(scene);
  bl_results_unref(results);
  bl_part_free(motor);
}

int main(void) {
  static const char *const examples[] = {"finocyl", "star", "bates", "nawc6-loft"};
  BlError error;
  BlOffscreen *offscreen = bl_offscreen_new(&error);
  assert_ok(offscreen, error);
  printf("Processor ms to prepare; then ms a frame and frames a second, fitted and at a zoom of 4.\n");
  for (size_t i = 0; i < G_N_ELEMENTS(examples); i++)
    measure(offscreen, examples[i]);
  bl_offscreen_free(offscreen);
  return 0;
}
