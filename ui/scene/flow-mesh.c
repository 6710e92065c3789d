#include "scene/flow-mesh.h"

enum { TRIANGLES, LINES, BUFFER_COUNT };
/* shaders/flow.frag knows it by number. */
enum { CELL_EDGE = BL_FLOW_STREAMLINE + 1 };

/* Lines widen with a picture that is higher than this, in pixels. */
#define THIN_LINE_HEIGHT 400.0F

typedef struct {
  float x, y, z;
  float part;
  float normal[3];
  float share;
} Vertex;

struct BlFlowMesh {
  GLuint buffers[BUFFER_COUNT], arrays[BUFFER_COUNT];
  GLsizei counts[BUFFER_COUNT];
  BlScene *scene; /* with `look`, what the buffers hold */
  BlFlowLook look;
};

typedef struct {
  const BlShot *shot;
  GArray *vertices[BUFFER_COUNT];
} Builder;

static void bind_buffer(const BlFlowMesh *mesh, int buffer) {
  glBindVertexArray(mesh->arrays[buffer]);
  glBindBuffer(GL_ARRAY_BUFFER, mesh->buffers[buffer]);
}

static void declare_attribute(GLuint index, GLint size, size_t offset) {
  glEnableVertexAttribArray(index);
  glVertexAttribPointer(index, size, GL_FLOAT, GL_FALSE, sizeof(Vertex), (void *)offset);
}

BlFlowMesh *bl_flow_mesh_new(void) {
  BlFlowMesh *mesh = g_new0(BlFlowMesh, 1);
  glGenBuffers(BUFFER_COUNT, mesh->buffers);
  glGenVertexArrays(BUFFER_COUNT, mesh->arrays);
  for (int i = 0; i < BUFFER_COUNT; i++) {
    bind_buffer(mesh, i);
    declare_attribute(0, 4, offsetof(Vertex, x));
    declare_attribute(1, 3, offsetof(Vertex, normal));
    declare_attribute(2, 1, offsetof(Vertex, share));
  }
  return mesh;
}

void bl_flow_mesh_free(BlFlowMesh *mesh) {
  glDeleteBuffers(BUFFER_COUNT, mesh->buffers);
  glDeleteVertexArrays(BUFFER_COUNT, mesh->arrays);
  bl_scene_unref(mesh->scene);
  g_free(mesh);
}

static Vertex vertex_of(const BlShot *shot, BlFlowPart part, const BlCorner *corner) {
  BlVec at = bl_vec_scale(corner->at, 1 / shot->scene->unit), normal = corner->normal;
  double share =
      part == BL_FLOW_STREAMLINE ? 0 : bl_flow_key_share(&shot->tint->flow_keys[part], corner->value);
  return (Vertex){at.x, at.y, at.z, part, {normal.x, normal.y, normal.z}, share};
}

static void add_edges(GArray *lines, const Vertex *corners, int count) {
  for (int i = 0; i < count; i++) {
    Vertex ends[] = {corners[i], corners[(i + 1) % count]};
    ends[0].part = ends[1].part = CELL_EDGE;
    g_array_append_vals(lines, ends, 2);
  }
}

static void add_part(void *data, BlFlowPart part, const BlPolygon *polygon) {
  const Builder *builder = data;
  Vertex corners[BL_MOST_CORNERS];
  for (int i = 0; i < polygon->count; i++)
    corners[i] = vertex_of(builder->shot, part, &polygon->corners[i]);
  for (int i = 2; i < polygon->count; i++)
    g_array_append_vals(builder->vertices[TRIANGLES], (Vertex[]){corners[0], corners[i - 1], corners[i]}, 3);
  if (part == BL_FLOW_STREAMLINE)
    g_array_append_vals(builder->vertices[LINES], corners, 2);
  else if (builder->shot->look->flow.blocks)
    add_edges(builder->vertices[LINES], corners, polygon->count);
}

static bool have_same_polygons(const BlFlowLook *a, const BlFlowLook *b) {
  return a->value == b->value && a->streamlines == b->streamlines && a->blocks == b->blocks &&
         a->surface_rate == b->surface_rate && a->cut == b->cut && a->turn == b->turn &&
         bl_flow_eye_side(a->yaw) == bl_flow_eye_side(b->yaw);
}

static void upload(BlFlowMesh *mesh, const BlShot *shot) {
  BlFlowLook look = bl_scene_flow_look(shot->look);
  if (mesh->scene == shot->scene && have_same_polygons(&mesh->look, &look))
    return;
  bl_scene_unref(mesh->scene);
  mesh->scene = bl_scene_ref(shot->scene);
  mesh->look = look;
  Builder builder = {shot,
                     {g_array_new(FALSE, FALSE, sizeof(Vertex)), g_array_new(FALSE, FALSE, sizeof(Vertex))}};
  bl_flow_body_visit(shot->scene->flow, &look, add_part, &builder);
  for (int i = 0; i < BUFFER_COUNT; i++) {
    g_autoptr(GArray) vertices = builder.vertices[i];
    mesh->counts[i] = vertices->len;
    bind_buffer(mesh, i);
    glBufferData(GL_ARRAY_BUFFER, vertices->len * sizeof(Vertex), vertices->data, GL_STATIC_DRAW);
  }
}

/* Set back a little, so that lines and the hardware win wherever they touch them. */
static void draw_triangles(const BlFlowMesh *mesh) {
  bind_buffer(mesh, TRIANGLES);
  glDisable(GL_CULL_FACE);
  glEnable(GL_POLYGON_OFFSET_FILL);
  glPolygonOffset(1, 4);
  glDrawArrays(GL_TRIANGLES, 0, mesh->counts[TRIANGLES]);
  glDisable(GL_POLYGON_OFFSET_FILL);
  glEnable(GL_CULL_FACE);
}

static void draw_lines(const BlFlowMesh *mesh) {
  GLint viewport[4] = {0};
  glGetIntegerv(GL_VIEWPORT, viewport);
  bind_buffer(mesh, LINES);
  glLineWidth(fmaxf(floorf(viewport[3] / THIN_LINE_HEIGHT), 1));
  glEnable(GL_BLEND);
  glDrawArrays(GL_LINES, 0, mesh->counts[LINES]);
  glDisable(GL_BLEND);
}

void bl_flow_mesh_draw(BlFlowMesh *mesh, GLuint program, const BlShot *shot) {
  upload(mesh, shot);
  bl_program_set_ramp(program, "heat_ramp", BL_RAMP_HEAT);
  bl_program_set_ramp(program, "grey_ramp", BL_RAMP_GREY);
  glUniform1f(glGetUniformLocation(program, "grey_slope"),
              bl_flow_key_grey_slope(&shot->tint->flow_keys[BL_FLOW_SLICE]));
  draw_triangles(mesh);
  draw_lines(mesh);
}
