/* How quickly the real window answers: meson test -C build --benchmark -v gui/window
 *
 * A latency runs from the edit to the end of the first frame that shows the new curves. A stall is the
 * longest time for which the main loop answered nothing. Processor times stand beside both, since only they
 * mean anything on a loaded machine. */
#include "bl-application.h"
#include "bl-window.h"
#include "support/support.h"
#include "widgets/bl-widgets.h"

#include <burnline/shapes.h>

enum { EDITS = 21, PLAYBACK_SECONDS = 4, PICTURE_WIDTH = 900, PICTURE_HEIGHT = 600 };

typedef struct {
  GtkWidget *window;
  BlDocument *document;
  BlSimulation *simulation;
  BlTimeline *timeline;
  gint64 last_beat, stall;
  double last_work, longest_work; /* the same in the main thread's processor time, ms */
  gint64 computed, painted;       /* when results last came, and when a frame first ended after that */
  int pictures;
} Bench;

static double processor_ms(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static gboolean on_beat(gpointer data) {
  Bench *bench = data;
  gint64 now = g_get_monotonic_time();
  bench->stall = MAX(bench->stall, now - bench->last_beat);
  bench->last_beat = now;
  double work = processor_ms(CLOCK_THREAD_CPUTIME_ID);
  bench->longest_work = MAX(bench->longest_work, work - bench->last_work);
  bench->last_work = work;
  return G_SOURCE_CONTINUE;
}

static void on_results(Bench *bench) {
  bench->computed = g_get_monotonic_time();
}

static void on_painted(Bench *bench) {
  if (bench->painted < bench->computed)
    bench->painted = g_get_monotonic_time();
}

static void on_picture(Bench *bench) {
  bench->pictures++;
}

static void run_for(double seconds) {
  for (gint64 end = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
       g_get_monotonic_time() < end;)
    g_main_context_iteration(NULL, TRUE);
}

static void await_curves(Bench *bench) {
  while (bl_worker_is_busy(bl_simulation_get_worker(bench->simulation)) || bench->painted < bench->computed)
    g_main_context_iteration(NULL, TRUE);
}

static void open_motor(Bench *bench, const char *shape, const char *feature, const char *page) {
  BlMotor *motor = test_motor("grain.length=400 mm|nozzle.throat-diameter=17 mm|nozzle.exit-diameter=45 mm");
  BlError error;
  assert_ok(bl_grain_set_shape(bl_part_child(motor, "grain", 0), shape, &error), error);
  if (feature)
    assert_ok(bl_grain_add_feature(bl_part_child(motor, "grain", 0), feature, &error), error);
  bl_document_replace(bench->document, motor, NULL, false);
  gtk_widget_activate_action(bench->window, "win.page", "s", page);
  await_curves(bench);
  run_for(2);
  bench->stall = 0;
  bench->longest_work = 0;
}

static int compare(const void *first, const void *second) {
  return (*(const double *)first > *(const double *)second) -
         (*(const double *)first < *(const double *)second);
}

static double median(double *values) {
  qsort(values, EDITS, sizeof(double), compare);
  return values[EDITS / 2];
}

/* Each edit gives a size that no earlier one did, so that no geometry comes from the cache. */
static void time_edits(Bench *bench, const char *name, const char *path) {
  const BlParam *param = NULL;
  const BlPart *part = bl_motor_find(bl_document_get_motor(bench->document), path, &param, NULL);
  double size = bl_part_number(part, param->name), computed[EDITS], painted[EDITS], work[EDITS];
  for (int i = 0; i < EDITS; i++) {
    gint64 start = g_get_monotonic_time();
    work[i] = -processor_ms(CLOCK_PROCESS_CPUTIME_ID);
    g_assert_true(bl_document_set_number(bench->document, path, size * (1 + 0.004 * (i + 1)), NULL));
    await_curves(bench);
    work[i] += processor_ms(CLOCK_PROCESS_CPUTIME_ID);
    g_assert_true(bench->computed > start);
    computed[i] = (double)(bench->computed - start) / 1000;
    painted[i] = (double)(bench->painted - start) / 1000;
    run_for(0.1);
  }
  g_print("%-28s %9.1f %9.1f %9.1f %9.1f %9.1f\n", name, median(computed), median(painted), median(work),
          (double)bench->stall / 1000, bench->longest_work);
}

static void time_drag(Bench *bench, const char *name, const char *shape, const char *feature) {
  open_motor(bench, shape, feature, "drawing");
  const BlPart *grain = bl_document_get_part(bench->document, "grain");
  size_t count = 0;
  g_autofree BlHandle *handles = bl_grain_handles(grain, bl_grain_handle_z(grain, NAN), &count);
  g_autofree char *holder = g_strconcat("grain.", feature ? feature : shape, NULL);
  const BlHandle *handle = handles;
  while (!bl_path_within(handle->path.text, holder) || handle->quantity != BL_QUANTITY_LENGTH ||
         handle->plane != BL_PLANE_ACROSS)
    g_assert_true(++handle < handles + count);
  bl_document_begin_drag(bench->document);
  time_edits(bench, name, handle->path.text);
  bl_document_end_drag(bench->document);
}

static GtkWidget *find_scene(GtkWidget *widget) {
  GtkWidget *found = BL_IS_SCENE_VIEW(widget) ? widget : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
       child = gtk_widget_get_next_sibling(child))
    found = find_scene(child);
  return found;
}

static void time_playback(Bench *bench) {
  GtkWidget *scene = find_scene(bench->window);
  g_object_set(scene, "width-request", PICTURE_WIDTH, "height-request", PICTURE_HEIGHT, "halign",
               GTK_ALIGN_CENTER, NULL);
  open_motor(bench, "tube", "fins", "scene");
  g_autoptr(GdkPaintable) watcher = gtk_widget_paintable_new(scene);
  g_signal_connect_swapped(watcher, "invalidate-contents", G_CALLBACK(on_picture), bench);
  bl_timeline_set_playing(bench->timeline, true);
  run_for(PLAYBACK_SECONDS);
  g_print("\nPlayback at %dx%d%s: %.1f pictures a second; longest stall %.1f ms (processor %.1f)\n",
          gtk_widget_get_width(scene), gtk_widget_get_height(scene),
          bl_scene_view_has_opengl(BL_SCENE_VIEW(scene)) ? "" : " without OpenGL",
          (double)bench->pictures / PLAYBACK_SECONDS, (double)bench->stall / 1000, bench->longest_work);
}

int main(void) {
  g_autoptr(BlApplication) application = bl_application_new();
  g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
  BlWindow *window = bl_window_new(GTK_APPLICATION(application));
  BlWorkspace *workspace = bl_window_get_workspace(window);
  static Bench bench;
  bench = (Bench){GTK_WIDGET(window), bl_workspace_get_document(workspace),
                  bl_workspace_get_simulation(workspace), bl_workspace_get_timeline(workspace),
                  g_get_monotonic_time()};
  gtk_window_present(GTK_WINDOW(window));
  g_timeout_add(2, on_beat, &bench);
  g_signal_connect_swapped(bench.simulation, "results", G_CALLBACK(on_results), &bench);
  g_signal_connect_data(gtk_widget_get_frame_clock(bench.window), "after-paint", G_CALLBACK(on_painted),
                        &bench, NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);

  g_print("%-28s %9s %9s %9s %9s %9s\n", "Median of 21 edits, ms", "computed", "on screen", "processor",
          "stall", "processor");
  time_drag(&bench, "Drag on a star", "star", NULL);
  time_drag(&bench, "Drag on a partial finocyl", "tube", "fins");
  open_motor(&bench, "tube", "fins", "scene");
  time_edits(&bench, "Throat of a partial finocyl", "nozzle.throat-diameter");
  time_playback(&bench);
  gtk_window_destroy(GTK_WINDOW(window));
  return 0;
}
