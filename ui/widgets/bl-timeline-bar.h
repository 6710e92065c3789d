/* The controls of a timeline: play, scrub, a time to type, speed and zoom. */
#pragma once

#include <gtk/gtk.h>

#include "widgets/bl-timeline.h"

#define BL_TYPE_TIMELINE_BAR (bl_timeline_bar_get_type())
G_DECLARE_FINAL_TYPE(BlTimelineBar, bl_timeline_bar, BL, TIMELINE_BAR, GtkBox)

GtkWidget *bl_timeline_bar_new(BlTimeline *timeline);
