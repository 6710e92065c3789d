// A soft shadow on the floor under the motor.
uniform vec4 shadow; // z of its two ends, how far it spreads, and its darkness

in vec3 position;
out vec4 colour;

void main() {
  float beyond = position.z - clamp(position.z, shadow.x, shadow.y);
  float share = ease(1.0, 0.0, length(vec2(position.x, beyond)) / shadow.z);
  colour = vec4(0.0, 0.0, 0.0, shadow.w * share * share);
}
