/* What a moment looks like along the axis, and the legend that explains its colours. */
#pragma once

#include "plot/flow-key.h"
#include "plot/palette.h"
#include "plot/scale.h"
#include "scene/scene-private.h"

/* One for each place of a scene's lattice. */
typedef struct {
  float depth;    /* its coordinate in the field's texture */
  float web;      /* burnt, in the scene's unit */
  float surface;  /* the burning surface's share of its ramp; -1 where it is not yet lit */
  float exposure; /* the case's */
} BlAxialTexel;

/* A ramp in the legend. Its label is static, or NULL if the ramp is not used. */
typedef struct {
  const char *label;
  BlScale scale;
} BlKey;

typedef struct {
  BlAxialTexel *texels; /* NULL for a preview or a flow field */
  double fire;          /* from 0 when cold to 1 at the firing's peak */
  BlKey surface, exposure;
  BlFlowKey flow_keys[2]; /* of a flow field's skin and slices */
  bool preview, flow, dark;
  unsigned kinds; /* a bit for each BlSurfaceKind in a preview */
} BlTint;

/* Clear it afterwards. */
BlTint bl_tint(const BlScene *scene, const BlSceneLook *look, const BlMoment *moment);
void bl_tint_clear(BlTint *tint);

BlColour bl_surface_colour(BlSurfaceKind kind, bool dark);

/* Along the bottom of the rectangle from (0, 0). */
void bl_tint_draw_legend(const BlTint *tint, cairo_t *cr, double width, double height);
