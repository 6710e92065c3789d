#include "model/bl-simulation.h"

#include "model/outcome.h"
#include "widgets/bl-widgets.h"

enum { MOST_PINNED = 6 };

struct _BlSimulation {
  GObject parent_instance;
  BlDocument *document;
  BlWorker *worker;
  BlOutcome shown;
  uint64_t assembly_hash; /* of the motor that the shown assembly came from */
  uint64_t running_hash;
  uint64_t adopted_for; /* of the motor that adopted results stand for; 0 once it has been run again */
  BlResults *previous;
  GArray *pinned; /* of BlPinned */
  bool drafting, edited_meanwhile;
};

G_DEFINE_FINAL_TYPE(BlSimulation, bl_simulation, G_TYPE_OBJECT)

static guint geometry_signal, results_signal;

BlCache *bl_shared_cache(void) {
  static BlCache *cache;
  if (g_once_init_enter(&cache))
    g_once_init_leave(&cache, bl_cache_new());
  return cache;
}

static bool take_geometry(BlSimulation *self, BlOutcome *outcome) {
  if (!outcome->assembly)
    return false;
  g_autoptr(BlAssembly) old_assembly = self->shown.assembly;
  g_autoptr(BlBurnback) old_burnback = outcome->burnback ? self->shown.burnback : NULL;
  self->shown.assembly = g_steal_pointer(&outcome->assembly);
  self->assembly_hash = self->running_hash;
  if (outcome->burnback)
    self->shown.burnback = g_steal_pointer(&outcome->burnback);
  return true;
}

static void take_results(BlSimulation *self, BlOutcome *outcome) {
  if (!outcome->results)
    return;
  g_autoptr(BlResults) old = self->shown.results;
  if (outcome->summary)
    g_clear_pointer(&self->previous, bl_results_unref);
  else if (self->shown.summary)
    self->previous = g_steal_pointer(&old);
  g_clear_pointer(&self->shown.summary, bl_summary_free);
  self->shown.results = g_steal_pointer(&outcome->results);
  self->shown.summary = g_steal_pointer(&outcome->summary);
  g_signal_emit(self, results_signal, 0);
}

static void on_update(void *owner, void *snapshot) {
  bool reshaped = take_geometry(owner, snapshot);
  take_results(owner, snapshot);
  if (reshaped)
    g_signal_emit(owner, geometry_signal, 0);
}

/* The start of a run that failed gives way to the last whole one. */
static void restore_previous(BlSimulation *self) {
  if (!self->previous)
    return;
  BlOutcome outcome = {.results = bl_results_ref(self->previous), .summary = bl_summary_new(self->previous)};
  take_results(self, &outcome);
}

static void on_done(void *owner, void *data, const BlError *error) {
  BlSimulation *self = owner;
  on_update(self, data);
  if (error)
    restore_previous(self);
  if (self->edited_meanwhile)
    bl_simulation_run(self);
  else if (error)
    bl_document_set_problem(self->document, error);
}

static const BlWorkKind SIMULATE = {bl_outcome_compute, on_done, bl_outcome_free, on_update, bl_outcome_free};

void bl_simulation_run(BlSimulation *self) {
  self->edited_meanwhile = false;
  self->adopted_for = 0;
  const BlMotor *motor = bl_document_get_motor(self->document);
  if (!bl_motor_check(motor, NULL)) {
    bl_worker_stop(self->worker);
    restore_previous(self);
    return;
  }
  self->drafting = bl_document_is_dragging(self->document);
  self->running_hash = bl_part_hash(motor);
  bl_worker_start(self->worker, &SIMULATE, bl_outcome_new(motor, self->drafting, !self->shown.assembly));
}

void bl_simulation_stop(BlSimulation *self) {
  bl_worker_stop(self->worker);
}

void bl_simulation_adopt(BlSimulation *self, BlResults *results) {
  bl_worker_stop(self->worker);
  self->adopted_for = bl_part_hash(bl_document_get_motor(self->document));
  take_results(self, &(BlOutcome){.results = results, .summary = bl_summary_new(results)});
}

/* A draft is left to finish: cancelled by every movement of the hand, none would ever be seen. */
static void on_changed(BlSimulation *self) {
  if (self->drafting && bl_worker_is_busy(self->worker) && bl_document_is_dragging(self->document))
    self->edited_meanwhile = true;
  else
    bl_simulation_run(self);
}

static void on_replaced(BlSimulation *self) {
  bl_outcome_clear(&self->shown);
  g_clear_pointer(&self->previous, bl_results_unref);
  g_signal_emit(self, geometry_signal, 0);
  g_signal_emit(self, results_signal, 0);
}

BlWorker *bl_simulation_get_worker(BlSimulation *self) {
  return self->worker;
}

const BlResults *bl_simulation_get_results(BlSimulation *self) {
  return self->shown.results;
}

const BlSummary *bl_simulation_get_summary(BlSimulation *self) {
  return self->shown.summary;
}

const BlBurnback *bl_simulation_get_burnback(BlSimulation *self) {
  return self->shown.burnback;
}

const BlAssembly *bl_simulation_get_assembly(BlSimulation *self) {
  return self->shown.assembly;
}

const BlResults *bl_simulation_get_previous(BlSimulation *self) {
  return self->previous;
}

bool bl_simulation_is_current(BlSimulation *self) {
  if (!self->shown.summary)
    return false;
  uint64_t hash = bl_part_hash(bl_document_get_motor(self->document));
  return hash == self->adopted_for || hash == bl_part_hash(bl_results_motor(self->shown.results));
}

bool bl_simulation_has_current_assembly(BlSimulation *self) {
  return self->shown.assembly && self->assembly_hash == bl_part_hash(bl_document_get_motor(self->document));
}

bool bl_simulation_can_pin(BlSimulation *self) {
  for (guint i = 0; i < self->pinned->len; i++)
    if (g_array_index(self->pinned, BlPinned, i).results == self->shown.results)
      return false;
  return self->shown.summary != NULL;
}

void bl_simulation_pin(BlSimulation *self) {
  if (!bl_simulation_can_pin(self))
    return;
  if (self->pinned->len == MOST_PINNED)
    g_array_remove_index(self->pinned, 0);
  BlPinned pin = {bl_results_ref(self->shown.results), g_strdup(bl_summary_designation(self->shown.summary))};
  g_array_append_val(self->pinned, pin);
  g_signal_emit(self, results_signal, 0);
}

void bl_simulation_unpin_all(BlSimulation *self) {
  g_array_set_size(self->pinned, 0);
  g_signal_emit(self, results_signal, 0);
}

const BlPinned *bl_simulation_get_pinned(BlSimulation *self, size_t *count) {
  *count = self->pinned->len;
  return (const BlPinned *)self->pinned->data;
}

static void pin_clear(gpointer data) {
  BlPinned *pin = data;
  bl_results_unref((BlResults *)pin->results);
  g_free((char *)pin->name);
}

static void bl_simulation_finalize(GObject *object) {
  BlSimulation *self = BL_SIMULATION(object);
  bl_outcome_clear(&self->shown);
  g_clear_pointer(&self->previous, bl_results_unref);
  g_array_unref(self->pinned);
  g_object_unref(self->worker);
  g_object_unref(self->document);
  G_OBJECT_CLASS(bl_simulation_parent_class)->finalize(object);
}

static void bl_simulation_class_init(BlSimulationClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_simulation_finalize;
  geometry_signal = bl_signal_new(klass, "geometry", G_TYPE_NONE);
  results_signal = bl_signal_new(klass, "results", G_TYPE_NONE);
}

static void bl_simulation_init(BlSimulation *self) {
  self->worker = bl_worker_new(self);
  self->pinned = g_array_new(FALSE, FALSE, sizeof(BlPinned));
  g_array_set_clear_func(self->pinned, pin_clear);
}

BlSimulation *bl_simulation_new(BlDocument *document) {
  BlSimulation *self = g_object_new(BL_TYPE_SIMULATION, NULL);
  self->document = g_object_ref(document);
  bl_connect(document, "replaced", on_replaced, self);
  bl_connect(document, "changed", on_changed, self);
  return self;
}
