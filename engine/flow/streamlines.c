/* Streamlines are contours of the gas that flows between the axis and a point. On the coarsest grid's lines,
 * which every level shares, that is a sum of the faces' own fluxes. */
#include "flow/motor.h"

enum { RINGS = 64, TUBES = 12 };

typedef struct {
  const FlowMotor *motor;
  double (*flows)[RINGS + 1]; /* of each line */
  BlFlowField *field;
} Tracing;

static BlVec node_at(const FlowChannel *channel, int line, int ring) {
  BlVec outer = channel->nodes[line * (channel->cells[1] + 1) + channel->cells[1]];
  return (BlVec){outer.x, outer.y * ring / RINGS};
}

static void add_opening(const Tracing *tracing, int line, double radius, double area, double flux) {
  double low = radius - area / radius / 2;
  for (int ring = 0; ring <= RINGS; ring++) {
    double r = fmax(node_at(&tracing->motor->channel, line, ring).y, low);
    tracing->flows[line][ring] += flux * fmin((r * r - low * low) / 2, area);
  }
}

static void sum_flows(const Tracing *tracing, const FlowSolver *solver) {
  const FlowMesh *mesh = solver->mesh;
  int last = tracing->motor->channel.cells[0];
  for (int f = 0; f < mesh->face_count; f++) {
    const FlowFace *face = &mesh->faces[f];
    const FlowCell *cell = &mesh->cells[face->cells[1]];
    if (face->cells[1] < mesh->count && flow_cell_slab(cell) != flow_cell_slab(&mesh->cells[face->cells[0]]))
      add_opening(tracing, flow_cell_slab(cell), cell->centre.y + face->reach[1].y, face->area,
                  solver->crossings[f].flux.of[FLOW_MASS]);
  }
  for (int r = 0; r < mesh->rim_count; r++)
    if (mesh->rims[r].side == FLOW_SIDE_AFT)
      add_opening(tracing, last, mesh->rims[r].centre.y, mesh->rims[r].area,
                  solver->rim_crossings[r].flux.of[FLOW_MASS]);
  flow_sum_all(tracing->flows[0], (size_t)(last + 1) * (RINGS + 1));
}

static bool in_gas(const Tracing *tracing, BlVec point) {
  return tracing->motor->problem.domain.solid(tracing->motor, NULL, point) < 0;
}

/* As much of a piece as lies in the gas. */
static void add_piece(const Tracing *tracing, BlVec a, BlVec b) {
  BlVec from = in_gas(tracing, a) ? a : b, inside = from, to = in_gas(tracing, a) ? b : a;
  for (int i = 0; i < 8 && !in_gas(tracing, to); i++) {
    BlVec middle = bl_vec_mix(inside, to, 0.5);
    *(in_gas(tracing, middle) ? &inside : &to) = middle;
  }
  if (in_gas(tracing, from))
    bl_flow_field_append(tracing->field, BL_FLOW_STREAMLINES, (double[]){from.x, from.y, 0, to.x, to.y, 0},
                         1);
}

static void cross_square(const Tracing *tracing, int line, int ring, double level) {
  static const int steps[][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
  BlVec found[4];
  int count = 0;
  for (int i = 0; i < 4; i++) {
    const int from[] = {line + steps[i][0], ring + steps[i][1]},
              to[] = {line + steps[i + 1][0], ring + steps[i + 1][1]};
    double a = tracing->flows[from[0]][from[1]] - level, b = tracing->flows[to[0]][to[1]] - level;
    if ((a < 0) != (b < 0))
      found[count++] = bl_vec_mix(node_at(&tracing->motor->channel, from[0], from[1]),
                                  node_at(&tracing->motor->channel, to[0], to[1]), a / (a - b));
  }
  for (int i = 0; i + 1 < count; i += 2)
    add_piece(tracing, found[i], found[i + 1]);
}

static void trace_level(const Tracing *tracing, int from, int to, double level) {
  /* Behind a closed line, as at an end burner's face, all the contours would crowd into one slab. */
  for (int line = from; line < to; line++)
    for (int ring = 0; ring < RINGS && tracing->flows[line][RINGS] != 0; ring++)
      cross_square(tracing, line, ring, level);
}

/* How much more than a line's whole flow passes inside some radius: the strength of an eddy at the wall. */
static double eddy_flow(const Tracing *tracing, int line) {
  double most = 0;
  for (int ring = 0; ring < RINGS; ring++)
    most = fmax(most, tracing->flows[line][ring] - tracing->flows[line][RINGS]);
  return most;
}

/* Eddies carry too little to cross an even level, so each gets two of its own. */
static void trace_eddies(const Tracing *tracing, int lines, double total) {
  for (int from = 1, to = 1; from < lines; from = ++to) {
    int eye = from;
    for (; to < lines && eddy_flow(tracing, to) > 1e-4 * total; to++)
      eye = eddy_flow(tracing, to) > eddy_flow(tracing, eye) ? to : eye;
    for (int i = 1; to > from && i <= 2; i++)
      trace_level(tracing, from - 1, to, tracing->flows[eye][RINGS] + eddy_flow(tracing, eye) * i / 3);
  }
}

void flow_motor_trace_2d(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field) {
  int lines = motor->channel.cells[0];
  Tracing tracing = {motor, g_malloc0_n((size_t)lines + 1, sizeof *tracing.flows), field};
  sum_flows(&tracing, solver);
  double total = tracing.flows[lines][RINGS];
  for (int i = 0; i < TUBES; i++)
    trace_level(&tracing, 0, lines, total * (i + 0.5) / TUBES);
  trace_eddies(&tracing, lines, total);
  g_free(tracing.flows);
}
