#include "drawing.h"

#include "report/formats.h"

const CliDrawing cli_drawing_calls = {
    bl_format_at,           bl_format_named, bl_format_for_path, bl_format_available,
    bl_write_burnback_plot, bl_scene_look,   bl_camera};
