#include "forms/parts.h"

#include "model/settings.h"

#include <burnline/propellant.h>
#include <burnline/shapes.h>
#include <glib/gi18n.h>

static const double QUOTED_PRESSURE = 7e6; /* Pa */

/* Cuts "[3]" off a word of a path, and gives its index from 0. */
static size_t take_index(char *word) {
  char *bracket = strchr(word, '[');
  if (!bracket)
    return 0;
  *bracket = '\0';
  return g_ascii_strtoull(bracket + 1, NULL, 10) - 1;
}

const BlPartSpec *bl_spec_at(const char *path) {
  g_auto(GStrv) words = g_strsplit(path, ".", -1);
  const BlPartSpec *spec = bl_motor_spec();
  for (size_t i = 0; spec && words[i]; i++) {
    take_index(words[i]);
    const BlChildRule *rule = bl_spec_child(spec, words[i]);
    spec = rule ? rule->spec : NULL;
  }
  return spec;
}

bool bl_spec_is_implicit(const BlPartSpec *spec) {
  static const char *const names[] = {"case", "conditions", "limits", "solver", "hardware", NULL};
  const BlChildRule *rule = bl_spec_child(bl_motor_spec(), spec->name);
  return rule && rule->spec == spec && g_strv_contains(names, spec->name);
}

bool bl_part_is_removable(const BlPart *part) {
  const BlPart *parent = bl_part_parent(part);
  const char *name = bl_part_spec(part)->name;
  const BlChildRule *rule = parent ? bl_spec_child(bl_part_spec(parent), name) : NULL;
  return rule && !rule->group && bl_part_count(parent, name) > rule->min;
}

char *bl_part_title(const BlPart *part) {
  const BlPartSpec *spec = bl_part_spec(part);
  if (bl_part_count(bl_part_parent(part), spec->name) < 2)
    return g_strdup(bl_translate(spec->label));
  size_t index = 0;
  while (bl_part_child(bl_part_parent(part), spec->name, index) != part)
    index++;
  /* Translators: a kind of part and its number, as in "Grain 2". */
  return g_strdup_printf(C_("numbered part", "%s %zu"), bl_translate(spec->label), index + 1);
}

/* Its first value, if that is set or is a choice. */
static char *first_value(const BlPart *part, const BlUnitSet *units) {
  const BlParam *param = bl_part_spec(part)->params;
  if (param->name && param->kind == BL_PARAM_CHOICE)
    return g_strdup(bl_translate(param->choices[(size_t)bl_part_number(part, param->name)].label));
  if (param->name && param->kind == BL_PARAM_TEXT)
    return g_strdelimit(g_strdup(bl_part_text(part, param->name)), "\n\r", ' ');
  if (!param->name || param->kind != BL_PARAM_NUMBER || isnan(bl_part_number(part, param->name)))
    return g_strdup("");
  return g_strdup(bl_value_rounded(bl_part_number(part, param->name), units->of[param->quantity], 4).text);
}

char *bl_part_digest(const BlPart *part, const BlUnitSet *units) {
  const BlPart *mesh = bl_part_child(part, "mesh", 0), *shape = bl_part_alternative(part, "shape");
  if (mesh)
    return g_filename_display_basename(bl_part_text(mesh, "file"));
  g_autofree char *value = first_value(part, units);
  if (bl_part_is(part, "case") && !value[0])
    return g_strdup(_("Fitted to the grains"));
  if (shape)
    return g_strjoin(", ", bl_translate(bl_part_spec(shape)->label), value[0] ? value : NULL, NULL);
  return bl_part_is(part, "nozzle") && value[0] ? g_strdup_printf(_("%s throat"), value) : g_strdup(value);
}

static BlValueText shown(double si, BlQuantity quantity) {
  return bl_value_rounded(si, bl_settings_get_unit(quantity), 4);
}

char *bl_propellant_digest(const BlPart *part) {
  BlPropellant *propellant = bl_propellant_new(part, NAN, NULL);
  if (!propellant)
    return NULL;
  double exponent = 0, rate = bl_propellant_rate(propellant, QUOTED_PRESSURE, &exponent);
  char *text =
      g_strdup_printf(_("At %s it burns at %s, with exponent %s and c* %s."),
                      shown(QUOTED_PRESSURE, BL_QUANTITY_PRESSURE).text,
                      shown(rate, BL_QUANTITY_BURN_RATE).text, shown(exponent, BL_QUANTITY_NONE).text,
                      shown(bl_propellant_gas(propellant, QUOTED_PRESSURE).c_star, BL_QUANTITY_SPEED).text);
  bl_propellant_free(propellant);
  return text;
}

static BlPart *starting_part(const BlPart *parent, const BlPartSpec *spec) {
  for (const BlPart *holder = parent; holder; holder = bl_part_parent(holder)) {
    const BlPart *kin = bl_part_child(holder, spec->name, bl_part_count(holder, spec->name) - 1);
    if (kin && bl_part_spec(kin) == spec)
      return bl_part_copy(kin);
  }
  return bl_part_new_filled(spec);
}

BlPart *bl_motor_ensure(BlMotor *motor, const char *path) {
  g_auto(GStrv) words = g_strsplit(path, ".", -1);
  BlPart *part = motor;
  for (size_t i = 0; words[i]; i++) {
    size_t index = take_index(words[i]);
    BlPart *child = bl_part_child(part, words[i], index);
    const BlPartSpec *spec = bl_spec_child(bl_part_spec(part), words[i])->spec;
    part = child ? child : bl_part_insert(part, starting_part(part, spec), SIZE_MAX);
  }
  return part;
}

/* Fins, slots and the like must suit their grain's size, which the table's starting values cannot. */
static bool add_feature(BlMotor *motor, const char *path) {
  g_autofree char *first = g_strndup(path, strcspn(path, "."));
  BlPart *grain = bl_motor_find(motor, first, NULL, NULL);
  return bl_part_is(grain, "grain") && bl_grain_add_feature(grain, bl_spec_at(path)->name, NULL);
}

void bl_add_part(BlDocument *document, const char *path) {
  bl_document_flush(document);
  BlMotor *motor = bl_document_copy_motor(document);
  if (!add_feature(motor, path))
    bl_motor_ensure(motor, path);
  bl_document_commit(document, motor);
}

void bl_remove_part(BlDocument *document, const char *path) {
  bl_document_flush(document);
  BlMotor *motor = bl_document_copy_motor(document);
  BlPart *part = bl_motor_find(motor, path, NULL, NULL);
  if (part && bl_part_is_removable(part))
    bl_part_free(bl_part_detach(part));
  bl_document_commit(document, motor);
}
