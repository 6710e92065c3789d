/* Triangles for the case, the nozzle and the hulls inside which shaders trace rays. */
#pragma once

#include "scene/stage.h"

/* shaders/hardware.frag knows these by number. */
typedef enum { BL_FINISH_OUTSIDE, BL_FINISH_INSIDE, BL_FINISH_CUT } BlFinish;

typedef struct {
  float x, y, z;
  float finish;
  float normal[3];
} BlSolidVertex;

/* Each appends triangles, anticlockwise from outside, to an array of BlSolidVertex, in units of `unit`. */

/* With its cut faces. Triangles that reach into the cut-away part are left for the shader to trim. */
void bl_solid_revolve(GArray *vertices, const BlStage *stage, const GArray *rings, double unit);
/* Encloses a cylinder about the axis. */
void bl_solid_hull(GArray *vertices, double z_head, double z_aft, double radius, double unit);
/* A level rectangle that faces up. */
void bl_solid_floor(GArray *vertices, BlBox box, double unit);
