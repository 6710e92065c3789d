/* A motor drawn in section with cairo: from the side, with case and nozzle, and across. */
#pragma once

#include <burnline/results.h>
#include <burnline/shapes.h>
#include <cairo.h>

/* Immutable. */
typedef struct BlSection BlSection;

/* Samples the field, which takes some milliseconds, and keeps a reference to it. `motor` gives the nozzle,
 * and may be NULL. The side view is the plane x = 0, with y upward. */
BlSection *bl_section_new(const BlBurnback *field, const BlMotor *motor);
void bl_section_free(BlSection *section);

/* Zero is a light drawing of the unburnt motor. */
typedef struct {
  bool dark;
  int contours;       /* how many burn contours span the web; 8 is usual */
  double web;         /* burnt everywhere, unless `webs` is given */
  const double *webs; /* one a station, as from bl_results_surface_webs(); or NULL */
} BlSectionLook;

/* Where a drawing lies: the point (u, v) of the motor, in metres, is at (x + scale u, y - scale v).
 * From the side (u, v) is (z, y); across it is (x, y). */
typedef struct {
  double x, y, scale;
} BlSectionFrame;

/* The frames that centre the whole drawing in the rectangle from (0, 0). */
BlSectionFrame bl_section_fit_side(const BlSection *section, double width, double height);
BlSectionFrame bl_section_fit_across(const BlSection *section, double width, double height);

/* Neither paints a background. */
void bl_section_draw_side(const BlSection *section, const BlSectionLook *look, cairo_t *cr,
                          BlSectionFrame frame);
void bl_section_draw_across(const BlSection *section, const BlSectionLook *look, double z, cairo_t *cr,
                            BlSectionFrame frame);

/* The place along the axis whose cross-section says most: where the first burning perimeter is longest. */
double bl_section_telling_z(const BlSection *section);

/* Both views, laid out to fill the rectangle from (0, 0). */
void bl_section_draw(const BlSection *section, const BlSectionLook *look, cairo_t *cr, double width,
                     double height);

/* A bare assembly from the side, its surface coloured by whether it burns; it fills the same rectangle. */
void bl_section_draw_preview(const BlAssembly *assembly, const BlMotor *motor, bool dark, cairo_t *cr,
                             double width, double height);

/* A grain's outline, unburnt. From the side, the frame's origin is the grain's head. */
void bl_section_draw_outline(const BlOutline *outline, bool dark, cairo_t *cr, BlSectionFrame frame);
