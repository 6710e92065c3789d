#include "scene/program.h"

#include <glib/gi18n-lib.h>

#include "scene/shader-sources.h"

enum { RAMP_STOPS = 6 };

static void attach(GLuint program, GLenum type, const char *source, GString *log) {
  char text[512] = "";
  GLuint shader = glCreateShader(type);
  glShaderSource(shader, 2, (const char *[]){SHADER_COMMON, source}, NULL);
  glCompileShader(shader);
  glGetShaderInfoLog(shader, sizeof text, NULL, text);
  g_string_append(log, text);
  glAttachShader(program, shader);
  glDeleteShader(shader);
}

bool bl_program_link(GLuint program, const char *fragment, BlError *error) {
  g_autoptr(GString) log = g_string_new(NULL);
  attach(program, GL_VERTEX_SHADER, SHADER_SURFACE, log);
  attach(program, GL_FRAGMENT_SHADER, fragment, log);
  glLinkProgram(program);
  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  return linked || bl_fail(error, BL_ERROR_LIMIT, _("the OpenGL driver refuses a shader: %s"), log->str);
}

void bl_program_set_vector(GLuint program, const char *name, BlVec vector) {
  glUniform3f(glGetUniformLocation(program, name), vector.x, vector.y, vector.z);
}

void bl_program_set_colours(GLuint program, const char *name, const BlColour *colours, int count) {
  float values[RAMP_STOPS][3];
  for (int i = 0; i < count; i++) {
    values[i][0] = colours[i].red;
    values[i][1] = colours[i].green;
    values[i][2] = colours[i].blue;
  }
  glUniform3fv(glGetUniformLocation(program, name), count, values[0]);
}

void bl_program_set_ramp(GLuint program, const char *name, BlRamp ramp) {
  BlColour stops[RAMP_STOPS];
  for (int i = 0; i < RAMP_STOPS; i++)
    stops[i] = bl_ramp_colour(ramp, i / (RAMP_STOPS - 1.0));
  bl_program_set_colours(program, name, stops, RAMP_STOPS);
}

static void set_view(GLuint program, const BlShot *shot) {
  const BlStage *stage = shot->stage;
  double unit = shot->scene->unit, distance = stage->distance / unit;
  bl_program_set_vector(program, "eye", bl_vec_scale(stage->eye, 1 / unit));
  bl_program_set_vector(program, "eye_right", stage->right);
  bl_program_set_vector(program, "eye_up", stage->up);
  bl_program_set_vector(program, "eye_forward", stage->forward);
  glUniform4f(glGetUniformLocation(program, "lens"), stage->focal / stage->aspect, stage->focal,
              shot->shift_x, shot->shift_y);
  glUniform2f(glGetUniformLocation(program, "depth_range"), 0.3 * distance, 3 * distance);
  for (int i = 0; i < 2; i++) {
    BlHalfSpace space = stage->removed[i];
    glUniform4f(glGetUniformLocation(program, i ? "removed[1]" : "removed[0]"), space.normal.x,
                space.normal.y, space.normal.z, space.offset / unit);
  }
}

void bl_program_use(GLuint program, const BlShot *shot) {
  const BlPlanes *planes = &shot->scene->planes;
  glUseProgram(program);
  set_view(program, shot);
  if (planes->lattice > 0)
    bl_program_set_vector(program, "lattice",
                          (BlVec){shot->scene->unit / (planes->pitch * planes->lattice),
                                  (0.5 - planes->z_first / planes->pitch) / planes->lattice,
                                  planes->pitch / shot->scene->unit});
  glUniform1i(glGetUniformLocation(program, "axial"), BL_AXIAL_TEXTURE);
  glUniform1f(glGetUniformLocation(program, "fire"), shot->tint->fire);
  bl_program_set_ramp(program, "fire_ramp", BL_RAMP_FIRE);
  bl_program_set_ramp(program, "cool_ramp", BL_RAMP_COOL);
  bl_program_set_colours(program, "propellant_colour", &bl_theme(shot->look->dark)->propellant, 1);
}
