/* Writing a file whole or not at all. The bytes go to a temporary file beside it, which takes its place only
 * once they are all on the disk. A link is followed, and the old file's permissions are kept.
 * The path "-" is standard output. Messages name the file. */
#pragma once

#include <burnline/error.h>
#include <stddef.h>
#include <stdio.h>

typedef struct BlWriter BlWriter;

BlWriter *bl_writer_open(const char *path, BlError *error);
/* Borrowed. Writes need no checks of their own: bl_writer_commit() finds any that failed. */
FILE *bl_writer_stream(const BlWriter *writer);
/* For another program to fill in place of the stream. Borrowed; NULL for a pipe or a device. */
const char *bl_writer_temporary_path(const BlWriter *writer);
/* Both free the writer. On failure, or when abandoned, the old file stays as it was. */
bool bl_writer_commit(BlWriter *writer, BlError *error);
void bl_writer_abandon(BlWriter *writer);

/* All of the above in one call. */
bool bl_file_write(const char *path, const void *data, size_t size, BlError *error);
