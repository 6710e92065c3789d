#include "report/formats.h"

#include "report/drawn.h"

#include <string.h>

enum {
  PLOT = BL_HEEDS_UNITS | BL_HEEDS_CHANNELS | BL_HEEDS_SIZE,
  VIEW = BL_HEEDS_UNITS | BL_HEEDS_SIZE | BL_HEEDS_LOOK,
  FILM = PLOT | VIEW | BL_HEEDS_ANIMATION,
};

static const BlExportFormat drawn[] = {
    {"report", "pdf", N_("Design report"),
     N_("Drawing, figures, alerts, plots, losses, burnback frames and inputs."), BL_NEEDS_RESULTS,
     BL_HEEDS_UNITS, bl_write_report},
    {"view", "png", N_("3D view"), N_("The cut-open motor at a moment."), BL_NEEDS_BURNBACK,
     VIEW | BL_HEEDS_MOMENT, bl_write_view},
    {"plot-svg", "svg", N_("Plot as a drawing"), N_("Pressure and thrust, or other channels, against time."),
     BL_NEEDS_RESULTS, PLOT, bl_write_plot},
    {"plot-png", "png", N_("Plot as a picture"), N_("Pressure and thrust, or other channels, against time."),
     BL_NEEDS_RESULTS, PLOT, bl_write_plot},
    {"plot-pdf", "pdf", N_("Plot as a page"), N_("Pressure and thrust, or other channels, against time."),
     BL_NEEDS_RESULTS, PLOT, bl_write_plot},
    {"section", "svg", N_("Section drawing"), N_("The motor from the side and across, with burn contours."),
     BL_NEEDS_BURNBACK, BL_HEEDS_SIZE | BL_HEEDS_MOMENT, bl_write_section},
    {"frames", "png", N_("Animation frames"),
     N_("The 3D view and its plot through the firing, as numbered files beside the name given."),
     BL_NEEDS_RESULTS, FILM, bl_write_frames},
    {"gif", "gif", N_("Animation as GIF"), N_("The 3D view and its plot through the firing."),
     BL_NEEDS_RESULTS, FILM, bl_write_gif, "ffmpeg"},
    {"mp4", "mp4", N_("Animation as MP4"), N_("The 3D view and its plot through the firing."),
     BL_NEEDS_RESULTS, FILM, bl_write_mp4, "ffmpeg"},
    {"webm", "webm", N_("Animation as WebM"), N_("The 3D view and its plot through the firing."),
     BL_NEEDS_RESULTS, FILM, bl_write_webm, "ffmpeg"},
};

const BlExportFormat *bl_format_at(size_t index) {
  return index < G_N_ELEMENTS(drawn) ? &drawn[index] : bl_export_format_at(index - G_N_ELEMENTS(drawn));
}

const BlExportFormat *bl_format_named(const char *name) {
  for (size_t i = 0; i < G_N_ELEMENTS(drawn); i++)
    if (g_ascii_strcasecmp(drawn[i].name, name) == 0)
      return &drawn[i];
  return bl_export_format_named(name);
}

const BlExportFormat *bl_format_for_path(const char *path) {
  const char *dot = strrchr(path, '.');
  for (size_t i = 0; dot && bl_format_at(i); i++)
    if (g_ascii_strcasecmp(bl_format_at(i)->extension, dot + 1) == 0)
      return bl_format_at(i);
  return NULL;
}

bool bl_format_available(const BlExportFormat *format) {
  g_autofree char *found = format->program ? g_find_program_in_path(format->program) : NULL;
  return !format->program || found;
}
