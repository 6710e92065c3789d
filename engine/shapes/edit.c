/* Choosing shapes, adding features and scaling. */
#include "shapes/edit.h"

#include "motor/spec-shapes.h"

static size_t index_in_parent(const BlPart *part) {
  size_t index = 0;
  while (bl_part_child(bl_part_parent(part), NULL, index) != part)
    index++;
  return index;
}

/* The same part in a copy of its whole tree, whose root the caller frees. Messages then give true paths. */
static BlPart *twin_of(const BlPart *part, BlPart **root) {
  if (!bl_part_parent(part))
    return *root = bl_part_copy(part);
  return bl_part_child(twin_of(bl_part_parent(part), root), NULL, index_in_parent(part));
}

const BlPart *bl_grain_of(const BlPart *part) {
  while (part && !bl_part_is(part, "grain"))
    part = bl_part_parent(part);
  return part;
}

bool bl_edit_checked(BlPart *part, BlEdit *edit, const void *data, BlError *error) {
  BlPart *root, *twin = twin_of(part, &root);
  bool valid = edit(twin, data, error) && bl_grain_check_shape(bl_grain_of(twin), error);
  bl_part_free(root);
  return valid && edit(part, data, error);
}

double bl_tidy(double value, int digits) {
  char format[8], text[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%dg", digits);
  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
}

/* ---- Scaling ---- */

typedef struct {
  double across, along;
  int digits;
} Scale;

static bool runs_along(const BlPart *part, const char *name) {
  static const char *const names[] = {"length", "gap",   "position", "from", "to",
                                      "ramp",   "depth", "width",    NULL};
  return g_strv_contains(names, name) || (bl_part_is(part, "groove") && g_str_equal(name, "tip-radius"));
}

static bool scale_table(BlPart *part, const BlParam *param, const Scale *scale, BlError *error) {
  size_t rows = 0;
  const double *pairs = bl_part_table(part, param->name, &rows);
  g_autofree double *scaled = g_new(double, 2 * rows);
  double first = param->across != BL_QUANTITY_LENGTH ? 1
                 : bl_part_is(part, "revolved")      ? scale->along
                                                     : scale->across;
  for (size_t i = 0; i < 2 * rows; i++) {
    double factor = i % 2 ? scale->across : first;
    scaled[i] = factor == 1 ? pairs[i] : bl_tidy(factor * pairs[i], scale->digits);
  }
  return bl_part_set_table(part, param->name, scaled, rows, error);
}

static bool scale_part(BlPart *part, const void *data, BlError *error) {
  const Scale *scale = data;
  if (bl_part_is(part, "propellant") || bl_part_is(part, "hump"))
    return true;
  for (const BlParam *param = bl_part_spec(part)->params; param->name; param++) {
    double factor = runs_along(part, param->name) ? scale->along : scale->across;
    if (param->quantity != BL_QUANTITY_LENGTH || !bl_part_has(part, param->name))
      continue;
    if (param->kind == BL_PARAM_TABLE
            ? !scale_table(part, param, scale, error)
            : factor != 1 && !bl_part_set_number(
                                 part, param->name,
                                 bl_tidy(factor * bl_part_number(part, param->name), scale->digits), error))
      return false;
  }
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    if (!scale_part(bl_part_child(part, NULL, i), scale, error))
      return false;
  return true;
}

bool bl_grain_scale_across(BlPart *grain, double factor, BlError *error) {
  return bl_edit_checked(grain, scale_part, &(Scale){factor, 1, 14}, error);
}

/* ---- Starting values, for a grain of the usual size, beyond those of the parameter table ---- */

static BlPart *new_shape(const BlPartSpec *spec);

static void add_section(BlPart *loft, const BlPartSpec *shape, double position) {
  BlPart *section = bl_part_add(loft, "section");
  bl_part_set_number(section, "position", position, NULL);
  bl_part_insert(section, new_shape(shape), SIZE_MAX);
}

static BlPart *new_shape(const BlPartSpec *spec) {
  static const char *const starts[][3] = {
      {"star", "inner-diameter", "22 mm"},
      {"star", "fillet-radius", "2 mm"},
      {"wagon-wheel", "fillet-radius", "1.5 mm"},
      {"perforated", "bore-diameter", "10 mm"},
      {"polygon", "symmetry", "5"},
      {"polygon", "mirror", "yes"},
      {"outline", "points", "0 mm, 27 mm; 6 mm, 23 mm; 3 mm, 12 mm"},
      {"revolved", "points",
       "0 mm, 12 mm; 70 mm, 12 mm; 70 mm, 28 mm; 80 mm, 28 mm; 80 mm, 15 mm; 120 mm, 18 mm"},
      {"fins", "from", "70 mm"},
      {"void", "y", "27 mm"},
  };
  BlPart *part = spec == &bl_loft_spec ? bl_part_new(spec) : bl_part_new_filled(spec);
  for (size_t i = 0; i < G_N_ELEMENTS(starts); i++) {
    BlPart *target = bl_part_is(part, starts[i][0]) ? part : bl_part_child(part, starts[i][0], 0);
    if (target)
      bl_part_parse(target, starts[i][1], starts[i][2], NULL, NULL);
  }
  if (spec == &bl_loft_spec) {
    add_section(part, &bl_tube_spec, 0.25 * BL_USUAL_LENGTH);
    add_section(part, &bl_star_spec, 0.75 * BL_USUAL_LENGTH);
  }
  return part;
}

static double size_or(const BlPart *grain, const char *name, double usual) {
  return bl_part_has(grain, name) ? bl_part_number(grain, name) : usual;
}

/* Sizes are rounded as a designer would type them, but a profile must end exactly where its grain does. */
static BlPart *new_to_suit(const BlPartSpec *spec, const BlPart *grain, BlError *error) {
  BlPart *part = new_shape(spec);
  Scale scale = {size_or(grain, "diameter", BL_USUAL_DIAMETER) / BL_USUAL_DIAMETER,
                 size_or(grain, "length", BL_USUAL_LENGTH) / BL_USUAL_LENGTH,
                 spec == &bl_revolved_spec ? 12 : 3};
  if (scale_part(part, &scale, error))
    return part;
  bl_part_free(part);
  return NULL;
}

bool bl_grain_set_shape(BlPart *grain, const char *name, BlError *error) {
  const BlChildRule *rule = bl_spec_child(bl_part_spec(grain), name);
  if (!rule || !rule->group || rule->spec->holds_mesh || !bl_grain_of(grain))
    return bl_part_fail(grain, NULL, error, _("“%s” is no built-in shape that it can have"), name);
  BlPart *shape = new_to_suit(rule->spec, bl_grain_of(grain), error);
  if (!shape)
    return false;
  bl_part_insert(grain, shape, SIZE_MAX);
  if (!bl_part_is(grain, "grain"))
    return true;
  if (!bl_part_has(grain, "diameter"))
    bl_part_set_number(grain, "diameter", BL_USUAL_DIAMETER, NULL);
  if (!bl_part_has(grain, "length"))
    bl_part_set_number(grain, "length", BL_USUAL_LENGTH, NULL);
  if (!bl_spec_child(bl_loft_spec.children[0].spec, name))
    bl_part_unset(grain, "taper");
  return true;
}

/* Copies the section before the longest stretch that has none into the middle of that stretch. */
static BlPart *add_loft_section(BlPart *loft, double length) {
  size_t count = bl_part_count(loft, "section"), best = 0;
  double from = 0, longest = 0, middle = 0;
  for (size_t i = 0; i <= count; i++) {
    double to = i < count ? bl_part_number(bl_part_child(loft, "section", i), "position") : length;
    if (to - from > longest) {
      longest = to - from;
      middle = (from + to) / 2;
      best = i;
    }
    from = to;
  }
  BlPart *section = bl_part_copy(bl_part_child(loft, "section", MAX(best, 1) - 1));
  bl_part_set_number(section, "position", bl_tidy(middle, 4), NULL);
  return bl_part_insert(loft, section, best);
}

BlPart *bl_grain_add_feature(BlPart *grain, const char *name, BlError *error) {
  static const char *const features[] = {"fins", "groove", "countersink", "void", NULL};
  BlPart *shape = bl_part_alternative(grain, "shape");
  bool section = g_str_equal(name, "section") && bl_part_child(shape, "section", 0);
  if (!shape || bl_part_is(shape, "mesh") || !(section || g_strv_contains(features, name))) {
    bl_part_fail(grain, NULL, error, _("its shape cannot have a “%s”"), name);
    return NULL;
  }
  const BlChildRule *rule = bl_spec_child(bl_part_spec(section ? shape : grain), name);
  if (bl_part_count(section ? shape : grain, name) >= rule->max) {
    bl_part_fail(grain, NULL, error, _("it can have at most %u of “%s”"), rule->max, name);
    return NULL;
  }
  if (section)
    return add_loft_section(shape, size_or(grain, "length", BL_USUAL_LENGTH));
  BlPart *feature = new_to_suit(rule->spec, grain, error);
  return feature ? bl_part_insert(grain, feature, SIZE_MAX) : NULL;
}

BlPart *bl_grain_section_near(const BlPart *grain, double z) {
  BlPart *nearest = (BlPart *)grain, *section;
  double least = INFINITY;
  for (size_t i = 0; (section = bl_part_child(bl_part_child(grain, "loft", 0), "section", i)); i++) {
    double distance = fabs(bl_part_number(section, "position") - z);
    if (i == 0 || distance < least) {
      least = distance;
      nearest = section;
    }
  }
  return nearest;
}
