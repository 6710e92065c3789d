#include "model/bl-document.h"

#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { MOST_STEPS = 1000 };

typedef struct {
  BlMotor *motor;
  BlPath selection;
} Step;

struct _BlDocument {
  GObject parent_instance;
  BlMotor *motor;
  uint64_t hash, saved_hash;
  BlPath selection;
  GQueue past, future; /* of Step, nearest last */
  bool dragging, drag_recorded;
  char *file;
  BlError problem;
};

G_DEFINE_FINAL_TYPE(BlDocument, bl_document, G_TYPE_OBJECT)

static guint replaced_signal, changed_signal, status_signal, flush_signal, reveal_signal;

static char *plain_path(const char *path) {
  GString *plain = g_string_new(path);
  g_string_replace(plain, "[1]", "", 0);
  return g_string_free(g_string_append_c(plain, '.'), FALSE);
}

bool bl_path_within(const char *path, const char *part) {
  g_autofree char *inner = plain_path(path), *outer = plain_path(part);
  return g_str_has_prefix(inner, outer);
}

bool bl_path_equal(const char *first, const char *second) {
  return bl_path_within(first, second) && bl_path_within(second, first);
}

BlPath bl_path_join(const char *part, const char *name) {
  BlPath path;
  g_snprintf(path.text, sizeof path.text, "%s%s%s", part, part[0] && name[0] ? "." : "", name);
  return path;
}

static void step_free(gpointer data) {
  Step *step = data;
  bl_part_free(step->motor);
  g_free(step);
}

static void remember(BlDocument *self, GQueue *steps) {
  Step step = {g_steal_pointer(&self->motor), self->selection};
  g_queue_push_tail(steps, g_memdup2(&step, sizeof step));
  if (steps->length > MOST_STEPS)
    step_free(g_queue_pop_head(steps));
}

static void set_motor(BlDocument *self, BlMotor *motor) {
  bl_part_free(self->motor);
  self->motor = motor;
  self->hash = bl_part_hash(motor);
  self->problem = (BlError){BL_OK};
  bl_motor_check(motor, &self->problem);
  if (strchr(self->selection.text, '[') && !bl_document_get_part(self, self->selection.text))
    self->selection.text[strcspn(self->selection.text, "[")] = '\0';
}

static void announce_change(BlDocument *self) {
  g_signal_emit(self, changed_signal, 0);
  g_signal_emit(self, status_signal, 0);
}

void bl_document_replace(BlDocument *self, BlMotor *motor, const char *file, bool modified) {
  g_queue_clear_full(&self->past, step_free);
  g_queue_clear_full(&self->future, step_free);
  self->selection = bl_path_join("", "grain");
  self->dragging = false;
  set_motor(self, motor);
  self->saved_hash = modified ? ~self->hash : self->hash;
  g_free(self->file);
  self->file = g_strdup(file);
  g_signal_emit(self, replaced_signal, 0);
  announce_change(self);
}

const BlMotor *bl_document_get_motor(BlDocument *self) {
  return self->motor;
}

const BlPart *bl_document_get_part(BlDocument *self, const char *path) {
  return self->motor ? bl_motor_find(self->motor, path, NULL, NULL) : NULL;
}

BlMotor *bl_document_copy_motor(BlDocument *self) {
  return bl_part_copy(self->motor);
}

void bl_document_commit(BlDocument *self, BlMotor *motor) {
  if (bl_part_hash(motor) == self->hash) {
    bl_part_free(motor);
    return;
  }
  if (!self->dragging || !self->drag_recorded)
    remember(self, &self->past);
  self->drag_recorded = true;
  g_queue_clear_full(&self->future, step_free);
  set_motor(self, motor);
  announce_change(self);
}

/* The part that holds the value at `path`, with that value unset. */
static BlPart *open_path(BlMotor *motor, const char *path, const BlParam **param, BlError *error) {
  return bl_motor_set(motor, path, "", error) ? bl_motor_find(motor, path, param, error) : NULL;
}

/* A part that a field added by being filled goes again when it is emptied. */
static void drop_if_empty(BlPart *part) {
  const BlPart *parent = bl_part_parent(part);
  g_autoptr(BlPart) empty = bl_part_new(bl_part_spec(part));
  if (parent && !bl_part_parent(parent) && bl_part_hash(part) == bl_part_hash(empty) &&
      bl_spec_child(bl_part_spec(parent), bl_part_spec(part)->name)->min == 0)
    bl_part_free(bl_part_detach(part));
}

bool bl_document_set(BlDocument *self, const char *path, const char *text, const BlUnit *bare,
                     BlError *error) {
  g_autoptr(BlMotor) motor = bl_document_copy_motor(self);
  const BlParam *param = NULL;
  BlPart *part = open_path(motor, path, &param, error);
  if (!part || (text[0] && !bl_part_parse(part, param->name, text, bare, error)))
    return false;
  drop_if_empty(part);
  bl_document_commit(self, g_steal_pointer(&motor));
  return true;
}

bool bl_document_set_number(BlDocument *self, const char *path, double si, BlError *error) {
  g_autoptr(BlMotor) motor = bl_document_copy_motor(self);
  const BlParam *param = NULL;
  BlPart *part = open_path(motor, path, &param, error);
  if (!part || !bl_part_set_number(part, param->name, si, error))
    return false;
  bl_document_commit(self, g_steal_pointer(&motor));
  return true;
}

void bl_document_begin_drag(BlDocument *self) {
  self->dragging = true;
  self->drag_recorded = false;
}

void bl_document_end_drag(BlDocument *self) {
  bool moved = self->dragging && self->drag_recorded;
  self->dragging = false;
  if (moved)
    announce_change(self);
}

bool bl_document_is_dragging(BlDocument *self) {
  return self->dragging;
}

bool bl_document_can_undo(BlDocument *self) {
  return self->past.length > 0 && !self->dragging;
}

bool bl_document_can_redo(BlDocument *self) {
  return self->future.length > 0 && !self->dragging;
}

static void travel(BlDocument *self, GQueue *from, GQueue *to) {
  Step *step = g_queue_pop_tail(from);
  remember(self, to);
  self->selection = step->selection;
  set_motor(self, g_steal_pointer(&step->motor));
  step_free(step);
  announce_change(self);
}

void bl_document_undo(BlDocument *self) {
  if (bl_document_can_undo(self))
    travel(self, &self->past, &self->future);
}

void bl_document_redo(BlDocument *self) {
  if (bl_document_can_redo(self))
    travel(self, &self->future, &self->past);
}

const char *bl_document_get_file(BlDocument *self) {
  return self->file;
}

bool bl_document_is_modified(BlDocument *self) {
  return self->hash != self->saved_hash;
}

void bl_document_mark_saved(BlDocument *self, const BlMotor *saved, const char *file) {
  char *copy = g_strdup(file);
  g_free(self->file);
  self->file = copy;
  self->saved_hash = bl_part_hash(saved);
  g_signal_emit(self, status_signal, 0);
}

char *bl_document_dup_title(BlDocument *self) {
  if (self->file)
    return bl_path_stem(self->file);
  const char *name = self->motor ? bl_part_text(self->motor, "name") : "";
  return g_strdelimit(g_strdup(name[0] ? name : _("Untitled")), "\n\r\t", ' ');
}

const char *bl_document_get_selection(BlDocument *self) {
  return self->selection.text;
}

void bl_document_select(BlDocument *self, const char *path) {
  BlPath part = bl_path_join("", path);
  part.text[strcspn(part.text, ".")] = '\0';
  if (bl_spec_param(bl_motor_spec(), part.text))
    part.text[0] = '\0';
  if (bl_path_equal(part.text, self->selection.text))
    return;
  bl_document_flush(self);
  self->selection = part;
  g_signal_emit(self, status_signal, 0);
}

void bl_document_reveal(BlDocument *self, const char *path) {
  BlPath kept = bl_path_join("", path);
  bl_document_select(self, kept.text);
  g_signal_emit(self, reveal_signal, 0, kept.text);
}

void bl_document_flush(BlDocument *self) {
  g_signal_emit(self, flush_signal, 0);
}

const BlError *bl_document_get_problem(BlDocument *self) {
  return self->problem.status == BL_OK ? NULL : &self->problem;
}

void bl_document_set_problem(BlDocument *self, const BlError *problem) {
  self->problem = *problem;
  g_signal_emit(self, status_signal, 0);
}

static void bl_document_finalize(GObject *object) {
  BlDocument *self = BL_DOCUMENT(object);
  g_queue_clear_full(&self->past, step_free);
  g_queue_clear_full(&self->future, step_free);
  bl_part_free(self->motor);
  g_free(self->file);
  G_OBJECT_CLASS(bl_document_parent_class)->finalize(object);
}

static void bl_document_class_init(BlDocumentClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_document_finalize;
  replaced_signal = bl_signal_new(klass, "replaced", G_TYPE_NONE);
  changed_signal = bl_signal_new(klass, "changed", G_TYPE_NONE);
  status_signal = bl_signal_new(klass, "status", G_TYPE_NONE);
  flush_signal = bl_signal_new(klass, "flush", G_TYPE_NONE);
  reveal_signal = bl_signal_new(klass, "reveal", G_TYPE_STRING);
}

static void bl_document_init(BlDocument *self G_GNUC_UNUSED) {
}

BlDocument *bl_document_new(void) {
  return g_object_new(BL_TYPE_DOCUMENT, NULL);
}
