#include "model/flow-process.h"

#include <burnline/files.h>

#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/wait.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { PAUSE = G_USEC_PER_SEC / 25, PAUSES_TO_END = 50 };

/* The child's folder, and what is in it. */
typedef struct {
  char *folder, *motor, *checkpoint, *log;
  GPid child;
  int status;
  GStatBuf seen; /* the checkpoint last read */
} Exchange;

void bl_flow_process_free(void *data) {
  BlFlowProcess *process = data;
  g_free(process->program);
  bl_part_free(process->motor);
  bl_part_free(process->settings);
  bl_flow_field_unref(process->field);
  g_free(process);
}

static GStrv command_of(const BlFlowProcess *process, const Exchange *exchange) {
  g_autoptr(GStrvBuilder) words = g_strv_builder_new();
  g_autofree char *count = g_strdup_printf("%d", process->processes);
  if (process->processes > 1)
    g_strv_builder_add_many(words, "mpirun", "-n", count, NULL);
  g_strv_builder_add_many(words, process->program, exchange->motor, "--checkpoint", exchange->checkpoint,
                          "--interval", "0.4", NULL);
  if (process->field)
    g_strv_builder_add_many(words, "--resume", exchange->checkpoint, NULL);
  for (const BlParam *param = bl_flow_settings_spec()->params; param->name; param++) {
    if (!bl_part_has(process->settings, param->name))
      continue;
    g_autofree char *value = bl_part_format(process->settings, param->name);
    g_autofree char *option = g_strdup_printf("--%s=%s", param->name, value);
    g_strv_builder_add(words, option);
  }
  return g_strv_builder_end(words);
}

/* On a desktop the ranks share the cores with other programs, so they must neither hold one nor spin on it.
 */
static GStrv environment_new(void) {
  GStrv environment = g_environ_setenv(g_get_environ(), "OMPI_MCA_rmaps_base_oversubscribe", "1", FALSE);
  environment = g_environ_setenv(environment, "OMPI_MCA_hwloc_base_binding_policy", "none", FALSE);
  return g_environ_setenv(environment, "OMPI_MCA_mpi_yield_when_idle", "1", FALSE);
}

/* A window that is killed must not leave the solver running. */
static void follow_parent(G_GNUC_UNUSED void *data) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
}

static bool launch(const BlFlowProcess *process, Exchange *exchange, BlError *error) {
  if (!bl_motor_save(process->motor, exchange->motor, error) ||
      (process->field && !bl_flow_field_save(process->field, exchange->checkpoint, error)))
    return false;
  g_stat(exchange->checkpoint, &exchange->seen);
  g_auto(GStrv) command = command_of(process, exchange), environment = environment_new();
  g_autoptr(GError) cause = NULL;
  int log = g_open(exchange->log, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  bool launched =
      g_spawn_async_with_fds(NULL, command, environment,
                             G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL,
                             follow_parent, NULL, &exchange->child, -1, -1, log, &cause);
  if (log >= 0)
    g_close(log, NULL);
  return launched || bl_fail(error, BL_ERROR_IO, "%s", cause->message);
}

static bool has_ended(Exchange *exchange) {
  return waitpid(exchange->child, &exchange->status, WNOHANG) != 0;
}

static void end(Exchange *exchange) {
  kill(exchange->child, SIGTERM);
  for (int i = 0; !has_ended(exchange); i++) {
    if (i == PAUSES_TO_END)
      kill(exchange->child, SIGKILL);
    g_usleep(PAUSE);
  }
}

/* Each checkpoint is a new file, put in the old one's place. */
static void read_news(BlFlowProcess *process, Exchange *exchange, BlWork *work) {
  GStatBuf now = {0};
  if (g_stat(exchange->checkpoint, &now) != 0 ||
      memcmp(&now.st_mtim, &exchange->seen.st_mtim, sizeof now.st_mtim) == 0)
    return;
  exchange->seen = now;
  BlFlowField *field = bl_flow_field_load(exchange->checkpoint, NULL);
  if (!field)
    return;
  bl_flow_field_unref(process->field);
  process->field = field;
  bl_work_publish(work, bl_flow_field_ref(field));
}

/* The solver's own last word, without the name of the motor's copy; or else whatever mpirun said. */
static bool explain(const Exchange *exchange, BlError *error) {
  static const char signature[] = "burnline-flow: ";
  g_autofree char *bytes = NULL;
  g_autofree char *log =
      g_utf8_make_valid(g_file_get_contents(exchange->log, &bytes, NULL, NULL) ? bytes : "", -1);
  char *message = g_strrstr(log, signature);
  if (!message) {
    /* mpirun rules its messages off with hyphens. */
    g_auto(GStrv) pieces = g_regex_split_simple("-{3,}|\n", log, 0, 0);
    g_autofree char *joined = g_strjoinv(" ", pieces);
    return bl_fail(error, BL_ERROR_RUN,
                   _("the solver ended unexpectedly; Solve goes on from its last checkpoint\n\n%.400s"),
                   g_strstrip(joined));
  }
  message += strlen(signature);
  message += g_str_has_prefix(message, exchange->motor) ? strlen(exchange->motor) + strlen(": ") : 0;
  return bl_fail(error, BL_ERROR_RUN, "%.*s", (int)strcspn(message, "\n"), message);
}

static bool watch(BlFlowProcess *process, Exchange *exchange, BlWork *work, BlError *error) {
  g_clear_pointer(&process->field, bl_flow_field_unref);
  for (bool ended = false; !ended; g_usleep(PAUSE)) {
    if (!bl_job_check(bl_work_job(work), error)) {
      end(exchange);
      return false;
    }
    ended = has_ended(exchange);
    read_news(process, exchange, work);
  }
  return (process->field && bl_flow_field_outcome(process->field) != BL_FLOW_UNFINISHED) ||
         explain(exchange, error);
}

static void remove_folder(const char *folder) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_remove(path);
  }
  g_rmdir(folder);
}

bool bl_flow_process_run(void *process, BlWork *work, BlError *error) {
  g_autoptr(GError) cause = NULL;
  g_autofree char *folder = g_dir_make_tmp("burnline-flow-XXXXXX", &cause);
  if (!folder)
    return bl_fail(error, BL_ERROR_IO, "%s", cause->message);
  g_autofree char *motor = g_build_filename(folder, "motor.burn", NULL),
                  *log = g_build_filename(folder, "log", NULL);
  g_autofree char *checkpoint = g_build_filename(folder, "latest.flow", NULL);
  Exchange exchange = {folder, motor, checkpoint, log};
  bool done = launch(process, &exchange, error) && watch(process, &exchange, work, error);
  remove_folder(folder);
  return done;
}
