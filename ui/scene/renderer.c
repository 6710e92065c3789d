#include "scene/renderer.h"

#include <epoxy/gl.h>
#include <glib/gi18n-lib.h>

#include "scene/shader-sources.h"
#include "scene/solids.h"

enum { CONTOURS = 8, RAMP_STOPS = 6, SURFACE_KINDS = 4 };
enum { PROPELLANT, HARDWARE, FACETS, CAP, PLUME, SHADOW, PROGRAM_COUNT };
enum { FIELD_TEXTURE, AXIAL_TEXTURE, TEXTURE_COUNT };
enum { SOLID_BUFFER, FACET_BUFFER, BUFFER_COUNT };

/* In a preview the case lets the grain show through. */
#define GHOST_OPACITY 0.16

struct BlRenderer {
  GLuint programs[PROGRAM_COUNT], textures[TEXTURE_COUNT];
  GLuint buffers[BUFFER_COUNT], arrays[BUFFER_COUNT];
  GLuint program; /* in use */
  BlScene *uploaded;
  GArray *solid; /* BlSolidVertex */
};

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

static bool link_program(GLuint program, const char *fragment, BlError *error) {
  g_autoptr(GString) log = g_string_new(NULL);
  attach(program, GL_VERTEX_SHADER, SHADER_SURFACE, log);
  attach(program, GL_FRAGMENT_SHADER, fragment, log);
  glLinkProgram(program);
  GLint linked = GL_FALSE;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  return linked || bl_fail(error, BL_ERROR_LIMIT, _("the OpenGL driver refuses a shader: %s"), log->str);
}

static void set_up_texture(GLuint texture, int unit, GLenum target) {
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(target, texture);
  glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  glTexParameteri(target, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
}

static void bind_buffer(const BlRenderer *renderer, int buffer) {
  glBindVertexArray(renderer->arrays[buffer]);
  glBindBuffer(GL_ARRAY_BUFFER, renderer->buffers[buffer]);
}

static void set_up_buffers(BlRenderer *renderer) {
  glGenBuffers(BUFFER_COUNT, renderer->buffers);
  glGenVertexArrays(BUFFER_COUNT, renderer->arrays);
  bind_buffer(renderer, FACET_BUFFER);
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(BlFacetVertex), NULL);
  bind_buffer(renderer, SOLID_BUFFER);
  glEnableVertexAttribArray(0);
  glEnableVertexAttribArray(1);
  glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, sizeof(BlSolidVertex), NULL);
  glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(BlSolidVertex),
                        (void *)offsetof(BlSolidVertex, normal));
}

BlRenderer *bl_renderer_new(BlError *error) {
  static const char *const fragments[] = {SHADER_PROPELLANT, SHADER_HARDWARE, SHADER_FACETS,
                                          SHADER_CAP,        SHADER_PLUME,    SHADER_SHADOW};
  BlRenderer *renderer = g_new0(BlRenderer, 1);
  renderer->solid = g_array_new(FALSE, FALSE, sizeof(BlSolidVertex));
  for (int i = 0; i < PROGRAM_COUNT; i++) {
    renderer->programs[i] = glCreateProgram();
    if (!link_program(renderer->programs[i], fragments[i], error)) {
      bl_renderer_free(renderer);
      return NULL;
    }
  }
  glGenTextures(TEXTURE_COUNT, renderer->textures);
  set_up_texture(renderer->textures[FIELD_TEXTURE], FIELD_TEXTURE, GL_TEXTURE_3D);
  set_up_texture(renderer->textures[AXIAL_TEXTURE], AXIAL_TEXTURE, GL_TEXTURE_1D);
  set_up_buffers(renderer);
  return renderer;
}

void bl_renderer_free(BlRenderer *renderer) {
  if (!renderer)
    return;
  for (int i = 0; i < PROGRAM_COUNT; i++)
    glDeleteProgram(renderer->programs[i]);
  glDeleteTextures(TEXTURE_COUNT, renderer->textures);
  glDeleteBuffers(BUFFER_COUNT, renderer->buffers);
  glDeleteVertexArrays(BUFFER_COUNT, renderer->arrays);
  bl_scene_unref(renderer->uploaded);
  g_array_unref(renderer->solid);
  g_free(renderer);
}

static void upload_scene(BlRenderer *renderer, const BlScene *scene) {
  if (renderer->uploaded == scene)
    return;
  bl_scene_unref(renderer->uploaded);
  renderer->uploaded = bl_scene_ref(scene);
  glActiveTexture(GL_TEXTURE0 + FIELD_TEXTURE);
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RG32F, scene->across, scene->across, scene->planes.count, 0, GL_RG,
               GL_FLOAT, scene->samples);
  bind_buffer(renderer, FACET_BUFFER);
  glBufferData(GL_ARRAY_BUFFER, scene->vertex_count * sizeof(BlFacetVertex), scene->vertices, GL_STATIC_DRAW);
}

static void upload_tint(const BlShot *shot) {
  static const BlAxialTexel blank = {0};
  const BlAxialTexel *texels = shot->tint->texels;
  glActiveTexture(GL_TEXTURE0 + AXIAL_TEXTURE);
  glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA32F, texels ? shot->scene->planes.lattice : 1, 0, GL_RGBA, GL_FLOAT,
               texels ? texels : &blank);
}

static GLint uniform(const BlRenderer *renderer, const char *name) {
  return glGetUniformLocation(renderer->program, name);
}

static void set_vector(const BlRenderer *renderer, const char *name, BlVec vector) {
  glUniform3f(uniform(renderer, name), vector.x, vector.y, vector.z);
}

static void set_colours(const BlRenderer *renderer, const char *name, const BlColour *colours, int count) {
  float values[RAMP_STOPS][3];
  for (int i = 0; i < count; i++) {
    values[i][0] = colours[i].red;
    values[i][1] = colours[i].green;
    values[i][2] = colours[i].blue;
  }
  glUniform3fv(uniform(renderer, name), count, values[0]);
}

static void set_ramp(const BlRenderer *renderer, const char *name, BlRamp ramp) {
  BlColour stops[RAMP_STOPS];
  for (int i = 0; i < RAMP_STOPS; i++)
    stops[i] = bl_ramp_colour(ramp, i / (RAMP_STOPS - 1.0));
  set_colours(renderer, name, stops, RAMP_STOPS);
}

static void set_view(const BlRenderer *renderer, const BlShot *shot) {
  const BlStage *stage = shot->stage;
  double unit = shot->scene->unit, distance = stage->distance / unit;
  set_vector(renderer, "eye", bl_vec_scale(stage->eye, 1 / unit));
  set_vector(renderer, "eye_right", stage->right);
  set_vector(renderer, "eye_up", stage->up);
  set_vector(renderer, "eye_forward", stage->forward);
  glUniform4f(uniform(renderer, "lens"), stage->focal / stage->aspect, stage->focal, shot->shift_x,
              shot->shift_y);
  glUniform2f(uniform(renderer, "depth_range"), 0.3 * distance, 3 * distance);
  for (int i = 0; i < 2; i++) {
    BlHalfSpace space = stage->removed[i];
    glUniform4f(uniform(renderer, i ? "removed[1]" : "removed[0]"), space.normal.x, space.normal.y,
                space.normal.z, space.offset / unit);
  }
}

/* Sets the uniforms of shaders/common.glsl. */
static void use_program(BlRenderer *renderer, int program, const BlShot *shot) {
  const BlPlanes *planes = &shot->scene->planes;
  renderer->program = renderer->programs[program];
  glUseProgram(renderer->program);
  set_view(renderer, shot);
  if (planes->lattice > 0)
    set_vector(renderer, "lattice",
               (BlVec){shot->scene->unit / (planes->pitch * planes->lattice),
                       (0.5 - planes->z_first / planes->pitch) / planes->lattice,
                       planes->pitch / shot->scene->unit});
  glUniform1i(uniform(renderer, "axial"), AXIAL_TEXTURE);
  glUniform1f(uniform(renderer, "fire"), shot->tint->fire);
  set_ramp(renderer, "fire_ramp", BL_RAMP_FIRE);
  set_ramp(renderer, "cool_ramp", BL_RAMP_COOL);
  set_colours(renderer, "propellant_colour", &bl_theme(shot->look->dark)->propellant, 1);
}

/* Draws and empties `renderer->solid`. A hull shows its back, which the near plane never clips. */
static void draw_solid(BlRenderer *renderer, GLenum culled) {
  bind_buffer(renderer, SOLID_BUFFER);
  glBufferData(GL_ARRAY_BUFFER, renderer->solid->len * sizeof(BlSolidVertex), renderer->solid->data,
               GL_STREAM_DRAW);
  glCullFace(culled);
  glDrawArrays(GL_TRIANGLES, 0, renderer->solid->len);
  g_array_set_size(renderer->solid, 0);
}

static void draw_propellant(BlRenderer *renderer, const BlShot *shot) {
  const BlScene *scene = shot->scene;
  double cell = 2 * scene->half_width / (scene->across - 1), unit = scene->unit;
  double z_head = -scene->planes.pitch, z_aft = bl_assembly_length(scene->assembly) + scene->planes.pitch;
  use_program(renderer, PROPELLANT, shot);
  glUniform1i(uniform(renderer, "field"), FIELD_TEXTURE);
  glUniform2f(uniform(renderer, "grid"), unit / (cell * scene->across), cell / unit);
  glUniform2f(uniform(renderer, "ends"), z_head / unit, z_aft / unit);
  glUniform1f(uniform(renderer, "contour_pitch"),
              shot->look->contours ? bl_burnback_web(scene->field) / (CONTOURS * unit) : 0);
  set_colours(renderer, "inhibitor_colour", &bl_theme(shot->look->dark)->inhibitor, 1);
  bl_solid_hull(renderer->solid, z_head, z_aft, unit + cell, unit);
  draw_solid(renderer, GL_FRONT);
}

/* Along a ray, fronts and backs cancel in the stencil unless the cut has taken away a front. */
static void draw_facets(BlRenderer *renderer, const BlShot *shot) {
  BlColour colours[SURFACE_KINDS];
  for (int kind = 0; kind < SURFACE_KINDS; kind++)
    colours[kind] = bl_surface_colour(kind, shot->look->dark);
  use_program(renderer, FACETS, shot);
  set_colours(renderer, "kind_colours", colours, SURFACE_KINDS);
  bind_buffer(renderer, FACET_BUFFER);
  glDisable(GL_CULL_FACE);
  glEnable(GL_STENCIL_TEST);
  glStencilFunc(GL_ALWAYS, 0, 0xff);
  glStencilOpSeparate(GL_BACK, GL_KEEP, GL_INCR_WRAP, GL_INCR_WRAP);
  glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_DECR_WRAP, GL_DECR_WRAP);
  glDrawArrays(GL_TRIANGLES, 0, shot->scene->vertex_count);
  glEnable(GL_CULL_FACE);

  const BlHardware *hardware = &shot->stage->hardware;
  use_program(renderer, CAP, shot);
  glStencilFunc(GL_NOTEQUAL, 0, 0xff);
  bl_solid_hull(renderer->solid, hardware->z_head, hardware->z_aft, hardware->radius, shot->scene->unit);
  draw_solid(renderer, GL_FRONT);
  glDisable(GL_STENCIL_TEST);
}

static void draw_part(BlRenderer *renderer, const BlShot *shot, const GArray *rings, BlColour colour,
                      BlVec material) {
  set_colours(renderer, "body_colour", &colour, 1);
  set_vector(renderer, "material", material);
  bl_solid_revolve(renderer->solid, shot->stage, rings, shot->scene->unit);
  draw_solid(renderer, GL_BACK);
}

static void draw_hardware(BlRenderer *renderer, const BlShot *shot) {
  const BlTheme *theme = bl_theme(shot->look->dark);
  bool ghost = shot->tint->preview;
  use_program(renderer, HARDWARE, shot);
  draw_part(renderer, shot, shot->stage->hardware.nozzle, theme->nozzle, (BlVec){0.25, 1, 0});
  if (ghost)
    glEnable(GL_BLEND);
  draw_part(renderer, shot, shot->stage->hardware.wall, theme->metal,
            (BlVec){0.85, ghost ? GHOST_OPACITY : 1, shot->tint->exposure.label != NULL});
}

static void draw_shadow(BlRenderer *renderer, const BlShot *shot) {
  const BlHardware *hardware = &shot->stage->hardware;
  double unit = shot->scene->unit, spread = 1.9 * hardware->radius, level = -1.2 * hardware->radius;
  double from = 0.6 * unit, to = fmax(bl_assembly_length(shot->scene->assembly), from);
  BlHalfSpace cut = shot->stage->removed[0];
  if (shot->stage->cut == BL_CUT_ACROSS)
    *(cut.normal.z > 0 ? &to : &from) = CLAMP(cut.offset * cut.normal.z, from, to);
  double darkness = (shot->look->dark ? 0.5 : 0.24) * CLAMP(-5 * shot->stage->forward.y, 0, 1);
  use_program(renderer, SHADOW, shot);
  glUniform4f(uniform(renderer, "shadow"), from / unit, to / unit, spread / unit, darkness);
  bl_solid_floor(renderer->solid, (BlBox){{-spread, level, from - spread}, {spread, level, to + spread}},
                 unit);
  draw_solid(renderer, GL_BACK);
}

static void draw_plume(BlRenderer *renderer, const BlShot *shot) {
  const BlHardware *hardware = &shot->stage->hardware;
  double unit = shot->scene->unit, length = shot->stage->plume_length * (0.3 + 0.7 * sqrt(shot->tint->fire));
  use_program(renderer, PLUME, shot);
  set_vector(renderer, "plume", (BlVec){hardware->z_aft / unit, hardware->exit_radius / unit, length / unit});
  bl_solid_hull(renderer->solid, hardware->z_aft - 0.05 * length, hardware->z_aft + length,
                1.5 * hardware->exit_radius, unit);
  draw_solid(renderer, GL_BACK);
}

void bl_renderer_draw(BlRenderer *renderer, const BlShot *shot) {
  upload_scene(renderer, shot->scene);
  upload_tint(shot);
  glDepthMask(GL_TRUE);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
  glFrontFace(GL_CW);
  glEnable(GL_CULL_FACE);
  glDisable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  glDisable(GL_DEPTH_TEST);
  draw_shadow(renderer, shot);
  glEnable(GL_DEPTH_TEST);
  (shot->tint->preview ? draw_facets : draw_propellant)(renderer, shot);
  if (shot->look->show_case)
    draw_hardware(renderer, shot);
  glEnable(GL_BLEND);
  glDepthMask(GL_FALSE);
  if (shot->tint->fire > 0 && shot->stage->plume_length > 0 && shot->stage->cut != BL_CUT_ACROSS)
    draw_plume(renderer, shot);
}
