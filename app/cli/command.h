/* A command of burnline-cli. Each is defined beside its options, and has a line in main.c. */
#pragma once

#include <burnline/export.h>
#include <glib.h>

#include <glib/gi18n-lib.h>

typedef struct {
  char **operands;
  BlJob *job;      /* cancelled by an interrupt */
  BlAlerts *notes; /* printed when the command ends */
  BlError error;
  bool misused; /* the failure is one of usage */
} CliCall;

/* Sets of options that several commands share. */
enum {
  CLI_MOTOR_OPTIONS = 1 << 0,
  CLI_UNIT_OPTIONS = 1 << 1,
  CLI_TABLE_OPTIONS = 1 << 2,
  CLI_CHANNEL_OPTIONS = 1 << 3,
  CLI_FIRING_OPTIONS = 1 << 4,
  CLI_STUDY_OPTIONS = 1 << 5,
};

/* Texts are untranslated. Options take G_OPTION_ARG_FILENAME for text too, so that it arrives unchanged. */
typedef struct {
  const char *name;
  const char *operands;
  unsigned fewest, most; /* operands */
  const char *summary;
  const char *details; /* under the options; may be NULL */
  const GOptionEntry *options;
  unsigned shared_options;
  bool (*run)(CliCall *call);
} CliCommand;

extern const CliCommand cli_simulate, cli_burnback, cli_inspect, cli_import, cli_design, cli_export,
    cli_acoustics, cli_pulse, cli_compare, cli_fit, cli_reconstruct, cli_sweep, cli_scatter, cli_optimize,
    cli_merge, cli_propellants, cli_formats, cli_parameters;

/* Fails the call as bad usage. Returns false. */
bool cli_misuse(CliCall *call, const char *format, ...) BL_PRINTF(2, 3);
/* Reads an option's value, such as "2 ms", unless `text` is NULL. */
bool cli_option_value(CliCall *call, const char *option, const char *text, BlQuantity quantity, double *si);
/* Refuses a FILE of these options that is named again, or as an operand: an input would be written over, or
 * one output lost under another. `lists` ends with NULL. */
bool cli_check_files(CliCall *call, const GOptionEntry *const *lists);
/* Prints a line of a table for people. */
void cli_print_row(const char *label, const char *value);
void cli_print_notes(const CliCall *call);
/* Fails the call if anything that was printed has been lost. */
bool cli_flush_output(CliCall *call);
/* `translations` is their folder. */
void cli_set_up_language(const char *translations);
