#include "scene/renderer.h"

#include "scene/flow-mesh.h"
#include "scene/shader-sources.h"
#include "scene/solids.h"

enum { CONTOURS = 8, SURFACE_KINDS = 4 };
enum { PROPELLANT, HARDWARE, FACETS, CAP, PLUME, SHADOW, FLOW, PROGRAM_COUNT };
enum { SOLID_BUFFER, FACET_BUFFER, BUFFER_COUNT };

/* In a preview the case lets the grain show through. */
#define GHOST_OPACITY 0.16

struct BlRenderer {
  GLuint programs[PROGRAM_COUNT], textures[BL_TEXTURE_COUNT];
  GLuint buffers[BUFFER_COUNT], arrays[BUFFER_COUNT];
  BlScene *uploaded;
  GArray *solid; /* BlSolidVertex */
  BlFlowMesh *flow;
};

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
  static const char *const fragments[] = {SHADER_PROPELLANT, SHADER_HARDWARE, SHADER_FACETS, SHADER_CAP,
                                          SHADER_PLUME,      SHADER_SHADOW,   SHADER_FLOW};
  BlRenderer *renderer = g_new0(BlRenderer, 1);
  renderer->solid = g_array_new(FALSE, FALSE, sizeof(BlSolidVertex));
  renderer->flow = bl_flow_mesh_new();
  for (int i = 0; i < PROGRAM_COUNT; i++) {
    renderer->programs[i] = glCreateProgram();
    if (!bl_program_link(renderer->programs[i], fragments[i], error)) {
      bl_renderer_free(renderer);
      return NULL;
    }
  }
  glGenTextures(BL_TEXTURE_COUNT, renderer->textures);
  set_up_texture(renderer->textures[BL_FIELD_TEXTURE], BL_FIELD_TEXTURE, GL_TEXTURE_3D);
  set_up_texture(renderer->textures[BL_AXIAL_TEXTURE], BL_AXIAL_TEXTURE, GL_TEXTURE_1D);
  set_up_buffers(renderer);
  return renderer;
}

void bl_renderer_free(BlRenderer *renderer) {
  if (!renderer)
    return;
  for (int i = 0; i < PROGRAM_COUNT; i++)
    glDeleteProgram(renderer->programs[i]);
  glDeleteTextures(BL_TEXTURE_COUNT, renderer->textures);
  glDeleteBuffers(BUFFER_COUNT, renderer->buffers);
  glDeleteVertexArrays(BUFFER_COUNT, renderer->arrays);
  bl_scene_unref(renderer->uploaded);
  bl_flow_mesh_free(renderer->flow);
  g_array_unref(renderer->solid);
  g_free(renderer);
}

static void upload_scene(BlRenderer *renderer, const BlScene *scene) {
  if (renderer->uploaded == scene)
    return;
  bl_scene_unref(renderer->uploaded);
  renderer->uploaded = bl_scene_ref(scene);
  glActiveTexture(GL_TEXTURE0 + BL_FIELD_TEXTURE);
  glTexImage3D(GL_TEXTURE_3D, 0, GL_RG32F, scene->across, scene->across, scene->planes.count, 0, GL_RG,
               GL_FLOAT, scene->samples);
  bind_buffer(renderer, FACET_BUFFER);
  glBufferData(GL_ARRAY_BUFFER, scene->vertex_count * sizeof(BlFacetVertex), scene->vertices, GL_STATIC_DRAW);
}

static void upload_tint(const BlShot *shot) {
  static const BlAxialTexel blank = {0};
  const BlAxialTexel *texels = shot->tint->texels;
  glActiveTexture(GL_TEXTURE0 + BL_AXIAL_TEXTURE);
  glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA32F, texels ? shot->scene->planes.lattice : 1, 0, GL_RGBA, GL_FLOAT,
               texels ? texels : &blank);
}

static GLuint use_program(const BlRenderer *renderer, int which, const BlShot *shot) {
  bl_program_use(renderer->programs[which], shot);
  return renderer->programs[which];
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
  GLuint program = use_program(renderer, PROPELLANT, shot);
  glUniform1i(glGetUniformLocation(program, "field"), BL_FIELD_TEXTURE);
  glUniform2f(glGetUniformLocation(program, "grid"), unit / (cell * scene->across), cell / unit);
  glUniform2f(glGetUniformLocation(program, "ends"), z_head / unit, z_aft / unit);
  glUniform1f(glGetUniformLocation(program, "contour_pitch"),
              shot->look->contours ? bl_burnback_web(scene->field) / (CONTOURS * unit) : 0);
  bl_program_set_colours(program, "inhibitor_colour", &bl_theme(shot->look->dark)->inhibitor, 1);
  bl_solid_hull(renderer->solid, z_head, z_aft, unit + cell, unit);
  draw_solid(renderer, GL_FRONT);
}

/* Along a ray, fronts and backs cancel in the stencil unless the cut has taken away a front. */
static void draw_facets(BlRenderer *renderer, const BlShot *shot) {
  BlColour colours[SURFACE_KINDS];
  for (int kind = 0; kind < SURFACE_KINDS; kind++)
    colours[kind] = bl_surface_colour(kind, shot->look->dark);
  GLuint program = use_program(renderer, FACETS, shot);
  bl_program_set_colours(program, "kind_colours", colours, SURFACE_KINDS);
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
  GLuint program = renderer->programs[HARDWARE];
  bl_program_set_colours(program, "body_colour", &colour, 1);
  bl_program_set_vector(program, "material", material);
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
  double from = 0.6 * unit, to = fmax(hardware->chamber_length, from);
  BlHalfSpace cut = shot->stage->removed[0];
  if (shot->stage->cut == BL_CUT_ACROSS)
    *(cut.normal.z > 0 ? &to : &from) = CLAMP(cut.offset * cut.normal.z, from, to);
  double darkness = (shot->look->dark ? 0.5 : 0.24) * CLAMP(-5 * shot->stage->forward.y, 0, 1);
  GLuint program = use_program(renderer, SHADOW, shot);
  glUniform4f(glGetUniformLocation(program, "shadow"), from / unit, to / unit, spread / unit, darkness);
  bl_solid_floor(renderer->solid, (BlBox){{-spread, level, from - spread}, {spread, level, to + spread}},
                 unit);
  draw_solid(renderer, GL_BACK);
}

static void draw_plume(BlRenderer *renderer, const BlShot *shot) {
  const BlHardware *hardware = &shot->stage->hardware;
  double unit = shot->scene->unit, length = shot->stage->plume_length * (0.3 + 0.7 * sqrt(shot->tint->fire));
  GLuint program = use_program(renderer, PLUME, shot);
  bl_program_set_vector(program, "plume",
                        (BlVec){hardware->z_aft / unit, hardware->exit_radius / unit, length / unit});
  bl_solid_hull(renderer->solid, hardware->z_aft - 0.05 * length, hardware->z_aft + length,
                1.5 * hardware->exit_radius, unit);
  draw_solid(renderer, GL_BACK);
}

static void draw_motor(BlRenderer *renderer, const BlShot *shot) {
  (shot->tint->preview ? draw_facets : draw_propellant)(renderer, shot);
  if (shot->look->show_case)
    draw_hardware(renderer, shot);
}

/* Its lines are translucent, so they come last. */
static void draw_flow(BlRenderer *renderer, const BlShot *shot) {
  draw_hardware(renderer, shot);
  bl_flow_mesh_draw(renderer->flow, use_program(renderer, FLOW, shot), shot);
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
  (shot->scene->flow ? draw_flow : draw_motor)(renderer, shot);
  glEnable(GL_BLEND);
  glDepthMask(GL_FALSE);
  if (shot->tint->fire > 0 && shot->stage->plume_length > 0 && shot->stage->cut != BL_CUT_ACROSS)
    draw_plume(renderer, shot);
}
