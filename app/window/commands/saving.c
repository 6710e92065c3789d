#include "commands/saving.h"

#include "model/settings.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <burnline/files.h>
#include <glib/gi18n.h>

/* One to a workspace. */
typedef struct {
  BlWorker *worker; /* out of Stop's reach: a save is never left half done */
  BlSequel sequel;  /* what waits for the user's answer, or for the save */
} Saver;

typedef struct {
  BlMotor *motor;
  char *file;
} Saving;

static void set_sequel(Saver *saver, BlSequel sequel) {
  if (saver->sequel.free_data)
    saver->sequel.free_data(saver->sequel.data);
  saver->sequel = sequel;
}

static void saver_free(gpointer data) {
  Saver *saver = data;
  set_sequel(saver, (BlSequel){0});
  g_object_unref(saver->worker);
  g_free(saver);
}

static Saver *saver_of(BlWorkspace *workspace) {
  Saver *saver = g_object_get_data(G_OBJECT(workspace), "saver");
  if (!saver) {
    saver = g_new0(Saver, 1);
    saver->worker = bl_worker_new(workspace);
    g_object_set_data_full(G_OBJECT(workspace), "saver", saver, saver_free);
  }
  return saver;
}

static void proceed(BlWorkspace *workspace) {
  BlSequel sequel = saver_of(workspace)->sequel;
  saver_of(workspace)->sequel = (BlSequel){0};
  if (sequel.proceed)
    sequel.proceed(workspace, sequel.data);
  if (sequel.free_data)
    sequel.free_data(sequel.data);
}

static void saving_free(void *data) {
  Saving *saving = data;
  bl_part_free(saving->motor);
  g_free(saving->file);
  g_free(saving);
}

static bool write_motor(void *data, BlWork *work G_GNUC_UNUSED, BlError *error) {
  const Saving *saving = data;
  return bl_motor_save(saving->motor, saving->file, error);
}

static void on_written(void *workspace, void *data, const BlError *error) {
  const Saving *saving = data;
  BlSequel sequel = saver_of(workspace)->sequel;
  if (error) {
    set_sequel(saver_of(workspace), (BlSequel){0});
    bl_show_error(bl_workspace_get_window(workspace), _("Could Not Save the Motor"), error);
    return;
  }
  bl_document_mark_saved(bl_workspace_get_document(workspace), saving->motor, saving->file);
  bl_settings_add_recent(saving->file);
  saver_of(workspace)->sequel = (BlSequel){0};
  if (sequel.proceed)
    bl_confirm_leaving(workspace, sequel);
}

static void save_to(gpointer workspace, const char *const *files) {
  static const BlWorkKind kind = {write_motor, on_written, saving_free};
  Saving saving = {bl_document_copy_motor(bl_workspace_get_document(workspace)), g_strdup(files[0])};
  bl_worker_start(saver_of(workspace)->worker, &kind, g_memdup2(&saving, sizeof saving));
}

char *bl_suggest_path(BlDocument *document, const char *extension) {
  const char *file = bl_document_get_file(document);
  g_autofree char *title = g_strdelimit(bl_document_dup_title(document), "/", '-');
  g_autofree char *folder = file ? g_path_get_dirname(file) : NULL;
  return g_strconcat(folder ? folder : "", folder ? "/" : "", title, ".", extension, NULL);
}

static void save(BlWorkspace *workspace, bool rename) {
  BlDocument *document = bl_workspace_get_document(workspace);
  const char *file = bl_document_get_file(document);
  g_autofree char *suggestion = bl_suggest_path(document, "burn");
  if (file && !rename)
    save_to(workspace, &file);
  else
    bl_ask_save(bl_workspace_get_window(workspace),
                &(BlFileQuestion){_("Save Motor"), _("Burnline motors"), "burn", .suggestion = suggestion},
                save_to, workspace);
}

static bool is_saving(BlWorkspace *workspace) {
  return bl_worker_is_busy(saver_of(workspace)->worker);
}

void bl_save(BlWorkspace *workspace, bool rename) {
  if (is_saving(workspace)) {
    bl_workspace_tell(workspace, _("The last save has not finished yet"));
    return;
  }
  set_sequel(saver_of(workspace), (BlSequel){0});
  save(workspace, rename);
}

static void on_answered(BlWorkspace *workspace, const char *response, GtkWindow *dialog) {
  /* The answer may close the window, which GTK 4.8 would touch again when it frees the dialog. */
  gtk_window_set_transient_for(dialog, NULL);
  if (g_str_equal(response, "save"))
    save(workspace, false);
  else if (g_str_equal(response, "discard"))
    proceed(workspace);
}

static void ask(BlWorkspace *workspace) {
  g_autofree char *title = bl_document_dup_title(bl_workspace_get_document(workspace));
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(bl_workspace_get_window(workspace), _("Save Changes?"), NULL));
  adw_message_dialog_format_body(dialog, _("“%s” has changes that will be lost unless you save them."),
                                 title);
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "discard", _("_Discard"), "save",
                                   _("_Save"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  bl_connect(dialog, "response", on_answered, workspace);
  gtk_window_present(GTK_WINDOW(dialog));
}

void bl_confirm_leaving(BlWorkspace *workspace, BlSequel sequel) {
  BlDocument *document = bl_workspace_get_document(workspace);
  bl_document_flush(document);
  set_sequel(saver_of(workspace), sequel);
  if (is_saving(workspace))
    return;
  if (bl_document_is_modified(document))
    ask(workspace);
  else
    proceed(workspace);
}
