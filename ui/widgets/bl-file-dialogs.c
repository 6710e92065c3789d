#include "widgets/bl-file-dialogs.h"

#include <adwaita.h>
#include <glib/gi18n.h>

typedef struct {
  GWeakRef owner;
  BlFilesChosen *chosen;
  char *extensions; /* NULL when opening */
  GStrv paths;
} Request;

static void request_finish(Request *request, bool accepted) {
  g_autoptr(GObject) owner = g_weak_ref_get(&request->owner);
  if (owner && accepted)
    request->chosen(owner, (const char *const *)request->paths);
  g_weak_ref_clear(&request->owner);
  g_free(request->extensions);
  g_strfreev(request->paths);
  g_free(request);
}

bool bl_has_extension(const char *path, const char *extensions) {
  const char *dot = strrchr(path, '.');
  g_autofree char *extension = g_ascii_strdown(dot ? dot + 1 : "", -1);
  g_auto(GStrv) known = g_strsplit(extensions, " ", -1);
  return g_strv_contains((const char *const *)known, extension);
}

char *bl_path_stem(const char *path) {
  char *name = g_filename_display_basename(path);
  char *dot = strrchr(name, '.');
  if (dot && dot != name)
    *dot = '\0';
  return name;
}

char **bl_paths_of_files(GListModel *files) {
  g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
  for (guint i = 0; i < g_list_model_get_n_items(files); i++) {
    g_autoptr(GFile) file = g_list_model_get_item(files, i);
    if (g_file_peek_path(file))
      g_strv_builder_add(paths, g_file_peek_path(file));
  }
  return g_strv_builder_end(paths);
}

static void on_replace_answered(Request *request, const char *response) {
  request_finish(request, g_str_equal(response, "replace"));
}

static void ask_to_replace(GtkWindow *parent, Request *request) {
  g_autofree char *name = g_filename_display_basename(request->paths[0]);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, _("Replace File?"), NULL));
  adw_message_dialog_format_body(dialog, _("“%s” already exists."), name);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "replace", _("_Replace"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
  g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_replace_answered), request);
  gtk_window_present(GTK_WINDOW(dialog));
}

/* True if the name changed. */
static bool complete_name(Request *request) {
  if (!request->extensions || bl_has_extension(request->paths[0], request->extensions))
    return false;
  g_autofree char *bare = request->paths[0];
  request->paths[0] =
      g_strdup_printf("%s.%.*s", bare, (int)strcspn(request->extensions, " "), request->extensions);
  return true;
}

static void on_response(GtkNativeDialog *dialog, int response, Request *request) {
  if (response == GTK_RESPONSE_ACCEPT) {
    g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(dialog));
    request->paths = bl_paths_of_files(files);
  }
  bool accepted = request->paths && request->paths[0];
  if (accepted && complete_name(request) && g_file_test(request->paths[0], G_FILE_TEST_EXISTS))
    ask_to_replace(gtk_native_dialog_get_transient_for(dialog), request);
  else
    request_finish(request, accepted);
  g_object_unref(dialog);
}

static void add_filter(GtkFileChooser *chooser, const char *name, const char *extensions) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  g_auto(GStrv) suffixes = g_strsplit(extensions, " ", -1);
  gtk_file_filter_set_name(filter, name);
  for (size_t i = 0; suffixes[i]; i++)
    gtk_file_filter_add_suffix(filter, suffixes[i]);
  if (!suffixes[0])
    gtk_file_filter_add_pattern(filter, "*");
  gtk_file_chooser_add_filter(chooser, filter);
}

static GtkFileChooser *chooser_new(gpointer parent, const BlFileQuestion *question,
                                   GtkFileChooserAction action) {
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
      question->title, GTK_WINDOW(gtk_widget_get_root(parent)), action, NULL, NULL);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  add_filter(GTK_FILE_CHOOSER(chooser), question->kind, question->extensions);
  return GTK_FILE_CHOOSER(chooser);
}

static void ask(GtkFileChooser *chooser, const char *extensions, BlFilesChosen *chosen, gpointer owner) {
  Request *request = g_new0(Request, 1);
  g_weak_ref_init(&request->owner, owner);
  request->chosen = chosen;
  request->extensions = g_strdup(extensions);
  g_signal_connect(chooser, "response", G_CALLBACK(on_response), request);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void bl_ask_open(gpointer parent, const BlFileQuestion *question, BlFilesChosen *chosen, gpointer owner) {
  GtkFileChooser *chooser = chooser_new(parent, question, GTK_FILE_CHOOSER_ACTION_OPEN);
  add_filter(chooser, _("All files"), "");
  gtk_file_chooser_set_select_multiple(chooser, question->several);
  ask(chooser, NULL, chosen, owner);
}

void bl_ask_save(gpointer parent, const BlFileQuestion *question, BlFilesChosen *chosen, gpointer owner) {
  GtkFileChooser *chooser = chooser_new(parent, question, GTK_FILE_CHOOSER_ACTION_SAVE);
  g_autofree char *name = g_filename_display_basename(question->suggestion);
  if (g_path_is_absolute(question->suggestion)) {
    g_autofree char *folder = g_path_get_dirname(question->suggestion);
    g_autoptr(GFile) place = g_file_new_for_path(folder);
    gtk_file_chooser_set_current_folder(chooser, place, NULL);
  }
  gtk_file_chooser_set_current_name(chooser, name);
  ask(chooser, question->extensions, chosen, owner);
}
