// The cut face of a preview, drawn on a hull where the stencil says that the cut is in propellant.
in vec3 position;
out vec4 colour;

void main() {
  vec3 ray = normalize(position - eye), normal;
  vec2 gap = removed_stretch(position, ray, normal);
  vec3 p = position + gap.y * ray;
  if (gap.x >= gap.y || gap.y > 0.0 || length(p.xy) > 1.01)
    discard;
  colour = vec4(cut_face(propellant_colour, normal), 1.0);
  gl_FragDepth = depth_of(p);
}
