// The exhaust, as a glow about the axis. It shows that the motor is firing, and is no computed flow.
uniform vec3 plume; // z of the exit, its radius, and the length

in vec3 position;
out vec4 colour;

const int samples = 4;

void main() {
  vec3 ray = normalize(position - eye);
  float a = max(dot(ray.xy, ray.xy), 1e-6), nearest = -dot(position.xy, ray.xy) / a;
  float reach = min(plume.y / sqrt(a), 0.4 * plume.z), glow = 0.0, core = 0.0;
  for (int i = 0; i < samples; i++) {
    vec3 p = position + (nearest + reach * (float(i) - 1.5) * 0.4) * ray;
    float along = (p.z - plume.x) / plume.z, radius = length(p.xy) / plume.y;
    float fade = ease(-0.035, 0.02, along) * ease(1.0, 0.05, along);
    float width = (1.0 + 1.3 * along) * (1.0 - 0.6 * along * along);
    float cell = abs(2.0 * fract(along * plume.z / (2.4 * plume.y)) - 1.0);
    glow += fade * ease(1.12, 0.25, radius / width);
    core += fade * ease(0.62 - 0.5 * cell, 0.0, radius) * (1.0 - 0.6 * cell);
  }
  float strength = sqrt(fire) / float(samples);
  glow = min(1.15 * glow * strength, 0.92);
  vec3 tint = mix(flame_colour * vec3(1.0, 0.8, 0.9), vec3(1.0, 0.8, 0.36), glow * glow);
  colour = vec4(mix(tint, vec3(1.0, 0.99, 0.92), min(3.2 * core * strength, 1.0)), 1.0) * glow;
}
