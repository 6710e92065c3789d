#include "pages/bl-target-editor.h"

#include "model/settings.h"
#include "plot/palette.h"
#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-view-input.h"
#include "widgets/bl-widgets.h"

#include <burnline/study.h>
#include <glib/gi18n.h>

static const double REACH = 12, KEY_STEP = 4; /* pixels */
static const double HEADROOM = 1.3;           /* of the axes, over the curves */

typedef struct {
  double time, thrust;
} Point;

struct _BlTargetEditor {
  GtkDrawingArea parent_instance;
  BlWorkspace *workspace;
  BlDocument *settings;
  BlWorker *worker;
  Point extent; /* of the axes, which hold still during a drag */
  size_t chosen;
  bool dragging;
  double drag_x, drag_y;
};

G_DEFINE_FINAL_TYPE(BlTargetEditor, bl_target_editor, GTK_TYPE_DRAWING_AREA)

static GArray *points_of(BlTargetEditor *self) {
  size_t rows = 0;
  const double *pairs = bl_part_table(bl_document_get_motor(self->settings), "target", &rows);
  return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Point)), pairs, (guint)rows);
}

static bool commit(BlTargetEditor *self, const void *pairs, size_t rows, BlError *error) {
  BlPart *settings = bl_document_copy_motor(self->settings);
  bool set = bl_part_set_table(settings, "target", pairs, rows, error);
  bl_document_commit(self->settings, settings);
  return set;
}

static BlSimulation *simulation_of(BlTargetEditor *self) {
  return bl_workspace_get_simulation(self->workspace);
}

static void follow(BlTargetEditor *self) {
  const BlSummary *summary = bl_simulation_get_summary(simulation_of(self));
  g_autoptr(GArray) points = points_of(self);
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (self->dragging || !gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  Point own = {summary ? bl_summary_figure(summary, BL_FIGURE_BURN_TIME) : 0,
               summary ? bl_summary_figure(summary, BL_FIGURE_PEAK_THRUST) : 0};
  if (points->len == 0 && own.time > 0) {
    double level = bl_summary_figure(summary, BL_FIGURE_MEAN_THRUST) / 0.98;
    commit(self, (const Point[]){{0, 0}, {0.01 * own.time, level}, {0.97 * own.time, level}, {own.time, 0}},
           4, NULL);
    return;
  }
  for (guint i = 0; i < points->len; i++)
    own = (Point){fmax(own.time, g_array_index(points, Point, i).time),
                  fmax(own.thrust, g_array_index(points, Point, i).thrust)};
  self->extent =
      (Point){HEADROOM * (own.time > 0 ? own.time : 1), HEADROOM * (own.thrust > 0 ? own.thrust : 100)};
}

/* ---- Drawing ---- */

static BlPlot *plot_of(BlTargetEditor *self) {
  const BlResults *results = bl_simulation_get_results(simulation_of(self));
  g_autoptr(GArray) points = points_of(self);
  g_autofree double *times = g_new(double, points->len + 1), *thrusts = g_new(double, points->len + 1);
  for (guint i = 0; i < points->len; i++) {
    times[i] = g_array_index(points, Point, i).time;
    thrusts[i] = g_array_index(points, Point, i).thrust;
  }
  BlPlot *plot = bl_plot_new(_("Drag to add or move a point; double-click to remove it"));
  bl_plot_set_axis(plot, BL_AXIS_X, _("Time"), bl_settings_get_unit(BL_QUANTITY_TIME));
  bl_plot_set_axis(plot, BL_AXIS_LEFT, _("Thrust"), bl_settings_get_unit(BL_QUANTITY_FORCE));
  bl_plot_include(plot, BL_AXIS_X, 0, self->extent.time);
  bl_plot_include(plot, BL_AXIS_LEFT, 0, self->extent.thrust);
  bl_plot_add_series(plot, &(BlSeries){_("Target"), times, thrusts, .count = points->len, .colour = 2});
  if (results)
    bl_plot_add_series(plot, &(BlSeries){_("Motor"), bl_results_channel(results, BL_CHANNEL_TIME),
                                         bl_results_channel(results, BL_CHANNEL_THRUST),
                                         .count = bl_results_sample_count(results), .style = BL_SERIES_PINNED,
                                         .colour = 1});
  return plot;
}

typedef struct {
  BlPlotSpan x, y;
} Frame;

static Frame frame_of(BlTargetEditor *self) {
  g_autoptr(BlPlot) plot = plot_of(self);
  double width = gtk_widget_get_width(GTK_WIDGET(self)), height = gtk_widget_get_height(GTK_WIDGET(self));
  return (Frame){bl_plot_span(plot, NULL, width, height), bl_plot_rise(plot, NULL, width, height)};
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data G_GNUC_UNUSED) {
  BlTargetEditor *self = BL_TARGET_EDITOR(area);
  g_autoptr(BlPlot) plot = plot_of(self);
  g_autoptr(GArray) points = points_of(self);
  Frame frame = frame_of(self);
  BlPlotLook look = bl_plot_look();
  look.dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  bl_plot_draw(plot, &look, cr, width, height);
  bl_set_colour(cr, bl_series_colour(1, look.dark), 1);
  for (guint i = 0; i < points->len && points->len < (guint)width; i++) {
    Point point = g_array_index(points, Point, i);
    cairo_arc(cr, bl_plot_span_position(frame.x, point.time), bl_plot_span_position(frame.y, point.thrust),
              i == self->chosen && gtk_widget_has_focus(GTK_WIDGET(self)) ? 7 : 4.5, 0, 2 * G_PI);
    cairo_fill(cr);
  }
}

/* ---- Editing ---- */

/* Between its neighbours, and inside the axes. */
static void place_chosen(BlTargetEditor *self, GArray *points, double x, double y) {
  Frame frame = frame_of(self);
  Point *all = (Point *)(void *)points->data;
  double gap = 1e-4 * self->extent.time, low = self->chosen > 0 ? all[self->chosen - 1].time + gap : 0;
  double high = self->chosen + 1 < points->len ? all[self->chosen + 1].time - gap : self->extent.time;
  all[self->chosen] = (Point){fmax(fmin(bl_plot_span_value(frame.x, x), high), low),
                              fmax(fmin(bl_plot_span_value(frame.y, y), self->extent.thrust), 0)};
  commit(self, all, points->len, NULL);
}

static size_t point_near(BlTargetEditor *self, const GArray *points, double x, double y) {
  Frame frame = frame_of(self);
  size_t nearest = SIZE_MAX;
  double least = REACH;
  for (guint i = 0; i < points->len; i++) {
    Point point = g_array_index(points, Point, i);
    double distance = hypot(bl_plot_span_position(frame.x, point.time) - x,
                            bl_plot_span_position(frame.y, point.thrust) - y);
    nearest = distance < least ? i : nearest;
    least = fmin(least, distance);
  }
  return nearest;
}

static void remove_chosen(BlTargetEditor *self) {
  g_autoptr(GArray) points = points_of(self);
  if (self->chosen < points->len && points->len > 2) {
    g_array_remove_index(points, (guint)self->chosen);
    commit(self, points->data, points->len, NULL);
  }
  self->chosen = SIZE_MAX;
}

static void on_drag_begin(BlTargetEditor *self, double x, double y, GtkGestureSingle *gesture) {
  g_autoptr(GArray) points = points_of(self);
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->chosen = point_near(self, points, x, y);
  self->drag_x = x;
  self->drag_y = y;
  self->dragging = gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_SECONDARY;
  if (!self->dragging) {
    remove_chosen(self);
  } else if (self->chosen == SIZE_MAX) {
    double time = bl_plot_span_value(frame_of(self).x, x);
    for (self->chosen = 0;
         self->chosen < points->len && g_array_index(points, Point, self->chosen).time < time;)
      self->chosen++;
    place_chosen(self, g_array_insert_vals(points, (guint)self->chosen, &(Point){0}, 1), x, y);
  }
  follow(self);
}

static void on_drag_update(BlTargetEditor *self, double dx, double dy) {
  g_autoptr(GArray) points = points_of(self);
  if (self->dragging && self->chosen < points->len)
    place_chosen(self, points, self->drag_x + dx, self->drag_y + dy);
}

static void on_drag_end(BlTargetEditor *self) {
  self->dragging = false;
  follow(self);
}

static void on_pressed(BlTargetEditor *self, int presses) {
  if (presses == 2)
    remove_chosen(self);
}

static gboolean on_key(BlTargetEditor *self, guint key, guint code G_GNUC_UNUSED, GdkModifierType state) {
  g_autoptr(GArray) points = points_of(self);
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
      down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  if (points->len == 0 || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  self->chosen = MIN(self->chosen, points->len - 1);
  Point point = g_array_index(points, Point, self->chosen);
  if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
    self->chosen = (self->chosen + (key == GDK_KEY_Page_Down ? 1 : points->len - 1)) % points->len;
  else if (key == GDK_KEY_Delete)
    remove_chosen(self);
  else if (right || down)
    place_chosen(self, points, bl_plot_span_position(frame_of(self).x, point.time) + KEY_STEP * right,
                 bl_plot_span_position(frame_of(self).y, point.thrust) + KEY_STEP * down);
  else
    return FALSE;
  follow(self);
  return TRUE;
}

/* ---- Loading ---- */

typedef struct {
  char *path;
  BlAlerts *notes;
  double *pairs;
  size_t rows;
} Loading;

static void loading_free(void *data) {
  Loading *loading = data;
  bl_alerts_free(loading->notes);
  g_free(loading->pairs);
  g_free(loading->path);
  g_free(loading);
}

static bool read_target(void *data, BlWork *work, BlError *error) {
  Loading *loading = data;
  loading->pairs =
      bl_thrust_curve_read(loading->path, &loading->rows, loading->notes, bl_work_job(work), error);
  return loading->pairs != NULL;
}

static void on_read(void *owner, void *data, const BlError *error) {
  Loading *loading = data;
  BlError refusal;
  if (error || !commit(owner, loading->pairs, loading->rows, &refusal))
    bl_show_error(owner, _("Could Not Read the Table"), error ? error : &refusal);
  else
    bl_show_notes(owner, _("Notes on This File"), loading->notes);
}

static void on_chosen(gpointer owner, const char *const *paths) {
  static const BlWorkKind kind = {read_target, on_read, loading_free};
  Loading loading = {g_strdup(paths[0]), bl_alerts_new()};
  bl_worker_start(BL_TARGET_EDITOR(owner)->worker, &kind, g_memdup2(&loading, sizeof loading));
}

void bl_target_editor_load(BlTargetEditor *self) {
  bl_ask_open(self,
              &(BlFileQuestion){_("Load Target"), _("Tables and motors"), "csv tsv txt dat burn ric bsx"},
              on_chosen, self);
}

static void forget_target(BlTargetEditor *self) {
  bl_document_set(self->settings, "target", "", NULL, NULL);
}

static void bl_target_editor_finalize(GObject *object) {
  BlTargetEditor *self = BL_TARGET_EDITOR(object);
  g_object_unref(self->worker);
  g_object_unref(self->settings);
  g_object_unref(self->workspace);
  G_OBJECT_CLASS(bl_target_editor_parent_class)->finalize(object);
}

static void bl_target_editor_class_init(BlTargetEditorClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = bl_target_editor_finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(klass), "plotview");
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void bl_target_editor_init(BlTargetEditor *self) {
  self->extent = (Point){1, 1};
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  bl_widget_set_name(self, _("The thrust curve to aim at"));
  void *drag = bl_view_add_controller(GTK_WIDGET(self), gtk_gesture_drag_new(), "drag-begin",
                                      G_CALLBACK(on_drag_begin));
  gtk_gesture_single_set_button(drag, 0);
  bl_connect(drag, "drag-update", on_drag_update, self);
  bl_connect(drag, "drag-end", on_drag_end, self);
  bl_view_add_controller(GTK_WIDGET(self), gtk_gesture_click_new(), "released", G_CALLBACK(on_pressed));
  bl_view_add_controller(GTK_WIDGET(self), gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
  g_signal_connect_after(self, "map", G_CALLBACK(follow), NULL);
}

GtkWidget *bl_target_editor_new(BlWorkspace *workspace, BlDocument *settings) {
  BlTargetEditor *self = g_object_new(BL_TYPE_TARGET_EDITOR, NULL);
  self->workspace = g_object_ref(workspace);
  self->settings = g_object_ref(settings);
  self->worker = bl_workspace_new_worker(workspace, self);
  bl_connect(settings, "changed", follow, self);
  bl_connect(simulation_of(self), "results", follow, self);
  bl_connect(bl_workspace_get_document(workspace), "replaced", forget_target, self);
  bl_connect(bl_settings(), "changed::units", follow, self);
  bl_connect(adw_style_manager_get_default(), "notify::dark", follow, self);
  return GTK_WIDGET(self);
}
