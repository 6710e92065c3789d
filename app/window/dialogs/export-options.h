/* The options of an export, as rows of a list. */
#pragma once

#include <burnline/export.h>

#include "model/bl-workspace.h"

typedef struct BlExportOptions BlExportOptions;

/* Appends its rows to `box`, which owns it. */
BlExportOptions *bl_export_options_new(GtkBox *box, BlWorkspace *workspace);
/* Shows only those that the format heeds. */
void bl_export_options_show(BlExportOptions *options, const BlExportFormat *format);
/* Sets the fields that the options shown stand for. Returns what `what->columns` borrows, which may be NULL;
 * free it with g_free(). */
const char **bl_export_options_fill(const BlExportOptions *options, BlExport *what);
