#include "pages/sketch.h"

#include "plot/hardware.h"

#include <glib/gi18n.h>

enum { MOST_HANDLES = 400 }; /* a plane; a traced drawing has more points than a hand could use */

static void add_grain_handles(BlSketch *sketch, const BlPart *grain) {
  size_t count = 0;
  g_autofree BlHandle *handles = bl_grain_handles(grain, sketch->z, &count);
  for (size_t i = 0; i < count; i++)
    if (handles[i].kind != BL_HANDLE_POINT || count <= MOST_HANDLES)
      g_array_append_val(sketch->handles[handles[i].plane], handles[i]);
}

/* A size that the user has set, as a line from `from` to the handle. Its value slides the handle by
 * `direction`. Positions are in the motor frame. */
static void add_size_handle(BlSketch *sketch, const BlPart *part, const char *name, BlPoint from,
                            BlPoint origin, BlPoint direction) {
  if (!part || !bl_part_has(part, name))
    return;
  double size = bl_part_number(part, name);
  origin.u -= sketch->head;
  from.u -= sketch->head;
  BlPoint at = {origin.u + size * direction.u, origin.v + size * direction.v};
  BlHandle handle = {BL_HANDLE_SLIDE,
                     BL_PLANE_SIDE,
                     bl_part_path(part, name),
                     bl_translate(bl_spec_param(bl_part_spec(part), name)->label),
                     BL_QUANTITY_LENGTH,
                     size,
                     .at = at,
                     .from = from,
                     .to = at,
                     .origin = origin,
                     .direction = direction};
  g_array_append_val(sketch->handles[BL_PLANE_SIDE], handle);
}

static void add_diameter_handle(BlSketch *sketch, const BlPart *part, const char *name, double z) {
  if (part)
    add_size_handle(sketch, part, name, (BlPoint){z, -bl_part_number(part, name) / 2}, (BlPoint){z, 0},
                    (BlPoint){0, 0.5});
}

static void add_case_handles(BlSketch *sketch, const BlPart *motor_case, const BlAssembly *assembly) {
  BlPoint corner = {0, -bl_assembly_radius(assembly)};
  add_diameter_handle(sketch, motor_case, "diameter", 0.25 * bl_assembly_length(assembly));
  add_size_handle(sketch, motor_case, "length", corner, corner, (BlPoint){1, 0});
}

static void add_nozzle_handles(BlSketch *sketch, const BlPart *nozzle, const GArray *rings) {
  if (rings->len == 0)
    return;
  const BlRing *all = (const BlRing *)rings->data, *throat = all;
  for (guint i = 1; i < rings->len; i++)
    throat = all[i].inner < throat->inner ? &all[i] : throat;
  add_diameter_handle(sketch, nozzle, "throat-diameter", throat->z);
  add_diameter_handle(sketch, nozzle, "exit-diameter", all[rings->len - 1].z);
}

static void include(BlSketch *sketch, BlPlane plane, BlSpot spot) {
  sketch->low[plane] = (BlSpot){fmin(sketch->low[plane].u, spot.u), fmin(sketch->low[plane].v, spot.v)};
  sketch->high[plane] = (BlSpot){fmax(sketch->high[plane].u, spot.u), fmax(sketch->high[plane].v, spot.v)};
}

static BlSpot spot_of(const BlSketch *sketch, BlPlane plane, BlPoint point) {
  return (BlSpot){point.u + (plane == BL_PLANE_SIDE ? sketch->head : 0), point.v};
}

BlPoint bl_sketch_point(const BlSketch *sketch, BlPlane plane, BlSpot spot) {
  return (BlPoint){spot.u - (plane == BL_PLANE_SIDE ? sketch->head : 0), spot.v};
}

static void set_extents(BlSketch *sketch, const BlHardware *hardware, double radius) {
  include(sketch, BL_PLANE_ACROSS, (BlSpot){-radius, -radius});
  include(sketch, BL_PLANE_ACROSS, (BlSpot){radius, radius});
  include(sketch, BL_PLANE_SIDE, (BlSpot){hardware->z_head, -hardware->radius});
  include(sketch, BL_PLANE_SIDE, (BlSpot){hardware->z_aft, hardware->radius});
  for (BlPlane plane = BL_PLANE_ACROSS; plane <= BL_PLANE_SIDE; plane++)
    for (guint i = 0; i < sketch->handles[plane]->len; i++)
      include(sketch, plane, spot_of(sketch, plane, g_array_index(sketch->handles[plane], BlHandle, i).at));
}

BlSketch bl_sketch(const BlMotor *motor, size_t index, const BlAssembly *assembly, double z) {
  const BlPart *grain = bl_part_child(motor, "grain", index);
  BlGrainFigures placed = bl_assembly_grain(assembly, MIN(index, bl_assembly_grain_count(assembly) - 1));
  BlSketch sketch = {
      placed.z_head, placed.z_aft - placed.z_head,
      .handles = {g_array_new(FALSE, FALSE, sizeof(BlHandle)), g_array_new(FALSE, FALSE, sizeof(BlHandle))}};
  sketch.z = isnan(z) ? sketch.length / 2 : CLAMP(z, 0, sketch.length);
  if (grain && !bl_part_child(grain, "mesh", 0) && bl_grain_check_shape(grain, NULL)) {
    sketch.z = bl_grain_handle_z(grain, isnan(z) ? z : sketch.z);
    for (BlPlane plane = BL_PLANE_ACROSS; plane <= BL_PLANE_SIDE; plane++)
      sketch.outlines[plane] = bl_grain_outline(grain, plane, sketch.z, NULL);
    add_grain_handles(&sketch, grain);
  }
  g_auto(BlHardware) hardware = bl_hardware(assembly, motor);
  add_nozzle_handles(&sketch, bl_part_child(motor, "nozzle", 0), hardware.nozzle);
  add_case_handles(&sketch, bl_part_child(motor, "case", 0), assembly);
  set_extents(&sketch, &hardware, bl_assembly_radius(assembly));
  return sketch;
}

void bl_sketch_clear(BlSketch *sketch) {
  for (BlPlane plane = BL_PLANE_ACROSS; plane <= BL_PLANE_SIDE; plane++) {
    g_clear_pointer(&sketch->outlines[plane], bl_outline_free);
    g_clear_pointer(&sketch->handles[plane], g_array_unref);
  }
  *sketch = (BlSketch){0};
}

static BlMark mark_of(const BlSketch *sketch, const BlHandle *handle, const BlUnitSet *units) {
  BlSpot at = spot_of(sketch, handle->plane, handle->at);
  BlMark mark = {at, at, at, .minor = handle->kind == BL_HANDLE_POINT};
  const BlUnit *length = units->of[BL_QUANTITY_LENGTH];
  if (mark.minor) {
    g_snprintf(mark.name, sizeof mark.name, _("Point %zu"), handle->row + 1);
    g_snprintf(mark.value, sizeof mark.value, "%s, %s", bl_value_rounded(handle->at.u, length, 4).text,
               bl_value_rounded(handle->at.v, length, 4).text);
    return mark;
  }
  mark.from = spot_of(sketch, handle->plane, handle->from);
  mark.to = spot_of(sketch, handle->plane, handle->to);
  g_strlcpy(mark.name, handle->label, sizeof mark.name);
  g_strlcpy(mark.value, bl_value_rounded(handle->value, units->of[handle->quantity], 4).text,
            sizeof mark.value);
  return mark;
}

GArray *bl_sketch_marks(const BlSketch *sketch, BlPlane plane, const BlUnitSet *units) {
  GArray *marks = g_array_new(FALSE, FALSE, sizeof(BlMark));
  for (guint i = 0; sketch->handles[plane] && i < sketch->handles[plane]->len; i++) {
    BlMark mark = mark_of(sketch, &g_array_index(sketch->handles[plane], BlHandle, i), units);
    g_array_append_val(marks, mark);
  }
  return marks;
}

bool bl_sketch_drag(const BlHandle *handle, BlMotor *motor, BlPoint to, double snap, BlError *error) {
  if (g_str_has_prefix(handle->path.text, "grain"))
    return bl_handle_drag(handle, motor, to, snap, error);
  const BlParam *param = NULL;
  BlPart *part = bl_motor_find(motor, handle->path.text, &param, error);
  BlPoint along = handle->direction;
  double size = ((to.u - handle->origin.u) * along.u + (to.v - handle->origin.v) * along.v) /
                (along.u * along.u + along.v * along.v);
  return part && bl_part_set_number(part, param->name, snap > 0 ? snap * round(size / snap) : size, error) &&
         bl_motor_check(motor, error);
}
