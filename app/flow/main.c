/* Reads the options, solves a motor or opens a checkpoint, and turns the outcome into an exit status. */
#include "motor-options.h"
#include "output-options.h"
#include "parts.h"

#include <stdio.h>

enum { STATUS_DONE, STATUS_FAILED, STATUS_MISUSED };

static gboolean version, estimate;

static bool parse(CliCall *call, int argc, char **argv) {
  const GOptionEntry *const lists[] = {flow_solving_options, flow_output_options, cli_motor_options,
                                       cli_unit_options, cli_table_options};
  const GOptionEntry rest[] = {{"estimate", 0, 0, G_OPTION_ARG_NONE, &estimate,
                                N_("Only say how much time and memory the run will want")},
                               {"version", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_NONE, &version},
                               {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &call->operands},
                               {NULL}};
  g_autoptr(GOptionContext) context = g_option_context_new(N_("MOTOR"));
  g_autoptr(GError) cause = NULL;
  g_option_context_set_translation_domain(context, GETTEXT_PACKAGE);
  g_option_context_set_summary(context, N_("Solves the flow inside a motor, alone or under mpirun. Given a "
                                           ".flow file in place of\nthe motor, it only writes the outputs."));
  g_option_context_set_description(context,
                                   N_("Exit status: 0 done, 1 bad input or a failed run, 2 bad usage."));
  flow_add_setting_options(context);
  for (size_t i = 0; i < G_N_ELEMENTS(lists); i++)
    g_option_context_add_main_entries(context, lists[i], GETTEXT_PACKAGE);
  g_option_context_add_main_entries(context, rest, NULL);
  if (!g_option_context_parse(context, &argc, &argv, &cause))
    return cli_misuse(call, "%s", cause->message);
  if (!version && !call->operands)
    return cli_misuse(call, _("%s needs %s"), "burnline-flow", _("MOTOR"));
  if (!version && call->operands[1])
    return cli_misuse(call, _("“%s” is one argument too many"), call->operands[1]);
  return cli_check_files(call, (const GOptionEntry *[]){flow_output_options, NULL}) &&
         flow_check_outputs(call);
}

/* A flow that did not settle is still written, to be looked at, but the run has failed. */
static bool solve(CliCall *call, const BlMotor *motor, const BlPart *settings) {
  BlFlowField *field =
      motor ? flow_solve(call, motor, settings) : bl_flow_field_load(call->operands[0], &call->error);
  bool done = field && (!bl_flow_leads() || flow_write_outputs(call, field, motor));
  if (done && motor && bl_flow_field_outcome(field) != BL_FLOW_CONVERGED)
    done = bl_fail(&call->error, BL_ERROR_RUN, _("the flow did not converge"));
  bl_flow_field_unref(field);
  return done;
}

static bool has_any(const BlPart *settings) {
  for (const BlParam *param = bl_part_spec(settings)->params; param->name; param++)
    if (bl_part_has(settings, param->name))
      return true;
  return false;
}

static bool work(CliCall *call) {
  bool stored = g_str_has_suffix(call->operands[0], ".flow");
  BlPart *settings = flow_read_settings(call);
  bool done = settings != NULL;
  if (done && stored && (has_any(settings) || cli_changes_motor()))
    done = cli_misuse(call, _("a stored flow cannot be changed; name its motor to solve another"));
  if (done && flow_exports_run() && (stored || !bl_part_chose(settings, "mode", "burn")))
    done = cli_misuse(call, _("--export needs a motor and --mode burn; give a stored burn to --resume"));
  BlMotor *motor = done && (!stored || estimate) ? cli_open_motor(call) : NULL;
  done = bl_flow_agree(done && (motor || (stored && !estimate)), &call->error) &&
         (estimate ? !bl_flow_leads() || flow_write_estimate(call, motor, settings)
                   : solve(call, motor, settings));
  done = done && cli_flush_output(call);
  bl_part_free(motor);
  bl_part_free(settings);
  return bl_flow_agree(done, &call->error);
}

static void report(const CliCall *call, bool done) {
  cli_print_notes(call);
  if (!done)
    fprintf(stderr, "burnline-flow: %s\n", call->error.message);
}

/* The translations are beside an installed program, or else in the build folder. */
static void set_up_language(void) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program ? program : ".");
  g_autofree char *installed = g_canonicalize_filename(LOCALE_DIR, folder),
                  *built = g_canonicalize_filename("../../po", folder);
  cli_set_up_language(g_file_test(installed, G_FILE_TEST_IS_DIR) ? installed : built);
}

int main(int argc, char **argv) {
  set_up_language();
  CliCall call = {.job = bl_job_new(), .notes = bl_alerts_new()};
  bool done = parse(&call, argc, argv);
  if (done && version) {
    puts("burnline-flow " BURNLINE_VERSION);
  } else {
    bl_flow_start();
    done = bl_flow_agree(done, &call.error) && work(&call);
    if (bl_flow_leads())
      report(&call, done);
    bl_flow_end();
  }
  g_strfreev(call.operands);
  bl_alerts_free(call.notes);
  bl_job_free(call.job);
  return done ? STATUS_DONE : call.misused ? STATUS_MISUSED : STATUS_FAILED;
}
