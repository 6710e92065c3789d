#include <burnline/files.h>

#include "scratch.h"

static void free_motor(void *motor) {
  bl_part_free(motor);
}

/* The test owns the motor. */
static const BlMotor *opened(const char *name, const char *text, BlAlerts *notes) {
  BlError error;
  BlMotor *motor = bl_motor_load(scratch_file(name, text, -1), notes, &error);
  assert_ok(motor, error);
  g_test_queue_destroy(free_motor, motor);
  return motor;
}

static double number_at(const BlMotor *motor, const char *path) {
  const BlParam *param = NULL;
  const BlPart *part = bl_motor_find(motor, path, &param, NULL);
  g_assert_nonnull(part);
  return bl_part_number(part, param->name);
}

static void test_ric_values(void) {
  BlAlerts *notes = bl_alerts_new();
  const BlMotor *motor = opened("a.ric", file_text(sample_path("bates.ric")), notes);
  assert_close(number_at(motor, "grain[2].tube.bore-diameter"), 0.02, 1e-12);
  assert_close(number_at(motor, "propellant.burn-rate[1].a"), 6.2e-5, 1e-12);
  assert_close(number_at(motor, "propellant.gas[3].flame-temperature"), 2800.0, 1e-12);
  assert_close(number_at(motor, "propellant.gas[3].pressure"), 2e6, 1e-12);
  assert_close(number_at(motor, "nozzle.wear.erosion-rate") / number_at(motor, "nozzle.wear.at"), 2e-11,
               1e-12);
  assert_close(number_at(motor, "nozzle.convergent-length"), 0.0205 * sqrt(3), 1e-12);
  assert_close(number_at(motor, "conditions.ambient-pressure"), 9e4, 1e-12);
  g_assert_cmpfloat(number_at(motor, "nozzle.separation"), ==, 0);
  assert_says(*bl_alerts_find(notes, "import-ignored"), "timestep");
  g_assert_null(bl_alerts_find(notes, "import-assumed"));
  bl_alerts_free(notes);
}

static void test_ric_first_version(void) {
  BlAlerts *notes = bl_alerts_new();
  const BlMotor *motor = opened("a.ric",
                                "grains:\n- type: BATES\n  properties: {coreDiameter: 0.02, diameter: 0.05,"
                                " inhibitedEnds: Bottom, length: 0.09}\n"
                                "nozzle: {efficiency: 0.9, exit: 0.02, throat: 0.01}\n"
                                "propellant: {a: 3.0e-05, density: 1700, k: 1.2, m: 25, n: 0.35, t: 2800}\n",
                                notes);
  assert_close(number_at(motor, "nozzle.throat-length"), 0.0035, 1e-12);
  assert_close(number_at(motor, "nozzle.divergence-half-angle"), G_PI / 12, 1e-12);
  assert_close(number_at(motor, "propellant.burn-rate.max-pressure"), 1.0342e7, 1e-12);
  g_assert_true(bl_part_chose(bl_part_child(motor, "grain", 0), "inhibit", "aft"));
  assert_says(*bl_alerts_find(notes, "import-assumed"), "was assumed");
  bl_alerts_free(notes);
}

static void assert_alike(const char *name, const char *const (*swaps)[2], size_t count) {
  const char *text = file_text(sample_path(name));
  uint64_t clean = bl_part_hash(opened(name, text, NULL));
  for (size_t i = 0; i < count; i++)
    g_assert_cmpuint(bl_part_hash(opened(name, replaced(text, swaps[i][0], swaps[i][1]), NULL)), ==, clean);
  size_t size = 0;
  g_autofree char *wide = g_convert(text, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
  BlMotor *motor = bl_motor_load(scratch_file(name, wide, (gssize)size), NULL, NULL);
  g_assert_cmpuint(bl_part_hash(motor), ==, clean);
  bl_part_free(motor);
}

static void test_everyday_variants(void) {
  static const char *const ric[][2] = {{"\n", "\r\n"},         {"data:", "\xef\xbb\xbf# note\n\nDATA:"},
                                       {"é", "\xe9"},          {"é", "\\xE9"},
                                       {"BATES", "bates"},     {"0.022", "0,022"},
                                       {"Neither", "NEITHER"}, {"0.95", "!!python/object:os.system '0.95'"}};
  static const char *const bsx[][2] = {
      {"\n", "\r\n"}, {"0.75", "0,75"}, {"Grain", "GRAIN"}, {"Length", "length"}};
  assert_alike("bates.ric", ric, G_N_ELEMENTS(ric));
  assert_alike("burnsim.bsx", bsx, G_N_ELEMENTS(bsx));
}

static void assert_faults(const char *name, const char *const (*faults)[3], size_t count) {
  for (size_t i = 0; i < count; i++) {
    BlError error;
    const char *text = replaced(file_text(sample_path(name)), faults[i][0], faults[i][1]);
    g_assert_null(bl_motor_load(scratch_file(name, text, -1), NULL, &error));
    assert_says(error, faults[i][2]);
  }
}

static void test_faults(void) {
  static const char *const ric[][3] = {
      {"BATES", "Hybrid BATES", "bates.ric: line 6: the grain type “Hybrid BATES”"},
      {"n: 0.35", "n: 0,35", "line 21: a comma splits a number"},
      {"    throat: 0.009\n", "", "line 9: “throat” is missing"},
      {"0.009", "-0.009", "line 15: throat: nozzle.throat-diameter: must be more"},
      {"Neither", "Side", "line 5: inhibitedEnds: “Side”"},
      {"coreDiameter: 0.02", "coreDiameter: 0.06", "line 4: grain"},
      {"*segment", "*other", "line 7: the alias “other”"},
      {"[3]", "[2]", "propellant library"},
      {"timestep: 0.01}", "timestep: 0.01", "the YAML is malformed"},
  };
  static const char *const bsx[][3] = {
      {"Type=\"1\"", "Type=\"9\"", "line 4: BurnSim's grain type 9 (pie segment)"},
      {"ISPStar=\"150\"", "ISPStar=\"0\"", "ISPStar"},
      {"Name=\"Slow\"", "Name=\"Other\"", "does not hold this grain's propellant"},
  };
  assert_faults("bates.ric", ric, G_N_ELEMENTS(ric));
  assert_faults("burnsim.bsx", bsx, G_N_ELEMENTS(bsx));
}

static void test_bsx_values(void) {
  BlAlerts *notes = bl_alerts_new();
  const BlMotor *motor = opened("a.bsx", file_text(sample_path("burnsim.bsx")), notes);
  assert_close(number_at(motor, "nozzle.throat-diameter"), 0.01016, 1e-12);
  assert_close(number_at(motor, "nozzle.efficiency"), 0.85, 1e-12);
  assert_close(number_at(motor, "propellant.density"), 1660.794, 1e-6);
  assert_close(number_at(motor, "propellant.gas.c-star"), 150 * 9.80665, 1e-12);
  assert_close(number_at(motor, "grain[3].propellant.burn-rate.exponent"), 0.32, 1e-12);
  g_assert_null(bl_motor_find(motor, "grain[2].propellant", NULL, NULL));
  assert_says(*bl_alerts_find(notes, "import-ignored"), "HardwareWeight");
  bl_alerts_free(notes);
}

static void test_propellant_library(void) {
  BlAlerts *notes = bl_alerts_new();
  BlPart **propellants = bl_propellants_import(sample_path("library.yaml"), notes, NULL);
  g_assert_cmpstr(bl_part_text(propellants[1], "name"), ==, "Older");
  assert_close(bl_part_child_number(propellants[1], "gas", "molar-mass"), 0.042, 1e-12);
  g_assert_null(propellants[2]);
  assert_says(*bl_alerts_find(notes, "import-propellant"), "“Unfinished” was left out");
  bl_propellants_free(propellants);
  propellants = bl_propellants_import(sample_path("burnsim.bsx"), NULL, NULL);
  g_assert_cmpstr(bl_part_text(propellants[1], "name"), ==, "Quick");
  bl_propellants_free(propellants);
  bl_alerts_free(notes);
}

/* The sample was saved by the first release, and is never saved again. */
static void test_format_version_1(void) {
  const BlMotor *motor = opened("a.burn", file_text(sample_path("version-1.burn")), NULL);
  BlMesh *source = bl_stl_read(sample_path("square.stl"), NULL, NULL);
  g_assert_cmpuint(bl_mesh_hash(bl_part_mesh(bl_motor_find(motor, "grain.mesh", NULL, NULL))), ==,
                   bl_mesh_hash(source));
  assert_close(number_at(motor, "grain[2].diameter"), 0.05715, 1e-12);
  bl_mesh_unref(source);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/imports/ric-values", test_ric_values);
  g_test_add_func("/imports/ric-first-version", test_ric_first_version);
  g_test_add_func("/imports/everyday-variants", test_everyday_variants);
  g_test_add_func("/imports/faults", test_faults);
  g_test_add_func("/imports/bsx-values", test_bsx_values);
  g_test_add_func("/imports/propellant-library", test_propellant_library);
  g_test_add_func("/imports/format-version-1", test_format_version_1);
  return g_test_run();
}
