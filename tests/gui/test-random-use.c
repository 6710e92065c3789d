/* Seeded random actions through the real window, which is closed and reopened in mid-run. Any warning is
 * fatal, a closed window must be freed, and the heap must not grow.
 *
 *     tests/gui/session build/tests/gui/test-random-use ACTIONS [SEED]
 *
 * The seed fixes the choices; which controls there are to choose from also depends on how fast jobs end. */
#include "bl-application.h"
#include "bl-window.h"
#include "commands/opening.h"
#include "monkey.h"
#include "support/support.h"
#include "widgets/bl-file-dialogs.h"

#include <burnline/export.h>
#include <burnline/files.h>
#include <burnline/run.h>
#include <malloc.h>

enum { ACTIONS_A_WINDOW = 100, PATIENCE_SECONDS = 120 };
static const double MOST_GROWTH = 8e6; /* bytes: the toolkit's caches of glyphs, styles and icons */

static GRand *dice;

/* ---- The file chooser, which the linker replaces with files in the scratch home ---- */

static char *scratch_path(const char *stem, const char *extensions) {
  g_auto(GStrv) all = g_strsplit(extensions, " ", -1);
  const char *extension = all[0] ? all[g_rand_int_range(dice, 0, (int)g_strv_length(all))] : "";
  return g_strdup_printf("%s/%s.%s", g_get_home_dir(), stem, extension);
}

typedef struct {
  GWeakRef owner;
  BlFilesChosen *chosen;
  char *path;
} Answer;

static gboolean give_answer(gpointer data) {
  Answer *answer = data;
  g_autoptr(GObject) owner = g_weak_ref_get(&answer->owner);
  if (owner)
    answer->chosen(owner, (const char *[]){answer->path, NULL});
  g_weak_ref_clear(&answer->owner);
  g_free(answer->path);
  g_free(answer);
  return G_SOURCE_REMOVE;
}

/* Takes `path`. */
static void answer_later(char *path, BlFilesChosen *chosen, gpointer owner) {
  Answer *answer = g_new0(Answer, 1);
  g_weak_ref_init(&answer->owner, owner);
  answer->chosen = chosen;
  answer->path = path;
  g_idle_add_full(G_PRIORITY_HIGH, give_answer, answer, NULL);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker asks for these names. */
void __wrap_bl_ask_open(gpointer parent, const BlFileQuestion *question, BlFilesChosen *chosen,
                        gpointer owner);
void __wrap_bl_ask_save(gpointer parent, const BlFileQuestion *question, BlFilesChosen *chosen,
                        gpointer owner);

void __wrap_bl_ask_open(gpointer parent G_GNUC_UNUSED, const BlFileQuestion *question, BlFilesChosen *chosen,
                        gpointer owner) {
  answer_later(scratch_path("given", question->extensions), chosen, owner);
}

void __wrap_bl_ask_save(gpointer parent G_GNUC_UNUSED, const BlFileQuestion *question, BlFilesChosen *chosen,
                        gpointer owner) {
  answer_later(scratch_path("written", question->extensions), chosen, owner);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Files of the other kinds are missing, which is worth trying too. */
static void write_given_files(void) {
  static const char *const extensions[] = {"burn", "ric", "stl", "csv"};
  g_autoptr(BlMotor) motor = test_motor("solver.quality=draft");
  BlError error;
  g_autoptr(BlResults) results = bl_simulate(motor, NULL, NULL, &error);
  assert_ok(results, error);
  BlExport what = bl_export_defaults(NULL, NULL, results);
  what.cells = 24;
  for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++) {
    const BlExportFormat *format = NULL;
    for (size_t k = 0; !g_str_equal((format = bl_export_format_at(k))->extension, extensions[i]);)
      k++;
    g_autofree char *path = scratch_path("given", extensions[i]);
    assert_ok(bl_export(format, &what, path, &error), error);
  }
}

/* ---- Windows ---- */

static gboolean set_true(gpointer flag) {
  *(bool *)flag = true;
  return G_SOURCE_REMOVE;
}

/* The low priority lets frames and the toolkit's idle work through first, unless they never end. */
static void run_for(guint milliseconds) {
  bool over = false, late = false;
  guint gentle = g_timeout_add_full(G_PRIORITY_LOW, milliseconds, set_true, &over, NULL);
  guint firm = g_timeout_add(milliseconds + 100, set_true, &late);
  while (!over && !late)
    g_main_context_iteration(NULL, TRUE);
  if (!over)
    g_source_remove(gentle);
  if (!late)
    g_source_remove(firm);
}

/* The last dialog in the chain over `window`, or that itself. */
static GtkWindow *front_of(GtkWindow *window) {
  GListModel *all = gtk_window_get_toplevels();
  for (guint i = g_list_model_get_n_items(all); i-- > 0;) {
    g_autoptr(GtkWindow) other = g_list_model_get_item(all, i);
    if (gtk_window_get_transient_for(other) == window && gtk_widget_get_visible(GTK_WIDGET(other)))
      return front_of(other);
  }
  return window;
}

static char *open_example(BlWindow *window) {
  static const char *const names[] = {"bates", "star", "finocyl"};
  g_autofree char *name =
      g_strdup_printf("data/examples/%s.burn", names[g_rand_int_range(dice, 0, G_N_ELEMENTS(names))]);
  char *path = test_source_path(name);
  bl_open_paths(bl_window_get_workspace(window), (const char *[]){path, NULL});
  return path;
}

/* About holds links, which would start a browser. */
static char *act(BlWindow *window) {
  GtkWindow *front = front_of(GTK_WINDOW(window));
  int roll = g_rand_int_range(dice, 0, 100);
  if (front != GTK_WINDOW(window) &&
      (roll < 15 || ADW_IS_ABOUT_WINDOW(front) || GTK_IS_SHORTCUTS_WINDOW(front))) {
    gtk_window_close(front);
    return g_strdup("close the dialog");
  }
  if (front != GTK_WINDOW(window) || roll >= 14)
    return monkey_poke(front, dice);
  return roll < 2 ? open_example(window) : monkey_command(GTK_APPLICATION_WINDOW(window), dice);
}

/* As a user would, discarding any changes; and then until its workspace is freed. */
static void close_in_mid_run(BlWindow *window) {
  BlWorkspace *workspace = bl_window_get_workspace(window);
  g_object_add_weak_pointer(G_OBJECT(workspace), (gpointer *)&workspace);
  monkey_leave_menus(front_of(GTK_WINDOW(window)));
  run_for(100);
  g_action_group_activate_action(G_ACTION_GROUP(window), "run", NULL);
  for (gint64 end = g_get_monotonic_time() + PATIENCE_SECONDS * G_TIME_SPAN_SECOND; workspace; run_for(10)) {
    if (g_get_monotonic_time() > end)
      g_error("A closed window was not freed");
    GtkWindow *open = bl_workspace_get_window(workspace), *front = open ? front_of(open) : NULL;
    if (ADW_IS_MESSAGE_DIALOG(front) && adw_message_dialog_has_response(ADW_MESSAGE_DIALOG(front), "discard"))
      adw_message_dialog_response(ADW_MESSAGE_DIALOG(front), "discard");
    if (front && gtk_widget_get_visible(GTK_WIDGET(front)))
      gtk_window_close(front);
  }
}

static void use_a_window(GtkApplication *application, int first, int count) {
  BlWindow *window = bl_window_new(application);
  gtk_window_present(GTK_WINDOW(window));
  g_free(open_example(window));
  for (int i = first; i < first + count; i++) {
    run_for(g_rand_int_range(dice, 0, 10) == 0 ? 300 : g_rand_int_range(dice, 0, 30));
    g_autofree char *deed = act(window);
    g_print("%d: %s\n", i, deed);
  }
  close_in_mid_run(window);
}

/* ---- Memory ---- */

static GHashTable *shown_widgets;

static void forget_widget(gpointer data G_GNUC_UNUSED, GObject *widget) {
  g_hash_table_remove(shown_widgets, widget);
}

static gboolean remember_widget(GSignalInvocationHint *hint G_GNUC_UNUSED, guint count G_GNUC_UNUSED,
                                const GValue *arguments, gpointer data G_GNUC_UNUSED) {
  if (g_hash_table_add(shown_widgets, g_value_get_object(arguments)))
    g_object_weak_ref(g_value_get_object(arguments), forget_widget, NULL);
  return TRUE;
}

/* To explain a growth: what was shown, is part of nothing, and has not been freed. */
static void print_strays(void) {
  GHashTableIter each;
  g_hash_table_iter_init(&each, shown_widgets);
  for (gpointer widget; g_hash_table_iter_next(&each, &widget, NULL);)
    if (!gtk_widget_get_parent(widget))
      g_print("stray: %s\n", G_OBJECT_TYPE_NAME(widget));
}

#ifdef __SANITIZE_ADDRESS__
size_t __sanitizer_get_current_allocated_bytes(void);                  /* NOLINT */
void __sanitizer_malloc_hook(const volatile void *block, size_t size); /* NOLINT */

/* GLib makes a table of 2,048 quarks as it loads, and abandons it on purpose when it needs a larger one. */
void __sanitizer_malloc_hook(const volatile void *block, size_t size) { /* NOLINT */
  static const volatile void *volatile first_quark_table;
  if (size == 2048 * sizeof(char *) && !first_quark_table)
    first_quark_table = block;
}
#endif

static double heap_in_use(void) {
#ifdef __SANITIZE_ADDRESS__
  return (double)__sanitizer_get_current_allocated_bytes();
#else
  struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd);
#endif
}

/* Once cancelled jobs have ended, and without the geometry cache, whose size is limited but varies. */
static double heap_at_rest(void) {
  double last = INFINITY, now = heap_in_use();
  while (fabs(now - last) > 1e4) {
    run_for(1000);
    bl_cache_clear(bl_shared_cache());
    last = now;
    now = heap_in_use();
  }
  print_strays();
  g_print("heap: %.2f MB\n", now / 1e6);
  return now;
}

int main(int argc, char **argv) {
  int actions = argc > 1 ? (int)g_ascii_strtoll(argv[1], NULL, 10) : ACTIONS_A_WINDOW;
  dice = g_rand_new_with_seed(argc > 2 ? g_ascii_strtoull(argv[2], NULL, 10) : 1);
  g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
  g_autoptr(BlApplication) application = bl_application_new();
  g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
  write_given_files();
  shown_widgets = g_hash_table_new(NULL, NULL);
  g_type_class_unref(g_type_class_ref(GTK_TYPE_WIDGET));
  g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, remember_widget, NULL, NULL);
  double warm = NAN, heap = NAN;
  for (int done = 0; done < actions; done += ACTIONS_A_WINDOW) {
    use_a_window(GTK_APPLICATION(application), done, MIN(ACTIONS_A_WINDOW, actions - done));
    heap = heap_at_rest();
    warm = done <= actions / 4 ? heap : warm;
  }
  g_rand_free(dice);
  g_assert_cmpfloat(heap - warm, <, MOST_GROWTH);
  return 0;
}
