/* Finds the command, reads its options, and turns its outcome into messages and an exit status. */
#include "firing-options.h"
#include "motor-options.h"
#include "output-options.h"
#include "places.h"
#include "progress.h"
#include "study-output.h"

#include <stdio.h>
#include <string.h>

enum { STATUS_DONE, STATUS_FAILED, STATUS_MISUSED };

static const CliCommand *const commands[] = {
    &cli_simulate, &cli_burnback,    &cli_export,  &cli_acoustics,   &cli_pulse,    &cli_compare,
    &cli_fit,      &cli_reconstruct, &cli_sweep,   &cli_scatter,     &cli_optimize, &cli_merge,
    &cli_import,   &cli_design,      &cli_inspect, &cli_propellants, &cli_formats,  &cli_parameters,
};

/* In the order of their bits. */
static const GOptionEntry *const shared[] = {cli_motor_options,   cli_unit_options,   cli_table_options,
                                             cli_channel_options, cli_firing_options, cli_study_options};

static void print_overview(FILE *stream) {
  fprintf(stream, "%s\n\n%s\n\n%s\n", _("Usage: burnline-cli COMMAND [OPTION…] FILE…"),
          _("Simulates solid rocket motors. A motor is a .burn, openMotor .ric or BurnSim .bsx file."),
          _("Commands:"));
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    fprintf(stream, "  %-13s%s\n", commands[i]->name, _(commands[i]->summary));
  fprintf(stream, "\n%s\n%s\n", _("“burnline-cli COMMAND --help” describes a command. A file may be “-”."),
          _("Exit status: 0 done, 1 bad input or a failed run, 2 bad usage."));
}

static const CliCommand *find_command(const char *name) {
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(commands[i]->name, name))
      return commands[i];
  return NULL;
}

static GOptionContext *options_of(const CliCommand *command, GStrv *operands) {
  const GOptionEntry rest[] = {{G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, operands}, {NULL}};
  GOptionContext *context = g_option_context_new(command->operands);
  g_option_context_set_translation_domain(context, GETTEXT_PACKAGE);
  g_option_context_set_summary(context, command->summary);
  g_option_context_set_description(context, command->details);
  g_option_context_add_main_entries(context, command->options, GETTEXT_PACKAGE);
  for (size_t i = 0; i < G_N_ELEMENTS(shared); i++)
    if (command->shared_options >> i & 1)
      g_option_context_add_main_entries(context, shared[i], GETTEXT_PACKAGE);
  g_option_context_add_main_entries(context, rest, NULL);
  return context;
}

static bool parse(const CliCommand *command, CliCall *call, int argc, char **argv) {
  g_autofree char *program = g_strconcat("burnline-cli ", command->name, NULL);
  g_set_prgname(program);
  g_autoptr(GOptionContext) context = options_of(command, &call->operands);
  g_autoptr(GError) cause = NULL;
  if (!g_option_context_parse(context, &argc, &argv, &cause))
    return cli_misuse(call, "%s", cause->message);
  unsigned count = call->operands ? g_strv_length(call->operands) : 0;
  if (count < command->fewest)
    return cli_misuse(call, _("%s needs %s"), command->name, _(command->operands));
  if (count > command->most)
    return cli_misuse(call, _("“%s” is one argument too many"), call->operands[command->most]);
  const GOptionEntry *lists[G_N_ELEMENTS(shared) + 2] = {command->options};
  memcpy(lists + 1, shared, sizeof shared);
  return cli_check_files(call, lists) && cli_check_output_options(call);
}

static int run(const CliCommand *command, int argc, char **argv) {
  CliCall call = {.job = bl_job_new(), .notes = bl_alerts_new()};
  cli_progress_start(call.job);
  bool done = parse(command, &call, argc, argv) && command->run(&call) && cli_flush_output(&call);
  cli_progress_stop();
  cli_print_notes(&call);
  if (!done)
    fprintf(stderr, "burnline-cli: %s\n", call.error.message);
  if (call.misused)
    fprintf(stderr, _("Try “burnline-cli %s --help”.\n"), command->name);
  g_strfreev(call.operands);
  bl_alerts_free(call.notes);
  bl_job_free(call.job);
  return done ? STATUS_DONE : call.misused ? STATUS_MISUSED : STATUS_FAILED;
}

int main(int argc, char **argv) {
  static const char *const help_words[] = {"help", "--help", "-h", NULL};
  g_autofree char *translations = cli_own_path("../../po", LOCALE_DIR);
  cli_set_up_language(translations);
  const char *word = argc > 1 ? argv[1] : "";
  if (find_command(word))
    return run(find_command(word), argc - 1, argv + 1);
  if (g_strv_contains(help_words, word)) {
    if (argc > 2 && find_command(argv[2]))
      return run(find_command(argv[2]), 2, (char *[]){argv[2], "--help", NULL});
    print_overview(stdout);
    return STATUS_DONE;
  }
  if (g_str_equal(word, "--version")) {
    puts("burnline-cli " BURNLINE_VERSION);
    return STATUS_DONE;
  }
  if (word[0])
    fprintf(stderr, _("burnline-cli: there is no command “%s”\n\n"), word);
  print_overview(stderr);
  return STATUS_MISUSED;
}
