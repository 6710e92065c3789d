#include "formats/plain-grain.h"

#include <burnline/shapes.h>

#include <string.h>

/* Our shape for each kind, and the parameter for each of its sizes. */
static const struct {
  const char *name;
  const char *parameters[BL_PLAIN_SIZES];
} shapes[BL_PLAIN_COUNT] = {
    [BL_PLAIN_BATES] = {"tube", {[BL_PLAIN_CORE] = "bore-diameter"}},
    [BL_PLAIN_FINOCYL] = {"finocyl",
                          {[BL_PLAIN_CORE] = "bore-diameter",
                           [BL_PLAIN_ARMS] = "fins",
                           [BL_PLAIN_WIDTH] = "fin-width",
                           [BL_PLAIN_REACH] = "fin-length"}},
    [BL_PLAIN_STAR] =
        {"curved-star",
         {[BL_PLAIN_ARMS] = "points", [BL_PLAIN_WIDTH] = "point-width", [BL_PLAIN_REACH] = "point-length"}},
    [BL_PLAIN_X] = {"x-core", {[BL_PLAIN_WIDTH] = "slot-width", [BL_PLAIN_REACH] = "slot-length"}},
    [BL_PLAIN_C] = {"c-slot", {[BL_PLAIN_WIDTH] = "slot-width", [BL_PLAIN_OFFSET] = "offset"}},
    [BL_PLAIN_D] = {"d-slot", {[BL_PLAIN_OFFSET] = "offset"}},
    [BL_PLAIN_MOON] = {"moon", {[BL_PLAIN_CORE] = "bore-diameter", [BL_PLAIN_OFFSET] = "offset"}},
    [BL_PLAIN_ROD_TUBE] = {"rod-and-tube",
                           {[BL_PLAIN_CORE] = "bore-diameter",
                            [BL_PLAIN_SECOND] = "rod-diameter",
                            [BL_PLAIN_SUPPORT] = "support-diameter"}},
    [BL_PLAIN_CONICAL] = {"cone", {[BL_PLAIN_CORE] = "head-diameter", [BL_PLAIN_SECOND] = "aft-diameter"}},
    [BL_PLAIN_END_BURNER] = {"end-burner"},
    [BL_PLAIN_CUSTOM] = {"polygon"},
};

void bl_plain_grain_clear(BlPlainGrain *plain) {
  g_clear_pointer(&plain->outlines, g_ptr_array_unref);
}

static void unref_outline(void *outline) {
  g_array_unref(outline);
}

GArray *bl_plain_grain_add_outline(BlPlainGrain *plain) {
  if (!plain->outlines)
    plain->outlines = g_ptr_array_new_with_free_func(unref_outline);
  GArray *outline = g_array_new(FALSE, FALSE, sizeof(double));
  g_ptr_array_add(plain->outlines, outline);
  return outline;
}

static bool same_point(const double *a, const double *b) {
  return a[0] == b[0] && a[1] == b[1];
}

/* Drops repeated points, the closing one too, and returns how many are left. */
static size_t drop_repeats(double *pairs, size_t count) {
  size_t kept = 0;
  for (size_t i = 0; i < count; i++)
    if (kept == 0 || !same_point(pairs + 2 * i, pairs + 2 * kept - 2))
      memmove(pairs + 2 * kept++, pairs + 2 * i, 2 * sizeof(double));
  return kept - (kept > 1 && same_point(pairs, pairs + 2 * kept - 2));
}

static bool add_outlines(const BlImport *import, const GPtrArray *outlines, size_t line, BlPart *polygon) {
  for (guint i = 0; outlines && i < outlines->len; i++) {
    g_autoptr(GArray) points = g_array_copy(outlines->pdata[i]);
    size_t count = drop_repeats((double *)points->data, points->len / 2);
    if (count < 3) {
      bl_alerts_add(import->notes, BL_ALERT_NOTE, "import-ignored", "",
                    _("An outline of fewer than three points was left out."));
      continue;
    }
    BlPart *outline = bl_import_add(import, polygon, "outline", line);
    if (!outline)
      return false;
    if (!bl_part_set_table(outline, "points", (const double *)points->data, count, import->error))
      return bl_error_at_line(import->error, line);
  }
  return true;
}

static bool set_sizes(const BlImport *import, const BlPlainGrain *plain, BlPart *grain, BlPart *shape) {
  if (!bl_import_put(import, grain, "diameter", plain->sizes[BL_PLAIN_DIAMETER]) ||
      !bl_import_put(import, grain, "length", plain->sizes[BL_PLAIN_LENGTH]))
    return false;
  for (BlPlainSize size = 0; size < BL_PLAIN_SIZES; size++) {
    const char *name = shapes[plain->kind].parameters[size];
    if (name && !bl_import_put(import, shape, name, plain->sizes[size]))
      return false;
  }
  return true;
}

BlPart *bl_plain_grain_import(const BlImport *import, const BlPlainGrain *plain, size_t line,
                              BlMotor *motor) {
  BlPart *grain = bl_import_add(import, motor, "grain", line);
  if (!grain)
    return NULL;
  BlPart *shape = bl_part_add(grain, shapes[plain->kind].name);
  if (plain->head_inhibited || plain->aft_inhibited)
    bl_part_set_number(grain, "inhibit", plain->head_inhibited + 2 * plain->aft_inhibited, NULL);
  if (plain->inverted)
    bl_part_set_number(shape, "inverted", true, NULL);
  bool done = (set_sizes(import, plain, grain, shape) || bl_error_at_line(import->error, line)) &&
              add_outlines(import, plain->outlines, line, shape);
  return done ? grain : NULL;
}

static bool is_usual(const BlPart *part, const BlParam *param) {
  return !bl_part_has(part, param->name) || bl_part_number(part, param->name) == param->fallback;
}

/* Fills the sizes if the shape has no value, such as a rounded tip, beyond those of the kind. */
static bool take_sizes(const BlPart *shape, BlPlainKind kind, BlPlainGrain *plain) {
  for (const BlParam *param = bl_part_spec(shape)->params; param->name; param++) {
    BlPlainSize size = 0;
    while (size < BL_PLAIN_SIZES && g_strcmp0(shapes[kind].parameters[size], param->name) != 0)
      size++;
    if (size < BL_PLAIN_SIZES)
      plain->sizes[size] = bl_part_number(shape, param->name);
    else if (g_str_equal(param->name, "inverted"))
      plain->inverted = bl_part_number(shape, param->name) != 0;
    else if (!is_usual(shape, param))
      return false;
  }
  plain->kind = kind;
  return true;
}

/* What changes the geometry along the axis, or which surface burns, cannot be left out with a mere warning.
 */
static bool check_prism(const BlPart *grain, const BlPart *shape, BlError *error) {
  static const char *const values[] = {"taper", "outside-burns", "bonded"};
  for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
    if (!is_usual(grain, bl_spec_param(bl_part_spec(grain), values[i])))
      return bl_part_fail(grain, values[i], error, _("openMotor has no such grain"));
  for (size_t i = 0; bl_part_child(grain, NULL, i); i++) {
    const BlPart *child = bl_part_child(grain, NULL, i);
    if (child != shape && !bl_part_is(child, "propellant") && !bl_part_is(child, "hump"))
      return bl_part_fail(child, NULL, error, _("openMotor has no such grain"));
  }
  return true;
}

static bool is_rim(const BlLoop *loop, double diameter) {
  for (size_t i = 0; i < loop->count; i++)
    if (fabs(2 * hypot(loop->points[i].u, loop->points[i].v) / diameter - 1) > 0.01)
      return false;
  return loop->solid == 0;
}

static bool holds(const BlLoop *loop, BlPoint p) {
  bool inside = false;
  for (size_t i = 0; i < loop->count; i++) {
    BlPoint a = loop->points[i], b = loop->points[(i + 1) % loop->count];
    inside ^= (a.v > p.v) != (b.v > p.v) && p.u < a.u + (p.v - a.v) / (b.v - a.v) * (b.u - a.u);
  }
  return inside;
}

/* openMotor unites its outlines, so it cannot leave an island of propellant. */
static bool take_ports(const BlOutline *outline, BlPlainGrain *plain) {
  double diameter = plain->sizes[BL_PLAIN_DIAMETER];
  const BlLoop *end = outline->loops + outline->count, *rim = outline->loops;
  while (rim < end && !is_rim(rim, diameter))
    rim++;
  for (const BlLoop *loop = outline->loops; loop < end; loop++) {
    for (const BlLoop *other = outline->loops; other < end; other++)
      if (other != loop && other != rim && other->solid == loop->solid && holds(other, loop->points[0]))
        return false;
    if (loop != rim)
      g_array_append_vals(bl_plain_grain_add_outline(plain), loop->points, 2 * (guint)loop->count);
  }
  return rim < end && plain->outlines;
}

/* The shapes that a loft's sections may have are the same all along. */
static bool is_cross_section(const BlPart *grain, const BlPart *shape) {
  const BlPartSpec *section =
      bl_spec_child(bl_spec_child(bl_part_spec(grain), "loft")->spec, "section")->spec;
  bool stops_short = bl_part_is(shape, "finocyl") && (bl_part_has(shape, "from") || bl_part_has(shape, "to"));
  return bl_spec_child(section, bl_part_spec(shape)->name) && !stops_short;
}

static bool take_outlines(const BlPart *grain, const BlPart *shape, BlPlainGrain *plain, BlError *error) {
  BlOutline *outline =
      is_cross_section(grain, shape)
          ? bl_grain_outline(grain, BL_PLANE_ACROSS, bl_part_number(grain, "length") / 2, NULL)
          : NULL;
  bool taken = outline && take_ports(outline, plain);
  g_clear_pointer(&outline, bl_outline_free);
  return taken || bl_part_fail(shape, NULL, error, _("openMotor has no such grain"));
}

bool bl_plain_grain_export(const BlPart *grain, BlPlainGrain *plain, BlError *error) {
  const BlPart *shape = bl_part_alternative(grain, "shape");
  *plain = (BlPlainGrain){BL_PLAIN_CUSTOM,
                          {bl_part_number(grain, "diameter"), bl_part_number(grain, "length")},
                          .head_inhibited = bl_part_chose(grain, "inhibit", "head"),
                          .aft_inhibited = bl_part_chose(grain, "inhibit", "aft")};
  if (!check_prism(grain, shape, error))
    return false;
  if (bl_part_is(shape, "end-burner") && plain->aft_inhibited)
    return bl_part_fail(grain, "inhibit", error, _("openMotor's end burner burns at its aft end alone"));
  for (BlPlainKind kind = 0; kind < BL_PLAIN_CUSTOM; kind++)
    if (bl_part_is(shape, shapes[kind].name) && take_sizes(shape, kind, plain))
      return true;
  return take_outlines(grain, shape, plain, error);
}
