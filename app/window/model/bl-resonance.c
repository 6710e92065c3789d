#include "model/bl-resonance.h"

#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static const BlParam SETTINGS[] = {
    {"modes", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 1, BL_MOST_MODES, 5, 0, N_("Modes"),
     N_("How many to find, from the lowest. Usually 3 to 5.")},
    {"slip", BL_PARAM_SWITCH, .label = N_("No flow turning"),
     .help = N_("Gas leaves the surface with the wave's own velocity, so only the nozzle damps the modes.")},
    {"amplitude", BL_PARAM_NUMBER, BL_QUANTITY_NONE, 0, 0.5, 0.01, BL_PARAM_ABOVE_MIN, N_("Amplitude"),
     N_("Of the wave sent in, as a share of the mean pressure. Usually 0.01; at 0.1 waves steepen.")},
    {"frequency", BL_PARAM_NUMBER, BL_QUANTITY_FREQUENCY, 0, 1e6, NAN, BL_PARAM_ABOVE_MIN, N_("Frequency"),
     N_("Of the forcing. Left empty, that of the mode selected.")},
    {"duration", BL_PARAM_NUMBER, BL_QUANTITY_TIME, 0, 1e3, NAN, BL_PARAM_ABOVE_MIN, N_("Duration"),
     N_("Of the trace. Left empty, 40 periods of the first mode.")},
    {"cells", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 20, 5000, 200, 0, N_("Cells"),
     N_("Along the motor. Usually 200 to 400; more keep the higher modes.")},
    {NULL},
};
static const BlPartSpec SETTINGS_SPEC = {"acoustics", N_("Acoustics"), "", SETTINGS};

/* What findings depend on, but for the results and settings. */
typedef struct {
  double time;
  BlAcousticQuestion question;
  size_t mode;
} Request;

typedef struct {
  BlResults *results;
  BlPart *settings;
  Request request;
  bool needs_course;
  BlAcousticFindings findings;
} Inquiry;

struct _BlResonance {
  GObject parent_instance;
  BlWorkspace *workspace;
  BlDocument *settings;
  BlWorker *worker;
  Request wanted;
  bool active, outdated;
  bool course_is_current;
  BlAcousticFindings findings;
};

G_DEFINE_FINAL_TYPE(BlResonance, bl_resonance, G_TYPE_OBJECT)

static guint changed_signal;

/* ---- On the job's thread ---- */

static void course_free(BlModeCourse *course) {
  for (size_t i = 0; i < BL_COURSE_MOMENTS; i++)
    g_clear_pointer(&course->moments[i], bl_acoustics_free);
  g_free(course);
}

static void findings_clear(BlAcousticFindings *findings) {
  g_clear_pointer(&findings->modes, bl_acoustics_free);
  g_clear_pointer(&findings->pulse, bl_pulse_free);
  g_clear_pointer(&findings->course, course_free);
  findings->error = (BlError){BL_OK};
}

static void inquiry_free(void *data) {
  Inquiry *inquiry = data;
  findings_clear(&inquiry->findings);
  bl_results_unref(inquiry->results);
  bl_part_free(inquiry->settings);
  g_free(inquiry);
}

static BlAcoustics *modes_at(const Inquiry *inquiry, double time, BlError *error) {
  const BlResults *results = inquiry->results;
  BlAcousticsOptions options = {
      bl_results_at(results, BL_CHANNEL_WEB, time), bl_results_at(results, BL_CHANNEL_THROAT_DIAMETER, time),
      (size_t)bl_part_number(inquiry->settings, "modes"), bl_part_number(inquiry->settings, "slip") != 0};
  BlAcoustics *modes =
      bl_acoustics_new(bl_results_motor(results), bl_results_burnback(results), &options, error);
  if (modes && modes->mode_count == 0) {
    g_clear_pointer(&modes, bl_acoustics_free);
    bl_fail(error, BL_ERROR_RUN, _("the gas has no axial mode at this web"));
  }
  return modes;
}

static BlModeCourse *course_new(const Inquiry *inquiry, BlJob *job) {
  size_t samples = bl_results_sample_count(inquiry->results);
  double end = bl_results_channel(inquiry->results, BL_CHANNEL_TIME)[samples - 1];
  BlModeCourse *course = g_new0(BlModeCourse, 1);
  for (size_t i = 0; i < BL_COURSE_MOMENTS && !bl_job_cancelled(job); i++) {
    course->times[i] = end * (double)i / (BL_COURSE_MOMENTS - 1);
    course->moments[i] = modes_at(inquiry, course->times[i], NULL);
    bl_job_set_progress(job, (double)i / BL_COURSE_MOMENTS);
  }
  return course;
}

static BlPulse *pulse_new(const Inquiry *inquiry, BlJob *job, BlError *error) {
  const BlResults *results = inquiry->results;
  const BlAcoustics *modes = inquiry->findings.modes;
  BlPulseOptions options = {modes->web,
                            bl_results_at(results, BL_CHANNEL_THROAT_DIAMETER, inquiry->request.time),
                            inquiry->request.question == BL_ASK_FORCING,
                            bl_part_number(inquiry->settings, "amplitude"),
                            bl_part_number(inquiry->settings, "frequency"),
                            bl_part_number(inquiry->settings, "duration"),
                            (size_t)bl_part_number(inquiry->settings, "cells")};
  if (!options.forcing)
    options.frequency = NAN;
  else if (isnan(options.frequency))
    options.frequency = modes->modes[MIN(inquiry->request.mode, modes->mode_count - 1)].frequency;
  return bl_pulse_new(bl_results_motor(results), bl_results_burnback(results), &options, job, error);
}

/* A moment without modes is a finding too, so this never fails. */
static bool inquire(void *data, BlWork *work, BlError *error G_GNUC_UNUSED) {
  Inquiry *inquiry = data;
  BlAcousticFindings *findings = &inquiry->findings;
  findings->modes = modes_at(inquiry, inquiry->request.time, &findings->error);
  if (inquiry->needs_course)
    findings->course = course_new(inquiry, bl_work_job(work));
  if (findings->modes && inquiry->request.question >= BL_ASK_PULSE)
    findings->pulse = pulse_new(inquiry, bl_work_job(work), &findings->error);
  return true;
}

/* ---- On the main thread ---- */

static void start(BlResonance *self);

static void on_done(void *owner, void *data, const BlError *error G_GNUC_UNUSED) {
  BlResonance *self = owner;
  Inquiry *inquiry = data;
  if (!inquiry->needs_course && self->course_is_current)
    inquiry->findings.course = g_steal_pointer(&self->findings.course);
  findings_clear(&self->findings);
  self->findings = inquiry->findings;
  inquiry->findings = (BlAcousticFindings){0};
  self->course_is_current = self->findings.course != NULL;
  g_signal_emit(self, changed_signal, 0);
  if (self->outdated && !bl_worker_is_busy(self->worker))
    start(self);
}

static void start(BlResonance *self) {
  static const BlWorkKind kind = {inquire, on_done, inquiry_free};
  const BlResults *results = bl_simulation_get_results(bl_workspace_get_simulation(self->workspace));
  self->outdated = !self->active || !results;
  if (self->outdated) {
    bl_worker_stop(self->worker);
    return;
  }
  self->wanted.time = bl_timeline_get_time(bl_workspace_get_timeline(self->workspace));
  Inquiry inquiry = {bl_results_ref(results), bl_document_copy_motor(self->settings), self->wanted,
                     self->wanted.question == BL_ASK_COURSE && !self->course_is_current};
  bl_worker_start(self->worker, &kind, g_memdup2(&inquiry, sizeof inquiry));
}

/* A job is left to finish: cancelled by every frame of playback, none would ever be seen. */
static void on_moved(BlResonance *self) {
  if (bl_worker_is_busy(self->worker))
    self->outdated = true;
  else
    start(self);
}

static void on_settings(BlResonance *self) {
  self->course_is_current = false;
  start(self);
}

static void on_results(BlResonance *self) {
  if (!bl_simulation_get_results(bl_workspace_get_simulation(self->workspace)) || !self->active) {
    findings_clear(&self->findings);
    g_signal_emit(self, changed_signal, 0);
  }
  on_settings(self);
}

void bl_resonance_set_active(BlResonance *self, bool active) {
  self->active = active;
  start(self);
}

void bl_resonance_ask(BlResonance *self, BlAcousticQuestion question, size_t mode) {
  bool same = question == self->wanted.question && (question != BL_ASK_FORCING || mode == self->wanted.mode);
  self->wanted.question = question;
  self->wanted.mode = mode;
  if (same)
    return;
  g_clear_pointer(&self->findings.pulse, bl_pulse_free);
  start(self);
}

BlDocument *bl_resonance_get_settings(BlResonance *self) {
  return self->settings;
}

const BlAcousticFindings *bl_resonance_get_findings(BlResonance *self) {
  return &self->findings;
}

static void bl_resonance_finalize(GObject *object) {
  BlResonance *self = BL_RESONANCE(object);
  findings_clear(&self->findings);
  g_object_unref(self->worker);
  g_object_unref(self->settings);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(bl_resonance_parent_class)->finalize(object);
}

static void bl_resonance_class_init(BlResonanceClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_resonance_finalize;
  changed_signal = bl_signal_new(klass, "changed", G_TYPE_NONE);
}

static void bl_resonance_init(BlResonance *self) {
  self->settings = bl_document_new();
  bl_document_replace(self->settings, bl_part_new(&SETTINGS_SPEC), NULL, false);
  bl_connect(self->settings, "changed", on_settings, self);
}

BlResonance *bl_resonance_new(BlWorkspace *workspace) {
  BlResonance *self = g_object_new(BL_TYPE_RESONANCE, NULL);
  self->workspace = g_object_ref(workspace);
  self->worker = bl_workspace_new_worker(workspace, self);
  bl_connect(bl_workspace_get_simulation(workspace), "results", on_results, self);
  bl_connect(bl_workspace_get_timeline(workspace), "moved", on_moved, self);
  return self;
}
