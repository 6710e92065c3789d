#include "widgets/bl-plot-view.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#include "widgets/bl-file-dialogs.h"
#include "widgets/bl-view-input.h"

#define ZOOM_STEP 1.25
/* The narrowest zoom, as a share of the whole. */
#define DEEPEST_ZOOM 1e-7
/* A shorter drag, in pixels, is a click. */
#define LEAST_DRAG 5

typedef enum { DRAG_NONE, DRAG_SCRUB, DRAG_PAN, DRAG_SELECT } Drag;

struct _BlPlotView {
  GtkWidget parent_instance;
  BlPlot *plot;
  BlPlotLook look;
  Drag drag;
  BlPlotSpan drag_span; /* as it was when the drag began */
  double drag_from, drag_to;
};

G_DEFINE_FINAL_TYPE(BlPlotView, bl_plot_view, GTK_TYPE_WIDGET)

static guint scrubbed_signal;

static BlPlotSpan span_of(BlPlotView *self, const BlPlotLook *look) {
  return bl_plot_span(self->plot, look, gtk_widget_get_width(GTK_WIDGET(self)),
                      gtk_widget_get_height(GTK_WIDGET(self)));
}

/* Shows what lies between two positions of `span`, slid back inside the data if it strays. */
static void show_between(BlPlotView *self, BlPlotSpan span, double left, double right) {
  BlPlotSpan whole = span_of(self, NULL);
  double from = bl_plot_span_position(whole, bl_plot_span_value(span, left));
  double width = bl_plot_span_position(whole, bl_plot_span_value(span, right)) - from;
  double share = width / (whole.right - whole.left);
  if (share < DEEPEST_ZOOM)
    return;
  from = CLAMP(from, whole.left, whole.right - width);
  if (share < 0.999)
    bl_plot_view_set_zoom(self, bl_plot_span_value(whole, from), bl_plot_span_value(whole, from + width));
  else
    bl_plot_view_set_zoom(self, NAN, NAN);
}

/* About a position, or about the middle if that is NAN. */
static void zoom_by(BlPlotView *self, double factor, double about) {
  BlPlotSpan span = span_of(self, &self->look);
  about = isfinite(about) ? CLAMP(about, span.left, span.right) : (span.left + span.right) / 2;
  show_between(self, span, about + (span.left - about) / factor, about + (span.right - about) / factor);
}

static void pan_by(BlPlotView *self, double widths) {
  BlPlotSpan span = span_of(self, &self->look);
  double shift = widths * (span.right - span.left);
  show_between(self, span, span.left + shift, span.right + shift);
}

static void on_motion(BlPlotView *self, double x, double y) {
  self->look.hover_x = x;
  self->look.hover_y = y;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_leave(BlPlotView *self) {
  on_motion(self, NAN, NAN);
}

static gboolean on_scroll(BlPlotView *self, double dx, double dy) {
  if (self->plot && fabs(dx) > fabs(dy))
    pan_by(self, 0.05 * dx);
  else if (self->plot)
    zoom_by(self, pow(ZOOM_STEP, -CLAMP(dy, -3, 3)), self->look.hover_x);
  return self->plot != NULL;
}

static void on_drag_update(BlPlotView *self, double dx) {
  BlPlotSpan span = self->drag_span;
  self->drag_to = CLAMP(self->drag_from + dx, span.left, span.right);
  if (self->drag == DRAG_SCRUB)
    g_signal_emit(self, scrubbed_signal, 0, bl_plot_span_value(span, self->drag_to));
  else if (self->drag == DRAG_PAN && self->plot)
    show_between(self, span, span.left - dx, span.right - dx);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_drag_begin(BlPlotView *self, double x, G_GNUC_UNUSED double y, GtkGestureSingle *gesture) {
  if (!self->plot)
    return;
  bool shift = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) & GDK_SHIFT_MASK;
  if (gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_PRIMARY)
    self->drag = DRAG_PAN;
  else
    self->drag = shift || isnan(self->look.cursor) ? DRAG_SELECT : DRAG_SCRUB;
  self->drag_span = span_of(self, &self->look);
  self->drag_from = x;
  gtk_widget_grab_focus(GTK_WIDGET(self));
  on_drag_update(self, 0);
}

static void on_drag_end(BlPlotView *self, double dx) {
  if (self->drag == DRAG_SELECT && self->plot && fabs(dx) > LEAST_DRAG)
    show_between(self, self->drag_span, fmin(self->drag_from, self->drag_to),
                 fmax(self->drag_from, self->drag_to));
  self->drag = DRAG_NONE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_pressed(BlPlotView *self, int presses) {
  if (presses == 2)
    bl_plot_view_set_zoom(self, NAN, NAN);
}

static gboolean on_key(BlPlotView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType state) {
  if (!self->plot || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    zoom_by(self, ZOOM_STEP, bl_plot_span_position(span_of(self, &self->look), self->look.cursor));
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    zoom_by(self, 1 / ZOOM_STEP, NAN);
  else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    pan_by(self, key == GDK_KEY_Left ? -0.1 : 0.1);
  else if (key == GDK_KEY_Home)
    bl_plot_view_set_zoom(self, NAN, NAN);
  else
    return FALSE;
  return TRUE;
}

/* Follows the desktop's text size, a little smaller as suits labels. */
static double font_size_of(GtkWidget *widget) {
  PangoContext *context = gtk_widget_get_pango_context(widget);
  const PangoFontDescription *font = pango_context_get_font_description(context);
  double size = pango_units_to_double(pango_font_description_get_size(font));
  if (!pango_font_description_get_size_is_absolute(font))
    size *= fmax(pango_cairo_context_get_resolution(context), 96) / 72;
  return fmax(round(0.84 * size), 11);
}

static void bl_plot_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  BlPlotView *self = BL_PLOT_VIEW(widget);
  float width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
  if (!self->plot)
    return;
  self->look.dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  self->look.font_size = font_size_of(widget);
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
  bl_plot_draw(self->plot, &self->look, cr, width, height);
  cairo_destroy(cr);
  if (self->drag == DRAG_SELECT)
    gtk_snapshot_append_color(snapshot, &(GdkRGBA){0.2F, 0.5F, 0.9F, 0.2F},
                              &GRAPHENE_RECT_INIT(fmin(self->drag_from, self->drag_to), 0,
                                                  fabs(self->drag_to - self->drag_from), height));
}

static void bl_plot_view_measure(G_GNUC_UNUSED GtkWidget *widget, GtkOrientation orientation,
                                 G_GNUC_UNUSED int for_size, int *minimum, int *natural,
                                 G_GNUC_UNUSED int *minimum_baseline, G_GNUC_UNUSED int *natural_baseline) {
  *minimum = orientation == GTK_ORIENTATION_HORIZONTAL ? 200 : 130;
  *natural = 2 * *minimum;
}

static void bl_plot_view_finalize(GObject *object) {
  bl_plot_free(BL_PLOT_VIEW(object)->plot);
  G_OBJECT_CLASS(bl_plot_view_parent_class)->finalize(object);
}

static void bl_plot_view_class_init(BlPlotViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = bl_plot_view_finalize;
  widget_class->snapshot = bl_plot_view_snapshot;
  widget_class->measure = bl_plot_view_measure;
  gtk_widget_class_set_css_name(widget_class, "plotview");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  scrubbed_signal = g_signal_new("scrubbed", BL_TYPE_PLOT_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void bl_plot_view_init(BlPlotView *self) {
  self->look = bl_plot_look();
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Plot"), -1);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(gtk_widget_queue_draw),
                          self, G_CONNECT_SWAPPED);

  bl_view_listen(GTK_WIDGET(self),
                 &(BlViewInput){G_CALLBACK(on_motion), G_CALLBACK(on_leave), G_CALLBACK(on_drag_begin),
                                G_CALLBACK(on_drag_update), G_CALLBACK(on_drag_end), G_CALLBACK(on_pressed),
                                G_CALLBACK(on_key), G_CALLBACK(on_scroll)});
}

GtkWidget *bl_plot_view_new(void) {
  return g_object_new(BL_TYPE_PLOT_VIEW, NULL);
}

/* A zoom that lies wholly outside the new data would show nothing. */
void bl_plot_view_set_plot(BlPlotView *self, BlPlot *plot) {
  g_return_if_fail(BL_IS_PLOT_VIEW(self));
  bl_plot_free(self->plot);
  self->plot = plot;
  if (plot && self->look.from < self->look.to) {
    BlPlotSpan whole = span_of(self, NULL);
    if (self->look.from >= whole.to || self->look.to <= whole.from)
      self->look.from = self->look.to = NAN;
  }
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

const BlPlot *bl_plot_view_get_plot(BlPlotView *self) {
  g_return_val_if_fail(BL_IS_PLOT_VIEW(self), NULL);
  return self->plot;
}

void bl_plot_view_set_cursor(BlPlotView *self, double x) {
  g_return_if_fail(BL_IS_PLOT_VIEW(self));
  self->look.cursor = x;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

void bl_plot_view_set_zoom(BlPlotView *self, double from, double to) {
  g_return_if_fail(BL_IS_PLOT_VIEW(self));
  self->look.from = from;
  self->look.to = to;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

bool bl_plot_view_save(BlPlotView *self, const char *path, BlError *error) {
  g_return_val_if_fail(BL_IS_PLOT_VIEW(self), false);
  if (!self->plot)
    return bl_fail(error, BL_ERROR_INPUT, _("there is no plot to save"));
  if (bl_has_extension(path, "csv"))
    return bl_plot_save_table(self->plot, path, error);
  BlPlotLook look = bl_plot_look();
  look.from = self->look.from;
  look.to = self->look.to;
  return bl_plot_save(self->plot, &look, path, 900, bl_plot_usual_height(self->plot), error);
}
