#include "widgets/bl-canvas.h"

#include "widgets/bl-widgets.h"

enum { MARGIN = 22, HANDLE_SIZE = 18, SMALLEST = 140, GRID_PIXELS = 2, BIG_STEP = 10 };
static const double MOST_ZOOM = 200, ZOOM_STEP = 1.25;

/* Each handle is a child widget, so that it has a place in the focus chain and a name for screen readers. */
struct _BlCanvas {
  GtkWidget parent_instance;
  const BlCanvasOwner *calls;
  gpointer owner;
  GArray *marks;      /* of BlMark */
  GPtrArray *handles; /* borrowed, one a mark */
  const BlUnit *unit;
  BlSpot low, high;
  double zoom;
  BlSpot pan;
  BlSectionFrame frame;
  size_t hovered, held;
  BlSpot grabbed; /* the held handle's place, or the pan, when the drag began */
  graphene_point_t pointer;
};

G_DEFINE_FINAL_TYPE(BlCanvas, bl_canvas, GTK_TYPE_WIDGET)

static const BlMark *mark_at(BlCanvas *self, size_t index) {
  return &g_array_index(self->marks, BlMark, index);
}

static BlSpot spot_at(BlCanvas *self, double x, double y) {
  return (BlSpot){(x - self->frame.x) / self->frame.scale, (self->frame.y - y) / self->frame.scale};
}

static size_t focused_handle(BlCanvas *self) {
  guint index = 0;
  return g_ptr_array_find(self->handles, gtk_widget_get_focus_child(GTK_WIDGET(self)), &index) ? index
                                                                                               : SIZE_MAX;
}

/* The nearest within reach. Of several at one place, the one with the focus. */
static size_t handle_near(BlCanvas *self, double x, double y) {
  size_t nearest = SIZE_MAX, focused = focused_handle(self);
  double least = HANDLE_SIZE * 0.6;
  for (size_t i = 0; i < self->marks->len; i++) {
    graphene_point_t at = bl_spot_place(mark_at(self, i)->at, self->frame);
    double distance = hypot(at.x - x, at.y - y) - (i == focused);
    if (distance < least) {
      least = distance;
      nearest = i;
    }
  }
  return nearest;
}

/* 1, 2 or 5 times a power of ten in the user's unit, and a few pixels long. */
static double grid_of(BlCanvas *self) {
  double least = GRID_PIXELS / self->frame.scale / self->unit->factor, power = pow(10, floor(log10(least)));
  return self->unit->factor * power *
         (least <= power       ? 1
          : least <= 2 * power ? 2
          : least <= 5 * power ? 5
                               : 10);
}

static void refresh(BlCanvas *self) {
  gtk_widget_queue_allocate(GTK_WIDGET(self));
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* ---- The pointer ---- */

static void on_motion(BlCanvas *self, double x, double y) {
  size_t hovered = handle_near(self, x, y);
  self->pointer = GRAPHENE_POINT_INIT(x, y);
  if (hovered != self->hovered)
    gtk_widget_queue_draw(GTK_WIDGET(self));
  self->hovered = hovered;
}

static void on_leave(BlCanvas *self) {
  on_motion(self, -HANDLE_SIZE, -HANDLE_SIZE);
}

static void on_pressed(BlCanvas *self, int presses, double x, double y, GtkGestureSingle *gesture) {
  size_t handle = handle_near(self, x, y);
  guint button = gtk_gesture_single_get_current_button(gesture);
  if (button == GDK_BUTTON_SECONDARY && handle != SIZE_MAX)
    self->calls->remove(self->owner, self, handle);
  else if (button == GDK_BUTTON_PRIMARY && handle == SIZE_MAX)
    (presses == 2 ? self->calls->insert : self->calls->choose)(self->owner, self, handle,
                                                               spot_at(self, x, y));
}

static void on_drag_begin(BlCanvas *self, double x, double y) {
  size_t handle = handle_near(self, x, y);
  gtk_widget_grab_focus(handle == SIZE_MAX ? GTK_WIDGET(self) : g_ptr_array_index(self->handles, handle));
  self->held = handle < self->marks->len ? handle : SIZE_MAX;
  self->grabbed = self->held == SIZE_MAX ? self->pan : mark_at(self, handle)->at;
  if (self->held != SIZE_MAX)
    self->calls->hold(self->owner, self, handle);
}

static void on_drag_update(BlCanvas *self, double right, double down, GtkEventController *gesture) {
  BlSpot to = {self->grabbed.u + right / self->frame.scale, self->grabbed.v - down / self->frame.scale};
  bool free_hand = gtk_event_controller_get_current_event_state(gesture) & GDK_SHIFT_MASK;
  if (self->held < self->marks->len && (right != 0 || down != 0)) {
    self->calls->move(self->owner, self, self->held, to, free_hand ? 0 : grid_of(self));
  } else if (self->held == SIZE_MAX && self->zoom > 1) {
    self->pan = to;
    refresh(self);
  }
}

static void on_drag_end(BlCanvas *self) {
  bool held = self->held != SIZE_MAX;
  self->held = SIZE_MAX;
  if (held)
    self->calls->hold(self->owner, self, SIZE_MAX);
  refresh(self);
}

/* The point `fixed` keeps its place on the screen. */
static void zoom_about(BlCanvas *self, BlSpot fixed, double factor) {
  double zoom = CLAMP(self->zoom * factor, 1, MOST_ZOOM), kept = self->zoom / zoom;
  BlSpot off = {fixed.u - (self->low.u + self->high.u) / 2, fixed.v - (self->low.v + self->high.v) / 2};
  self->pan = zoom > 1 ? (BlSpot){(off.u + self->pan.u) * kept - off.u, (off.v + self->pan.v) * kept - off.v}
                       : (BlSpot){0};
  self->zoom = zoom;
  refresh(self);
}

static gboolean on_scroll(BlCanvas *self, double right G_GNUC_UNUSED, double down) {
  if (self->held == SIZE_MAX)
    zoom_about(self, spot_at(self, self->pointer.x, self->pointer.y), pow(ZOOM_STEP, -CLAMP(down, -3, 3)));
  return TRUE;
}

/* ---- Keys ---- */

static bool nudge(BlCanvas *self, size_t handle, guint key, GdkModifierType modifiers) {
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
      up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  if (!right && !up)
    return false;
  double grid = grid_of(self), step = grid * (modifiers & GDK_SHIFT_MASK ? BIG_STEP : 1);
  BlSpot at = mark_at(self, handle)->at;
  self->calls->move(self->owner, self, handle, (BlSpot){at.u + right * step, at.v + up * step}, grid / 2);
  return true;
}

static gboolean on_key(BlCanvas *self, guint key, guint code G_GNUC_UNUSED, GdkModifierType modifiers) {
  size_t handle = focused_handle(self);
  BlSpot at = handle != SIZE_MAX ? mark_at(self, handle)->at
                                 : spot_at(self, gtk_widget_get_width(GTK_WIDGET(self)) / 2.0,
                                           gtk_widget_get_height(GTK_WIDGET(self)) / 2.0);
  if (self->held != SIZE_MAX)
    return FALSE;
  if (key == GDK_KEY_Home)
    bl_canvas_show_all(self);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus)
    zoom_about(self, at, key == GDK_KEY_minus ? 1 / ZOOM_STEP : ZOOM_STEP);
  else if (handle != SIZE_MAX && key == GDK_KEY_Insert)
    self->calls->insert(self->owner, self, handle, at);
  else if (handle != SIZE_MAX && (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace))
    self->calls->remove(self->owner, self, handle);
  else
    return handle != SIZE_MAX && nudge(self, handle, key, modifiers);
  return TRUE;
}

/* ---- The widget ---- */

static void bl_canvas_set_focus_child(GtkWidget *widget, GtkWidget *child) {
  BlCanvas *self = BL_CANVAS(widget);
  GTK_WIDGET_CLASS(bl_canvas_parent_class)->set_focus_child(widget, child);
  size_t handle = focused_handle(self);
  if (handle < self->marks->len)
    self->calls->choose(self->owner, self, handle, mark_at(self, handle)->at);
  gtk_widget_queue_draw(widget);
}

static void fit(BlCanvas *self, int width, int height) {
  double scale = self->zoom * MIN(MAX(width - 2 * MARGIN, 1) / (self->high.u - self->low.u),
                                  MAX(height - 2 * MARGIN, 1) / (self->high.v - self->low.v));
  self->frame =
      (BlSectionFrame){width / 2.0 + scale * (self->pan.u - (self->low.u + self->high.u) / 2),
                       height / 2.0 - scale * (self->pan.v - (self->low.v + self->high.v) / 2), scale};
}

static void bl_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline G_GNUC_UNUSED) {
  BlCanvas *self = BL_CANVAS(widget);
  if (self->held == SIZE_MAX)
    fit(self, width, height);
  for (size_t i = 0; i < self->handles->len; i++) {
    GtkWidget *handle = g_ptr_array_index(self->handles, i);
    graphene_point_t at = bl_spot_place(mark_at(self, i)->at, self->frame);
    gtk_widget_get_preferred_size(handle, NULL, NULL);
    gtk_widget_size_allocate(handle,
                             &(GtkAllocation){(int)roundf(CLAMP(at.x, -1e6F, 1e6F)) - HANDLE_SIZE / 2,
                                              (int)roundf(CLAMP(at.y, -1e6F, 1e6F)) - HANDLE_SIZE / 2,
                                              HANDLE_SIZE, HANDLE_SIZE},
                             -1);
  }
}

static void bl_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  BlCanvas *self = BL_CANVAS(widget);
  size_t active = self->held != SIZE_MAX      ? self->held
                  : self->hovered != SIZE_MAX ? self->hovered
                                              : focused_handle(self);
  cairo_t *cr = gtk_snapshot_append_cairo(
      snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget)));
  self->calls->draw(self->owner, self, cr, self->frame);
  bl_draw_dimensions(widget, cr, self->frame, (const BlMark *)self->marks->data, self->marks->len, active);
  cairo_destroy(cr);
  GTK_WIDGET_CLASS(bl_canvas_parent_class)->snapshot(widget, snapshot);
}

static void set_handle_count(BlCanvas *self, size_t count) {
  while (self->handles->len > count)
    gtk_widget_unparent(g_ptr_array_steal_index(self->handles, self->handles->len - 1));
  while (self->handles->len < count) {
    GtkWidget *handle = g_object_new(ADW_TYPE_BIN, "css-name", "handle", "focusable", TRUE, "accessible-role",
                                     GTK_ACCESSIBLE_ROLE_BUTTON, NULL);
    gtk_widget_set_cursor_from_name(handle, "move");
    gtk_widget_set_parent(handle, GTK_WIDGET(self));
    g_ptr_array_add(self->handles, handle);
  }
}

static void bl_canvas_dispose(GObject *object) {
  set_handle_count(BL_CANVAS(object), 0);
  G_OBJECT_CLASS(bl_canvas_parent_class)->dispose(object);
}

static void bl_canvas_finalize(GObject *object) {
  g_array_unref(BL_CANVAS(object)->marks);
  g_ptr_array_unref(BL_CANVAS(object)->handles);
  G_OBJECT_CLASS(bl_canvas_parent_class)->finalize(object);
}

static void bl_canvas_class_init(BlCanvasClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = bl_canvas_dispose;
  G_OBJECT_CLASS(klass)->finalize = bl_canvas_finalize;
  widget_class->size_allocate = bl_canvas_size_allocate;
  widget_class->snapshot = bl_canvas_snapshot;
  widget_class->set_focus_child = bl_canvas_set_focus_child;
  gtk_widget_class_set_css_name(widget_class, "canvas");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static gpointer with_controller(BlCanvas *self, gpointer controller) {
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
  return controller;
}

static void add_controllers(BlCanvas *self) {
  GtkGesture *click = with_controller(self, gtk_gesture_click_new());
  GtkGesture *drag = with_controller(self, gtk_gesture_drag_new());
  GtkEventController *motion = with_controller(self, gtk_event_controller_motion_new());
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
  bl_connect(click, "pressed", on_pressed, self);
  bl_connect(drag, "drag-begin", on_drag_begin, self);
  bl_connect(drag, "drag-update", on_drag_update, self);
  bl_connect(drag, "drag-end", on_drag_end, self);
  bl_connect(motion, "motion", on_motion, self);
  bl_connect(motion, "leave", on_leave, self);
  bl_connect(with_controller(self, gtk_event_controller_key_new()), "key-pressed", on_key, self);
  bl_connect(with_controller(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL)),
             "scroll", on_scroll, self);
}

static void bl_canvas_init(BlCanvas *self) {
  self->marks = g_array_new(FALSE, FALSE, sizeof(BlMark));
  self->handles = g_ptr_array_new();
  self->high = (BlSpot){1, 1};
  self->zoom = self->frame.scale = 1;
  self->hovered = self->held = SIZE_MAX;
  gtk_widget_set_size_request(GTK_WIDGET(self), SMALLEST, SMALLEST);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  add_controllers(self);
  bl_connect(adw_style_manager_get_default(), "notify::dark", refresh, self);
}

void bl_canvas_set_owner(BlCanvas *self, const BlCanvasOwner *calls, gpointer owner) {
  self->calls = calls;
  self->owner = owner;
}

void bl_canvas_set_extent(BlCanvas *self, BlSpot low, BlSpot high) {
  if (high.u > low.u && high.v > low.v) {
    self->low = low;
    self->high = high;
  }
  refresh(self);
}

void bl_canvas_set_marks(BlCanvas *self, const BlMark *marks, size_t count, const BlUnit *unit) {
  self->unit = unit;
  g_array_set_size(self->marks, 0);
  g_array_append_vals(self->marks, marks, count);
  set_handle_count(self, count);
  for (size_t i = 0; i < count; i++) {
    GtkWidget *handle = g_ptr_array_index(self->handles, i);
    if (g_strcmp0(bl_widget_get_name(handle), marks[i].name) != 0)
      bl_widget_set_name(handle, marks[i].name);
    gtk_accessible_update_property(GTK_ACCESSIBLE(handle), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   marks[i].value, -1);
    bl_widget_set_style(handle, "minor", marks[i].minor);
  }
  refresh(self);
}

void bl_canvas_show_all(BlCanvas *self) {
  zoom_about(self, self->low, 0);
}

BlSectionFrame bl_canvas_get_frame(BlCanvas *self) {
  return self->frame;
}
