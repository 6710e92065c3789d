#include <burnline/sheet.h>
#include <burnline/text.h>

#include "scratch.h"

static void test_numbers_read_back(void) {
  for (int i = 0; i < 20000; i++) {
    double number = g_test_rand_double_range(-1, 1) * pow(10, g_test_rand_int_range(-30, 30)), read = 0;
    BlNumberText text = bl_number_text(number, i % 17);
    const char *end = text.text + strlen(text.text);
    g_assert_true(bl_number_scan(text.text, end, ".", &read) == end);
    g_assert_cmpfloat(read, ==, i % 17 ? g_ascii_strtod(text.text, NULL) : number);
  }
}

static void test_layouts(void) {
  static const char *const texts[] = {
      "time (s),thrust (N)\n0.5,-2\n1.25,1234.5\n",
      "\xef\xbb\xbftime_s;thrust_n\r\n0,5;-2\r\n1,25;1234,5\r\n;\r\n",
      "Static fire 3, 2024\nRate,1000\n\nTime,Thrust,\ns,N,\n0.5, -2,\n\n1.25, 1234.5,\nTotal,7\n",
      "# time [s]  thrust [N]\n  0,5   −2\n  1,25  1234,5",
      "time/s\tthrust/N\tnote\n0,5\t-2\tok\n1,25\t1 234,5\tpeak 2\n",
      "\"Time, s\",\"Thrust, N\"\n\"0,5\",\"-2\"\n\"1,25\",\"1.234,5\"\n",
      "Pr\374fstand\ntime (s)|thrust (N) raw\n0:00.5|-2e0\n00:00:01.25|1,234.5\n",
      "sep=;\ntime (s);thrust (N)\n0,5;-2\n1,250;1'234,5\n",
  };
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    BlError error;
    g_test_message("%zu", i);
    BlSheet *sheet = bl_sheet_read(scratch_file("a.csv", texts[i], -1), NULL, NULL, &error);
    assert_ok(sheet, error);
    g_assert_cmpuint(bl_sheet_columns(sheet), ==, 2);
    g_assert_cmpmem(bl_sheet_column(sheet, 0), 8 * bl_sheet_rows(sheet), ((double[]){0.5, 1.25}), 16);
    g_assert_cmpmem(bl_sheet_column(sheet, 1), 8 * bl_sheet_rows(sheet), ((double[]){-2, 1234.5}), 16);
    g_assert_cmpuint(bl_sheet_find(sheet, "force|THRUST"), ==, 1);
    const BlUnit *unit = NULL;
    assert_ok(bl_sheet_unit(sheet, 1, BL_QUANTITY_FORCE, &unit, &error), error);
    g_assert_true(unit == bl_unit_find(BL_QUANTITY_FORCE, "N"));
    bl_sheet_free(sheet);
  }
}

static void test_faults(void) {
  static const char *const faults[][2] = {
      {"a;b\n1;1,500\n2;2,250\n", "line 2: the mark in “1,500”"},
      {"a,b\n0,5,2,5\n1,5,3,5\n", "line 2: there are more numbers"},
      {"a,b\n1,2\n2,3x\n3,4\n", "line 3: “3x” is not a number"},
      {"a,b\n1,O\n2,3\n3,4\n", "line 2: “O” is not a number"},
      {"a,b\n1,2\nl,3\n3,4\n", "line 3: “l” is not a number"},
      {"a,b\n1,2\n2,\n3,4\n", "line 3: column 2 has no number"},
      {"a,b\n1,2\n#DIV/0!,3\n3,4\n", "line 3: “#DIV/0!” is not a number"},
      {"a,b\n#NAME?,2\n2,3\n3,4\n", "line 2: “#NAME?” is not a number"},
      {"a,b\n", "no row of plain numbers"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
    BlError error;
    g_assert_null(bl_sheet_parse(faults[i][0], NULL, NULL, &error));
    assert_says(error, faults[i][1]);
  }
}

static void test_options(void) {
  BlSheet *sheet = bl_sheet_parse("a;b\n1;1,500\n2;N/A\n3;2\n", &(BlSheetOptions){'.', true}, NULL, NULL);
  g_assert_cmpfloat(bl_sheet_column(sheet, 1)[0], ==, 1500);
  g_assert_true(isnan(bl_sheet_column(sheet, 1)[1]));
  g_assert_cmpuint(bl_sheet_line(sheet, 2), ==, 4);
  bl_sheet_free(sheet);
}

static void test_table_parameter(void) {
  BlError error;
  BlMotor *motor = bl_motor_new();
  BlPart *law = bl_motor_find(motor, "propellant.burn-rate", NULL, NULL);
  const char *path = scratch_file("a.csv", "rate_mm_s;p (bar)\n8,5;70\n4;10\n", -1);
  assert_ok(bl_part_load_table(law, "table", path, NULL, NULL, &error), error);
  size_t rows = 0;
  const double *pairs = bl_part_table(law, "table", &rows);
  g_assert_cmpuint(rows, ==, 2);
  assert_close(pairs[0], 1e6, 1e-12);
  assert_close(pairs[3], 0.0085, 1e-12);
  g_assert_false(
      bl_part_load_table(law, "table", scratch_file("a.csv", "1 4\n7 8\n", -1), NULL, NULL, &error));
  assert_says(error, "a.csv: column 1 needs a heading with its unit");
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sheet/numbers-read-back", test_numbers_read_back);
  g_test_add_func("/sheet/layouts", test_layouts);
  g_test_add_func("/sheet/faults", test_faults);
  g_test_add_func("/sheet/options", test_options);
  g_test_add_func("/sheet/table-parameter", test_table_parameter);
  return g_test_run();
}
