/* The rows of the export table that are drawn. */
#pragma once

#include <burnline/export.h>
#include <glib.h>

#include <glib/gi18n-lib.h>

#include "plot/plot.h"

BlExportWriter bl_write_report, bl_write_view, bl_write_plot, bl_write_section, bl_write_frames, bl_write_gif,
    bl_write_mp4, bl_write_webm;

/* The chosen channels against time, or pressure and thrust. NULL for an unknown channel. */
BlPlot *bl_export_plot(const BlExport *what, BlError *error);
/* The webs burnt at a time, one for each station of the results' surface field. The caller frees them. */
double *bl_export_webs(const BlResults *results, double time);
double bl_export_end_time(const BlResults *results);

/* Lets cairo write to a GByteArray. */
cairo_status_t bl_append_to_bytes(void *bytes, const unsigned char *data, unsigned length);
