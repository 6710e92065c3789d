/* Everything that draws lives in a module that is loaded on demand: merely linking cairo, Pango and OpenGL
 * would take longer than simulating a simple motor. */
#pragma once

#include "command.h"

#include "scene/scene.h"

typedef struct {
  const BlExportFormat *(*format_at)(size_t index);
  const BlExportFormat *(*format_named)(const char *name);
  const BlExportFormat *(*format_for_path)(const char *path);
  bool (*format_available)(const BlExportFormat *format);
  BlExportWriter *write_burnback_plot;
  BlSceneLook (*scene_look)(void);
  BlCamera (*camera)(BlView view);
} CliDrawing;

/* Static; NULL if the module cannot be loaded. */
const CliDrawing *cli_drawing(CliCall *call);
