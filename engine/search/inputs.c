#include <burnline/inputs.h>

#include "combustion/propellant.h"
#include "core/i18n.h"

#include <string.h>

/* Published values for composites lie about this. */
static const double usual_alpha = 1e-5;

static const char *path_of(const BlMotor *motor, const char *name) {
  static const char *const names[][2] = {
      {"rate", "propellant.burn-rate.rate"},
      {"exponent", "propellant.burn-rate.exponent"},
      {"alpha", "propellant.erosive.alpha"},
      {"beta", "propellant.erosive.beta"},
      {"efficiency", "propellant.combustion-efficiency"},
      {"nozzle-efficiency", "nozzle.efficiency"},
      {"erosion", "nozzle.wear.erosion-rate"},
      {"throat", "nozzle.throat-diameter"},
      {"density", "propellant.density"},
      {"temperature", "conditions.temperature"},
  };
  if (g_str_equal(name, "rate") && bl_part_count(bl_part_child(motor, "propellant", 0), "burn-rate") > 1)
    return "propellant.burn-rate[*].rate";
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
    if (g_str_equal(name, names[i][0]))
      return names[i][1];
  return name;
}

static BlPart *one_holder(BlMotor *motor, const char *path, const BlParam **param, BlError *error) {
  BlPart *part = bl_motor_find(motor, path, param, NULL);
  if (part && *param)
    return part;
  return bl_motor_set(motor, path, "", error) ? bl_motor_find(motor, path, param, error) : NULL;
}

/* Of the parts that [*] stands for, those that have the rest of the path. */
static void add_holders(BlMotor *motor, const char *path, const BlParam **param, GPtrArray *parts) {
  const char *star = strstr(path, "[*]");
  for (size_t i = 1;; i++) {
    g_autofree char *stem = g_strdup_printf("%.*s[%zu]", (int)(star - path), path, i);
    g_autofree char *whole = g_strconcat(stem, star + 3, NULL);
    const BlParam *found = NULL;
    if (!bl_motor_find(motor, stem, NULL, NULL))
      return;
    BlPart *part = bl_motor_find(motor, whole, &found, NULL);
    if (part && found && (parts->len == 0 || found == *param)) {
      *param = found;
      g_ptr_array_add(parts, part);
    }
  }
}

/* At least one part, or NULL. */
static GPtrArray *holders(BlMotor *motor, const char *path, const BlParam **param, BlError *error) {
  g_autoptr(GPtrArray) parts = g_ptr_array_new();
  if (strstr(path, "[*]"))
    add_holders(motor, path, param, parts);
  if (parts->len == 0) {
    g_autoptr(GString) first = g_string_new(path);
    g_string_replace(first, "[*]", "", 1);
    BlPart *part = one_holder(motor, first->str, param, error);
    if (!part)
      return NULL;
    g_ptr_array_add(parts, part);
  }
  return g_steal_pointer(&parts);
}

static bool is(const BlPart *part, const BlParam *param, const char *part_name, const char *name) {
  g_assert(param);
  return bl_part_is(part, part_name) && g_str_equal(param->name, name);
}

/* Where the rate of a law that names no pressure is read. */
static double pivot(const BlPart *law) {
  size_t rows = 0;
  const double *pairs = bl_part_table(law, "table", &rows);
  double low = rows ? pairs[0] : bl_part_number(law, "min-pressure");
  double high = rows ? pairs[2 * rows - 2] : bl_part_number(law, "max-pressure");
  return BL_TYPICAL_PRESSURE < low || BL_TYPICAL_PRESSURE > high ? (isnan(high) ? 2 * low : (low + high) / 2)
                                                                 : BL_TYPICAL_PRESSURE;
}

static double rate_of(const BlPart *law) {
  if (bl_part_has(law, "table"))
    return bl_reference_rate(bl_part_parent(law), pivot(law));
  if (!bl_part_has(law, "a"))
    return bl_part_number(law, "rate");
  return exp(bl_rate_log_coefficient(law) + bl_part_number(law, "exponent") * log(pivot(law)));
}

static double alpha_of(const BlPart *erosive) {
  BlPropellant *propellant = bl_propellant_new(bl_part_parent(erosive), NAN, NULL);
  double alpha = propellant ? propellant->erosive.alpha : usual_alpha;
  bl_propellant_free(propellant);
  return alpha;
}

static double value_of(const BlPart *part, const BlParam *param) {
  if (is(part, param, "burn-rate", "rate"))
    return rate_of(part);
  if (is(part, param, "erosive", "alpha") && !bl_part_has(part, "alpha"))
    return alpha_of(part);
  if (is(part, param, "conditions", "temperature") && !bl_part_has(part, "temperature"))
    return bl_part_child_number(bl_part_parent(part), "propellant", "reference-temperature");
  return bl_part_number(part, param->name);
}

static bool is_whole_law(const GPtrArray *parts, const BlParam *param) {
  return parts->len > 1 && is(parts->pdata[0], param, "burn-rate", "rate");
}

/* The ranges of one law are scaled together, by their rate at a pressure that motors run at. */
static double joint_value(const GPtrArray *parts, const BlParam *param) {
  g_assert(param);
  return is_whole_law(parts, param) ? bl_reference_rate(bl_part_parent(parts->pdata[0]), BL_TYPICAL_PRESSURE)
                                    : value_of(parts->pdata[0], param);
}

static void write_as_rate(BlPart *law) {
  if (!bl_part_has(law, "a") || !bl_part_set_number(law, "rate", rate_of(law), NULL))
    return;
  bl_part_set_number(law, "at", pivot(law), NULL);
  bl_part_unset(law, "a");
  bl_part_unset(law, "a-units");
}

static bool scale_table(BlPart *law, double factor, BlError *error) {
  size_t rows = 0;
  const double *old = bl_part_table(law, "table", &rows);
  g_autofree double *pairs = g_memdup2(old, 2 * rows * sizeof(double));
  for (size_t i = 0; i < rows; i++)
    pairs[2 * i + 1] *= factor;
  return bl_part_set_table(law, "table", pairs, rows, error);
}

static bool set_one(BlPart *part, const BlParam *param, double value, bool keep_a, BlError *error) {
  bool rate = is(part, param, "burn-rate", "rate");
  if (rate && bl_part_has(part, "table"))
    return scale_table(part, value / rate_of(part), error);
  if (!keep_a && (rate || is(part, param, "burn-rate", "exponent")))
    write_as_rate(part);
  return bl_part_set_number(part, param->name, value, error);
}

static bool set_input(BlMotor *motor, const char *path, double value, bool keep_a, BlError *error) {
  const BlParam *param = NULL;
  g_autoptr(GPtrArray) parts = holders(motor, path, &param, error);
  double first = parts ? joint_value(parts, param) : NAN;
  for (guint i = 0; parts && i < parts->len; i++) {
    double ratio = value_of(parts->pdata[i], param) / first, own = isfinite(ratio) ? value * ratio : value;
    if (!set_one(parts->pdata[i], param, i > 0 && param->kind == BL_PARAM_INTEGER ? round(own) : own, keep_a,
                 error))
      return false;
  }
  return parts != NULL;
}

bool bl_inputs_set(BlMotor *motor, const BlInput *inputs, const double *values, size_t count,
                   BlError *error) {
  bool keep_a = false;
  for (size_t i = 0; i < count; i++)
    keep_a |= g_str_equal(inputs[i].param->name, "a");
  for (size_t i = 0; i < count; i++)
    if (!set_input(motor, inputs[i].path.text, values[i], keep_a, error))
      return false;
  return true;
}

/* After the nearest part that there may be several of, or else that the motor holds. */
static void describe(BlInput *input, const BlPart *part) {
  const BlPart *owner = part;
  while (bl_part_count(bl_part_parent(owner), bl_part_spec(owner)->name) == 1 &&
         !bl_part_is(bl_part_parent(owner), "motor"))
    owner = bl_part_parent(owner);
  const char *kind = bl_translate(bl_part_spec(owner)->label), *name = bl_translate(input->param->label);
  /* A star's diameter is not the grain's, but a burn law's exponent is the propellant's. */
  bool inner = part != owner && !bl_part_is(owner, "propellant");
  g_autofree char *own =
      inner ? g_strdup_printf(_("%s: %s"), bl_translate(bl_part_spec(part)->label), name) : g_strdup(name);
  size_t number = 0, count = bl_part_count(bl_part_parent(owner), bl_part_spec(owner)->name);
  while (number < count && bl_part_child(bl_part_parent(owner), bl_part_spec(owner)->name, number) != owner)
    number++;
  g_autofree char *label = count > 1 && strstr(input->path.text, "[*]")
                               ? g_strdup_printf(_("%s (all): %s"), kind, own)
                           : count > 1 ? g_strdup_printf(_("%s %zu: %s"), kind, number + 1, own)
                           : inner     ? g_strdup(own)
                                       : g_strdup_printf(_("%s: %s"), kind, own);
  const char *whole_end = NULL;
  g_strlcpy(input->label, label, sizeof input->label);
  g_utf8_validate(input->label, -1, &whole_end);
  input->label[whole_end - input->label] = '\0';
}

/* Adding any other part would change the motor, as erosive burning does, before its value has changed at all.
 */
static bool check_present(const BlMotor *motor, const BlPart *part, BlError *error) {
  static const char *const neutral[] = {"conditions", "limits", "solver", "hardware", "wear", NULL};
  for (; bl_part_parent(part); part = bl_part_parent(part))
    if (!g_strv_contains(neutral, bl_part_spec(part)->name) &&
        !bl_motor_find(motor, bl_part_path(part, NULL).text, NULL, NULL))
      return bl_part_fail(part, NULL, error, _("the motor has no such part; add it first"));
  return true;
}

static bool find_in_copy(const BlMotor *motor, BlMotor *copy, BlInput *input, BlError *error) {
  g_autoptr(GPtrArray) parts = holders(copy, input->path.text, &input->param, error);
  if (!parts || !check_present(motor, parts->pdata[0], error))
    return false;
  const BlPart *part = parts->pdata[0];
  const char *name = input->param->name;
  if (input->param->kind != BL_PARAM_NUMBER && input->param->kind != BL_PARAM_INTEGER)
    return bl_part_fail(part, name, error, _("only a number can be varied"));
  if (bl_part_is(part, "firing"))
    return bl_part_fail(part, name, error, _("a firing's figures cannot be varied"));
  if (!bl_part_shows(part, input->param))
    return bl_part_fail(part, name, error, _("has no effect unless %s"), input->param->shown_when);
  input->value = joint_value(parts, input->param);
  describe(input, part);
  if (is_whole_law(parts, input->param))
    g_strlcpy(input->label, _("Burn rate at 7 MPa"), sizeof input->label);
  return bl_motor_check(copy, error);
}

bool bl_input_find(const BlMotor *motor, const char *name, BlInput *input, BlError *error) {
  *input = (BlInput){0};
  if (g_str_equal(name, "exponent") && bl_part_count(bl_part_child(motor, "propellant", 0), "burn-rate") > 1)
    return bl_fail(error, BL_ERROR_INPUT,
                   _("this propellant has an exponent for each range of pressure; name one, as in "
                     "propellant.burn-rate[2].exponent"));
  g_strlcpy(input->path.text, path_of(motor, name), sizeof input->path.text);
  BlMotor *copy = bl_part_copy(motor);
  bool found = find_in_copy(motor, copy, input, error);
  bl_part_free(copy);
  return found;
}
