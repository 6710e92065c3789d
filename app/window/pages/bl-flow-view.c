#include "pages/bl-flow-view.h"

#include "model/settings.h"
#include "widgets/bl-widgets.h"

struct _BlFlowView {
  GtkDrawingArea parent_instance;
  BlFlowField *field;
  BlFlowLook look;
  double yaw, pitch, zoom, dragged[2];
  double pointer; /* across the widget, as a share of its width; NAN until the close view is moved */
};

G_DEFINE_FINAL_TYPE(BlFlowView, bl_flow_view, GTK_TYPE_DRAWING_AREA)

BlFlowLook bl_flow_view_get_look(BlFlowView *self) {
  BlFlowLook look = self->look;
  double width = gtk_widget_get_width(GTK_WIDGET(self)), height = gtk_widget_get_height(GTK_WIDGET(self));
  look.dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  look.yaw = self->yaw;
  look.pitch = self->pitch;
  look.zoom = self->zoom;
  look.units = bl_settings_get_units();
  look.focus = self->field ? bl_flow_picture_x(self->field, width, height, self->pointer * width) : NAN;
  return look;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, G_GNUC_UNUSED gpointer data) {
  BlFlowView *self = BL_FLOW_VIEW(area);
  BlFlowLook look = bl_flow_view_get_look(self);
  if (self->field)
    bl_flow_picture_draw(self->field, &look, cr, width, height);
}

/* By pixels in 3D, and otherwise to a share of the width. */
static void move(BlFlowView *self, double right, double down, double share) {
  const double turn_a_pixel = 0.008;
  if (self->field && bl_flow_field_is_3d(self->field)) {
    self->yaw -= turn_a_pixel * right;
    self->pitch = CLAMP(self->pitch + turn_a_pixel * down, -G_PI / 2, G_PI / 2);
  } else {
    self->pointer = CLAMP(share, 0, 1);
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_drag(BlFlowView *self, double right, double down, GtkGestureDrag *drag) {
  double start = 0;
  gtk_gesture_drag_get_start_point(drag, &start, NULL);
  move(self, right - self->dragged[0], down - self->dragged[1],
       (start + right) / MAX(gtk_widget_get_width(GTK_WIDGET(self)), 1));
  self->dragged[0] = right;
  self->dragged[1] = down;
}

static void on_press(BlFlowView *self, G_GNUC_UNUSED double x, G_GNUC_UNUSED double y, GtkGestureDrag *drag) {
  self->dragged[0] = self->dragged[1] = 0;
  gtk_widget_grab_focus(GTK_WIDGET(self));
  on_drag(self, 0, 0, drag);
}

static gboolean on_scroll(BlFlowView *self, G_GNUC_UNUSED double right, double down) {
  self->zoom = CLAMP(self->zoom * pow(1.25, -down), 1, 20);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  return GDK_EVENT_STOP;
}

static gboolean on_key(BlFlowView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType modifiers) {
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
      down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  if ((key == GDK_KEY_plus || key == GDK_KEY_minus) && !(modifiers & GDK_CONTROL_MASK))
    return on_scroll(self, 0, key == GDK_KEY_plus ? -1 : 1);
  if ((!right && !down) || modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;
  move(self, 20.0 * right, 20.0 * down, (isnan(self->pointer) ? 0.85 : self->pointer) + 0.1 * right);
  return GDK_EVENT_STOP;
}

void bl_flow_view_set_field(BlFlowView *self, const BlFlowField *field) {
  BlFlowField *old = self->field;
  self->field = field ? bl_flow_field_ref(field) : NULL;
  bl_flow_field_unref(old);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

const BlFlowField *bl_flow_view_get_field(BlFlowView *self) {
  return self->field;
}

void bl_flow_view_show(BlFlowView *self, const BlFlowLook *look) {
  self->look = *look;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void bl_flow_view_finalize(GObject *object) {
  bl_flow_field_unref(BL_FLOW_VIEW(object)->field);
  G_OBJECT_CLASS(bl_flow_view_parent_class)->finalize(object);
}

static void bl_flow_view_class_init(BlFlowViewClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_flow_view_finalize;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void bl_flow_view_init(BlFlowView *self) {
  GtkGesture *drag = gtk_gesture_drag_new();
  GtkEventController *keys = gtk_event_controller_key_new();
  self->look = bl_flow_look();
  self->yaw = self->look.yaw;
  self->pitch = self->look.pitch;
  self->zoom = 1;
  self->pointer = NAN;
  GtkEventController *wheel = gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  bl_connect(wheel, "scroll", on_scroll, self);
  gtk_widget_add_controller(GTK_WIDGET(self), wheel);
  bl_connect(drag, "drag-begin", on_press, self);
  bl_connect(drag, "drag-update", on_drag, self);
  bl_connect(keys, "key-pressed", on_key, self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  bl_connect(adw_style_manager_get_default(), "notify::dark", gtk_widget_queue_draw, self);
  bl_connect(bl_settings(), "changed::units", gtk_widget_queue_draw, self);
}
