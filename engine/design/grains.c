/* Tools that change every grain. */
#include <burnline/design.h>

#include "core/i18n.h"
#include "shapes/edit.h"

enum { DIGITS = 12 };

static bool on_copy_first(BlMotor *motor, BlEdit *edit, const void *data, BlError *error) {
  BlMotor *trial = bl_part_copy(motor);
  bool valid = edit(trial, data, error) && bl_motor_check(trial, error);
  bl_part_free(trial);
  return valid && edit(motor, data, error);
}

static double grain_length(const BlBatesSpace *space, size_t count) {
  return (space->length - (count - 1.0) * space->gap) / count;
}

/* How far the last burn area is from the first, which it equals at a length of (3 D + d) / 2. A grain shorter
 * than D - d burns out lengthwise instead, and ends with its faces alone. */
static double imbalance(const BlBatesSpace *space, size_t count) {
  double outer = space->diameter, bore = space->bore_diameter, length = grain_length(space, count);
  double web = fmin(outer - bore, length) / 2, last_bore = bore + 2 * web;
  double first = bore * length + (outer * outer - bore * bore) / 2;
  double last = last_bore * (length - 2 * web) + (outer * outer - last_bore * last_bore) / 2;
  return fabs(log(last / first));
}

static bool fill_with_bates(BlMotor *motor, const void *data, BlError *error) {
  const BlBatesSpace *space = data;
  size_t count = 1;
  while (grain_length(space, count + 1) > space->diameter - space->bore_diameter &&
         imbalance(space, count + 1) < imbalance(space, count) &&
         count <= bl_spec_child(bl_motor_spec(), "grain")->max)
    count++;
  const BlPart *own = bl_part_child(bl_part_child(motor, "grain", 0), "propellant", 0);
  size_t old = bl_part_count(motor, "grain");
  for (size_t i = 0; i < count; i++) {
    BlPart *grain = bl_part_add(motor, "grain");
    if (own)
      bl_part_insert(grain, bl_part_copy(own), 0);
    if (!bl_part_set_number(grain, "diameter", space->diameter, error) ||
        !bl_part_set_number(grain, "length", floor(grain_length(space, count) * 1e6 + 1e-6) / 1e6, error) ||
        !bl_part_set_number(bl_part_add(grain, "tube"), "bore-diameter", space->bore_diameter, error) ||
        (i > 0 && space->gap > 0 && !bl_part_set_number(grain, "gap", space->gap, error)))
      return false;
  }
  while (old-- > 0)
    bl_part_free(bl_part_detach(bl_part_child(motor, "grain", 0)));
  return true;
}

bool bl_design_neutral_bates(BlMotor *motor, const BlBatesSpace *space, BlError *error) {
  BlBatesSpace full = *space;
  if (isnan(full.bore_diameter))
    full.bore_diameter = bl_tidy(full.diameter / 3, 3);
  if (!(full.diameter > 0 && full.length > 0 && full.gap >= 0))
    return bl_fail(error, BL_ERROR_INPUT,
                   _("give the diameter and length to fill, and a gap of zero or more"));
  if (!(full.bore_diameter > 0 && full.bore_diameter < full.diameter))
    return bl_fail(error, BL_ERROR_INPUT, _("the bore must be more than zero, and narrower than the grains"));
  const BlPart *motor_case = bl_part_child(motor, "case", 0);
  if (motor_case && (full.diameter > bl_part_number(motor_case, "diameter") * (1 + 1e-9) ||
                     full.length > bl_part_number(motor_case, "length") * (1 + 1e-9)))
    return bl_part_fail(motor_case, NULL, error, _("it is smaller than the space to fill; change it first"));
  return on_copy_first(motor, fill_with_bates, &full, error);
}

typedef struct {
  double diameter;
  bool scale_ports;
} Resize;

static bool resize_grain(BlPart *grain, const Resize *resize, BlError *error) {
  if (bl_part_child(grain, "mesh", 0))
    return bl_part_fail(grain, NULL, error, _("a mesh has its own diameter, which only its file can change"));
  return (!resize->scale_ports ||
          bl_grain_scale_across(grain, resize->diameter / bl_part_number(grain, "diameter"), error)) &&
         bl_part_set_number(grain, "diameter", resize->diameter, error) && bl_grain_check_shape(grain, error);
}

static bool resize_all(BlMotor *motor, const void *data, BlError *error) {
  const Resize *resize = data;
  BlPart *grain, *motor_case = bl_part_child(motor, "case", 0);
  double widest = 0;
  for (size_t i = 0; (grain = bl_part_child(motor, "grain", i)); i++) {
    widest = fmax(widest, bl_part_number(grain, "diameter"));
    if (!resize_grain(grain, resize, error))
      return false;
  }
  if (bl_part_child(motor_case, "mesh", 0) || (motor_case && bl_part_has(motor_case, "profile")))
    return bl_part_fail(motor_case, NULL, error,
                        _("its mesh or profile sets its diameter; change that first"));
  return !motor_case || !bl_part_has(motor_case, "diameter") ||
         bl_part_set_number(
             motor_case, "diameter",
             bl_tidy(bl_part_number(motor_case, "diameter") - widest + resize->diameter, DIGITS), error);
}

bool bl_design_set_diameter(BlMotor *motor, double diameter, bool scale_ports, BlError *error) {
  if (!(diameter > 0))
    return bl_fail(error, BL_ERROR_INPUT, _("the diameter must be more than zero"));
  return on_copy_first(motor, resize_all, &(Resize){diameter, scale_ports}, error);
}
