/* Everything that draws lives in a module that is loaded on demand: merely linking cairo, Pango and OpenGL
 * would take longer than simulating a simple motor. */
#pragma once

#include "command.h"

#include <burnline/reconstruction.h>
#include <burnline/study.h>

#include "scene/scene.h"

typedef struct BlPlot BlPlot;

typedef struct {
  const BlExportFormat *(*format_at)(size_t index);
  const BlExportFormat *(*format_named)(const char *name);
  const BlExportFormat *(*format_for_path)(const char *path);
  bool (*format_available)(const BlExportFormat *format);
  BlExportWriter *write_burnback_plot;
  BlSceneLook (*scene_look)(void);
  BlCamera (*camera)(BlView view);
  /* Takes a plot that one of the calls below made. */
  bool (*save_plot)(BlPlot *plot, const char *path, BlError *error);
  BlPlot *(*comparisons)(const BlComparison *const *comparisons, const BlUnitSet *units);
  BlPlot *(*reconstruction)(const BlReconstruction *reconstruction, const BlUnitSet *units);
  BlPlot *(*found_rates)(const BlReconstruction *reconstruction, const BlUnitSet *units);
  BlPlot *(*study_curves)(const BlStudy *study, const BlUnitSet *units);
  BlPlot *(*study_figure)(const BlStudy *study, BlFigure figure, const BlUnitSet *units);
} CliDrawing;

/* Static; NULL if the module cannot be loaded. */
const CliDrawing *cli_drawing(CliCall *call);
