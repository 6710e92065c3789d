#include "model/bl-flow-study.h"

#include "model/flow-process.h"
#include "model/settings.h"
#include "widgets/bl-autoptr.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static const BlParam LAUNCH[] = {
    {"processes", BL_PARAM_INTEGER, BL_QUANTITY_NONE, 1, 64, 1, 0, N_("Processes"),
     N_("More than one are started by mpirun. Usually no more than the processor's cores.")},
    {NULL},
};
static const BlPartSpec LAUNCH_SPEC = {"launch", N_("Flow Field"), "", LAUNCH};

/* Hashes of what a solve was asked. */
typedef struct {
  uint64_t motor, origin;
} Question;

/* The job that makes a run of a burn. Owns each of its members. */
typedef struct {
  BlFlowField *field;
  BlMotor *motor;
  BlResults *results;
} Adoption;

struct _BlFlowStudy {
  GObject parent_instance;
  BlWorkspace *workspace;
  BlDocument *settings, *launch;
  BlWorker *worker, *adopter;
  Question asked, answered; /* by the last solve, and by the field */
  bool unanswered, unended; /* the last solve has given no field; has not come to its own end */
  BlFlowField *field;
  BlError error;
};

G_DEFINE_FINAL_TYPE(BlFlowStudy, bl_flow_study, G_TYPE_OBJECT)

static guint field_signal, changed_signal;

static void notify(BlFlowStudy *self) {
  g_signal_emit(self, changed_signal, 0);
}

static void set_field(BlFlowStudy *self, const BlFlowField *field) {
  BlFlowField *old = self->field;
  self->field = field ? bl_flow_field_ref(field) : NULL;
  bl_flow_field_unref(old);
  g_signal_emit(self, field_signal, 0);
  notify(self);
}

static void on_field(void *owner, void *field) {
  BlFlowStudy *self = owner;
  self->answered = self->asked;
  self->unanswered = false;
  set_field(self, field);
}

static void on_done(void *owner, void *data, const BlError *error) {
  BlFlowStudy *self = owner;
  const BlFlowProcess *process = data;
  self->unended = false;
  if (error)
    self->error = *error;
  if (process->field)
    on_field(self, process->field);
}

static void unref_field(void *field) {
  bl_flow_field_unref(field);
}

static void start(BlFlowStudy *self, BlFlowProcess *process) {
  static const BlWorkKind kind = {bl_flow_process_run, on_done, bl_flow_process_free, on_field, unref_field};
  if (!bl_part_chose(process->settings, "mode", "burn"))
    bl_part_set_number(process->settings, "time",
                       bl_timeline_get_time(bl_workspace_get_timeline(self->workspace)), NULL);
  uint64_t origin = bl_flow_origin(process->motor, process->settings);
  BlFlowOutcome outcome = self->field ? bl_flow_field_outcome(self->field) : BL_FLOW_CONVERGED;
  if (origin == self->answered.origin &&
      (outcome == BL_FLOW_UNFINISHED ||
       (outcome == BL_FLOW_UNCONVERGED && bl_flow_field_mode(self->field) == BL_FLOW_STEADY)))
    process->field = bl_flow_field_ref(self->field);
  self->asked = (Question){bl_part_hash(process->motor), origin};
  self->unanswered = !process->field;
  self->unended = true;
  bl_worker_stop(self->adopter);
  bl_worker_start(self->worker, &kind, process);
}

void bl_flow_study_solve(BlFlowStudy *self) {
  BlDocument *document = bl_workspace_get_document(self->workspace);
  bl_document_flush(document);
  bl_document_flush(self->settings);
  bl_document_flush(self->launch);
  g_autofree char *program = bl_flow_program_path();
  self->error = bl_document_get_problem(document) ? *bl_document_get_problem(document) : (BlError){BL_OK};
  if (!program)
    bl_fail(&self->error, BL_ERROR_IO, _("burnline-flow is not installed; building it needs MPI and p4est"));
  if (self->error.status == BL_OK && bl_document_get_motor(document)) {
    BlFlowProcess process = {g_steal_pointer(&program), bl_document_copy_motor(document),
                             bl_document_copy_motor(self->settings),
                             (int)bl_part_number(bl_document_get_motor(self->launch), "processes")};
    start(self, g_memdup2(&process, sizeof process));
  }
  notify(self);
}

void bl_flow_study_stop(BlFlowStudy *self) {
  bl_worker_stop(self->worker);
}

bool bl_flow_study_is_busy(BlFlowStudy *self) {
  return bl_worker_is_busy(self->worker);
}

bool bl_flow_study_was_stopped(BlFlowStudy *self) {
  return self->unended && !bl_flow_study_is_busy(self);
}

bool bl_flow_study_shows_earlier_field(BlFlowStudy *self) {
  return self->field && self->unanswered;
}

BlDocument *bl_flow_study_get_settings(BlFlowStudy *self) {
  return self->settings;
}

BlDocument *bl_flow_study_get_launch(BlFlowStudy *self) {
  return self->launch;
}

const BlFlowField *bl_flow_study_get_field(BlFlowStudy *self) {
  return self->field;
}

const BlError *bl_flow_study_get_error(BlFlowStudy *self) {
  return self->error.status != BL_OK ? &self->error : NULL;
}

bool bl_flow_study_is_current(BlFlowStudy *self) {
  const BlMotor *motor = bl_document_get_motor(bl_workspace_get_document(self->workspace));
  return motor && bl_part_hash(motor) == self->answered.motor;
}

bool bl_flow_study_can_apply(BlFlowStudy *self) {
  return self->field && bl_flow_study_is_current(self) && !bl_flow_study_is_busy(self) &&
         bl_flow_field_figure(self->field, BL_FLOW_MOTOR_EFFICIENCY, false) > 0;
}

static bool give(BlFlowStudy *self, BlMotor *motor, const char *name, BlFlowFigure figure) {
  double value = round(1e4 * bl_flow_field_figure(self->field, figure, false)) / 1e4;
  return bl_part_set_number(bl_part_child(motor, "nozzle", 0), name, value, &self->error);
}

void bl_flow_study_apply(BlFlowStudy *self) {
  if (!bl_flow_study_can_apply(self))
    return;
  BlDocument *document = bl_workspace_get_document(self->workspace);
  g_autoptr(BlMotor) motor = bl_document_copy_motor(document);
  if (give(self, motor, "efficiency", BL_FLOW_MOTOR_EFFICIENCY) &&
      give(self, motor, "discharge-coefficient", BL_FLOW_DISCHARGE)) {
    bl_document_commit(document, g_steal_pointer(&motor));
    bl_document_select(document, "nozzle");
  }
  notify(self);
}

bool bl_flow_study_can_adopt(BlFlowStudy *self) {
  return self->field && bl_flow_field_mode(self->field) == BL_FLOW_BURN &&
         bl_flow_field_outcome(self->field) != BL_FLOW_UNFINISHED && bl_flow_study_is_current(self) &&
         !bl_flow_study_is_busy(self) &&
         bl_simulation_is_current(bl_workspace_get_simulation(self->workspace));
}

static bool make_run(void *data, BlWork *work, BlError *error) {
  Adoption *adoption = data;
  g_autoptr(BlBurnback) burnback =
      bl_burnback_new(adoption->motor, bl_shared_cache(), bl_work_job(work), error);
  adoption->results =
      burnback ? bl_flow_field_results(adoption->field, adoption->motor, burnback, error) : NULL;
  return adoption->results != NULL;
}

static void on_run_made(void *owner, void *data, const BlError *error) {
  BlFlowStudy *self = owner;
  Adoption *adoption = data;
  BlSimulation *simulation = bl_workspace_get_simulation(self->workspace);
  if (error) {
    self->error = *error;
    return;
  }
  bl_simulation_pin(simulation);
  bl_simulation_adopt(simulation, g_steal_pointer(&adoption->results));
  bl_workspace_tell(self->workspace, "%s", _("The other pages now show this burn, until the motor changes"));
}

static void adoption_free(void *data) {
  Adoption *adoption = data;
  bl_flow_field_unref(adoption->field);
  bl_part_free(adoption->motor);
  g_clear_pointer(&adoption->results, bl_results_unref);
  g_free(adoption);
}

void bl_flow_study_adopt(BlFlowStudy *self) {
  static const BlWorkKind kind = {make_run, on_run_made, adoption_free};
  if (!bl_flow_study_can_adopt(self) || bl_flow_study_is_adopting(self))
    return;
  Adoption adoption = {bl_flow_field_ref(self->field),
                       bl_document_copy_motor(bl_workspace_get_document(self->workspace))};
  bl_worker_start(self->adopter, &kind, g_memdup2(&adoption, sizeof adoption));
}

bool bl_flow_study_is_adopting(BlFlowStudy *self) {
  return bl_worker_is_busy(self->adopter);
}

char *bl_flow_study_dup_estimate(BlFlowStudy *self) {
  const BlResults *results = bl_simulation_get_results(bl_workspace_get_simulation(self->workspace));
  if (!results)
    return g_strdup("");
  return bl_flow_estimate_text(bl_flow_estimate(bl_results_motor(results), bl_results_burnback(results),
                                                bl_document_get_motor(self->settings)));
}

static void on_edited(BlFlowStudy *self) {
  if (!bl_flow_study_is_current(self) && bl_flow_study_is_adopting(self))
    bl_worker_stop(self->adopter);
  notify(self);
}

static void on_replaced(BlFlowStudy *self) {
  self->unended = false;
  bl_worker_stop(self->worker);
  bl_worker_stop(self->adopter);
  self->error = (BlError){BL_OK};
  set_field(self, NULL);
}

static void bl_flow_study_finalize(GObject *object) {
  BlFlowStudy *self = BL_FLOW_STUDY(object);
  bl_flow_field_unref(self->field);
  g_object_unref(self->worker);
  g_object_unref(self->adopter);
  g_object_unref(self->settings);
  g_object_unref(self->launch);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(bl_flow_study_parent_class)->finalize(object);
}

static void bl_flow_study_class_init(BlFlowStudyClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_flow_study_finalize;
  field_signal = bl_signal_new(klass, "field", G_TYPE_NONE);
  changed_signal = bl_signal_new(klass, "changed", G_TYPE_NONE);
}

static void bl_flow_study_init(BlFlowStudy *self) {
  self->settings = bl_document_new();
  self->launch = bl_document_new();
  bl_document_replace(self->settings, bl_part_new(bl_flow_settings_spec()), NULL, false);
  bl_document_replace(self->launch, bl_part_new(&LAUNCH_SPEC), NULL, false);
}

BlFlowStudy *bl_flow_study_new(BlWorkspace *workspace) {
  BlFlowStudy *self = g_object_new(BL_TYPE_FLOW_STUDY, NULL);
  self->workspace = g_object_ref(workspace);
  self->worker = bl_workspace_new_worker(workspace, self);
  self->adopter = bl_workspace_new_worker(workspace, self);
  bl_connect(self->worker, "changed", notify, self);
  bl_connect(self->adopter, "changed", notify, self);
  bl_connect(self->settings, "changed", notify, self);
  bl_connect(bl_workspace_get_simulation(workspace), "results", notify, self);
  bl_connect(bl_workspace_get_document(workspace), "changed", on_edited, self);
  bl_connect(bl_workspace_get_document(workspace), "replaced", on_replaced, self);
  return self;
}
