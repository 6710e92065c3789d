/* Every export format: the engine's, and those that are drawn. */
#pragma once

#include <burnline/export.h>

/* In the order for a menu; NULL past the last. */
const BlExportFormat *bl_format_at(size_t index);
/* Each gives NULL if there is none. */
const BlExportFormat *bl_format_named(const char *name);
const BlExportFormat *bl_format_for_path(const char *path);

/* False if the format needs a program that is not installed. */
bool bl_format_available(const BlExportFormat *format);

/* Burn area and volume against web, as PNG, SVG or PDF by the extension. */
BlExportWriter bl_write_burnback_plot;
