/* The channel's grid, turned round the axis. */
#include "flow/motor.h"

static BlVec turned(const FlowSector *sector, BlVec flat, double spoke) {
  double angle = sector->start + sector->span * spoke / sector->spokes;
  return (BlVec){flat.x, flat.y * cos(angle), flat.y * sin(angle)};
}

/* The nodes stand a little outside their circles, so that each polygon has its circle's area: above all, the
 * throat's. */
BlVec *flow_motor_turn_nodes(const FlowMotor *motor) {
  const FlowSector *sector = &motor->sector;
  size_t flat = ((size_t)motor->channel.cells[0] + 1) * ((size_t)motor->channel.cells[1] + 1);
  double step = sector->span / sector->spokes, widening = sqrt(step / sin(step));
  BlVec *nodes = g_new(BlVec, flat * ((size_t)sector->spokes + 1)), *node = nodes;
  for (const BlVec *at = motor->channel.nodes; at < motor->channel.nodes + flat; at++)
    for (int spoke = 0; spoke <= sector->spokes; spoke++)
      *node++ =
          turned(sector, (BlVec){at->x, at->y * widening}, sector->whole ? spoke % sector->spokes : spoke);
  return nodes;
}

BlVec flow_motor_point(const FlowMotor *motor, const double *index) {
  FlowDomain flat = {2, .cells = {motor->channel.cells[0], motor->channel.cells[1], 1}, motor->channel.nodes};
  double spoke = motor->sector.whole && index[2] == motor->sector.spokes ? 0 : index[2];
  return turned(&motor->sector, flow_domain_point(&flat, (double[]){index[0], index[1], 0}), spoke);
}
