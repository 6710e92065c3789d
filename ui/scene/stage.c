#include "scene/stage.h"

#include "plot/flow-body.h"
#include "plot/flow-contour.h"

/* The eye's distance, in sizes of the motor. Zooming changes the lens, so the eye never enters the motor. */
#define DISTANCE 2.6
/* The share of the picture that a fitted motor fills. */
#define FILL_ACROSS 0.92
#define FILL_UP 0.8
/* A flow field fills less, and stands this many half heights above the middle, to clear its legend. */
#define FLOW_FILL_UP 0.75
#define FLOW_LIFT 0.18
/* The plume's length in exit radii, and the share of it that is fitted into the picture. */
#define PLUME_LENGTH 9
#define PLUME_FITTED 0.55

BlCamera bl_camera(BlView view) {
  static const double degrees[][2] = {[BL_VIEW_OBLIQUE] = {30, 20},
                                      [BL_VIEW_SIDE] = {0, 0},
                                      [BL_VIEW_HEAD] = {-90, 0},
                                      [BL_VIEW_AFT] = {90, 0}};
  return (BlCamera){degrees[view][0] * G_PI / 180, degrees[view][1] * G_PI / 180, 1, view};
}

static void aim(BlStage *stage, BlCamera camera, BlVec middle) {
  BlVec back = {-cos(camera.yaw) * cos(camera.pitch), sin(camera.pitch), sin(camera.yaw) * cos(camera.pitch)};
  stage->forward = bl_vec_scale(back, -1);
  stage->right = (BlVec){sin(camera.yaw), 0, cos(camera.yaw)};
  stage->up = bl_vec_cross(stage->right, stage->forward);
  stage->eye = bl_vec_step(bl_vec_step(middle, stage->length, camera.target), stage->distance, back);
}

/* Adds a circle about the axis to the bounds of what a lens of unit focal length sees. */
static BlBox with_circle(const BlStage *stage, BlBox seen, double z, double radius) {
  enum { POINTS = 16 };
  for (int i = 0; i < POINTS; i++) {
    double angle = 2 * G_PI * i / POINTS;
    BlVec sight = bl_vec_sub((BlVec){radius * cos(angle), radius * sin(angle), z}, stage->eye);
    double depth = bl_vec_dot(sight, stage->forward);
    seen = bl_box_with(
        seen, (BlVec){bl_vec_dot(sight, stage->right) / depth, bl_vec_dot(sight, stage->up) / depth});
  }
  return seen;
}

static BlBox seen_bounds(const BlStage *stage) {
  const BlHardware *hardware = &stage->hardware;
  BlBox seen = with_circle(stage, bl_box_empty(), hardware->z_head, hardware->radius);
  seen = with_circle(stage, seen, hardware->chamber_length, hardware->radius);
  seen = with_circle(stage, seen, hardware->z_aft, 1.2 * hardware->exit_radius);
  return with_circle(stage, seen, hardware->z_head + stage->length, 0);
}

/* Sets the focal length for a standard view, and returns the point that centres the motor in it. */
static BlVec fit(BlStage *stage, BlView view, double fill_up) {
  BlVec middle = {0, 0, stage->hardware.z_head + stage->length / 2};
  aim(stage, bl_camera(view), middle);
  BlBox seen = seen_bounds(stage);
  stage->focal = 2 * fmin(FILL_ACROSS * stage->aspect / (seen.high.x - seen.low.x),
                          fill_up / (seen.high.y - seen.low.y));
  if (view == BL_VIEW_OBLIQUE)
    middle.z += stage->distance * (seen.low.x + seen.high.x) / 2 / stage->right.z;
  return middle;
}

static void place_cut(BlStage *stage, const BlSceneLook *look) {
  double radius = stage->hardware.chamber_radius, length = stage->hardware.chamber_length;
  double position = CLAMP(look->cut_position, 0.001, 0.999);
  double toward = stage->forward.z > 0 ? -1 : 1, angle = G_PI * position;
  const BlHalfSpace first[] = {
      [BL_CUT_HALF] = {{-1, 0, 0}, (1 - 2 * position) * radius},
      [BL_CUT_QUARTER] = {{-1, 0, 0}, 0},
      [BL_CUT_ACROSS] = {{0, 0, toward}, toward * position * length},
      [BL_CUT_NONE] = {{-1, 0, 0}, 100 * stage->distance},
  };
  stage->cut = look->cut;
  stage->removed[0] = stage->removed[1] = first[look->cut];
  if (look->cut == BL_CUT_QUARTER)
    stage->removed[1].normal = (BlVec){cos(angle), sin(angle), 0};
}

static void set_camera(BlStage *stage, BlCamera camera, double fill_up) {
  const BlHardware *hardware = &stage->hardware;
  stage->length = hardware->z_aft - hardware->z_head +
                  fmin(PLUME_FITTED * stage->plume_length, 0.25 * hardware->chamber_length);
  stage->distance = DISTANCE * hypot(stage->length, 2 * hardware->radius);
  aim(stage, camera, fit(stage, camera.fitted, fill_up));
  stage->focal *= camera.zoom;
}

BlStage bl_stage(const BlAssembly *assembly, const BlMotor *motor, const BlSceneLook *look, double aspect) {
  BlStage stage = {bl_hardware(assembly, motor), .aspect = aspect};
  if (look->plume && look->show_case)
    stage.plume_length = PLUME_LENGTH * stage.hardware.exit_radius;
  set_camera(&stage, look->camera, FILL_UP);
  place_cut(&stage, look);
  return stage;
}

BlStage bl_stage_of_flow(const BlFlowField *field, BlCamera camera, double aspect) {
  BlHalfSpace near = {{bl_flow_eye_side(camera.yaw), 0, 0}, 0};
  BlStage stage = {bl_flow_hardware(field), .aspect = aspect, .cut = BL_CUT_HALF, .removed = {near, near}};
  set_camera(&stage, bl_camera(camera.fitted), FLOW_FILL_UP);
  BlBox seen = seen_bounds(&stage);
  double rise = (seen.low.y + seen.high.y) / 2 - FLOW_LIFT / stage.focal;
  set_camera(&stage, camera, FLOW_FILL_UP);
  stage.eye = bl_vec_step(stage.eye, rise * stage.distance, stage.up);
  return stage;
}

void bl_stage_clear(BlStage *stage) {
  bl_hardware_clear(&stage->hardware);
}

static double height_in(BlHalfSpace space, BlVec point) {
  return bl_vec_dot(space.normal, point) - space.offset;
}

bool bl_stage_removes(const BlStage *stage, BlVec point) {
  return height_in(stage->removed[0], point) > 0 && height_in(stage->removed[1], point) > 0;
}

/* The target also slides along the line of sight to stay near the axis, so that orbiting turns about the part
 * in view. */
void bl_stage_pan(const BlStage *stage, BlCamera *camera, double x, double y) {
  double scale = stage->distance / (stage->focal * stage->length);
  BlVec target = bl_vec_step(bl_vec_step(camera->target, -x * scale, stage->right), -y * scale, stage->up);
  BlVec across = {stage->forward.x, stage->forward.y, 0};
  if (bl_vec_length(across) > 0.3)
    target = bl_vec_step(target, -bl_vec_dot(target, across) / bl_vec_dot(across, across), stage->forward);
  double reach = fmax(0.6, 1.2 * stage->hardware.radius / stage->length);
  camera->target = bl_vec_scale(target, reach / fmax(bl_vec_length(target), reach));
}

/* How far along a ray from a point in the cut-away part it leaves that part; INFINITY if it never does. */
static double distance_to_cut(const BlStage *stage, BlVec point, BlVec direction) {
  double distance = INFINITY;
  for (int i = 0; i < 2; i++) {
    double approach = -bl_vec_dot(stage->removed[i].normal, direction);
    if (approach > 0)
      distance = fmin(distance, height_in(stage->removed[i], point) / approach);
  }
  return distance;
}

/* A pick meets only the facets that face it. So a ray that starts inside propellant shows itself on the way
 * back, where it meets the facet by which it left. */
static bool pick_from_gas(const BlAssembly *assembly, BlVec start, BlVec direction, size_t *facet) {
  BlVec point, back;
  size_t left_by;
  if (!bl_assembly_pick(assembly, start, direction, facet, &point))
    return false;
  point = bl_vec_step(point, 1e-6 * bl_assembly_radius(assembly), direction);
  return !bl_assembly_pick(assembly, point, bl_vec_scale(direction, -1), &left_by, &back) ||
         bl_vec_distance(back, point) > bl_vec_distance(start, point);
}

bool bl_stage_pick(const BlStage *stage, const BlAssembly *assembly, double x, double y, size_t *facet) {
  BlVec direction = bl_vec_unit(
      bl_vec_step(bl_vec_step(stage->forward, x / stage->focal, stage->right), y / stage->focal, stage->up));
  BlVec point;
  if (!bl_assembly_pick(assembly, stage->eye, direction, facet, &point))
    return false;
  if (!bl_stage_removes(stage, point))
    return true;
  double distance = distance_to_cut(stage, point, direction);
  return isfinite(distance) &&
         pick_from_gas(assembly, bl_vec_step(point, distance, direction), direction, facet);
}
