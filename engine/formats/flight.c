/* Motor files for flight simulators: RASP .eng and RockSim .rse. */
#include "formats/exports.h"

#include <burnline/summary.h>
#include <burnline/text.h>
#include <burnline/writer.h>

#include "formats/thrust-curve.h"
#include "formats/xml.h"

#include <string.h>

static const double OPENROCKET_MOST_THRUST = 1e7;

typedef struct {
  const BlExport *what;
  BlSummary *summary;
  BlThrustCurve curve;
  double diameter, length, empty_mass, propellant_mass;
  const char *maker, *delays;
} Engine;

static double hardware(const Engine *engine, const char *name, double otherwise) {
  double value = bl_part_child_number(engine->what->motor, "hardware", name);
  return isnan(value) ? otherwise : value;
}

static const char *hardware_text(const BlMotor *motor, const char *name, const char *otherwise) {
  const BlPart *part = bl_part_child(motor, "hardware", 0);
  return part && bl_part_text(part, name)[0] ? bl_part_text(part, name) : otherwise;
}

static void note_assumptions(const Engine *engine) {
  BlAlerts *notes = engine->what->notes;
  if (isnan(hardware(engine, "mass", NAN)))
    bl_alerts_add(notes, BL_ALERT_WARNING, "export-mass", "hardware.mass",
                  _("The motor has no empty mass, so the file weighs only the propellant, and a simulated "
                    "rocket will fly too high. Set the hardware's mass."));
  if (isnan(hardware(engine, "diameter", NAN)) || isnan(hardware(engine, "length", NAN)))
    bl_alerts_add(notes, BL_ALERT_NOTE, "export-size", "hardware",
                  _("The motor is given as %s across and %s long. Where the hardware has no size, the "
                    "chamber's is used."),
                  bl_value_metric(engine->diameter, BL_QUANTITY_LENGTH).text,
                  bl_value_metric(engine->length, BL_QUANTITY_LENGTH).text);
  if (bl_summary_figure(engine->summary, BL_FIGURE_PEAK_THRUST) > OPENROCKET_MOST_THRUST)
    bl_alerts_add(notes, BL_ALERT_WARNING, "export-thrust", "", _("OpenRocket refuses thrust above 10 MN."));
}

static void describe(Engine *engine) {
  const BlResults *results = engine->what->results;
  const BlAssembly *assembly = bl_burnback_assembly(engine->what->burnback);
  engine->curve = bl_thrust_curve(
      bl_results_channel(results, BL_CHANNEL_TIME), bl_results_channel(results, BL_CHANNEL_THRUST),
      bl_results_sample_count(results), bl_summary_figure(engine->summary, BL_FIGURE_TOTAL_IMPULSE));
  engine->diameter = hardware(engine, "diameter", 2 * bl_assembly_radius(assembly));
  engine->length =
      hardware(engine, "length", hardware(engine, "closure-length", 0) + bl_assembly_length(assembly));
  engine->empty_mass = hardware(engine, "mass", 0);
  engine->propellant_mass = bl_summary_figure(engine->summary, BL_FIGURE_PROPELLANT_MASS);
  engine->maker = hardware_text(engine->what->motor, "maker", "Burnline");
  engine->delays = hardware_text(engine->what->motor, "delays", "P");
  note_assumptions(engine);
}

/* The delays joined by `separator`, or NULL. The caller frees them. */
static char *joined_delays(const Engine *engine, const char *separator, const char *plugged, BlError *error) {
  g_auto(GStrv) words = g_strsplit_set(engine->delays, "-,; ", -1);
  g_autoptr(GString) joined = g_string_new(NULL);
  for (size_t i = 0; words[i]; i++) {
    bool is_plugged = g_ascii_strcasecmp(words[i], "P") == 0;
    if (!is_plugged && words[i][strspn(words[i], "0123456789")]) {
      bl_fail(error, BL_ERROR_INPUT, _("hardware.delays: “%.40s” is neither whole seconds nor P"), words[i]);
      return NULL;
    }
    if (words[i][0])
      g_string_append_printf(joined, "%s%s", joined->len ? separator : "", is_plugged ? plugged : words[i]);
  }
  return g_strdup(joined->len ? joined->str : plugged);
}

/* One word of ASCII, as the header's fields must be. The caller frees it. */
static char *header_word(const char *text) {
  g_autofree char *ascii = g_str_to_ascii(text, "C");
  return g_strcanon(g_strndup(ascii, 40), G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "./", '_');
}

/* The designation leads, since simulators take the class from it. The caller frees it. */
static char *motor_code(const Engine *engine) {
  const char *name = bl_part_text(engine->what->motor, "name");
  const char *designation = bl_summary_designation(engine->summary);
  bool named = name[0] && !g_str_equal(name, designation);
  g_autofree char *code = g_strconcat(designation, named ? "_" : "", named ? name : "", NULL);
  return header_word(code);
}

static void append_comment(GString *out, const char *text) {
  g_autofree char *ascii = g_str_to_ascii(text, "C");
  for (char *at = ascii; *at; at++)
    *at = g_ascii_isprint(*at) ? *at : ' ';
  g_string_append_printf(out, "; %.200s\n", ascii);
}

/* RocketPy wants single spaces, no exponents, and no point at time zero. */
static bool append_eng(GString *out, const Engine *engine, BlError *error) {
  g_autofree char *delays = joined_delays(engine, "-", "P", error);
  if (!delays)
    return false;
  g_autofree char *code = motor_code(engine), *maker = header_word(engine->maker);
  if (bl_part_text(engine->what->motor, "name")[0])
    append_comment(out, bl_part_text(engine->what->motor, "name"));
  append_comment(out, "Simulated with Burnline " BURNLINE_VERSION);
  g_string_append_printf(out, "%s %s %s %s %s %s %s\n", code, bl_number_fixed(1e3 * engine->diameter, 1).text,
                         bl_number_fixed(1e3 * engine->length, 1).text, delays,
                         bl_number_fixed(engine->propellant_mass, 6).text,
                         bl_number_fixed(engine->propellant_mass + engine->empty_mass, 6).text, maker);
  for (size_t i = 1; i < engine->curve.points->len; i++) {
    BlThrustPoint point = g_array_index(engine->curve.points, BlThrustPoint, i);
    g_string_append_printf(out, "%s %s\n", bl_number_fixed(point.time, engine->curve.time_decimals).text,
                           bl_number_fixed(point.thrust, engine->curve.thrust_decimals).text);
  }
  return true;
}

static void append_number(GString *out, const char *name, double value, int decimals) {
  bl_xml_append_attribute(out, name, bl_number_fixed(value, decimals).text);
}

/* Mass is the propellant left, and the centre of gravity is the whole motor's, as OpenRocket takes them. */
static void append_rse_point(GString *out, const Engine *engine, BlThrustPoint point) {
  const BlResults *results = engine->what->results;
  double mass = MAX(bl_results_at(results, BL_CHANNEL_PROPELLANT_MASS, point.time), 0);
  double centre = hardware(engine, "closure-length", 0) +
                  bl_results_at(results, BL_CHANNEL_CENTRE_OF_GRAVITY, point.time);
  if (engine->empty_mass > 0)
    centre =
        (mass * centre + engine->empty_mass * hardware(engine, "centre-of-gravity", engine->length / 2)) /
        (mass + engine->empty_mass);
  g_string_append(out, "        <eng-data");
  append_number(out, "t", point.time, engine->curve.time_decimals);
  append_number(out, "f", point.thrust, engine->curve.thrust_decimals);
  append_number(out, "m", 1e3 * mass, 3);
  append_number(out, "cg", 1e3 * CLAMP(centre, 0, engine->length), 2);
  g_string_append(out, "/>\n");
}

static void append_rse_figures(GString *out, const Engine *engine) {
  const BlPart *nozzle = bl_part_child(engine->what->motor, "nozzle", 0);
  double loaded = engine->propellant_mass + engine->empty_mass;
  append_number(out, "dia", 1e3 * engine->diameter, 2);
  append_number(out, "len", 1e3 * engine->length, 2);
  append_number(out, "initWt", 1e3 * loaded, 3);
  append_number(out, "propWt", 1e3 * engine->propellant_mass, 3);
  append_number(out, "massFrac", 100 * engine->propellant_mass / loaded, 2);
  append_number(out, "throatDia", 1e3 * bl_part_number(nozzle, "throat-diameter"), 3);
  append_number(out, "exitDia", 1e3 * bl_part_number(nozzle, "exit-diameter"), 3);
  append_number(out, "avgThrust", bl_summary_figure(engine->summary, BL_FIGURE_MEAN_THRUST), 3);
  append_number(out, "peakThrust", bl_summary_figure(engine->summary, BL_FIGURE_PEAK_THRUST), 3);
  append_number(out, "Itot", bl_summary_figure(engine->summary, BL_FIGURE_TOTAL_IMPULSE), 4);
  append_number(out, "burn-time", bl_summary_figure(engine->summary, BL_FIGURE_BURN_TIME), 4);
  append_number(out, "Isp", bl_summary_figure(engine->summary, BL_FIGURE_SPECIFIC_IMPULSE), 2);
}

/* RockSim spells a plugged motor as a delay of 1000 s. */
static bool append_rse(GString *out, const Engine *engine, BlError *error) {
  g_autofree char *delays = joined_delays(engine, ",", "1000", error), *code = motor_code(engine);
  if (!delays)
    return false;
  g_string_append(out, "<engine-database>\n  <engine-list>\n    <engine");
  bl_xml_append_attribute(out, "mfg", engine->maker);
  bl_xml_append_attribute(out, "code", code);
  bl_xml_append_attribute(out, "delays", delays);
  append_rse_figures(out, engine);
  g_string_append(out, " Type=\"reloadable\" auto-calc-mass=\"1\" auto-calc-cg=\"0\">\n      <comments>");
  bl_xml_append_text(out, bl_part_text(engine->what->motor, "name"));
  g_string_append(out, "</comments>\n      <data>\n");
  for (size_t i = 0; i < engine->curve.points->len; i++)
    append_rse_point(out, engine, g_array_index(engine->curve.points, BlThrustPoint, i));
  g_string_append(out, "      </data>\n    </engine>\n  </engine-list>\n</engine-database>\n");
  return true;
}

static bool write_engine(const BlExport *what, bool (*append)(GString *, const Engine *, BlError *),
                         const char *path, BlError *error) {
  Engine engine = {what, bl_summary_new(what->results)};
  g_autoptr(GString) out = g_string_new(NULL);
  bool done = false;
  if (bl_summary_figure(engine.summary, BL_FIGURE_TOTAL_IMPULSE) > 0) {
    describe(&engine);
    done = append(out, &engine, error) && bl_file_write(path, out->str, out->len, error);
    g_array_unref(engine.curve.points);
  } else {
    bl_fail(error, BL_ERROR_INPUT, _("the motor gives no thrust, so there is no curve to write"));
  }
  bl_summary_free(engine.summary);
  return done;
}

bool bl_write_eng(const BlExport *what, const char *path, BlError *error) {
  return write_engine(what, append_eng, path, error);
}

bool bl_write_rse(const BlExport *what, const char *path, BlError *error) {
  return write_engine(what, append_rse, path, error);
}
