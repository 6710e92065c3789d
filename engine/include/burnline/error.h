/* How a call says that it failed. */
#pragma once

#include <stdbool.h>

typedef enum {
  BL_OK,
  BL_ERROR_INPUT,     /* a malformed file or an impossible value */
  BL_ERROR_IO,        /* the system refused a read or a write */
  BL_ERROR_LIMIT,     /* beyond a stated limit, or out of memory */
  BL_ERROR_RUN,       /* the calculation has no solution */
  BL_ERROR_CANCELLED, /* the job was cancelled */
} BlStatus;

/* Owned by the caller, usually on its stack. Every `BlError *` argument may be NULL. */
typedef struct {
  BlStatus status;
  char path[128];     /* the input at fault, such as "grain[2].length"; may be empty */
  char message[1024]; /* translated UTF-8: place and cause */
} BlError;

/* Ends a struct whose size a program knows, so that fields can be added without changing it. Leave it zero.
 */
#define BL_RESERVED double reserved[4]

#if defined(__GNUC__)
#define BL_PRINTF(string, first) __attribute__((format(printf, string, first)))
#else
#define BL_PRINTF(string, first)
#endif

/* Fills `error` and returns false, so that a function can end with `return bl_fail(...)`. */
bool bl_fail(BlError *error, BlStatus status, const char *format, ...) BL_PRINTF(3, 4);

/* Puts "PREFIX: " before the message, to add the file or place. Returns false. */
bool bl_error_prefix(BlError *error, const char *format, ...) BL_PRINTF(2, 3);
