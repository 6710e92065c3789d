#include "commands/meshes.h"

#include "forms/parts.h"
#include "widgets/bl-file-dialogs.h"

#include <burnline/files.h>
#include <glib/gi18n.h>

typedef struct {
  BlDocument *document;
  BlMotor *motor;
  uint64_t original; /* the motor's hash before the reading */
  char *file;        /* NULL to reload every mesh */
  BlPath path;
  BlAlerts *notes;
} Reading;

bool bl_part_has_meshes(const BlPart *part) {
  for (size_t i = 0; bl_part_child(part, NULL, i); i++)
    if (bl_part_has_meshes(bl_part_child(part, NULL, i)))
      return true;
  return bl_part_mesh(part) != NULL;
}

static void reading_free(void *data) {
  Reading *reading = data;
  g_object_unref(reading->document);
  bl_part_free(reading->motor);
  bl_alerts_free(reading->notes);
  g_free(reading->file);
  g_free(reading);
}

/* A case with a mesh takes its size from it. */
static void forget_sizes(BlPart *mesh) {
  BlPart *holder = bl_part_parent(mesh);
  for (const BlParam *param = bl_part_spec(holder)->params; param->name; param++)
    if (bl_part_is(holder, "case") && param->quantity == BL_QUANTITY_LENGTH)
      bl_part_unset(holder, param->name);
}

static bool read_meshes(void *data, BlWork *work, BlError *error) {
  Reading *reading = data;
  if (!reading->file)
    return bl_motor_reload_meshes(reading->motor, reading->notes, error);
  BlPart *mesh = bl_motor_ensure(reading->motor, reading->path.text);
  if (!bl_part_load_mesh(mesh, reading->file, reading->notes, error))
    return false;
  forget_sizes(mesh);
  /* Where no guess fits, the run says why. */
  if (!bl_part_has(mesh, "unit"))
    bl_import_guess(reading->motor, false, NULL, bl_work_job(work), NULL);
  return true;
}

static void on_read(void *window, void *data, const BlError *error) {
  Reading *reading = data;
  BlError overtaken;
  if (!error && bl_part_hash(bl_document_get_motor(reading->document)) != reading->original) {
    bl_fail(&overtaken, BL_ERROR_CANCELLED, _("The motor was changed while the file was read. Try again."));
    error = &overtaken;
  }
  if (error) {
    bl_show_error(window, _("Could Not Read the Mesh"), error);
    return;
  }
  bl_document_commit(reading->document, g_steal_pointer(&reading->motor));
  bl_show_notes(window, _("About the Mesh"), reading->notes);
}

static void start_reading(GtkWindow *window, BlDocument *document, const char *path, const char *file) {
  static const BlWorkKind kind = {read_meshes, on_read, reading_free};
  if (!g_object_get_data(G_OBJECT(window), "mesh-worker"))
    g_object_set_data_full(G_OBJECT(window), "mesh-worker", bl_worker_new(window), g_object_unref);
  Reading reading = {
      g_object_ref(document), bl_document_copy_motor(document), bl_part_hash(bl_document_get_motor(document)),
      g_strdup(file),         bl_path_join(path, ""),           bl_alerts_new()};
  bl_worker_start(g_object_get_data(G_OBJECT(window), "mesh-worker"), &kind,
                  g_memdup2(&reading, sizeof reading));
}

static void on_file_chosen(gpointer window, const char *const *files) {
  start_reading(window, g_object_get_data(window, "mesh-document"), g_object_get_data(window, "mesh-path"),
                files[0]);
}

void bl_choose_mesh(GtkWidget *parent, BlDocument *document, const char *path) {
  GObject *window = G_OBJECT(gtk_widget_get_root(parent));
  g_object_set_data_full(window, "mesh-document", g_object_ref(document), g_object_unref);
  g_object_set_data_full(window, "mesh-path", g_strdup(path), g_free);
  bl_ask_open(parent, &(BlFileQuestion){_("Choose a Mesh"), _("STL meshes"), "stl"}, on_file_chosen, window);
}

void bl_reload_meshes(BlWorkspace *workspace) {
  start_reading(bl_workspace_get_window(workspace), bl_workspace_get_document(workspace), "", NULL);
}
