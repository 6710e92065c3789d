#include "pages/bl-section-source.h"

#include "widgets/bl-widgets.h"

enum { CONTOURS = 8 };

typedef struct {
  BlResults *results; /* NULL where there is only geometry */
  BlBurnback *field;
  BlMotor *motor;
  BlSection *section;
  double telling_z;
} Drawing;

struct _BlSectionSource {
  GObject parent_instance;
  BlWorkspace *workspace;
  BlWorker *worker;
  Drawing drawing;
  bool outdated; /* newer results came while the worker was busy */
};

G_DEFINE_FINAL_TYPE(BlSectionSource, bl_section_source, G_TYPE_OBJECT)

static guint changed_signal;

static void drawing_clear(Drawing *drawing) {
  g_clear_pointer(&drawing->section, bl_section_free);
  g_clear_pointer(&drawing->results, bl_results_unref);
  g_clear_pointer(&drawing->field, bl_burnback_unref);
  g_clear_pointer(&drawing->motor, bl_part_free);
}

static void drawing_free(void *drawing) {
  drawing_clear(drawing);
  g_free(drawing);
}

static bool prepare(void *data, BlWork *work G_GNUC_UNUSED, BlError *error G_GNUC_UNUSED) {
  Drawing *drawing = data;
  drawing->section = bl_section_new(drawing->field, drawing->motor);
  drawing->telling_z = bl_section_telling_z(drawing->section);
  return true;
}

static void on_prepared(void *owner, void *data, const BlError *error G_GNUC_UNUSED) {
  BlSectionSource *self = owner;
  Drawing old = self->drawing;
  self->drawing = *(Drawing *)data;
  *(Drawing *)data = old;
  g_signal_emit(self, changed_signal, 0);
  if (self->outdated)
    bl_section_source_update(self);
}

void bl_section_source_update(BlSectionSource *self) {
  static const BlWorkKind kind = {prepare, on_prepared, drawing_free};
  BlSimulation *simulation = bl_workspace_get_simulation(self->workspace);
  const BlBurnback *burnback = bl_simulation_get_burnback(simulation);
  const BlResults *results = bl_simulation_get_results(simulation);
  self->outdated = bl_worker_is_busy(self->worker);
  if (!burnback || self->outdated)
    return;
  bool fired = results && bl_results_burnback(results) == burnback;
  Drawing drawing = {fired ? bl_results_ref(results) : NULL,
                     bl_burnback_ref(fired ? bl_results_surface_field(results) : burnback),
                     bl_document_copy_motor(bl_workspace_get_document(self->workspace))};
  bl_worker_start(self->worker, &kind, g_memdup2(&drawing, sizeof drawing));
}

static void on_replaced(BlSectionSource *self) {
  bl_worker_stop(self->worker);
  drawing_clear(&self->drawing);
  g_signal_emit(self, changed_signal, 0);
}

void bl_section_source_draw(BlSectionSource *self, BlPlane plane, double z, bool contours, cairo_t *cr,
                            BlSectionFrame frame) {
  const Drawing *drawing = &self->drawing;
  if (!drawing->section)
    return;
  g_autofree double *webs =
      drawing->results ? g_new(double, bl_burnback_station_count(drawing->field)) : NULL;
  if (webs)
    bl_results_surface_webs(drawing->results,
                            bl_timeline_get_time(bl_workspace_get_timeline(self->workspace)), webs);
  BlSectionLook look = {adw_style_manager_get_dark(adw_style_manager_get_default()), contours ? CONTOURS : 0,
                        .webs = webs};
  if (plane == BL_PLANE_SIDE)
    bl_section_draw_side(drawing->section, &look, cr, frame);
  else
    bl_section_draw_across(drawing->section, &look, z, cr, frame);
}

double bl_section_source_telling_z(BlSectionSource *self) {
  return self->drawing.section ? self->drawing.telling_z : NAN;
}

static void bl_section_source_finalize(GObject *object) {
  BlSectionSource *self = BL_SECTION_SOURCE(object);
  drawing_clear(&self->drawing);
  g_object_unref(self->worker);
  g_clear_object(&self->workspace);
  G_OBJECT_CLASS(bl_section_source_parent_class)->finalize(object);
}

static void bl_section_source_class_init(BlSectionSourceClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_section_source_finalize;
  changed_signal = bl_signal_new(klass, "changed", G_TYPE_NONE);
}

static void bl_section_source_init(BlSectionSource *self) {
  self->worker = bl_worker_new(self);
}

BlSectionSource *bl_section_source_new(BlWorkspace *workspace) {
  BlSectionSource *self = g_object_new(BL_TYPE_SECTION_SOURCE, NULL);
  self->workspace = g_object_ref(workspace);
  bl_connect(bl_workspace_get_document(workspace), "replaced", on_replaced, self);
  return self;
}
