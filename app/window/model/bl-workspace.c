#include "model/bl-workspace.h"

#include "widgets/bl-alert-list.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

enum { NOTES_WIDTH = 440, NOTES_HEIGHT = 400 };

struct _BlWorkspace {
  GObject parent_instance;
  GtkWindow *window;       /* weak */
  BlSceneView *scene_view; /* weak */
  BlDocument *document;
  BlSimulation *simulation;
  BlTimeline *timeline;
  GPtrArray *workers;
  bool following; /* the timeline is keeping up with a run */
};

G_DEFINE_FINAL_TYPE(BlWorkspace, bl_workspace, G_TYPE_OBJECT)

static guint toast_signal, work_signal;

GtkWindow *bl_workspace_get_window(BlWorkspace *self) {
  return self->window;
}

BlDocument *bl_workspace_get_document(BlWorkspace *self) {
  return self->document;
}

BlSimulation *bl_workspace_get_simulation(BlWorkspace *self) {
  return self->simulation;
}

BlTimeline *bl_workspace_get_timeline(BlWorkspace *self) {
  return self->timeline;
}

static void on_work(BlWorkspace *self) {
  g_signal_emit(self, work_signal, 0);
}

static void watch_worker(BlWorkspace *self, BlWorker *worker) {
  g_ptr_array_add(self->workers, g_object_ref(worker));
  bl_connect(worker, "changed", on_work, self);
}

BlWorker *bl_workspace_new_worker(BlWorkspace *self, gpointer owner) {
  BlWorker *worker = bl_worker_new(owner);
  watch_worker(self, worker);
  return worker;
}

BlWorker *bl_workspace_get_busy_worker(BlWorkspace *self) {
  BlWorker *oldest = NULL;
  for (guint i = 0; i < self->workers->len; i++) {
    BlWorker *worker = g_ptr_array_index(self->workers, i);
    if (bl_worker_is_busy(worker) &&
        (!oldest || bl_worker_get_elapsed(worker) > bl_worker_get_elapsed(oldest)))
      oldest = worker;
  }
  return oldest;
}

void bl_workspace_stop(BlWorkspace *self) {
  for (guint i = 0; i < self->workers->len; i++)
    bl_worker_stop(g_ptr_array_index(self->workers, i));
}

BlSceneLook bl_workspace_get_look(BlWorkspace *self) {
  return self->scene_view ? bl_scene_view_get_look(self->scene_view) : bl_scene_look();
}

void bl_workspace_set_scene_view(BlWorkspace *self, BlSceneView *view) {
  g_set_weak_pointer(&self->scene_view, view);
}

void bl_workspace_tell(BlWorkspace *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *markup = g_markup_escape_text(text, -1);
  g_autoptr(AdwToast) toast = adw_toast_new(markup);
  g_signal_emit(self, toast_signal, 0, toast);
}

static void show_message(gpointer parent, const char *heading, const char *body, GtkWidget *extra) {
  GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(parent)), heading, body);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
  adw_message_dialog_set_extra_child(ADW_MESSAGE_DIALOG(dialog), extra);
  gtk_window_present(GTK_WINDOW(dialog));
}

void bl_show_error(gpointer parent, const char *heading, const BlError *error) {
  show_message(parent, heading, error->message, NULL);
}

void bl_show_notes(gpointer parent, const char *heading, const BlAlerts *notes) {
  if (bl_alerts_count(notes) == 0)
    return;
  GtkWidget *list = bl_alert_list_new();
  bl_alert_list_show(BL_ALERT_LIST(list), notes);
  gtk_widget_add_css_class(list, "notes");
  int height = 0;
  gtk_widget_measure(list, GTK_ORIENTATION_VERTICAL, NOTES_WIDTH, &height, NULL, NULL, NULL);
  show_message(parent, heading, NULL,
               g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy", GTK_POLICY_NEVER,
                            "min-content-height", MIN(height, NOTES_HEIGHT), "width-request", NOTES_WIDTH,
                            NULL));
}

/* The timeline keeps up with a run while it goes, and returns to the start when it ends. */
static void on_results(BlWorkspace *self) {
  const BlResults *results = bl_simulation_get_results(self->simulation);
  double end =
      results ? bl_results_channel(results, BL_CHANNEL_TIME)[bl_results_sample_count(results) - 1] : 0;
  bool going = results && !bl_results_complete(results);
  bool at_end = bl_timeline_get_time(self->timeline) == bl_timeline_get_duration(self->timeline);
  bool follow = self->following ? at_end : going && bl_timeline_get_time(self->timeline) == 0;
  bl_timeline_set_duration(self->timeline, end);
  if (follow)
    bl_timeline_set_time(self->timeline, going ? end : 0);
  self->following = follow && going;
}

static void bl_workspace_finalize(GObject *object) {
  BlWorkspace *self = BL_WORKSPACE(object);
  g_clear_weak_pointer(&self->window);
  g_clear_weak_pointer(&self->scene_view);
  g_ptr_array_unref(self->workers);
  g_object_unref(self->timeline);
  g_object_unref(self->simulation);
  g_object_unref(self->document);
  G_OBJECT_CLASS(bl_workspace_parent_class)->finalize(object);
}

static void bl_workspace_class_init(BlWorkspaceClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_workspace_finalize;
  toast_signal = bl_signal_new(klass, "toast", ADW_TYPE_TOAST);
  work_signal = bl_signal_new(klass, "work", G_TYPE_NONE);
}

static void bl_workspace_init(BlWorkspace *self) {
  self->document = bl_document_new();
  self->simulation = bl_simulation_new(self->document);
  self->timeline = bl_timeline_new();
  self->workers = g_ptr_array_new_with_free_func(g_object_unref);
  watch_worker(self, bl_simulation_get_worker(self->simulation));
  bl_connect(self->simulation, "results", on_results, self);
}

BlWorkspace *bl_workspace_new(GtkWindow *window) {
  BlWorkspace *self = g_object_new(BL_TYPE_WORKSPACE, NULL);
  g_set_weak_pointer(&self->window, window);
  return self;
}
