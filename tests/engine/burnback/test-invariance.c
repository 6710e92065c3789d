/* What must not change a burnback. */
#include "burnback/private.h"
#include "core/hash.h"
#include "support/solids.h"

enum { SAMPLES = 24 };

/* A five-lobed bore with burning ends, counterbored over the last quarter. */
static BlMotor *lobed_motor(int sides, BlVec about, double angle, double scale, const char *settings) {
  BlSoup core = test_lobed(-10, 130, 15, 5, 5, 0, sides), motor_case = test_tube(-5, 125, 40, 43, sides + 7);
  test_soup_join(&core, test_tube(90, 131, 0, 24, sides), false);
  test_soup_place(&core, about, angle, scale, bl_vec_scale(about, 50 * scale));
  test_soup_place(&motor_case, about, angle, scale, bl_vec_scale(about, 50 * scale));
  BlMotor *motor = test_mesh_motor(core, motor_case, "grain.mesh.role=core");
  test_motor_apply(motor, settings);
  return motor;
}

/* Frees the motor. Sizes are divided by `scale`. */
static BlSymmetry area_curve(BlMotor *motor, double scale, double *areas) {
  BlBurnback *burnback = test_burnback(motor);
  BlSymmetry symmetry = burnback->bodies->grid->symmetry;
  for (int i = 0; i < SAMPLES; i++)
    areas[i] = bl_burnback_totals(burnback, motor, scale * 0.0006 * i).burn_area / (scale * scale);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
  return symmetry;
}

static void assert_same_curve(const double *areas, const double *expected) {
  for (int i = 0; i < SAMPLES; i++)
    assert_close(areas[i], expected[i], 0.005);
}

static void moving_turning_scaling_and_refaceting_change_nothing(void) {
  double expected[SAMPLES], areas[SAMPLES];
  area_curve(lobed_motor(200, (BlVec){0, 0, 1}, 0, 1, ""), 1, expected);
  GRand *random = g_rand_new_with_seed(6);
  for (int i = 0; i < 4; i++) {
    BlVec about = {g_rand_double(random), g_rand_double(random), g_rand_double(random)};
    double angle = g_rand_double_range(random, 0, 6), scale = exp(g_rand_double_range(random, -2, 3));
    BlSymmetry symmetry =
        area_curve(lobed_motor(g_rand_int_range(random, 170, 300), about, angle, scale, ""), scale, areas);
    g_assert_cmpint(symmetry.fold, ==, 5);
    g_assert_true(symmetry.mirror);
    assert_same_curve(areas, expected);
  }
  g_rand_free(random);
  area_curve(lobed_motor(200, (BlVec){0, 0, 1}, 0, 1, "solver.symmetry=no"), 1, areas);
  assert_same_curve(areas, expected);
}

static void one_small_flaw_breaks_a_symmetry(void) {
  BlSoup core = test_lobed(-10, 510, 15, 5, 5, 0, 400);
  test_soup_join(&core, test_box((BlVec){5, 7, 200}, (BlVec){26, 9, 202}), false);
  BlMotor *motor =
      test_mesh_motor(core, test_tube(0, 500, 0, 40, 90), "grain.mesh.role=core | solver.quality=draft");
  BlBurnback *burnback = test_burnback(motor);
  g_assert_cmpint(burnback->bodies->grid->symmetry.fold, ==, 1);
  g_assert_cmpfloat_with_epsilon(bl_burnback_sample(burnback, (BlVec){0.034, 0.008, 0.201}).web, 0.008,
                                 0.001);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void area_integrates_to_volume(void) {
  BlMotor *motor = lobed_motor(120, (BlVec){0, 0, 1}, 0, 1, "solver.quality=draft");
  BlBurnback *burnback = test_burnback(motor);
  double step = bl_burnback_web(burnback) / 64 / 8, burnt = 0;
  double volume = bl_assembly_grain(bl_burnback_assembly(burnback), 0).volume;
  for (int i = 0; i <= 64 * 8; i++) {
    g_assert_cmpfloat_with_epsilon(bl_burnback_totals(burnback, motor, i * step).propellant_volume,
                                   volume - burnt, 1e-6 * volume);
    burnt += step * bl_burnback_totals(burnback, motor, (i + 0.5) * step).burn_area;
  }
  assert_close(burnt, volume, 1e-6);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

static void any_thread_count_gives_the_same_bits(void) {
  BlMotor *motor =
      lobed_motor(120, (BlVec){1, 2, 3}, 1, 1, "solver.quality=draft | grain.hump.radial=0, 1; 40 mm, 1.1");
  uint64_t hashes[3] = {0};
  for (int i = 0; i < 3; i++) {
    BlJob *job = bl_job_new();
    bl_job_set_threads(job, 1 + 3 * i);
    BlBurnback *burnback = bl_burnback_new(motor, NULL, job, NULL);
    for (int k = 0; k < SAMPLES; k++) {
      BlBurnbackTotals totals = bl_burnback_totals(burnback, motor, k * 1e-3);
      hashes[i] = bl_hash_bytes(hashes[i], &totals, sizeof totals);
    }
    g_assert_cmpuint(hashes[i], ==, hashes[0]);
    bl_burnback_unref(burnback);
    bl_job_free(job);
  }
  bl_part_free(motor);
}

static void planes_of_samples_are_the_field_and_hold_the_volume(void) {
  enum { ACROSS = 60, PLANES = 50 };
  BlMotor *motor = lobed_motor(120, (BlVec){0, 0, 1}, 0, 1, "solver.quality=draft");
  BlBurnback *burnback = test_burnback(motor);
  g_autofree BlFieldSample *samples = g_new(BlFieldSample, (size_t)PLANES * ACROSS * ACROSS);
  double z[PLANES], step = 0.1 / (ACROSS - 1), volume = 0;
  for (int k = 0; k < PLANES; k++)
    z[k] = -0.0087 + 0.003 * k;
  g_assert_true(bl_burnback_sample_planes(burnback, z, PLANES, ACROSS, 0.05, samples, NULL));
  for (int i = 0; i < PLANES * ACROSS * ACROSS; i++) {
    int x = i % ACROSS, y = i / ACROSS % ACROSS;
    BlVec point = {x * step - 0.05, y * step - 0.05, z[i / (ACROSS * ACROSS)]};
    g_assert_true(i % 37 || bl_burnback_sample(burnback, point).web == samples[i].web);
    volume += samples[i].web > 0.005 && samples[i].wall < 0 ? step * step * 0.003 : 0;
  }
  assert_close(volume, bl_burnback_totals(burnback, motor, 0.005).propellant_volume, 0.02);
  bl_burnback_unref(burnback);
  bl_part_free(motor);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/invariance/moving-turning-scaling-and-refaceting-change-nothing",
                  moving_turning_scaling_and_refaceting_change_nothing);
  g_test_add_func("/invariance/one-small-flaw-breaks-a-symmetry", one_small_flaw_breaks_a_symmetry);
  g_test_add_func("/invariance/area-integrates-to-volume", area_integrates_to_volume);
  g_test_add_func("/invariance/any-thread-count-gives-the-same-bits", any_thread_count_gives_the_same_bits);
  g_test_add_func("/invariance/planes-of-samples-are-the-field-and-hold-the-volume",
                  planes_of_samples_are_the_field_and_hold_the_volume);
  return g_test_run();
}
