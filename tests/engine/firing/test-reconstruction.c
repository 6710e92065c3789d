#include "synthetic.h"

#include <burnline/reconstruction.h>

#include "core/table.h"

#define HUMP "grain.hump.web=0 mm, 0.94; 8 mm, 1.06; 16 mm, 1.03; 25 mm, 0.95|"
static const double hump[] = {0, 0.94, 0.008, 1.06, 0.016, 1.03, 0.025, 0.95};

static BlReconstruction *reconstruct(BlMotor *motor) {
  BlError error;
  BlReconstruction *reconstruction = bl_reconstruction_new(motor, NULL, NULL, &error);
  assert_ok(reconstruction, error);
  bl_part_free(motor);
  return reconstruction;
}

static void check_hump(const BlReconstructed *found) {
  double worst = 0;
  for (int i = 0; i < BL_RECONSTRUCTION_STEPS; i++)
    worst = fmax(worst, fabs(found->columns[BL_RECONSTRUCTED_HUMP][i] /
                                 bl_pairs_at(hump, 4, found->columns[BL_RECONSTRUCTED_WEB][i]) -
                             1));
  g_test_message("worst hump error %.4f", worst);
  g_assert_cmpfloat(worst, <, 0.01);
}

static void test_hump_and_efficiencies(gconstpointer data) {
  unsigned signals = GPOINTER_TO_UINT(data);
  const char *truth = HUMP "propellant.combustion-efficiency=0.96|nozzle.efficiency=0.93|nozzle.wear.erosion-"
                           "rate=0.1 mm/s|nozzle.wear.exponent=0.8";
  g_autoptr(BlResults) fired = test_fire(truth);
  BlMotor *motor = test_motor("");
  double last = test_last(fired, BL_CHANNEL_THROAT_DIAMETER);
  bl_part_set_number(test_add_firing(motor, truth, signals, 0.01), "final-throat-diameter", last, NULL);
  BlReconstruction *reconstruction = reconstruct(motor);
  const BlReconstructed *found = bl_reconstruction_firing(reconstruction, 0);
  check_hump(found);
  assert_close(found->combustion_efficiency, 0.96, 0.003);
  assert_close(found->last_throat, last, 0.001);
  if (signals & TEST_THRUST)
    assert_close(found->nozzle_efficiency, 0.93, 0.003);
  else
    g_assert_true(isnan(found->nozzle_efficiency));
  g_autoptr(BlResults) replay =
      test_fire_motor(bl_reconstruction_motor(reconstruction, BL_RATE_AS_HUMP, NULL));
  double burn = test_figure(fired, BL_FIGURE_BURN_TIME);
  g_assert_cmpfloat(test_difference(replay, fired, BL_CHANNEL_HEAD_PRESSURE, 0.1 * burn, 0.9 * burn), <,
                    0.015);
  bl_reconstruction_free(reconstruction);
}

/* The budget is 0D, so this shows that the passes take out what the flow along the port adds. */
static void test_hump_beside_erosive_burning(void) {
  BlMotor *motor = test_motor(TEST_TUBE "propellant.erosive.alpha=1e-5");
  test_add_firing(motor, TEST_TUBE HUMP "propellant.erosive.alpha=1e-5", TEST_PRESSURE, 0);
  BlReconstruction *reconstruction = reconstruct(motor);
  check_hump(bl_reconstruction_firing(reconstruction, 0));
  bl_reconstruction_free(reconstruction);
}

static void test_law_from_several_firings(void) {
  BlMotor *motor = test_motor("propellant.burn-rate.rate=5.5 mm/s|propellant.burn-rate.exponent=0.2");
  test_add_firing(motor, "nozzle.throat-diameter=8 mm", TEST_PRESSURE, 0.005);
  test_add_firing(motor, "nozzle.throat-diameter=11 mm", TEST_PRESSURE, 0.005);
  test_motor_apply(motor, "firing[1].throat-diameter=8 mm|firing[2].throat-diameter=11 mm");
  BlReconstruction *reconstruction = reconstruct(motor);
  BlFoundLaw law = bl_reconstruction_law(reconstruction);
  g_assert_true(law.exponent_found);
  g_assert_cmpfloat_with_epsilon(law.exponent, 0.35, 0.01);
  assert_close(law.rate, 0.007 * pow(law.at / 7e6, 0.35), 0.01);
  g_autoptr(BlResults) truth = test_fire("");
  for (BlRateForm form = BL_RATE_AS_LAW; form <= BL_RATE_AS_TABLE; form++) {
    g_autoptr(BlResults) learnt = test_fire_motor(bl_reconstruction_motor(reconstruction, form, NULL));
    assert_close(test_figure(learnt, BL_FIGURE_PEAK_PRESSURE), test_figure(truth, BL_FIGURE_PEAK_PRESSURE),
                 0.015);
  }
  bl_reconstruction_free(reconstruction);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/reconstruction/both", GUINT_TO_POINTER(TEST_PRESSURE | TEST_THRUST),
                       test_hump_and_efficiencies);
  g_test_add_data_func("/reconstruction/pressure-alone", GUINT_TO_POINTER(TEST_PRESSURE),
                       test_hump_and_efficiencies);
  g_test_add_func("/reconstruction/erosive", test_hump_beside_erosive_burning);
  g_test_add_func("/reconstruction/law", test_law_from_several_firings);
  return g_test_run();
}
