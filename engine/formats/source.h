/* Getting at a file's bytes, and saying where in it a fault lies. */
#pragma once

#include <burnline/error.h>

#include "core/i18n.h"

/* Refuses what is not a file, an empty file and one of over `most` bytes. The path "-" is standard input.
 * The message does not name the file. */
GBytes *bl_source_read(const char *path, size_t most, BlError *error);

/* Put "FILE: " or "line N: " before the message, and return false. */
bool bl_error_in_file(BlError *error, const char *path);
bool bl_error_at_line(BlError *error, size_t line);
/* Fails with BL_ERROR_INPUT and "line N: cause". */
bool bl_fail_at_line(BlError *error, size_t line, const char *format, ...) BL_PRINTF(3, 4);

/* Whether the name ends in a dot and `extension`, in any letter case. */
bool bl_path_has_extension(const char *path, const char *extension);
/* A path that leads from `folder` to `path`; both are absolute. The caller frees it. */
char *bl_path_relative(const char *folder, const char *path);
/* The absolute folder that holds `path`. The caller frees it. */
char *bl_path_folder(const char *path);
