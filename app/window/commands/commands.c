#include "commands/commands.h"

#include "commands/grains.h"
#include "commands/meshes.h"
#include "commands/opening.h"
#include "commands/saving.h"
#include "dialogs/bl-export-dialog.h"
#include "dialogs/bl-import-dialog.h"
#include "dialogs/bl-log-dialog.h"
#include "dialogs/bl-tool-dialog.h"
#include "dialogs/preferences.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

static const double TIME_STEP = 0.01; /* of the timeline's range */

/* ---- When a command is enabled. Each of these is asked only while a motor is open. ---- */

static BlDocument *document_of(BlWorkspace *workspace) {
  return bl_workspace_get_document(workspace);
}

static size_t grain_count(BlWorkspace *workspace) {
  return bl_part_count(bl_document_get_motor(document_of(workspace)), "grain");
}

static bool has_motor(BlWorkspace *workspace G_GNUC_UNUSED) {
  return true;
}

static bool is_sound(BlWorkspace *workspace) {
  return bl_motor_check(bl_document_get_motor(document_of(workspace)), NULL);
}

static bool has_meshes(BlWorkspace *workspace) {
  return bl_part_has_meshes(bl_document_get_motor(document_of(workspace)));
}

static bool can_undo(BlWorkspace *workspace) {
  return bl_document_can_undo(document_of(workspace));
}

static bool can_redo(BlWorkspace *workspace) {
  return bl_document_can_redo(document_of(workspace));
}

static bool has_room(BlWorkspace *workspace) {
  return grain_count(workspace) < bl_spec_child(bl_motor_spec(), "grain")->max;
}

static bool on_grain(BlWorkspace *workspace) {
  return bl_selected_grain(document_of(workspace)) != SIZE_MAX;
}

static bool can_duplicate(BlWorkspace *workspace) {
  return on_grain(workspace) && has_room(workspace);
}

static bool can_remove(BlWorkspace *workspace) {
  return on_grain(workspace) && grain_count(workspace) > 1;
}

static bool can_raise(BlWorkspace *workspace) {
  return on_grain(workspace) && bl_selected_grain(document_of(workspace)) > 0;
}

static bool can_lower(BlWorkspace *workspace) {
  return on_grain(workspace) && bl_selected_grain(document_of(workspace)) + 1 < grain_count(workspace);
}

static bool is_busy(BlWorkspace *workspace) {
  return bl_workspace_get_busy_worker(workspace) != NULL;
}

static bool has_results(BlWorkspace *workspace) {
  return bl_simulation_get_results(bl_workspace_get_simulation(workspace)) != NULL;
}

static bool can_pin(BlWorkspace *workspace) {
  return bl_simulation_can_pin(bl_workspace_get_simulation(workspace));
}

static bool has_pins(BlWorkspace *workspace) {
  size_t count = 0;
  bl_simulation_get_pinned(bl_workspace_get_simulation(workspace), &count);
  return count > 0;
}

/* ---- What commands do ---- */

static void import(BlWorkspace *workspace) {
  bl_import_dialog_ask(workspace, BL_IMPORT_NEW_MOTOR);
}

static void add_stl_grain(BlWorkspace *workspace) {
  bl_import_dialog_ask(workspace, BL_IMPORT_ADD_GRAIN);
}

static void replace_with_stl(BlWorkspace *workspace) {
  bl_import_dialog_ask(workspace, BL_IMPORT_REPLACE_GRAIN);
}

static void on_section_chosen(gpointer workspace, const char *const *files) {
  bl_tool_dialog_open(workspace, "load-section", files[0]);
}

static void load_section(BlWorkspace *workspace) {
  BlFileQuestion question = {_("Choose a Cross-Section"), _("DXF drawings and point lists"),
                             "dxf csv txt dat"};
  bl_ask_open(bl_workspace_get_window(workspace), &question, on_section_chosen, workspace);
}

static void check_case(BlDocument *document) {
  bl_document_reveal(document, "limits.wall-thickness");
}

static void save(BlWorkspace *workspace) {
  bl_save(workspace, false);
}

static void save_as(BlWorkspace *workspace) {
  bl_save(workspace, true);
}

static void raise_grain(BlDocument *document) {
  bl_move_grain(document, -1);
}

static void lower_grain(BlDocument *document) {
  bl_move_grain(document, 1);
}

static void run(BlWorkspace *workspace) {
  bl_simulation_run(bl_workspace_get_simulation(workspace));
}

static void pin(BlWorkspace *workspace) {
  bl_simulation_pin(bl_workspace_get_simulation(workspace));
}

static void unpin(BlWorkspace *workspace) {
  bl_simulation_unpin_all(bl_workspace_get_simulation(workspace));
}

static void play(BlWorkspace *workspace) {
  BlTimeline *timeline = bl_workspace_get_timeline(workspace);
  bl_timeline_set_playing(timeline, !bl_timeline_get_playing(timeline));
}

static void step_back(BlWorkspace *workspace) {
  bl_timeline_step(bl_workspace_get_timeline(workspace), -TIME_STEP);
}

static void step_forward(BlWorkspace *workspace) {
  bl_timeline_step(bl_workspace_get_timeline(workspace), TIME_STEP);
}

static void zoom_in(BlWorkspace *workspace) {
  bl_timeline_zoom(bl_workspace_get_timeline(workspace), BL_TIMELINE_ZOOM_STEP);
}

static void zoom_out(BlWorkspace *workspace) {
  bl_timeline_zoom(bl_workspace_get_timeline(workspace), 1.0 / BL_TIMELINE_ZOOM_STEP);
}

typedef struct {
  const char *name;
  const char *keys;                   /* separated by spaces */
  bool (*enabled)(BlWorkspace *);     /* NULL for always, even with no motor */
  void (*act)(BlWorkspace *);         /* this, */
  void (*edit)(BlDocument *document); /* or this; with neither, it is the design tool of its name */
} Command;

static const Command COMMANDS[] = {
    {"new", "<Control>n", NULL, bl_open_new_motor},
    {"open", "<Control>o", NULL, bl_ask_and_open},
    {"import", "<Control>i", NULL, import},
    {"preferences", "<Control>comma", NULL, bl_preferences_open},
    {"save", "<Control>s", has_motor, save},
    {"save-as", "<Control><Shift>s", has_motor, save_as},
    {"export", "<Control>e", is_sound, bl_export_dialog_open},
    {"reload", "<Control><Shift>r", has_meshes, bl_reload_meshes},
    {"load-firing", "<Control>l", has_motor, bl_ask_for_log},
    {"undo", "<Control>z", can_undo, .edit = bl_document_undo},
    {"redo", "<Control><Shift>z <Control>y", can_redo, .edit = bl_document_redo},
    {"add-grain", "<Control>g", has_room, .edit = bl_add_grain},
    {"add-stl-grain", "", has_room, add_stl_grain},
    {"replace-with-stl", "", on_grain, replace_with_stl},
    {"duplicate-grain", "<Control>d", can_duplicate, .edit = bl_duplicate_grain},
    {"remove-grain", "", can_remove, .edit = bl_remove_grain},
    {"raise-grain", "<Alt>Up", can_raise, .edit = raise_grain},
    {"lower-grain", "<Alt>Down", can_lower, .edit = lower_grain},
    {"load-section", "", on_grain, load_section},
    {"throat-for-pressure", "<Control>t", is_sound},
    {"throat-for-kn", "", is_sound},
    {"exit-for-pressure", "", is_sound},
    {"fill-with-bates", "", has_motor},
    {"set-diameters", "", has_motor},
    {"check-case", "", has_motor, .edit = check_case},
    {"run", "<Control>r F5", is_sound, run},
    {"stop", "<Control>period", is_busy, bl_workspace_stop},
    {"pin", "<Control>p", can_pin, pin},
    {"unpin", "<Control><Shift>p", has_pins, unpin},
    {"play", "<Control>space", has_results, play},
    {"step-back", "<Alt>Left", has_results, step_back},
    {"step-forward", "<Alt>Right", has_results, step_forward},
    {"zoom-in", "<Control>plus <Control>equal <Control>KP_Add", has_results, zoom_in},
    {"zoom-out", "<Control>minus <Control>KP_Subtract", has_results, zoom_out},
};

static void on_activate(BlWorkspace *workspace, GVariant *parameter G_GNUC_UNUSED, GObject *action) {
  const Command *command = g_object_get_data(action, "command");
  bl_document_flush(document_of(workspace));
  if (command->act)
    command->act(workspace);
  else if (command->edit)
    command->edit(document_of(workspace));
  else
    bl_tool_dialog_open(workspace, command->name, NULL);
}

static void on_open_uri(BlWorkspace *workspace, GVariant *uri) {
  g_autofree char *path = g_filename_from_uri(g_variant_get_string(uri, NULL), NULL, NULL);
  bl_open_paths(workspace, (const char *[]){path, NULL});
}

static void update_enabled(BlWorkspace *workspace) {
  GtkWindow *window = bl_workspace_get_window(workspace);
  bool open = bl_document_get_motor(document_of(workspace)) != NULL;
  for (size_t i = 0; window && i < G_N_ELEMENTS(COMMANDS); i++)
    bl_action_set_enabled(window, COMMANDS[i].name,
                          !COMMANDS[i].enabled || (open && COMMANDS[i].enabled(workspace)));
}

void bl_add_commands(GtkApplicationWindow *window, BlWorkspace *workspace) {
  for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(COMMANDS[i].name, NULL);
    g_object_set_data(G_OBJECT(action), "command", (gpointer)&COMMANDS[i]);
    bl_connect(action, "activate", on_activate, workspace);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
  }
  g_autoptr(GSimpleAction) open_uri = g_simple_action_new("open-uri", G_VARIANT_TYPE_STRING);
  bl_connect(open_uri, "activate", on_open_uri, workspace);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(open_uri));

  bl_connect(document_of(workspace), "status", update_enabled, workspace);
  bl_connect(bl_workspace_get_simulation(workspace), "results", update_enabled, workspace);
  g_signal_connect(workspace, "work", G_CALLBACK(update_enabled), NULL);
  update_enabled(workspace);
}

void bl_set_command_keys(GtkApplication *application) {
  for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
    g_autofree char *action = g_strconcat("win.", COMMANDS[i].name, NULL);
    g_auto(GStrv) keys = g_strsplit(COMMANDS[i].keys, " ", -1);
    gtk_application_set_accels_for_action(application, action, (const char *const *)keys);
  }
}
