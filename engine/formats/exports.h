/* The rows of the export table. Each may assume what its row says that it needs. */
#pragma once

#include <burnline/export.h>

#include "core/i18n.h"

BlExportWriter bl_write_history, bl_write_summary, bl_write_profiles, bl_write_burnback, bl_write_port,
    bl_write_json, bl_write_eng, bl_write_rse, bl_write_ric, bl_write_grain_stl, bl_write_vtp, bl_write_vti;

/* The middle of a station, along the axis. */
double bl_station_middle(const BlBurnback *burnback, size_t station);
