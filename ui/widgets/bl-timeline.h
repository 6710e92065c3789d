/* The moment of the firing that the window shows, and the stretch of time that it is zoomed to. Seconds.
 *
 * Signal "moved" (): the time changed. Signal "changed" (): the duration, range or playing did. */
#pragma once

#include <glib-object.h>
#include <stdbool.h>

#define BL_TYPE_TIMELINE (bl_timeline_get_type())
G_DECLARE_FINAL_TYPE(BlTimeline, bl_timeline, BL, TIMELINE, GObject)

BlTimeline *bl_timeline_new(void);

double bl_timeline_get_time(BlTimeline *self);
/* Held within the firing. The range slides to keep the time in view. */
void bl_timeline_set_time(BlTimeline *self, double time);
/* Moves by a fraction of the range. */
void bl_timeline_step(BlTimeline *self, double fraction);

double bl_timeline_get_duration(BlTimeline *self);
void bl_timeline_set_duration(BlTimeline *self, double duration);

/* True if the range is less than the whole firing. Either pointer may be NULL. */
bool bl_timeline_get_range(BlTimeline *self, double *from, double *to);
enum { BL_TIMELINE_ZOOM_STEP = 4 };
/* About the present time, down to a millisecond. A factor of 0 shows all. */
void bl_timeline_zoom(BlTimeline *self, double factor);
bool bl_timeline_can_zoom_in(BlTimeline *self);

bool bl_timeline_get_playing(BlTimeline *self);
/* Playing from the end starts again. */
void bl_timeline_set_playing(BlTimeline *self, bool playing);
/* Seconds of firing a second; 0 plays the range in a few seconds, however long it is. */
void bl_timeline_set_speed(BlTimeline *self, double speed);
/* While playing, call this for each frame with its time in microseconds. */
void bl_timeline_advance(BlTimeline *self, gint64 frame_time);
