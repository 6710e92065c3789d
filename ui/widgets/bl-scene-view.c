#include "widgets/bl-scene-view.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

#include "plot/image.h"
#include "scene/stage.h"
#include "widgets/bl-scene-painter.h"
#include "widgets/bl-view-input.h"

#define ZOOM_STEP 1.2
#define LEAST_ZOOM 0.02
#define MOST_ZOOM 200
#define RADIANS_A_PIXEL 0.008
/* In pixels: a shorter drag is a click, and a key moves as far as a drag of this length. */
#define LEAST_DRAG 4
#define KEY_STEP 15
#define SIGHT_REACH 9
#define LEAST_SAVED_WIDTH 1100

struct _BlSceneView {
  GtkWidget parent_instance;
  BlScenePainter *painter; /* made for the first order */
  BlOrder order;           /* has no subject while there is nothing to show */
  unsigned announced;      /* the last order for which "ready" was emitted */
  GdkTexture *texture;
  bool opengl;
  bool panning, dragged;
  double pointer_x, pointer_y, dragged_x, dragged_y;
};

G_DEFINE_FINAL_TYPE(BlSceneView, bl_scene_view, GTK_TYPE_WIDGET)

static guint picked_signal, ready_signal;

static GdkTexture *texture_of(cairo_surface_t *picture) {
  int height = cairo_image_surface_get_height(picture), stride = cairo_image_surface_get_stride(picture);
  g_autoptr(GBytes) bytes =
      g_bytes_new_with_free_func(cairo_image_surface_get_data(picture), (size_t)height * stride,
                                 (GDestroyNotify)cairo_surface_destroy, cairo_surface_reference(picture));
  return gdk_memory_texture_new(cairo_image_surface_get_width(picture), height, GDK_MEMORY_DEFAULT, bytes,
                                stride);
}

static void on_picture(void *data, cairo_surface_t *picture, unsigned serial, bool opengl) {
  BlSceneView *self = data;
  self->opengl = opengl;
  if (!self->order.subject || cairo_surface_status(picture) != CAIRO_STATUS_SUCCESS)
    return;
  g_clear_object(&self->texture);
  self->texture = texture_of(picture);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (serial == self->order.serial && serial != self->announced) {
    self->announced = serial;
    g_signal_emit(self, ready_signal, 0);
  }
}

static void stop_painter(BlSceneView *self) {
  g_clear_pointer(&self->painter, bl_scene_painter_free);
}

/* The thread must not be inside the driver when the program exits, and windows may outlive the main loop. */
static void start_painter(BlSceneView *self) {
  self->painter = bl_scene_painter_new(self->opengl, on_picture, self);
  if (g_application_get_default())
    g_signal_connect_object(g_application_get_default(), "shutdown", G_CALLBACK(stop_painter), self,
                            G_CONNECT_SWAPPED);
}

static void send_order(BlSceneView *self, int scale) {
  self->order.look.dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  self->order.scale = scale;
  self->order.serial++;
  if (!self->painter)
    start_painter(self);
  bl_scene_painter_order(self->painter, &self->order);
}

static void repaint(BlSceneView *self) {
  if (self->order.subject && self->order.width > 0 && self->order.height > 0 &&
      gtk_widget_get_mapped(GTK_WIDGET(self)))
    send_order(self, gtk_widget_get_scale_factor(GTK_WIDGET(self)));
}

static bool is_3d(const BlSceneView *self) {
  return self->order.subject && (self->opengl || self->order.subject->flow) && self->order.height > 0;
}

static BlStage stage_of(const BlSceneView *self) {
  const BlOrder *order = &self->order;
  double aspect = (double)order->width / order->height;
  return order->subject->flow
             ? bl_stage_of_flow(order->subject->flow, order->look.camera, aspect)
             : bl_stage(order->subject->assembly, order->subject->motor, &order->look, aspect);
}

static void pan_by(BlSceneView *self, double dx, double dy) {
  g_auto(BlStage) stage = stage_of(self);
  bl_stage_pan(&stage, &self->order.look.camera, 2 * dx / self->order.height, -2 * dy / self->order.height);
  repaint(self);
}

static void move_by(BlSceneView *self, bool pan, double dx, double dy) {
  BlCamera *camera = &self->order.look.camera;
  if (pan) {
    pan_by(self, dx, dy);
    return;
  }
  camera->yaw = remainder(camera->yaw - dx * RADIANS_A_PIXEL, 2 * G_PI);
  camera->pitch = CLAMP(camera->pitch + dy * RADIANS_A_PIXEL, -G_PI_2, G_PI_2);
  repaint(self);
}

/* What lies at (x, y) from the middle stays there. */
static void zoom_by(BlSceneView *self, double factor, double x, double y) {
  BlCamera *camera = &self->order.look.camera;
  factor = CLAMP(camera->zoom * factor, LEAST_ZOOM, MOST_ZOOM) / camera->zoom;
  camera->zoom *= factor;
  pan_by(self, x * (1 - factor), y * (1 - factor));
}

/* In a preview, a click or Enter is for switching a face. */
static bool can_pick(const BlSceneView *self) {
  return is_3d(self) && !self->order.subject->field && !self->order.subject->flow;
}

static void pick(BlSceneView *self, double x, double y) {
  const BlOrder *order = &self->order;
  g_auto(BlStage) stage = stage_of(self);
  size_t facet;
  if (bl_stage_pick(&stage, order->subject->assembly, (2 * x - order->width) / order->height,
                    1 - 2 * y / order->height, &facet))
    g_signal_emit(self, picked_signal, 0, (guint)facet);
}

static void on_motion(BlSceneView *self, double x, double y) {
  self->pointer_x = x;
  self->pointer_y = y;
}

static void on_drag_begin(BlSceneView *self, double x, double y, GtkGestureSingle *gesture) {
  self->panning =
      gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_PRIMARY ||
      gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) & GDK_SHIFT_MASK;
  self->dragged = false;
  self->dragged_x = self->dragged_y = 0;
  on_motion(self, x, y);
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag_update(BlSceneView *self, double dx, double dy) {
  self->dragged = self->dragged || hypot(dx, dy) > LEAST_DRAG;
  if (!self->dragged || !is_3d(self))
    return;
  move_by(self, self->panning, dx - self->dragged_x, dy - self->dragged_y);
  self->dragged_x = dx;
  self->dragged_y = dy;
}

static void on_drag_end(BlSceneView *self) {
  if (!self->dragged && !self->panning && can_pick(self))
    pick(self, self->pointer_x, self->pointer_y);
}

static void on_pressed(BlSceneView *self, int presses) {
  if (presses == 2 && is_3d(self) && !can_pick(self))
    bl_scene_view_set_view(self, self->order.look.camera.fitted);
}

static gboolean on_scroll(BlSceneView *self, G_GNUC_UNUSED double dx, double dy) {
  if (is_3d(self))
    zoom_by(self, pow(ZOOM_STEP, -CLAMP(dy, -3, 3)), self->pointer_x - self->order.width / 2.0,
            self->pointer_y - self->order.height / 2.0);
  return is_3d(self);
}

static gboolean on_key(BlSceneView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state) {
  int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  if (!is_3d(self) || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (dx || dy)
    move_by(self, state & GDK_SHIFT_MASK, dx * KEY_STEP, dy * KEY_STEP);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom_by(self, ZOOM_STEP, 0, 0);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom_by(self, 1 / ZOOM_STEP, 0, 0);
  else if ((key == GDK_KEY_Return || key == GDK_KEY_space) && can_pick(self))
    pick(self, self->order.width / 2.0, self->order.height / 2.0);
  else if (key == GDK_KEY_Home)
    bl_scene_view_set_view(self, self->order.look.camera.fitted);
  else
    return FALSE;
  return TRUE;
}

static void draw_sight(GtkSnapshot *snapshot, float x, float y) {
  for (int edge = 1; edge >= 0; edge--) {
    GdkRGBA colour = edge ? (GdkRGBA){0, 0, 0, 1} : (GdkRGBA){1, 1, 1, 1};
    float reach = SIGHT_REACH + edge, half = 1.0F + edge;
    gtk_snapshot_append_color(snapshot, &colour,
                              &GRAPHENE_RECT_INIT(x - reach, y - half, 2 * reach, 2 * half));
    gtk_snapshot_append_color(snapshot, &colour,
                              &GRAPHENE_RECT_INIT(x - half, y - reach, 2 * half, 2 * reach));
  }
}

/* Until a picture of the new size arrives, the old one keeps its proportions. */
static void bl_scene_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  GdkTexture *texture = BL_SCENE_VIEW(widget)->texture;
  float width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
  if (!texture)
    return;
  float scale = fminf(width / gdk_texture_get_width(texture), height / gdk_texture_get_height(texture));
  float wide = scale * gdk_texture_get_width(texture), high = scale * gdk_texture_get_height(texture);
  gtk_snapshot_append_texture(snapshot, texture,
                              &GRAPHENE_RECT_INIT((width - wide) / 2, (height - high) / 2, wide, high));
  if (gtk_widget_has_visible_focus(widget) && can_pick(BL_SCENE_VIEW(widget)))
    draw_sight(snapshot, roundf(width / 2), roundf(height / 2));
}

static void bl_scene_view_measure(G_GNUC_UNUSED GtkWidget *widget, GtkOrientation orientation,
                                  G_GNUC_UNUSED int for_size, int *minimum, int *natural,
                                  G_GNUC_UNUSED int *minimum_baseline, G_GNUC_UNUSED int *natural_baseline) {
  *minimum = orientation == GTK_ORIENTATION_HORIZONTAL ? 200 : 120;
  *natural = 2 * *minimum;
}

static void bl_scene_view_size_allocate(GtkWidget *widget, int width, int height,
                                        G_GNUC_UNUSED int baseline) {
  BlSceneView *self = BL_SCENE_VIEW(widget);
  if (width == self->order.width && height == self->order.height)
    return;
  self->order.width = width;
  self->order.height = height;
  repaint(self);
}

static void bl_scene_view_dispose(GObject *object) {
  stop_painter(BL_SCENE_VIEW(object));
  bl_scene_view_clear(BL_SCENE_VIEW(object));
  G_OBJECT_CLASS(bl_scene_view_parent_class)->dispose(object);
}

static void bl_scene_view_class_init(BlSceneViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = bl_scene_view_dispose;
  widget_class->snapshot = bl_scene_view_snapshot;
  widget_class->measure = bl_scene_view_measure;
  widget_class->size_allocate = bl_scene_view_size_allocate;
  gtk_widget_class_set_css_name(widget_class, "sceneview");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  picked_signal = g_signal_new("facet-picked", BL_TYPE_SCENE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 1, G_TYPE_UINT);
  ready_signal =
      g_signal_new("ready", BL_TYPE_SCENE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void bl_scene_view_init(BlSceneView *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->order.look = bl_scene_look();
  self->opengl = gdk_display_prepare_gl(gtk_widget_get_display(widget), NULL);
  gtk_widget_set_focusable(widget, TRUE);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Motor view"), -1);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(repaint), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(repaint), NULL);
  g_signal_connect(self, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
  g_signal_connect_after(self, "map", G_CALLBACK(repaint), NULL);

  bl_view_listen(widget, &(BlViewInput){.motion = G_CALLBACK(on_motion),
                                        .drag_begin = G_CALLBACK(on_drag_begin),
                                        .drag_update = G_CALLBACK(on_drag_update),
                                        .drag_end = G_CALLBACK(on_drag_end),
                                        .pressed = G_CALLBACK(on_pressed),
                                        .key = G_CALLBACK(on_key),
                                        .scroll = G_CALLBACK(on_scroll)});
}

GtkWidget *bl_scene_view_new(void) {
  return g_object_new(BL_TYPE_SCENE_VIEW, NULL);
}

static void show(BlSceneView *self, BlSubject *subject) {
  g_clear_pointer(&self->order.subject, bl_subject_unref);
  self->order.subject = subject;
  repaint(self);
}

void bl_scene_view_show_results(BlSceneView *self, const BlResults *results) {
  g_return_if_fail(BL_IS_SCENE_VIEW(self) && results);
  const BlBurnback *field = bl_results_surface_field(results);
  show(self, bl_subject_new(bl_burnback_assembly(field), field, results, bl_results_motor(results)));
}

void bl_scene_view_show_burnback(BlSceneView *self, const BlBurnback *burnback, const BlMotor *motor) {
  g_return_if_fail(BL_IS_SCENE_VIEW(self) && burnback);
  show(self, bl_subject_new(bl_burnback_assembly(burnback), burnback, NULL, motor));
}

void bl_scene_view_show_assembly(BlSceneView *self, const BlAssembly *assembly, const BlMotor *motor) {
  g_return_if_fail(BL_IS_SCENE_VIEW(self) && assembly);
  show(self, bl_subject_new(assembly, NULL, NULL, motor));
}

void bl_scene_view_show_flow(BlSceneView *self, const BlFlowField *field) {
  g_return_if_fail(BL_IS_SCENE_VIEW(self) && field && bl_flow_field_is_3d(field));
  show(self, bl_subject_new_flow(field));
}

void bl_scene_view_clear(BlSceneView *self) {
  g_return_if_fail(BL_IS_SCENE_VIEW(self));
  show(self, NULL);
  g_clear_object(&self->texture);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void bl_scene_view_set_time(BlSceneView *self, double time) {
  g_return_if_fail(BL_IS_SCENE_VIEW(self));
  if (time == self->order.time)
    return;
  self->order.time = time;
  repaint(self);
}

BlSceneLook bl_scene_view_get_look(BlSceneView *self) {
  g_return_val_if_fail(BL_IS_SCENE_VIEW(self), bl_scene_look());
  return self->order.look;
}

void bl_scene_view_set_look(BlSceneView *self, const BlSceneLook *look) {
  g_return_if_fail(BL_IS_SCENE_VIEW(self));
  self->order.look = *look;
  repaint(self);
}

void bl_scene_view_set_view(BlSceneView *self, BlView view) {
  g_return_if_fail(BL_IS_SCENE_VIEW(self));
  self->order.look.camera = bl_camera(view);
  repaint(self);
}

bool bl_scene_view_has_opengl(BlSceneView *self) {
  g_return_val_if_fail(BL_IS_SCENE_VIEW(self), false);
  return self->opengl;
}

static void paint_picture(cairo_t *cr, G_GNUC_UNUSED double width, G_GNUC_UNUSED double height,
                          const void *picture) {
  cairo_set_source_surface(cr, (cairo_surface_t *)picture, 0, 0);
  cairo_paint(cr);
}

bool bl_scene_view_save(BlSceneView *self, const char *path, BlError *error) {
  g_return_val_if_fail(BL_IS_SCENE_VIEW(self), false);
  if (!self->order.subject)
    return bl_fail(error, BL_ERROR_INPUT, _("there is no picture to save"));
  if (self->order.width < 1 || self->order.height < 1) {
    self->order.width = 900;
    self->order.height = 600;
  }
  send_order(self, 1 + (LEAST_SAVED_WIDTH - 1) / self->order.width);
  cairo_surface_t *picture = bl_scene_painter_finish(self->painter);
  bool saved = bl_image_save(path, cairo_image_surface_get_width(picture),
                             cairo_image_surface_get_height(picture), 1, paint_picture, picture, error);
  cairo_surface_destroy(picture);
  return saved;
}
