/* A BurnSim motor. Its values are in inches, psi and pounds, whatever units it displays. */
#include "formats/bsx.h"

#include "formats/plain-grain.h"

enum { BATES = 1, D_GRAIN, MOON, STAR, C_SLOT, X_CORE, FINOCYL, TABLET, PIE_SEGMENT };

static const double INCH = 0.0254, STANDARD_GRAVITY = 9.80665;

static BlImportValue value_of(const BlXml *element, const char *key) {
  const char *text = bl_xml_attribute(element, key);
  return (BlImportValue){key, text && text[0] ? text : NULL, element->line};
}

/* BurnSim writes 0 for what the user left empty. */
static bool is_given(const BlXml *element, const char *key) {
  const char *text = value_of(element, key).text;
  double number = 1;
  return text && (!bl_value_parse(text, BL_QUANTITY_NONE, NULL, &number, NULL, NULL) || number != 0);
}

static bool set_in(const BlImport *import, BlImportValue value, const char *symbol, BlPart *part,
                   const char *name) {
  const BlUnit *unit = bl_unit_find(bl_spec_param(bl_part_spec(part), name)->quantity, symbol);
  /* The second step keeps the unit, so that a saved motor shows the figure as it was typed. */
  return bl_import_set(import, value, unit->factor, part, name) &&
         (bl_part_parse(part, name, value.text, unit, import->error) ||
          bl_error_at_line(import->error, value.line));
}

static bool read_gas(const BlImport *import, const BlXml *element, BlPart *gas) {
  BlImportValue molar_mass = value_of(element, "MolarMass");
  if (!is_given(element, molar_mass.key)) {
    molar_mass.text = "23.67";
    bl_alerts_add(import->notes, BL_ALERT_NOTE, "import-assumed", "propellant.gas.molar-mass",
                  _("The file has no molar mass; 23.67 g/mol was assumed. Beside a given c* it sets only the "
                    "gas's temperature."));
  }
  return bl_import_set(import, value_of(element, "SpecificHeatRatio"), 1, gas, "gamma") &&
         set_in(import, molar_mass, "g/mol", gas, "molar-mass") &&
         bl_import_set(import, value_of(element, "ISPStar"), STANDARD_GRAVITY, gas, "c-star");
}

static bool read_propellant(const BlImport *import, const BlXml *element, BlPart *holder) {
  BlPart *propellant = bl_import_add(import, holder, "propellant", element->line);
  BlPart *law = bl_part_add(propellant, "burn-rate");
  if (value_of(element, "Name").text)
    bl_part_parse(propellant, "name", value_of(element, "Name").text, NULL, NULL);
  bl_part_parse(law, "a-units", "in/s-psi", NULL, NULL);
  return set_in(import, value_of(element, "Density"), "lb/in3", propellant, "density") &&
         bl_import_set(import, value_of(element, "BallisticA"), 1, law, "a") &&
         bl_import_set(import, value_of(element, "BallisticN"), 1, law, "exponent") &&
         read_gas(import, element, bl_part_add(propellant, "gas"));
}

/* The grain's own; or the root's of that name; or the root's only one. */
static const BlXml *find_propellant(const BlXml *root, const BlXml *grain) {
  const BlXml *own = bl_xml_child(grain, "Propellant"), *last = NULL;
  size_t count = 0;
  for (guint i = 0; !own && i < root->children->len; i++) {
    const BlXml *child = root->children->pdata[i];
    if (!bl_xml_is(child, "Propellant"))
      continue;
    if (g_strcmp0(bl_xml_attribute(child, "Name"), bl_xml_attribute(grain, "Propellant")) == 0)
      return child;
    last = child;
    count++;
  }
  return own ? own : count == 1 && !value_of(grain, "Propellant").text ? last : NULL;
}

/* The first grain's is the motor's, and another grain keeps its own only if that differs. */
static bool give_propellant(const BlImport *import, const BlXml *root, const BlXml *element, BlPart *grain) {
  const BlXml *source = find_propellant(root, element);
  const BlPart *shared = bl_part_child(bl_part_parent(grain), "propellant", 0);
  if (!source)
    return bl_fail_at_line(import->error, element->line, _("the file does not hold this grain's propellant"));
  if (!read_propellant(import, source, shared ? grain : bl_part_parent(grain)))
    return false;
  BlPart *own = bl_part_child(grain, "propellant", 0);
  if (own && bl_part_hash(own) == bl_part_hash(shared)) {
    g_hash_table_remove(import->lines, own);
    bl_part_free(bl_part_detach(own));
  }
  return true;
}

static const struct {
  BlPlainKind kind;
  struct {
    const char *key;
    BlPlainSize size;
  } sizes[5];
} types[] = {
    [BATES] = {BL_PLAIN_BATES, {{"CoreDiameter", BL_PLAIN_CORE}}},
    [D_GRAIN] = {BL_PLAIN_D, {{"EdgeOffset", BL_PLAIN_OFFSET}}},
    [MOON] = {BL_PLAIN_MOON, {{"CoreDiameter", BL_PLAIN_CORE}, {"CoreOffset", BL_PLAIN_OFFSET}}},
    [STAR] = {BL_PLAIN_CUSTOM,
              {{"Points", BL_PLAIN_ARMS}, {"MinorWidth", BL_PLAIN_CORE}, {"MajorWidth", BL_PLAIN_SECOND}}},
    [C_SLOT] = {BL_PLAIN_C, {{"SlotWidth", BL_PLAIN_WIDTH}, {"SlotDepth", BL_PLAIN_REACH}}},
    [X_CORE] = {BL_PLAIN_X, {{"SlotWidth", BL_PLAIN_WIDTH}, {"CoreDiameter", BL_PLAIN_CORE}}},
    [FINOCYL] = {BL_PLAIN_FINOCYL,
                 {{"CoreDiameter", BL_PLAIN_CORE},
                  {"FinCount", BL_PLAIN_ARMS},
                  {"FinWidth", BL_PLAIN_WIDTH},
                  {"FinLength", BL_PLAIN_REACH}}},
};

static bool read_size(const BlImport *import, const BlXml *element, const char *key, BlPlainSize size,
                      BlPlainGrain *plain) {
  bool read = bl_import_number(import, value_of(element, key), &plain->sizes[size]);
  plain->sizes[size] *= size == BL_PLAIN_ARMS ? 1 : INCH;
  return read;
}

static bool draw_star(const BlImport *import, size_t line, BlPlainGrain *plain) {
  double points = plain->sizes[BL_PLAIN_ARMS];
  if (points < 2 || points > 64 || points != floor(points))
    return bl_fail_at_line(import->error, line, _("a star has a whole number of “Points”, from 2 to 64"));
  GArray *outline = bl_plain_grain_add_outline(plain);
  for (int i = 0; i < 2 * (int)points; i++) {
    double radius = plain->sizes[i % 2 ? BL_PLAIN_CORE : BL_PLAIN_SECOND] / 2, angle = G_PI * i / points;
    g_array_append_vals(outline, (double[]){radius * sin(angle), radius * cos(angle)}, 2);
  }
  bl_alerts_add(
      import->notes, BL_ALERT_WARNING, "import-assumed", "",
      _("A star was drawn with straight flanks, MinorWidth across its valleys and MajorWidth across "
        "its tips. Compare it with BurnSim's picture."));
  return true;
}

static bool read_shape(const BlImport *import, const BlXml *element, BlPlainGrain *plain) {
  double type = 0, *sizes = plain->sizes;
  if (!bl_import_number(import, value_of(element, "Type"), &type))
    return false;
  if (type < BATES || type > FINOCYL || type != floor(type))
    return bl_fail_at_line(import->error, element->line, _("BurnSim's grain type %g (%s) cannot be imported"),
                           type,
                           type == TABLET        ? _("tablet")
                           : type == PIE_SEGMENT ? _("pie segment")
                                                 : _("unknown"));
  plain->kind = types[(int)type].kind;
  for (size_t i = 0; types[(int)type].sizes[i].key; i++)
    if (!read_size(import, element, types[(int)type].sizes[i].key, types[(int)type].sizes[i].size, plain))
      return false;
  if (type == BATES && sizes[BL_PLAIN_CORE] == 0)
    plain->kind = BL_PLAIN_END_BURNER;
  if (type == C_SLOT)
    sizes[BL_PLAIN_OFFSET] = sizes[BL_PLAIN_DIAMETER] / 2 - sizes[BL_PLAIN_REACH];
  if (type == X_CORE)
    sizes[BL_PLAIN_REACH] = sizes[BL_PLAIN_CORE] / 2;
  return type != STAR || draw_star(import, element->line, plain);
}

static bool read_ends(const BlImport *import, const BlXml *element, BlPlainGrain *plain) {
  double count = 0;
  if (!bl_import_number(import, value_of(element, "EndsInhibited"), &count))
    return false;
  if (count != 0 && count != 1 && count != 2)
    return bl_fail_at_line(import->error, element->line, _("“EndsInhibited” must be 0, 1 or 2"));
  if (count == 1)
    bl_alerts_add(import->notes, BL_ALERT_NOTE, "import-assumed", "",
                  _("BurnSim does not say which one end of a grain is inhibited; the head end was assumed."));
  plain->head_inhibited = count >= 1;
  plain->aft_inhibited = count == 2;
  return true;
}

static bool read_grain(const BlImport *import, const BlXml *root, const BlXml *element, BlMotor *motor) {
  g_auto(BlPlainGrain) plain = {0};
  if (!read_size(import, element, "Diameter", BL_PLAIN_DIAMETER, &plain) ||
      !read_size(import, element, "Length", BL_PLAIN_LENGTH, &plain) ||
      !read_shape(import, element, &plain) || !read_ends(import, element, &plain))
    return false;
  BlPart *grain = bl_plain_grain_import(import, &plain, element->line, motor);
  return grain && give_propellant(import, root, element, grain);
}

static bool read_nozzle(const BlImport *import, const BlXml *element, BlMotor *motor) {
  BlPart *nozzle = bl_import_add(import, motor, "nozzle", element->line);
  BlImportValue ambient = value_of(element, "AmbientPressure");
  if (!ambient.text)
    bl_alerts_add(import->notes, BL_ALERT_NOTE, "import-assumed", "",
                  _("The file has no “%s”; %s was assumed."), ambient.key, "101.325 kPa");
  return nozzle && bl_part_set_number(nozzle, "separation", false, NULL) &&
         set_in(import, value_of(element, "ThroatDia"), "in", nozzle, "throat-diameter") &&
         set_in(import, value_of(element, "ExitDia"), "in", nozzle, "exit-diameter") &&
         set_in(import, value_of(element, "NozzleEfficiency"), "%", nozzle, "efficiency") &&
         (!ambient.text ||
          set_in(import, ambient, "psi", bl_part_add(motor, "conditions"), "ambient-pressure"));
}

static void read_labels(const BlImport *import, const BlXml *root, BlMotor *motor) {
  static const char *const unused[] = {"Length", "Delays", "HardwareWeight", "ThrustMethod",
                                       "ThrustCoefGiven"};
  g_autoptr(GPtrArray) ignored = g_ptr_array_new();
  if (value_of(root, "Name").text)
    bl_motor_set(motor, "name", value_of(root, "Name").text, NULL);
  if (value_of(root, "MFGCode").text)
    bl_motor_set(motor, "hardware.maker", value_of(root, "MFGCode").text, NULL);
  g_autofree char *diameter = g_strconcat(value_of(root, "DiameterMM").text, " mm", NULL);
  if (is_given(root, "DiameterMM") && !bl_motor_set(motor, "hardware.diameter", diameter, NULL))
    g_ptr_array_add(ignored, "DiameterMM");
  for (size_t i = 0; i < G_N_ELEMENTS(unused); i++)
    if (is_given(root, unused[i]))
      g_ptr_array_add(ignored, (char *)unused[i]);
  for (guint i = 0; i < root->children->len && ignored->len < 20; i++) {
    const BlXml *child = root->children->pdata[i];
    if (!bl_xml_is(child, "Grain") && !bl_xml_is(child, "Nozzle") && !bl_xml_is(child, "Propellant"))
      g_ptr_array_add(ignored, child->name);
  }
  bl_import_note_ignored(import, ignored);
}

static bool read_motor(const BlImport *import, const BlXml *root, BlMotor *motor) {
  if (!bl_xml_is(root, "Motor"))
    return bl_fail_at_line(import->error, root->line,
                           _("a BurnSim file begins with <Motor>, but this has <%.40s>"), root->name);
  for (guint i = 0; i < root->children->len; i++) {
    const BlXml *child = root->children->pdata[i];
    if ((bl_xml_is(child, "Grain") && !read_grain(import, root, child, motor)) ||
        (bl_xml_is(child, "Nozzle") && !read_nozzle(import, child, motor)))
      return false;
  }
  read_labels(import, root, motor);
  bl_motor_set(motor, "solver.model", "steady-0d", NULL);
  bl_alerts_add(
      import->notes, BL_ALERT_NOTE, "import-model", "solver.model",
      _("To match BurnSim, the file opens with the steady 0D model, the nozzle's efficiency as its only "
        "loss, and flow separation off."));
  return true;
}

BlMotor *bl_bsx_read(const BlXml *root, bool checked, BlAlerts *notes, BlError *error) {
  BlImport import = {g_hash_table_new(NULL, NULL), notes, error, BL_UNITS_IMPERIAL};
  BlMotor *motor = bl_part_new(bl_motor_spec());
  return bl_import_finish(&import, motor, read_motor(&import, root, motor), checked);
}
