#include "motor-options.h"

#include <burnline/files.h>
#include <burnline/library.h>
#include <burnline/run.h>
#include <burnline/sheet.h>
#include <burnline/summary.h>

#include <string.h>

static GStrv settings;
static char *propellant_name;
static gboolean reload;
static int threads;

const GOptionEntry cli_motor_options[] = {
    {"set", 's', 0, G_OPTION_ARG_FILENAME_ARRAY, &settings,
     N_("Change an input, as in nozzle.throat-diameter=12mm; repeatable"), N_("PATH=VALUE")},
    {"propellant", 0, 0, G_OPTION_ARG_FILENAME, &propellant_name, N_("Use this propellant from the library"),
     N_("NAME")},
    {"reload", 0, 0, G_OPTION_ARG_NONE, &reload,
     N_("Read the STL files again instead of the motor's own copies")},
    {"threads", 0, 0, G_OPTION_ARG_INT, &threads, N_("Use this many threads instead of one a processor"),
     "N"},
    {NULL},
};

bool cli_changes_motor(void) {
  return settings || propellant_name || reload;
}

bool cli_is_motor_output(const char *path) {
  const char *dot = strrchr(path, '.');
  return g_str_equal(path, "-") || (dot && g_ascii_strcasecmp(dot, ".burn") == 0);
}

bool cli_check_motor_output(CliCall *call, const char *path, bool fresh) {
  if (!cli_is_motor_output(path))
    return cli_misuse(call, _("the motor to write must end in .burn, and “%s” does not"), path);
  return !fresh || !g_file_test(path, G_FILE_TEST_EXISTS) ||
         cli_misuse(call, _("%s exists; to change it, name it twice, as the motor and as the output"), path);
}

/* The part that holds `path`, made if need be by unsetting the value. */
static BlPart *holder_of(BlMotor *motor, const char *path, const BlParam **param, BlError *error) {
  return bl_motor_set(motor, path, "", error) ? bl_motor_find(motor, path, param, error) : NULL;
}

static bool apply(CliCall *call, BlMotor *motor, const char *path, const char *value) {
  const BlParam *param = NULL;
  BlPart *part = holder_of(motor, path, &param, &call->error);
  if (!part || !value[0])
    return part != NULL;
  if (bl_part_spec(part)->holds_mesh && g_str_equal(param->name, "file"))
    return bl_part_load_mesh(part, value, call->notes, &call->error);
  if (param->kind == BL_PARAM_TABLE && value[0] == '@')
    return bl_part_load_table(part, param->name, value + 1, NULL, call->notes, &call->error);
  return bl_part_parse(part, param->name, value, NULL, &call->error);
}

static bool take_propellant(CliCall *call, BlMotor *motor) {
  BlLibrary *library = bl_library_open(NULL, call->notes);
  const BlPart *found = bl_library_find(library, propellant_name);
  if (found)
    bl_part_insert(motor, bl_part_copy(found), 0);
  else
    bl_fail(&call->error, BL_ERROR_INPUT, _("the library has no “%s”; “burnline-cli propellants” lists it"),
            propellant_name);
  bl_library_free(library);
  return found != NULL;
}

bool cli_adjust_motor(CliCall *call, BlMotor *motor) {
  if (threads < 0)
    return cli_misuse(call, _("--threads cannot be negative"));
  bl_job_set_threads(call->job, threads);
  if (reload && !bl_motor_reload_meshes(motor, call->notes, &call->error))
    return false;
  if (propellant_name && !take_propellant(call, motor))
    return false;
  for (GStrv setting = settings; setting && *setting; setting++) {
    g_auto(GStrv) halves = g_strsplit(*setting, "=", 2);
    if (g_strv_length(halves) != 2)
      return cli_misuse(call, _("--set takes PATH=VALUE, but has “%s”"), *setting);
    if (!apply(call, motor, g_strstrip(halves[0]), halves[1]))
      return bl_error_prefix(&call->error, "--set");
  }
  return bl_motor_check(motor, &call->error) || bl_error_prefix(&call->error, "%s", call->operands[0]);
}

BlMotor *cli_open_motor(CliCall *call) {
  /* A setting may supply what the file lacks. Without any, a check in the reader can name the line. */
  BlMotor *motor = (settings || propellant_name ? bl_motor_load_unchecked : bl_motor_load)(
      call->operands[0], call->notes, &call->error);
  if (motor && !cli_adjust_motor(call, motor))
    g_clear_pointer(&motor, bl_part_free);
  return motor;
}

static bool compute_results(CliCall *call, BlExport *what) {
  what->results = bl_simulate(what->motor, NULL, call->job, &call->error);
  if (!what->results)
    return false;
  what->burnback = bl_burnback_ref(bl_results_burnback(what->results));
  BlSummary *summary = bl_summary_new(what->results);
  bl_alerts_append(call->notes, bl_summary_alerts(summary));
  bl_summary_free(summary);
  return true;
}

static bool compute_burnback(CliCall *call, BlExport *what) {
  what->burnback = bl_burnback_new(what->motor, NULL, call->job, &call->error);
  if (what->burnback)
    bl_alerts_append(call->notes, bl_burnback_alerts(what->burnback));
  return what->burnback != NULL;
}

bool cli_compute(CliCall *call, BlExportNeed needs, BlExport *what) {
  what->notes = call->notes;
  what->job = call->job;
  what->motor = cli_open_motor(call);
  if (!what->motor || needs == BL_NEEDS_MOTOR)
    return what->motor != NULL;
  return (needs == BL_NEEDS_RESULTS ? compute_results(call, what) : compute_burnback(call, what)) ||
         bl_error_prefix(&call->error, "%s", call->operands[0]);
}

bool cli_compute_moment(CliCall *call, const char *time_text, const char *web_text, BlExport *what,
                        double *web, double *throat) {
  double time = 0;
  if (time_text && web_text)
    return cli_misuse(call, _("give either --time or --web, not both"));
  if (!cli_option_value(call, "--time", time_text, BL_QUANTITY_TIME, &time) ||
      !cli_option_value(call, "--web", web_text, BL_QUANTITY_LENGTH, web) ||
      !cli_compute(call, time_text ? BL_NEEDS_RESULTS : BL_NEEDS_BURNBACK, what))
    return false;
  if (time_text) {
    *web = bl_results_at(what->results, BL_CHANNEL_WEB, time);
    *throat = bl_results_at(what->results, BL_CHANNEL_THROAT_DIAMETER, time);
  }
  return true;
}

void cli_release(BlExport *what) {
  if (what->results)
    bl_results_unref((BlResults *)what->results);
  if (what->burnback)
    bl_burnback_unref((BlBurnback *)what->burnback);
  bl_part_free((BlMotor *)what->motor);
}
