#include "model/bl-autosave.h"

#include "widgets/bl-widgets.h"

#include <burnline/files.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

enum { DELAY_MILLISECONDS = 1000 };

struct _BlAutosave {
  GObject parent_instance;
  BlDocument *document;
  GThreadPool *writer; /* one thread, so that a removal never overtakes a write */
  BlDraft *draft;      /* the writer's alone */
  guint delay;
};

/* With a motor, writes the draft. Without, discards it and takes up `adopted`, which may be NULL. */
typedef struct {
  BlMotor *motor;
  char *file;
  BlDraft *adopted;
} Order;

G_DEFINE_FINAL_TYPE(BlAutosave, bl_autosave, G_TYPE_OBJECT)

static char *drafts_folder(void) {
  return g_build_filename(g_get_user_state_dir(), "burnline", "drafts", NULL);
}

static char *lock_path(const char *motor) {
  return g_strconcat(motor, ".lock", NULL);
}

static BlDraft *draft_lock(const char *name) {
  g_autofree char *folder = drafts_folder();
  g_mkdir_with_parents(folder, 0700);
  g_autofree char *motor = g_build_filename(folder, name, NULL), *path = lock_path(motor);
  int lock = g_open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (lock < 0)
    return NULL;
  if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
    close(lock);
    return NULL;
  }
  BlDraft draft = {g_steal_pointer(&motor), NULL, lock};
  if (g_file_get_contents(path, &draft.file, NULL, NULL) && !draft.file[0])
    g_clear_pointer(&draft.file, g_free);
  return g_memdup2(&draft, sizeof draft);
}

BlDraft *bl_draft_claim(void) {
  g_autofree char *folder = drafts_folder();
  g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
  BlDraft *draft = NULL;
  for (const char *name; !draft && entries && (name = g_dir_read_name(entries));)
    if (g_str_has_suffix(name, ".burn"))
      draft = draft_lock(name);
  return draft;
}

void bl_draft_release(BlDraft *draft) {
  close(draft->lock);
  g_free(draft->motor);
  g_free(draft->file);
  g_free(draft);
}

void bl_draft_discard(BlDraft *draft) {
  g_autofree char *lock = lock_path(draft->motor);
  g_remove(draft->motor);
  g_remove(lock);
  bl_draft_release(draft);
}

static void write_draft(BlAutosave *self, const Order *order) {
  if (!self->draft) {
    g_autofree char *id = g_uuid_string_random(), *name = g_strconcat(id, ".burn", NULL);
    self->draft = draft_lock(name);
  }
  BlError error = {.message = "its folder cannot be written"};
  const char *file = order->file ? order->file : "";
  if (!self->draft || ftruncate(self->draft->lock, 0) != 0 ||
      pwrite(self->draft->lock, file, strlen(file), 0) < 0 ||
      !bl_motor_save(order->motor, self->draft->motor, &error))
    g_message("No draft is being kept: %s", error.message);
}

static void carry_out(gpointer data, gpointer owner) {
  BlAutosave *self = owner;
  Order *order = data;
  if (order->motor) {
    write_draft(self, order);
  } else {
    g_clear_pointer(&self->draft, bl_draft_discard);
    self->draft = order->adopted;
  }
  bl_part_free(order->motor);
  g_free(order->file);
  g_free(order);
}

static void send_order(BlAutosave *self, Order order) {
  g_thread_pool_push(self->writer, g_memdup2(&order, sizeof order), NULL);
}

static gboolean on_delay(gpointer data) {
  BlAutosave *self = data;
  self->delay = 0;
  send_order(self,
             (Order){bl_document_copy_motor(self->document), g_strdup(bl_document_get_file(self->document))});
  return G_SOURCE_REMOVE;
}

static void on_changed(BlAutosave *self) {
  if (self->writer && !self->delay && bl_document_is_modified(self->document) &&
      !bl_document_is_dragging(self->document))
    self->delay = g_timeout_add(DELAY_MILLISECONDS, on_delay, self);
}

static void on_status(BlAutosave *self) {
  if (!self->writer || bl_document_is_modified(self->document))
    return;
  g_clear_handle_id(&self->delay, g_source_remove);
  send_order(self, (Order){0});
}

void bl_autosave_adopt(BlAutosave *self, BlDraft *draft) {
  send_order(self, (Order){.adopted = draft});
}

void bl_autosave_close(BlAutosave *self) {
  if (!self->writer)
    return;
  g_clear_handle_id(&self->delay, g_source_remove);
  send_order(self, (Order){0});
  g_thread_pool_free(g_steal_pointer(&self->writer), FALSE, TRUE);
}

static void bl_autosave_finalize(GObject *object) {
  BlAutosave *self = BL_AUTOSAVE(object);
  bl_autosave_close(self);
  g_object_unref(self->document);
  G_OBJECT_CLASS(bl_autosave_parent_class)->finalize(object);
}

static void bl_autosave_class_init(BlAutosaveClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_autosave_finalize;
}

static void bl_autosave_init(BlAutosave *self) {
  self->writer = g_thread_pool_new(carry_out, self, 1, FALSE, NULL);
}

BlAutosave *bl_autosave_new(BlDocument *document) {
  BlAutosave *self = g_object_new(BL_TYPE_AUTOSAVE, NULL);
  self->document = g_object_ref(document);
  bl_connect(document, "changed", on_changed, self);
  bl_connect(document, "status", on_status, self);
  return self;
}
