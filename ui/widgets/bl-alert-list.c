#include "widgets/bl-alert-list.h"

#include "widgets/bl-widgets.h"

#include <glib/gi18n.h>

struct _BlAlertList {
  AdwBin parent_instance;
  GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(BlAlertList, bl_alert_list, ADW_TYPE_BIN)

static guint chosen_signal;

static void on_row_activated(BlAlertList *self, GObject *row) {
  g_signal_emit(self, chosen_signal, 0, g_object_get_data(row, "path"));
}

static void bl_alert_list_class_init(BlAlertListClass *klass) {
  chosen_signal = bl_signal_new(klass, "chosen", G_TYPE_STRING);
}

static void bl_alert_list_init(BlAlertList *self) {
  self->list = GTK_LIST_BOX(bl_boxed_list_new());
  bl_widget_set_name(self->list, _("Alerts"));
  bl_connect(self->list, "row-activated", on_row_activated, self);
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->list));
  gtk_widget_hide(GTK_WIDGET(self));
}

GtkWidget *bl_alert_list_new(void) {
  return g_object_new(BL_TYPE_ALERT_LIST, NULL);
}

static GtkWidget *row_new(const BlAlert *alert, bool leads_somewhere) {
  bool warning = alert->level == BL_ALERT_WARNING;
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 9);
  GtkWidget *icon =
      gtk_image_new_from_icon_name(warning ? "dialog-warning-symbolic" : "dialog-information-symbolic");
  gtk_widget_add_css_class(icon, warning ? "warning" : "dim-label");
  gtk_widget_set_valign(icon, GTK_ALIGN_START);
  bl_widget_set_name(icon, warning ? _("Warning") : _("Note"));
  gtk_box_append(GTK_BOX(box), icon);
  GtkWidget *message = bl_label_new(alert->message, NULL);
  gtk_widget_set_hexpand(message, TRUE);
  gtk_box_append(GTK_BOX(box), message);
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", leads_somewhere, NULL);
  gtk_widget_add_css_class(row, "alert");
  bl_widget_set_name(row, alert->message);
  g_object_set_data_full(G_OBJECT(row), "path", g_strdup(alert->path), g_free);
  return row;
}

void bl_alert_list_show(BlAlertList *self, const BlAlerts *alerts) {
  size_t count = alerts ? bl_alerts_count(alerts) : 0;
  bool heard = g_signal_has_handler_pending(self, chosen_signal, 0, FALSE);
  int warnings = 0;
  bl_list_box_clear(self->list);
  for (size_t i = 0; i < count; i++) {
    const BlAlert *alert = bl_alerts_get(alerts, i);
    gtk_list_box_insert(self->list, row_new(alert, heard && alert->path[0]),
                        alert->level == BL_ALERT_WARNING ? warnings++ : -1);
  }
  gtk_widget_set_visible(GTK_WIDGET(self), count > 0);
}
