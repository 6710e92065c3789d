/* The motor in 3D, cut open. The window and offscreen frames draw the same picture. */
#pragma once

#include <burnline/results.h>
#include <cairo.h>

#include "plot/flow-picture.h"

/* What is drawn: immutable, shared by reference, and made without OpenGL on any thread. */
typedef struct BlScene BlScene;

/* For results, pass bl_results_surface_field(). NULL if the job is cancelled. */
BlScene *bl_scene_new(const BlBurnback *field, BlJob *job);
/* The bare facets, coloured by whether they burn. NULL if the job is cancelled. */
BlScene *bl_scene_new_preview(const BlAssembly *assembly, BlJob *job);
/* A 3D flow field, in the case and nozzle that it was solved in. It takes nothing from a BlMoment. */
BlScene *bl_scene_new_flow(const BlFlowField *field);
BlScene *bl_scene_ref(const BlScene *scene);
void bl_scene_unref(BlScene *scene);

typedef enum { BL_VIEW_OBLIQUE, BL_VIEW_SIDE, BL_VIEW_HEAD, BL_VIEW_AFT } BlView;

/* Relative to the motor's size, so one camera suits any motor. */
typedef struct {
  double yaw, pitch; /* radians; both zero looks from -x, with y up and the nozzle to the right */
  double zoom;
  BlView fitted; /* the view in which the motor fills the picture at a zoom of 1 */
  BlVec target;  /* what it looks at: from the motor's middle, in motor lengths */
} BlCamera;

BlCamera bl_camera(BlView view);

typedef enum {
  BL_CUT_HALF,    /* along the axis; `cut_position` moves the plane across the motor */
  BL_CUT_QUARTER, /* a wedge; `cut_position` opens it */
  BL_CUT_ACROSS,  /* `cut_position` moves the plane along the motor; the nearer part goes */
  BL_CUT_NONE,
} BlCut;

/* Start from bl_scene_look(). */
typedef struct { /* NOLINT(clang-analyzer-optin.performance.Padding) */
  BlCamera camera;
  BlCut cut;
  double cut_position; /* from 0 to 1; 0.5 is the middle */
  BlProfile colouring; /* of the burning surface; BL_PROFILE_COUNT for a plain glow */
  bool contours;       /* burn contours on the cut */
  bool show_case;      /* with the nozzle */
  bool exposure;       /* colours the case by how long the gas touches it */
  bool plume;
  bool dark;
  BlUnitSet units;
  BlFlowLook flow; /* of a flow field, which takes only the camera, `dark` and `units` from the rest */
} BlSceneLook;

BlSceneLook bl_scene_look(void);
/* Its `flow`, with its eye, theme and units. */
BlFlowLook bl_scene_flow_look(const BlSceneLook *look);

/* The moment shown. All is borrowed, and either pointer may be NULL. */
typedef struct {
  const BlResults *results; /* whose surface field the scene was made from */
  double time;
  const BlMotor *motor; /* without results: gives the nozzle */
  double web;           /* without results: burnt everywhere */
} BlMoment;

/* ---- With no display ---- */

/* Has its own OpenGL context, through EGL. Use it on one thread. */
typedef struct BlOffscreen BlOffscreen;

/* Fails where there is no OpenGL; bl_section_draw() then serves. */
BlOffscreen *bl_offscreen_new(BlError *error);
void bl_offscreen_free(BlOffscreen *offscreen);

/* An antialiased image with its legend, in pixels, which the caller owns. At most 4096 a side. */
cairo_surface_t *bl_offscreen_draw(BlOffscreen *offscreen, const BlScene *scene, const BlSceneLook *look,
                                   const BlMoment *moment, int width, int height, BlError *error);

/* The same in stages, for a picture that must follow the user. Pass 0 starts a picture and each later pass
 * smooths it. */
enum { BL_SCENE_PASSES = 8 };

bool bl_offscreen_expose(BlOffscreen *offscreen, const BlScene *scene, const BlSceneLook *look,
                         const BlMoment *moment, int width, int height, int pass, BlError *error);
/* The passes so far, with `scale` pixels to each unit of the legend. The caller owns the image. */
cairo_surface_t *bl_offscreen_develop(BlOffscreen *offscreen, double scale);
