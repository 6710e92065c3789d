/* Pictures of a simulation's newest geometry in section. They are painted in the background, since tracing
 * contours takes longer than a frame should.
 *
 * Signal "painted" (): there is a new picture. Signal "told" (): the telling section has moved. */
#pragma once

#include "model/bl-workspace.h"
#include "plot/section.h"

#include <burnline/shapes.h>

#define BL_TYPE_SECTION_SOURCE (bl_section_source_get_type())
G_DECLARE_FINAL_TYPE(BlSectionSource, bl_section_source, BL, SECTION_SOURCE, GObject)

BlSectionSource *bl_section_source_new(BlWorkspace *workspace);
/* Takes up the simulation's present results. */
void bl_section_source_update(BlSectionSource *self);

/* Draws the newest picture, and notes that one of this view at the timeline's moment is wanted to fill
 * `widget`. `z` is in the motor frame. */
void bl_section_source_draw(BlSectionSource *self, GtkWidget *widget, BlPlane plane, double z, bool contours,
                            cairo_t *cr, BlSectionFrame frame);
/* Starts on the wanted pictures that it does not have. Call it after drawing. */
void bl_section_source_repaint(BlSectionSource *self);

/* In the motor frame; NAN until there is a picture. */
double bl_section_source_telling_z(BlSectionSource *self);
