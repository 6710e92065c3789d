#include "model/bl-survey.h"

#include "model/settings.h"
#include "plot/study-charts.h"
#include "widgets/bl-widgets.h"

#include <burnline/findings.h>
#include <burnline/study-files.h>
#include <glib/gi18n.h>

enum { PUBLISHING_INTERVAL = G_USEC_PER_SEC / 4 };

struct _BlSurvey {
  GObject parent_instance;
  BlWorkspace *workspace;
  BlWorker *runner, *digester, *exporter;
  BlStudy *latest;
  uint64_t motor_hash;
  BlError fault;
  bool curves, outdated, was_running;
  BlFigure figure;
  BlDigest digest;
};

G_DEFINE_FINAL_TYPE(BlSurvey, bl_survey, G_TYPE_OBJECT)

static guint changed_signal;

/* What any of the three jobs works on. */
typedef struct {
  BlDigest digest;
  BlUnitSet units;
  bool curves;
  BlFigure figure;
  char *path;
  BlWork *work;
  gint64 published;
} Task;

static void digest_clear(BlDigest *digest) {
  g_clear_pointer(&digest->study, bl_study_free);
  g_clear_pointer(&digest->plot, bl_plot_free);
  g_clear_pointer(&digest->findings, g_strfreev);
  g_clear_pointer(&digest->alerts, bl_alerts_free);
}

static Task *task_new(BlSurvey *self, BlStudy *study) {
  Task task = {{study}, bl_settings_get_units(), self->curves, self->figure};
  return g_memdup2(&task, sizeof task);
}

static void task_free(void *data) {
  Task *task = data;
  digest_clear(&task->digest);
  g_free(task->path);
  g_free(task);
}

/* ---- Digesting ---- */

static bool make_digest(void *data, BlWork *work G_GNUC_UNUSED, BlError *error G_GNUC_UNUSED) {
  Task *task = data;
  BlDigest *digest = &task->digest;
  digest->plot = task->curves ? bl_chart_study_curves(digest->study, &task->units)
                              : bl_chart_study_figure(digest->study, task->figure, &task->units);
  digest->findings = bl_study_findings(digest->study, task->figure, &task->units);
  digest->alerts = bl_alerts_new();
  bl_study_judge(digest->study, digest->alerts);
  return true;
}

static void start_digest(BlSurvey *self);

static void on_digested(void *owner, void *data, const BlError *error G_GNUC_UNUSED) {
  BlSurvey *self = owner;
  Task *task = data;
  digest_clear(&self->digest);
  self->digest = task->digest;
  task->digest = (BlDigest){0};
  g_signal_emit(self, changed_signal, 0);
  if (self->outdated)
    start_digest(self);
}

/* A digest is left to finish: cancelled by every new row, none would ever be seen. */
static void start_digest(BlSurvey *self) {
  static const BlWorkKind kind = {make_digest, on_digested, task_free};
  self->outdated = bl_worker_is_busy(self->digester);
  if (self->latest && !self->outdated)
    bl_worker_start(self->digester, &kind, task_new(self, bl_study_copy(self->latest)));
}

void bl_survey_ask(BlSurvey *self, bool curves, BlFigure figure) {
  self->curves = curves;
  self->figure = figure;
  start_digest(self);
}

BlDigest *bl_survey_get_digest(BlSurvey *self) {
  return &self->digest;
}

/* ---- Running ---- */

static void watch(void *data, const BlStudy *so_far) {
  Task *task = data;
  if (g_get_monotonic_time() - task->published < PUBLISHING_INTERVAL)
    return;
  bl_work_publish(task->work, bl_study_copy(so_far));
  task->published = g_get_monotonic_time();
}

/* With a cache of its own, or its designs would push the open motor's geometry out of the shared one. */
static bool run_study(void *data, BlWork *work, BlError *error) {
  Task *task = data;
  task->work = work;
  return bl_study_run(task->digest.study, &(BlStudyOptions){.watch = watch, .data = task}, bl_work_job(work),
                      error);
}

static void on_rows(void *owner, void *study) {
  BlSurvey *self = owner;
  bl_study_free(self->latest);
  self->latest = bl_study_copy(study);
  start_digest(self);
}

static void on_ended(void *owner, void *data, const BlError *error) {
  BlSurvey *self = owner;
  self->fault = error ? *error : (BlError){BL_OK};
  if (!error)
    on_rows(self, ((Task *)data)->digest.study);
}

static void on_runner(BlSurvey *self) {
  bool was_running = self->was_running;
  self->was_running = bl_survey_is_running(self);
  if (self->was_running != was_running)
    g_signal_emit(self, changed_signal, 0);
}

static void forget(BlSurvey *self) {
  bl_worker_stop(self->runner);
  bl_worker_stop(self->digester);
  g_clear_pointer(&self->latest, bl_study_free);
  digest_clear(&self->digest);
  self->fault = (BlError){BL_OK};
  g_signal_emit(self, changed_signal, 0);
}

static uint64_t document_hash(BlSurvey *self) {
  return bl_part_hash(bl_document_get_motor(bl_workspace_get_document(self->workspace)));
}

void bl_survey_start(BlSurvey *self, BlStudy *study) {
  static const BlWorkKind kind = {run_study, on_ended, task_free, on_rows, (GDestroyNotify)bl_study_free};
  forget(self);
  self->motor_hash = document_hash(self);
  bl_worker_start(self->runner, &kind, task_new(self, study));
}

void bl_survey_stop(BlSurvey *self) {
  bl_worker_stop(self->runner);
}

bool bl_survey_is_running(BlSurvey *self) {
  return bl_worker_is_busy(self->runner);
}

bool bl_survey_is_current(BlSurvey *self) {
  return self->latest && self->motor_hash == document_hash(self);
}

const BlError *bl_survey_get_fault(BlSurvey *self) {
  return self->fault.status == BL_OK ? NULL : &self->fault;
}

/* ---- Exporting ---- */

static bool write_rows(void *data, BlWork *work G_GNUC_UNUSED, BlError *error) {
  Task *task = data;
  BlCsv *csv = bl_csv_open(task->path, &task->units, false, error);
  if (csv)
    bl_study_write_rows(task->digest.study, csv);
  return csv && bl_csv_commit(csv, error);
}

static void on_written(void *owner, void *data, const BlError *error) {
  BlSurvey *self = owner;
  g_autofree char *name = g_filename_display_basename(((Task *)data)->path);
  if (error)
    bl_show_error(bl_workspace_get_window(self->workspace), _("Could Not Export"), error);
  else
    bl_workspace_tell(self->workspace, _("Saved “%s”"), name);
}

void bl_survey_export(BlSurvey *self, const char *path) {
  static const BlWorkKind kind = {write_rows, on_written, task_free};
  if (!self->latest)
    return;
  Task *task = task_new(self, bl_study_copy(self->latest));
  task->path = g_strdup(path);
  bl_worker_start(self->exporter, &kind, task);
}

static void bl_survey_finalize(GObject *object) {
  BlSurvey *self = BL_SURVEY(object);
  digest_clear(&self->digest);
  bl_study_free(self->latest);
  g_object_unref(self->runner);
  g_object_unref(self->digester);
  g_object_unref(self->exporter);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(bl_survey_parent_class)->finalize(object);
}

static void bl_survey_class_init(BlSurveyClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_survey_finalize;
  changed_signal = bl_signal_new(klass, "changed", G_TYPE_NONE);
}

static void bl_survey_init(BlSurvey *self) {
  self->curves = true;
  self->digester = bl_worker_new(self);
}

BlSurvey *bl_survey_new(BlWorkspace *workspace) {
  BlSurvey *self = g_object_new(BL_TYPE_SURVEY, NULL);
  self->workspace = g_object_ref(workspace);
  self->runner = bl_workspace_new_worker(workspace, self);
  self->exporter = bl_workspace_new_worker(workspace, self);
  bl_connect(self->runner, "changed", on_runner, self);
  bl_connect(bl_workspace_get_document(workspace), "replaced", forget, self);
  bl_connect(bl_settings(), "changed::units", start_digest, self);
  return self;
}
