#include <burnline/csv.h>
#include <burnline/json.h>
#include <burnline/writer.h>

#include "formats/thrust-curve.h"
#include "scratch.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static size_t count_files(const char *beside) {
  g_autofree char *folder = g_path_get_dirname(beside);
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  size_t count = 0;
  while (g_dir_read_name(listing))
    count++;
  return count;
}

static void test_full_disk_keeps_the_old_file(void) {
  static const char plenty[100000];
  const char *path = scratch_file("a.txt", "old", -1);
  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max});
  BlError error;
  bool written = bl_file_write(path, plenty, sizeof plenty, &error);
  setrlimit(RLIMIT_FSIZE, &usual);
  g_assert_false(written);
  assert_says(error, "a.txt: cannot be written");
  g_assert_cmpstr(file_text(path), ==, "old");
  g_assert_cmpuint(count_files(path), ==, 1);
}

static int status_of(void (*work)(const char *path), const char *path) {
  pid_t child = fork();
  if (child == 0)
    work(path);
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

static void die_while_writing(const char *path) {
  FILE *stream = bl_writer_stream(bl_writer_open(path, NULL));
  fputs("half of the n", stream);
  fflush(stream);
  raise(SIGKILL);
}

static void test_kill_keeps_the_old_file(void) {
  const char *path = scratch_file("a.txt", "old", -1);
  g_assert_cmpint(WTERMSIG(status_of(die_while_writing, path)), ==, SIGKILL);
  g_assert_cmpstr(file_text(path), ==, "old");
}

/* Root may write anywhere, so it becomes nobody first. */
static void write_without_privilege(const char *folder) {
  enum { NOBODY = 65534 };
  bool ready = chdir(folder) == 0 && (getuid() != 0 || setuid(NOBODY) == 0);
  _exit(ready && !bl_file_write("a.txt", "new", 3, NULL) ? 0 : 1);
}

static void test_read_only_places(void) {
  const char *path = scratch_file("a.txt", "old", -1);
  g_autofree char *folder = g_path_get_dirname(path);
  const int modes[][2] = {{0555, 0666}, {0777, 0444}};
  for (size_t i = 0; i < G_N_ELEMENTS(modes); i++) {
    g_chmod(folder, modes[i][0]);
    g_chmod(path, modes[i][1]);
    g_assert_cmpint(status_of(write_without_privilege, folder), ==, 0);
    g_assert_cmpstr(file_text(path), ==, "old");
  }
}

static void test_links_and_permissions_stay(void) {
  const char *path = scratch_file("a.txt", "old", -1), *link = scratch_path("link.txt");
  g_chmod(path, 0640);
  g_assert_cmpint(symlink("a.txt", link), ==, 0);
  g_assert_true(bl_file_write(link, "new", 3, NULL));
  g_assert_cmpstr(file_text(path), ==, "new");
  g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
  GStatBuf status;
  g_stat(path, &status);
  g_assert_cmpuint(status.st_mode & 0777, ==, 0640);
}

static void test_csv(void) {
  const char *path = scratch_path("a.csv");
  BlUnitSet units = bl_unit_set(BL_UNITS_METRIC);
  BlCsv *csv = bl_csv_open(path, &units, true, NULL);
  bl_csv_heading(csv, "burn_rate_m_s", BL_QUANTITY_BURN_RATE);
  bl_csv_number(csv, -0.0015, BL_QUANTITY_BURN_RATE);
  bl_csv_number(csv, NAN, BL_QUANTITY_NONE);
  bl_csv_text(csv, "=1+1");
  bl_csv_text(csv, " @a;\"b\"\n");
  bl_csv_end_row(csv);
  g_assert_true(bl_csv_commit(csv, NULL));
  g_assert_cmpstr(file_text(path), ==, "burn_rate_mm_s;-1,5;;'=1+1;\"' @a;\"\"b\"\"\n\"\n");
}

static void test_json(void) {
  const char *path = scratch_path("a.json");
  BlJson *json = bl_json_new();
  bl_json_text(json, "name", "a\"\\\n");
  bl_json_numbers(json, "list", (double[]){0.1, INFINITY}, 2);
  bl_json_open_list(json, "empty");
  g_assert_true(bl_json_commit(json, path, NULL));
  g_assert_cmpstr(file_text(path), ==,
                  "{\n  \"name\": \"a\\\"\\\\\\u000a\",\n  \"list\": [0.1, null],\n  \"empty\": []\n}\n");
}

static void assert_flyable(BlThrustCurve curve, double impulse) {
  const BlThrustPoint *p = (const BlThrustPoint *)curve.points->data;
  double tick = pow(10, -curve.time_decimals), step = pow(10, -curve.thrust_decimals), sum = 0;
  size_t count = curve.points->len;
  g_assert_true(p[0].time == 0 && p[0].thrust == 0 && p[count - 1].thrust == 0);
  for (size_t i = 1; i < count; i++) {
    double ticks = round(p[i].time / tick) - round(p[i - 1].time / tick);
    g_assert_cmpfloat(ticks, >=, 1);
    g_assert_true(i + 1 == count || round(p[i].thrust / step) >= 1);
    sum += ticks * tick * step * (round(p[i].thrust / step) + round(p[i - 1].thrust / step)) / 2;
  }
  assert_close(sum, impulse, 0.0006);
  g_assert_cmpuint(count, <, 400);
}

/* Wavy curves of every size that start and stop at once, with a delay or without. */
static void test_thinning_keeps_impulse(void) {
  enum { COUNT = 3000 };
  static double times[COUNT], thrusts[COUNT];
  for (int trial = 0; trial < 200; trial++) {
    double span = pow(10, g_test_rand_double_range(-2, 2.5)),
           level = pow(10, g_test_rand_double_range(-1, 7));
    double waves = g_test_rand_double_range(0, 20), delay = trial % 2 ? 0.1 : 0, impulse = 0;
    for (size_t i = 0; i < COUNT; i++) {
      double share = pow(i / (COUNT - 1.0), 3);
      times[i] = span * share;
      thrusts[i] = share < delay || (trial % 3 && share > 0.9) ? 0 : level * (1.2 + sin(waves * share));
      impulse += i ? (times[i] - times[i - 1]) * (thrusts[i] + thrusts[i - 1]) / 2 : 0;
    }
    BlThrustCurve curve = bl_thrust_curve(times, thrusts, COUNT, impulse);
    assert_flyable(curve, impulse);
    g_array_unref(curve.points);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/writing/full-disk-keeps-the-old-file", test_full_disk_keeps_the_old_file);
  g_test_add_func("/writing/kill-keeps-the-old-file", test_kill_keeps_the_old_file);
  g_test_add_func("/writing/read-only-places", test_read_only_places);
  g_test_add_func("/writing/links-and-permissions-stay", test_links_and_permissions_stay);
  g_test_add_func("/writing/csv", test_csv);
  g_test_add_func("/writing/json", test_json);
  g_test_add_func("/writing/thinning-keeps-impulse", test_thinning_keeps_impulse);
  return g_test_run();
}
