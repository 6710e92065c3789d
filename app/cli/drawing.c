#include "drawing.h"

#include <dlfcn.h>

/* In the build folder it lies beside the program. The caller frees the path. */
static char *module_path(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program ? program : MODULE_DIR);
  g_autofree char *beside = g_build_filename(folder, MODULE_NAME, NULL);
  return g_file_test(beside, G_FILE_TEST_EXISTS) ? g_steal_pointer(&beside)
                                                 : g_build_filename(MODULE_DIR, MODULE_NAME, NULL);
}

const CliDrawing *cli_drawing(CliCall *call) {
  g_autofree char *path = module_path();
  void *module = dlopen(path, RTLD_LAZY);
  const CliDrawing *drawing = module ? dlsym(module, "cli_drawing_calls") : NULL;
  if (!drawing)
    bl_fail(&call->error, BL_ERROR_IO, _("the part of the program that draws cannot be loaded: %s"),
            dlerror());
  return drawing;
}
