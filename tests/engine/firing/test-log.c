#include "synthetic.h"

#include <burnline/text.h>

#include "core/table.h"

/* The true firing: 0 to 1 over 0.1 s, level until 1.9 s, and 0 again at 2 s. It peaks at 5 MPa and 800 N. */
static double level(double time) {
  return CLAMP(10 * fmin(time, 2 - time), 0, 1);
}

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the fields stand as a row is best read. */
typedef struct {
  const char *name, *heading;
  const char *order; /* of the columns: t, p, f, and x for one of no interest */
  char separator;
  double second, pascal, newton; /* what each reads as */
  double clock_start, pressure_zero, thrust_zero;
  int rate;    /* rows a second */
  double tick; /* of a clock coarser than the rows; or 0 */
  bool comma, uneven;
} Logger;

static const Logger loggers[] = {
    {"plain", "time_s,pressure_pa,thrust_n", "tpf", ',', 1, 1, 1, 0, 101325, 0, 200},
    {"gauge", "Stand 2\n\nLoad (lbf);Temp (C);P (psig);Time (ms)", "fxpt", ';', 1e3, 1 / 6894.757,
     1 / 4.448222, 8e4, 0, 0, 200, .comma = true},
    {"offset", "Zeit [s]\tDruck [bar]\tSchub [kg]", "tpf", '\t', 1, 1e-5, 1 / 9.80665, 1.7e9, -3, 4.2, 500,
     .uneven = true},
    {"inverted", "millis force_N pressure_MPa", "tfp", ' ', 1e3, 1e-6, -1, 0, 0.101325, 30, 300},
    {"coarse-clock", "t (s),p (kPa),F (N)", "tpf", ',', 1, 1e-3, 1, 0, 101.325, 0, 1000, .tick = 0.05},
    {"million-rows", "time_s,pressure_pa,thrust_n", "tpf", ',', 1, 1, 1, 0, 101325, 0, 250000},
};

static char *text_of(const Logger *logger) {
  GString *text = g_string_new(logger->heading);
  for (int i = 0; i < 4 * logger->rate; i++) {
    double time = (i + (logger->uneven ? 0.9 * bl_random_uniform(1, i, 0) : 0)) / logger->rate;
    double stamp = logger->tick ? logger->tick * floor(time / logger->tick + 1e-9) : time;
    for (const char *column = logger->order; *column; column++) {
      double value = *column == 't' ? logger->clock_start + stamp * logger->second
                     : *column == 'p'
                         ? logger->pressure_zero + (5e6 - 101325) * level(time - 1) * logger->pascal
                     : *column == 'f' ? logger->thrust_zero + 800 * level(time - 1) * logger->newton
                                      : 20 + time;
      g_string_append_c(text, column == logger->order ? '\n' : logger->separator);
      g_string_append(text, g_strdelimit(bl_number_fixed(value, 6).text, logger->comma ? "." : "", ','));
    }
  }
  return g_string_free(text, FALSE);
}

static void test_logger(gconstpointer logger) {
  g_autofree char *text = text_of(logger);
  BlError error;
  BlPart *firing = test_import_log(text, NULL, &error);
  assert_ok(firing, error);
  for (BlSignal signal = 0; signal < BL_SIGNAL_COUNT; signal++) {
    size_t rows = 0;
    const double *pairs = bl_part_table(firing, bl_signal_output(signal)->name, &rows);
    double rest = signal == BL_SIGNAL_PRESSURE ? 101325 : 0, peak = signal == BL_SIGNAL_PRESSURE ? 5e6 : 800;
    g_assert_true(rows > 100 && rows <= BL_FIRING_MAX_SAMPLES);
    /* Ignition is where the signal passes 5%, which is 5 ms after it starts. */
    for (int i = 0; i < 45; i++) {
      double time = -0.03 + 0.05 * i;
      g_assert_cmpfloat_with_epsilon(bl_pairs_at(pairs, rows, time),
                                     rest + (peak - rest) * level(time + 0.005), 0.002 * peak);
    }
  }
  bl_part_free(firing);
}

static void test_doubts_are_told(void) {
  static const char *const cases[][2] = {
      {"0 0\n1 0\n2 40\n3 41\n4 42\n5 41\n6 40\n7 0\n8 0\n", "log-guess"},
      {"t (s),F (N)\n0,0\n1,0\n2,40\n3,41\n4,42\n5,41\n6,40\n7,39\n", "log-cut"},
      {"t (s),F (N),p (bar)\n0,0,1\n1,0,1\n2,40,1\n3,41,1\n4,42,1\n5,41,1\n6,40,1\n7,0,1\n", "log-flat"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    BlAlerts *notes = bl_alerts_new();
    BlError error;
    BlPart *firing = test_import_log(cases[i][0], notes, &error);
    assert_ok(firing, error);
    g_assert_cmpint(bl_alerts_find(notes, cases[i][1])->level, ==, BL_ALERT_WARNING);
    bl_part_free(firing);
    bl_alerts_free(notes);
  }
}

static void test_faults_are_told(void) {
  static const char *const codes[] = {"log-clipped", "log-gap", "log-failed", "log-drift", NULL};
  for (size_t fault = 0; fault < G_N_ELEMENTS(codes); fault++) {
    g_autoptr(GString) text = g_string_new("t (s),F (N)\n");
    for (int i = 0; i < 800; i++) {
      double time = i / 200.0, thrust = 800 * level(time - 1) + 4 * bl_random_normal(1, i, 0);
      thrust = fault == 0                   ? fmin(thrust, 700)
               : fault == 2 && i / 14 == 30 ? -9999
                                            : thrust + 50 * (fault == 3 && time > 3);
      if (fault != 1 || time < 0.8 || time > 1.6)
        g_string_append_printf(text, "%.3f,%.1f\n", time, thrust);
    }
    BlAlerts *notes = bl_alerts_new();
    bl_part_free(test_import_log(text->str, notes, NULL));
    for (size_t i = 0; codes[i]; i++)
      g_assert_cmpint(bl_alerts_find(notes, codes[i]) != NULL, ==, i == fault);
    bl_alerts_free(notes);
  }
}

static void test_refusals(void) {
  static const char *const cases[][2] = {
      {"t (s),pressure (V)\n0,0\n1,2\n2,2\n3,0\n", "give its unit"},
      {"t (s),F (N)\n0,3\n1,3\n2,3\n", "no burn"},
      {"t (s),F (N)\n0,0\n1,9\n2,0\n", "only 3 readings"},
      {"t (s),F (N)\n1,0\n1,9\n1,0\n", "never change"},
      {"t (s),F (N)\n0,0\n1,0\n2,9\n3,9\n4,9\n5,9\n6,9\n7,9\n8,0\n9,0\n10,0\n11,0\n0,0\n1,9\n", "line 14"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    BlError error;
    g_assert_null(test_import_log(cases[i][0], NULL, &error));
    if (!strstr(error.message, cases[i][1]))
      g_error("“%s” lacks “%s”", error.message, cases[i][1]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for (size_t i = 0; i < G_N_ELEMENTS(loggers); i++) {
    g_autofree char *name = g_strconcat("/log/", loggers[i].name, NULL);
    g_test_add_data_func(name, &loggers[i], test_logger);
  }
  g_test_add_func("/log/doubts", test_doubts_are_told);
  g_test_add_func("/log/faults", test_faults_are_told);
  g_test_add_func("/log/refusals", test_refusals);
  return g_test_run();
}
