// Marches a ray through the field, from where it enters the chamber or leaves the cut.
uniform sampler3D field; // web and wall
uniform vec2 grid;       // x or y to the field's coordinate, as a factor; and the size of a cell
uniform vec2 ends;
uniform float contour_pitch; // 0 for none
uniform vec3 inhibitor_colour;

in vec3 position;
out vec4 colour;

// Keeps the seam open between grains that abut.
const float least_web = 0.004;

vec2 field_at(vec2 xy, float depth) {
  return textureLod(field, vec3(0.5 + xy * grid.x, depth), 0.0).xy;
}

// The distances to the burning and the inhibited surface, negative in propellant; and the row of `axial`.
vec2 distances(vec3 p, out vec4 row) {
  row = along_axis(p.z);
  vec2 value = field_at(p.xy, row.x);
  return vec2(max(row.y, least_web) - value.x, value.y);
}

// The stretch of a ray inside the cylinder that holds the field.
vec2 chamber_stretch(vec3 origin, vec3 ray) {
  float radius = 1.0 + grid.y, a = max(dot(ray.xy, ray.xy), 1e-10), b = dot(origin.xy, ray.xy);
  float root = sqrt(max(b * b - a * (dot(origin.xy, origin.xy) - radius * radius), 0.0));
  vec2 planes = (ends - origin.z) / (abs(ray.z) > 1e-7 ? ray.z : 1e-7);
  return vec2(max((-b - root) / a, min(planes.x, planes.y)), min((-b + root) / a, max(planes.x, planes.y)));
}

// From the corners of a tetrahedron, which takes the fewest samples.
vec3 normal_at(vec3 p, bool burning) {
  float h = 0.6 * grid.y, tall = 0.6 * max(grid.y, lattice.z);
  vec2 high = along_axis(p.z + tall).xy, low = along_axis(p.z - tall).xy;
  vec2 pick = burning ? vec2(-1.0, 0.0) : vec2(0.0, 1.0);
  vec4 value = vec4(dot(pick, field_at(p.xy + vec2(h, h), high.x)), dot(pick, field_at(p.xy - vec2(h, h), high.x)),
                    dot(pick, field_at(p.xy + vec2(h, -h), low.x)), dot(pick, field_at(p.xy - vec2(h, -h), low.x)));
  value -= pick.x * vec4(high.y, high.y, low.y, low.y);
  return normalize(vec3(dot(value, vec4(1, -1, 1, -1)) / h, dot(value, vec4(1, -1, -1, 1)) / h,
                        dot(value, vec4(1, 1, -1, -1)) / tall) + 1e-9);
}

vec3 shade_surface(vec3 p, vec3 ray, bool burning, float share) {
  vec3 normal = normal_at(p, burning);
  if (!burning)
    return inhibitor_colour * diffuse(normal) + 0.15 * highlight(normal, ray, 30.0);
  // The deeper under the cut, the less of the lamps reaches it.
  float sunk = max(-max(dot(removed[0], vec4(p, -1.0)), dot(removed[1], vec4(p, -1.0))), 0.0);
  float light = diffuse(normal) * (0.9 + 0.2 / (1.0 + 4.0 * sunk));
  vec3 tint = ramp(fire_ramp, share);
  vec3 lit = mix(tint * tint * vec3(0.58, 0.27, 0.2), tint, ease(0.35, 1.06, light));
  return mix(lit, propellant_colour * light, clamp(-share, 0.0, 1.0)) + 0.16 * highlight(normal, ray, 40.0);
}

vec3 shade_cut(vec2 inside, float web, float web_a_pixel, vec3 normal, float share) {
  vec3 face = cut_face(propellant_colour, normal);
  // Where the contours would crowd, every second one fades out first.
  float place = web / max(contour_pitch, 1e-9), spacing = contour_pitch / web_a_pixel;
  float pixels = abs(place - round(place)) * spacing;
  float legible = ease(2.5, 5.0, spacing * (2.0 - mod(round(place), 2.0))) * step(0.5, place);
  face *= 1.0 - vec3(0.3, 0.34, 0.4) * legible * (1.0 - ease(0.1, 1.0, pixels));
  float glow = 1.0 - ease(0.0, 0.07, -inside.x);
  return mix(face, mix(flame_colour, ramp(fire_ramp, share), 0.3), glow * glow * 0.75 * sqrt(fire) * step(0.0, share));
}

void main() {
  vec3 ray = normalize(position - eye), cut_normal;
  vec2 stretch = chamber_stretch(position, ray), gap = removed_stretch(position, ray, cut_normal);
  bool crosses_cut = gap.x < gap.y && gap.y > stretch.x && gap.x < stretch.y;
  if (!crosses_cut)
    gap = vec2(1e9);

  // The cut face is sampled before any branch, where derivatives are still defined.
  vec4 cut_row, row;
  vec2 at_cut = distances(position + clamp(gap.y, stretch.x, stretch.y) * ray, cut_row);
  float cut_web = max(cut_row.y, least_web) - at_cut.x;
  float web_a_pixel = max(length(vec2(dFdx(cut_web), dFdy(cut_web))), 1e-6);
  bool solid_cut = gap.y < stretch.y && max(at_cut.x, at_cut.y) < 0.0;

  // Steps are at least a growing share of a cell, so a grazing ray ends too.
  float t = stretch.x, before = t, least = 0.5 * grid.y;
  vec2 here = vec2(1.0), last = here;
  bool past_cut = false, hit = false;
  for (int i = 0; i < 200; i++) {
    if (!past_cut && max(before, stretch.x) >= gap.x) {
      past_cut = true;
      before = gap.y;
      last = at_cut;
      t = before + max(max(last.x, last.y), least);
    }
    if ((past_cut && solid_cut) || before >= stretch.y)
      break;
    t = min(t, past_cut ? stretch.y : min(stretch.y, gap.x));
    here = distances(position + t * ray, row);
    hit = max(here.x, here.y) < 0.0;
    if (hit)
      break;
    before = t;
    last = here;
    least *= 1.04;
    t += max(max(here.x, here.y), least);
  }
  if (!hit && !(past_cut && solid_cut))
    discard;

  // The ray enters the propellant where the later of the two distances passes zero.
  vec2 share = mix(vec2(0.0), last / max(last - here, 1e-9), greaterThan(last, vec2(0.0)));
  vec3 p = position + (hit ? mix(before, t, max(share.x, share.y)) : gap.y) * ray;
  colour = vec4(hit ? shade_surface(p, ray, share.x > share.y, row.z)
                    : shade_cut(at_cut, cut_web, web_a_pixel, cut_normal, cut_row.z), 1.0);
  gl_FragDepth = depth_of(p + (hit ? 0.01 : 0.0) * ray * float(share.x <= share.y));
}
