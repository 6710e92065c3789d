/* Measured firings from ../shared, and how far a run is from them. */
#pragma once

#include <burnline/results.h>
#include <burnline/sheet.h>

typedef struct {
  const char *name, *title; /* of its plot */
  const char *motor, *data; /* in ../shared */
  BlChannel channel;
  double unit;     /* of the data's second column, in SI */
  double from, to; /* the window of the RMS error */
} TestFiring;

enum { TEST_HASEGAWA_A, TEST_HASEGAWA_C, TEST_NAWC_6, TEST_N2950, TEST_O3100, TEST_FIRING_COUNT };

extern const TestFiring test_firings[TEST_FIRING_COUNT];

/* Settings for Ma's law with the constants that its authors publish. */
#define TEST_MA                                                                                              \
  "propellant.erosive.law=ma|propellant.thermal.gas-viscosity=8.84e-5|"                                      \
  "propellant.thermal.gas-specific-heat=2764|propellant.thermal.gas-conductivity=0.652"

/* Fractions of the measured values. */
typedef struct {
  double rms, peak;
  double integral; /* over the span of the data */
} TestErrors;

/* The caller frees it. */
BlSheet *test_firing_data(const TestFiring *firing);
TestErrors test_firing_errors(const TestFiring *firing, const BlResults *results);
