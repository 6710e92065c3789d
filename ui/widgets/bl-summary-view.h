/* A run's headline figures and alerts, with every figure and the itemised losses folded under them.
 *
 * Signal "unfolded" (): the values of the moment are wanted. */
#pragma once

#include <burnline/summary.h>

#include "widgets/bl-alert-list.h"

#define BL_TYPE_SUMMARY_VIEW (bl_summary_view_get_type())
G_DECLARE_FINAL_TYPE(BlSummaryView, bl_summary_view, BL, SUMMARY_VIEW, AdwBin)

/* Copies what it shows. `summary` may be NULL; `grains` is how many its motor has. */
void bl_summary_view_show(BlSummaryView *self, const BlSummary *summary, size_t grains,
                          const BlUnitSet *units);
/* Every channel at one time, while that fold is open. `results` may be NULL. */
void bl_summary_view_show_moment(BlSummaryView *self, const BlResults *results, double time,
                                 const BlUnitSet *units);
/* Borrowed. */
BlAlertList *bl_summary_view_get_alerts(BlSummaryView *self);
