/* Drawings in memory, from what bl_text_decode() gave. Messages give the line, and not the file. */
#pragma once

#include <burnline/shapes.h>

/* Closed loops in metres, which the caller frees. `unit` is for a text that names none, and may be NULL. */
BlOutline *bl_dxf_parse(const char *text, const BlUnit *unit, BlAlerts *notes, BlError *error);
BlOutline *bl_points_parse(const char *text, const BlUnit *unit, BlAlerts *notes, BlError *error);
