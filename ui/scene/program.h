/* A shader program, and the uniforms that all of them share. Every call needs the program's context. */
#pragma once

#include <epoxy/gl.h>

#include "scene/stage.h"
#include "scene/tint.h"

typedef struct {
  const BlScene *scene;
  const BlSceneLook *look;
  const BlStage *stage;
  const BlTint *tint;
  double shift_x, shift_y; /* of the picture, in half widths and half heights */
} BlShot;

/* Texture units. */
enum { BL_FIELD_TEXTURE, BL_AXIAL_TEXTURE, BL_TEXTURE_COUNT };

/* From shaders/surface.vert and a fragment shader, each after shaders/common.glsl. */
bool bl_program_link(GLuint program, const char *fragment, BlError *error);
/* Sets the uniforms of shaders/common.glsl. */
void bl_program_use(GLuint program, const BlShot *shot);

/* Each is for the program in use. At most six colours. */
void bl_program_set_vector(GLuint program, const char *name, BlVec vector);
void bl_program_set_colours(GLuint program, const char *name, const BlColour *colours, int count);
void bl_program_set_ramp(GLuint program, const char *name, BlRamp ramp);
