/* Grains for the tests of shapes. They are 80 mm across and 120 mm long, and the tests reckon in mm. */
#pragma once

#include <burnline/burnback.h>
#include <burnline/shapes.h>

#include "support/support.h"

#define RADIUS 40.0
#define LENGTH 120.0
#define DEGREE (G_PI / 180)

static inline BlPart *grain_of(const BlMotor *motor) {
  return bl_part_child(motor, "grain", 0);
}

/* Settings are separated by '|', with paths from the grain. */
static inline void set_on_grain(BlMotor *motor, const char *settings) {
  g_auto(GStrv) each = g_strsplit(settings, "|", 0);
  for (char **setting = each; *setting; setting++) {
    g_autofree char *full = g_strconcat("grain.", *setting, NULL);
    test_motor_apply(motor, full);
  }
}

/* With both ends inhibited, and its shape's values all from `settings`. */
static inline BlMotor *motor_with(const char *shape, const char *settings) {
  BlMotor *motor = test_motor("grain.diameter=80 mm|grain.length=120 mm|grain.inhibit=head aft");
  bl_part_add(grain_of(motor), shape);
  set_on_grain(motor, settings);
  return motor;
}

static inline BlGrainFigures figures_of(const BlMotor *motor) {
  BlError error;
  assert_ok(bl_motor_check(motor, &error), error);
  BlAssembly *assembly = bl_assembly_new(motor, NULL, &error);
  assert_ok(assembly, error);
  BlGrainFigures figures = bl_assembly_grain(assembly, 0);
  bl_assembly_unref(assembly);
  return figures;
}

static inline BlBurnback *burn_back(const BlMotor *motor) {
  BlError error;
  assert_ok(bl_motor_check(motor, &error), error);
  BlBurnback *burnback = bl_burnback_new(motor, NULL, NULL, &error);
  assert_ok(burnback, error);
  return burnback;
}

static inline double area_at(const BlBurnback *burnback, const BlMotor *motor, double web) {
  return 1e6 * bl_burnback_totals(burnback, motor, 1e-3 * web).burn_area;
}

/* Calls `check` with the name of each built-in shape. */
static inline void for_each_shape(void (*check)(const char *name)) {
  for (const BlChildRule *rule = bl_spec_child(bl_motor_spec(), "grain")->spec->children; rule->spec; rule++)
    if (rule->group && !rule->spec->holds_mesh)
      check(rule->spec->name);
}

static inline BlMotor *motor_of_shape(const char *name, const char *settings) {
  BlMotor *motor = test_motor(settings);
  BlError error;
  assert_ok(bl_grain_set_shape(grain_of(motor), name, &error), error);
  return motor;
}
