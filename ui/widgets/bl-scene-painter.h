/* Paints the scene view's pictures on a thread of its own, so that neither sampling a field nor software
 * OpenGL ever holds up the main loop. A new order replaces one that is not yet begun. */
#pragma once

#include "scene/scene.h"

/* What to show: immutable, and shared by reference. */
typedef struct {
  BlFlowField *flow; /* if there is one, the rest is NULL */
  BlAssembly *assembly;
  BlBurnback *field;  /* NULL for a preview */
  BlResults *results; /* may be NULL */
  BlMotor *motor;     /* may be NULL */
} BlSubject;

/* Takes its own references and copies. */
BlSubject *bl_subject_new(const BlAssembly *assembly, const BlBurnback *field, const BlResults *results,
                          const BlMotor *motor);
BlSubject *bl_subject_new_flow(const BlFlowField *flow);
void bl_subject_unref(BlSubject *subject);

typedef struct {
  BlSubject *subject;
  BlSceneLook look;
  double time;
  int width, height, scale; /* the picture has `scale` pixels to each of these units */
  unsigned serial;          /* comes back with the picture */
} BlOrder;

typedef struct BlScenePainter BlScenePainter;

/* Called on the main thread; `picture` is borrowed. An order may be answered again, more finely. */
typedef void BlPictureReady(void *data, cairo_surface_t *picture, unsigned serial, bool opengl);

BlScenePainter *bl_scene_painter_new(bool try_opengl, BlPictureReady *ready, void *data);
/* Waits for the thread. `ready` is not called again. */
void bl_scene_painter_free(BlScenePainter *painter);

/* Takes its own reference to the subject. */
void bl_scene_painter_order(BlScenePainter *painter, const BlOrder *order);
/* Waits until the last order is painted in full. The caller owns the picture; NULL if there was no order. */
cairo_surface_t *bl_scene_painter_finish(BlScenePainter *painter);
