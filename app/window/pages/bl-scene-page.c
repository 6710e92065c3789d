#include "pages/bl-scene-page.h"

#include "model/settings.h"
#include "widgets/bl-output-chooser.h"
#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

struct _BlScenePage {
  GtkBox parent_instance;
  BlWorkspace *workspace;
  BlSimulation *simulation;
  GSimpleActionGroup *actions;
  GtkDropDown *cut, *colouring;
  GtkRange *position;
  GtkToggleButton *faces;
  GtkWidget *hint;
  BlSceneView *scene;
};

G_DEFINE_FINAL_TYPE(BlScenePage, bl_scene_page, GTK_TYPE_BOX)

/* The switches of the View menu. */
static const struct {
  const char *action;
  size_t offset;
} SWITCHES[] = {{"contours", offsetof(BlSceneLook, contours)},
                {"case", offsetof(BlSceneLook, show_case)},
                {"exposure", offsetof(BlSceneLook, exposure)},
                {"plume", offsetof(BlSceneLook, plume)}};

static bool *switch_in(BlSceneLook *look, size_t index) {
  return (bool *)((char *)look + SWITCHES[index].offset);
}

static void apply_look(BlScenePage *self) {
  BlSceneLook look = bl_scene_view_get_look(self->scene);
  look.cut = gtk_drop_down_get_selected(self->cut);
  look.cut_position = gtk_range_get_value(self->position);
  look.colouring = gtk_drop_down_get_selected(self->colouring);
  look.units = bl_settings_get_units();
  for (size_t i = 0; i < G_N_ELEMENTS(SWITCHES); i++) {
    g_autoptr(GVariant) on =
        g_action_group_get_action_state(G_ACTION_GROUP(self->actions), SWITCHES[i].action);
    *switch_in(&look, i) = g_variant_get_boolean(on);
  }
  bl_scene_view_set_look(self->scene, &look);
  gtk_widget_set_sensitive(GTK_WIDGET(self->position), look.cut != BL_CUT_NONE);
}

/* A hidden view prepares nothing, which leaves the processor to a drag on another page. */
static void show_motor(BlScenePage *self) {
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  const BlMotor *motor = bl_document_get_motor(bl_workspace_get_document(self->workspace));
  const BlResults *results = bl_simulation_get_results(self->simulation);
  const BlBurnback *burnback = bl_simulation_get_burnback(self->simulation);
  const BlAssembly *assembly = bl_simulation_get_assembly(self->simulation);
  bool faces = gtk_toggle_button_get_active(self->faces);
  if (results && !faces)
    bl_scene_view_show_results(self->scene, results);
  else if (burnback && !faces)
    bl_scene_view_show_burnback(self->scene, burnback, motor);
  else if (assembly)
    bl_scene_view_show_assembly(self->scene, assembly, motor);
  else
    bl_scene_view_clear(self->scene);
  bl_widget_set_visible(self->hint, faces);
  gtk_widget_set_sensitive(GTK_WIDGET(self->colouring), !faces);
  bl_widget_set_visible(self->faces, bl_scene_view_has_opengl(self->scene));
}

static void on_geometry(BlScenePage *self) {
  if (gtk_toggle_button_get_active(self->faces) || !bl_simulation_get_results(self->simulation))
    show_motor(self);
}

static void on_results(BlScenePage *self) {
  if (!gtk_toggle_button_get_active(self->faces))
    show_motor(self);
}

static void on_moved(BlScenePage *self, BlTimeline *timeline) {
  bl_scene_view_set_time(self->scene, bl_timeline_get_time(timeline));
  if (bl_timeline_get_playing(timeline))
    gtk_toggle_button_set_active(self->faces, FALSE);
}

static void on_replaced(BlScenePage *self) {
  gtk_toggle_button_set_active(self->faces, FALSE);
  bl_scene_view_set_view(self->scene, BL_VIEW_OBLIQUE);
}

static void on_facet_picked(BlScenePage *self, guint facet) {
  if (!bl_simulation_has_current_assembly(self->simulation)) {
    bl_workspace_tell(self->workspace, _("The picture is not yet that of the motor as it now is"));
    return;
  }
  BlDocument *document = bl_workspace_get_document(self->workspace);
  g_autoptr(BlMotor) motor = bl_document_copy_motor(document);
  BlError error;
  if (bl_assembly_toggle_face(bl_simulation_get_assembly(self->simulation), facet, motor, &error))
    bl_document_commit(document, g_steal_pointer(&motor));
  else
    bl_workspace_tell(self->workspace, "%s", error.message);
}

static void on_view(BlScenePage *self, GVariant *name) {
  static const char *const names[] = {
      [BL_VIEW_OBLIQUE] = "oblique", [BL_VIEW_SIDE] = "side", [BL_VIEW_HEAD] = "head", [BL_VIEW_AFT] = "aft"};
  for (BlView view = 0; view < G_N_ELEMENTS(names); view++)
    if (g_str_equal(names[view], g_variant_get_string(name, NULL)))
      bl_scene_view_set_view(self->scene, view);
}

static void add_actions(BlScenePage *self, BlSceneLook *look) {
  self->actions = g_simple_action_group_new();
  for (size_t i = 0; i < G_N_ELEMENTS(SWITCHES); i++) {
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful(SWITCHES[i].action, NULL, g_variant_new_boolean(*switch_in(look, i)));
    bl_connect(action, "notify::state", apply_look, self);
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));
  }
  g_autoptr(GSimpleAction) view = g_simple_action_new("view", G_VARIANT_TYPE_STRING);
  bl_connect(view, "activate", on_view, self);
  g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(view));
  gtk_widget_insert_action_group(GTK_WIDGET(self), "scene", G_ACTION_GROUP(self->actions));
}

static void bl_scene_page_finalize(GObject *object) {
  g_clear_object(&BL_SCENE_PAGE(object)->workspace);
  g_clear_object(&BL_SCENE_PAGE(object)->actions);
  G_OBJECT_CLASS(bl_scene_page_parent_class)->finalize(object);
}

static void bl_scene_page_class_init(BlScenePageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_scene_page_finalize;
  g_type_ensure(BL_TYPE_SCENE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/Burnline/pages/bl-scene-page.ui");
  gtk_widget_class_bind_template_child(widget_class, BlScenePage, cut);
  gtk_widget_class_bind_template_child(widget_class, BlScenePage, colouring);
  gtk_widget_class_bind_template_child(widget_class, BlScenePage, position);
  gtk_widget_class_bind_template_child(widget_class, BlScenePage, faces);
  gtk_widget_class_bind_template_child(widget_class, BlScenePage, hint);
  gtk_widget_class_bind_template_child(widget_class, BlScenePage, scene);
}

static void bl_scene_page_init(BlScenePage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  BlSceneLook look = bl_scene_view_get_look(self->scene);
  g_autoptr(GtkStringList) colourings = bl_profile_labels_new();
  gtk_string_list_append(colourings, _("Plain glow"));
  gtk_drop_down_set_model(self->colouring, G_LIST_MODEL(colourings));
  gtk_drop_down_set_selected(self->colouring, look.colouring);
  gtk_drop_down_set_selected(self->cut, look.cut);
  gtk_range_set_value(self->position, look.cut_position);
  bl_widget_set_name(self->scene, _("The motor in 3D"));
  add_actions(self, &look);
  apply_look(self);
  bl_connect(self->cut, "notify::selected", apply_look, self);
  bl_connect(self->colouring, "notify::selected", apply_look, self);
  bl_connect(self->position, "value-changed", apply_look, self);
  bl_connect(bl_settings(), "changed::units", apply_look, self);
}

GtkWidget *bl_scene_page_new(BlWorkspace *workspace) {
  BlScenePage *self = g_object_new(BL_TYPE_SCENE_PAGE, NULL);
  self->workspace = g_object_ref(workspace);
  self->simulation = bl_workspace_get_simulation(workspace);
  bl_workspace_set_scene_view(workspace, self->scene);
  g_signal_connect_after(self, "map", G_CALLBACK(show_motor), NULL);
  bl_connect(self->faces, "toggled", show_motor, self);
  bl_connect(self->scene, "facet-picked", on_facet_picked, self);
  bl_connect(self->simulation, "geometry", on_geometry, self);
  bl_connect(self->simulation, "results", on_results, self);
  bl_connect(bl_workspace_get_timeline(workspace), "moved", on_moved, self);
  bl_connect(bl_workspace_get_document(workspace), "replaced", on_replaced, self);
  return GTK_WIDGET(self);
}
