/* Telling encodings apart. */
#pragma once

#include <stddef.h>

/* The name of the UTF-16 or UTF-32 encoding that the bytes seem to be in, or NULL. */
const char *bl_wide_encoding(const void *bytes, size_t size);
