/* Alerts, one to a row, warnings first. Hidden while there are none.
 *
 * Signal "chosen" (const char *path): the user asked to see the input that an alert points at. */
#pragma once

#include <adwaita.h>
#include <burnline/alerts.h>

#define BL_TYPE_ALERT_LIST (bl_alert_list_get_type())
G_DECLARE_FINAL_TYPE(BlAlertList, bl_alert_list, BL, ALERT_LIST, AdwBin)

GtkWidget *bl_alert_list_new(void);
/* Copies what it shows. `alerts` may be NULL. */
void bl_alert_list_show(BlAlertList *self, const BlAlerts *alerts);
