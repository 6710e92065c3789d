#include "bl-window.h"

#include "bl-welcome.h"
#include "commands/commands.h"
#include "commands/opening.h"
#include "commands/saving.h"
#include "commands/shelves.h"
#include "forms/bl-sidebar.h"
#include "model/settings.h"
#include "pages/bl-results-pane.h"
#include "pages/page-switcher.h"
#include "pages/pages.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-timeline-bar.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static const double PATIENCE = 0.25; /* s before work shows its progress */

struct _BlWindow {
  AdwApplicationWindow parent_instance;
  BlWorkspace *workspace;
  BlAutosave *autosave;
  AdwToast *toast;
  AdwToastOverlay *toasts;
  GtkWidget *screens, *empty, *editor;
  AdwViewStack *pages;
  AdwBin *welcome, *sidebar, *switcher, *timeline, *results;
  AdwWindowTitle *title;
  AdwSplitButton *open;
  GtkWidget *run, *stop;
  GtkProgressBar *progress;
  GtkSpinner *spinner;
};

G_DEFINE_FINAL_TYPE(BlWindow, bl_window, ADW_TYPE_APPLICATION_WINDOW)

static void show_document(BlWindow *self, BlDocument *document) {
  g_autofree char *name = bl_document_dup_title(document);
  g_autofree char *title = g_strconcat(bl_document_is_modified(document) ? "• " : "", name, NULL);
  g_autofree char *whole = g_strdup_printf(_("%s — Burnline"), title);
  const char *file = bl_document_get_file(document);
  g_autofree char *place = file ? g_filename_display_name(file) : NULL;
  adw_window_title_set_title(self->title, title);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->title), place);
  gtk_window_set_title(GTK_WINDOW(self), whole);
}

static void show_editor(BlWindow *self) {
  gtk_widget_show(self->editor);
  bl_widget_drop_focus(self);
  gtk_widget_hide(self->empty);
}

static void show_work(BlWindow *self) {
  BlWorker *worker = bl_workspace_get_busy_worker(self->workspace);
  bool slow = worker && bl_worker_get_elapsed(worker) > PATIENCE;
  bl_widget_set_visible(self->progress, slow);
  bl_widget_set_visible(self->stop, slow);
  bl_widget_set_visible(self->run, !slow);
  gtk_spinner_set_spinning(self->spinner, slow);
  if (slow)
    gtk_progress_bar_set_fraction(self->progress, bl_worker_get_progress(worker));
}

static void show_toast(BlWindow *self, AdwToast *toast) {
  if (self->toast)
    adw_toast_dismiss(self->toast);
  g_set_weak_pointer(&self->toast, toast);
  adw_toast_overlay_add_toast(self->toasts, g_object_ref(toast));
}

static void show_shelves(BlWindow *self) {
  g_autoptr(GMenu) menu = g_menu_new();
  g_autoptr(GMenuModel) recent = bl_recent_menu_new(), examples = bl_examples_menu_new();
  g_menu_append_section(menu, _("Recent"), recent);
  g_menu_append_section(menu, _("Examples"), examples);
  adw_split_button_set_menu_model(self->open, G_MENU_MODEL(menu));
}

/* In GTK 4.8 the divider above hidden results would still take the clicks where it last lay. */
static void show_results(BlWindow *self, bool shown) {
  bl_widget_set_visible(self->results, shown);
  for (GtkWidget *child = gtk_widget_get_first_child(gtk_widget_get_parent(GTK_WIDGET(self->results))); child;
       child = gtk_widget_get_next_sibling(child))
    if (g_str_equal(gtk_widget_get_css_name(child), "separator"))
      gtk_widget_set_visible(child, shown);
}

static void on_page_turned(BlWindow *self) {
  GtkWidget *shown = adw_view_stack_get_visible_child(self->pages);
  const BlPage *page = shown ? g_object_get_data(G_OBJECT(shown), "page") : NULL;
  if (!page)
    return;
  bl_widget_set_visible(self->timeline, page->with_timeline);
  show_results(self, page->with_results);
  if (!page->with_timeline)
    bl_timeline_set_playing(bl_workspace_get_timeline(self->workspace), false);
}

static void on_page_action(BlWindow *self, GVariant *name, GSimpleAction *action) {
  if (!adw_view_stack_get_child_by_name(self->pages, g_variant_get_string(name, NULL)))
    return;
  g_simple_action_set_state(action, name);
  bl_widget_drop_focus(self->pages);
  adw_view_stack_set_visible_child_name(self->pages, g_variant_get_string(name, NULL));
}

static void add_pages(BlWindow *self) {
  for (size_t i = 0; bl_page_at(i); i++) {
    const BlPage *page = bl_page_at(i);
    /* GTK 4.8 reads a stack's hidden pages to screen readers, so each is hidden inside a bin. */
    GtkWidget *widget = adw_bin_new(), *content = page->create(self->workspace);
    adw_bin_set_child(ADW_BIN(widget), content);
    gtk_widget_hide(content);
    bl_connect(widget, "map", gtk_widget_show, content);
    bl_connect(widget, "unmap", gtk_widget_hide, content);
    g_object_set_data(G_OBJECT(widget), "page", (gpointer)page);
    adw_view_stack_add_titled(self->pages, widget, page->name, _(page->title));
  }
  g_autoptr(GSimpleAction) action =
      g_simple_action_new_stateful("page", G_VARIANT_TYPE_STRING, g_variant_new_string(bl_page_at(0)->name));
  bl_connect(action, "change-state", on_page_action, self);
  g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
  bl_connect(self->pages, "notify::visible-child", on_page_turned, self);
  adw_bin_set_child(self->switcher, bl_page_switcher_new());
}

static gboolean on_drop(BlWindow *self, const GValue *value) {
  g_autoptr(GListStore) files = g_list_store_new(G_TYPE_FILE);
  for (GSList *link = g_value_get_boxed(value); link; link = link->next)
    g_list_store_append(files, link->data);
  g_auto(GStrv) paths = bl_paths_of_files(G_LIST_MODEL(files));
  bl_open_paths(self->workspace, (const char *const *)paths);
  return paths[0] != NULL;
}

static void accept_drops(BlWindow *self) {
  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  bl_connect(target, "drop", on_drop, self);
  gtk_widget_add_controller(self->screens, GTK_EVENT_CONTROLLER(target));
}

static void close_now(BlWorkspace *workspace, void *data G_GNUC_UNUSED) {
  BlWindow *self = BL_WINDOW(bl_workspace_get_window(workspace));
  int width = 0, height = 0;
  gtk_window_get_default_size(GTK_WINDOW(self), &width, &height);
  g_settings_set(bl_settings(), "window-size", "(iib)", width, height,
                 gtk_window_is_maximized(GTK_WINDOW(self)));
  bl_workspace_stop(workspace);
  bl_autosave_close(self->autosave);
  bl_widget_drop_focus(self);
  gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean bl_window_close_request(GtkWindow *window) {
  g_autoptr(BlWorkspace) workspace = g_object_ref(BL_WINDOW(window)->workspace);
  bl_confirm_leaving(workspace, (BlSequel){close_now});
  return TRUE;
}

static void bl_window_finalize(GObject *object) {
  BlWindow *self = BL_WINDOW(object);
  g_clear_weak_pointer(&self->toast);
  g_object_unref(self->autosave);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(bl_window_parent_class)->finalize(object);
}

static void bl_window_class_init(BlWindowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_window_finalize;
  GTK_WINDOW_CLASS(klass)->close_request = bl_window_close_request;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/Burnline/bl-window.ui");
  gtk_widget_class_bind_template_child(widget_class, BlWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, screens);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, empty);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, editor);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, welcome);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, sidebar);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, timeline);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, results);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, title);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, open);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, run);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, stop);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, progress);
  gtk_widget_class_bind_template_child(widget_class, BlWindow, spinner);
}

static void restore_size(BlWindow *self) {
  int width = 0, height = 0;
  gboolean maximized = FALSE;
  g_settings_get(bl_settings(), "window-size", "(iib)", &width, &height, &maximized);
  gtk_window_set_default_size(GTK_WINDOW(self), CLAMP(width, 0, 16000), CLAMP(height, 0, 16000));
  if (maximized)
    gtk_window_maximize(GTK_WINDOW(self));
}

static void bl_window_init(BlWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->workspace = bl_workspace_new(GTK_WINDOW(self));
  BlDocument *document = bl_workspace_get_document(self->workspace);
  self->autosave = bl_autosave_new(document);
  bl_add_commands(GTK_APPLICATION_WINDOW(self), self->workspace);
  adw_bin_set_child(self->welcome, bl_welcome_new());
  adw_bin_set_child(self->sidebar, bl_sidebar_new(document));
  adw_bin_set_child(self->timeline, bl_timeline_bar_new(bl_workspace_get_timeline(self->workspace)));
  adw_bin_set_child(self->results, bl_results_pane_new(self->workspace));
  add_pages(self);
  accept_drops(self);
  restore_size(self);
  show_shelves(self);
  bl_connect(document, "replaced", show_editor, self);
  bl_connect(document, "status", show_document, self);
  bl_connect(self->workspace, "work", show_work, self);
  bl_connect(self->workspace, "toast", show_toast, self);
  bl_connect(bl_settings(), "changed::recent-files", show_shelves, self);
}

BlWindow *bl_window_new(GtkApplication *application) {
  return g_object_new(BL_TYPE_WINDOW, "application", application, "title", "Burnline", NULL);
}

BlWorkspace *bl_window_get_workspace(BlWindow *self) {
  return self->workspace;
}

void bl_window_offer_recovery(BlWindow *self) {
  bl_offer_recovery(self->workspace, self->autosave);
}
