/* A fuzz target: libFuzzer calls it, and so does replay.c. */
#pragma once

#include <burnline/error.h>
#include <glib.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Every refusal says why. */
static inline void fuzz_check_refusal(const BlError *error) {
  g_assert_true(error->status != BL_OK && error->message[0] && g_utf8_validate(error->message, -1, NULL));
}
