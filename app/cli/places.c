#include "places.h"

#include <glib.h>

char *cli_own_path(const char *built, const char *installed) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = program ? g_path_get_dirname(program) : g_strdup(PROGRAM_DIR);
  g_autofree char *module = g_build_filename(folder, MODULE_NAME, NULL);
  return g_canonicalize_filename(g_file_test(module, G_FILE_TEST_EXISTS) ? built : installed, folder);
}
