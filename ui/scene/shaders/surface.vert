layout(location = 0) in vec4 vertex; // with a finish or a kind of surface in w
layout(location = 1) in vec3 vertex_normal;

out vec3 position, surface_normal;
flat out float finish;

void main() {
  position = vertex.xyz;
  surface_normal = vertex_normal;
  finish = vertex.w;
  gl_Position = project(position);
}
