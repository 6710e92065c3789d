// The facets of a preview. `finish` is the kind of surface.
uniform vec3 kind_colours[4];

in vec3 position;
flat in float finish;
out vec4 colour;

void main() {
  vec3 ray = normalize(position - eye), normal = normalize(cross(dFdx(position), dFdy(position)));
  if (is_removed(position))
    discard;
  normal = faceforward(normal, ray, normal);
  colour = vec4(kind_colours[int(finish + 0.5)] * diffuse(normal) + 0.12 * highlight(normal, ray, 30.0), 1.0);
}
