/* Random values for every shape: each is refused with a reason, or burns to finite, consistent figures.
 * `-m thorough` tries twenty times as many. */
#include <burnline/run.h>

#include "grains.h"

static double random_value(GRand *random, const BlParam *param, double old) {
  if (param->kind == BL_PARAM_SWITCH)
    return g_rand_boolean(random);
  if (param->kind == BL_PARAM_INTEGER)
    return g_rand_int_range(random, (int)param->min, (int)fmin(param->max, 12) + 1);
  if (old > 0 && g_rand_int_range(random, 0, 4) > 0)
    return old * exp(g_rand_double_range(random, -0.6, 0.6));
  /* Whole millimetres and degrees make edges touch exactly. */
  return param->quantity == BL_QUANTITY_ANGLE ? 15 * DEGREE * g_rand_int_range(random, -2, 13)
                                              : 0.002 * g_rand_int_range(random, 0, old > 0 ? 45 : 4);
}

static void shake_points(GRand *random, BlPart *part) {
  size_t rows = 0;
  const double *pairs = bl_part_table(part, "points", &rows);
  g_autofree double *moved = g_memdup2(pairs, 2 * rows * sizeof *pairs);
  moved[g_rand_int_range(random, 0, 2 * (int)rows)] += 0.001 * g_rand_int_range(random, -8, 9);
  bl_part_set_table(part, "points", moved, rows, NULL);
  bl_part_set_table(part, "rounding", (double[]){g_rand_int_range(random, 1, 4), g_rand_double(random) / 100},
                    1, NULL);
}

static void shake(GRand *random, BlPart *part) {
  for (const BlParam *param = bl_part_spec(part)->params; param->name && !bl_part_is(part, "grain");
       param++) {
    if (param->kind == BL_PARAM_TABLE && g_str_equal(param->name, "points"))
      shake_points(random, part);
    else if (param->kind <= BL_PARAM_SWITCH && g_rand_int_range(random, 0, 3) == 0)
      bl_part_set_number(part, param->name, random_value(random, param, bl_part_number(part, param->name)),
                         NULL);
  }
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    shake(random, bl_part_child(part, NULL, i));
}

static BlMotor *random_motor(GRand *random, const char *name) {
  static const char *const features[] = {"fins", "groove", "countersink", "void"};
  static const char *const ends[] = {"inhibit=", "inhibit=head", "inhibit=head aft", "taper=1.3"};
  BlMotor *motor = motor_of_shape(name, "grain.diameter=80 mm|grain.length=120 mm|solver.quality=draft|"
                                        "nozzle.throat-diameter=12 mm");
  BlPart *grain = grain_of(motor), *section = bl_part_child(bl_part_child(grain, "loft", 0), "section", 0);
  if (section)
    bl_grain_set_shape(section, bl_part_spec(section)->children[g_rand_int_range(random, 0, 14)].spec->name,
                       NULL);
  if (g_rand_int_range(random, 0, 3) == 0)
    bl_grain_add_feature(grain, features[g_rand_int_range(random, 0, G_N_ELEMENTS(features))], NULL);
  set_on_grain(motor, ends[g_rand_int_range(random, 0, G_N_ELEMENTS(ends))]);
  shake(random, grain);
  return motor;
}

static void describe(const BlPart *part, GString *settings) {
  for (const BlParam *param = bl_part_spec(part)->params; param->name; param++) {
    g_autofree char *text = bl_part_has(part, param->name) ? bl_part_format(part, param->name) : NULL;
    if (text)
      g_string_append_printf(settings, "%s=%s|", bl_part_path(part, param->name).text, text);
  }
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    describe(bl_part_child(part, NULL, i), settings);
}

static void complain(const BlMotor *motor, const char *fault) {
  g_autoptr(GString) settings = g_string_new(NULL);
  describe(grain_of(motor), settings);
  g_test_message("%s: %s", fault, settings->str);
  g_test_fail();
}

static bool is_finite(const BlResults *results) {
  double sum = 0;
  for (BlChannel channel = 0; channel < BL_CHANNEL_COUNT; channel++)
    for (size_t i = 0; i < bl_results_sample_count(results); i++)
      sum += bl_results_channel(results, channel)[i];
  return isfinite(sum);
}

/* The facets of a closed surface, each as its area along its normal, sum to nothing. */
static bool is_closed(const BlAssembly *assembly) {
  BlVec sum = {0};
  double area = 0;
  for (size_t i = 0; i < bl_assembly_facet_count(assembly); i++) {
    BlFacet facet = bl_assembly_facet(assembly, i);
    BlVec normal = bl_vec_cross(bl_vec_sub(facet.corners[1], facet.corners[0]),
                                bl_vec_sub(facet.corners[2], facet.corners[0]));
    sum = bl_vec_add(sum, normal);
    area += bl_vec_length(normal);
  }
  return bl_vec_length(sum) < 1e-4 * area;
}

static bool burns(const BlMotor *motor) {
  BlError error = {0};
  BlResults *results = bl_simulate(motor, NULL, NULL, &error);
  if (!results) {
    if (error.status != BL_ERROR_INPUT || !error.message[0])
      complain(motor, error.message);
    g_test_message("refused: %s", error.message);
    return false;
  }
  const BlBurnback *burnback = bl_results_burnback(results);
  double volume = bl_assembly_grain(bl_burnback_assembly(burnback), 0).volume;
  if (!is_closed(bl_burnback_assembly(burnback)))
    complain(motor, "not closed");
  if (!is_finite(results))
    complain(motor, "not finite");
  if (!(fabs(bl_burnback_totals(burnback, motor, 0).propellant_volume / volume - 1) < 0.005 &&
        volume < 1.001e-9 * G_PI * RADIUS * RADIUS * LENGTH))
    complain(motor, "volumes disagree");
  bl_results_unref(results);
  return true;
}

static void check_editable(const BlMotor *motor, bool valid) {
  size_t count;
  g_free(bl_grain_handles(grain_of(motor), NAN, &count));
  for (BlPlane plane = BL_PLANE_ACROSS; plane <= BL_PLANE_SIDE; plane++) {
    BlOutline *outline = bl_grain_outline(grain_of(motor), plane, 0.05, NULL);
    g_assert_cmpint(outline != NULL, ==, valid);
    for (size_t i = 0; outline && i < outline->count; i++)
      for (size_t k = 0; k < outline->loops[i].count; k++)
        if (!isfinite(outline->loops[i].points[k].u + outline->loops[i].points[k].v))
          complain(motor, "outline not finite");
    bl_outline_free(outline);
  }
}

static void test_shape(const void *name) {
  g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(name));
  int scale = g_test_thorough() ? 20 : 1, burnt = 0;
  for (int i = 0; i < 30 * scale; i++) {
    BlMotor *motor = random_motor(random, name);
    BlError error = {0};
    bool valid = bl_grain_check_shape(grain_of(motor), &error);
    g_assert_true(valid || error.path[0]);
    check_editable(motor, valid);
    if (valid && burnt < 2 * scale)
      burnt += burns(motor);
    bl_part_free(motor);
  }
  g_assert_cmpint(burnt, >, 0);
}

static void add_shape(const char *name) {
  g_autofree char *path = g_strconcat("/random/", name, NULL);
  g_test_add_data_func(path, name, test_shape);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  for_each_shape(add_shape);
  return g_test_run();
}
