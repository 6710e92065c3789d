/* A motor's flow as the tables of a field. Rows are sorted, so their order does not depend on the ranks. */
#include "flow/motor.h"

#include "core/table.h"

typedef struct {
  double values[BL_FLOW_VALUE_COUNT];
  double outline[BL_FLOW_CORNERS][2];
} CellRow;

static int compare_points(const void *a, const void *b) {
  int along = bl_compare_doubles(a, b);
  return along ? along : bl_compare_doubles((const double *)a + 1, (const double *)b + 1);
}

static GArray *rows_new(size_t size) {
  return g_array_new(FALSE, FALSE, (guint)size);
}

/* Frees `own`. Each row starts with a point. */
static GArray *gather_sorted(GArray *own) {
  GArray *all = flow_gather(own);
  g_array_sort(all, compare_points);
  return all;
}

static void outline_2d(const FlowMotor *motor, const FlowCell *cell, double (*outline)[2]) {
  BlVec points[BL_FLOW_CORNERS];
  int count = flow_domain_outline(&motor->problem.domain, cell->place, points);
  for (int i = 0; i < BL_FLOW_CORNERS; i++) {
    outline[i][0] = points[MIN(i, count - 1)].x;
    outline[i][1] = points[MIN(i, count - 1)].y;
  }
}

static void outline_3d(const FlowMotor *motor, const FlowCell *cell, double (*outline)[2]) {
  double size = ldexp(1, -cell->place.level);
  const int *at = cell->place.at;
  for (int i = 0; i < 4; i++) {
    BlVec point =
        flow_motor_point(motor, (double[]){(at[0] + (i == 1 || i == 2)) * size, (at[1] + (i > 1)) * size, 0});
    outline[i][0] = point.x;
    outline[i][1] = flow_radius(point);
  }
  for (int i = 0; i < 2; i++)
    outline[BL_FLOW_OUTLINE_ANGLES / 2][i] =
        motor->sector.start + motor->sector.span * (at[2] + i) * size / motor->sector.spokes;
  outline[BL_FLOW_OUTLINE_SHARE / 2][0] = cell->fraction;
}

static CellRow describe_cell(const FlowMotor *motor, const FlowSolver *solver, int c) {
  const FlowCell *cell = &solver->mesh->cells[c];
  FlowState state = flow_solver_state(solver, c);
  BlVec velocity = flow_vector(state.of + FLOW_VELOCITY),
        outward = bl_vec_unit((BlVec){0, cell->centre.y, cell->centre.z});
  double density = flow_density(solver->fluid, state.of), speed = bl_vec_length(velocity);
  CellRow row = {{cell->centre.x, flow_radius(cell->centre), speed / flow_sound(solver->fluid, state.of),
                  state.of[FLOW_PRESSURE], state.of[FLOW_TEMPERATURE], sqrt(2 * state.of[FLOW_K] / 3),
                  density * state.of[FLOW_LOAD],
                  speed - bl_vec_length(bl_vec_add(velocity, flow_vector(state.of + FLOW_SLIP))), density,
                  velocity.x, bl_vec_dot(velocity, outward), bl_vec_cross(outward, velocity).x,
                  atan2(outward.z, outward.y), cell->place.level}};
  (solver->mesh->dimension == 3 ? outline_3d : outline_2d)(motor, cell, row.outline);
  return row;
}

static void add_cells(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field) {
  GArray *own = rows_new(sizeof(CellRow));
  for (int c = 0; c < solver->mesh->count; c++) {
    CellRow row = describe_cell(motor, solver, c);
    g_array_append_val(own, row);
  }
  g_autoptr(GArray) rows = gather_sorted(own);
  for (guint i = 0; i < rows->len; i++) {
    bl_flow_field_append(field, BL_FLOW_CELLS, g_array_index(rows, CellRow, i).values, 1);
    bl_flow_field_append(field, BL_FLOW_OUTLINES, g_array_index(rows, CellRow, i).outline[0], 1);
  }
}

static void add_gathered(BlFlowField *field, BlFlowTable table, GArray *own) {
  g_autoptr(GArray) rows = gather_sorted(own);
  bl_flow_field_append(field, table, (const double *)(void *)rows->data, rows->len);
}

static void add_wall(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field) {
  GArray *own = rows_new(sizeof(double[BL_FLOW_WALL_VALUE_COUNT]));
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    const FlowRim *rim = &solver->mesh->rims[r];
    const double row[] = {rim->centre.x,
                          flow_radius(rim->centre),
                          motor->copies * rim->area,
                          solver->rim_crossings[r].sides[0].of[FLOW_PRESSURE],
                          motor->flames[r].rate,
                          flow_particles_leaving(solver, r),
                          atan2(rim->centre.z, rim->centre.y)};
    if (!rim->mirror && rim->side != FLOW_SIDE_AFT)
      g_array_append_vals(own, row, 1);
  }
  add_gathered(field, BL_FLOW_WALL, own);
}

static void add_blocks(const FlowSolver *solver, BlFlowField *field) {
  const FlowMesh *mesh = solver->mesh;
  GArray *own = rows_new(sizeof(double[6]));
  for (const FlowFace *face = mesh->faces; face < mesh->faces + mesh->face_count; face++) {
    const FlowCell *cell = &mesh->cells[face->cells[1]];
    if (face->cells[1] >= mesh->count || cell->place.at[face->axis] % FLOW_BLOCK != 0)
      continue;
    BlVec centre = bl_vec_add(cell->centre, face->reach[1]);
    BlVec half = bl_vec_scale((BlVec){-face->normal.y, face->normal.x}, face->area / centre.y / 2);
    const double row[] = {centre.x - half.x, centre.y - half.y, 0, centre.x + half.x, centre.y + half.y, 0};
    g_array_append_vals(own, row, 1);
  }
  add_gathered(field, BL_FLOW_BLOCKS, own);
}

static void add_contour(const FlowChannel *channel, BlFlowField *field) {
  for (size_t i = 0; i < channel->chamber_count; i++)
    bl_flow_field_append(field, BL_FLOW_CONTOUR,
                         (double[]){channel->chamber[i].z, channel->chamber[i].radius}, 1);
  for (int i = channel->inlet_line; i <= channel->cells[0]; i++)
    bl_flow_field_append(field, BL_FLOW_CONTOUR, (double[]){channel->lines[i], channel->walls[i]}, 1);
}

static void add_surface(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field) {
  GArray *own = rows_new(sizeof(double[BL_FLOW_SURFACE_VALUE_COUNT]));
  for (int r = 0; r < solver->mesh->rim_count; r++) {
    BlVec points[BL_FLOW_CORNERS];
    FlowPlace place = solver->mesh->cells[solver->mesh->rims[r].cell].place;
    int count = motor->flames[r].grain >= 0
                    ? flow_domain_wall(&motor->problem.domain, place, points, BL_FLOW_CORNERS)
                    : 0;
    if (count < 3)
      continue;
    double row[] = {[BL_FLOW_SURFACE_PRESSURE] = solver->rim_crossings[r].sides[0].of[FLOW_PRESSURE],
                    motor->flames[r].rate};
    for (int i = 0; i < BL_FLOW_CORNERS; i++)
      flow_set_vector(row + (size_t)3 * i, points[MIN(i, count - 1)]);
    g_array_append_vals(own, row, 1);
  }
  add_gathered(field, BL_FLOW_SURFACE, own);
}

void flow_motor_describe(const FlowMotor *motor, const FlowSolver *solver, BlFlowField *field) {
  add_cells(motor, solver, field);
  add_wall(motor, solver, field);
  add_contour(&motor->channel, field);
  if (solver->mesh->dimension == 2) {
    add_blocks(solver, field);
    flow_motor_trace_2d(motor, solver, field);
    return;
  }
  bl_flow_field_append(field, BL_FLOW_SECTOR, (double[]){motor->sector.start, motor->sector.span}, 1);
  add_surface(motor, solver, field);
  flow_motor_trace_3d(motor, solver, field);
}
