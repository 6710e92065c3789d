#include "commands/opening.h"

#include "commands/grains.h"
#include "commands/saving.h"
#include "dialogs/bl-import-dialog.h"
#include "dialogs/bl-log-dialog.h"
#include "dialogs/bl-tool-dialog.h"
#include "model/settings.h"
#include "model/template.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <burnline/files.h>
#include <burnline/library.h>
#include <glib/gi18n.h>

typedef struct {
  char *source; /* what is read; or NULL */
  BlMotor *motor;
  BlAlerts *notes;
  bool modified;
  BlDraft *draft; /* when recovering */
  BlAutosave *autosave;
} Opening;

static Opening *opening_new(const char *source) {
  Opening *opening = g_new0(Opening, 1);
  opening->source = source ? g_canonicalize_filename(source, NULL) : NULL;
  opening->notes = bl_alerts_new();
  return opening;
}

static void opening_free(void *data) {
  Opening *opening = data;
  g_clear_pointer(&opening->draft, bl_draft_release);
  g_clear_object(&opening->autosave);
  bl_part_free(opening->motor);
  bl_alerts_free(opening->notes);
  g_free(opening->source);
  g_free(opening);
}

static bool is_example(const char *path) {
  g_autofree char *examples = bl_data_path("examples"), *folder = g_path_get_dirname(path);
  return g_str_equal(folder, examples);
}

/* Save must not write over an example, nor put our format in another program's file. */
static void install(BlWorkspace *workspace, void *data) {
  Opening *opening = data;
  bool users_own = opening->source && !opening->draft && !is_example(opening->source);
  const char *file = opening->draft                                           ? opening->draft->file
                     : users_own && bl_has_extension(opening->source, "burn") ? opening->source
                                                                              : NULL;
  bl_document_replace(bl_workspace_get_document(workspace), g_steal_pointer(&opening->motor), file,
                      opening->modified);
  if (opening->draft)
    bl_autosave_adopt(opening->autosave, g_steal_pointer(&opening->draft));
  if (users_own)
    bl_settings_add_recent(opening->source);
  bl_show_notes(bl_workspace_get_window(workspace), _("Notes on This File"), opening->notes);
}

void bl_open_motor(BlWorkspace *workspace, BlMotor *motor, bool modified) {
  Opening *opening = opening_new(NULL);
  opening->motor = motor;
  opening->modified = modified;
  bl_confirm_leaving(workspace, (BlSequel){install, opening, opening_free});
}

static bool read_motor(void *data, BlWork *work G_GNUC_UNUSED, BlError *error) {
  Opening *opening = data;
  opening->motor = bl_motor_load_unchecked(opening->source, opening->notes, error);
  return opening->motor != NULL;
}

static void on_read(void *workspace, void *data, const BlError *error) {
  if (error) {
    bl_show_error(bl_workspace_get_window(workspace), _("Could Not Open the Motor"), error);
    return;
  }
  Opening *opening = g_memdup2(data, sizeof(Opening));
  *(Opening *)data = (Opening){0};
  bl_confirm_leaving(workspace, (BlSequel){install, opening, opening_free});
}

static void start_reading(BlWorkspace *workspace, Opening *opening) {
  static const BlWorkKind kind = {read_motor, on_read, opening_free};
  if (!g_object_get_data(G_OBJECT(workspace), "opener"))
    g_object_set_data_full(G_OBJECT(workspace), "opener", bl_workspace_new_worker(workspace, workspace),
                           g_object_unref);
  bl_worker_start(g_object_get_data(G_OBJECT(workspace), "opener"), &kind, opening);
}

static void import_propellants(BlWorkspace *workspace, const char *path) {
  g_autoptr(BlAlerts) notes = bl_alerts_new();
  BlLibrary *library = bl_library_open(NULL, notes);
  BlError error;
  if (bl_library_import(library, path, notes, &error))
    bl_show_notes(bl_workspace_get_window(workspace), _("Imported into the Propellant Library"), notes);
  else
    bl_show_error(bl_workspace_get_window(workspace), _("Could Not Import Propellants"), &error);
  bl_library_free(library);
}

static void import_drawing(BlWorkspace *workspace, const char *path) {
  BlDocument *document = bl_workspace_get_document(workspace);
  if (!bl_document_get_motor(document))
    bl_document_replace(document, bl_template_motor_new(NULL), NULL, false);
  if (bl_selected_grain(document) == SIZE_MAX)
    bl_document_select(document, "grain");
  bl_tool_dialog_open(workspace, "load-section", path);
}

void bl_open_new_motor(BlWorkspace *workspace) {
  Opening *opening = opening_new(NULL);
  opening->motor = bl_template_motor_new(opening->notes);
  bl_confirm_leaving(workspace, (BlSequel){install, opening, opening_free});
}

void bl_open_paths(BlWorkspace *workspace, const char *const *paths) {
  const char *const *motor = paths;
  while (*motor && bl_has_extension(*motor, "stl"))
    motor++;
  if (*motor && paths[1])
    bl_workspace_tell(workspace, _("A window holds one motor, so only the first was opened"));
  if (*motor && bl_has_extension(*motor, "yaml yml"))
    import_propellants(workspace, *motor);
  else if (*motor && bl_has_extension(*motor, "dxf"))
    import_drawing(workspace, *motor);
  else if (*motor && bl_has_extension(*motor, BL_LOG_EXTENSIONS))
    bl_log_dialog_open(workspace, *motor);
  else if (*motor)
    start_reading(workspace, opening_new(*motor));
  else if (paths[0])
    bl_import_dialog_open(workspace, paths, BL_IMPORT_NEW_MOTOR);
}

static void on_chosen(gpointer workspace, const char *const *paths) {
  bl_open_paths(workspace, paths);
}

void bl_ask_and_open(BlWorkspace *workspace) {
  g_autofree char *motors = g_strjoinv(" ", (char **)bl_motor_extensions());
  g_autofree char *extensions = g_strconcat(motors, " stl dxf yaml yml", NULL);
  BlFileQuestion question = {_("Open Motor"), _("Motors, grains and propellants"), extensions,
                             .several = true};
  bl_ask_open(bl_workspace_get_window(workspace), &question, on_chosen, workspace);
}

static void on_recovery_answered(BlWorkspace *workspace, const char *response, GObject *dialog) {
  Opening *opening = g_object_steal_data(dialog, "opening");
  if (!opening)
    return;
  if (g_str_equal(response, "recover")) {
    start_reading(workspace, opening);
    return;
  }
  if (g_str_equal(response, "discard"))
    g_clear_pointer(&opening->draft, bl_draft_discard);
  opening_free(opening);
}

static GtkWidget *recovery_dialog_new(GtkWindow *parent, const BlDraft *draft) {
  g_autofree char *name = draft->file ? bl_path_stem(draft->file) : NULL;
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
      parent, _("Recover Unsaved Work?"), _("Burnline stopped before a new motor was saved.")));
  if (name)
    adw_message_dialog_format_body(dialog, _("Burnline stopped before changes to “%s” were saved."), name);
  adw_message_dialog_add_responses(dialog, "close", _("_Later"), "discard", _("_Discard"), "recover",
                                   _("_Recover"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "recover");
  return GTK_WIDGET(dialog);
}

void bl_offer_recovery(BlWorkspace *workspace, BlAutosave *autosave) {
  BlDraft *draft = bl_draft_claim();
  if (!draft)
    return;
  Opening *opening = opening_new(draft->motor);
  opening->draft = draft;
  opening->autosave = g_object_ref(autosave);
  opening->modified = true;
  GtkWidget *dialog = recovery_dialog_new(bl_workspace_get_window(workspace), draft);
  g_object_set_data_full(G_OBJECT(dialog), "opening", opening, opening_free);
  bl_connect(dialog, "response", on_recovery_answered, workspace);
  gtk_window_present(GTK_WINDOW(dialog));
}
