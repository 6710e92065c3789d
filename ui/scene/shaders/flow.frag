// A flow field. `finish` is 0 on its skin, 1 on a slice, 2 on a streamline and 3 on a cell's edge.
uniform vec3 heat_ramp[6], grey_ramp[6];
uniform float grey_slope;

in vec3 position, surface_normal;
in float ramp_share;
flat in float finish;
out vec4 colour;

// The lamps count for less than on the hardware, so that a colour can still be found in the legend.
void main() {
  vec3 ray = normalize(position - eye), normal = normalize(surface_normal + 1e-9);
  normal = faceforward(normal, ray, normal);
  float light = diffuse(normal);
  vec3 skin = ramp(cool_ramp, ramp_share) * (0.42 + 0.62 * light) + 0.2 * highlight(normal, ray, 24.0);
  vec3 gas = ramp_share < 0.0 ? ramp(grey_ramp, 1.0 + grey_slope * ramp_share) : ramp(heat_ramp, ramp_share);
  colour = finish < 0.5   ? vec4(skin, 1.0)
           : finish < 1.5 ? vec4(gas * (0.8 + 0.22 * light), 1.0)
                          : vec4(finish < 2.5 ? 0.72 : 0.2);
}
