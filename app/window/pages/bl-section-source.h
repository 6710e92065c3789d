/* Keeps the section drawing of a simulation's newest geometry, prepared in the background.
 *
 * Signal "changed" (): there is a new one. */
#pragma once

#include "model/bl-workspace.h"
#include "plot/section.h"

#include <burnline/shapes.h>

#define BL_TYPE_SECTION_SOURCE (bl_section_source_get_type())
G_DECLARE_FINAL_TYPE(BlSectionSource, bl_section_source, BL, SECTION_SOURCE, GObject)

BlSectionSource *bl_section_source_new(BlWorkspace *workspace);
/* Call it when there are new results to draw. */
void bl_section_source_update(BlSectionSource *self);

/* The motor as it is at the timeline's moment. `z` is in the motor frame. */
void bl_section_source_draw(BlSectionSource *self, BlPlane plane, double z, bool contours, cairo_t *cr,
                            BlSectionFrame frame);
/* In the motor frame; NAN until there is a drawing. */
double bl_section_source_telling_z(BlSectionSource *self);
