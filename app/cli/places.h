/* Where the program's own files are. */
#pragma once

/* `built` in the build folder, or else `installed`. Both are relative to the program, so that an installed
 * tree can be moved. The caller frees the path. */
char *cli_own_path(const char *built, const char *installed);
