/* Carries a run to its end, keeping a checkpoint on the way. */
#include "parts.h"

#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static char *checkpoint_path, *resume_path, *interval_text;
static volatile sig_atomic_t interrupted;

const GOptionEntry flow_solving_options[] = {
    {"checkpoint", 0, 0, G_OPTION_ARG_FILENAME, &checkpoint_path,
     N_("Keep the flow in a .flow file, as it is solved and at the end"), N_("FILE")},
    {"interval", 0, 0, G_OPTION_ARG_FILENAME, &interval_text, N_("Between checkpoints, instead of 10 s"),
     N_("TIME")},
    {"resume", 0, 0, G_OPTION_ARG_FILENAME, &resume_path,
     N_("Go on from a checkpoint, on any number of processes"), N_("FILE")},
    {NULL},
};

/* A later signal ends the program at once; but not an echo of the first, such as `timeout` sends. */
static void on_signal(int number) {
  static struct timespec first;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  if (!interrupted)
    first = now;
  interrupted = 1;
  if ((double)(now.tv_sec - first.tv_sec) + 1e-9 * (double)(now.tv_nsec - first.tv_nsec) > 0.25)
    _exit(128 + number);
}

static void catch_signals(void) {
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
  sigfillset(&action.sa_mask);
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  signal(SIGXFSZ, SIG_IGN);
}

static double seconds(void) {
  return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static void show_progress(const BlFlowField *field) {
  size_t rows = bl_flow_field_rows(field, BL_FLOW_RESIDUALS);
  if (rows > 0 && bl_flow_leads() && isatty(STDERR_FILENO))
    fprintf(stderr, _("Iteration %zu: %zu cells, residual %.1e\n"), bl_flow_field_iterations(field),
            bl_flow_field_rows(field, BL_FLOW_CELLS),
            bl_flow_field_row(field, BL_FLOW_RESIDUALS, rows - 1)[1]);
}

/* NULL if the checkpoint cannot be written. */
static BlFlowField *keep(CliCall *call, const BlFlowRun *run) {
  BlFlowField *field = bl_flow_run_field(run);
  show_progress(field);
  bool writes = checkpoint_path && bl_flow_leads();
  if (!bl_flow_agree(!writes || bl_flow_field_save(field, checkpoint_path, &call->error), &call->error))
    g_clear_pointer(&field, bl_flow_field_unref);
  return field;
}

/* The first checkpoint comes at once, so that a file that cannot be written costs no work. Later ones take no
 * more than a tenth of the time. */
static BlFlowField *carry_out(CliCall *call, BlFlowRun *run, double interval) {
  for (double due = 0;;) {
    BlStep step = bl_flow_run_step(run, &call->error);
    bool stopped = !bl_flow_agree(!interrupted, NULL), is_due = !bl_flow_agree(seconds() < due, NULL);
    if (step == BL_STEP_FAILED)
      return NULL;
    if (step == BL_STEP_GOING && !stopped && !is_due)
      continue;
    double start = seconds();
    BlFlowField *field = keep(call, run);
    if (!field || step == BL_STEP_DONE)
      return field;
    bl_flow_field_unref(field);
    if (stopped && !bl_fail(&call->error, BL_ERROR_CANCELLED, _("stopped before the end")))
      return NULL;
    due = seconds() + fmax(interval, 10 * (seconds() - start));
  }
}

static BlFlowRun *run_new(CliCall *call, const BlMotor *motor, const BlPart *settings) {
  BlFlowField *checkpoint = resume_path ? bl_flow_field_load(resume_path, &call->error) : NULL;
  bool read = bl_flow_agree(checkpoint || !resume_path, &call->error);
  BlFlowRun *run = read ? bl_flow_run_new(motor, settings, checkpoint, call->job, &call->error) : NULL;
  if (read && !run)
    bl_error_prefix(&call->error, "%s", call->operands[0]);
  bl_flow_field_unref(checkpoint);
  return run;
}

BlFlowField *flow_solve(CliCall *call, const BlMotor *motor, const BlPart *settings) {
  double interval = 10;
  if (!cli_option_value(call, "--interval", interval_text, BL_QUANTITY_TIME, &interval))
    return NULL;
  if (checkpoint_path && !g_str_has_suffix(checkpoint_path, ".flow") &&
      !cli_misuse(call, _("%s must end in %s"), checkpoint_path, ".flow"))
    return NULL;
  BlFlowRun *run = run_new(call, motor, settings);
  catch_signals();
  BlFlowField *field = run ? carry_out(call, run, interval) : NULL;
  bl_flow_run_free(run);
  return field;
}
