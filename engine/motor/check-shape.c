/* Comparisons between the values of a built-in shape. Whether its outlines close is found in making them. */
#include "motor/spec-shapes.h"

/* `factor` times a value must stay below another: one of the same part, or with "/" one of the grain. */
typedef struct {
  const char *part; /* NULL for any part that has the value */
  const char *name;
  double factor;
  const char *bound;
  bool may_equal;
} Limit;

static const Limit limits[] = {
    {NULL, "bore-diameter", 1, "/diameter"},
    {NULL, "position", 1, "/length", true},
    {NULL, "from", 1, "/length"},
    {NULL, "from", 1, "to"},
    {NULL, "to", 1, "/length", true},
    {"finocyl", "tip-radius", 2, "fin-width", true},
    {"fins", "tip-radius", 2, "fin-width", true},
    {"star", "inner-diameter", 1, "outer-diameter"},
    {"star", "inner-diameter", 1, "/diameter"},
    {"star", "fillet-radius", 2, "outer-diameter"},
    {"wagon-wheel", "outer-diameter", 1, "/diameter"},
    {"wagon-wheel", "inner-diameter", 1, "outer-diameter"},
    {"x-core", "slot-width", 1, "/diameter"},
    {"c-slot", "offset", 2, "/diameter"},
    {"c-slot", "slot-width", 1, "/diameter"},
    {"d-slot", "offset", 2, "/diameter"},
    {"d-slot", "offset", -2, "/diameter"},
    {"rod-and-tube", "rod-diameter", 1, "bore-diameter"},
    {"rod-and-tube", "support-diameter", 1, "rod-diameter"},
    {"dogbone", "slot-width", 1, "bulb-diameter", true},
    {"dogbone", "bulb-diameter", 2, "outer-diameter", true},
    {"anchor", "slot-width", 4, "outer-diameter"},
    {"perforated", "hole-diameter", 1, "/diameter"},
    {"perforated", "ring-diameter", 1, "/diameter"},
    {"cone", "head-diameter", 1, "/diameter", true},
    {"cone", "aft-diameter", 1, "/diameter", true},
    {"groove", "tip-radius", 2, "width", true},
    {"countersink", "inner-diameter", 1, "outer-diameter", true},
    {"countersink", "depth", 1, "/length"},
    {"void", "diameter", 1, "/diameter"},
};

static bool check_limit(const Limit *limit, const BlPart *part, const BlPart *grain, BlError *error) {
  const BlPart *owner = limit->bound[0] == '/' ? grain : part;
  const char *bound_name = limit->bound + (owner == grain);
  double bound = bl_part_number(owner, bound_name), value = limit->factor * bl_part_number(part, limit->name);
  /* A value typed in another unit than its bound may equal it but for rounding. */
  if (!(limit->may_equal ? value > bound * (1 + 1e-12) : value >= bound))
    return true;
  BlValueText text = bl_value_metric(bound / limit->factor, BL_QUANTITY_LENGTH);
  BlPath path = bl_part_path(owner, bound_name);
  if (limit->factor < 0)
    return bl_part_fail(part, limit->name, error, _("must be more than %s, because of %s"), text.text,
                        path.text);
  if (limit->may_equal)
    return bl_part_fail(part, limit->name, error, _("can be at most %s, because of %s"), text.text,
                        path.text);
  return bl_part_fail(part, limit->name, error, _("must be less than %s, because of %s"), text.text,
                      path.text);
}

static bool check_star(const BlPart *star, BlError *error) {
  if (bl_part_has(star, "inner-diameter") == bl_part_has(star, "point-angle"))
    return bl_part_fail(star, "inner-diameter", error, _("give either this or the point angle"));
  return true;
}

static bool check_finocyl(const BlPart *finocyl, BlError *error) {
  const char *extent = bl_part_has(finocyl, "from") ? "from" : bl_part_has(finocyl, "to") ? "to" : NULL;
  if (extent && bl_part_number(finocyl, "inverted") != 0)
    return bl_part_fail(
        finocyl, extent, error,
        _("inverted fins run the whole length; to stop them, bond a second grain to this one"));
  if (extent && bl_part_is(bl_part_parent(finocyl), "section"))
    return bl_part_fail(finocyl, extent, error, _("in a loft, the sections say where the fins end"));
  return true;
}

static bool check_loft(const BlPart *loft, BlError *error) {
  for (size_t i = 1; bl_part_child(loft, "section", i); i++) {
    const BlPart *section = bl_part_child(loft, "section", i);
    double before = bl_part_number(bl_part_child(loft, "section", i - 1), "position");
    if (bl_part_number(section, "position") <= before)
      return bl_part_fail(section, "position", error, _("must be beyond the section before, which is at %s"),
                          bl_value_metric(before, BL_QUANTITY_LENGTH).text);
  }
  return true;
}

static bool check_rounding(const BlPart *part, BlError *error) {
  size_t points = 0, rows = 0;
  bl_part_table(part, "points", &points);
  const double *pairs = bl_part_table(part, "rounding", &rows);
  for (size_t i = 0; i < rows; i++)
    if (pairs[2 * i] < 1 || pairs[2 * i] > points || pairs[2 * i] != round(pairs[2 * i]))
      return bl_part_fail(part, "rounding", error, _("row %zu names no point; they are numbered 1 to %zu"),
                          i + 1, points);
  return true;
}

static bool check_moon(const BlPart *moon, const BlPart *grain, BlError *error) {
  double reach = (bl_part_number(grain, "diameter") + bl_part_number(moon, "bore-diameter")) / 2;
  if (bl_part_number(moon, "offset") >= reach)
    return bl_part_fail(moon, "offset", error, _("the bore lies outside the grain"));
  return true;
}

static bool check_void(const BlPart *bubble, const BlPart *grain, BlError *error) {
  if (2 * hypot(bl_part_number(bubble, "x"), bl_part_number(bubble, "y")) >=
      bl_part_number(grain, "diameter"))
    return bl_part_fail(bubble, "y", error, _("the void's centre lies outside the grain"));
  return true;
}

bool bl_shape_check_values(const BlPart *part, const BlPart *grain, BlError *error) {
  const BlPartSpec *spec = bl_part_spec(part);
  for (const Limit *limit = limits; limit < limits + G_N_ELEMENTS(limits); limit++)
    if ((limit->part ? bl_part_is(part, limit->part) : bl_spec_param(spec, limit->name) != NULL) &&
        !check_limit(limit, part, grain, error))
      return false;
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    if (!bl_shape_check_values(bl_part_child(part, NULL, i), grain, error))
      return false;
  return (spec != &bl_star_spec || check_star(part, error)) &&
         (spec != &bl_finocyl_spec || check_finocyl(part, error)) &&
         (spec != &bl_moon_spec || check_moon(part, grain, error)) &&
         (spec != &bl_void_spec || check_void(part, grain, error)) &&
         (spec != &bl_loft_spec || check_loft(part, error)) &&
         (!bl_spec_param(spec, "rounding") || check_rounding(part, error));
}
