#include "drawing.h"

#include "plot/firing-charts.h"
#include "plot/study-charts.h"
#include "report/formats.h"

static bool save_plot(BlPlot *taken, const char *path, BlError *error) {
  g_autoptr(BlPlot) plot = taken;
  return bl_plot_save(plot, NULL, path, 900, bl_plot_usual_height(plot), error);
}

const CliDrawing cli_drawing_calls = {bl_format_at,
                                      bl_format_named,
                                      bl_format_for_path,
                                      bl_format_available,
                                      bl_write_burnback_plot,
                                      bl_scene_look,
                                      bl_camera,
                                      save_plot,
                                      bl_chart_comparisons,
                                      bl_chart_reconstruction,
                                      bl_chart_found_rates,
                                      bl_chart_study_curves,
                                      bl_chart_study_figure};
