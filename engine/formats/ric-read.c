/* An openMotor motor of any version. The keys that are there decide how it is read, since forks number their
 * versions as they please. */
#include "formats/ric.h"

#include <burnline/text.h>

enum { MOST_IGNORED_KEYS = 30 };
static const double DEGREE = G_PI / 180;
/* Any pressure would do to turn the two coefficients into rates. */
static const double WEAR_PRESSURE = 7e6;

const BlRicLimit bl_ric_limits[] = {{"maxPressure", "limits", "pressure", 0, 7e7},
                                    {"maxMassFlux", "limits", "mass-flux", 0, 1e4},
                                    {"maxMachNumber", "limits", "mach", 0, 1},
                                    {"minPortThroat", "limits", "port-throat-ratio", 1, 4},
                                    {"flowSeparationWarnPercent", "limits", "separation-share", 0, 1},
                                    {"sepPressureRatio", "nozzle", "separation-ratio", 0.001, 1},
                                    {NULL}};

BlImportValue bl_ric_value(const BlYaml *map, const char *key) {
  const BlYaml *value = bl_yaml_get(map, key);
  return (BlImportValue){key, value ? bl_yaml_text(value) : NULL, value ? value->line : map ? map->line : 1};
}

void bl_ric_note_ignored(const BlImport *import, const BlYaml *root) {
  g_autoptr(GPtrArray) keys = g_ptr_array_new();
  bl_yaml_unasked_keys(root, keys, MOST_IGNORED_KEYS);
  bl_import_note_ignored(import, keys);
}

BlRicType bl_ric_type(const BlYaml *root) {
  const char *text = bl_yaml_text(bl_yaml_item(bl_yaml_get(root, "type"), 0));
  return text[0] ? (BlRicType)MIN(g_ascii_strtoull(text, NULL, 10), 99) : BL_RIC_MOTOR;
}

static void note_version(const BlImport *import, const BlYaml *root) {
  const BlYaml *version = bl_yaml_get(root, "version");
  guint64 major = g_ascii_strtoull(bl_yaml_text(bl_yaml_item(version, 0)), NULL, 10);
  guint64 minor = g_ascii_strtoull(bl_yaml_text(bl_yaml_item(version, 1)), NULL, 10);
  if (major > 0 || minor > 6)
    bl_alerts_add(import->notes, BL_ALERT_NOTE, "import-version", "",
                  _("The file is from openMotor %u.%u, or a fork, and was read as version 0.6."),
                  (unsigned)major, (unsigned)minor);
}

/* The file's value; or else `otherwise`, with a note. */
static BlImportValue value_or(const BlImport *import, const BlYaml *map, const char *key,
                              const char *otherwise) {
  BlImportValue value = bl_ric_value(map, key);
  if (!value.text) {
    value.text = otherwise;
    bl_alerts_add(import->notes, BL_ALERT_NOTE, "import-assumed", "",
                  _("The file has no “%s”; %s was assumed."), key, otherwise);
  }
  return value;
}

static bool read_wear(const BlImport *import, const BlYaml *map, BlPart *nozzle) {
  BlImportValue erosion = bl_ric_value(map, "erosionCoeff"), slag = bl_ric_value(map, "slagCoeff");
  BlPart *wear = bl_import_add(import, nozzle, "wear", erosion.line);
  bl_part_parse(wear, "law", "pressure", NULL, NULL);
  bl_part_set_number(wear, "at", WEAR_PRESSURE, NULL);
  bl_part_set_number(wear, "hold-expansion", true, NULL);
  if ((erosion.text && !bl_import_set(import, erosion, WEAR_PRESSURE, wear, "erosion-rate")) ||
      (slag.text && !bl_import_set(import, slag, 1 / WEAR_PRESSURE, wear, "slag-rate")))
    return false;
  if (bl_part_number(wear, "erosion-rate") == 0 && bl_part_number(wear, "slag-rate") == 0) {
    g_hash_table_remove(import->lines, wear);
    bl_part_free(bl_part_detach(wear));
  }
  return true;
}

double bl_ric_chamber_diameter(const BlMotor *motor) {
  double widest = 0;
  for (size_t i = 0; bl_part_child(motor, "grain", i); i++)
    widest = fmax(widest, bl_part_number(bl_part_child(motor, "grain", i), "diameter"));
  return widest;
}

static bool read_convergent(const BlImport *import, const BlYaml *map, BlPart *nozzle) {
  double angle = 0;
  if (!bl_import_number(import, value_or(import, map, "convAngle", "55"), &angle))
    return false;
  double step =
      (bl_ric_chamber_diameter(bl_part_parent(nozzle)) - bl_part_number(nozzle, "throat-diameter")) / 2;
  if (angle != 45 && step > 0 &&
      !bl_part_set_number(nozzle, "convergent-length", angle == 90 ? 0 : step / tan(angle * DEGREE), NULL))
    bl_alerts_add(import->notes, BL_ALERT_NOTE, "import-assumed", "nozzle.convergent-length",
                  _("The convergent's half angle of %g° gives it no length; 45° was assumed."), angle);
  return true;
}

static bool read_nozzle(const BlImport *import, const BlYaml *map, BlMotor *motor) {
  BlPart *nozzle = bl_import_add(import, motor, "nozzle", map->line);
  bl_part_set_number(nozzle, "friction-factor", 0.99, NULL);
  bl_part_set_number(nozzle, "separation", false, NULL);
  if (!bl_import_set(import, bl_ric_value(map, "throat"), 1, nozzle, "throat-diameter") ||
      !bl_import_set(import, bl_ric_value(map, "exit"), 1, nozzle, "exit-diameter"))
    return false;
  /* What openMotor gives a file from before 0.3, which has none of the three shape keys. */
  BlNumberText throat_length = bl_number_text(0.35 * bl_part_number(nozzle, "throat-diameter"), 12);
  const char *usual_length = bl_yaml_get(map, "divAngle") ? "0" : throat_length.text;
  return bl_import_set(import, value_or(import, map, "efficiency", "1"), 1, nozzle, "efficiency") &&
         bl_import_set(import, value_or(import, map, "divAngle", "15"), DEGREE, nozzle,
                       "divergence-half-angle") &&
         bl_import_set(import, value_or(import, map, "throatLength", usual_length), 1, nozzle,
                       "throat-length") &&
         read_convergent(import, map, nozzle) && read_wear(import, map, nozzle);
}

/* A limit only raises alerts, so a bad one need not keep the motor shut. */
static void read_limits(const BlImport *import, const BlYaml *config, BlMotor *motor) {
  BlError cause;
  const BlImport lenient = {import->lines, import->notes, &cause, import->units};
  for (const BlRicLimit *limit = bl_ric_limits; limit->key; limit++) {
    BlImportValue value = bl_ric_value(config, limit->key);
    if (value.text && !bl_import_set(&lenient, value, 1, bl_part_ensure(motor, limit->part), limit->name))
      bl_alerts_add(import->notes, BL_ALERT_WARNING, "import-limit", cause.path,
                    _("A limit was left at its usual value: %s."), cause.message);
  }
}

static bool read_settings(const BlImport *import, const BlYaml *config, BlMotor *motor) {
  read_limits(import, config, motor);
  bl_part_parse(bl_part_add(motor, "solver"), "model", "steady-0d", NULL, NULL);
  bl_alerts_add(
      import->notes, BL_ALERT_NOTE, "import-model", "solver.model",
      _("To match openMotor, the file opens with the steady 0D model, openMotor's throat and friction "
        "losses, and flow separation off."));
  return bl_import_set(import, value_or(import, config, "ambPressure", "101325"), 1,
                       bl_part_add(motor, "conditions"), "ambient-pressure");
}

static bool check_envelope(const BlImport *import, const BlYaml *root, const BlYaml *data) {
  if (bl_ric_type(root) == BL_RIC_LIBRARY)
    return bl_fail(import->error, BL_ERROR_INPUT,
                   _("this is openMotor's propellant library, not a motor; import it as propellants"));
  if (bl_ric_type(root) != BL_RIC_MOTOR || !bl_yaml_get(data, "nozzle"))
    return bl_fail_at_line(import->error, data->line,
                           _("there is no “nozzle”: this is not an openMotor motor, or it is cut short"));
  return true;
}

static bool read_motor(const BlImport *import, const BlYaml *root, BlMotor *motor) {
  /* The first version had no envelope. */
  const BlYaml *data = bl_yaml_get(root, "data") ? bl_yaml_get(root, "data") : root;
  const BlYaml *grains = bl_yaml_get(data, "grains"), *propellant = bl_yaml_get(data, "propellant");
  if (!check_envelope(import, root, data))
    return false;
  note_version(import, root);
  for (size_t i = 0; i < bl_yaml_count(grains); i++)
    if (!bl_ric_read_grain(import, bl_yaml_item(grains, i), motor))
      return false;
  if (propellant && !bl_ric_read_propellant(import, propellant,
                                            bl_import_add(import, motor, "propellant", propellant->line)))
    return false;
  if (!read_nozzle(import, bl_yaml_get(data, "nozzle"), motor) ||
      !read_settings(import, bl_yaml_get(data, "config"), motor))
    return false;
  bl_ric_note_ignored(import, root);
  return true;
}

/* openMotor saves a motor that has none yet. Empty forms let the user supply one. */
static void add_blank_propellant(BlMotor *motor, BlAlerts *notes) {
  BlPart *propellant = bl_part_add(motor, "propellant");
  bl_part_add(propellant, "burn-rate");
  bl_part_add(propellant, "gas");
  bl_alerts_add(notes, BL_ALERT_WARNING, "import-propellant", "propellant",
                _("The file has no propellant. Choose one or enter its figures."));
}

BlMotor *bl_ric_read(const BlYaml *root, bool checked, BlAlerts *notes, BlError *error) {
  BlImport import = {g_hash_table_new(NULL, NULL), notes, error, BL_UNITS_METRIC};
  BlMotor *motor = bl_part_new(bl_motor_spec());
  bool read = read_motor(&import, root, motor);
  if (read && !checked && !bl_part_child(motor, "propellant", 0))
    add_blank_propellant(motor, notes);
  return bl_import_finish(&import, motor, read, checked);
}
