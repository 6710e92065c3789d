#include "widgets/bl-timeline-bar.h"

#include "widgets/bl-widgets.h"

#include <burnline/units.h>
#include <glib/gi18n.h>
#include <math.h>

/* In the order of the template's list. */
static const double SPEEDS[] = {0, 10, 2, 1, 0.5, 0.1, 0.01, 0.001};

struct _BlTimelineBar {
  GtkBox parent_instance;
  BlTimeline *timeline;
  guint tick;
  GtkButton *play;
  GtkRange *scale;
  GtkEditable *time;
  GtkLabel *from, *to;
  GtkDropDown *speed;
  GtkWidget *zoom_in, *zoom_out;
};

G_DEFINE_FINAL_TYPE(BlTimelineBar, bl_timeline_bar, GTK_TYPE_BOX)

/* With enough decimals to tell apart a thousandth of the range. */
static char *time_text(BlTimelineBar *self, double time) {
  double from = 0, to = 0;
  bl_timeline_get_range(self->timeline, &from, &to);
  bool milliseconds = to > 0 && to < 0.5;
  double scale = milliseconds ? 1e3 : 1;
  int decimals = to > from ? (int)CLAMP(ceil(2.5 - log10((to - from) * scale)), 0, 6) : 2;
  char format[8], number[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%df", decimals);
  return g_strconcat(g_ascii_formatd(number, sizeof number, format, time * scale),
                     milliseconds ? " ms" : " s", NULL);
}

static void show_time(BlTimelineBar *self) {
  double time = bl_timeline_get_time(self->timeline);
  g_autofree char *text = time_text(self, time);
  gtk_range_set_value(self->scale, time);
  gtk_editable_set_text(self->time, text);
  gtk_widget_remove_css_class(GTK_WIDGET(self->time), "error");
}

static gboolean on_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data G_GNUC_UNUSED) {
  bl_timeline_advance(BL_TIMELINE_BAR(widget)->timeline, gdk_frame_clock_get_frame_time(clock));
  return G_SOURCE_CONTINUE;
}

static void show_playing(BlTimelineBar *self) {
  bool playing = bl_timeline_get_playing(self->timeline);
  gtk_button_set_icon_name(self->play,
                           playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->play), playing ? _("Pause") : _("Play"));
  bl_widget_set_name(self->play, playing ? _("Pause") : _("Play"));
  if (playing && !self->tick) {
    self->tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_frame, NULL, NULL);
  } else if (!playing && self->tick) {
    gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick);
    self->tick = 0;
  }
}

static void show_range(BlTimelineBar *self) {
  double from = 0, to = 0;
  bool zoomed = bl_timeline_get_range(self->timeline, &from, &to);
  g_autofree char *from_text = time_text(self, from), *to_text = time_text(self, to);
  gtk_adjustment_configure(gtk_range_get_adjustment(self->scale), from, from, to, (to - from) / 200,
                           (to - from) / 10, 0);
  gtk_label_set_text(self->from, from_text);
  gtk_label_set_text(self->to, to_text);
  gtk_widget_set_visible(GTK_WIDGET(self->from), zoomed);
  gtk_widget_set_sensitive(self->zoom_out, zoomed);
  gtk_widget_set_sensitive(self->zoom_in, bl_timeline_can_zoom_in(self->timeline));
  gtk_widget_set_sensitive(GTK_WIDGET(self), to > 0);
  show_playing(self);
  show_time(self);
}

static void on_play(BlTimelineBar *self) {
  bl_timeline_set_playing(self->timeline, !bl_timeline_get_playing(self->timeline));
}

static gboolean on_scrub(BlTimelineBar *self, GtkScrollType scroll G_GNUC_UNUSED, double time) {
  bl_timeline_set_playing(self->timeline, false);
  bl_timeline_set_time(self->timeline, time);
  return TRUE;
}

static void on_time_typed(BlTimelineBar *self) {
  double time = 0;
  if (!bl_value_parse(gtk_editable_get_text(self->time), BL_QUANTITY_TIME, NULL, &time, NULL, NULL)) {
    gtk_widget_add_css_class(GTK_WIDGET(self->time), "error");
    return;
  }
  on_scrub(self, GTK_SCROLL_JUMP, time);
  show_time(self);
}

static void on_speed(BlTimelineBar *self) {
  bl_timeline_set_speed(self->timeline, SPEEDS[gtk_drop_down_get_selected(self->speed)]);
}

static void on_zoom(BlTimelineBar *self, GtkWidget *button) {
  bl_timeline_zoom(self->timeline,
                   button == self->zoom_in ? BL_TIMELINE_ZOOM_STEP : 1.0 / BL_TIMELINE_ZOOM_STEP);
}

static void bl_timeline_bar_finalize(GObject *object) {
  g_clear_object(&BL_TIMELINE_BAR(object)->timeline);
  G_OBJECT_CLASS(bl_timeline_bar_parent_class)->finalize(object);
}

static void bl_timeline_bar_class_init(BlTimelineBarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = bl_timeline_bar_finalize;
  gtk_widget_class_set_template_from_resource(widget_class, "/org/burnline/widgets/bl-timeline-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, BlTimelineBar, play);
  gtk_widget_class_bind_template_child(widget_class, BlTimelineBar, scale);
  gtk_widget_class_bind_template_child(widget_class, BlTimelineBar, time);
  gtk_widget_class_bind_template_child(widget_class, BlTimelineBar, from);
  gtk_widget_class_bind_template_child(widget_class, BlTimelineBar, to);
  gtk_widget_class_bind_template_child(widget_class, BlTimelineBar, speed);
  gtk_widget_class_bind_template_child(widget_class, BlTimelineBar, zoom_in);
  gtk_widget_class_bind_template_child(widget_class, BlTimelineBar, zoom_out);
}

static void bl_timeline_bar_init(BlTimelineBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  bl_connect(self->play, "clicked", on_play, self);
  bl_connect(self->scale, "change-value", on_scrub, self);
  bl_connect(self->time, "activate", on_time_typed, self);
  bl_connect(self->speed, "notify::selected", on_speed, self);
  bl_connect(self->zoom_in, "clicked", on_zoom, self);
  bl_connect(self->zoom_out, "clicked", on_zoom, self);
}

GtkWidget *bl_timeline_bar_new(BlTimeline *timeline) {
  BlTimelineBar *self = g_object_new(BL_TYPE_TIMELINE_BAR, NULL);
  self->timeline = g_object_ref(timeline);
  bl_connect(timeline, "moved", show_time, self);
  bl_connect(timeline, "changed", show_range, self);
  show_range(self);
  return GTK_WIDGET(self);
}
