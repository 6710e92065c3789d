/* The table of export formats, and the options that they share. */
#include "formats/exports.h"

#include <burnline/csv.h>
#include <burnline/files.h>

#include "core/table.h"

enum {
  TABLE = BL_HEEDS_UNITS | BL_HEEDS_DECIMAL_MARK,
  FIELD = BL_HEEDS_MOMENT | BL_HEEDS_CELLS,
};

static bool write_motor(const BlExport *what, const char *path, BlError *error) {
  return bl_motor_save(what->motor, path, error);
}

static const BlExportFormat formats[] = {
    {"history", "csv", N_("Time history"), N_("Pressure, thrust and the other channels against time."),
     BL_NEEDS_RESULTS, TABLE | BL_HEEDS_CHANNELS, bl_write_history},
    {"summary", "csv", N_("Summary"), N_("The headline figures, losses and alerts."), BL_NEEDS_RESULTS, TABLE,
     bl_write_summary},
    {"profiles", "csv", N_("Profiles along the port"),
     N_("The flow at each station, at one moment or through the firing."), BL_NEEDS_RESULTS,
     TABLE | BL_HEEDS_PROFILES | BL_HEEDS_MOMENT, bl_write_profiles},
    {"burnback", "csv", N_("Burnback table"),
     N_("Areas, volumes, mass, centre of gravity and inertia against web."), BL_NEEDS_BURNBACK, TABLE,
     bl_write_burnback},
    {"port", "csv", N_("Port geometry"), N_("Port area and perimeters at each station, against web."),
     BL_NEEDS_BURNBACK, TABLE, bl_write_port},
    {"json", "json", N_("Results for scripts"), N_("The summary and the time history, in SI."),
     BL_NEEDS_RESULTS, BL_HEEDS_CHANNELS, bl_write_json},
    {"eng", "eng", N_("RASP thrust curve"), N_("For OpenRocket, RocketPy and RASAero."), BL_NEEDS_RESULTS,
     BL_HEEDS_HARDWARE, bl_write_eng},
    {"rse", "rse", N_("RockSim engine"), N_("A thrust curve with mass and centre of gravity."),
     BL_NEEDS_RESULTS, BL_HEEDS_HARDWARE, bl_write_rse},
    {"stl", "stl", N_("Grain as a solid"),
     N_("The propellant left at a moment, watertight, in millimetres or with imperial units in inches."),
     BL_NEEDS_BURNBACK, FIELD | BL_HEEDS_UNITS, bl_write_grain_stl},
    {"vtp", "vtp", N_("Surface for ParaView"), N_("The grain's surface at a moment, with the flow over it."),
     BL_NEEDS_BURNBACK, FIELD, bl_write_vtp},
    {"vti", "vti", N_("Field for ParaView"), N_("The web at which each point burns, on a grid."),
     BL_NEEDS_BURNBACK, FIELD, bl_write_vti},
    {"ric", "ric", N_("openMotor motor"), N_("Where openMotor has the same shapes of grain."), BL_NEEDS_MOTOR,
     0, bl_write_ric},
    {"burn", "burn", N_("Burnline motor"), N_("With its own copy of each mesh."), BL_NEEDS_MOTOR, 0,
     write_motor},
};

const BlExportFormat *bl_export_format_at(size_t index) {
  return index < G_N_ELEMENTS(formats) ? &formats[index] : NULL;
}

const BlExportFormat *bl_export_format_named(const char *name) {
  for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
    if (g_ascii_strcasecmp(formats[i].name, name) == 0)
      return &formats[i];
  return NULL;
}

BlExport bl_export_defaults(const BlMotor *motor, const BlBurnback *burnback, const BlResults *results) {
  return (BlExport){.motor = results ? bl_results_motor(results) : motor,
                    .burnback = results ? bl_results_burnback(results) : burnback,
                    .results = results,
                    .units = bl_unit_set(BL_UNITS_SI),
                    .time = NAN,
                    .web = NAN,
                    .cells = 96,
                    .width = 1280,
                    .height = 720,
                    .duration = 5,
                    .frame_rate = 20};
}

static bool check_within(const char *label, double value, double low, double high, BlError *error) {
  return (value >= low && value <= high) ||
         bl_fail(error, BL_ERROR_INPUT, _("%s must be from %g to %g, but is %g"), label, low, high, value);
}

static bool check_moment(const BlExport *what, BlError *error) {
  if (what->web < 0 || what->time < 0)
    return bl_fail(error, BL_ERROR_INPUT, _("the time or web cannot be negative"));
  if (isnan(what->web) && what->time > 0 && !what->results)
    return bl_fail(error, BL_ERROR_INPUT, _("a moment in time needs results; run the motor first"));
  return true;
}

static bool check_options(const BlExport *what, unsigned heeds, BlError *error) {
  if (heeds & BL_HEEDS_CELLS && !check_within(_("the number of cells"), what->cells, 16, 256, error))
    return false;
  if (heeds & BL_HEEDS_SIZE && !(check_within(_("the width"), what->width, 200, 4096, error) &&
                                 check_within(_("the height"), what->height, 200, 4096, error)))
    return false;
  if (heeds & BL_HEEDS_ANIMATION && !(check_within(_("the duration"), what->duration, 0.1, 120, error) &&
                                      check_within(_("the frame rate"), what->frame_rate, 1, 60, error)))
    return false;
  return !(heeds & BL_HEEDS_MOMENT) || check_moment(what, error);
}

bool bl_export(const BlExportFormat *format, const BlExport *what, const char *path, BlError *error) {
  const void *needed[] = {what->motor, what->burnback, what->results};
  if (!what->motor || !needed[format->needs])
    return bl_fail(error, BL_ERROR_INPUT, _("there is nothing to export yet; run the motor first"));
  if (format->needs == BL_NEEDS_RESULTS && !bl_results_complete(what->results))
    bl_alerts_add(what->notes, BL_ALERT_WARNING, "export-unfinished", "",
                  _("The run was stopped before its end, so the export shows only part of the firing."));
  return check_options(what, format->heeds, error) && format->write(what, path, error);
}

double bl_export_time(const BlExport *what) {
  size_t count = bl_results_sample_count(what->results);
  const double *times = bl_results_channel(what->results, BL_CHANNEL_TIME);
  if (what->web > 0)
    return bl_table_at(bl_results_channel(what->results, BL_CHANNEL_WEB), times, count, what->web);
  return isnan(what->web) && what->time > 0 ? MIN(what->time, times[count - 1]) : times[0];
}

double bl_station_middle(const BlBurnback *burnback, size_t station) {
  const double *edges = bl_burnback_station_edges(burnback);
  return (edges[station] + edges[station + 1]) / 2;
}

/* Whether `typed` is the name, with or without its unit, and with hyphens or underscores. */
static bool names_output(const char *typed, const BlOutput *output) {
  g_autofree char *word = g_strstrip(g_strdelimit(g_ascii_strdown(typed, -1), "-", '_'));
  g_autofree char *suffix = bl_unit_suffix(bl_unit_at(output->quantity, 0));
  g_autofree char *whole = g_strconcat(word, suffix, NULL);
  return g_str_equal(word, output->name) || g_str_equal(whole, output->name);
}

static size_t fail_column(const char *typed, const BlOutput *const *outputs, size_t count, BlError *error) {
  g_autoptr(GString) known = g_string_new(NULL);
  for (size_t i = 0; i < count; i++)
    g_string_append_printf(known, "%s%s", i ? ", " : "", outputs[i]->name);
  bl_fail(error, BL_ERROR_INPUT, _("there is no column “%.40s”; there is: %s"), typed, known->str);
  return 0;
}

/* Fills indices into `outputs`. */
static size_t choose(const char *const *names, const BlOutput *const *outputs, size_t count, size_t *chosen,
                     BlError *error) {
  size_t taken = 0;
  for (; !names && taken < count; taken++)
    chosen[taken] = taken;
  for (; names && *names; names++) {
    size_t index = 0, earlier = 0;
    while (index < count && !names_output(*names, outputs[index]))
      index++;
    if (index == count && !names_output(*names, bl_channel_output(BL_CHANNEL_TIME)))
      return fail_column(*names, outputs, count, error);
    while (earlier < taken && chosen[earlier] != index)
      earlier++;
    if (index < count && earlier == taken)
      chosen[taken++] = index;
  }
  if (taken == 0)
    bl_fail(error, BL_ERROR_INPUT, _("choose at least one column besides time"));
  return taken;
}

size_t bl_export_channels(const BlExport *what, BlChannel *channels, BlError *error) {
  enum { FIRST = BL_CHANNEL_TIME + 1, COUNT = BL_CHANNEL_COUNT - FIRST };
  const BlOutput *outputs[COUNT];
  size_t chosen[COUNT];
  for (size_t i = 0; i < COUNT; i++)
    outputs[i] = bl_channel_output(FIRST + i);
  size_t count = choose(what->columns, outputs, COUNT, chosen, error);
  for (size_t i = 0; i < count; i++)
    channels[i] = FIRST + chosen[i];
  return count;
}

size_t bl_export_profiles(const BlExport *what, BlProfile *profiles, BlError *error) {
  const BlOutput *outputs[BL_PROFILE_COUNT];
  size_t chosen[BL_PROFILE_COUNT];
  for (BlProfile profile = 0; profile < BL_PROFILE_COUNT; profile++)
    outputs[profile] = bl_profile_output(profile);
  size_t count = choose(what->columns, outputs, BL_PROFILE_COUNT, chosen, error);
  for (size_t i = 0; i < count; i++)
    profiles[i] = chosen[i];
  return count;
}
