/* What every C test uses. */
#pragma once

#include <burnline/motor.h>
#include <glib.h>

/* Within a fraction of the expected value. */
#define assert_close(value, expected, fraction)                                                              \
  g_assert_cmpfloat_with_epsilon(value, expected, fabs((double)(expected)) * (fraction) + 1e-300)

/* A call that returns true or a pointer; prints the error's message if it does not. */
#define assert_ok(call, error)                                                                               \
  do {                                                                                                       \
    if (!(call))                                                                                             \
      g_error("%s:%d: %s", __FILE__, __LINE__, (error).message);                                             \
  } while (0)

/* Applies "PATH=VALUE" settings, each ended or separated by '|'. */
void test_motor_apply(BlMotor *motor, const char *settings);
/* bl_motor_new() with settings. The caller frees it. */
BlMotor *test_motor(const char *settings);

/* A path in the source tree. The caller frees it. */
char *test_source_path(const char *relative);
/* A path in ../shared; or NULL, with the test marked as skipped, if it is not there. The caller frees it. */
char *test_shared_path(const char *relative);
