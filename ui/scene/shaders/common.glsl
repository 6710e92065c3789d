#version 330 core
// Put before every shader. Lengths are in radii of the motor, in its own frame.

uniform vec3 eye, eye_right, eye_up, eye_forward;
uniform vec4 lens;        // focal lengths in x and y, and the shift of this pass
uniform vec2 depth_range; // nearest and farthest
uniform vec4 removed[2];  // the points with dot(xyz, p) > w for both are cut away
uniform vec3 lattice;     // z to the coordinate of `axial`: factor and offset; and the pitch
uniform sampler1D axial;  // the field's coordinate, burnt web, and shares of the two ramps
uniform vec3 fire_ramp[6], cool_ramp[6];
uniform float fire;
uniform vec3 propellant_colour;

const vec3 flame_colour = vec3(1.0, 0.47, 0.12);

// smoothstep(), but the edges may come in either order.
float ease(float from, float to, float x) {
  float share = clamp((x - from) / (to - from), 0.0, 1.0);
  return share * share * (3.0 - 2.0 * share);
}

// Flips y, so that rows are read back from the top.
vec4 project(vec3 p) {
  vec3 sight = p - eye;
  float depth = dot(sight, eye_forward), near = depth_range.x, far = depth_range.y;
  return vec4(lens.xy * vec2(dot(sight, eye_right), -dot(sight, eye_up)) + lens.zw * depth,
              (depth * (far + near) - 2.0 * far * near) / (far - near), depth);
}

float depth_of(vec3 p) {
  vec4 clip = project(p);
  return 0.5 + 0.5 * clip.z / clip.w;
}

vec4 along_axis(float z) {
  return textureLod(axial, z * lattice.x + lattice.y, 0.0);
}

bool is_removed(vec3 p) {
  return dot(removed[0].xyz, p) > removed[0].w && dot(removed[1].xyz, p) > removed[1].w;
}

// The stretch of a ray that is cut away, and the normal of the face by which it leaves.
vec2 removed_stretch(vec3 origin, vec3 ray, out vec3 normal) {
  vec2 height = vec2(dot(removed[0], vec4(origin, -1.0)), dot(removed[1], vec4(origin, -1.0)));
  vec2 climb = vec2(dot(removed[0].xyz, ray), dot(removed[1].xyz, ray));
  bvec2 rising = greaterThan(climb, vec2(0.0));
  vec2 crossing = height / max(abs(climb), 1e-7);
  vec2 enter = mix(vec2(-1e9), -crossing, rising), leave = mix(crossing, vec2(1e9), rising);
  normal = leave.x < leave.y ? removed[0].xyz : removed[1].xyz;
  return vec2(max(enter.x, enter.y), min(leave.x, leave.y));
}

vec3 ramp(vec3 stops[6], float share) {
  float place = 5.0 * share;
  vec3 colour = mix(stops[0], stops[1], clamp(place, 0.0, 1.0));
  colour = mix(colour, stops[2], clamp(place - 1.0, 0.0, 1.0));
  colour = mix(colour, stops[3], clamp(place - 2.0, 0.0, 1.0));
  colour = mix(colour, stops[4], clamp(place - 3.0, 0.0, 1.0));
  return mix(colour, stops[5], clamp(place - 4.0, 0.0, 1.0));
}

// The lamps move with the eye: a key above and to the left, and a fill to the right.
vec3 key_light() {
  return -0.38 * eye_right + 0.66 * eye_up - 0.648 * eye_forward;
}

float diffuse(vec3 normal) {
  vec3 fill = 0.8 * eye_right - 0.2 * eye_up - 0.566 * eye_forward;
  float key = clamp(0.25 + 0.75 * dot(normal, key_light()), 0.0, 1.0);
  return 0.3 + 0.66 * key + 0.24 * max(dot(normal, fill), 0.0);
}

// Schlick's approximation to a power of the cosine, which is far cheaper in software.
float highlight(vec3 normal, vec3 ray, float sharpness) {
  float cosine = max(dot(normal, normalize(key_light() - ray)), 0.0);
  return cosine / (sharpness - sharpness * cosine + cosine);
}

vec3 cut_face(vec3 colour, vec3 normal) {
  return colour * (0.55 + 0.5 * diffuse(normal));
}
