#include "pages/bl-flow-view.h"

#include "model/settings.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-scene-view.h"
#include "widgets/bl-widgets.h"

struct _BlFlowView {
  GtkBox parent_instance;
  GtkWidget *flat;
  BlSceneView *solid; /* also keeps the look of both */
  BlFlowField *field;
  double pointer; /* across the widget, as a share of its width; NAN until the close view is moved */
};

G_DEFINE_FINAL_TYPE(BlFlowView, bl_flow_view, GTK_TYPE_BOX)

static BlFlowLook look_of(BlFlowView *self) {
  BlSceneLook scene = bl_scene_view_get_look(self->solid);
  BlFlowLook look = bl_scene_flow_look(&scene);
  double width = gtk_widget_get_width(GTK_WIDGET(self)), height = gtk_widget_get_height(GTK_WIDGET(self));
  look.dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  look.focus = bl_flow_picture_x(self->field, width, height, self->pointer * width);
  return look;
}

static void draw_flat(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  BlFlowView *self = data;
  if (!self->field)
    return;
  BlFlowLook look = look_of(self);
  bl_flow_picture_draw(self->field, &look, cr, width, height);
}

static void move_close_view(BlFlowView *self, double share) {
  self->pointer = CLAMP(share, 0, 1);
  gtk_widget_queue_draw(self->flat);
}

static void on_drag(BlFlowView *self, double right, G_GNUC_UNUSED double down, GtkGestureDrag *drag) {
  double start = 0;
  gtk_gesture_drag_get_start_point(drag, &start, NULL);
  move_close_view(self, (start + right) / MAX(gtk_widget_get_width(self->flat), 1));
}

static void on_press(BlFlowView *self, G_GNUC_UNUSED double x, G_GNUC_UNUSED double y, GtkGestureDrag *drag) {
  gtk_widget_grab_focus(self->flat);
  on_drag(self, 0, 0, drag);
}

static gboolean on_key(BlFlowView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType modifiers) {
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  if (!right || modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  move_close_view(self, (isnan(self->pointer) ? 0.85 : self->pointer) + 0.1 * right);
  return GDK_EVENT_STOP;
}

static bool shows_3d(const BlFlowView *self) {
  return self->field && bl_flow_field_is_3d(self->field);
}

void bl_flow_view_set_name(BlFlowView *self, const char *accessible_name) {
  bl_widget_set_name(self->flat, accessible_name);
  bl_widget_set_name(self->solid, accessible_name);
}

void bl_flow_view_set_field(BlFlowView *self, const BlFlowField *field) {
  BlFlowField *old = self->field;
  self->field = field ? bl_flow_field_ref(field) : NULL;
  bl_flow_field_unref(old);
  if (shows_3d(self))
    bl_scene_view_show_flow(self->solid, field);
  else
    bl_scene_view_clear(self->solid);
  bl_widget_set_visible(self->solid, shows_3d(self));
  bl_widget_set_visible(self->flat, !shows_3d(self));
  gtk_widget_queue_draw(self->flat);
}

const BlFlowField *bl_flow_view_get_field(BlFlowView *self) {
  return self->field;
}

void bl_flow_view_show(BlFlowView *self, const BlFlowLook *look) {
  BlSceneLook scene = bl_scene_view_get_look(self->solid);
  scene.flow = *look;
  scene.units = bl_settings_get_units();
  bl_scene_view_set_look(self->solid, &scene);
  gtk_widget_queue_draw(self->flat);
}

static void on_units(BlFlowView *self) {
  BlSceneLook scene = bl_scene_view_get_look(self->solid);
  bl_flow_view_show(self, &scene.flow);
}

bool bl_flow_view_save(BlFlowView *self, const char *path, BlError *error) {
  if (shows_3d(self) && bl_scene_view_has_opengl(self->solid) && bl_has_extension(path, "png"))
    return bl_scene_view_save(self->solid, path, error);
  BlFlowLook look = look_of(self);
  return bl_flow_picture_save(self->field, &look, path, error);
}

static void bl_flow_view_finalize(GObject *object) {
  bl_flow_field_unref(BL_FLOW_VIEW(object)->field);
  G_OBJECT_CLASS(bl_flow_view_parent_class)->finalize(object);
}

static void bl_flow_view_class_init(BlFlowViewClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_flow_view_finalize;
}

static GtkWidget *flat_new(BlFlowView *self) {
  GtkWidget *flat = g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                                 "focusable", TRUE, "hexpand", TRUE, NULL);
  GtkGesture *drag = gtk_gesture_drag_new();
  GtkEventController *keys = gtk_event_controller_key_new();
  bl_connect(drag, "drag-begin", on_press, self);
  bl_connect(drag, "drag-update", on_drag, self);
  bl_connect(keys, "key-pressed", on_key, self);
  gtk_widget_add_controller(flat, GTK_EVENT_CONTROLLER(drag));
  gtk_widget_add_controller(flat, keys);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(flat), draw_flat, self, NULL);
  bl_connect(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, flat);
  return flat;
}

static void bl_flow_view_init(BlFlowView *self) {
  self->pointer = NAN;
  self->flat = flat_new(self);
  self->solid = g_object_new(BL_TYPE_SCENE_VIEW, "visible", FALSE, "hexpand", TRUE, NULL);
  gtk_box_append(GTK_BOX(self), self->flat);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->solid));
  bl_connect(bl_settings(), "changed::units", on_units, self);
}
