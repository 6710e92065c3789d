/* Writes a motor as openMotor 0.6.0 does, which every later release reads. */
#include "formats/exports.h"

#include <burnline/propellant.h>
#include <burnline/text.h>
#include <burnline/writer.h>

#include "formats/plain-grain.h"
#include "formats/ric.h"

#include <string.h>

static const double MOST_PRESSURE = 7e7, USUAL_PRESSURE = 7e6;

typedef struct {
  GString *out;
  const BlMotor *motor;
  BlAlerts *notes;
} Writer;

/* YAML 1.1 takes "1e-05" for text: a number needs its point. */
static BlNumberText real_text(double number) {
  BlNumberText plain = bl_number_text(number, 14), real = plain;
  size_t digits = strcspn(plain.text, ".e");
  if (plain.text[digits] != '.')
    g_snprintf(real.text + digits, sizeof real.text - digits, ".0%s", plain.text + digits);
  return real;
}

/* openMotor swaps a value beyond its range for the lowest one, without a word. */
static void put(const Writer *writer, int indent, const char *key, double value, double least, double most) {
  if (value < least || value > most)
    bl_alerts_add(writer->notes, BL_ALERT_WARNING, "export-range", "",
                  _("“%s” is %g, and openMotor 0.6.0 takes only %g to %g. Check it after opening the file."),
                  key, value, least, most);
  g_string_append_printf(writer->out, "%*s%s: %s\n", indent, "", key, real_text(value).text);
}

static void put_name(GString *out, const char *name) {
  g_string_append(out, "    name: \"");
  for (; *name; name = g_utf8_next_char(name))
    if (g_ascii_isprint(*name) && *name != '"' && *name != '\\')
      g_string_append_c(out, *name);
    else
      g_string_append_printf(out, "\\U%08X", g_utf8_get_char(name));
  g_string_append(out, "\"\n");
}

static void put_config(const Writer *writer) {
  const double vacuum = 1e-4;
  g_string_append(writer->out, "  config:\n    burnoutThrustThres: 0.1\n    burnoutWebThres: 2.54e-05\n"
                               "    mapDim: 750\n    timestep: 0.01\n");
  put(writer, 4, "ambPressure",
      MAX(bl_part_child_number(writer->motor, "conditions", "ambient-pressure"), vacuum), vacuum, 102000);
  for (const BlRicLimit *limit = bl_ric_limits; limit->key; limit++)
    put(writer, 4, limit->key, bl_part_child_number(writer->motor, limit->part, limit->name), limit->least,
        limit->most);
}

static void put_outlines(GString *out, const GPtrArray *outlines) {
  g_string_append(out, "      dxfUnit: m\n      points:\n");
  for (guint i = 0; i < outlines->len; i++) {
    const GArray *outline = outlines->pdata[i];
    for (guint j = 0; j < outline->len; j += 2)
      g_string_append_printf(out, "      %c - !!python/tuple [%s, %s]\n", j ? ' ' : '-',
                             real_text(g_array_index(outline, double, j)).text,
                             real_text(g_array_index(outline, double, j + 1)).text);
  }
}

static void put_grain(const Writer *writer, const BlPlainGrain *plain) {
  const BlRicGrainType *type = &bl_ric_grain_types[plain->kind];
  g_string_append_printf(writer->out, "  - type: %s\n    properties:\n", type->name);
  put(writer, 6, "diameter", plain->sizes[BL_PLAIN_DIAMETER], 0, 1);
  put(writer, 6, "length", plain->sizes[BL_PLAIN_LENGTH], 0, 3);
  for (size_t i = 0; type->sizes[i].key; i++)
    if (type->sizes[i].size == BL_PLAIN_ARMS)
      g_string_append_printf(writer->out, "      %s: %d\n", type->sizes[i].key,
                             (int)plain->sizes[BL_PLAIN_ARMS]);
    else
      put(writer, 6, type->sizes[i].key, plain->sizes[type->sizes[i].size], -1, 1);
  int ends = plain->head_inhibited + 2 * plain->aft_inhibited;
  if (plain->kind != BL_PLAIN_END_BURNER)
    g_string_append_printf(writer->out, "      inhibitedEnds: %s\n", bl_ric_inhibited_ends[ends]);
  if (plain->kind == BL_PLAIN_CONICAL && ends != 3)
    bl_alerts_add(writer->notes, BL_ALERT_WARNING, "export-range", "",
                  _("openMotor 0.6.0 inhibits both ends of a conical grain; use 0.6.1 or later."));
  if (plain->kind == BL_PLAIN_FINOCYL)
    g_string_append_printf(writer->out, "      invertedFins: %s\n", plain->inverted ? "true" : "false");
  if (plain->outlines)
    put_outlines(writer->out, plain->outlines);
}

static bool put_grains(const Writer *writer, BlError *error) {
  const BlPart *propellant = bl_grain_propellant(bl_part_child(writer->motor, "grain", 0));
  g_string_append(writer->out, "  grains:\n");
  for (size_t i = 0; bl_part_child(writer->motor, "grain", i); i++) {
    const BlPart *grain = bl_part_child(writer->motor, "grain", i);
    g_auto(BlPlainGrain) plain = {0};
    if (bl_part_hash(bl_grain_propellant(grain)) != bl_part_hash(propellant))
      return bl_part_fail(grain, NULL, error, _("openMotor has one propellant for all grains"));
    if (!bl_plain_grain_export(grain, &plain, error))
      return false;
    if (plain.kind == BL_PLAIN_END_BURNER && i > 0)
      return bl_part_fail(grain, NULL, error, _("openMotor takes an end burner only as the first grain"));
    put_grain(writer, &plain);
  }
  return true;
}

static void put_wear(const Writer *writer, const BlPart *wear) {
  bool held = wear && bl_part_chose(wear, "law", "pressure");
  put(writer, 4, "erosionCoeff", held ? bl_part_number(wear, "erosion-rate") / bl_part_number(wear, "at") : 0,
      0, 1e6);
  put(writer, 4, "slagCoeff", held ? bl_part_number(wear, "slag-rate") * bl_part_number(wear, "at") : 0, 0,
      1e6);
}

static void put_nozzle(const Writer *writer) {
  const BlPart *nozzle = bl_part_child(writer->motor, "nozzle", 0);
  double throat = bl_part_number(nozzle, "throat-diameter"),
         length = bl_part_number(nozzle, "convergent-length");
  double step = MAX(bl_ric_chamber_diameter(writer->motor) - throat, 0) / 2;
  g_string_append(writer->out, "  nozzle:\n");
  put(writer, 4, "throat", throat, 0, 0.5);
  put(writer, 4, "exit", bl_part_number(nozzle, "exit-diameter"), 0, 1);
  put(writer, 4, "efficiency", bl_part_number(nozzle, "efficiency"), 0, 2);
  put(writer, 4, "divAngle", bl_part_number(nozzle, "divergence-half-angle") * 180 / G_PI, 0, 90);
  put(writer, 4, "convAngle", isnan(length) ? 45 : atan2(step, length) * 180 / G_PI, 0, 90);
  put(writer, 4, "throatLength", fmax(bl_part_number(nozzle, "throat-length"), 0), 0, 0.5);
  put_wear(writer, bl_part_child(nozzle, "wear", 0));
  if (!bl_part_has(nozzle, "throat-length") || bl_part_number(nozzle, "friction-factor") != 0.99)
    bl_alerts_add(
        writer->notes, BL_ALERT_NOTE, "export-losses", "nozzle",
        _("openMotor always applies throat and friction losses of its own, so its thrust will differ by "
          "1 or 2 percent."));
}

/* The law and gas are sampled inside the range, so every way of giving them, and of correcting them for
 * temperature and efficiency, comes out in openMotor's terms. */
static void put_tab(const Writer *writer, const BlPropellant *propellant, double low, double high) {
  double margin = 0.01 * (high - low), pressure = CLAMP(USUAL_PRESSURE, low + margin, high - margin),
         exponent = 0;
  double rate = bl_propellant_rate(propellant, pressure, &exponent);
  BlGas gas = bl_propellant_gas(propellant, pressure);
  g_string_append(writer->out, "    -");
  put(writer, 1, "minPressure", low, 0, MOST_PRESSURE);
  put(writer, 6, "maxPressure", high, 0, MOST_PRESSURE);
  put(writer, 6, "a", rate / pow(pressure, exponent), 1e-8, 2);
  put(writer, 6, "n", exponent, -0.99, 0.99);
  put(writer, 6, "k", gas.gamma, 1, 10);
  put(writer, 6, "t", gas.temperature, 1, 10000);
  put(writer, 6, "m", 1000 * BL_GAS_CONSTANT / gas.constant, 0, 100);
  if (fabs(bl_propellant_gas(propellant, low + margin).c_star /
               bl_propellant_gas(propellant, high - margin).c_star -
           1) > 1e-3)
    bl_alerts_add(writer->notes, BL_ALERT_WARNING, "export-gas", "propellant.gas",
                  _("openMotor has one gas for each range of pressure; that nearest to 7 MPa was written."));
}

static void put_law(const Writer *writer, const BlPropellant *propellant, const BlPart *law) {
  size_t rows = 0;
  const double *pairs = bl_part_table(law, "table", &rows);
  double low = bl_part_number(law, "min-pressure"), high = bl_part_number(law, "max-pressure");
  if (rows == 0)
    put_tab(writer, propellant, low, isnan(high) ? MAX(MOST_PRESSURE, 2 * low) : high);
  for (size_t i = 1; i < rows; i++)
    put_tab(writer, propellant, pairs[2 * i - 2], pairs[2 * i]);
}

static bool put_propellant(const Writer *writer, BlError *error) {
  const BlPart *part = bl_grain_propellant(bl_part_child(writer->motor, "grain", 0));
  BlPropellant *propellant =
      bl_propellant_new(part, bl_part_child_number(writer->motor, "conditions", "temperature"), error);
  if (!propellant)
    return false;
  g_string_append(writer->out, "  propellant:\n");
  put_name(writer->out, bl_part_text(part, "name"));
  put(writer, 4, "density", bl_part_number(part, "density"), 1, 10000);
  g_string_append(writer->out, "    tabs:\n");
  for (size_t i = 0; bl_part_child(part, "burn-rate", i); i++)
    put_law(writer, propellant, bl_part_child(part, "burn-rate", i));
  bl_propellant_free(propellant);
  return true;
}

/* Whether openMotor has a place for a part, or for one of its values if `name` is not NULL. */
static bool is_carried(const BlPart *part, const char *name) {
  static const char *const values[] = {"diameter",
                                       "length",
                                       "inhibit",
                                       "throat-diameter",
                                       "exit-diameter",
                                       "efficiency",
                                       "throat-length",
                                       "temperature",
                                       "ambient-pressure",
                                       "divergence-half-angle",
                                       "erosion-rate",
                                       "slag-rate",
                                       "at",
                                       "hold-expansion",
                                       "convergent-length",
                                       "friction-factor",
                                       "separation",
                                       "separation-ratio",
                                       NULL};
  static const char *const whole[] = {"motor", "propellant", "burn-rate", "gas", "limits", "solver", NULL};
  static const char *const partly[] = {"grain", "nozzle", "wear", "conditions", NULL};
  const char *kind = bl_part_spec(part)->name;
  if (g_strv_contains(partly, kind))
    return !name || g_strv_contains(values, name);
  return g_strv_contains(whole, kind);
}

/* A shape was either written whole or refused. */
static void list_left_out(const BlPart *part, GString *list) {
  if (bl_part_parent(part) && bl_part_alternative(bl_part_parent(part), "shape") == part)
    return;
  if (!is_carried(part, NULL)) {
    g_string_append_printf(list, ", %s", bl_part_path(part, NULL).text);
    return;
  }
  for (const BlParam *param = bl_part_spec(part)->params; param->name; param++)
    if (bl_part_has(part, param->name) && bl_part_number(part, param->name) != param->fallback &&
        !is_carried(part, param->name))
      g_string_append_printf(list, ", %s", bl_part_path(part, param->name).text);
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    list_left_out(bl_part_child(part, NULL, i), list);
}

bool bl_write_ric(const BlExport *what, const char *path, BlError *error) {
  g_autoptr(GString) out = g_string_new("data:\n"), left_out = g_string_new(NULL);
  Writer writer = {out, what->motor, what->notes};
  if (!bl_motor_check(what->motor, error))
    return false;
  put_config(&writer);
  if (!put_grains(&writer, error) || !put_propellant(&writer, error))
    return false;
  put_nozzle(&writer);
  g_string_append(
      out, "type: !!python/object/apply:uilib.fileIO.fileTypes [3]\nversion: !!python/tuple [0, 6, 0]\n");
  list_left_out(what->motor, left_out);
  if (left_out->len > 0)
    bl_alerts_add(what->notes, BL_ALERT_WARNING, "export-left-out", "", _("openMotor has no place for: %s."),
                  left_out->str + 2);
  return bl_file_write(path, out->str, out->len, error);
}
