// The case and the nozzle. `finish` is 0 outside, 1 inside and 2 on the cut.
uniform vec3 body_colour;
uniform vec3 material; // gloss, opacity, and 1 to colour by exposure

in vec3 position, surface_normal;
flat in float finish;
out vec4 colour;

// What polished metal mirrors: a bright sky, a dark horizon and a pale floor.
float studio(vec3 mirrored) {
  float height = dot(mirrored, eye_up);
  return 0.62 + 0.5 * ease(-0.05, 0.75, height) + 0.22 * ease(-0.35, -1.0, height) -
         0.2 * ease(0.5, 0.0, abs(height + 0.2));
}

void main() {
  if (finish < 1.5 && is_removed(position))
    discard;
  vec3 ray = normalize(position - eye), normal = normalize(surface_normal);
  vec3 body = mix(body_colour, ramp(cool_ramp, along_axis(position.z).w), material.z);
  float gloss = material.x * (finish < 0.5 ? 1.0 : 0.45) * (1.0 - 0.7 * material.z);
  vec3 lit = body * mix(diffuse(normal), studio(reflect(ray, normal)), gloss) +
             (0.08 + 0.3 * gloss) * highlight(normal, ray, 45.0);
  float fireside = step(0.5, finish) * sqrt(fire) * (1.0 - material.z);
  lit = mix(lit, lit * vec3(0.42, 0.27, 0.2) + 0.3 * flame_colour * diffuse(normal), 0.9 * fireside);
  colour = finish > 1.5 ? vec4(cut_face(body * (1.0 - 0.12 * material.x * (1.0 - material.z)), normal), 1.0)
                        : vec4(lit, 1.0) * material.y;
}
