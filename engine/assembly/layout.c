/* Where each grain goes. */
#include "assembly/private.h"
#include "core/i18n.h"

static bool is_cast(const BlGrain *grain) {
  return grain->mesh && !bl_part_chose(grain->mesh, "role", "propellant");
}

static void move(BlGrain *grain, double along) {
  bl_frame_move(&grain->frame, (BlVec){0, 0, along});
  grain->head += along;
  grain->aft += along;
}

/* Sets the grain's ends from `from` and `to`, or else from the span given. */
static void set_ends(BlGrain *grain, double head, double aft) {
  double from = bl_frame_z_of(&grain->frame, bl_part_number(grain->mesh, "from"));
  double to = bl_frame_z_of(&grain->frame, bl_part_number(grain->mesh, "to"));
  bool rising = bl_frame_z_of(&grain->frame, 1) > bl_frame_z_of(&grain->frame, 0);
  double first = rising ? from : to, last = rising ? to : from;
  grain->head = isnan(first) ? head : is_cast(grain) ? first : MAX(first, head);
  grain->aft = isnan(last) ? aft : is_cast(grain) ? last : MIN(last, aft);
}

static double mesh_radius(const BlGrain *grain) {
  double most = 0;
  for (size_t i = 0; i < grain->surface->points->len; i++)
    most = MAX(most, bl_vec_radius(bl_frame_to_motor(&grain->frame, bl_surface_point(grain->surface, i))));
  return most;
}

/* Takes `shared` if it is not NULL and the grain's own settings allow; says whether it did. */
static bool choose_frame(BlGrain *grain, const BlFrame *shared) {
  BlVec axis;
  bool shares = shared && bl_part_number(grain->mesh, "centre") == 0 &&
                (!bl_mesh_part_axis(grain->mesh, &axis) || bl_vec_dot(axis, shared->axis) > 0.999);
  grain->frame = shares ? *shared : bl_frame_of_part(grain->mesh, grain->surface);
  grain->frame.scale = bl_mesh_part_scale(grain->mesh);
  BlBox bounds = bl_frame_bounds(&grain->frame, grain->surface);
  if (bl_part_number(grain->mesh, "flip") != 0)
    bl_frame_flip(&grain->frame, (bounds.low.z + bounds.high.z) / 2);
  set_ends(grain, bounds.low.z, bounds.high.z);
  if (!is_cast(grain))
    grain->radius = mesh_radius(grain);
  return shares;
}

static bool repeats_a_mesh(const BlAssembly *assembly, const BlGrain *grain) {
  for (const BlGrain *other = assembly->grains; other < grain; other++)
    if (other->mesh && bl_mesh_hash(bl_part_mesh(other->mesh)) == bl_mesh_hash(bl_part_mesh(grain->mesh)) &&
        bl_part_number(other->mesh, "slide") == bl_part_number(grain->mesh, "slide") &&
        other->aft - other->head == grain->aft - grain->head && !is_cast(grain))
      return true;
  return false;
}

/* Bonded meshes that are drawn one inside or against the other keep their places. */
static bool fits_previous(const BlGrain *grain) {
  const BlGrain *before = grain - 1;
  double slack = 1e-3 * before->radius;
  bool follows = fabs(grain->head - before->aft) < slack;
  bool nested = fabs(grain->radius - before->radius) > 0.02 * before->radius && grain->head < before->aft &&
                grain->aft > before->head;
  return follows || nested || (grain->head > before->head + slack && grain->head < before->aft);
}

/* Says whether the mesh has a place of its own, instead of following the grain before it. */
static bool place_mesh(const BlAssembly *assembly, BlGrain *grain) {
  const BlChamber *chamber = &assembly->chamber;
  bool has_gap = bl_part_has(grain->part, "gap");
  if (!chamber->meshed) {
    bool bonded = grain > assembly->grains && grain[-1].mesh && bl_part_number(grain->part, "bonded") != 0;
    if (bonded && choose_frame(grain, &grain[-1].frame) && fits_previous(grain))
      return true;
    choose_frame(grain, NULL);
    return false;
  }
  double length = chamber->nozzle.found ? chamber->nozzle.inlet_z : bl_profile_end(chamber->profile)->z;
  if (!choose_frame(grain, &chamber->frame))
    move(grain, (length - grain->head - grain->aft) / 2);
  if (has_gap || repeats_a_mesh(assembly, grain))
    return false;
  /* What is cast fills the case wherever the core is slid to. */
  double slide = bl_part_number(grain->mesh, "slide");
  if (is_cast(grain))
    set_ends(grain, -slide, length - slide);
  return true;
}

static bool place_grain(BlAssembly *assembly, BlGrain *grain, double *end, const BlJob *job, BlError *error) {
  grain->mesh = bl_part_child(grain->part, "mesh", 0);
  grain->frame = (BlFrame){1, {0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  grain->radius = bl_part_has(grain->part, "diameter") ? bl_part_number(grain->part, "diameter") / 2 : 0;
  grain->aft = grain->mesh ? 0 : bl_part_number(grain->part, "length");
  if (grain->mesh) {
    grain->surface = bl_mesh_part_surface(grain->mesh, !bl_part_chose(grain->mesh, "role", "surface"),
                                          assembly->alerts, job, error);
    if (!grain->surface)
      return false;
  }
  if (!grain->mesh || !place_mesh(assembly, grain))
    move(grain,
         *end + (bl_part_has(grain->part, "gap") ? bl_part_number(grain->part, "gap") : 0) - grain->head);
  if (grain->mesh)
    move(grain, bl_part_number(grain->mesh, "slide"));
  if (grain->aft <= grain->head)
    return bl_part_fail(grain->mesh, bl_part_has(grain->mesh, "to") ? "to" : "from", error,
                        _("“from” and “to” leave no propellant"));
  *end = MAX(*end, grain->aft);
  return true;
}

static bool check_scale(const BlGrain *grain, BlError *error) {
  double length = grain->aft - grain->head, width = 2 * grain->radius;
  if (grain->mesh && (length > 100 || width > 10 || MAX(length, width) < 1e-3))
    return bl_part_fail(
        grain->mesh, "unit", error,
        _("this makes the grain %s long, and the limits are 1 mm to 100 m long and 10 m across; "
          "is the unit right?"),
        bl_value_metric(length, BL_QUANTITY_LENGTH).text);
  return true;
}

static bool check_fit(const BlAssembly *assembly, const BlGrain *grain, BlError *error) {
  const BlChamber *chamber = &assembly->chamber;
  double length = bl_profile_end(chamber->profile)->z,
         radius = bl_profile_whole(chamber->profile).most_radius;
  if (!grain->mesh && grain->aft > length * (1 + 1e-5))
    return bl_part_fail(grain->part, "length", error, _("the grain ends at %s, and the case is only %s long"),
                        bl_value_metric(grain->aft, BL_QUANTITY_LENGTH).text,
                        bl_value_metric(length, BL_QUANTITY_LENGTH).text);
  if (!grain->mesh && grain->radius > radius * (chamber->meshed ? 1.02 : 1 + 1e-9))
    return bl_part_fail(grain->part, "diameter", error,
                        _("the grain is wider than the case, which is %s across"),
                        bl_value_metric(2 * radius, BL_QUANTITY_LENGTH).text);
  return true;
}

static bool size_chamber(BlAssembly *assembly, const BlPart *motor_case, double length, BlError *error) {
  double radius = 0;
  bool sized = motor_case && (bl_part_has(motor_case, "diameter") || bl_part_has(motor_case, "profile"));
  for (BlGrain *grain = assembly->grains; grain < assembly->grains + assembly->grain_count; grain++) {
    if (grain->radius == 0 && !sized)
      return bl_part_fail(grain->part, "diameter", error,
                          _("a value is needed, since there is no case to cast the propellant in"));
    radius = MAX(radius, grain->radius);
  }
  return bl_chamber_from_sizes(&assembly->chamber, motor_case, radius, length, error);
}

bool bl_assembly_lay_out(BlAssembly *assembly, const BlMotor *motor, const BlJob *job, BlError *error) {
  const BlPart *motor_case = bl_part_child(motor, "case", 0);
  if (bl_part_child(motor_case, "mesh", 0) &&
      !bl_chamber_from_mesh(&assembly->chamber, motor, assembly->alerts, job, error))
    return false;
  double end = 0;
  for (size_t i = 0; i < assembly->grain_count; i++) {
    assembly->grains[i].part = bl_part_child(motor, "grain", i);
    if (!place_grain(assembly, &assembly->grains[i], &end, job, error) ||
        !check_scale(&assembly->grains[i], error))
      return false;
  }
  if (end <= 0)
    return bl_part_fail(assembly->grains[0].part, NULL, error, _("the grain lies wholly ahead of the case"));
  if (!assembly->chamber.meshed && !size_chamber(assembly, motor_case, end, error))
    return false;
  for (size_t i = 0; i < assembly->grain_count; i++)
    if (!check_fit(assembly, &assembly->grains[i], error))
      return false;
  return true;
}
