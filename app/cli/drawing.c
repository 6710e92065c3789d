#include "drawing.h"

#include "places.h"

#include <dlfcn.h>

const CliDrawing *cli_drawing(CliCall *call) {
  g_autofree char *path = cli_own_path(MODULE_NAME, MODULE_DIR "/" MODULE_NAME);
  void *module = dlopen(path, RTLD_LAZY);
  const CliDrawing *drawing = module ? dlsym(module, "cli_drawing_calls") : NULL;
  if (!drawing)
    bl_fail(&call->error, BL_ERROR_IO, _("the part of the program that draws cannot be loaded: %s"),
            dlerror());
  return drawing;
}
