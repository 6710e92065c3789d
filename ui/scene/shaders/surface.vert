layout(location = 0) in vec4 vertex; // with a finish or a kind of surface in w
layout(location = 1) in vec3 vertex_normal;
layout(location = 2) in float vertex_share; // of a ramp

out vec3 position, surface_normal;
out float ramp_share;
flat out float finish;

void main() {
  position = vertex.xyz;
  surface_normal = vertex_normal;
  ramp_share = vertex_share;
  finish = vertex.w;
  gl_Position = project(position);
}
