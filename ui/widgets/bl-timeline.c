#include "widgets/bl-timeline.h"

#include "widgets/bl-widgets.h"

#include <math.h>

static const double SHORTEST_RANGE = 1e-3; /* s */
static const double PLAYING_TIME = 6;      /* s on the clock for the range, at the automatic speed */

struct _BlTimeline {
  GObject parent_instance;
  double time, duration;
  double from, span; /* of the range; a span of 0 is the whole firing */
  double speed;
  bool playing;
  gint64 last_frame;
};

G_DEFINE_FINAL_TYPE(BlTimeline, bl_timeline, G_TYPE_OBJECT)

static guint moved_signal, changed_signal;

static void bl_timeline_class_init(BlTimelineClass *klass) {
  moved_signal = bl_signal_new(klass, "moved", G_TYPE_NONE);
  changed_signal = bl_signal_new(klass, "changed", G_TYPE_NONE);
}

static void bl_timeline_init(BlTimeline *self G_GNUC_UNUSED) {
}

BlTimeline *bl_timeline_new(void) {
  return g_object_new(BL_TYPE_TIMELINE, NULL);
}

static double span_of(BlTimeline *self) {
  return self->span > 0 ? self->span : self->duration;
}

static void set_range(BlTimeline *self, double from, double span) {
  self->span = span < self->duration ? span : 0;
  self->from = CLAMP(from, 0, self->duration - span_of(self));
  g_signal_emit(self, changed_signal, 0);
}

double bl_timeline_get_time(BlTimeline *self) {
  return self->time;
}

void bl_timeline_set_time(BlTimeline *self, double time) {
  time = CLAMP(time, 0, self->duration);
  if (time == self->time || isnan(time))
    return;
  self->time = time;
  if (time < self->from || time > self->from + span_of(self))
    set_range(self, time - self->span * (time < self->from ? 0.9 : 0.1), self->span);
  g_signal_emit(self, moved_signal, 0);
}

void bl_timeline_step(BlTimeline *self, double fraction) {
  bl_timeline_set_playing(self, false);
  bl_timeline_set_time(self, self->time + fraction * span_of(self));
}

double bl_timeline_get_duration(BlTimeline *self) {
  return self->duration;
}

void bl_timeline_set_duration(BlTimeline *self, double duration) {
  self->duration = duration;
  self->playing = self->playing && duration > 0;
  set_range(self, self->from, self->span);
  bl_timeline_set_time(self, self->time);
}

bool bl_timeline_get_range(BlTimeline *self, double *from, double *to) {
  if (from)
    *from = self->from;
  if (to)
    *to = self->from + span_of(self);
  return self->span > 0;
}

void bl_timeline_zoom(BlTimeline *self, double factor) {
  double span = factor > 0 ? MAX(span_of(self) / factor, SHORTEST_RANGE) : 0;
  set_range(self, self->time - span / 2, span);
}

bool bl_timeline_can_zoom_in(BlTimeline *self) {
  return span_of(self) > SHORTEST_RANGE;
}

bool bl_timeline_get_playing(BlTimeline *self) {
  return self->playing;
}

void bl_timeline_set_playing(BlTimeline *self, bool playing) {
  if (playing == self->playing || self->duration <= 0)
    return;
  if (playing && self->time >= self->duration)
    bl_timeline_set_time(self, 0);
  self->playing = playing;
  self->last_frame = 0;
  g_signal_emit(self, changed_signal, 0);
}

void bl_timeline_set_speed(BlTimeline *self, double speed) {
  self->speed = speed;
}

void bl_timeline_advance(BlTimeline *self, gint64 frame_time) {
  double elapsed = self->last_frame ? (double)(frame_time - self->last_frame) / G_USEC_PER_SEC : 0;
  double speed = self->speed > 0 ? self->speed : span_of(self) / PLAYING_TIME;
  self->last_frame = frame_time;
  bl_timeline_set_time(self, self->time + speed * elapsed);
  if (self->time >= self->duration)
    bl_timeline_set_playing(self, false);
}
