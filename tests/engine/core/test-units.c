#include "support/support.h"

#include <string.h>

static void reads_what_people_type(void) {
  static const struct {
    const char *text;
    BlQuantity quantity;
    double si;
  } samples[] = {
      {"1.5 in", BL_QUANTITY_LENGTH, 0.0381},    {"1,5in", BL_QUANTITY_LENGTH, 0.0381},
      {"1 1/2\"", BL_QUANTITY_LENGTH, 0.0381},   {" −3 MM ", BL_QUANTITY_LENGTH, -0.003},
      {"0,125", BL_QUANTITY_LENGTH, 0.125},      {"1000 psi", BL_QUANTITY_PRESSURE, 6894757.293168},
      {"1.75 g/cm³", BL_QUANTITY_DENSITY, 1750}, {"68 °F", BL_QUANTITY_TEMPERATURE, 293.15},
      {"20 C", BL_QUANTITY_TEMPERATURE, 293.15}, {"15°", BL_QUANTITY_ANGLE, G_PI / 12},
      {"95 %", BL_QUANTITY_NONE, 0.95},          {"1e-5", BL_QUANTITY_NONE, 1e-5},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
    double si = 0;
    BlError error;
    assert_ok(bl_value_parse(samples[i].text, samples[i].quantity, NULL, &si, NULL, &error), error);
    assert_close(si, samples[i].si, 1e-12);
  }
}

static void refuses_what_is_doubtful(void) {
  static const char *const texts[] = {"",      "nan",  "inf",  "1e999", "1,500 Pa", "1.2.3", "1,000.5",
                                      "3 mPa", "3 mm", "0x10", "1/0",   "--1",      "1 2"};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    double si = 7;
    BlError error;
    g_assert_false(bl_value_parse(texts[i], BL_QUANTITY_PRESSURE, NULL, &si, NULL, &error));
    g_assert_cmpuint(strlen(error.message), >, 0);
    g_assert_cmpfloat(si, ==, 7);
  }
}

static void exact_text_reads_back_in_every_unit(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (BlQuantity quantity = 0; quantity < BL_QUANTITY_COUNT; quantity++)
    for (size_t u = 0; bl_unit_at(quantity, u); u++) {
      const BlUnit *unit = bl_unit_at(quantity, u);
      g_assert_true(bl_unit_find(quantity, unit->label) == unit);
      for (int i = 0; i < 50; i++) {
        double si = exp(g_rand_double_range(random, -20, 20)), back = 0;
        g_assert_true(
            bl_value_parse(bl_value_exact(si, quantity, unit).text, quantity, NULL, &back, NULL, NULL));
        g_assert_cmpfloat(back, ==, si);
      }
    }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/units/reads-what-people-type", reads_what_people_type);
  g_test_add_func("/units/refuses-what-is-doubtful", refuses_what_is_doubtful);
  g_test_add_func("/units/exact-text-reads-back-in-every-unit", exact_text_reads_back_in_every_unit);
  return g_test_run();
}
